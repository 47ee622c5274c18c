#include "engine/configuration/completion.h"

#include <algorithm>
#include <set>
#include <utility>

#include "engine/configuration/preferences.h"
#include "engine/configuration/standing.h"
#include "engine/evaluation/operators.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

using Product = std::vector<std::pair<const Property*, Value>>;

absl::Status OutOfTime(absl::string_view question) {
  return Refused("undecided: ", question, " was not found within the time limit",
                 "\nhint: choose more values first, or raise ", Remedy::Flag("time-limit"));
}

// Leaves the solver with the solutions that reach the goal.
absl::Status KeepToGoal(Session& session, const Goal& goal) {
  const std::string& path = goal.path;
  const absl::string_view best = goal.maximize ? "greatest" : "least";
  PROTEAN_ASSIGN_OR_RETURN(Property* const first, BindProperty(session.family(), path));
  Family& family = session.family();
  Symbolic value = family.ValueOf(*first);
  if (value.scalar == kFalse) {
    for (Symbolic::Case& c : value.cases) c.value = evaluation::NumberOf(c.value);
    value = family.algebra.AsScalar(value);
  }
  if (value.scalar == kFalse || value.scale == Symbolic::Scale::kText) {
    return BadInput(path, " cannot be ", goal.maximize ? "maximised" : "minimised",
                    ": it is not a number that a product has");
  }
  if (first->is_scalar() && Family::IsLoose(*first)) {
    const auto on_it = [&](const BoundChoice& made) { return made.property == first; };
    if (std::any_of(session.choices().begin(), session.choices().end(), on_it))
      return absl::OkStatus();
  }
  Solver& solver = session.solver();
  if (solver.Push(value.scalar) == Answer::kNo)
    return Refused("no product with these choices has ", path);
  Lit optimal = kTrue;
  const Infimum found =
      solver.Optimise(value.term, goal.maximize ? End::kUpper : End::kLower, optimal);
  if (found.kind == Infimum::Kind::kUnbounded) {
    return Refused(path, " has no ", best, " value: no rule bounds it from ",
                   goal.maximize ? "above" : "below");
  }
  if (found.kind == Infimum::Kind::kApproached) {
    return Refused(path, " has no ", best, " value: it can come as near to ",
                   (goal.maximize ? found.value.Negated() : found.value).ToText(),
                   " as you like, but not reach it");
  }
  if (found.kind == Infimum::Kind::kUndecided || !solver.Grant(optimal)) {
    return OutOfTime(absl::StrCat("the ", best, " ", path));
  }
  return absl::OkStatus();
}

absl::StatusOr<Product> DecideAll(Session& session, Preferences& preferences) {
  std::set<absl::string_view> chosen;
  for (const BoundChoice& made : session.choices()) {
    if (made.gives_value() && made.property->is_scalar()) chosen.insert(made.property->name);
  }
  Product product;
  for (const Property& property : session.family().properties) {
    if (!property.decidable || chosen.contains(property.name) ||
        !preferences.Holds(property.exists))
      continue;
    Value value = preferences.Decide(property);
    if (IsUnknown(value))
      return OutOfTime(absl::StrCat("an exact value for ", ChoiceName(property, Symbol{"…"})));
    product.emplace_back(&property, std::move(value));
  }
  return product;
}

// Chooses as little as makes `product` the selected one, so that it stays easy to change.
class Chooser {
 public:
  Chooser(Session& session, const Preferences& preferences)
      : session_(session), preferences_(preferences), choices_(session.choices()) {}

  std::vector<Addition> Run(const Product& product) && {
    std::set<Lit> included;
    for (const Link& inclusion : session_.family().inclusions) {
      included.insert(inclusion.right.begin(), inclusion.right.end());
    }
    session_.Assume();
    for (const auto& [property, value] : product) {
      const bool is_option = property->kind == Property::Kind::kOption;
      if (!is_option || (value == Value(true) && !included.contains(property->in_product()))) {
        Choose(*property, value);
      }
    }
    // Options that only other decisions would have brought in, and defaults that are not wanted.
    for (size_t before = ~size_t{0}; before != choices_.size();) {
      before = choices_.size();
      session_.SetChoices(choices_);
      Standing& standing = session_.standing();
      for (const auto& [property, value] : product) {
        const Standing::Entry& entry = standing.Of(*property);
        const bool shown = entry.reason != Standing::Reason::kDefault || value == Value(false);
        if (property->kind == Property::Kind::kOption && (entry.value != value || !shown))
          Choose(*property, value);
      }
    }
    return std::move(additions_);
  }

 private:
  void Choose(const Property& property, const Value& value) {
    BoundChoice made = ChoiceOf(session_.family(), property, value);
    Solver& solver = session_.solver();
    if (!property.is_scalar() && solver.Implies(made.lit())) return;
    solver.Push(made.lit());
    made.filled = true;
    const Application* by = preferences_.GivenBy(property);
    additions_.push_back(
        {made.choice, by == nullptr ? "" : ToSource((*by->element->element)->body)});
    choices_.push_back(std::move(made));
  }

  Session& session_;
  const Preferences& preferences_;
  std::vector<BoundChoice> choices_;
  std::vector<Addition> additions_;
};

}  // namespace

absl::Status AssumeChoices(Session& session) {
  const Answer answer = session.Assume();
  if (answer == Answer::kNo) return Refused("no valid product agrees with the choices");
  return answer == Answer::kYes ? absl::OkStatus() : OutOfTime("a valid product");
}

absl::StatusOr<std::vector<Addition>> Complete(Session& session, const Goal& goal,
                                               std::map<std::string, Value> former) {
  PROTEAN_RETURN_IF_ERROR(AssumeChoices(session));
  if (!goal.path.empty()) PROTEAN_RETURN_IF_ERROR(KeepToGoal(session, goal));
  Preferences preferences(session, std::move(former));
  preferences.Apply();
  PROTEAN_ASSIGN_OR_RETURN(const Product product, DecideAll(session, preferences));
  if (session.solver().deadline().passed()) return OutOfTime("a complete product");
  session.StartClock();
  return Chooser(session, preferences).Run(product);
}

}  // namespace protean::engine::configuration
