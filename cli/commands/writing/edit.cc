#include "cli/command.h"

namespace protean::cli {

Command EditCommand() {
  return {.name = "edit",
          .topic = Topic::kChange,
          .description =
              "A back-dated edit is carried forward into later versions, up to the next statement "
              "about the same element. An edit at the very start of a version corrects it.",
          .examples = {"protean edit station_tower drive=Drive15 car.door.width=900",
                       "protean edit Drive7 price=6200 --at 2030-01-01 --dry-run",
                       "protean edit Brake --add 'uses 6 Bolt { item = \"20\" }' --revision C",
                       "protean edit mill_lane --unset site --label anonymous"},
          .print = PrintImpact};
}

}  // namespace protean::cli
