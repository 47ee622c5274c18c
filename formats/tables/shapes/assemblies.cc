// Assemble: from the rows of a bill of materials to the lines of each assembly.

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "formats/tables/shapes/bill.h"
#include "formats/tables/shapes/repeats.h"
#include "formats/tables/shapes/rival_bills.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

using Row = Bill::Row;
using Rows = std::vector<uint32_t>;

class Assembler {
 public:
  explicit Assembler(Bill& bill) : bill_(bill), sheet_(bill.sheet), rows_(bill.rows) {}

  absl::Status Run() {
    std::vector<Rows> by_parent(bill_.structure.items.size());
    std::vector<uint32_t> uses(by_parent.size());
    for (size_t row = 0; row < rows_.size(); ++row) {
      PROTEAN_RETURN_IF_ERROR(CheckRow(row));
      if (!rows_[row].is_line()) continue;
      by_parent[rows_[row].parent].push_back(row);
      ++uses[rows_[row].part];
    }
    for (Rows& rows : by_parent) {
      if (rows.empty()) continue;
      for (size_t column : bill_names_) PROTEAN_RETURN_IF_ERROR(CheckOneBill(bill_, rows, column));
      if (has_only_starts_) EndFormerRevisions(rows);
      PROTEAN_RETURN_IF_ERROR(KeepOneCopy(rows));
      KeepOneForEachUse(rows, uses[rows_[rows[0]].parent]);
      if (has_only_starts_) EndReplaced(rows);
      SortByPart(rows);
      PROTEAN_RETURN_IF_ERROR(repeats_.Check(rows));
      std::vector<ProductStructure::Usage>& lines =
          bill_.structure.items[rows_[rows[0]].parent].lines;
      lines.reserve(rows.size());
      for (uint32_t row : rows) {
        lines.push_back(
            {rows_[row].part, rows_[row].amount, rows_[row].effectivity, rows_[row].particulars});
      }
    }
    for (size_t row = 0; row < rows_.size(); ++row) Mention(row, by_parent);
    Report();
    return absl::OkStatus();
  }

 private:
  // The quantity of each part over each interval.
  using Content = std::map<std::pair<uint32_t, Interval>, Number>;

  absl::Status CheckRow(size_t index) const {
    const Row& row = rows_[index];
    if (row.is_line() && row.amount == Bill::kNone) {
      return sheet_.Doubt(index, bill_.quantity_column(), "the quantity is missing",
                          {{"an empty cell means one piece", {{"empty-quantity", "1"}}}});
    }
    if (row.is_line() && row.parent == row.part) {
      return sheet_.Fault(
          index, bill_.column(Fields().part),
          absl::StrCat(Cited(bill_.NameOf(row.part)), " is listed as its own part"));
    }
    // The head of a block may say that it is for one piece.
    const bool heads_block = !bill_.heads.empty() && bill_.heads[index] == index &&
                             row.amount != Bill::kNone && bill_.AmountOf(index).number == 1;
    if (row.part == Bill::kNone && !heads_block &&
        !sheet_.text(index, bill_.quantity_column()).empty()) {
      return sheet_.Fault(index, bill_.column(Fields().part), "this row names no part");
    }
    return absl::OkStatus();
  }

  Content ContentOf(const Rows& rows) const {
    Content content;
    for (uint32_t row : rows) {
      Number& sum = content[{rows_[row].part, rows_[row].effectivity}];
      sum = sum.Plus(bill_.AmountOf(row).number).value_or(sum);
    }
    return content;
  }

  // In a parent/child table, rows that are merely scattered look like copies with no line in
  // common.
  bool AreScattered(Rows rows) const {
    SortByPart(rows);
    const auto overlap = [&](uint32_t a, uint32_t b) {
      return rows_[a].part == rows_[b].part && rows_[a].copy != rows_[b].copy &&
             rows_[a].effectivity.Overlaps(rows_[b].effectivity);
    };
    const bool are_whole_bills =
        bill_.indented || (!bill_.heads.empty() && bill_.columns.Has(Fields().per));
    return !are_whole_bills && std::adjacent_find(rows.begin(), rows.end(), overlap) == rows.end();
  }

  absl::Status KeepOneCopy(Rows& rows) {
    const auto in_first = [&](uint32_t row) { return rows_[row].copy == rows_[rows[0]].copy; };
    if (std::all_of(rows.begin(), rows.end(), in_first) || AreScattered(rows))
      return absl::OkStatus();
    std::map<uint32_t, Rows> copies;
    for (uint32_t row : rows) copies[rows_[row].copy].push_back(row);
    rows = copies.begin()->second;
    const Content first = ContentOf(rows);
    for (auto copy = std::next(copies.begin()); copy != copies.end(); ++copy) {
      PROTEAN_RETURN_IF_ERROR(CheckSame(rows, first, copy->second));
      for (uint32_t row : copy->second) copied_.push_back(sheet_.number(row));
    }
    return absl::OkStatus();
  }

  // An exploded table that was sorted has each row of a sub-assembly as often as that is used.
  void KeepOneForEachUse(Rows& rows, size_t uses) {
    if (uses < 2 || rows.size() % uses != 0 || bill_.indented || sheet_.options().add_copies)
      return;
    const auto line = [&](uint32_t row) {
      return std::tuple(rows_[row].part, rows_[row].effectivity, rows_[row].amount,
                        bill_.ParticularsOf(row).units,
                        sheet_.text(row, bill_.column(Fields().position)),
                        sheet_.text(row, bill_.column(Fields().designators)));
    };
    std::stable_sort(rows.begin(), rows.end(),
                     [&](uint32_t a, uint32_t b) { return line(a) < line(b); });
    Rows kept;
    for (size_t i = 0; i < rows.size(); i += uses) {
      if (line(rows[i]) != line(rows[i + uses - 1])) return;
      kept.push_back(rows[i]);
    }
    for (size_t i = 0; i < rows.size(); ++i) {
      if (i % uses != 0) copied_.push_back(sheet_.number(rows[i]));
    }
    rows = std::move(kept);
  }

  absl::Status CheckSame(const Rows& first, const Content& expected, const Rows& copy) const {
    const Content content = ContentOf(copy);
    const auto differs_from = [&](const Content& a, const Content& b) {
      return [&](uint32_t row) {
        const auto found = b.find({rows_[row].part, rows_[row].effectivity});
        return found == b.end() || found->second != a.at(found->first);
      };
    };
    const auto changed = std::find_if(copy.begin(), copy.end(), differs_from(content, expected));
    const auto lacking = std::find_if(first.begin(), first.end(), differs_from(expected, content));
    if (changed == copy.end() && lacking == first.end()) return absl::OkStatus();
    const bool lacks = changed == copy.end();
    const Row& row = rows_[lacks ? *lacking : *changed];
    const size_t quantities = bill_.quantity_column();
    const std::string problem =
        absl::StrCat("this copy of ", Cited(bill_.NameOf(row.parent)),
                     " conflicts with the one at row ", sheet_.number(first[0]), ": ",
                     lacks ? "it lacks " : "they differ in ", Cited(bill_.NameOf(row.part)));
    std::vector<ImportChoice> choices;
    if (!bill_.indented)
      choices.push_back({"they are no copies, and add up", {{"add-copies", "true"}}});
    if (!lacks && bill_.columns.Has(Fields().quantity) && expected.size() == content.size() &&
        expected.contains({row.part, row.effectivity})) {
      choices.push_back({"the quantities are totals for the whole product",
                         {ColumnArgument("total", quantities)}});
    }
    if (choices.empty()) {
      return sheet_.Fault(lacks ? copy[0] : *changed, kNoColumn, problem,
                          "give assemblies that differ their own part numbers");
    }
    return sheet_.Doubt(lacks ? copy[0] : *changed, lacks ? kNoColumn : quantities, problem,
                        std::move(choices));
  }

  // Where each revision of an assembly is listed with its start, and a later one repeats unchanged
  // lines, each is a whole bill that lasts until the next.
  void EndFormerRevisions(const Rows& rows) {
    const size_t column = bill_.column(Fields().parent_revision);
    if (column == kNoColumn) return;
    std::map<absl::string_view, Instant> starts;
    std::map<std::pair<uint32_t, uint32_t>, absl::string_view> first_in;  // By part and amount.
    bool are_whole = false;
    for (uint32_t row : rows) {
      const absl::string_view revision = bill_.TextInBlock(row, column);
      Instant& start = starts.try_emplace(revision, kForever).first->second;
      start = std::min(start, rows_[row].effectivity.from);
      are_whole |=
          first_in.try_emplace({rows_[row].part, rows_[row].amount}, revision).first->second !=
          revision;
    }
    if (!are_whole) return;
    std::set<Instant> dates;
    for (const auto& [revision, start] : starts) dates.insert(start);
    for (uint32_t row : rows) {
      const auto next = dates.upper_bound(starts[bill_.TextInBlock(row, column)]);
      if (next != dates.end()) rows_[row].effectivity.until = *next;
    }
    sheet_.report().Assume("each revision lists all the lines of its assembly");
  }

  void SortByPart(Rows& rows) const {
    std::sort(rows.begin(), rows.end(), [&](uint32_t a, uint32_t b) {
      return std::tie(rows_[a].part, rows_[a].effectivity.from, a) <
             std::tie(rows_[b].part, rows_[b].effectivity.from, b);
    });
  }

  // Where there are no end dates, a later row for the same part and position takes over.
  void EndReplaced(Rows& rows) {
    // Numbers that only count the rows would keep every row apart.
    const size_t numbers = bill_.column(Fields().position);
    const bool counts_rows = sheet_.Means(numbers, Meaning::kIdentifier) &&
                             !bill_.columns.IsChosenByUser(Fields().position);
    const size_t position = counts_rows ? kNoColumn : numbers;
    const auto line = [&](uint32_t row) {
      return std::tuple(rows_[row].part, sheet_.text(row, position),
                        bill_.ParticularsOf(row).units);
    };
    SortByPart(rows);
    std::stable_sort(rows.begin(), rows.end(),
                     [&](uint32_t a, uint32_t b) { return line(a) < line(b); });
    for (size_t i = rows.size() - 1; i-- > 0;) {
      if (line(rows[i]) != line(rows[i + 1])) continue;
      Interval& earlier = rows_[rows[i]].effectivity;
      const Interval later = rows_[rows[i + 1]].effectivity;
      earlier.until =
          std::min(earlier.until, earlier.from == later.from ? later.until : later.from);
      if (earlier.from != later.from) replacing_.push_back(sheet_.number(rows[i + 1]));
    }
  }

  void Mention(size_t index, const std::vector<Rows>& by_parent) {
    const Row& row = rows_[index];
    if (row.part == Bill::kNone && (row.parent == Bill::kNone || by_parent[row.parent].empty()))
      empty_.push_back(sheet_.number(index));
    if (row.part == Bill::kNone || row.effectivity.empty()) return;
    // A top assembly without a date starts with its lines.
    if (row.parent == Bill::kNone && row.effectivity.from == kBeginning &&
        !by_parent[row.part].empty()) {
      return;
    }
    for (uint32_t item : {row.parent, row.part}) {
      if (item != Bill::kNone) bill_.structure.items[item].Mention(row.effectivity.from);
    }
  }

  void Report() {
    const auto say = [](std::vector<std::string>& list, absl::string_view before, Rows& numbers,
                        absl::string_view after) {
      std::sort(numbers.begin(), numbers.end());
      if (!numbers.empty()) list.push_back(absl::StrCat(before, NameRows(numbers), after));
    };
    ImportReport& report = sheet_.report();
    repeats_.Report();
    say(report.assumed, "a later row for one part replaces the earlier: ", replacing_, "");
    say(report.skipped, "", copied_, ": the same lines of a sub-assembly again");
    say(report.skipped, "", empty_, ": a parent with no parts");
  }

  Bill& bill_;
  Sheet& sheet_;
  std::vector<Row>& rows_;
  const std::vector<size_t> bill_names_ = FindBillNames(bill_);
  const bool has_only_starts_ =
      bill_.columns.Has(Fields().start) && !bill_.columns.Has(Fields().end);
  RepeatCheck repeats_{bill_};
  // Row numbers, for the report.
  Rows copied_;
  Rows replacing_;
  Rows empty_;
};

}  // namespace

absl::Status Assemble(Bill& bill) { return Assembler(bill).Run(); }

}  // namespace protean::formats
