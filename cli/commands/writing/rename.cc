#include "cli/command.h"

namespace protean::cli {

Command RenameCommand() {
  return {.name = "rename",
          .topic = Topic::kChange,
          .description =
              "Every bill, order and unit shows the new name, at every date. The former name still "
              "finds the object, in commands and in imported files, and is never given to another. "
              "With --known, an earlier commit shows the name that it had then.",
          .examples = {"protean rename RailClip RailClamp"},
          .print = PrintImpact};
}

}  // namespace protean::cli
