#include <string>

#include "cli/command.h"

namespace protean::cli {
namespace {

const char* ExplainConformance(const std::string& choice) {
  if (choice == "weak") return "a unit conforms to its type when it is made";
  if (choice == "strong") return "a unit always conforms to its type as that is then";
  if (choice == "delayed") return "a unit that changes must conform to its type as that is then";
  return "a unit always conforms to its type as it was built";
}

void PrintPolicy(const Json& body, Invocation& invocation) {
  if (!body["dry_run"].is_null()) PrintImpact(body, invocation);
  Table table;
  table.Add({"conformance", Styled(Style::kName, body["conformance"]),
             Dim(ExplainConformance(body["conformance"].text()))});
  table.Add({"is-a", Styled(Style::kName, body["is_a"]),
             Dim(body["is_a"].text() == "strong" ? "revising a type versions its subtypes"
                                                 : "a supertype exists while its subtypes do")});
  table.Add(
      {"has-part", Styled(Style::kName, body["has_part"]),
       Dim(body["has_part"].text() == "strong" ? "revising a part versions every whole above it"
                                               : "a part exists while a whole refers to it")});
  table.Add({"changes", Styled(Style::kName, body["changes"]),
             Dim(body["changes"].text() == "required" ? "types are written only through changes"
                                                      : "types may be written directly")});
  table.Add({"reviewers",
             Styled(Style::kName,
                    body["reviewers"].items().empty() ? Piece("none") : Piece(body["reviewers"])),
             Dim("who must approve a change")});
  table.Print(invocation.out());
}

}  // namespace

Command PolicyCommand() {
  return {.name = "policy",
          .topic = Topic::kAdminister,
          .description =
              "The policy can change only to one that the whole history satisfies. `protean check` "
              "with the same flags lists what stands in the way.",
          .examples = {"protean policy", "protean policy --is-a existence",
                       "protean policy --reviewers quality,safety --changes required"},
          .operations = {"policy", "change-policy"},
          .print = PrintPolicy};
}

}  // namespace protean::cli
