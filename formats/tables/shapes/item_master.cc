#include "formats/tables/shapes/item_master.h"

#include <algorithm>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "formats/tables/columns/evidence.h"
#include "formats/tables/headers/fields.h"
#include "formats/tables/values/dates.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

using Record = AttributeTable::Record;

size_t CountKnown(const Sheet& sheet, size_t column) {
  const std::vector<Cell> cells = Sample(sheet, column);
  const auto& is_known = sheet.options().is_known;
  return std::count_if(cells.begin(), cells.end(),
                       [&](const Cell& cell) { return is_known && is_known(cell.text); });
}

// The column that names the most known parts, else the first that is no row count.
size_t FindKey(const Sheet& sheet, const Columns& columns) {
  std::vector<size_t> keys = columns.Candidates(Fields().part);
  if (keys.empty())
    keys = columns.Headed({Meaning::kName, Meaning::kDescription, Meaning::kDesignation});
  const std::vector<size_t> believed = Believed(sheet, columns, Fields().part.meanings);
  std::tuple<size_t, bool, size_t> best;
  size_t key = kNoColumn;
  for (size_t column : keys) {
    const std::tuple score(CountKnown(sheet, column),
                           std::count(believed.begin(), believed.end(), column) > 0, ~column);
    if (score > best) std::tie(best, key) = std::tuple(score, column);
  }
  return key;
}

absl::Status AssignColumns(const Sheet& sheet, Columns& columns) {
  const PartFields& f = Fields();
  columns.Assign(f.part, FindKey(sheet, columns));
  PROTEAN_RETURN_IF_ERROR(columns.Require(f.part, "part numbers"));
  for (size_t column : columns.Headed({Meaning::kQuantityLike})) {
    if (sheet.options().subject == TableSubject::kAttributes || !HoldsNumbers(sheet, column))
      continue;
    return sheet.HeaderDoubt(
        column, "this would be an attribute of each part, but it may be the quantity in a bill",
        {{"this is an item master", {{"rows", "attributes"}}},
         {"it is the bill of the assembly NAME",
          {{"as", "NAME"}, ColumnArgument("quantity", column)}}});
  }
  PROTEAN_RETURN_IF_ERROR(columns.Choose(f.start));
  PROTEAN_RETURN_IF_ERROR(columns.Choose(f.end));
  if (sheet.Distinct(columns[f.part]).cells.size() < sheet.rows()) {
    columns.AssignFirst(f.start, Believed(sheet, columns, {Meaning::kPlainDate}));
  }
  return absl::OkStatus();
}

// Adds the columns to `table`, and their entries to each row's record.
absl::Status ReadColumns(Sheet& sheet, Columns& columns, AttributeTable& table,
                         std::vector<Record>& records) {
  absl::flat_hash_map<std::string, size_t> namesakes;
  for (size_t index : columns.Unused()) {
    if (Folded(sheet.headers()[index]).empty()) continue;
    const DistinctCells cells = sheet.Distinct(index);
    PROTEAN_ASSIGN_OR_RETURN(AttributeTable::Column column, ReadAttributeColumn(sheet, cells));
    std::string& name = column.declaration.name;
    for (const std::string first = name; namesakes[Folded(name)]++ > 0;) {
      name = absl::StrCat(first, "_", namesakes[Folded(first)]);
    }
    if (const absl::Status status = CheckName(name); !status.ok()) {
      return sheet.HeaderFault(index, status.message());
    }
    columns.Use(index, ToSource(Element::Body(column.declaration)));
    table.columns.push_back(std::move(column));
    for (size_t row = 0; row < sheet.rows(); ++row)
      records[row].entries.push_back(cells.of_row[row]);
  }
  if (!table.columns.empty()) return absl::OkStatus();
  return sheet.HeaderFault(kNoColumn, "this table has neither quantities nor attributes",
                           "if it lists the parts of one assembly, name that with --as NAME");
}

// Each record lasts at most until the next starts. Two that start together must agree.
absl::Status AddRecords(const Sheet& sheet, std::vector<uint32_t> rows,
                        std::vector<Record>& records, AttributeTable::Item& item) {
  std::erase_if(rows, [&](uint32_t row) { return records[row].effectivity.empty(); });
  std::stable_sort(rows.begin(), rows.end(), [&](uint32_t a, uint32_t b) {
    return records[a].effectivity.from < records[b].effectivity.from;
  });
  for (uint32_t row : rows) {
    Record& record = records[row];
    if (!item.records.empty()) {
      Record& before = item.records.back();
      if (before.effectivity == record.effectivity && before.entries == record.entries) continue;
      if (before.effectivity.from == record.effectivity.from ||
          (before.effectivity.until != kForever &&
           before.effectivity.until > record.effectivity.from)) {
        return sheet.Fault(
            row, kNoColumn,
            absl::StrCat("row ", before.row, " gives ", Cited(item.name),
                         " other values for the same time"),
            "if the rows are dated, name that column with --column start=HEADER; if this is a bill "
            "of materials, add --as NAME or --column parent=HEADER");
      }
      before.effectivity.until = std::min(before.effectivity.until, record.effectivity.from);
    }
    item.records.push_back(std::move(record));
  }
  return absl::OkStatus();
}

Json PreviewOf(const AttributeTable& table, absl::string_view part, const Record& record) {
  Json values = Json::Object();
  for (size_t i = 0; i < table.columns.size(); ++i) {
    const AttributeTable::Column& column = table.columns[i];
    values.Add(column.declaration.name, Json::Of(column.entries[record.entries[i]].value));
  }
  return Json::Object({{"row", record.row},
                       {"part", part},
                       {"from", record.effectivity.from},
                       {"until", record.effectivity.until},
                       {"values", std::move(values)}});
}

}  // namespace

absl::StatusOr<AttributeTable> ReadItemMaster(Sheet& sheet, Columns& columns) {
  PROTEAN_RETURN_IF_ERROR(AssignColumns(sheet, columns));
  AttributeTable table{sheet.grid().file};
  const size_t key = columns[Fields().part];
  absl::flat_hash_map<std::string, uint32_t> items;
  std::vector<uint32_t> item_of_row;
  std::vector<std::vector<uint32_t>> rows_of_item;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    PROTEAN_ASSIGN_OR_RETURN(const std::string name, ReadName(sheet, row, key));
    if (name.empty()) return sheet.Fault(row, key, "this row names no part");
    const auto [found, added] = items.try_emplace(name, table.items.size());
    if (added) table.items.push_back({name});
    rows_of_item.resize(table.items.size());
    rows_of_item[item_of_row.emplace_back(found->second)].push_back(row);
  }
  PROTEAN_ASSIGN_OR_RETURN(
      const std::vector<Interval> intervals,
      ReadEffectivities(sheet, columns[Fields().start], columns[Fields().end], item_of_row));
  std::vector<Record> records;
  for (size_t row = 0; row < sheet.rows(); ++row)
    records.push_back({sheet.number(row), intervals[row]});
  PROTEAN_RETURN_IF_ERROR(ReadColumns(sheet, columns, table, records));

  ImportReport& report = sheet.report();
  for (size_t row = 0; row < std::min(sheet.rows(), ImportReport::kPreviewRows); ++row) {
    report.preview.push_back(PreviewOf(table, table.items[item_of_row[row]].name, records[row]));
  }
  for (size_t i = 0; i < table.items.size(); ++i) {
    PROTEAN_RETURN_IF_ERROR(AddRecords(sheet, std::move(rows_of_item[i]), records, table.items[i]));
  }
  report.kind = "attribute table";
  report.summary = absl::StrCat(NumberOf(table.columns.size(), "attribute"), " of ",
                                NumberOf(table.items.size(), "part"));
  return table;
}

}  // namespace protean::formats
