#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "cli/commands/reading/query_text.h"
#include "operations/answers/history.h"

namespace protean::cli {
namespace {

using answers::DeepHistoryEntry;

bool StartsStay(const DeepHistoryEntry& deep) {
  return !deep.path.empty() && deep.fitted == deep.entry.from;
}

Piece Change(const DeepHistoryEntry& deep) {
  const answers::HistoryEntry& entry = deep.entry;
  std::string text =
      StartsStay(deep) ? deep.type + " fitted" : WhatChanged(entry.changes, entry.cause);
  for (const std::string& label : entry.labels) {
    text = absl::StrCat("[", label, "]", text.empty() ? "" : " ", text);
  }
  return text;
}

std::string MessageOf(const answers::HistoryEntry& entry) {
  const std::string& message = entry.commit.message;
  return absl::StrCat(entry.change, entry.change.empty() || message.empty() ? "" : ": ", message);
}

void PrintPositions(const std::vector<DeepHistoryEntry>& history, Console& out) {
  std::map<std::string, std::vector<const DeepHistoryEntry*>> stays;
  for (const DeepHistoryEntry& deep : history) {
    if (StartsStay(deep)) stays[deep.path].push_back(&deep);
  }
  Table table({"Position", "Serial", "Type", "Fitted", "Removed"});
  for (const auto& [path, entries] : stays) {
    for (const DeepHistoryEntry* deep : entries) {
      table.Add({deep == entries.front() ? path : "", Styled(Style::kName, deep->object),
                 deep->type, ShortTime(deep->fitted), ShortTime(deep->removed)});
    }
  }
  if (!table.empty()) out.Line();
  table.Print(out);
}

void PrintDeepHistory(const std::vector<DeepHistoryEntry>& history, Invocation& invocation) {
  Table table({"Object",
               "Position",
               {"Version", Align::kRight},
               "From",
               "Until",
               "Commit",
               "Superseded",
               "Author",
               "Change",
               "Message"});
  std::optional<Instant> retirement;
  for (const DeepHistoryEntry& deep : history) {
    const answers::HistoryEntry& entry = deep.entry;
    std::vector<Piece> cells = {deep.object,
                                deep.path,
                                entry.version,
                                ShortTime(entry.from),
                                ShortTime(entry.until),
                                entry.commit.commit,
                                entry.superseded,
                                entry.commit.author,
                                Change(deep),
                                MessageOf(entry)};
    if (entry.superseded) {
      for (Piece& cell : cells) cell.style = Style::kDim;
    }
    table.Add(std::move(cells));
    if (entry.retired) retirement = entry.until;
  }
  table.Print(invocation.out());
  if (retirement) invocation.out().Line("Retired from ", ShortTime(*retirement), " on.");
  PrintPositions(history, invocation.out());
}

// The same table, whose columns for components stay empty and so are left out.
void PrintHistory(const std::vector<answers::HistoryEntry>& history, Invocation& invocation) {
  const auto deepen = [](const auto& entry) { return DeepHistoryEntry{.entry = entry}; };
  PrintDeepHistory(answers::ListOf(history, deepen), invocation);
}

}  // namespace

Command HistoryCommand() {
  return {.name = "history",
          .description =
              "Lists the versions in effective order, up to --at if it is given. A version that "
              "a strong invariant made names the change that caused it. --deep also says which "
              "serial was in each position of a unit, and when.",
          .examples = {"protean history Brake", "protean history Brake --all --known c12",
                       "protean history L-1701 --deep"},
          .print = {PrintHistory, PrintDeepHistory}};
}

}  // namespace protean::cli
