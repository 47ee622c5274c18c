#include <algorithm>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "cli/commands/reading/query_text.h"
#include "operations/answers/description.h"
#include "operations/reading/bom_text.h"

namespace protean::cli {
namespace {

// Longer sections are cut, unless --all is given.
constexpr size_t kMostRows = 60;
constexpr size_t kMostSymbols = 5;
constexpr size_t kLongText = 80;

using answers::Description;
using Rows = std::vector<std::vector<Piece>>;  // Component, text and origin.

std::string Ancestors(const Description& shown) {
  return absl::StrJoin(shown.ancestors, " < ",
                       [](std::string* text, const answers::Ancestor& above) {
                         absl::StrAppend(text, above.name, "@", above.version);
                       });
}

void PrintHeading(const Description& shown, Console& out) {
  const answers::ObjectRecord& object = shown.object;
  out.Line(Bold(object.name), "  ", shown.self_contained ? "self-contained " : "",
           RoleInWords(object));
  Table table;
  const auto add = [&](const char* label, const Piece& piece) {
    if (!piece.text.empty()) table.Add({Dim(label), piece});
  };
  add("description", shown.nameplate.description);
  add("revision", shown.nameplate.revision);
  add("former names", shown.former_names);
  add("successor", absl::StrCat(shown.successor, shown.successor_in.empty() ? "" : ", in ",
                                absl::StrJoin(shown.successor_in, ", ")));
  add(object.role == Role::kType ? "is a" : "of", Ancestors(shown));
  add("with", shown.mixins);
  add("lineage", shown.lineage);
  add("version", absl::StrCat(object.version, ", ", ShortInterval(object.from, object.until)));
  add("superseded", shown.superseded);
  add("labels", shown.labels);
  const answers::CommitRecord& commit = shown.commit;
  const answers::StatedBy made{commit.commit, commit.recorded, commit.author, commit.message};
  if (shown.stated.size() != 1 || ByWhom(shown.stated.front()) != ByWhom(made)) {
    for (const answers::StatedBy& by : shown.stated) add("stated", ByWhom(by));
  }
  add("commit", ByWhom(made));
  if (shown.retirement) add("retired", ByWhom(*shown.retirement));
  if (const auto& basis = shown.basis) {
    add("basis", absl::StrCat(ShortTime(basis->at), ", as known at ", ToText(basis->known)));
  }
  if (const auto& place = shown.fitted_in) {
    add("fitted in", absl::StrCat(place->unit, " at ", place->path, ", ",
                                  ShortInterval(place->from, place->until)));
  }
  for (const answers::Approval& approval : shown.approvals) {
    add("approved by", absl::StrCat(approval.party, " on ", ShortTime(approval.at), " (",
                                    approval.author, ", ", ToText(approval.commit), ")"));
  }
  add("awaiting", shown.awaited);
  table.Print(out, 2);
}

// What follows the name in each attribute's declaration, by path.
absl::flat_hash_map<std::string, std::string> DeclaredKinds(const Description& shown) {
  absl::flat_hash_map<std::string, std::string> kinds;
  for (const answers::AttributeElement& attribute : shown.attributes) {
    const std::string& path = attribute.element.path;
    std::string kind = attribute.kind;
    if (kind == "enumeration") {
      kind = "{" + FirstFew(attribute.symbols, kMostSymbols, attribute.symbols.size()) + "}";
    }
    absl::StrAppend(&kind, attribute.optional ? "?" : "");
    for (const std::string& word : {attribute.type, attribute.unit}) {
      if (!word.empty()) absl::StrAppend(&kind, " ", word);
    }
    kinds[absl::StrCat(path, path.empty() ? "" : ".", attribute.element.name)] = kind;
  }
  return kinds;
}

// A type shows how each attribute is declared; an order or a unit only what it still may be given.
void PrintValues(const Description& shown, Console& out) {
  absl::flat_hash_map<std::string, std::string> kinds = DeclaredKinds(shown);
  const bool is_type = shown.object.role == Role::kType;
  Table table({"Attribute", "Value", "Serial", "From", "As", "Declared"});
  for (const answers::Detail& detail : shown.details) {
    const bool empty = detail.value.is_null();
    table.Add({detail.path,
               empty ? Dim(detail.text) : operations::WithUnit(detail.text, detail.unit),
               detail.serial, detail.origin, Dim(detail.fixed ? "fixed" : detail.source),
               Dim(is_type || empty ? kinds[detail.path] : "")});
  }
  if (!table.empty()) out.Line();
  table.Print(out);
}

void AddRow(const answers::ModelElement& element, Rows& rows) {
  rows.push_back({element.path, element.source, Dim(element.origin)});
}

void AddRow(const auto& record, Rows& rows) { AddRow(record.element, rows); }

void AddRow(const answers::LineElement& line, Rows& rows) {
  AddRow(line.element, rows);
  const std::string& description = line.nameplate.description;
  if (!description.empty()) absl::StrAppend(&rows.back()[1].text, "  # ", description);
}

// Options written in one object share a row.
void AddRow(const answers::OptionElement& option, Rows& rows) {
  constexpr size_t kRowBytes = 60;
  const answers::ModelElement& element = option.element;
  if (!rows.empty() && rows.back()[0].text == element.path &&
      rows.back()[2].text == element.origin && rows.back()[1].text.size() < kRowBytes) {
    absl::StrAppend(&rows.back()[1].text, ", ", element.name);
  } else {
    rows.push_back({element.path, "options " + element.name, Dim(element.origin)});
  }
}

Rows RowsOf(const auto&... lists) {
  Rows rows;
  const auto add = [&rows](const auto& list) {
    for (const auto& record : list) AddRow(record, rows);
  };
  (add(lists), ...);
  return rows;
}

void PrintSection(const char* title, const Rows& rows, Invocation& invocation) {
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

void PrintDescription(const Description& shown, Invocation& invocation) {
  PrintHeading(shown, invocation.out());
  PrintValues(shown, invocation.out());
  PrintSection("Made of", RowsOf(shown.parts, shown.lines, shown.swaps), invocation);
  PrintSection("Options", RowsOf(shown.options, shown.groups, shown.classifications), invocation);
  PrintSection("Rules", RowsOf(shown.rules, shown.relationships, shown.tables, shown.waivers),
               invocation);
  PrintSection("Formulas", RowsOf(shown.definitions, shown.procedures), invocation);
}

void PrintSource(const answers::Source& source, Invocation& invocation) {
  invocation.out().Lines(source.source);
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
          .print = {PrintDescription, PrintSource}};
}

}  // namespace protean::cli
