#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "cli/commands/reading/query_text.h"

namespace protean::cli {
namespace {

bool StartsStay(const Json& entry) {
  return !entry["path"].text().empty() && entry["fitted"] == entry["from"];
}

Piece Change(const Json& entry) {
  std::string text = StartsStay(entry) ? entry["type"].text() + " fitted" : WhatChanged(entry);
  for (const Json& label : entry["labels"].items()) {
    text = absl::StrCat("[", label.text(), "]", text.empty() ? "" : " ", text);
  }
  return text;
}

void PrintPositions(const Json& body, Console& out) {
  std::map<std::string, std::vector<const Json*>> stays;
  for (const Json& entry : body.items()) {
    if (StartsStay(entry)) stays[entry["path"].text()].push_back(&entry);
  }
  Table table({"Position", "Serial", "Type", "Fitted", "Removed"});
  for (const auto& [path, entries] : stays) {
    for (const Json* entry : entries) {
      table.Add({entry == entries.front() ? path : "", Styled(Style::kName, (*entry)["object"]),
                 (*entry)["type"], ShortTime((*entry)["fitted"]), ShortTime((*entry)["removed"])});
    }
  }
  if (!table.empty()) out.Line();
  table.Print(out);
}

void PrintHistory(const Json& body, Invocation& invocation) {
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
  const Json* retirement = nullptr;
  for (const Json& entry : body.items()) {
    std::vector<Piece> cells = {entry["object"],
                                entry["path"],
                                entry["version"],
                                ShortTime(entry["from"]),
                                ShortTime(entry["until"]),
                                entry["commit"],
                                entry["superseded"],
                                entry["author"],
                                Change(entry),
                                entry["message"]};
    if (!entry["superseded"].is_null()) {
      for (Piece& cell : cells) cell.style = Style::kDim;
    }
    table.Add(std::move(cells));
    if (entry["retired"].truth()) retirement = &entry["until"];
  }
  table.Print(invocation.out());
  if (retirement != nullptr) invocation.out().Line("Retired from ", ShortTime(*retirement), " on.");
  PrintPositions(body, invocation.out());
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
          .print = PrintHistory};
}

}  // namespace protean::cli
