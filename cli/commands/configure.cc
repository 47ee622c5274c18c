#include "cli/command.h"
#include "cli/configuring/dialogues.h"
#include "cli/configuring/text.h"
#include "model/errors/status.h"

namespace protean::cli {
namespace {

template <typename T, void (*print)(const T&, Console&)>
void ToOutput(const T& answer, Invocation& invocation) {
  print(answer, invocation.out());
}

void PrintSaved(const answers::SavedOrder& order, Invocation& invocation) {
  PrintStanding(order.standing, invocation.out());
  invocation.out().Line();
  PrintImpact(order.impact, invocation);
}

absl::StatusOr<Answer> RunConfigure(Invocation& invocation) {
  const Request& request = invocation.request();
  if (request.Has("known") && request.Has("save")) {
    return BadInput("--save writes on top of the latest commit, so it cannot go with --known");
  }
  for (const auto& [name, value] : request.arguments) {
    const bool configures =
        FindParameter(operations::FindOperation("save-configuration")->parameters, name) !=
            nullptr ||
        name == "script" || name == "interactive";
    if (request.Has("spares") && configures && name != "object" && name != "at") {
      return BadInput("--spares takes the unit as it is, so it cannot go with --", name);
    }
  }
  if (request.Has("script") && request.Has("interactive"))
    return BadInput("give either --script or -i");
  if (request.Has("ranges") && !request.Has("script")) {
    return BadInput("--ranges goes with --script; every other answer has the ranges anyway");
  }
  if (request.Has("script")) return RunScript(invocation);
  return request.Has("interactive") ? RunInteractively(invocation) : invocation.RunOperation();
}

}  // namespace

Command ConfigureCommand() {
  return {
      .name = "configure",
      .topic = Topic::kConfigure,
      .description =
          "Every option that it offers is in some valid product, so there are no dead ends. "
          "--select, --reject, --unselect and the procedures act in the order given, starting "
          "from the choices that the object holds. A choice that cannot be had is refused with "
          "the fewest choices and rules that stand against it. Nothing is written without --save.",
      .examples = {"protean configure Residential --select accessible --why car=Car450",
                   "protean configure Office --select floors=9 --minimize cost --save cheap",
                   "protean configure mill_lane -i", "protean configure L-1701 --spares drive"},
      .operations = {"configure", "spares", "save-configuration"},
      .parameters = {{"script", Kind::kOption, "FILE",
                      "Read one action a line from this file, or from standard input for -"},
                     {"ranges", Kind::kFlag, "", "Give the ranges after each action of a script"},
                     {"interactive", Kind::kFlag, "", "Configure step by step in the terminal",
                      'i'}},
      .print = {ToOutput<answers::Standing, PrintStanding>,
                ToOutput<answers::Refusal, PrintRefusal>, ToOutput<answers::Spares, PrintSpares>,
                PrintSaved},
      .run = RunConfigure};
}

}  // namespace protean::cli
