#include "formats/structure_writers.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "formats/tables/values/lists.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

using Item = ProductStructure::Item;

// One line with all that it refers to.
struct Row {
  const Item& parent;
  const Item& part;
  const Quantity& quantity;
  const Particulars& particulars;
};

// A part that has no parts is one line without a parent, so that the file still names it.
absl::Status ForEachLine(const ProductStructure& structure,
                         absl::FunctionRef<absl::Status(const Row&)> visit) {
  const std::vector<Item>& items = structure.items;
  if (items.size() == 1) return visit({{}, items[0], {1}, {}});
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    std::vector<ProductStructure::Usage> lines = item->lines;
    std::stable_sort(lines.begin(), lines.end(), [&](const auto& a, const auto& b) {
      const std::string& of_a = structure.particulars[a.particulars].details->item;
      const std::string& of_b = structure.particulars[b.particulars].details->item;
      if (of_a == of_b) return items[a.part].name < items[b.part].name;
      return of_b.empty() || (!of_a.empty() && PrecedesNaturally(of_a, of_b));
    });
    for (const ProductStructure::Usage& line : lines) {
      PROTEAN_RETURN_IF_ERROR(visit({*item, items[line.part], structure.amounts[line.amount],
                                     structure.particulars[line.particulars]}));
    }
  }
  return absl::OkStatus();
}

// A column after the first four.
struct Detail {
  std::string header;
  std::function<std::string(const Row&)> text;
};

std::string RevisionOf(const Item& item) {
  return item.revisions.empty() ? "" : item.revisions[0].name;
}

std::string AlternatesOf(const Row& row) {
  std::vector<std::string> names;
  for (const Reference& alternate : row.particulars.details->alternates)
    names.push_back(alternate.name);
  return JoinList(names);
}

std::string SerialOf(const Row& row, std::optional<int64_t> UnitRange::*end) {
  const std::optional<UnitRange>& units = row.particulars.units;
  return units && (*units).*end ? absl::StrCat(*((*units).*end)) : "";
}

std::string NoteOf(const Row& row, const std::string& name) {
  for (const auto& [own, value] : row.particulars.details->notes) {
    if (own == name) return NoteToCell(value);
  }
  return "";
}

// Those that some line fills.
std::vector<Detail> DetailsOf(const ProductStructure& structure) {
  std::vector<Detail> details = {
      {"item", [](const Row& row) { return row.particulars.details->item; }},
      {"designators",
       [](const Row& row) { return absl::StrJoin(row.particulars.details->designators, ", "); }},
      {"alternates", AlternatesOf},
      {"description", [](const Row& row) { return row.part.description; }},
      {"revision", [](const Row& row) { return RevisionOf(row.part); }},
      {"parent_description", [](const Row& row) { return row.parent.description; }},
      {"parent_revision", [](const Row& row) { return RevisionOf(row.parent); }},
      {"from_serial", [](const Row& row) { return SerialOf(row, &UnitRange::first); }},
      {"to_serial", [](const Row& row) { return SerialOf(row, &UnitRange::last); }},
      {"end_item",
       [](const Row& row) { return row.particulars.units ? row.particulars.units->end_item : ""; }},
  };
  std::set<std::string> notes;
  for (const Particulars& particulars : structure.particulars) {
    for (const auto& [name, value] : particulars.details->notes) notes.insert(name);
  }
  for (const std::string& name : notes) {
    details.push_back(
        {absl::StrCat(kNotePrefix, name), [name](const Row& row) { return NoteOf(row, name); }});
  }
  std::set<std::string> filled;
  ForEachLine(structure, [&](const Row& row) {
    for (const Detail& detail : details) {
      if (!detail.text(row).empty()) filled.insert(detail.header);
    }
    return absl::OkStatus();
  }).IgnoreError();
  // Without its end, a range would end where the next starts.
  if (filled.contains("from_serial")) filled.insert("to_serial");
  std::erase_if(details, [&](const Detail& detail) { return !filled.contains(detail.header); });
  return details;
}

bool IsAscii(const std::string& text) {
  return std::all_of(text.begin(), text.end(), absl::ascii_isascii);
}

bool IsAllAscii(const ProductStructure& structure, const std::vector<Detail>& details) {
  bool ascii = true;
  ForEachLine(structure, [&](const Row& row) {
    ascii &= IsAscii(row.parent.name) && IsAscii(row.part.name) && IsAscii(row.quantity.unit);
    for (const Detail& detail : details)
      ascii &= IsAscii(detail.header) && IsAscii(detail.text(row));
    return absl::OkStatus();
  }).IgnoreError();
  return ascii;
}

// Graphviz reads escapes and entities in what it shows.
std::string GraphText(absl::string_view text) {
  return absl::StrCat(
      "\"", absl::StrReplaceAll(text, {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}}), "\"");
}

// Gives `sink` the `text`, what `write` makes of each line, and the `end`, in large pieces.
absl::Status WriteText(const ProductStructure& structure, std::string text, absl::string_view end,
                       const ByteSink& sink, absl::FunctionRef<std::string(const Row&)> write) {
  constexpr size_t kPieceBytes = 1 << 16;
  PROTEAN_RETURN_IF_ERROR(ForEachLine(structure, [&](const Row& row) {
    text += write(row);
    return text.size() < kPieceBytes ? absl::OkStatus() : sink(std::exchange(text, ""));
  }));
  return sink(absl::StrCat(text, end));
}

}  // namespace

absl::Status WriteStructureTable(const ProductStructure& structure, TableFormat format,
                                 const ByteSink& sink) {
  const std::vector<Detail> details = DetailsOf(structure);
  // Without a byte-order mark, Excel takes a CSV file to be in the machine's code page.
  if (format == TableFormat::kCsv && !IsAllAscii(structure, details))
    PROTEAN_RETURN_IF_ERROR(sink("\uFEFF"));
  std::vector<std::string> header = {"parent", "part", "quantity", "unit"};
  for (const Detail& detail : details) header.push_back(detail.header);
  PROTEAN_ASSIGN_OR_RETURN(const auto writer, RowWriter::Start(format, header, sink));
  PROTEAN_RETURN_IF_ERROR(ForEachLine(structure, [&](const Row& row) {
    writer->AddText(row.parent.name);
    writer->AddText(row.part.name);
    writer->AddNumber(row.quantity.number);
    writer->AddText(row.quantity.unit);
    for (const Detail& detail : details) writer->AddText(detail.text(row));
    return writer->EndRow();
  }));
  return writer->Finish();
}

absl::Status WriteStructureJson(const ProductStructure& structure, const ByteSink& sink) {
  absl::string_view separator = "\n  ";
  const std::vector<Detail> details = DetailsOf(structure);
  const auto write = [&](const Row& row) {
    const Quantity& quantity = row.quantity;
    // JSON has no number for 1/3.
    const std::string exact = quantity.number.ToText();
    Json record = Json::Object(
        {{"parent", Json::TextOrNull(row.parent.name)},
         {"part", row.part.name},
         {"quantity", absl::StrContains(exact, '/') ? Json(exact) : Json(quantity.number)},
         {"unit", Json::TextOrNull(quantity.unit)}});
    for (const Detail& detail : details)
      record.Add(detail.header, Json::TextOrNull(detail.text(row)));
    return absl::StrCat(std::exchange(separator, ",\n  "), record.Write());
  };
  return WriteText(structure, "[", "\n]\n", sink, write);
}

absl::Status WriteStructureGraph(const ProductStructure& structure, const ByteSink& sink) {
  const auto write = [](const Row& row) {
    const std::string& parent = row.parent.name;
    const std::string& part = row.part.name;
    const Quantity& quantity = row.quantity;
    if (parent.empty()) return absl::StrCat("  ", GraphText(part), ";\n");
    const std::string label =
        absl::StrCat(quantity.number.ToText(), quantity.unit.empty() ? "" : " ", quantity.unit);
    return absl::StrCat("  ", GraphText(parent), " -> ", GraphText(part),
                        " [label=", GraphText(label), "];\n");
  };
  return WriteText(structure,
                   absl::StrCat("digraph ", GraphText(structure.items.back().name),
                                " {\n  rankdir=LR;\n  node [shape=box];\n"),
                   "}\n", sink, write);
}

}  // namespace protean::formats
