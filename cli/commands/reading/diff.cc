#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "operations/answers/difference.h"

namespace protean::cli {
namespace {

std::string SideText(const answers::Side& side, bool with_commit) {
  std::string text = absl::StrCat(side.name, "@", side.version, " on ", ShortTime(side.at));
  if (with_commit) absl::StrAppend(&text, ", as known at ", ToText(side.known));
  if (side.against) absl::StrAppend(&text, ", by the design of ", ShortTime(*side.against));
  return text;
}

// `~ colour  black → red`
template <typename State>
void AddSides(const answers::Change<State>& change, Table& table) {
  if (change.from && change.to) {
    table.Add({Styled(Style::kWarning, "~"), change.path,
               absl::StrCat(change.from->text, " → ", change.to->text)});
  } else if (change.to) {
    table.Add({Styled(Style::kGood, "+"), change.path, change.to->text});
  } else if (change.from) {
    table.Add({Styled(Style::kBad, "-"), change.path, change.from->text});
  }
}

void AddChange(const auto& change, Table& table) { AddSides(change, table); }

void AddChange(const answers::PartChange& part, Table& table) {
  answers::Change<answers::PartState> change = part.change;
  if (change.change == "replaced" && change.to) change.to->text.insert(0, "replaced by ");
  const std::optional<answers::PartState>& state = change.to ? change.to : change.from;
  if (state && !state->nameplate.description.empty()) {
    absl::StrAppend(&change.path, " (", state->nameplate.description, ")");
  }
  AddSides(change, table);
}

// What is fitted at a position is shown under Parts.
void AddChange(const answers::Change<answers::ValueState>& change, Table& table) {
  const bool is_part = (change.from && change.from->is_part) || (change.to && change.to->is_part);
  if (!is_part) AddSides(change, table);
}

// Rules are long, so a changed one gets a row for each side.
void AddChange(const answers::Change<answers::ElementState>& change, Table& table) {
  if (change.from) table.Add({Styled(Style::kBad, "-"), change.path, change.from->text});
  if (change.to) table.Add({Styled(Style::kGood, "+"), change.path, change.to->text});
}

void PrintDiff(const answers::Difference& difference, Invocation& invocation) {
  Console& out = invocation.out();
  const bool with_commit = difference.from.known != difference.to.known;
  out.Line("From ", SideText(difference.from, with_commit));
  out.Line("To   ", SideText(difference.to, with_commit));
  bool same = true;
  const auto section = [&](const char* title, const auto& changes) {
    Table table;
    for (const auto& change : changes) AddChange(change, table);
    if (table.empty()) return;
    same = false;
    out.Line();
    out.Line(Bold(title));
    table.Print(out, 2);
  };
  section("Object", difference.heading);
  section("Values", difference.values);
  section("Rules and declarations", difference.rules);
  section("Options", difference.options);
  section("Parts", difference.parts);
  section("Totals", difference.totals);
  if (same) out.Lines("\nNo differences.");
}

}  // namespace

Command DiffCommand() {
  return {.name = "diff",
          .description =
              "With one object and no flags, compares a unit as built with what it is now, and "
              "anything else with its previous version. --at and --known apply to both sides, "
              "unless a side has its own.",
          .examples = {"protean diff Bracket --from 2017-01-01 --to 2019-01-01",
                       "protean diff L-1701 --from c7 --to c15", "protean diff Residential Office",
                       "protean diff L-1701 --from as-built", "protean diff L-1701 --against now"},
          .print = PrintDiff};
}

}  // namespace protean::cli
