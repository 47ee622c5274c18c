#include "formats/tables/cells/grid.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "formats/input_file.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr size_t kMaxIndent = 63;
constexpr absl::string_view kWideSpaces[] = {"\u00A0", "\u2007", "\u2009", "\u200B",
                                             "\u200E", "\u202F", "\u3000", "\uFEFF"};

bool IsVisibleAscii(char c) { return c > ' ' && c < '\x7F'; }

}  // namespace

absl::string_view Trimmed(absl::string_view text) {
  while (!text.empty() && !(IsVisibleAscii(text.front()) && IsVisibleAscii(text.back()))) {
    const size_t before = text.size();
    text = absl::StripAsciiWhitespace(text);
    for (absl::string_view space : kWideSpaces) {
      text = absl::StripSuffix(absl::StripPrefix(text, space), space);
    }
    if (text.size() == before) break;
  }
  return text;
}

std::string ColumnLetters(size_t column) {
  const std::string before = column < 26 ? "" : ColumnLetters(column / 26 - 1);
  return before + static_cast<char>('A' + column % 26);
}

void Grid::Reserve(size_t bytes, size_t rows, size_t cells) {
  text_.reserve(bytes);
  rows_.reserve(std::min(rows, kMaxCells));
  ends_.reserve(std::min(cells, kMaxCells) + 1);
  marks_.reserve(std::min(cells, kMaxCells));
}

void Grid::Add(const Cell& cell) {
  if (!excess_.empty()) return;
  const absl::string_view text = Trimmed(cell.text);
  const size_t column = marks_.size() - FirstOf(rows_.size());
  if (text.size() > kMaxCellBytes) {
    excess_ = absl::StrCat("the cell in column ", ColumnLetters(column),
                           " is longer than the limit of ", kMaxCellBytes, " bytes");
  } else if (column == kMaxColumns) {
    excess_ = absl::StrCat("the row is wider than the limit of ", kMaxColumns, " columns");
  } else if (marks_.size() + blank_rows_ >= kMaxCells || text_.size() > kMaxFileBytes) {
    excess_ = absl::StrCat("the table is larger than the limit of ", kMaxCells, " cells or ",
                           kMaxFileBytes >> 20, " MiB of text");
  } else {
    const size_t indent = text.empty() ? 0 : cell.indent + (text.data() - cell.text.data());
    text_.insert(text_.end(), text.begin(), text.end());
    ends_.push_back(text_.size());
    marks_.push_back(std::min(indent, kMaxIndent) << 2 | static_cast<uint8_t>(cell.kind));
  }
}

absl::Status Grid::EndRow(uint32_t number) {
  if (!excess_.empty()) return BadInput(file, ":", number, ": ", excess_);
  const size_t first = FirstOf(rows_.size());
  if (ends_[first] != ends_.back()) {
    rows_.push_back({static_cast<uint32_t>(marks_.size()), number});
  } else {
    marks_.resize(first);
    ends_.resize(first + 1);
    ++blank_rows_;
  }
  return absl::OkStatus();
}

absl::Status Grid::Repeat(const Repeats& repeats) {
  if (repeats.empty()) return absl::OkStatus();
  std::vector<size_t> widths(rows());
  for (const auto& [cell, source] : repeats) {
    widths[cell.first] = std::max<size_t>(widths[cell.first], cell.second + 1);
  }
  Grid filled;
  filled.file = file;
  for (size_t row = 0; row < rows(); ++row) {
    for (size_t column = 0; column < std::max(width(row), widths[row]); ++column) {
      const auto repeat = repeats.find(std::pair<uint32_t, uint32_t>(row, column));
      filled.Add(at(repeat == repeats.end() ? row : repeat->second, column));
    }
    PROTEAN_RETURN_IF_ERROR(filled.EndRow(number(row)));
  }
  text_ = std::move(filled.text_);
  ends_ = std::move(filled.ends_);
  marks_ = std::move(filled.marks_);
  rows_ = std::move(filled.rows_);
  repeats_.insert(repeats.begin(), repeats.end());
  return absl::OkStatus();
}

size_t Grid::filled(size_t row) const {
  size_t count = 0;
  for (size_t i = FirstOf(row); i < rows_[row].end; ++i) count += ends_[i] != ends_[i + 1] ? 1 : 0;
  return count;
}

}  // namespace protean::formats
