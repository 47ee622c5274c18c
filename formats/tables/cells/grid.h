#ifndef PROTEAN_FORMATS_TABLES_CELLS_GRID_H_
#define PROTEAN_FORMATS_TABLES_CELLS_GRID_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace protean::formats {

inline constexpr size_t kMaxCellBytes = size_t{1} << 20;
inline constexpr size_t kMaxColumns = 16'384;
inline constexpr size_t kMaxCells = 100'000'000;

// The text of a cell of kind kError whose formula was never calculated.
inline constexpr absl::string_view kUncalculated = "a formula without a saved value";

struct Cell {
  // Only workbooks and JSON say that a cell is anything but text.
  enum class Kind : uint8_t {
    kText,
    kNumber,  // With a decimal point and no thousands separators; perhaps with a unit.
    kDate,    // In ISO 8601.
    kError,   // Such as `#REF!`.
  };

  absl::string_view text;
  Kind kind = Kind::kText;
  size_t indent = 0;  // Spaces before the text.
};

// Without the spaces around it, of which Unicode has several kinds.
absl::string_view Trimmed(absl::string_view text);

// `A` for 0, `AA` for 26.
std::string ColumnLetters(size_t column);

// The cells of one table, whatever file they came from: trimmed, and without blank rows.
class Grid {
 public:
  // For cells, by row and column, the row above whose cell they repeat.
  using Repeats = absl::flat_hash_map<std::pair<uint32_t, uint32_t>, uint32_t>;

  // Makes room for that many bytes of text, rows and cells.
  void Reserve(size_t bytes, size_t rows, size_t cells);
  // Adds the next cell of the row.
  void Add(const Cell& cell);
  // Ends the row that the user knows as `number`. BadInput if it passed a limit.
  absl::Status EndRow(uint32_t number);
  // Fills in those cells from cells that are not empty. It copies the grid, so give all of them at
  // once.
  absl::Status Repeat(const Repeats& repeats);
  bool IsRepeated(size_t row, size_t column) const {
    return column < kMaxColumns && repeats_.contains(std::pair<uint32_t, uint32_t>(row, column));
  }
  bool has_repeats() const { return !repeats_.empty(); }

  size_t rows() const { return rows_.size(); }
  size_t blank_rows() const { return blank_rows_; }
  uint32_t number(size_t row) const { return rows_[row].number; }
  size_t width(size_t row) const { return rows_[row].end - FirstOf(row); }
  // How many of a row's cells are not empty.
  size_t filled(size_t row) const;
  // Empty past the end of the row.
  Cell at(size_t row, size_t column) const {
    if (column >= width(row)) return {};
    const size_t index = FirstOf(row) + column;
    return {{text_.data() + ends_[index], ends_[index + 1] - ends_[index]},
            static_cast<Cell::Kind>(marks_[index] & 3),
            static_cast<size_t>(marks_[index] >> 2)};
  }

  std::string file;
  std::string sheet;   // Only if the workbook has several.
  char separator = 0;  // Only in a text file.
  bool counts_days_from_1904 = false;
  // For each row, how deep a workbook has grouped it. Empty if it has grouped none.
  std::vector<uint8_t> outline;
  bool summary_below = true;  // Whether the row that a group belongs to follows it.

 private:
  struct Row {
    uint32_t end;  // In `marks_`.
    uint32_t number;
  };

  size_t FirstOf(size_t row) const { return row == 0 ? 0 : rows_[row - 1].end; }

  std::vector<char> text_;
  std::vector<uint32_t> ends_ = {0};  // Cell i is text_[ends_[i], ends_[i + 1]).
  std::vector<uint8_t> marks_;        // Each cell's kind, and above that its indent.
  std::vector<Row> rows_;
  Repeats repeats_;
  size_t blank_rows_ = 0;
  std::string excess_;  // The limit that the open row has passed.
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_CELLS_GRID_H_
