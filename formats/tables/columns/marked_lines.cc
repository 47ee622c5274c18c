#include "formats/tables/columns/marked_lines.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "formats/tables/columns/evidence.h"
#include "formats/tables/columns/links.h"
#include "formats/tables/headers/fields.h"
#include "formats/tables/values/units.h"

namespace protean::formats {
namespace {

struct MarkedHeader {
  size_t column;
  absl::string_view mark;   // Empty for a field of the assembly.
  HeaderMeanings meanings;  // Of the rest.
};

using Headers = std::vector<MarkedHeader>;

MarkedHeader Split(const Sheet& sheet, size_t column) {
  const absl::string_view header = sheet.headers()[column];
  if (const size_t slash = header.find('/'); slash != absl::string_view::npos) {
    return {column, header.substr(0, slash), HeaderMeanings(header.substr(slash + 1))};
  }
  const SplitHeader split(header);
  return {column, IsKnownUnit(split.bracketed) ? "" : split.bracketed, HeaderMeanings(split.name)};
}

// The column with that mark whose name is the surest spelling of `field`.
size_t Surest(const Headers& headers, absl::string_view mark, const Field& field) {
  std::optional<std::pair<size_t, size_t>> best;
  for (const MarkedHeader& header : headers) {
    const std::optional<size_t> rank = field.Rank(header.meanings);
    if (header.mark != mark || !rank) continue;
    if (!best || *rank < best->first) best = {*rank, header.column};
  }
  return best ? best->second : kNoColumn;
}

}  // namespace

void AssignMarkedLineColumns(const Sheet& sheet, Columns& columns) {
  const PartFields& f = Fields();
  // A bare `ID` is that of the record here, so it names nothing.
  const Field product{"", {Meaning::kProductLike}};
  const auto may_be_marked = [](const std::string& header) {
    return header.find_first_of("/([") != std::string::npos;
  };
  if (std::none_of(sheet.headers().begin(), sheet.headers().end(), may_be_marked)) return;
  Headers headers;
  const std::vector<size_t> unused = columns.Unused();
  for (size_t column = 0; column < sheet.headers().size(); ++column) {
    if (std::binary_search(unused.begin(), unused.end(), column) || column == columns[f.part] ||
        column == columns[f.quantity]) {
      headers.push_back(Split(sheet, column));
    }
  }
  const auto counts_lines = [&](const MarkedHeader& header) {
    return !header.mark.empty() && header.meanings.Has(Meaning::kQuantity) &&
           !HeaderMeanings(header.mark).Has(Meaning::kOtherList);
  };
  const auto counting = std::find_if(headers.begin(), headers.end(), counts_lines);
  if (counting == headers.end()) return;
  const absl::string_view mark = counting->mark;
  const size_t part = columns.IsSettled(f.part) ? columns[f.part] : Surest(headers, mark, product);
  const size_t parent =
      columns.IsSettled(f.parent) ? columns[f.parent] : Surest(headers, "", product);
  if (part == kNoColumn || Split(sheet, part).mark != mark || parent == kNoColumn ||
      NumbersRows(sheet, parent) || !GroupsRows(sheet, parent, part)) {
    return;
  }
  columns.Assign(f.parent, parent);
  columns.Assign(f.part, part);
  std::erase_if(headers, [&](const MarkedHeader& header) {
    return header.column == parent || header.column == part;
  });
  for (const Field* field : {&f.quantity, &f.unit, &f.name, &f.description, &f.value, &f.revision,
                             &f.position, &f.designators}) {
    columns.Assign(*field, Surest(headers, mark, *field));
  }
  columns.Assign(f.parent_revision, Surest(headers, "", f.revision));
  columns.Assign(f.parent_description,
                 Surest(headers, "", {"", {Meaning::kName, Meaning::kDescription}}));
  const size_t batch = Surest(headers, "", f.quantity);
  if (batch != kNoColumn && batch != columns[f.quantity]) columns.Assign(f.per, batch);
}

}  // namespace protean::formats
