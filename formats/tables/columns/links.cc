#include "formats/tables/columns/links.h"

#include <algorithm>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "formats/tables/columns/evidence.h"
#include "formats/tables/headers/fields.h"

namespace protean::formats {
namespace {

using Texts = absl::flat_hash_set<absl::string_view>;

Texts TextsOf(const Sheet& sheet, size_t column) {
  Texts texts;
  for (const Cell& cell : sheet.Distinct(column).cells) {
    if (!cell.text.empty()) texts.insert(cell.text);
  }
  return texts;
}

// Small numbers and blanks meet in any two columns by chance.
Texts Telling(Texts texts) {
  absl::erase_if(texts, [](absl::string_view text) {
    return SaysNothing(text) ||
           (text.size() < 5 && std::none_of(text.begin(), text.end(), absl::ascii_isalpha));
  });
  return texts;
}

// Whether a row's `part` is one of the `parents`, and not the row's own.
bool Links(const Sheet& sheet, size_t part, size_t parent, const Texts& parents) {
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const absl::string_view text = sheet.text(row, part);
    if (text != sheet.text(row, parent) && parents.contains(text)) return true;
  }
  return false;
}

// What must hold of two columns before they are taken for parents and parts against their headers.
bool FormTree(const Sheet& sheet, size_t part, size_t parent, const Texts& parents) {
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const absl::string_view text = sheet.text(row, part);
    if (sheet.filled(row) > 1 && (text.empty() || text == sheet.text(row, parent))) return false;
  }
  return parents.size() < sheet.Distinct(part).cells.size() && Links(sheet, part, parent, parents);
}

// In `Material, Component` or `Artikel, Komponente`, the first is the parent.
bool FindPairOfHeaders(const Sheet& sheet, Columns& columns, const std::vector<size_t>& parts) {
  const auto part = std::find_if(parts.begin(), parts.end(), [&](size_t column) {
    return sheet.Means(column, Meaning::kMentionsChild);
  });
  if (part == parts.end()) return false;
  for (size_t column : Believed(sheet, columns, {Meaning::kWhole})) {
    if (column > *part || !GroupsRows(sheet, column, *part)) continue;
    columns.Assign(Fields().parent, column);
    columns.Assign(Fields().part, *part);
    return true;
  }
  return false;
}

}  // namespace

void FindImpliedParent(const Sheet& sheet, Columns& columns, const std::vector<size_t>& parts) {
  const PartFields& f = Fields();
  if (FindPairOfHeaders(sheet, columns, parts)) return;
  if (parts.empty() || columns.Has(f.level) || !columns.Has(f.quantity)) return;
  for (size_t column : columns.Unused()) {
    if (column >= parts[0] || sheet.text(0, column).empty()) continue;
    if (!FormTree(sheet, parts[0], column, Telling(TextsOf(sheet, column)))) continue;
    columns.Assign(f.parent, column);
    columns.Assign(f.part, parts[0]);
    sheet.report().Assume(absl::StrCat("column ", sheet.Name(column),
                                       " holds the parents, since some of them are parts too"));
    return;
  }
}

size_t FindSpelledAsParents(const Sheet& sheet, const Columns& columns, std::vector<size_t> parts) {
  const size_t parent = columns[Fields().parent];
  const std::vector<size_t> unused = columns.Unused();
  for (const Field* field : {&Fields().name, &Fields().description}) {
    if (const size_t column = columns.Likeliest(*field); column != kNoColumn)
      parts.push_back(column);
  }
  if (parent == kNoColumn || (parts.size() == 1 && parts == unused)) return kNoColumn;
  const Texts parents = TextsOf(sheet, parent);
  for (size_t column : parts) {
    if (Links(sheet, column, parent, parents)) return column;
  }
  const Texts telling = Telling(parents);
  for (size_t column : unused) {
    if (FormTree(sheet, column, parent, telling)) return column;
  }
  return kNoColumn;
}

bool GroupsRows(const Sheet& sheet, size_t column, size_t part_column) {
  const Texts named = TextsOf(sheet, column);
  if (Links(sheet, part_column, column, named)) return true;
  if (sheet.options().as.empty()) return named.size() < sheet.rows() || sheet.rows() == 1;
  size_t runs = 0;
  bool spans_parts = false;
  absl::string_view current;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const absl::string_view text = sheet.text(row, column);
    if (!text.empty() && text != current) {
      current = text;
      ++runs;
    } else if (row > 0 && !text.empty()) {
      spans_parts |= sheet.text(row, part_column) != sheet.text(row - 1, part_column);
    }
  }
  return runs == named.size() && (spans_parts || 2 * runs <= sheet.rows());
}

}  // namespace protean::formats
