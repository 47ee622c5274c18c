#ifndef PROTEAN_ENGINE_CONFIGURATOR_H_
#define PROTEAN_ENGINE_CONFIGURATOR_H_

// What may still be chosen, and why not.
//
//   PROTEAN_ASSIGN_OR_RETURN(Configurator car, Configurator::Of(tree, sedan));
//   PROTEAN_ASSIGN_OR_RETURN(const std::optional<Conflict> refusal, car.Choose({"sunroof"}));
//   const std::vector<OptionState>& states = car.States();  // As car.options().

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "engine/evaluation.h"
#include "model/prototype_tree.h"

namespace protean::engine {

namespace configuration {
class Session;
}

// Undecided means that the time limit ran out before it was known.
enum class OptionState : uint8_t { kSelected, kSelectable, kNotSelectable, kUndecided };

// `selected`, `selectable`, `not_selectable` or `undecided`.
absl::string_view ToText(OptionState state);

// `sunroof`, `colour=red`, `door=XYZDoor`, `Sedan`, `speed=0.85` or `speed>=0.6`.
struct Choice {
  std::string name;
  bool rejected = false;

  friend bool operator==(const Choice&, const Choice&) = default;
};

// Choices and rules that cannot all hold.
struct Conflict {
  std::vector<Choice> choices;
  std::vector<Finding> rules;
  // The fewest choices whose withdrawal resolves it. Absent if no withdrawal does.
  std::optional<std::vector<Choice>> unselect;
  // Without any one of the choices or rules, the others can hold. False only if time ran out.
  bool minimal = true;
};

struct Explanation {
  std::string name;
  OptionState state;
  // What stands against selecting it or, if it is selected, against leaving it out.
  Conflict because;
};

// The values that a number can still take, in the products that have it. There may be gaps.
struct Range {
  struct End {
    enum class Kind { kInclusive, kExclusive, kUnbounded, kUndecided };

    Kind kind = Kind::kUnbounded;
    Number value;
  };

  std::string path;
  std::string unit;
  bool integer = false;
  bool derived = false;
  End min;
  End max;
  std::optional<Number> value;  // What it is if nothing more is chosen.
};

// One thing that can be decided, or a group of them, as a form would show it.
struct Decision {
  enum class Kind {
    kProduct,
    kOption,
    kGroup,
    kEnumeration,
    kBool,
    kReference,
    kPart,
    kCount,
    kNumber,
    kText,
    kDate,
    kRule,  // Only in an OpenChoice: a relationship or a rule that the choices do not yet meet.
  };

  std::string name;
  Kind kind;
  std::string component;  // The path of the component that has it; empty for the object.
  std::string parent;     // The group that it is in, or else the option that it is under.
  // The options that decide it. For a group, its direct members.
  std::vector<std::string> options;
  std::string unit;
  bool optional = false;
  Bounds bounds;  // Of a group.
  // What it is if nothing more is chosen; Unknown while it is open or its component is not there.
  Value value;
  bool chosen = false;   // The value is a choice.
  bool applies = false;  // Its component is there, as things stand.
};

absl::string_view ToText(Decision::Kind kind);

// A decision without which the product is not complete.
struct OpenChoice {
  std::string name;
  Decision::Kind kind;
  uint32_t needed = 1;               // How many more of the members.
  std::vector<std::string> members;  // The options that are selectable for it.
};

// A procedure that can run now.
struct EligibleProcedure {
  std::string target;  // The path that it sets.
  std::string fixes;   // The broken rule; empty for a generation procedure.
  int32_t priority = 0;
  std::string origin;
  std::string source;
};

// A choice that the configurator made.
struct Addition {
  Choice choice;
  std::string procedure;  // The source of the procedure that made it, if one did.
};

// The number that completion makes as small, or as large, as it can be.
struct Goal {
  std::string path;  // Empty for none.
  bool maximize = false;
};

// One configuring session: a compiled product family and a set of choices. Every answer is exact
// and depends only on that set. One thread at a time.
class Configurator {
 public:
  // `tree` must be resolved with alternatives, and outlive it. The choices that `prototype` holds
  // are the starting ones, except those that are fixed. They may be in conflict.
  static absl::StatusOr<Configurator> Of(const PrototypeTree& tree, const Prototype& prototype);

  Configurator(Configurator&&) noexcept;
  Configurator& operator=(Configurator&&) noexcept;
  ~Configurator();

  // For each call from now on; ten seconds at first. What it cuts short is reported as undecided.
  void set_time_limit(std::chrono::milliseconds limit);
  // Set once Z3 has been needed but missing. The answers that needed it were undecided.
  absl::Status failure() const;
  // What a user should know about how the model was read.
  const std::vector<std::string>& notes() const;

  // Every discrete decision, sorted.
  const std::vector<std::string>& options() const;
  // In the order made.
  std::vector<Choice> choices() const;
  // Those of them that Complete made. Choosing one again makes it the user's own.
  std::vector<Choice> filled() const;

  // Adds the choice, or leaves everything as it is and says what stands against it.
  absl::StatusOr<std::optional<Conflict>> Choose(const Choice& choice);
  // Withdraws the choice of that name, or all on that path. Refused if there is none.
  absl::Status Unselect(absl::string_view name);
  // Withdraws all the filled choices.
  void WithdrawFilled();
  // Counts the choice of that name as filled, for a caller that replays a completion.
  absl::Status MarkFilled(absl::string_view name);
  // Goes back to the starting choices. What was learned about the model is kept.
  void Restart();

  // Nothing unless the starting choices conflict or the model has no product at all. While there
  // is a conflict, every option is not selectable.
  std::optional<Conflict> FindConflict();
  // As options(); valid until the choices change.
  const std::vector<OptionState>& States();
  // Of every number that an order gives or that is derived, by path.
  const std::vector<Range>& Ranges();
  // By name. None is open exactly when the selected options, with everything else at its default
  // or left out, form a valid product.
  std::vector<OpenChoice> OpenChoices();
  // Wholes before their components.
  std::vector<Decision> Decisions();
  absl::StatusOr<Explanation> Why(absl::string_view name);

  // Adds choices until the product is complete. It prefers defaults, then procedures, and adds no
  // option that it could do without. With `minimized`, that number is as small as it can be.
  absl::StatusOr<std::vector<Addition>> Complete(absl::string_view minimized = {});
  // The same. With a goal, it first withdraws the filled choices, which would stand in its way.
  absl::StatusOr<std::vector<Addition>> CompleteFor(const Goal& goal);

  // The procedures whose targets are at or under `component`, in the order in which they would run.
  absl::StatusOr<std::vector<EligibleProcedure>> Procedures(absl::string_view component = {});
  // Runs the first eligible procedure with that target or rule, or at that place in Procedures(),
  // from 1. A fixing procedure replaces the choice on its target.
  absl::StatusOr<Addition> Run(absl::string_view procedure);
  // Runs all that are or become eligible, going back on earlier results where later ones need it.
  absl::StatusOr<std::vector<Addition>> RunAll(absl::string_view component = {});

  // A configuration that holds the choices, and as defaults what follows from them. For an order
  // it is that order, changed; otherwise a new one of the type, with no basis yet. Refused if a
  // choice was withdrawn that the order inherits.
  absl::StatusOr<Object> ToOrder();

 private:
  explicit Configurator(std::unique_ptr<configuration::Session> session);

  std::unique_ptr<configuration::Session> session_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_CONFIGURATOR_H_
