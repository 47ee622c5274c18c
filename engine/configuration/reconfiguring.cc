#include "engine/reconfiguring.h"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/configuration/completion.h"
#include "engine/configuration/session.h"
#include "engine/configuration/standing.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine {
namespace {

using configuration::BoundChoice;
using configuration::Family;
using configuration::Property;
using configuration::Session;
using configuration::Standing;

// Leaves the session with the most stored choices that fit together.
std::vector<Misfit::Change> WithdrawFewest(Session& session, std::map<std::string, Value>& former) {
  // Of equally small changes, one to a detail is better than one to the component that has it.
  std::vector<BoundChoice> stored = session.starting();
  std::stable_sort(stored.begin(), stored.end(), [](const BoundChoice& a, const BoundChoice& b) {
    return a.property->site->path.size() < b.property->site->path.size();
  });
  if (session.solver().Assume(LiteralsOf(stored)) == Answer::kYes) return {};
  session.solver().PopTo(0);
  const std::vector<size_t> unfit = session.solver().KeepMost(LiteralsOf(stored));
  std::vector<BoundChoice> kept;
  for (size_t i = 0; i < stored.size(); ++i) {
    if (!std::binary_search(unfit.begin(), unfit.end(), i)) kept.push_back(stored[i]);
  }
  std::vector<Misfit::Change> changes;
  for (const size_t i : unfit) {
    std::vector<BoundChoice> with = {stored[i]};
    with.insert(with.end(), kept.begin(), kept.end());
    session.StartClock();
    changes.push_back({stored[i].choice,
                       stored[i].property->name,
                       stored[i].lit() == kFalse,
                       {},
                       session.Explain(kTrue, with, true)});
    std::erase(changes.back().because.choices, stored[i].choice);
    if (stored[i].gives_value()) former[stored[i].property->name] = stored[i].value;
  }
  session.SetChoices(std::move(kept));
  return changes;
}

Value ValueAt(Session& session, const std::string& path) {
  for (const Property* next = session.family().Find(path); next != nullptr; next = next->namesake) {
    const Value& value = session.standing().Of(*next).value;
    if (!IsUnknown(value)) return value;
  }
  return {};
}

}  // namespace

absl::StatusOr<Misfit> FindMisfit(const PrototypeTree& tree, const Prototype& prototype) {
  PROTEAN_ASSIGN_OR_RETURN(std::unique_ptr<Family> family, Family::Of(tree, prototype));
  Session session(std::move(family));
  session.StartClock();
  if (session.solver().Assume({}) == Answer::kNo) {
    return Misfit{.possible = false, .rules = session.Explain(kTrue, {}).rules};
  }
  Misfit misfit;
  std::map<std::string, Value> former;
  misfit.changes = WithdrawFewest(session, former);
  for (const configuration::StoredChoices::Assigned& orphan : session.orphans()) {
    const bool is_option = std::holds_alternative<bool>(orphan.value);
    const Choice choice{
        is_option ? orphan.path : absl::StrCat(orphan.path, "=", ToText(orphan.value)),
        orphan.value == Value(false)};
    misfit.changes.push_back({choice, orphan.path, true});
    former[orphan.path] = orphan.value;  // It may just have been declared anew.
  }

  const Standing before(session.family(), session.choices());
  session.StartClock();
  PROTEAN_RETURN_IF_ERROR(Complete(session, {}, former).status());
  for (Misfit::Change& change : misfit.changes) change.replacement = ValueAt(session, change.path);
  for (const Property& property : session.family().properties) {
    const Standing::Entry& now = session.standing().Of(property);
    const auto replaces = [&](const Misfit::Change& change) {
      return change.path == property.name;
    };
    const bool given =
        now.reason == Standing::Reason::kChosen || now.reason == Standing::Reason::kForced;
    if (property.decidable && given && now.value != before.Of(property).value &&
        std::none_of(misfit.changes.begin(), misfit.changes.end(), replaces)) {
      misfit.additions.push_back(ChoiceOf(session.family(), property, now.value).choice);
    }
  }
  PROTEAN_RETURN_IF_ERROR(session.solver().failure());
  return misfit;
}

}  // namespace protean::engine
