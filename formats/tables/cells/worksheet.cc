// Workbook::Read: the cells of one sheet.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "formats/tables/cells/workbook.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr size_t kMaxMergedCells = 10'000'000;
constexpr uint32_t kMaxOutlineLevel = 255;

// From `AB12`; kMaxColumns or more if it is out of range.
size_t ColumnOf(absl::string_view reference) {
  size_t count = 0;
  for (char c : reference.substr(0, 4)) {
    if (!absl::ascii_isalpha(c)) break;
    count = count * 26 + (absl::ascii_toupper(c) - 'A' + 1);
  }
  return count - 1;
}

uint32_t CountOr(absl::string_view text, uint32_t otherwise) {
  uint32_t count = 0;
  return !text.empty() && absl::SimpleAtoi(text, &count) ? count : otherwise;
}

// A merged cell, whose text is in its first column.
struct Merge {
  size_t column;
  uint32_t first_row;  // As the user counts them.
  uint32_t last_row;
};

// From `B2:C4`.
Merge MergeOf(absl::string_view range) {
  const std::pair<absl::string_view, absl::string_view> ends = absl::StrSplit(range, ':');
  const auto row_of = [](absl::string_view cell) {
    return CountOr(cell.substr(cell.find_last_not_of("0123456789") + 1), 0);
  };
  return {ColumnOf(ends.first), row_of(ends.first), row_of(ends.second)};
}

absl::Status RepeatMerged(const std::vector<Merge>& merges, Grid& grid) {
  absl::flat_hash_map<uint32_t, uint32_t> rows;
  for (size_t row = 0; row < grid.rows() && !merges.empty(); ++row) rows[grid.number(row)] = row;
  Grid::Repeats repeats;
  for (const Merge& merge : merges) {
    const auto top = rows.find(merge.first_row);
    if (top == rows.end() || grid.at(top->second, merge.column).text.empty()) continue;
    for (size_t row = top->second + 1; row < grid.rows() && grid.number(row) <= merge.last_row;
         ++row) {
      // Merged cells cannot overlap, which bounds the work.
      if (!repeats.try_emplace(std::pair<uint32_t, uint32_t>(row, merge.column), top->second)
               .second)
        break;
    }
    if (repeats.size() > kMaxMergedCells) {
      return BadInput(grid.file, " has more than the limit of ", kMaxMergedCells, " merged cells");
    }
  }
  return grid.Repeat(repeats);
}

}  // namespace

class Workbook::SheetListener final : public XmlListener {
 public:
  SheetListener(const Workbook& workbook, Grid& grid) : workbook_(workbook), grid_(grid) {}

  const std::vector<uint32_t>& hidden_rows() const { return hidden_rows_; }
  const std::vector<Merge>& merges() const { return merges_; }

  absl::Status Open(const XmlTag& tag) override {
    if (tag.name == "c") {
      column_ = tag["r"].empty() ? next_column_ : ColumnOf(tag["r"]);
      if (column_ < next_column_ || column_ >= kMaxColumns) return Damaged("is out of place");
      next_column_ = column_ + 1;
      type_.assign(tag["t"].data(), tag["t"].size());
      style_ = CountOr(tag["s"], 0);
      has_formula_ = has_value_ = false;
    } else if (tag.name == "row") {
      row_ = CountOr(tag["r"], row_ + 1);
      hidden_ = tag.IsTrue("hidden");
      outline_level_ = std::min(CountOr(tag["outlineLevel"], 0), kMaxOutlineLevel);
      next_column_ = width_ = 0;
    } else if (tag.name == "mergeCell") {
      if (merges_.size() <= kMaxMergedCells) merges_.push_back(MergeOf(tag["ref"]));
    } else if (tag.name == "outlinePr") {
      grid_.summary_below = tag["summaryBelow"].empty() || tag.IsTrue("summaryBelow");
    } else {
      has_formula_ |= tag.name == "f";
      text_.Open(tag);
    }
    return absl::OkStatus();
  }

  absl::Status Close(absl::string_view name, absl::string_view text) override {
    if (name == "c") return EndCell(text_.Take());
    if (name == "row") return EndRow();
    has_value_ |= name == "v";
    text_.Close(name == "v" ? "t" : name, text);
    return absl::OkStatus();
  }

 private:
  absl::Status EndRow() {
    if (hidden_ && width_ > 0) hidden_rows_.push_back(row_);
    PROTEAN_RETURN_IF_ERROR(grid_.EndRow(row_));
    if (outline_level_ > 0 || !grid_.outline.empty()) grid_.outline.resize(grid_.rows());
    if (outline_level_ > 0 && width_ > 0 && grid_.rows() > 0) grid_.outline.back() = outline_level_;
    return absl::OkStatus();
  }

  absl::Status EndCell(const std::string& value) {
    const bool computed =
        value.empty() ? has_value_ && type_ == "str" : value != "0" || !workbook_.has_placeholders_;
    if (has_formula_ && !computed) {
      Add(kUncalculated, Cell::Kind::kError);
    } else if (value.empty()) {
      return absl::OkStatus();
    } else if (type_ == "s") {
      const uint32_t index = CountOr(value, workbook_.strings_.size());
      if (index >= workbook_.strings_.size()) return Damaged("refers to a text that is missing");
      Add(workbook_.strings_[index], Cell::Kind::kText);
    } else if (type_ == "b") {
      Add(value == "1" || value == "true" ? "TRUE" : "FALSE", Cell::Kind::kText);
    } else if (type_.empty() || type_ == "n") {
      double number = 0;
      if (!absl::SimpleAtod(value, &number) || !std::isfinite(number)) {
        return Damaged("should hold a number");
      }
      AddNumber(number);
    } else {
      Add(value, type_ == "e"   ? Cell::Kind::kError
                 : type_ == "d" ? Cell::Kind::kDate
                                : Cell::Kind::kText);
    }
    return absl::OkStatus();
  }

  const Style& style() const {
    return style_ < workbook_.styles_.size() ? workbook_.styles_[style_] : plain_;
  }

  void AddNumber(double number) {
    const std::optional<Instant> date =
        style().format.is_date() ? FromSerialDate(number, workbook_.from_1904_) : std::nullopt;
    if (date) return Add(ToText(*date), Cell::Kind::kDate);
    Add(style().format.Show(number), Cell::Kind::kNumber);
  }

  void Add(absl::string_view text, Cell::Kind kind) {
    if (Trimmed(text).empty()) return;
    for (; width_ < column_; ++width_) grid_.Add({});
    grid_.Add({text, kind, style().indent});
    ++width_;
  }

  absl::Status Damaged(absl::string_view what) const {
    return BadInput(grid_.file, ":", row_, ": the workbook is damaged: a cell ", what);
  }

  const Workbook& workbook_;
  Grid& grid_;
  const Style plain_;
  std::vector<uint32_t> hidden_rows_;
  std::vector<Merge> merges_;

  // The open row.
  uint32_t row_ = 0;
  bool hidden_ = false;
  size_t outline_level_ = 0;
  size_t next_column_ = 0;
  size_t width_ = 0;

  // The open cell.
  size_t column_ = 0;
  std::string type_;
  uint32_t style_ = 0;
  bool has_formula_ = false;
  bool has_value_ = false;
  RichText text_;
};

absl::StatusOr<Grid> Workbook::Read(const Tab& tab, ImportReport& report) {
  Grid grid;
  grid.file = file_;
  grid.sheet = tabs_.size() > 1 ? tab.name : "";
  grid.counts_days_from_1904 = from_1904_;
  SheetListener listener(*this, grid);
  PROTEAN_RETURN_IF_ERROR(package_.Read(tab.part, listener));
  PROTEAN_RETURN_IF_ERROR(RepeatMerged(listener.merges(), grid));
  if (!listener.hidden_rows().empty()) {
    report.Warn(absl::StrCat("hidden rows count too: ", NameRows(listener.hidden_rows())));
  }
  return grid;
}

}  // namespace protean::formats
