#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "cli/commands/reading/query_text.h"
#include "operations/answers/log.h"

namespace protean::cli {
namespace {

constexpr size_t kMostObjects = 3;

std::string Action(const answers::LogEntry& entry) {
  if (entry.reverts) return absl::StrCat(entry.header.action, " ", ToText(*entry.reverts));
  return entry.header.action + (entry.change.empty() ? "" : " (" + entry.change + ")");
}

std::string Remarks(const answers::LogEntry& entry) {
  std::vector<std::string> remarks;
  if (entry.reverted_by) remarks.push_back("[reverted by " + ToText(*entry.reverted_by) + "]");
  if (!entry.header.message.empty()) remarks.push_back(entry.header.message);
  if (!entry.adopted.empty()) remarks.push_back("[adopts " + entry.adopted + "]");
  return absl::StrJoin(remarks, " ");
}

void PrintCommit(const answers::CommitDetail& detail, Invocation& invocation) {
  Console& out = invocation.out();
  const answers::CommitRecord& header = detail.entry.header;
  out.Line(Bold(header.commit), "  ", Action(detail.entry), " by ", header.author, ", recorded ",
           ShortTime(header.recorded));
  if (!header.message.empty()) out.Lines(header.message);
  if (!detail.entry.adopted.empty()) out.Line("Adopts the policy: ", detail.entry.adopted);
  if (detail.entry.reverted_by) out.Line("Reverted by ", detail.entry.reverted_by);
  Table table({"Object", "Effect", {"Version", Align::kRight}, "From", "Change"});
  for (const answers::Effect& effect : detail.effects) {
    table.Add({Styled(Style::kName, effect.object), effect.effect,
               effect.version == 0 ? Piece() : Piece(effect.version), ShortTime(effect.from),
               WhatChanged(effect.changes, effect.cause)});
  }
  if (!table.empty()) out.Line();
  table.Print(out);
}

void PrintLog(const std::vector<answers::LogEntry>& entries, Invocation& invocation) {
  Table table({"Commit", "Recorded", "Author", "Action", "Objects", "Message"});
  for (const answers::LogEntry& entry : entries) {
    const answers::CommitRecord& header = entry.header;
    table.Add({Styled(Style::kName, header.commit), ShortTime(header.recorded), header.author,
               Action(entry), FirstFew(entry.objects, kMostObjects, entry.object_count),
               Remarks(entry)});
  }
  table.Print(invocation.out());
  if (table.empty()) invocation.err().Line("No commits found.");
}

}  // namespace

Command LogCommand() {
  return {.name = "log",
          .description =
              "The log follows record time: --since and --until ask when a commit was made, not "
              "when its changes take effect. For an object whose name looks like a commit, use "
              "--object.",
          .examples = {"protean log --limit 10", "protean log Brake --since 2016-01-01",
                       "protean log c12"},
          .print = {PrintLog, PrintCommit}};
}

}  // namespace protean::cli
