#include "cli/commands/changes/change_text.h"

#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "cli/command.h"
#include "cli/commands/reading/query_text.h"
#include "model/errors/remedy.h"

namespace protean::cli {
namespace {

constexpr size_t kMostNamesInCell = 5;
// Longer sides of an edit get a row each.
constexpr size_t kLongestOnOneRow = 70;

std::string FewOf(const std::vector<std::string>& names) {
  return FirstFew(names, kMostNamesInCell, names.size());
}

Piece StatePiece(const std::string& state) {
  if (state == "open") return Styled(Style::kWarning, state);
  return Styled(state == "cancelled" ? Style::kDim : Style::kGood, state);
}

void PrintSection(const Piece& title, const Table& table, Console& out) {
  if (table.empty()) return;
  out.Line();
  out.Line(title);
  table.Print(out, 2);
}

// An edit spells out its element, but an effect needs the element's name beside it.
Table RedlineTable(const std::vector<answers::ChangeRedlineRow>& rows, bool with_names) {
  Table table;
  std::string last_object;
  for (const answers::ChangeRedlineRow& row : rows) {
    const auto add = [&](const Piece& sign, const std::string& text) {
      table.Add({Styled(Style::kName, row.object == last_object ? "" : row.object), sign,
                 with_names ? row.element : "", text});
      last_object = row.object;
    };
    if (!row.before.empty() && !row.after.empty() &&
        row.before.size() + row.after.size() <= kLongestOnOneRow) {
      add(Styled(Style::kWarning, "~"), absl::StrCat(row.before, " → ", row.after));
      continue;
    }
    if (!row.before.empty()) add(Styled(Style::kBad, "-"), row.before);
    if (!row.after.empty()) add(Styled(Style::kGood, "+"), row.after);
  }
  return table;
}

void PrintObstacles(const answers::ChangeReview& review, Console& out) {
  const auto side = [](const std::string& text) { return text.empty() ? "(none)" : text; };
  Table conflicts({"Type", "Element", "Was", "Here", "Outside", "On"});
  for (const answers::ChangeConflict& each : review.conflicts) {
    conflicts.Add({Styled(Style::kName, each.object), each.element, side(each.was), side(each.ours),
                   side(each.theirs), ShortTime(each.from)});
  }
  PrintSection(Styled(Style::kBad, "Conflicts: state each again, or withdraw it"), conflicts, out);
  Table violations;
  for (const answers::ChangeViolation& each : review.violations) {
    std::string lead = absl::StrCat(each.invariant, ", ", ShortInterval(each.from, each.until));
    for (const absl::string_view line : absl::StrSplit(each.problem, '\n')) {
      violations.Add({lead, line});
      lead.clear();
    }
  }
  PrintSection(Styled(Style::kBad, "Checks that the release would fail"), violations, out);
}

void PrintConsequences(const answers::ChangeReview& review, Console& out) {
  PrintSection(Bold("In the products: " + FewOf(review.products)),
               RedlineTable(review.effects, true), out);
  Table dead;
  for (const answers::ChangeDeadOption& each : review.dead_options) {
    dead.Add({Styled(Style::kName, each.object),
              each.option.empty() ? "(no valid product at all)" : each.option,
              "from " + ShortTime(each.from)});
  }
  PrintSection(Bold("Options that would die"), dead, out);
  Table orders;
  for (const answers::ChangeOrderVerdict& each : review.orders) {
    orders.Add({Styled(Style::kName, each.name),
                each.was == each.verdict ? "already " + each.verdict : each.verdict, each.reason});
  }
  PrintSection(Bold("Unbuilt orders that would not be valid if migrated"), orders, out);
  Table units;
  for (const answers::ChangeOutgoingPart& each : review.units) {
    units.Add({Styled(Style::kName, each.part), each.whole.empty() ? "" : "in " + each.whole,
               Counted(each.count, "unit"), FirstFew(each.names, kMostNamesInCell, each.count)});
  }
  PrintSection(Bold("Units that hold what goes out"), units, out);
  Table overlaps;
  for (const answers::ChangeOverlap& each : review.overlaps) {
    overlaps.Add({Styled(Style::kName, each.change), each.object, each.element});
  }
  PrintSection(Bold("Other changes to the same elements"), overlaps, out);
  Table notes;
  for (const std::string& note : review.notes) notes.Add({note});
  PrintSection(Bold("Notes"), notes, out);
}

std::string DeedOf(const answers::ChangeEvent& event, const answers::ChangeSummary& change) {
  if (!event.party.empty()) {
    return absl::StrCat(event.step, " for ", event.party,
                        event.commit < change.revised ? " (void)" : "");
  }
  if (!event.objects.empty()) return absl::StrCat(event.step, " ", FewOf(event.objects));
  if (event.effective) return absl::StrCat(event.step, " for ", ShortTime(*event.effective));
  return event.step == "plan" ? "plan for its release" : event.step;
}

}  // namespace

void PrintChanges(const std::vector<answers::ChangeSummary>& changes, Invocation& invocation) {
  Table table({"Change", "State", "Effective", "Awaited", "Opened by", "Types", "Title"});
  for (const answers::ChangeSummary& change : changes) {
    table.Add({Styled(Style::kName, change.name), StatePiece(change.state),
               change.effective ? ShortTime(*change.effective) : "on release", change.awaited,
               change.opened_by, FewOf(change.objects), change.title});
  }
  table.Print(invocation.out());
  if (table.empty()) invocation.out().Line("There are no such changes.");
}

void PrintChangeReview(const answers::ChangeReview& review, Invocation& invocation) {
  Console& out = invocation.out();
  const answers::ChangeSummary& change = review.summary;
  out.Line(Bold(change.name), change.title.empty() ? "" : ": ", change.title);
  out.Line(StatePiece(change.state), ", effective ",
           change.effective ? "from " + ShortTime(*change.effective) : "on its release",
           change.awaited.empty() ? "" : "; awaits ", change.awaited);
  PrintSection(Bold("Edits"), RedlineTable(review.redline, false), out);
  if (review.redline.empty()) out.Lines("\nIt holds no edits.");
  PrintObstacles(review, out);
  PrintConsequences(review, out);
  Table steps;
  for (const answers::ChangeEvent& event : review.steps) {
    steps.Add({event.commit, ShortTime(event.recorded), event.author, DeedOf(event, change),
               event.message});
  }
  PrintSection(Bold("History"), steps, out);
  if (change.awaited.empty() || review.redline.empty()) return;
  invocation.err().Line(Styled(Style::kName, "hint: "), "to sign for just what you see: ",
                        ToText(Remedy::Command("change", {"approve", change.name})
                                   .With("party", change.awaited.front())
                                   .With("based-on", ToText(change.revised))));
}

void PrintChangeStep(const answers::ChangeStepTaken& step, Invocation& invocation) {
  const answers::Impact& impact = step.impact;
  Console& out = invocation.out();
  const std::string standing =
      absl::StrCat(impact.change, impact.dry_run ? " would be " : " is ", step.state,
                   step.awaited.empty() ? "" : ", and awaits ", absl::StrJoin(step.awaited, ", "));
  if (!impact.commit || step.state == "released") {
    PrintImpact(impact, invocation);
    out.Line(standing, ".");
    return;
  }
  out.Line(impact.dry_run ? Styled(Style::kWarning, "Dry run")
                          : Styled(Style::kGood, "Committed " + ToText(*impact.commit)),
           ": ", standing);
  for (const std::string& edit : impact.edits) out.Line("  ", edit);
}

}  // namespace protean::cli
