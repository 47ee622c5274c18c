#include "versioning/queries/structure/table_difference.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

std::set<std::string> TextsOfRows(const Table& table) {
  std::set<std::string> rows;
  for (size_t row = 0; row < table.rows(); ++row) {
    std::string text;
    for (size_t column = 0; column < table.columns.size(); ++column) {
      absl::StrAppend(&text, column == 0 ? "" : ", ",
                      ToSource(table.columns[column], table.cell(row, column)));
    }
    rows.insert(std::move(text));
  }
  return rows;
}

}  // namespace

std::string RowsOnlyIn(const Table& table, const Table& other) {
  constexpr size_t kMostRows = 10;
  std::set<std::string> rows = TextsOfRows(table);
  for (const std::string& row : TextsOfRows(other)) rows.erase(row);
  if (rows.empty()) return "";
  const size_t shown = std::min(rows.size(), kMostRows);
  return absl::StrCat(
      " with ", absl::StrJoin(rows.begin(), std::next(rows.begin(), shown), "; "),
      shown < rows.size() ? absl::StrCat(" and ", rows.size() - shown, " more") : "");
}

}  // namespace protean
