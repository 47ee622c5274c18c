// change list and change show.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/answers/changes.h"
#include "operations/reading.h"
#include "versioning/changes/assessment.h"
#include "versioning/changes/wording.h"

namespace protean::operations {
namespace {

constexpr size_t kMostUnitsNamed = 1000;

Parameter KnownParameter() { return *FindParameter(WithReadParameters({}), "known"); }

answers::ChangeSummary SummaryOf(const ChangeOrder& order, const ReviewPolicy& review) {
  answers::ChangeSummary summary{
      .name = order.name,
      .state = std::string(ToText(order.State(review))),
      .effective = order.date,
      .title = order.title(),
      .opened_by = order.opened_by(),
      .opened = order.steps.front().recorded,
      .objects = ListOf(order.objects, [](const auto& entry) { return entry.first; }),
      .writers = order.writers,
      .awaited = order.Awaited(review),
      .revised = order.revised};
  for (const auto& [party, taken] : order.signatures) {
    summary.signatures.push_back({party, taken.step->kind == ChangeStep::Kind::kApprove,
                                  taken.step->author, taken.step->message, taken.recorded,
                                  taken.commit});
  }
  return summary;
}

// A change waits for those who could sign it next; once it is approved or rejected, for its
// authors.
bool WaitsFor(const ChangeOrder& order, const ReviewPolicy& review, const std::string& person,
              const std::vector<std::string>& parties) {
  if (!order.pending() || order.objects.empty()) return false;
  bool rejected = false;
  for (const std::string& party : order.Awaited(review)) {
    if (order.signatures.contains(party)) {
      rejected = true;
    } else if ((parties.empty() || std::ranges::count(parties, party) > 0) &&
               order.WhyCannotApprove(person, party).empty()) {
      return true;
    }
  }
  const auto is_person = [&](const std::string& each) {
    return absl::EqualsIgnoreCase(each, person);
  };
  return (rejected || order.State(review) == ChangeState::kApproved) &&
         (is_person(order.opened_by()) || std::ranges::any_of(order.writers, is_person));
}

absl::StatusOr<Reply> RunListChanges(const Repository& repository, const Request& request) {
  if (request.Has("signs-for") && !request.Has("waiting-for")) {
    return BadInput(Remedy::Flag("signs-for"), " goes with ", Remedy::Flag("waiting-for"));
  }
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const ReviewPolicy review, ReviewPolicyOf(reading.view));
  PROTEAN_ASSIGN_OR_RETURN(std::vector<ChangeOrder> orders, AllChanges(reading.view));
  const std::vector<std::string> states = request.GetAll("state");
  const std::vector<std::string> parties = request.GetAll("signs-for");
  std::erase_if(orders, [&](const ChangeOrder& order) {
    return (!states.empty() &&
            std::count(states.begin(), states.end(), ToText(order.State(review))) == 0) ||
           (request.Has("waiting-for") &&
            !WaitsFor(order, review, request.Get("waiting-for"), parties));
  });
  return ReplyWithPage(request, orders,
                       [&](const ChangeOrder& order) { return SummaryOf(order, review); });
}

answers::ChangeEvent EventOf(const TakenStep& taken) {
  const ChangeStep& step = *taken.step;
  return {std::string(ToText(step.kind)),
          taken.commit,
          taken.recorded,
          step.author,
          step.message,
          step.party,
          step.date,
          ListOf(step.edits, [](const ObjectEdit& edit) { return edit.object; })};
}

std::string Measured(const std::string& amount, const std::string& unit) {
  return unit.empty() ? amount : absl::StrCat(amount, " ", unit);
}

void AddEffects(const ProductDifference& product, std::vector<answers::ChangeRedlineRow>& rows) {
  const auto value = [](const std::optional<engine::PathValue>& side) {
    return side && !IsUnknown(side->value) ? Measured(ToText(side->value), side->unit) : "";
  };
  for (const auto& [path, before, after] : product.difference.values) {
    if (value(before) != value(after)) {
      rows.push_back({product.product, path, value(before), value(after)});
    }
  }
  for (const auto& [path, before, after] : product.difference.elements) {
    const std::string& name = after ? after->name : before.value_or(ElementState()).name;
    rows.push_back({product.product,
                    absl::StrCat(path, path.empty() || name.empty() ? "" : ".", name),
                    before ? before->source : "", after ? after->source : ""});
  }
  for (const TotalChange& total : product.difference.totals) {
    const auto amount = [&](const Number& quantity) {
      return quantity == 0 ? "" : Measured(quantity.ToText(), total.unit) + " in all";
    };
    rows.push_back({product.product, total.part, amount(total.before), amount(total.after)});
  }
}

void AddAssessment(const Assessment& found, answers::ChangeReview& answer) {
  answer.products = found.products;
  answer.notes = found.notes;
  for (const ProductDifference& product : found.differences) AddEffects(product, answer.effects);
  for (const EditConflict& each : found.conflicts) {
    answer.conflicts.push_back(
        {each.object, each.element, each.was, each.ours, each.theirs, each.from});
  }
  for (const Breach& each : found.breaches) {
    answer.violations.push_back(
        {each.invariant, each.object, each.during.from, each.during.until, each.problem});
  }
  for (const StrandedOrder& each : found.orders) {
    answer.orders.push_back({each.name, std::string(engine::ToText(each.verdict)),
                             std::string(engine::ToText(each.was)), each.reason});
  }
  for (const DeadOption& each : found.dead_options) {
    answer.dead_options.push_back({each.type, each.option, each.from});
  }
  for (const OutgoingPart& each : found.outgoing) {
    std::vector<std::string> names = each.units;
    names.resize(std::min(names.size(), kMostUnitsNamed));
    answer.units.push_back({each.part, each.whole, each.units.size(), std::move(names)});
  }
  for (const Overlap& each : found.overlaps) {
    answer.overlaps.push_back({each.change, each.object, each.element});
  }
}

absl::StatusOr<Reply> RunShowChange(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const ReviewPolicy review, ReviewPolicyOf(reading.view));
  PROTEAN_ASSIGN_OR_RETURN(const ChangeOrder order, GetChange(reading.view, request.Get("name")));
  answers::ChangeReview answer{.summary = SummaryOf(order, review),
                               .steps = ListOf(order.steps, EventOf)};
  for (const RedlineRow& row : RedlineOf(order)) {
    answer.redline.push_back({row.object, row.element, row.before, row.after});
  }
  if (order.pending() && !request.Has("brief")) {
    PROTEAN_ASSIGN_OR_RETURN(const Assessment found, Assess(reading.view, order, request.progress));
    AddAssessment(found, answer);
  }
  return Reply{.answer = std::move(answer)};
}

}  // namespace

Operation ListChangesOperation() {
  return {.name = "list-changes",
          .summary = "List the changes, oldest first",
          .route = "GET /changes",
          .parameters = WithPageParameters(
              {{"state",
                Kind::kOptions,
                "STATE",
                "Only those in this state",
                0,
                {"open", "approved", "released", "cancelled"}},
               {"waiting-for", Kind::kOption, "PERSON",
                "Only those that this person could sign, or wrote and could now release or mend"},
               {"signs-for", Kind::kOptions, "PARTY",
                "A party that this person signs for (default: any)"},
               KnownParameter()}),
          .run = RunListChanges,
          .columns = {"name", "state", "effective", "title", "opened_by", "objects", "awaited"},
          .answers = {TypeOf<std::vector<answers::ChangeSummary>>()}};
}

Operation ShowChangeOperation() {
  return {.name = "show-change",
          .summary = "Show a change's redline, impact and signatures",
          .route = "GET /changes/{name}",
          .parameters = {{"name", Kind::kOperand, "NAME", "The change"},
                         {"brief", Kind::kFlag, "", "Leave out the impact, which takes longest"},
                         KnownParameter()},
          .run = RunShowChange,
          .rows = [](const Json& body) { return body["redline"]; },
          .columns = {"object", "element", "before", "after"},
          .answers = {TypeOf<answers::ChangeReview>()}};
}

}  // namespace protean::operations
