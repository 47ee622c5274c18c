#ifndef PROTEAN_ENGINE_CONFIGURATION_SESSION_H_
#define PROTEAN_ENGINE_CONFIGURATION_SESSION_H_

#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "engine/configuration/choices.h"
#include "engine/solver/explainer.h"
#include "engine/solver/formulas/valuation.h"
#include "engine/solver/solver.h"

namespace protean::engine::configuration {

class Standing;

// A family, a set of choices, and the solver that follows them. Whoever uses the solver may leave
// its stack in any state.
class Session {
 public:
  explicit Session(std::unique_ptr<Family> family);
  ~Session();

  Family& family() { return *family_; }
  // Made on first use, after which the family's problem must stay as it is.
  Solver& solver();
  void set_time_limit(std::chrono::milliseconds limit) { time_limit_ = limit; }
  void StartClock() { solver().set_deadline(Deadline(time_limit_)); }

  // The stored choices that still name something, and those that do not.
  const std::vector<BoundChoice>& starting() const { return starting_; }
  const std::vector<StoredChoices::Assigned>& orphans() const { return orphans_; }
  // An order keeps what its choices implied as defaults; those must go when the choices do.
  void DropImpliedDefaults();
  bool WasImplied(const Possessed& assignment) const;

  // As BindChoice. From a bound on, the number's values matter even if no rule reads it.
  absl::StatusOr<BoundChoice> Bind(const Choice& choice);

  const std::vector<BoundChoice>& choices() const { return choices_; }
  void SetChoices(std::vector<BoundChoice> choices);
  // Says whether completion made the choices that are `meant`. False if there is none.
  bool SetFilled(absl::FunctionRef<bool(const BoundChoice&)> meant, bool filled);
  // Withdraws the choices that completion made.
  void WithdrawFilled();

  // Makes the solver's stack the choices.
  Answer Assume() { return solver().Assume(LiteralsOf(choices_)); }
  // The same, and has the solver decide all options unless the answer is no.
  Answer DecideOptions();

  // session_states.cc
  const std::vector<OptionState>& States();
  const std::vector<Range>& Ranges();
  // Of the first property of its name; nothing if no product has a value for it.
  const std::optional<Range>& RangeOf(const Property& first);
  Standing& standing();

  // Why `given` cannot hold with `choices`; it must not. If the first of them is `wanted`, it is
  // not among those to unselect.
  Conflict Explain(Lit given, const std::vector<BoundChoice>& choices, bool wanted = false);

 private:
  // What needs no search: the forced options and the chosen numbers. Call DecideOptions first.
  Valuation& ForcedValues();
  void SelectIncluded(std::vector<OptionState>& states);
  std::optional<Range> FindRange(const Property& first);

  std::unique_ptr<Family> family_;
  std::unique_ptr<Solver> solver_;
  std::unique_ptr<Explainer> explainer_;
  std::chrono::milliseconds time_limit_ = std::chrono::seconds(10);
  std::vector<BoundChoice> starting_;
  std::vector<StoredChoices::Assigned> orphans_;
  std::vector<const Element*> implied_defaults_;  // Sorted.
  std::vector<BoundChoice> choices_;

  // What follows from `choices_`, once it has been asked for.
  std::optional<std::vector<OptionState>> states_;
  std::optional<Valuation> certain_;
  std::map<const Property*, std::optional<Range>> range_of_;
  std::optional<std::vector<Range>> ranges_;
  std::unique_ptr<Standing> standing_;
};

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_SESSION_H_
