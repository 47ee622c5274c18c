#include <string>

#include "cli/command.h"
#include "operations/answers/audit.h"

namespace protean::cli {
namespace {

const char* PurposeOf(Conformance conformance) {
  switch (conformance) {
    case Conformance::kWeak:
      return "a unit must fit the design when it is built; later work is recorded as it was done";
    case Conformance::kStrong:
      return "every unit must fit today's design; a change that would leave one behind is refused";
    case Conformance::kDelayed:
      return "a unit may lag behind the design, but a service must bring it up to date";
    case Conformance::kFiltering:
      break;
  }
  return "a unit must always fit the design that it was built to; a service may not break that";
}

void PrintPolicy(const answers::PolicyInForce& in_force, Invocation& invocation) {
  const answers::Policy& policy = in_force.invariants;
  Table table;
  table.Add({"conformance", Styled(Style::kName, ToText(policy.conformance)),
             Dim(PurposeOf(policy.conformance))});
  table.Add(
      {"is-a", Styled(Style::kName, ToText(policy.is_a)),
       Dim(policy.is_a == Containment::kStrong
               ? "changing a family gives each of its variants a new version too"
               : "variants follow a change to their family, and keep their version numbers")});
  table.Add({"has-part", Styled(Style::kName, ToText(policy.has_part)),
             Dim(policy.has_part == Containment::kStrong
                     ? "changing a part gives every assembly above it a new version too"
                     : "assemblies follow a change to a part, and keep their version numbers")});
  table.Add({"changes", Styled(Style::kName, in_force.changes),
             Dim(in_force.changes == "required" ? "types are written only through changes"
                                                : "types may be written directly")});
  table.Add(
      {"reviewers",
       Styled(Style::kName, in_force.reviewers.empty() ? Piece("none") : Piece(in_force.reviewers)),
       Dim("who must approve a change")});
  table.Print(invocation.out());
}

void PrintPolicyChange(const answers::PolicyImpact& change, Invocation& invocation) {
  PrintImpact(change.impact, invocation);
  PrintPolicy(change.policy, invocation);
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
          .print = {PrintPolicy, PrintPolicyChange}};
}

}  // namespace protean::cli
