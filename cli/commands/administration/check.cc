#include <string>

#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "cli/configuring/text.h"

namespace protean::cli {
namespace {

void PrintCheck(const Json& body, Invocation& invocation) {
  Console& out = invocation.out();
  if (!body["models"].is_null()) return PrintModelFaults(body, out);
  const Json::Items& violations = body["violations"].items();
  for (const Json& violation : violations) {
    out.Line(Styled(Style::kBad, violation["invariant"]), ", ", ShortInterval(violation), ": ",
             violation["problem"]);
    out.Line(Dim("  remedy: " + violation["remedy"].text()));
  }
  for (const Json& notice : body["notices"].items()) {
    out.Line(Styled(Style::kWarning, "notice"), ": ", notice["text"]);
  }
  const Json& policy = body["policy"];
  out.Line(violations.empty() ? Styled(Style::kGood, "No violations")
                              : Styled(Style::kBad, Counted(violations.size(), "violation")),
           " in ", Counted(CountOf(body["versions"]), "version"), " of ",
           Counted(CountOf(body["objects"]), "object"),
           body["what_if"].truth() ? " if the policy were " : " under ", "conformance ",
           policy["conformance"], ", is-a ", policy["is_a"], ", has-part ", policy["has_part"],
           ".");
}

}  // namespace

Command CheckCommand() {
  return {
      .name = "check",
      .topic = Topic::kAdminister,
      .description =
          "It reads every version and shares no logic with the checks on each commit. The "
          "policy flags ask what would be violated under another policy, and change nothing. "
          "Notices are about the time --at: static references to superseded versions, and "
          "units that no longer conform. With --models it looks at the product models instead: "
          "for types with no valid product, options that are in none and the version at which "
          "each died, and relationships that follow from the others.",
      .examples = {"protean check", "protean check --conformance strong", "protean check --models"},
      .operations = {"check", "check-models"},
      .print = PrintCheck};
}

}  // namespace protean::cli
