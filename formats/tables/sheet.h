#ifndef PROTEAN_FORMATS_TABLES_SHEET_H_
#define PROTEAN_FORMATS_TABLES_SHEET_H_

// The one table reader: a file's cells with their header found and all that is not data set aside.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "formats/import_report.h"
#include "formats/input_file.h"
#include "formats/tables/cells/grid.h"
#include "formats/tables/headers/fields.h"
#include "formats/tables/table_options.h"

namespace protean::formats {

// A column that the table does not have. All its cells are empty.
inline constexpr size_t kNoColumn = std::numeric_limits<size_t>::max();

// How many values a doubt offers at most.
inline constexpr size_t kMostChoices = 6;

// A column with each different cell once, so that each is read once.
struct DistinctCells {
  size_t column = kNoColumn;
  std::vector<Cell> cells;           // In order of first use.
  std::vector<uint32_t> first_rows;  // For each of `cells`.
  std::vector<uint32_t> of_row;      // For each row, a position in `cells`.
};

// Rows count from 0 and are only those with data.
class Sheet {
 public:
  // The header is the row near the top that names the most of `fields` or, if none names any,
  // the first that is full. BadInput if there is no data, or a row has more cells than the header.
  // `report` must outlive the sheet.
  static absl::StatusOr<Sheet> Open(const InputFile& file, const TableOptions& options,
                                    const FieldList& fields, ImportReport& report);

  const TableOptions& options() const { return options_; }
  ImportReport& report() const { return *report_; }
  const Grid& grid() const { return grid_; }

  // Empty for a column that has none.
  const std::vector<std::string>& headers() const { return headers_; }
  const HeaderMeanings& meanings(size_t column) const { return meanings_[column]; }
  bool Means(size_t column, Meaning meaning) const {
    return column != kNoColumn && meanings_[column].Has(meaning);
  }
  // By its header, letter or number, as the user names it; kNoColumn for no name.
  absl::StatusOr<size_t> FindColumn(const std::string& header) const;
  size_t rows() const { return rows_.size(); }
  // As the user counts it.
  uint32_t number(size_t row) const { return grid_.number(rows_[row]); }
  size_t in_grid(size_t row) const { return rows_[row]; }
  size_t width(size_t row) const { return grid_.width(rows_[row]); }
  size_t filled(size_t row) const { return grid_.filled(rows_[row]); }
  Cell at(size_t row, size_t column) const { return grid_.at(rows_[row], column); }
  absl::string_view text(size_t row, size_t column) const { return at(row, column).text; }
  bool IsEmpty(size_t column) const;
  DistinctCells Distinct(size_t column) const;

  // In a table of blocks, a column of products that only the first row of each block fills; else
  // kNoColumn.
  size_t FindBlockHeads() const;
  // Whether `column` is filled only in rows that fill `heads`, which is a column.
  bool IsOnlyInHeads(size_t column, size_t heads) const;

  // Leaves out the rows that `skip` picks, in order, reporting them and `why`. Later rows move up.
  void SkipRows(absl::string_view why, absl::FunctionRef<bool(size_t row)> skip);
  // The same, but what the head of a block says of the block passes to the next row that stays.
  // Cells that were read before are then no longer valid.
  void SkipLines(absl::string_view why, absl::FunctionRef<bool(size_t row)> skip);

  // `"Qty"`, or `C` if it has no header.
  std::string Name(size_t column) const;
  // BadInput that names the file, the row and the column, and shows the row.
  absl::Status Fault(size_t row, size_t column, absl::string_view message,
                     absl::string_view hint = {}) const;
  // The same for the header.
  absl::Status HeaderFault(size_t column, absl::string_view message,
                           absl::string_view hint = {}) const;
  // The same where the user can settle it. The report gets the choices too.
  absl::Status Doubt(size_t row, size_t column, std::string question,
                     std::vector<ImportChoice> choices) const;
  absl::Status HeaderDoubt(size_t column, std::string question,
                           std::vector<ImportChoice> choices) const;

 private:
  Sheet() = default;

  void TakeHeader();
  void SkipRemarks();
  absl::Status CheckWidths();
  void NoteSwallowedRows();
  std::vector<uint32_t> Sift(absl::string_view why, absl::FunctionRef<bool(size_t row)> skip);
  void PassOnHeads(const std::vector<uint32_t>& kept);
  std::string PlaceInGrid(size_t row, size_t column) const;
  absl::Status FaultInGrid(size_t row, size_t column, absl::string_view message,
                           absl::string_view hint) const;

  TableOptions options_;
  ImportReport* report_ = nullptr;
  Grid grid_;
  size_t header_row_ = 0;  // In `grid_`, as are `rows_`.
  std::vector<std::string> headers_;
  std::vector<HeaderMeanings> meanings_;
  std::vector<uint32_t> rows_;
};

// The arguments `--column FIELD=C` and, for kNoColumn, `--column FIELD=`.
std::pair<std::string, std::string> ColumnArgument(absl::string_view field, size_t column);

// Whether a cell only says that there is nothing, as `NULL`, `n/a` and `-` do, or is empty.
bool SaysNothing(absl::string_view text);
// Whether a cell says yes or no, in any of the languages of the headers.
bool SaysYes(absl::string_view text);
bool SaysNo(absl::string_view text);
// Whether a cell holds a spreadsheet's error, such as `#REF!`.
bool IsError(const Cell& cell);
// Whether `text` is one of the space-separated `words`, which are in lower case.
bool IsAmong(absl::string_view text, absl::string_view words);

// BadInput for a cell that IsError.
absl::Status ErrorCellFault(const Sheet& sheet, size_t row, size_t column);
// The text on one line, with single spaces in the place of line ends and tabs.
std::string OnOneLine(absl::string_view text);

// The cell as the name of an object or a value, on one line. Empty if the cell is.
absl::StatusOr<std::string> ReadName(const Sheet& sheet, size_t row, size_t column);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHEET_H_
