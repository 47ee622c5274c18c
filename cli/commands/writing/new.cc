#include "cli/command.h"

namespace protean::cli {

Command NewCommand() {
  return {
      .name = "new",
      .topic = Topic::kConfigure,
      .description =
          "An order of a type reads the model as it is now, its basis, until it is migrated. "
          "An order of another order follows that one. With --type it makes a part or an assembly.",
      .examples = {"protean new order_123 --of Residential",
                   "protean new order_124 --of Office floors=6 car=Car630",
                   "protean new Stud --type --add 'description: text = \"Stud M8\"'"},
      .print = PrintImpact};
}

}  // namespace protean::cli
