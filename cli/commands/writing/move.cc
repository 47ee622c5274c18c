#include "cli/command.h"

namespace protean::cli {

Command MoveCommand() {
  return {
      .name = "move",
      .topic = Topic::kConfigure,
      .description =
          "Moving down specialises: the object inherits more. Moving up generalises: all that it "
          "passes is copied into it, so no value and no verdict changes, and the copies can then "
          "be relaxed with `edit --drop`. Any other move goes up to the common ancestor and then "
          "down. An attribute that an import declared merges with the new parent's of that name, "
          "if its values fit.",
      .examples = {"protean move station_tower --with FinnishSafety",
                   "protean move mill_lane --under Lift",
                   "protean move park_court.car --as oak_car"},
      .operations = {"move", "move-where"},
      .print = PrintImpact};
}

}  // namespace protean::cli
