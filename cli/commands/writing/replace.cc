#include "cli/command.h"

namespace protean::cli {

Command ReplaceCommand() {
  return {.name = "replace",
          .topic = Topic::kChange,
          .description =
              "One commit changes the lines from --at on, planned later versions included. Each "
              "keeps its quantity, item, designators, notes and condition. The old part records "
              "its successor. Orders and delivered units stay as they are.",
          .examples = {"protean replace RailClip --with Bolt --in Bracket --dry-run"},
          .print = PrintImpact};
}

}  // namespace protean::cli
