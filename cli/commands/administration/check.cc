#include <string>

#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "cli/configuring/text.h"

namespace protean::cli {
namespace {

void PrintAudit(const answers::Audit& audit, Invocation& invocation) {
  Console& out = invocation.out();
  for (const answers::Violation& violation : audit.violations) {
    out.Line(Styled(Style::kBad, violation.invariant), ", ",
             ShortInterval(violation.from, violation.until), ": ", violation.problem);
    out.Line(Dim("  remedy: " + violation.remedy));
  }
  for (const answers::Notice& notice : audit.notices) {
    out.Line(Styled(Style::kWarning, "notice"), ": ", notice.text);
  }
  const answers::Policy& policy = audit.policy;
  out.Line(audit.violations.empty()
               ? Styled(Style::kGood, "No violations")
               : Styled(Style::kBad, Counted(audit.violations.size(), "violation")),
           " in ", Counted(audit.versions, "version"), " of ", Counted(audit.objects, "object"),
           audit.what_if ? " if the policy were " : " under ",
           ToText(Policy{policy.conformance, policy.is_a, policy.has_part}), ".");
}

void PrintModelAudit(const answers::ModelAudit& audit, Invocation& invocation) {
  PrintModelFaults(audit, invocation.out());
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
      .print = {PrintAudit, PrintModelAudit}};
}

}  // namespace protean::cli
