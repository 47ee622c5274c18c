#include "engine/configurator.h"

#include <algorithm>
#include <utility>

#include "engine/configuration/completion.h"
#include "engine/configuration/order.h"
#include "engine/configuration/overview.h"
#include "engine/configuration/procedures.h"
#include "engine/configuration/session.h"
#include "engine/configuration/standing.h"
#include "model/errors/status.h"
#include "model/runtime/cancellation.h"

namespace protean::engine {

using configuration::BoundChoice;
using configuration::Family;
using configuration::Session;

namespace {

// Every public call gets the whole time limit.
Session& WithFreshClock(Session& session) {
  session.StartClock();
  return session;
}

// Why `wanted` cannot be added to the choices.
Conflict ExplainRefusal(Session& session, const BoundChoice& wanted) {
  std::vector<BoundChoice> choices = {wanted};
  choices.insert(choices.end(), session.choices().begin(), session.choices().end());
  return session.Explain(kTrue, choices, true);
}

// Where `option` is left out although nothing more than is selected removes anything.
Lit LeftOutUnremoved(Session& session, Lit option) {
  Formula& formula = session.family().formula();
  Valuation& standing = session.standing().valuation();
  Lits conditions = {~option};
  for (const configuration::Link& removal : session.family().removals) {
    const Lit active = formula.And(removal.left);
    if (!standing.IsTrue(active) && session.solver().Allows(~active) == Answer::kYes)
      conditions.push_back(~active);
  }
  return formula.And(std::move(conditions));
}

}  // namespace

absl::string_view ToText(OptionState state) {
  constexpr absl::string_view kNames[] = {"selected", "selectable", "not_selectable", "undecided"};
  return kNames[static_cast<size_t>(state)];
}

absl::string_view ToText(Decision::Kind kind) {
  constexpr absl::string_view kNames[] = {"product", "option",    "group", "enumeration",
                                          "bool",    "reference", "part",  "count",
                                          "number",  "text",      "date",  "rule"};
  return kNames[static_cast<size_t>(kind)];
}

absl::StatusOr<Configurator> Configurator::Of(const PrototypeTree& tree,
                                              const Prototype& prototype) {
  PROTEAN_ASSIGN_OR_RETURN(std::unique_ptr<Family> family, Family::Of(tree, prototype));
  auto session = std::make_unique<Session>(std::move(family));
  WithFreshClock(*session).DropImpliedDefaults();
  PROTEAN_RETURN_IF_ERROR(CheckCancelled());
  return Configurator(std::move(session));
}

Configurator::Configurator(std::unique_ptr<Session> session) : session_(std::move(session)) {}
Configurator::Configurator(Configurator&&) noexcept = default;
Configurator& Configurator::operator=(Configurator&&) noexcept = default;
Configurator::~Configurator() = default;

void Configurator::set_time_limit(std::chrono::milliseconds limit) {
  session_->set_time_limit(limit);
}

absl::Status Configurator::failure() const {
  absl::Status status = session_->solver().failure();
  status.Update(session_->family().formula().failure());
  return status;
}

const std::vector<std::string>& Configurator::notes() const { return session_->family().notes; }
const std::vector<std::string>& Configurator::options() const {
  return session_->family().option_names;
}

std::vector<Choice> Configurator::choices() const {
  std::vector<Choice> choices;
  for (const BoundChoice& made : session_->choices()) choices.push_back(made.choice);
  return choices;
}

std::vector<Choice> Configurator::filled() const {
  std::vector<Choice> filled;
  for (const BoundChoice& made : session_->choices()) {
    if (made.filled) filled.push_back(made.choice);
  }
  return filled;
}

void Configurator::WithdrawFilled() { session_->WithdrawFilled(); }

absl::Status Configurator::MarkFilled(absl::string_view name) {
  PROTEAN_ASSIGN_OR_RETURN(const BoundChoice named,
                           BindChoice(session_->family(), {std::string(name)}));
  const auto same = [&](const BoundChoice& made) { return made.choice.name == named.choice.name; };
  if (session_->SetFilled(same, true)) return absl::OkStatus();
  return Refused(name, " is not among the choices, so it cannot count as filled in");
}

absl::StatusOr<std::optional<Conflict>> Configurator::Choose(const Choice& choice) {
  Session& session = WithFreshClock(*session_);
  PROTEAN_ASSIGN_OR_RETURN(BoundChoice wanted, session.Bind(choice));
  std::vector<BoundChoice> choices = session.choices();
  const auto same = [&](const BoundChoice& made) { return made.choice == wanted.choice; };
  if (session.SetFilled(same, false)) return std::nullopt;
  choices.push_back(wanted);
  if (session.solver().Admits(LiteralsOf(choices)) == Answer::kNo)
    return ExplainRefusal(session, wanted);
  session.SetChoices(std::move(choices));
  return std::nullopt;
}

absl::Status Configurator::Unselect(absl::string_view name) {
  Family& family = session_->family();
  const configuration::Property* property = name.empty() ? nullptr : family.Find(name);
  const absl::StatusOr<BoundChoice> bound = BindChoice(family, {std::string(name)});
  if (!bound.ok() && property == nullptr) return bound.status();
  std::vector<BoundChoice> choices = session_->choices();
  const size_t withdrawn = std::erase_if(choices, [&](const BoundChoice& made) {
    return bound.ok() ? made.choice.name == bound->choice.name : made.property == property;
  });
  if (withdrawn > 0) {
    session_->SetChoices(std::move(choices));
    return absl::OkStatus();
  }
  const auto fixed = family.stored.fixed.find((bound.ok() ? bound->property : property)->name);
  if (fixed != family.stored.fixed.end()) {
    return Refused(fixed->first, " is fixed in ", fixed->second, ", and cannot be unselected");
  }
  return Refused(
      name, " is not among the choices, so it cannot be unselected",
      bound.ok() ? absl::StrCat("\nhint: --why ", name, " tells what its state follows from") : "");
}

void Configurator::Restart() {
  session_->SetChoices(session_->starting());
  session_->solver().ForgetUndecided();
}

std::optional<Conflict> Configurator::FindConflict() {
  Session& session = WithFreshClock(*session_);
  if (session.solver().Admits(LiteralsOf(session.choices())) != Answer::kNo) return std::nullopt;
  return session.Explain(kTrue, session.choices());
}

const std::vector<OptionState>& Configurator::States() {
  return WithFreshClock(*session_).States();
}
const std::vector<Range>& Configurator::Ranges() { return WithFreshClock(*session_).Ranges(); }
std::vector<OpenChoice> Configurator::OpenChoices() {
  return ListOpenChoices(WithFreshClock(*session_));
}
std::vector<Decision> Configurator::Decisions() { return ListDecisions(WithFreshClock(*session_)); }

absl::StatusOr<Explanation> Configurator::Why(absl::string_view name) {
  Session& session = WithFreshClock(*session_);
  PROTEAN_ASSIGN_OR_RETURN(BoundChoice asked, session.Bind({std::string(name)}));
  asked.choice.rejected = false;
  Explanation explanation{asked.choice.name, OptionState::kSelected};
  std::vector<BoundChoice> choices = session.choices();
  for (const BoundChoice& made : choices) {
    if (made.choice != asked.choice) continue;
    explanation.because = {.choices = {made.choice}, .unselect = std::vector{made.choice}};
    return explanation;
  }
  choices.push_back(asked);
  const Answer possible = session.solver().Assume(LiteralsOf(choices));
  if (possible == Answer::kNo) {
    explanation.state = OptionState::kNotSelectable;
    explanation.because = ExplainRefusal(session, asked);
    std::erase(explanation.because.choices, asked.choice);
    return explanation;
  }
  const Family::Listing* option = session.family().FindOption(asked.choice.name);
  const bool is_free = asked.property->is_scalar() && Family::IsLoose(*asked.property);
  session.Assume();
  const Answer avoidable = is_free ? Answer::kYes : session.solver().Allows(~asked.selects);
  if (avoidable == Answer::kNo) {
    explanation.because = session.Explain(~asked.selects, session.choices());
  } else if (possible == Answer::kUndecided || avoidable == Answer::kUndecided) {
    explanation.state = OptionState::kUndecided;
  } else if (option != nullptr &&
             session.States()[option - session.family().options.data()] == OptionState::kSelected) {
    const Lit left_out = LeftOutUnremoved(session, asked.selects);
    if (session.solver().Allows(left_out) == Answer::kNo)
      explanation.because = session.Explain(left_out, session.choices());
  } else {
    explanation.state = OptionState::kSelectable;
  }
  return explanation;
}

absl::StatusOr<std::vector<Addition>> Configurator::Complete(absl::string_view minimized) {
  return CompleteFor({std::string(minimized)});
}

absl::StatusOr<std::vector<Addition>> Configurator::CompleteFor(const Goal& goal) {
  const std::vector<BoundChoice> before = session_->choices();
  if (!goal.path.empty()) session_->WithdrawFilled();
  absl::StatusOr<std::vector<Addition>> additions =
      configuration::Complete(WithFreshClock(*session_), goal);
  if (!additions.ok()) session_->SetChoices(before);
  return additions;
}

absl::StatusOr<std::vector<EligibleProcedure>> Configurator::Procedures(
    absl::string_view component) {
  return ListProcedures(WithFreshClock(*session_), component);
}

absl::StatusOr<Addition> Configurator::Run(absl::string_view procedure) {
  return RunProcedure(WithFreshClock(*session_), procedure);
}

absl::StatusOr<std::vector<Addition>> Configurator::RunAll(absl::string_view component) {
  return RunProcedures(WithFreshClock(*session_), component);
}

absl::StatusOr<Object> Configurator::ToOrder() {
  return configuration::ToOrder(WithFreshClock(*session_));
}

}  // namespace protean::engine
