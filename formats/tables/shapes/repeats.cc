#include "formats/tables/shapes/repeats.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/match.h"
#include "formats/tables/columns/evidence.h"
#include "formats/tables/shapes/rival_bills.h"
#include "formats/tables/values/units.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

using M = Meaning;

// Whether its header leaves room for it to hold kinds of thing.
bool IsGuess(const Bill& bill) {
  const size_t column = bill.column(Fields().part);
  const auto means = [&](Meaning meaning) { return bill.sheet.Means(column, meaning); };
  return column != kNoColumn && !bill.columns.IsChosenByUser(Fields().part) && !means(M::kChild) &&
         !means(M::kPartNumber) && !means(M::kItemNumber) && !means(M::kMakerNumber) &&
         !means(M::kPartNumberLike) && !means(M::kSupplierNumber);
}

}  // namespace

RepeatCheck::RepeatCheck(const Bill& bill) : bill_(bill), sheet_(bill.sheet) {
  const PartFields& f = Fields();
  const Columns& columns = bill.columns;
  numbers_ =
      columns.Headed({M::kPartNumber, M::kMakerNumber, M::kPartNumberLike, M::kSupplierNumber});
  descriptive_ =
      columns.Headed({M::kTrait, M::kName, M::kDescription, M::kLibraryName, M::kDrawingNumber});
  const bool is_board = columns.Has(f.designators) || columns.Has(f.footprint);
  for (const Field* field : {&f.revision, &f.description, &f.name, &f.footprint, &f.value}) {
    const bool is_remark = sheet_.Means(columns[*field], M::kRemark) && !is_board;
    if (columns.Has(*field) && !is_remark)
      descriptive_.insert(descriptive_.begin(), columns[*field]);
  }
  contexts_ = columns.Headed({M::kBillName, M::kBillContext, M::kParentRevision});
  if (columns.Has(f.parent)) {
    for (size_t column : columns.Headed({M::kEndItem})) contexts_.push_back(column);
    for (const Field* field : {&f.end_item, &f.parent_revision}) {
      if (columns.Has(*field)) contexts_.push_back(columns[*field]);
    }
  }
  const std::vector<size_t> harmless =
      columns.Headed({M::kPlacement, M::kRemark, M::kMoneyOrMass, M::kBookkeeping, M::kFindNumber,
                      M::kRowNumber, M::kNotFitted, M::kFitted, M::kDesignators,
                      M::kAlternativeGroup, M::kAlternativeRank, M::kTotal});
  unknown_ = columns.Unused();
  for (const std::vector<size_t>* known :
       {&harmless, &std::as_const(numbers_), &std::as_const(descriptive_),
        &std::as_const(contexts_)}) {
    std::erase_if(unknown_, [&](size_t column) {
      return std::count(known->begin(), known->end(), column) > 0;
    });
  }
}

absl::Status RepeatCheck::Check(std::vector<uint32_t>& rows) {
  std::vector<Repeat> repeats = FindRepeats(rows);
  if (repeats.empty()) return absl::OkStatus();
  absl::flat_hash_set<uint32_t> sources;
  for (const Repeat repeat : repeats) {
    for (size_t column : contexts_) {
      if (column == bill_.column(Fields().end_item) &&
          (bill_.ParticularsOf(repeat.row).units || bill_.ParticularsOf(repeat.earlier).units))
        continue;
      if (bill_.TextInBlock(repeat.row, column) == bill_.TextInBlock(repeat.earlier, column))
        continue;
      return RivalBills(bill_, rows, column, repeat.row, repeat.earlier);
    }
    if (IsAnotherSource(repeat)) {
      sources.insert(repeat.row);
      sources_.push_back(sheet_.number(repeat.row));
      continue;
    }
    PROTEAN_RETURN_IF_ERROR(CheckAddable(repeat));
    for (const std::vector<size_t>* columns : {&numbers_, &descriptive_}) {
      for (size_t column : *columns) PROTEAN_RETURN_IF_ERROR(CheckSamePart(repeat, column));
    }
    if (bill_.ParticularsOf(repeat.row).details->item ==
        bill_.ParticularsOf(repeat.earlier).details->item) {
      added_.push_back(sheet_.number(repeat.row));
    }
  }
  std::erase_if(rows, [&](uint32_t row) { return sources.contains(row); });
  // Rows with designators of their own are different places, whatever else differs.
  std::erase_if(repeats, [&](Repeat repeat) {
    return sources.contains(repeat.row) || Differ(repeat, bill_.column(Fields().designators));
  });
  for (size_t column : unknown_) PROTEAN_RETURN_IF_ERROR(CheckSeparation(rows, repeats, column));
  return absl::OkStatus();
}

std::vector<RepeatCheck::Repeat> RepeatCheck::FindRepeats(const std::vector<uint32_t>& rows) const {
  std::vector<Repeat> repeats;
  uint32_t longest = rows[0];  // Of the rows so far with this part, the one that ends last.
  for (size_t i = 1; i < rows.size(); ++i) {
    const Bill::Row& row = bill_.rows[rows[i]];
    const Bill::Row& earlier = bill_.rows[longest];
    if (row.part == earlier.part && row.effectivity.Overlaps(earlier.effectivity) &&
        bill_.ParticularsOf(rows[i]).SharesUnitsWith(bill_.ParticularsOf(longest))) {
      repeats.push_back({rows[i], longest});
    }
    if (row.part != earlier.part || row.effectivity.until >= earlier.effectivity.until)
      longest = rows[i];
  }
  return repeats;
}

bool RepeatCheck::Differ(Repeat repeat, size_t column) const {
  const absl::string_view own = sheet_.text(repeat.row, column);
  const absl::string_view earlier = sheet_.text(repeat.earlier, column);
  return !absl::EqualsIgnoreCase(own, earlier) && !SaysNothing(own) && !SaysNothing(earlier);
}

bool RepeatCheck::AreAtOnePlace(Repeat repeat) const {
  const LineDetails& own = *bill_.ParticularsOf(repeat.row).details;
  const LineDetails& earlier = *bill_.ParticularsOf(repeat.earlier).details;
  return own.item == earlier.item && own.designators == earlier.designators &&
         (!own.item.empty() || !own.designators.empty());
}

bool RepeatCheck::IsAnotherSource(Repeat repeat) const {
  const auto differ = [&](size_t column) { return Differ(repeat, column); };
  return AreAtOnePlace(repeat) && bill_.AmountOf(repeat.row) == bill_.AmountOf(repeat.earlier) &&
         std::any_of(numbers_.begin(), numbers_.end(), differ);
}

absl::Status RepeatCheck::CheckAddable(Repeat repeat) const {
  const std::string& part = bill_.NameOf(bill_.rows[repeat.row].part);
  const auto fault = [&](const Field& field, absl::string_view how, absl::string_view hint) {
    return sheet_.Fault(repeat.row, bill_.column(field),
                        absl::StrCat(Cited(part), how, " in row ", sheet_.number(repeat.earlier),
                                     ", so the two cannot be added up"),
                        hint);
  };
  if (bill_.ParticularsOf(repeat.row).IsSameLine(bill_.ParticularsOf(repeat.earlier)) &&
      !IsSameUnit(bill_.AmountOf(repeat.row).unit, bill_.AmountOf(repeat.earlier).unit)) {
    return fault(Fields().unit, " has another unit", "");
  }
  if (LooksRounded(part)) {
    return fault(Fields().part, " looks rounded, and may be another part",
                 "format the column as text and export it again");
  }
  return absl::OkStatus();
}

absl::Status RepeatCheck::CheckSamePart(Repeat repeat, size_t column) {
  if (!Differ(repeat, column) || column == bill_.column(Fields().part)) return absl::OkStatus();
  const bool holds_numbers = std::count(numbers_.begin(), numbers_.end(), column) > 0;
  const bool has_places = Differ(repeat, bill_.column(Fields().designators)) ||
                          Differ(repeat, bill_.column(Fields().position));
  // Parts that are parents too go by this column, so descriptions cannot take its place.
  const bool is_doubtful = holds_numbers ? IsGuess(bill_) || !has_places
                                         : IsGuess(bill_) && !bill_.columns.Has(Fields().parent) &&
                                               column != bill_.column(Fields().revision);
  if (!is_doubtful || bill_.columns.IsChosenByUser(Fields().part)) {
    differing_[column].push_back(sheet_.number(repeat.row));
    return absl::OkStatus();
  }
  std::vector apart = {ColumnArgument("part", holds_numbers ? column : kNoColumn)};
  if (!holds_numbers && !bill_.columns.Has(Fields().name))
    apart.push_back(ColumnArgument("name", bill_.column(Fields().part)));
  return DoubtIdentity(repeat, column, std::move(apart));
}

absl::Status RepeatCheck::DoubtIdentity(
    Repeat repeat, size_t column, std::vector<std::pair<std::string, std::string>> apart) const {
  return sheet_.Doubt(
      repeat.row, column,
      absl::StrCat("this row and row ", sheet_.number(repeat.earlier), " would both be ",
                   Cited(bill_.NameOf(bill_.rows[repeat.row].part)), ", but they differ here"),
      {{"they are different parts", std::move(apart)},
       {"they are one part and add up", {ColumnArgument("part", bill_.column(Fields().part))}}});
}

absl::Status RepeatCheck::CheckSeparation(const std::vector<uint32_t>& rows,
                                          const std::vector<Repeat>& repeats, size_t column) {
  const auto text = [&](uint32_t row) { return bill_.TextInBlock(row, column); };
  const auto is_separated = [&](Repeat repeat) { return text(repeat.row) != text(repeat.earlier); };
  if (repeats.empty() || !std::all_of(repeats.begin(), repeats.end(), is_separated))
    return absl::OkStatus();
  absl::flat_hash_map<absl::string_view, size_t> sizes;
  size_t largest = 0;
  for (uint32_t row : rows) largest = std::max(largest, ++sizes[text(row)]);
  // A number that every row has for itself only counts them, but a code may be a part number.
  const absl::string_view first = text(repeats[0].row);
  if (largest == 1 && first.find_first_not_of("0123456789") == first.npos) return absl::OkStatus();
  const bool holds_codes = HasDigit(first) && first.find_first_of(" /{") == first.npos;
  const bool holds_kinds = IsGuess(bill_) && !bill_.columns.Has(Fields().parent) &&
                           !HasDigit(bill_.NameOf(bill_.rows[repeats[0].row].part));
  if (largest == 1 && holds_codes && holds_kinds)
    return DoubtIdentity(repeats[0], column, {ColumnArgument("part", column)});
  if (largest > 1 && 2 * repeats.size() >= rows.size() - largest) {
    return RivalBills(bill_, rows, column, repeats[0].row, repeats[0].earlier);
  }
  for (const Repeat repeat : repeats) differing_[column].push_back(sheet_.number(repeat.row));
  return absl::OkStatus();
}

void RepeatCheck::Report() {
  ImportReport& report = sheet_.report();
  std::sort(added_.begin(), added_.end());
  std::sort(sources_.begin(), sources_.end());
  if (!added_.empty())
    report.Assume("a part listed again in one assembly adds to its quantity: " + NameRows(added_));
  if (!sources_.empty())
    report.skipped.push_back(NameRows(sources_) + ": another source for the line above");
  for (auto& [column, rows] : differing_) {
    std::sort(rows.begin(), rows.end());
    report.Warn(absl::StrCat("rows of one part count together, though they differ in column ",
                             sheet_.Name(column), ": ", NameRows(rows)));
  }
}

}  // namespace protean::formats
