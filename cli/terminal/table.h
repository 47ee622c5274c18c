#ifndef PROTEAN_CLI_TERMINAL_TABLE_H_
#define PROTEAN_CLI_TERMINAL_TABLE_H_

// Aligned tables and trees, and the wording that all commands share.

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"
#include "cli/terminal/console.h"

namespace protean::cli {

enum class Align { kLeft, kRight };

class Table {
 public:
  struct Column {
    // NOLINTNEXTLINE: a heading alone is a column.
    Column(const char* heading, Align align = Align::kLeft) : heading(heading), align(align) {}
    Column(std::string heading, Align align) : heading(std::move(heading)), align(align) {}

    std::string heading;
    Align align;
  };

  // Without columns it has no heading line, and any number of cells aligned to the left.
  explicit Table(std::vector<Column> columns = {}) : columns_(std::move(columns)) {}

  void Add(std::vector<Piece> cells) { AddNested(0, std::move(cells)); }
  // For a tree, given depth first: lines join the first cell to that of the row it is under.
  void AddNested(size_t depth, std::vector<Piece> cells);

  bool empty() const { return rows_.empty(); }
  // Leaves out columns in which every cell is empty. A table with no rows prints nothing.
  void Print(Console& console, size_t indent = 0) const;

 private:
  struct Row {
    size_t depth;
    std::vector<Piece> cells;
    bool last = true;  // Among the rows under the same one.
  };

  std::vector<size_t> Widths() const;

  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::vector<size_t> latest_;  // The latest row at each depth above the next row.
};

// As people read it: the date alone for midnight, else to the second. An open end is "".
std::string ShortTime(Instant time);
// `from 2019-01-01 until 2020-01-01` or `from 2019-01-01 on`.
std::string ShortInterval(Instant start, Instant end);
// `1 version`, `1,200 versions`. Without `plural`, it adds an s.
std::string Counted(size_t count, absl::string_view noun, absl::string_view plural = {});

// Prints `text` broken at spaces to fit the console. Lines after the first get `indent` spaces.
void PrintWrapped(Console& console, absl::string_view text, size_t indent = 0);

}  // namespace protean::cli

#endif  // PROTEAN_CLI_TERMINAL_TABLE_H_
