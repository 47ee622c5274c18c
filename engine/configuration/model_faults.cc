#include "engine/model_faults.h"

#include <algorithm>
#include <set>
#include <utility>

#include "engine/configuration/session.h"
#include "model/errors/status.h"

namespace protean::engine {
namespace {

using configuration::Family;
using configuration::Session;
using configuration::Source;

bool ReadsOnlyOptions(const Rule& rule) {
  bool only_options = true;
  rule.condition.ForEach([&](const Expression& expression) {
    const auto* read = expression.As<Read>();
    const bool is_option =
        read != nullptr && read->path.size() == 1 && read->path[0].origin.empty();
    only_options = only_options && (is_option || expression.As<Operation>() != nullptr);
  });
  return only_options;
}

bool MayBeRedundant(const Source& source, const Prototype& type) {
  if (source.element->holder != &type || source.site->whole != nullptr) return false;
  const auto* rule = source.element->As<Rule>();
  return source.element->As<Relationship>() != nullptr ||
         (rule != nullptr && ReadsOnlyOptions(*rule));
}

// Gives each candidate a switch that turns it off and demands a product that it would have kept
// out. With at most one switched off, a candidate is redundant exactly if its switch is dead.
void FindRedundant(Family& family, std::chrono::milliseconds time_limit, ModelFaults& faults) {
  Problem problem = {family.formula(), family.problem.axioms, family.problem.rules};
  problem.one_ofs = family.problem.one_ofs;
  problem.numbers = family.problem.numbers;
  Formula& formula = problem.formula;
  std::vector<const Source*> candidates;
  for (size_t i = 0; i < family.sources.size(); ++i) {
    const Source& source = family.sources[i];
    if (!MayBeRedundant(source, family.root)) continue;
    const Lit off = problem.watched.emplace_back(formula.NewInput());
    problem.axioms.push_back(formula.Implies(off, formula.Or(~problem.rules[i], source.lifts)));
    problem.rules[i] = formula.Or(off, problem.rules[i]);
    candidates.push_back(&source);
  }
  if (candidates.empty()) return;
  problem.axioms.push_back(formula.AtMost(problem.watched, 1));
  Solver solver(problem);
  solver.set_deadline(Deadline(time_limit));
  solver.Assume({});
  solver.DecideWatched();
  for (size_t i = 0; i < candidates.size(); ++i) {
    const Source* source = candidates[i];
    const Answer answer = solver.Possible(problem.watched[i]);
    if (answer == Answer::kNo) faults.redundant.push_back(source->ToFinding());
    if (answer == Answer::kUndecided) faults.undecided.push_back(source->ToFinding().rule);
  }
}

// Leaving an option out of a product is no fault of that product.
std::set<absl::string_view> NotOffered(const Family& family) {
  std::set<absl::string_view> names;
  for (const auto& item : family.root_shape->options.items()) {
    if (!item.available) names.insert(NameOf(**item.declaration->element));
  }
  return names;
}

// Narrowing inherited attributes and parts is what subtypes are for, and narrowing components is
// what wholes are for.
bool IsMeantToLive(const configuration::Property& property, const Prototype& type) {
  using Kind = configuration::Property::Kind;
  return property.site->whole == nullptr &&
         (property.kind == Kind::kOption || property.kind == Kind::kProduct ||
          property.declaration->holder == &type);
}

}  // namespace

absl::StatusOr<ModelFaults> FindModelFaults(const PrototypeTree& tree, const Prototype& type,
                                            FaultSearch search) {
  PROTEAN_ASSIGN_OR_RETURN(std::unique_ptr<Family> made, Family::Of(tree, type, {.lenient = true}));
  Session session(std::move(made));
  Family& family = session.family();
  session.SetChoices({});
  session.set_time_limit(search.time_limit);
  session.StartClock();
  if (session.Assume() == Answer::kNo) {
    return ModelFaults{.is_void = true, .void_rules = session.Explain(kTrue, {}).rules};
  }
  ModelFaults faults;
  const std::set<absl::string_view> not_offered = NotOffered(family);
  const std::vector<OptionState>& states = session.States();
  for (size_t i = 0; i < states.size(); ++i) {
    const std::string& name = family.option_names[i];
    if (!IsMeantToLive(*family.options[i].property, type) || not_offered.contains(name)) continue;
    if (states[i] == OptionState::kUndecided) faults.undecided.push_back(name);
    if (states[i] == OptionState::kNotSelectable) faults.dead.push_back(name);
  }
  if (search.redundancy) FindRedundant(family, search.time_limit, faults);
  PROTEAN_RETURN_IF_ERROR(session.solver().failure());
  return faults;
}

}  // namespace protean::engine
