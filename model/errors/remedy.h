#ifndef PROTEAN_MODEL_ERRORS_REMEDY_H_
#define PROTEAN_MODEL_ERRORS_REMEDY_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace protean {

// Something that the user can do about a failure. Put it among the pieces of the message:
//
//   Refused(name, " is behind\nhint: migrate first, with ",
//           Remedy::Command("migrate", {name}).With("to", "now"))
//
// The message then reads as a terminal needs it, and the failure also carries the remedy as data,
// so that a page can put a control or a link in the place of those words.
struct Remedy {
  // The same request again, with this argument: `--at` or `--at 2020-01-01`.
  static Remedy Flag(absl::string_view name, absl::string_view value = {});
  // Another operation: `protean history Brake`.
  static Remedy Command(absl::string_view operation, std::vector<std::string> operands = {});

  // With one more argument. A flag that takes no value has none here.
  Remedy With(absl::string_view name, absl::string_view value = {}) &&;
  // With words for its button, where the arguments alone would not tell the user enough.
  Remedy Labelled(absl::string_view text) &&;

  std::string operation;  // Empty for the one that failed.
  std::vector<std::string> operands;
  std::vector<std::pair<std::string, std::string>> arguments;
  std::string label;

  friend bool operator==(const Remedy&, const Remedy&) = default;
};

// As it stands in the message: flags bare, and a whole command in backticks.
std::string ToText(const Remedy& remedy);

// In the order in which the message names them.
std::vector<Remedy> RemediesOf(const absl::Status& failure);
// Leaves the message as it is.
void AddRemedy(const Remedy& remedy, absl::Status& failure);

}  // namespace protean

#endif  // PROTEAN_MODEL_ERRORS_REMEDY_H_
