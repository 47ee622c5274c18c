#include <algorithm>
#include <initializer_list>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

#include "cli/command.h"
#include "cli/commands/reading/query_text.h"

namespace protean::cli {
namespace {

// Longer sections are cut, unless --all is given.
constexpr size_t kMostRows = 60;
constexpr size_t kMostSymbols = 5;
constexpr size_t kLongText = 80;

std::string Ancestors(const Json& body) {
  return absl::StrJoin(body["ancestors"].items(), " < ", [](std::string* text, const Json& above) {
    absl::StrAppend(text, above["name"].text(), "@", above["version"].text());
  });
}

void PrintHeading(const Json& body, Console& out) {
  std::string role = body["role"].text();
  if (body["abstract"].truth()) role = body["mixin"].truth() ? "mixin" : "abstract type";
  out.Line(Bold(body["name"]), "  ", body["self_contained"].truth() ? "self-contained " : "", role);
  Table table;
  const auto add = [&](const char* label, const std::string& text) {
    if (!text.empty()) table.Add({Dim(label), text});
  };
  add(body["role"].text() == "type" ? "is a" : "of", Ancestors(body));
  add("with", Piece(body["mixins"]).text);
  add("lineage", Piece(body["lineage"]).text);
  add("version", absl::StrCat(body["version"].text(), ", ", ShortInterval(body)));
  add("superseded", body["superseded"].text());
  add("labels", Piece(body["labels"]).text);
  const std::string message = body["message"].text();
  add("commit", absl::StrCat(body["commit"].text(), " by ", body["author"].text(),
                             message.empty() ? "" : ": ", message));
  if (const Json& basis = body["basis"]; !basis.is_null()) {
    add("basis", absl::StrCat(ShortTime(basis["at"]), ", as known at ", basis["known"].text()));
  }
  if (const Json& place = body["fitted_in"]; !place.is_null()) {
    add("fitted in", absl::StrCat(place["unit"].text(), " at ", place["path"].text(), ", ",
                                  ShortInterval(place)));
  }
  for (const Json& approval : body["approvals"].items()) {
    add("approved by", absl::StrCat(approval["party"].text(), " on ", ShortTime(approval["at"]),
                                    " (", approval["commit"].text(), ")"));
  }
  add("awaiting", Piece(body["awaited"]).text);
  table.Print(out, 2);
}

// What follows the name in each attribute's declaration, by path.
absl::flat_hash_map<std::string, std::string> DeclaredKinds(const Json& body) {
  absl::flat_hash_map<std::string, std::string> kinds;
  for (const Json& attribute : body["attributes"].items()) {
    const std::string path = attribute["path"].text();
    const Json& symbols = attribute["symbols"];
    std::string kind = attribute["kind"].text();
    if (kind == "enumeration")
      kind = "{" + FirstFew(symbols, kMostSymbols, symbols.items().size()) + "}";
    absl::StrAppend(&kind, attribute["optional"].truth() ? "?" : "");
    for (const char* key : {"type", "unit"}) {
      if (!attribute[key].is_null()) absl::StrAppend(&kind, " ", attribute[key].text());
    }
    kinds[absl::StrCat(path, path.empty() ? "" : ".", attribute["name"].text())] = kind;
  }
  return kinds;
}

// A type shows how each attribute is declared; an order or a unit only what it still may be given.
void PrintValues(const Json& body, Console& out) {
  absl::flat_hash_map<std::string, std::string> kinds = DeclaredKinds(body);
  const bool is_type = body["role"].text() == "type";
  Table table({"Attribute", "Value", "Serial", "From", "As", "Declared"});
  for (const Json& value : body["details"].items()) {
    const bool empty = value["value"].is_null();
    table.Add({value["path"], empty ? Dim(value["text"]) : WithUnit(value["text"], value["unit"]),
               value["serial"], value["origin"],
               Dim(value["fixed"].truth() ? Json("fixed") : value["source"]),
               Dim(is_type || empty ? kinds[value["path"].text()] : "")});
  }
  if (!table.empty()) out.Line();
  table.Print(out);
}

// Options written in one object share a row.
std::vector<std::vector<Piece>> OptionRows(const Json& options) {
  constexpr size_t kRowBytes = 60;
  std::vector<std::vector<Piece>> rows;
  const Json* previous = nullptr;
  for (const Json& option : options.items()) {
    if (previous != nullptr && (*previous)["origin"] == option["origin"] &&
        (*previous)["path"] == option["path"] && rows.back()[1].text.size() < kRowBytes) {
      absl::StrAppend(&rows.back()[1].text, ", ", option["name"].text());
    } else {
      rows.push_back({option["path"], "options " + option["name"].text(), Dim(option["origin"])});
    }
    previous = &option;
  }
  return rows;
}

void PrintSection(const Json& body, const char* title, std::initializer_list<const char*> keys,
                  Invocation& invocation) {
  std::vector<std::vector<Piece>> rows;
  for (const absl::string_view key : keys) {
    if (key == "options") {
      rows = OptionRows(body[key]);
      continue;
    }
    for (const Json& element : body[key].items()) {
      rows.push_back({element["path"], element["source"], Dim(element["origin"])});
    }
  }
  if (rows.empty()) return;
  const size_t shown =
      invocation.request().Has("all") ? rows.size() : std::min(rows.size(), kMostRows);
  // After long texts, the other columns could not be aligned.
  const bool text_last = std::any_of(rows.begin(), rows.begin() + shown, [](const auto& row) {
    return row[1].text.size() > kLongText;
  });
  Table table({text_last ? "From" : title, "In", text_last ? title : "From"});
  for (size_t i = 0; i < shown; ++i) {
    table.Add({rows[i][text_last ? 2 : 1], rows[i][0], rows[i][text_last ? 1 : 2]});
  }
  invocation.out().Line();
  table.Print(invocation.out());
  if (shown < rows.size()) {
    invocation.out().Line(Dim(Counted(rows.size() - shown, "more row") + "; --all shows them"));
  }
}

void PrintShow(const Json& body, Invocation& invocation) {
  if (!body["source"].is_null()) return invocation.out().Lines(body["source"].text());
  PrintHeading(body, invocation.out());
  PrintValues(body, invocation.out());
  PrintSection(body, "Made of", {"parts", "lines", "swaps"}, invocation);
  PrintSection(body, "Options", {"options", "groups", "classifications"}, invocation);
  PrintSection(body, "Rules", {"rules", "relationships", "tables", "waivers"}, invocation);
  PrintSection(body, "Formulas", {"definitions", "procedures"}, invocation);
}

}  // namespace

Command ShowCommand() {
  return {.name = "show",
          .description =
              "Shows all that the object possesses, its components' values included. The column "
              "From names the object in which each thing was written. --source gives text that "
              "`protean apply` takes back.",
          .examples = {"protean show Residential", "protean show L-1701 --at as-built",
                       "protean show Bracket@1 --source"},
          .parameters = {{"all", Kind::kFlag, "", "Do not cut long lists of rules and options"}},
          .print = PrintShow};
}

}  // namespace protean::cli
