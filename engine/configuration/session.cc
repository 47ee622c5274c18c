#include "engine/configuration/session.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/configuration/standing.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

bool IsOrdersOwn(const Property::Default& given) {
  return given.assignment != nullptr &&
         given.assignment->holder->heading().role == Role::kConfiguration &&
         given.assignment->As<Assignment>()->mark == Mark::kDefault &&
         (*given.assignment->element)->origin.empty();
}

}  // namespace

Session::Session(std::unique_ptr<Family> family) : family_(std::move(family)) {
  for (const StoredChoices::Assigned& assigned : family_->stored.assigned) {
    const Family::Listing* option =
        assigned.is_option ? family_->FindOption(assigned.path) : nullptr;
    const Property* property = option != nullptr ? option->property : family_->Find(assigned.path);
    if (property != nullptr && !assigned.orphaned) {
      starting_.push_back(ChoiceOf(*family_, *property, assigned.value));
    } else {
      orphans_.push_back(assigned);
    }
  }
  for (const Choice& noted : family_->stored.noted) {
    absl::StatusOr<BoundChoice> bound = Bind(noted);
    if (bound.ok()) {
      starting_.push_back(*std::move(bound));
    } else if (!noted.rejected) {
      orphans_.push_back({noted.name, true, true});
    }
  }
  for (const StoredChoices::Assigned& orphan : orphans_) {
    family_->notes.push_back(absl::StrCat("the model no longer has ", orphan.path,
                                          ", so the stored choice on it has no effect"));
  }
  for (BoundChoice& made : starting_)
    made.filled = family_->stored.filled.contains(NoteName(made.choice));
  choices_ = starting_;
}

absl::StatusOr<BoundChoice> Session::Bind(const Choice& choice) {
  PROTEAN_ASSIGN_OR_RETURN(BoundChoice bound, BindChoice(*family_, choice));
  if (!bound.bound || !bound.property->is_scalar() || !Family::IsLoose(*bound.property))
    return bound;
  for (Property* next = bound.property; next != nullptr; next = next->namesake) next->read = true;
  for (std::vector<BoundChoice>* choices : {&starting_, &choices_}) {
    for (BoundChoice& made : *choices) {
      if (made.property != bound.property) continue;
      made.selects = ChoiceOf(*family_, *made.property, made.value).selects;
    }
  }
  SetChoices(choices_);
  return bound;
}

bool Session::SetFilled(absl::FunctionRef<bool(const BoundChoice&)> meant, bool filled) {
  const auto found = std::find_if(choices_.begin(), choices_.end(), meant);
  if (found != choices_.end()) found->filled = filled;
  return found != choices_.end();
}

void Session::WithdrawFilled() {
  std::vector<BoundChoice> choices = choices_;
  std::erase_if(choices, [](const BoundChoice& made) { return made.filled; });
  SetChoices(std::move(choices));
}

Session::~Session() = default;

Solver& Session::solver() {
  if (solver_ == nullptr) solver_ = std::make_unique<Solver>(family_->problem);
  return *solver_;
}

void Session::DropImpliedDefaults() {
  for (Property& property : family_->properties) {
    for (Property::Default& given : property.defaults) {
      if (!IsOrdersOwn(given) || (property.is_scalar() && !property.read)) continue;
      if (Assume() != Answer::kYes) return;
      const Lit is = family_->algebra.Is(property.value, given.value);
      const bool is_plain = property.exists == kTrue;
      if (solver().Allows(is_plain ? ~is : family_->formula().And(property.exists, ~is)) !=
          Answer::kNo)
        continue;
      implied_defaults_.push_back(&**given.assignment->element);
      given = {given.when, given.beneath};
    }
    std::erase_if(property.defaults, [](const auto& given) { return IsUnknown(given.value); });
  }
  std::sort(implied_defaults_.begin(), implied_defaults_.end());
}

bool Session::WasImplied(const Possessed& assignment) const {
  return std::binary_search(implied_defaults_.begin(), implied_defaults_.end(),
                            &**assignment.element);
}

void Session::SetChoices(std::vector<BoundChoice> choices) {
  choices_ = std::move(choices);
  states_.reset();
  certain_.reset();
  range_of_.clear();
  ranges_.reset();
  standing_.reset();
}

Answer Session::DecideOptions() {
  const Answer answer = Assume();
  if (answer != Answer::kNo) solver().DecideWatched();
  return answer;
}

Conflict Session::Explain(Lit given, const std::vector<BoundChoice>& choices, bool wanted) {
  if (explainer_ == nullptr) explainer_ = std::make_unique<Explainer>(family_->problem, solver());
  const Lits lits = LiteralsOf(choices);
  const size_t skipped = wanted ? 1 : 0;
  const LitSpan others = LitSpan(lits).subspan(skipped);
  if (wanted) given = family_->formula().And(given, lits[0]);
  const Core core = explainer_->Explain(given, others);

  Conflict conflict{.minimal = core.minimal};
  std::vector<size_t> involved;
  for (const size_t i : core.assumptions) involved.push_back(i + skipped);
  if (wanted) involved.push_back(0);
  for (const size_t i : involved) {
    conflict.choices.push_back(choices[i].choice);
    const Property& property = *choices[i].property;
    if (lits[i] == kFalse && property.declaration != nullptr && !choices[i].choice.rejected) {
      conflict.rules.push_back(Source{property.declaration, property.site}.ToFinding());
    }
  }
  for (const size_t i : core.rules) conflict.rules.push_back(family_->sources[i].ToFinding());
  if (core.assumptions.empty() || solver().Assume({given}) == Answer::kNo) return conflict;
  conflict.unselect.emplace();
  for (const size_t i : solver().KeepMost(others))
    conflict.unselect->push_back(choices[i + skipped].choice);
  return conflict;
}

}  // namespace protean::engine::configuration
