#include "operations/answers/feed.h"

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "operations/reading/bom_text.h"

namespace protean::cli {
namespace {

std::string SubjectOf(const answers::FeedEntry& entry) {
  return absl::StrCat(entry.part, entry.attribute, entry.details.item.empty() ? "" : " at item ",
                      entry.details.item, entry.condition.empty() ? "" : " if ", entry.condition);
}

void PrintFeed(const std::vector<answers::FeedEntry>& entries, Invocation& invocation) {
  Table table({"Commit", "Object", "From", "Kind", "Of", "Old", "New"});
  for (const answers::FeedEntry& entry : entries) {
    table.Add({ToText(entry.commit), Styled(Style::kName, entry.object),
               entry.from == kBeginning ? "" : ToText(entry.from), entry.kind, SubjectOf(entry),
               operations::WithUnit(entry.old_value,
                                    entry.old_unit.empty() ? entry.unit : entry.old_unit),
               operations::WithUnit(entry.new_value, entry.unit)});
  }
  table.Print(invocation.out());
  if (table.empty()) invocation.err().Line("Nothing has changed.");
}

}  // namespace

Command FeedCommand() {
  return {
      .name = "feed",
      .description =
          "Apply the entries in order. Each holds from its date on, in place of whatever you "
          "have from that date on, so replaying them from c1 rebuilds the lines and values of "
          "every type at every date. Keep the highest commit that you were given, and pass it "
          "as --since the next time.",
      .examples = {"protean feed --since c1 --limit 20", "protean feed --since c12 --format json"},
      .print = PrintFeed};
}

}  // namespace protean::cli
