#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"

namespace protean::cli {
namespace {

void PrintSection(const char* heading, const Table& table, Console& out) {
  if (table.empty()) return;
  out.Line();
  out.Line(heading);
  table.Print(out, 2);
}

std::string Shown(const Json& value) { return value.is_null() ? "unknown" : value.text(); }

Table Violated(const Json& body) {
  Table table;
  for (const Json& rule : body["violated"].items()) {
    const std::string path = rule["path"].text();
    table.Add({Styled(Style::kBad, rule["rule"].text() + (path.empty() ? "" : " at " + path)),
               rule["message"].is_null() ? rule["source"] : rule["message"], Dim(rule["read"])});
  }
  return table;
}

Table Misfits(const Json& body) {
  Table table;
  for (const Json& misfit : body["misfits"].items()) {
    std::vector<std::string> rules;
    for (const Json& rule : misfit["rules"].items()) rules.push_back(rule["rule"].text());
    const std::string remedy =
        misfit["replacement"].text().empty()
            ? "withdraw it"
            : absl::StrCat("make it ", misfit["path"].text(), "=", misfit["replacement"].text());
    table.Add({(misfit["rejected"].truth() ? "not " : "") + misfit["choice"].text(), remedy,
               Dim(misfit["gone"].truth() ? "no longer offered" : absl::StrJoin(rules, ", "))});
  }
  return table;
}

Table Listed(const Json& list, std::vector<Piece> (*row)(const Json&)) {
  Table table;
  for (const Json& item : list.items()) table.Add(row(item));
  return table;
}

void PrintMigrate(const Json& body, Invocation& invocation) {
  Console& out = invocation.out();
  const std::string verdict = body["verdict"].text();
  out.Line("Under the model of ", ShortTime(body["basis"]["at"]), ", the verdict on ",
           Styled(Style::kName, body["name"]), " is ",
           Styled(verdict == "valid" ? Style::kGood : Style::kBad, verdict), "; under that of ",
           ShortTime(body["basis_before"]["at"]), " it was ", body["verdict_before"], ".");
  const auto alone = [](const Json& text) { return std::vector<Piece>{text}; };
  PrintSection("Violated:", Violated(body), out);
  PrintSection("Missing:", Listed(body["missing"], alone), out);
  PrintSection("Choices that no longer fit, and the smallest change:", Misfits(body), out);
  PrintSection("One way to make it valid:", Listed(body["additions"], alone), out);
  if (!body["possible"].truth()) out.Line("No choices at all would fit that model.");
  PrintSection("Kept, but no longer declared:",
               Listed(body["orphans"],
                      [](const Json& orphan) {
                        return std::vector<Piece>{orphan["element"], Dim(orphan["missing"])};
                      }),
               out);
  PrintSection("Values that change:",
               Listed(body["values"],
                      [](const Json& value) {
                        return std::vector<Piece>{value["path"], Shown(value["before"]), "->",
                                                  Shown(value["after"])};
                      }),
               out);
  out.Line();
  PrintImpact(body, invocation);
}

}  // namespace

Command MigrateCommand() {
  return {.name = "migrate",
          .topic = Topic::kAfterSales,
          .description =
              "It says which choices no longer fit and the smallest change that would. No choice "
              "is changed or dropped unless you give it, so the result may be invalid; see that "
              "first with --dry-run. The components of a unit move with it.",
          .examples = {"protean migrate station_tower --to now --dry-run",
                       "protean migrate L-1701 --to 2024-06-01"},
          .print = PrintMigrate};
}

}  // namespace protean::cli
