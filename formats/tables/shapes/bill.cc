#include "formats/tables/shapes/bill.h"

#include <utility>

#include "formats/product_structure.h"
#include "formats/tables/values/dates.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

absl::Status ReadRowDates(Bill& bill) {
  std::vector<uint32_t> groups;
  groups.reserve(bill.rows.size());
  for (const Bill::Row& row : bill.rows) {
    groups.push_back(row.parent == Bill::kNone ? ~row.part : row.parent);
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Interval> intervals,
                           ReadEffectivities(bill.sheet, bill.column(Fields().start),
                                             bill.column(Fields().end), groups));
  // Dates before the parts, in the heads of blocks alone, are those of the whole block.
  const size_t start = bill.column(Fields().start);
  const bool of_blocks = !bill.heads.empty() && start < bill.column(Fields().part) &&
                         bill.sheet.IsOnlyInHeads(start, bill.column(Fields().parent));
  std::vector<uint32_t> undated;
  for (size_t row = 0; row < intervals.size(); ++row) {
    bill.rows[row].effectivity = intervals[of_blocks ? bill.heads[row] : row];
    if (bill.rows[row].effectivity.from == kBeginning && bill.rows[row].is_line()) {
      undated.push_back(bill.sheet.number(row));
    }
  }
  if (!undated.empty() && bill.columns.Has(Fields().start)) {
    bill.sheet.report().Assume(
        absl::StrCat("lines without a start date hold from --at, else from the file's first date: ",
                     NameRows(undated)));
  }
  return absl::OkStatus();
}

Json PreviewOf(const Bill& bill, size_t index) {
  const Bill::Row& row = bill.rows[index];
  const bool has_amount = row.is_line() && row.amount != Bill::kNone;
  const Quantity amount = has_amount ? bill.structure.amounts[row.amount] : Quantity();
  return Json::Object({{"row", bill.sheet.number(index)},
                       {"parent", row.is_line() ? Json(bill.NameOf(row.parent)) : Json()},
                       {"part", bill.NameOf(row.part)},
                       {"quantity", has_amount ? Json(amount.number) : Json()},
                       {"unit", Json::TextOrNull(amount.unit)},
                       {"from", row.effectivity.from},
                       {"until", row.effectivity.until}});
}

void Summarize(const Bill& bill) {
  ImportReport& report = bill.sheet.report();
  report.kind = "bill of materials";
  report.summary = SummaryOf(bill.structure);
  for (size_t row = 0; row < bill.rows.size(); ++row) {
    if (report.preview.size() == ImportReport::kPreviewRows) break;
    if (bill.rows[row].part != Bill::kNone) report.preview.push_back(PreviewOf(bill, row));
  }
}

}  // namespace

uint32_t Bill::ItemNamed(const std::string& name) {
  const auto [found, added] = items.try_emplace(name, structure.items.size());
  if (added) structure.items.push_back({name});
  return found->second;
}

uint32_t Bill::AddAmount(Quantity amount) {
  structure.amounts.push_back(std::move(amount));
  return structure.amounts.size() - 1;
}

void Bill::SetParticulars(uint32_t row, Particulars particulars) {
  rows[row].particulars = structure.AddParticulars(std::move(particulars));
}

absl::string_view Bill::TextInBlock(uint32_t row, size_t column) const {
  const absl::string_view own = sheet.text(row, column);
  return own.empty() && !heads.empty() && column < columns[Fields().part]
             ? sheet.text(heads[row], column)
             : own;
}

void Bill::SkipBranches(absl::string_view why, absl::FunctionRef<bool(size_t)> skip) {
  if (above.empty()) return sheet.SkipLines(why, skip);
  std::vector<uint32_t> new_rows(above.size(), kNone);
  uint32_t kept = 0;
  enum class Fate : uint8_t { kOpen, kKept, kSkipped };
  std::vector<Fate> fates(above.size());
  std::vector<uint32_t> path;
  for (uint32_t row = 0; row < above.size(); ++row) {
    for (uint32_t at = row; at != kNone && fates[at] == Fate::kOpen; at = above[at])
      path.push_back(at);
    for (; !path.empty(); path.pop_back()) {
      const uint32_t whole = above[path.back()];
      const bool skipped = (whole != kNone && fates[whole] == Fate::kSkipped) || skip(path.back());
      fates[path.back()] = skipped ? Fate::kSkipped : Fate::kKept;
    }
    if (fates[row] == Fate::kKept) new_rows[row] = kept++;
  }
  sheet.SkipRows(why, [&](size_t row) { return new_rows[row] == kNone; });
  for (uint32_t row = 0; row < new_rows.size(); ++row) {
    if (new_rows[row] != kNone)
      above[new_rows[row]] = above[row] == kNone ? kNone : new_rows[above[row]];
  }
  above.resize(kept);
}

absl::StatusOr<ProductStructure> ReadBill(Sheet& sheet, Columns& columns) {
  Bill bill{sheet, columns};
  bill.structure.file = sheet.grid().file;
  PROTEAN_RETURN_IF_ERROR(SkipUnusedRows(bill));
  bill.rows.resize(sheet.rows());
  for (const auto step : {ReadParts, ReadAmounts, ReadParents, ReadRowDates, ReadLineDetails,
                          ReadSerialRanges, SettleEitherOr, Assemble, ReadNameplates}) {
    PROTEAN_RETURN_IF_ERROR(step(bill));
  }
  PROTEAN_RETURN_IF_ERROR(FinishStructure(sheet.options().as, bill.structure, sheet.report()));
  Summarize(bill);
  return std::move(bill.structure);
}

}  // namespace protean::formats
