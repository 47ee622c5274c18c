#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "cli/commands/reading/query_text.h"
#include "operations/answers/history.h"

namespace protean::cli {
namespace {

using answers::DeepHistoryEntry;

bool ChangesNothing(const answers::HistoryEntry& entry) { return entry.from == entry.until; }

bool StartsStay(const DeepHistoryEntry& deep) {
  return !deep.path.empty() && deep.fitted == deep.entry.from && !ChangesNothing(deep.entry);
}

Piece Change(const DeepHistoryEntry& deep) {
  const answers::HistoryEntry& entry = deep.entry;
  // Its own author is shown, so it is beside the point that a later commit carried it forward.
  const bool is_own = entry.cause.cause == Cause::Kind::kCarriedForward && !entry.stated.empty();
  std::string text = WhatChanged(entry.changes, is_own ? answers::VersionCause() : entry.cause);
  if (StartsStay(deep)) {
    text = WhatChanged(entry.changes, {});
    text = absl::StrCat(deep.type, " fitted", text.empty() ? "" : "; ", text);
  }
  if (!entry.event.empty()) text = absl::StrCat(entry.event, text.empty() ? "" : ": ", text);
  if (entry.corrected) text += " (corrected)";
  for (const std::string& label : entry.labels) {
    text = absl::StrCat("[", label, "]", text.empty() ? "" : " ", text);
  }
  return text;
}

// What `say` gives for each of those who stated the entry, or else for its commit.
std::string Credit(const answers::HistoryEntry& entry, const char* separator,
                   std::string (*say)(const answers::StatedBy&)) {
  const answers::CommitRecord& own = entry.commit;
  if (entry.stated.empty()) return say({own.commit, own.recorded, own.author, own.message});
  std::vector<std::string> texts;
  for (const answers::StatedBy& by : entry.stated) {
    const std::string text = say(by);
    if (!text.empty() && std::ranges::count(texts, text) == 0) texts.push_back(text);
  }
  return absl::StrJoin(texts, separator);
}

std::string MessageOf(const answers::HistoryEntry& entry) {
  std::string message = Credit(entry, "; ", [](const answers::StatedBy& by) { return by.message; });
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
  const answers::HistoryEntry* last = nullptr;
  for (const DeepHistoryEntry& deep : history) {
    const answers::HistoryEntry& entry = deep.entry;
    std::vector<Piece> cells = {
        deep.object,
        deep.path,
        ChangesNothing(entry) ? Piece() : Piece(entry.version),
        ShortTime(entry.from),
        ShortTime(ChangesNothing(entry) ? kForever : entry.until),
        Credit(entry, ", ", [](const answers::StatedBy& by) { return ToText(by.commit); }),
        entry.superseded,
        Credit(entry, ", ", [](const answers::StatedBy& by) { return by.author; }),
        Change(deep),
        MessageOf(entry)};
    if (entry.superseded) {
      for (Piece& cell : cells) cell.style = Style::kDim;
    }
    table.Add(std::move(cells));
    if (entry.retired) last = &entry;
  }
  table.Print(invocation.out());
  if (last != nullptr) {
    invocation.out().Line("Retired from ", ShortTime(last->until), " on",
                          last->retirement ? " (" + ByWhom(*last->retirement) + ")." : ".");
  }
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
