#include <string>

#include "absl/strings/str_cat.h"
#include "cli/command.h"

namespace protean::cli {
namespace {

std::string SideText(const Json& side, bool with_commit) {
  std::string text =
      absl::StrCat(side["name"].text(), "@", side["version"].text(), " on ", ShortTime(side["at"]));
  if (with_commit) absl::StrAppend(&text, ", as known at ", side["known"].text());
  if (!side["against"].is_null()) {
    absl::StrAppend(&text, ", by the design of ", ShortTime(side["against"]));
  }
  return text;
}

// A row for each change: `~ colour  black → red`.
void AddChanges(const Json& changes, Table& table) {
  for (const Json& change : changes.items()) {
    const Json& from = change["from"];
    const Json& to = change["to"];
    if (from["is_part"].truth() || to["is_part"].truth()) continue;  // Shown under Parts.
    if (from.is_null()) {
      table.Add({Styled(Style::kGood, "+"), change["path"], to["text"]});
    } else if (to.is_null()) {
      table.Add({Styled(Style::kBad, "-"), change["path"], from["text"]});
    } else {
      table.Add({Styled(Style::kWarning, "~"), change["path"],
                 absl::StrCat(from["text"].text(), " → ", to["text"].text())});
    }
  }
}

// Rules are long, so a changed one gets a row for each side.
void AddElements(const Json& changes, Table& table) {
  for (const Json& change : changes.items()) {
    if (!change["from"].is_null()) {
      table.Add({Styled(Style::kBad, "-"), change["path"], change["from"]["text"]});
    }
    if (!change["to"].is_null()) {
      table.Add({Styled(Style::kGood, "+"), change["path"], change["to"]["text"]});
    }
  }
}

void PrintDiff(const Json& body, Invocation& invocation) {
  Console& out = invocation.out();
  const bool with_commit = body["from"]["known"] != body["to"]["known"];
  out.Line("From ", SideText(body["from"], with_commit));
  out.Line("To   ", SideText(body["to"], with_commit));
  bool same = true;
  const auto section = [&](const char* title, const char* key, auto add) {
    Table table;
    add(body[key], table);
    if (table.empty()) return;
    same = false;
    out.Line();
    out.Line(Bold(title));
    table.Print(out, 2);
  };
  section("Object", "heading", AddChanges);
  section("Values", "values", AddChanges);
  section("Rules and declarations", "rules", AddElements);
  section("Options", "options", AddElements);
  section("Parts", "parts", AddChanges);
  section("Totals", "totals", AddChanges);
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
