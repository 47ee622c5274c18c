#ifndef PROTEAN_MODEL_SERVICE_RECORD_H_
#define PROTEAN_MODEL_SERVICE_RECORD_H_

// What after-sales stores besides versions: the work that was asked for, and campaigns.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "model/record_name.h"
#include "model/time.h"

namespace protean {

// One step of a service. Paths start at the individual to which the service was addressed.
struct ServiceTask {
  // Stored by number: append only.
  enum class Kind {
    kRemove,        // What is at the path `subject` comes out.
    kInstall,       // The individual `value` goes to the path `subject`.
    kReplace,       // The same, for an individual that this service made.
    kSwap,          // Plain lines of the part `subject` get the part `value`, read at `basis`.
    kLot,           // Plain lines of the part `subject` are renewed from the lot `value`.
    kEdit,          // The edit of the path `subject` to `value`, whose kind has the number `edit`.
    kMigrate,       // It and its components take `basis`.
    kMigrateRules,  // They take only the rules of `basis`.
    kScrap,         // Its components are retired with it.
  };

  Kind kind = Kind::kRemove;
  std::string subject;
  std::string value;
  std::optional<Basis> basis;
  uint8_t edit = 0;
  friend bool operator==(const ServiceTask&, const ServiceTask&) = default;
};

// A service as it was asked for, by position. Its effects are patches on the individuals that were
// at those positions, and are worked out again if an earlier record comes in late.
struct ServiceRecord {
  std::vector<ServiceTask> tasks;  // In the order in which they are done.
  std::vector<std::string> place;  // Where its swaps and lots apply; empty for everywhere.
  std::string event;               // Such as `inspection`.
  // Who did it and why, where that is not what its commit says.
  std::string author;
  std::string message;
  bool corrects = false;             // It took the place of an earlier record.
  std::vector<std::string> holders;  // The individuals that have its effects, by name.
  friend bool operator==(const ServiceRecord&, const ServiceRecord&) = default;
};

// Opens a campaign or, if it has `exempted`, excuses one unit from it.
struct CampaignStep {
  std::string part;
  std::string lot;
  std::string serials;    // `A..B`
  std::string condition;  // As language text.
  std::string exempted;
  friend bool operator==(const CampaignStep&, const CampaignStep&) = default;
};

// The name under which the index lists, as mentioning it, the individuals that hold a lot.
inline std::string LotKey(absl::string_view lot) {
  return absl::StrCat(absl::string_view(&kRecordMark, 1), "lot/", lot);
}

}  // namespace protean

#endif  // PROTEAN_MODEL_SERVICE_RECORD_H_
