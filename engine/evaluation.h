#ifndef PROTEAN_ENGINE_EVALUATION_H_
#define PROTEAN_ENGINE_EVALUATION_H_

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "model/prototype_tree.h"

namespace protean::engine {

enum class Verdict { kValid, kUnknown, kInvalid };

absl::string_view ToText(Verdict verdict);

// A rule, table, relationship, group or `fixed` value that is false or undecided.
struct Finding {
  std::string rule;    // Its name, or its text if it has none.
  std::string path;    // The component that possesses it; empty for the object itself.
  std::string origin;  // The object in which it was written.
  std::string source;  // As language text.
  std::string message;
  std::vector<std::pair<std::string, Value>> values;  // What it read, by path.
};

struct Validation {
  Verdict verdict = Verdict::kValid;
  std::vector<Finding> violated;
  std::vector<Finding> undecided;
  std::vector<std::string> missing;  // Mandatory attributes, parts and choices, by path.
};

// The value of one attribute, part position or option.
struct PathValue {
  std::string path;  // A hidden declaration is spelled with its origin.
  // For a part: Fitted with the name of its type, None, or Unknown.
  Value value;
  std::string unit;
  std::string origin;  // The object in which its assignment or definition was written, if any.
  std::string serial;  // For a part, the individual fitted there, if any.
  enum class Source { kNone, kDefault, kChoice, kCatalogue, kDerived, kIncluded };
  Source source = Source::kNone;
  bool fixed = false;
};

// A bill-of-material line that applies, or may.
struct AppliedLine {
  AppliedLine(SharedElement element, std::optional<Number> quantity, const Prototype* holder)
      : element(std::move(element)), quantity(std::move(quantity)), holder(holder) {}

  SharedElement element;
  std::optional<Number> quantity;  // Absent while its condition or formula is unknown.
  const Prototype* holder;         // The object that contains the line.
  // These point into the element.
  const Line& line = *element->As<Line>();
  const Reference& part = line.part;
  const std::string& unit = line.unit;
};

// An object or one of its components, with what it is directly made of.
struct Assembly {
  Path path;
  // The object, a component's parent, or the individual that is fitted.
  const Prototype* prototype;
  std::vector<AppliedLine> lines;  // Without those of quantity 0.
  std::vector<Assembly> components;
  std::vector<Step> open;              // Mandatory positions that have no component yet.
  std::vector<AppliedLine> ruled_out;  // The lines whose condition or formula leaves none.
};

// The values and the verdict of one object with its components. Errors are broken limits, and
// division by zero or overflow, naming the rule or definition. One thread at a time.
class Evaluation {
 public:
  // `tree` must outlive it.
  static absl::StatusOr<Evaluation> Of(const PrototypeTree& tree, const Prototype& prototype);

  Evaluation(Evaluation&&) noexcept;
  Evaluation& operator=(Evaluation&&) noexcept;
  ~Evaluation();

  // Judges the component at the bound path `within`, and all below it, in its place in the whole.
  // Rules that ask for an enclosing whole that is not there do not apply.
  absl::StatusOr<Validation> Validate(const Path& within = {});
  // Every attribute and part position at any depth, and the options that are chosen, rejected or
  // included. A component's values follow its own entry.
  absl::StatusOr<std::vector<PathValue>> Values();
  absl::StatusOr<Assembly> Structure();
  // The value of a bound expression, read from the component at `within`.
  absl::StatusOr<Value> Evaluate(const Expression& expression, const Path& within = {});

  // Changes one attribute or option, by bound path, here only. Afterwards just the attributes and
  // rules that depend on it are evaluated again.
  absl::Status Set(const Path& path, const Value& value);
  // As Set, but for any attribute of the object itself that is not derived, and unchecked: as if
  // the object assigned that value.
  absl::Status Assume(const Step& attribute, const Value& value);

 private:
  class State;
  explicit Evaluation(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_EVALUATION_H_
