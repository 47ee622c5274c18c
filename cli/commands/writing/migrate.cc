#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "operations/answers/migration.h"

namespace protean::cli {
namespace {

void PrintSection(const char* heading, const Table& table, Console& out) {
  if (table.empty()) return;
  out.Line();
  out.Line(heading);
  table.Print(out, 2);
}

std::string Shown(const Json& value) { return value.is_null() ? "unknown" : value.text(); }

Table Violated(const answers::Migration& migration) {
  Table table;
  for (const answers::Finding& finding : migration.violated) {
    const answers::Reason& rule = finding.reason;
    table.Add({Styled(Style::kBad, rule.rule + (rule.path.empty() ? "" : " at " + rule.path)),
               rule.message.empty() ? rule.source : rule.message, Dim(finding.read)});
  }
  return table;
}

Table Misfits(const answers::Migration& migration) {
  Table table;
  for (const answers::Misfit& misfit : migration.misfits) {
    std::vector<std::string> rules;
    for (const answers::Finding& finding : misfit.rules) rules.push_back(finding.reason.rule);
    const std::string replacement = misfit.replacement.text();
    table.Add({(misfit.rejected ? "not " : "") + misfit.choice,
               replacement.empty() ? "withdraw it"
                                   : absl::StrCat("make it ", misfit.path, "=", replacement),
               Dim(misfit.gone ? "no longer offered" : absl::StrJoin(rules, ", "))});
  }
  return table;
}

Table OneEach(const std::vector<std::string>& texts) {
  Table table;
  for (const std::string& text : texts) table.Add({text});
  return table;
}

void PrintMigrate(const answers::Migration& migration, Invocation& invocation) {
  Console& out = invocation.out();
  out.Line("Under the ", migration.keeps_parts ? "rules" : "model", " of ",
           ShortTime(migration.basis.at), ", the verdict on ", Styled(Style::kName, migration.name),
           " is ",
           Styled(migration.verdict == "valid" ? Style::kGood : Style::kBad, migration.verdict),
           migration.keeps_parts ? "; under those of " : "; under that of ",
           ShortTime(migration.basis_before.at), " it was ", migration.verdict_before, ".");
  PrintSection("Violated:", Violated(migration), out);
  PrintSection("Missing:", OneEach(migration.missing), out);
  PrintSection("Choices that no longer fit, and the smallest change:", Misfits(migration), out);
  PrintSection("One way to make it valid:", OneEach(migration.additions), out);
  if (!migration.possible) out.Line("No choices at all would fit that model.");
  Table orphans;
  for (const answers::Orphan& orphan : migration.orphans)
    orphans.Add({orphan.element, Dim(orphan.missing)});
  PrintSection("Kept, but no longer declared:", orphans, out);
  Table values;
  for (const answers::MigratedValue& value : migration.values) {
    values.Add({value.path, Shown(value.before), "->", Shown(value.after)});
  }
  PrintSection("Values that change:", values, out);
  out.Line();
  PrintImpact(migration.impact, invocation);
}

}  // namespace

Command MigrateCommand() {
  return {.name = "migrate",
          .topic = Topic::kAfterSales,
          .description =
              "It says which choices no longer fit and the smallest change that would. No choice "
              "is changed or dropped unless you give it, so the result may be invalid; see that "
              "first with --dry-run. The components of a unit move with it, and its plain parts "
              "become those of the newer model unless you give --keep-parts.",
          .examples = {"protean migrate station_tower --to now --dry-run",
                       "protean migrate L-1701 --to 2024-06-01"},
          .print = PrintMigrate};
}

}  // namespace protean::cli
