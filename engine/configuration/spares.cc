// Which types fit one position of a unit. Each is tried in a family of its own, so the cost grows
// in step with their number.

#include <algorithm>
#include <set>
#include <utility>

#include "engine/configuration/encoding/layout.h"
#include "engine/configuration/session.h"
#include "engine/configuration/standing.h"
#include "engine/reconfiguring.h"
#include "model/errors/status.h"
#include "model/runtime/cancellation.h"

namespace protean::engine {
namespace {

using configuration::BoundChoice;
using configuration::Family;
using configuration::IsWithin;
using configuration::Property;
using configuration::Session;
using configuration::Standing;

// A unit with one position emptied, and one type offered for it.
class Trial {
 public:
  Trial(std::unique_ptr<Family> family, const std::string& path)
      : session_(std::move(family)), family_(session_.family()), path_(path) {}

  // Finds the position, and sets aside the rules that are broken whatever is fitted there.
  absl::StatusOr<std::vector<Finding>> Prepare() {
    for (const BoundChoice& made : session_.starting()) {
      if (!IsWithin(made.property->name, path_)) others_.push_back(made);
    }
    Standing standing(family_, others_);
    PROTEAN_ASSIGN_OR_RETURN(position_, BindProperty(family_, path_));
    while (position_->namesake != nullptr && standing.valuation().IsFalse(position_->exists)) {
      position_ = position_->namesake;
    }
    if (position_->kind != Property::Kind::kPosition) {
      return BadInput(path_, " is not the position of a part");
    }
    std::vector<Finding> already_broken;
    for (size_t i = 0; i < family_.sources.size(); ++i) {
      if (!standing.valuation().IsTrue(family_.sources[i].broken)) continue;
      already_broken.push_back(family_.sources[i].ToFinding());
      family_.problem.rules[i] = kTrue;
    }
    PinOthers(standing);
    return already_broken;
  }

  // Nothing if the type cannot be offered there at all.
  absl::StatusOr<std::optional<Spare>> Judge() {
    const auto& cases = position_->value.cases;
    if (cases.empty() || cases[0].component == nullptr) return std::nullopt;
    pins_.push_back(cases[0].when);
    PinDefaults(cases[0].value);
    const Lit fitted = family_.formula().And(pins_);
    family_.problem.exposed.insert(family_.problem.exposed.end(), pins_.begin(), pins_.end());
    session_.StartClock();
    const Answer fits = session_.solver().Assume({fitted});
    Spare spare{cases[0].component->name, OptionState::kSelectable};
    if (fits == Answer::kUndecided) spare.state = OptionState::kUndecided;
    if (fits == Answer::kNo) {
      spare.state = OptionState::kNotSelectable;
      spare.rules = session_.Explain(fitted, {}).rules;
    }
    PROTEAN_RETURN_IF_ERROR(session_.solver().failure());
    return spare;
  }

 private:
  // Everything but the position and its count stays as it is.
  void PinOthers(const Standing& standing) {
    for (const Property& property : family_.properties) {
      const Value& value = standing.Of(property).value;
      if (!property.decidable || IsUnknown(value) || IsWithin(property.name, path_) ||
          &property == position_->occupant->slot->count) {
        continue;
      }
      pins_.push_back(ChoiceOf(family_, property, value).lit());
    }
  }

  // A spare comes with its type's defaults, except for what was chosen for the part that it
  // replaces: that is ordered to suit, as it was then.
  void PinDefaults(const Value& type) {
    std::set<absl::string_view> ordered;
    for (const auto& assigned : family_.stored.assigned) ordered.insert(assigned.path);
    std::vector<BoundChoice> choices = others_;
    choices.push_back(ChoiceOf(family_, *position_, type));
    const Standing standing(family_, choices);
    for (const Property& property : family_.properties) {
      const Standing::Entry& entry = standing.Of(property);
      if (!property.decidable || !IsWithin(property.name, path_) ||
          entry.reason != Standing::Reason::kDefault || ordered.contains(property.name)) {
        continue;
      }
      // Another choice of its whole may leave it out.
      pins_.push_back(family_.formula().Implies(property.exists,
                                                ChoiceOf(family_, property, entry.value).lit()));
    }
  }

  Session session_;
  Family& family_;
  const std::string& path_;
  std::vector<BoundChoice> others_;
  const Property* position_ = nullptr;
  Lits pins_;
};

}  // namespace

absl::StatusOr<Spares> FindSpares(const PrototypeTree& tree, const Prototype& unit,
                                  const std::string& path, const Prototype& declared) {
  std::vector<const Prototype*> candidates = configuration::ConcreteTypes(declared);
  // With none, the position is still checked.
  if (candidates.empty()) candidates.push_back(nullptr);
  Spares found;
  for (const Prototype* candidate : candidates) {
    PROTEAN_RETURN_IF_ERROR(CheckCancelled());
    PROTEAN_ASSIGN_OR_RETURN(auto family, Family::Of(tree, unit, {path, candidate}));
    Trial trial(std::move(family), path);
    PROTEAN_ASSIGN_OR_RETURN(found.already_broken, trial.Prepare());
    PROTEAN_ASSIGN_OR_RETURN(std::optional<Spare> spare, trial.Judge());
    if (spare) found.spares.push_back(*std::move(spare));
  }
  return found;
}

}  // namespace protean::engine
