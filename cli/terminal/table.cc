#include "cli/terminal/table.h"

#include <algorithm>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "cli/terminal/characters.h"
#include "formats/tree_guide.h"

namespace protean::cli {
namespace {

constexpr size_t kGap = 2;
constexpr size_t kLevelWidth = formats::TreeGuide::kLevelWidth;
// One long cell must not push all other rows off the screen; it just breaks its own row.
constexpr size_t kWidestColumn = 72;
constexpr size_t kWidestParagraph = 100;

// Prints one line cell by cell, with no spaces at its end.
class RowPrinter {
 public:
  RowPrinter(Console& console, size_t indent) : console_(console), pending_(indent) {}

  void Print(absl::string_view guide, size_t guide_width, const Piece& cell, size_t width,
             Align align) {
    const size_t padding = width - std::min(width, guide_width + WidthOf(cell.text));
    if (align == Align::kRight) pending_ += padding;
    if (!guide.empty() || !cell.text.empty()) {
      console_.Write(std::string(std::exchange(pending_, 0), ' '));
      console_.Write(guide);
      console_.Print({cell});
    }
    pending_ += kGap + (align == Align::kLeft ? padding : 0);
  }

 private:
  Console& console_;
  size_t pending_;  // Spaces owed before the next text.
};

}  // namespace

void Table::AddNested(size_t depth, std::vector<Piece> cells) {
  if (depth < latest_.size() && rows_[latest_[depth]].depth == depth) {
    rows_[latest_[depth]].last = false;
  }
  latest_.resize(depth + 1, rows_.size());
  latest_[depth] = rows_.size();
  rows_.push_back({depth, std::move(cells)});
}

std::vector<size_t> Table::Widths() const {
  std::vector<size_t> widths;
  for (const Row& row : rows_) {
    widths.resize(std::max(widths.size(), row.cells.size()));
    for (size_t i = 0; i < row.cells.size(); ++i) {
      const size_t width = std::min(WidthOf(row.cells[i].text), kWidestColumn);
      widths[i] = std::max(widths[i], width + (i == 0 ? row.depth * kLevelWidth : 0));
    }
  }
  for (size_t i = 0; i < std::min(widths.size(), columns_.size()); ++i) {
    if (widths[i] > 0) widths[i] = std::max(widths[i], WidthOf(columns_[i].heading));
  }
  return widths;
}

void Table::Print(Console& console, size_t indent) const {
  if (rows_.empty()) return;
  const std::vector<size_t> widths = Widths();
  const auto print = [&](const std::vector<Piece>& cells, size_t depth, absl::string_view lines) {
    RowPrinter printer(console, indent);
    for (size_t i = 0; i < std::min(cells.size(), widths.size()); ++i) {
      if (widths[i] == 0) continue;
      printer.Print(i == 0 ? lines : "", i == 0 ? depth * kLevelWidth : 0, cells[i], widths[i],
                    i < columns_.size() ? columns_[i].align : Align::kLeft);
    }
    console.Write("\n");
  };

  std::vector<Piece> headings;
  for (const Column& column : columns_) headings.push_back(Bold(column.heading));
  if (!headings.empty()) print(headings, 0, "");
  formats::TreeGuide guide;
  for (const Row& row : rows_) {
    if (!console.status().ok()) return;
    print(row.cells, row.depth, guide.Next(row.depth, row.last));
  }
}

std::string ShortTime(Instant time) {
  constexpr absl::string_view kMidnight = "T00:00:00Z";
  std::string text = Json(time).text();
  if (absl::EndsWith(text, kMidnight)) return text.substr(0, text.size() - kMidnight.size());
  const size_t fraction = text.find('.');
  return fraction == std::string::npos ? text : text.substr(0, fraction) + "Z";
}

std::string ShortInterval(Instant start, Instant end) {
  const std::string from = ShortTime(start);
  const std::string until = ShortTime(end);
  if (from.empty()) return until.empty() ? "at all times" : "until " + until;
  return absl::StrCat("from ", from, until.empty() ? " on" : " until ", until);
}

std::string Counted(size_t count, absl::string_view noun, absl::string_view plural) {
  std::string digits = std::to_string(count);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  if (count == 1) return absl::StrCat(digits, " ", noun);
  return plural.empty() ? absl::StrCat(digits, " ", noun, "s") : absl::StrCat(digits, " ", plural);
}

void PrintWrapped(Console& console, absl::string_view text, size_t indent) {
  const size_t width = std::min(console.width(), kWidestParagraph);
  size_t column = indent;
  bool first_line = true;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    if (!std::exchange(first_line, false) && !line.empty()) console.Write(std::string(indent, ' '));
    bool first_word = true;
    for (const absl::string_view word : absl::StrSplit(line, ' ')) {
      if (!std::exchange(first_word, false)) {
        const bool fits = column + 1 + WidthOf(word) < width;
        console.Write(fits ? " " : "\n" + std::string(indent, ' '));
        column = fits ? column + 1 : indent;
      }
      console.Print({word});
      column += WidthOf(word);
    }
    console.Write("\n");
    column = indent;
  }
}

}  // namespace protean::cli
