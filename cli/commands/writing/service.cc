#include "cli/command.h"

namespace protean::cli {

Command ServiceCommand() {
  return {
      .name = "service",
      .topic = Topic::kAfterSales,
      .description =
          "What comes out keeps its history and can go into another unit. A new part is read as "
          "its type is on the day it is fitted. Services may be entered in any order: a path "
          "means whatever was in that position on the day.",
      .examples = {"protean service L-2203 --replace drive=Drive7 --serial drive=D-2001",
                   "protean service L-2404 --install drive=D-1630",
                   "protean service L-1701 --swap Bolt=RailClip --dry-run",
                   "protean service L-1701 --event inspection -m \"No wear\""},
      .print = PrintImpact};
}

}  // namespace protean::cli
