#include "formats/tables/shapes/unit_tables.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/match.h"
#include "absl/types/span.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/headers/fields.h"
#include "formats/tables/shapes/item_master.h"
#include "formats/tables/shapes/serials_by_type.h"
#include "formats/tables/shapes/service_actions.h"
#include "formats/tables/values/dates.h"
#include "formats/tables/values/units.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

// The first column that the user or its header gives to the field.
size_t Mentioned(const Sheet& sheet, const Field& field) {
  for (const auto& [name, header] : sheet.options().columns) {
    if (name == field.name) return header.empty() ? kNoColumn : 0;
  }
  for (size_t column = 0; column < sheet.headers().size(); ++column) {
    if (field.Rank(sheet.meanings(column))) return column;
  }
  return kNoColumn;
}

constexpr absl::string_view kSerialEndings[] = {"serial number", "serial_number", "serial no.",
                                                "serial no",     "serial",        "seriennummer",
                                                "seriennr.",     "s/n",           "sn"};
constexpr absl::string_view kLotEndings[] = {"lot number", "lot no.",      "lot no",
                                             "lot",        "batch number", "batch no.",
                                             "batch no",   "batch",        "charge"};

// `motor` for `motor serial`, `motor.serial` or `Motor S/N`.
std::optional<std::string> Before(absl::Span<const absl::string_view> endings,
                                  absl::string_view header) {
  for (absl::string_view ending : endings) {
    if (header.size() < ending.size() + 2 || !absl::EndsWithIgnoreCase(header, ending)) continue;
    const size_t gap = header.size() - ending.size() - 1;
    if (absl::StrContains(" ._-", header[gap])) return std::string(header.substr(0, gap));
  }
  return std::nullopt;
}

absl::StatusOr<TextColumn> ReadNames(const Sheet& sheet, size_t column) {
  if (column == kNoColumn) return TextColumn();
  DistinctCells cells = sheet.Distinct(column);
  TextColumn names{sheet.headers()[column], {}, std::move(cells.of_row)};
  names.texts.reserve(cells.cells.size());
  for (uint32_t row : cells.first_rows) {
    PROTEAN_ASSIGN_OR_RETURN(std::string name, ReadName(sheet, row, column));
    // `none` is a value: an optional part that is left out.
    names.texts.push_back(SaysNothing(name) && name != "none" ? "" : std::move(name));
  }
  return names;
}

// Free text, which need not do as a name.
TextColumn ReadTexts(const Sheet& sheet, size_t column) {
  if (column == kNoColumn) return {};
  DistinctCells cells = sheet.Distinct(column);
  TextColumn texts{sheet.headers()[column], {}, std::move(cells.of_row)};
  for (const Cell& cell : cells.cells)
    texts.texts.push_back(SaysNothing(cell.text) ? "" : OnOneLine(cell.text));
  return texts;
}

// The cell as it stands if that can be typed on a command line, else its number or date.
std::string AsTyped(const AttributeTable::Entry& entry, const std::string& unit) {
  if (IsUnknown(entry.value)) return entry.text == "none" ? entry.text : "";
  if (const auto* number = std::get_if<Number>(&entry.value)) {
    if (!unit.empty() && !IsPieces(unit)) return absl::StrCat(number->ToText(), " ", unit);
    return Number::Parse(entry.text) == *number ? entry.text : number->ToText();
  }
  const bool german_truth =
      std::holds_alternative<bool>(entry.value) && !IsAmong(entry.text, "yes no");
  return german_truth || std::holds_alternative<Instant>(entry.value) ? ToText(entry.value)
                                                                      : entry.text;
}

absl::StatusOr<TextColumn> ReadValues(Sheet& sheet, size_t column,
                                      std::vector<AttributeTable::Column>& attributes) {
  DistinctCells cells = sheet.Distinct(column);
  PROTEAN_ASSIGN_OR_RETURN(attributes.emplace_back(), ReadAttributeColumn(sheet, cells));
  const AttributeTable::Column& read = attributes.back();
  const SplitHeader header(sheet.headers()[column]);
  TextColumn values{
      IsKnownUnit(header.bracketed) ? std::string(header.name) : sheet.headers()[column],
      {},
      std::move(cells.of_row)};
  for (const AttributeTable::Entry& entry : read.entries)
    values.texts.push_back(AsTyped(entry, read.declaration.unit));
  return values;
}

// Reads what both kinds of table have. Every column without a field is a path.
absl::Status ReadRows(Sheet& sheet, Columns& columns, UnitRows& rows,
                      std::vector<AttributeTable::Column>& attributes) {
  rows.file = sheet.grid().file;
  const DistinctCells days = sheet.Distinct(columns[FieldsOfUnits().date]);
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Dates> dates, ReadDates(sheet, {&days}));
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const Instant date = dates[0][days.of_row[row]].value_or(kBeginning);
    if (date == kForever)
      return sheet.Fault(row, days.column, "this is no day on which anything was done");
    rows.numbers.push_back(sheet.number(row));
    rows.dates.push_back(date);
  }
  PROTEAN_ASSIGN_OR_RETURN(rows.serial, ReadNames(sheet, columns[FieldsOfUnits().serial]));
  PROTEAN_ASSIGN_OR_RETURN(rows.type, ReadNames(sheet, columns[FieldsOfUnits().type]));
  PROTEAN_ASSIGN_OR_RETURN(rows.position, ReadNames(sheet, columns[FieldsOfUnits().position]));
  for (size_t column : columns.Unused()) {
    if (const std::optional<std::string> path = Before(kSerialEndings, sheet.headers()[column])) {
      PROTEAN_ASSIGN_OR_RETURN(rows.serials.emplace_back(), ReadNames(sheet, column));
      rows.serials.back().header = *path;
      columns.Use(column, "serial of a component");
    } else if (!Folded(sheet.headers()[column]).empty()) {
      PROTEAN_ASSIGN_OR_RETURN(rows.values.emplace_back(), ReadValues(sheet, column, attributes));
      columns.Use(column, "attribute");
    }
  }
  return absl::OkStatus();
}

void Summarize(Sheet& sheet, const UnitRows& rows,
               const std::vector<std::pair<absl::string_view, const TextColumn*>>& shown) {
  for (size_t row = 0; row < std::min(rows.size(), ImportReport::kPreviewRows); ++row) {
    Json record = Json::Object({{"row", rows.numbers[row]}, {"from", rows.dates[row]}});
    for (const auto& [key, column] : shown) record.Add(key, Json::TextOrNull((*column)[row]));
    Json values = Json::Object();
    for (const auto* list : {&rows.values, &rows.serials}) {
      for (const TextColumn& column : *list) {
        const std::string key = column.header + (list == &rows.serials ? " serial" : "");
        values.Add(key, Json::TextOrNull(column[row]));
      }
    }
    sheet.report().preview.push_back(std::move(record.Add("values", std::move(values))));
  }
}

// `Installed in` may also head the sites at which units stand.
bool NamesUnits(const Sheet& sheet, size_t column, size_t serial_column) {
  absl::flat_hash_set<absl::string_view> serials;
  for (size_t row = 0; row < sheet.rows(); ++row) serials.insert(sheet.text(row, serial_column));
  const std::vector<Cell> cells = sheet.Distinct(column).cells;
  const auto& is_known = sheet.options().is_known;
  return std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) {
    return !cell.text.empty() && (serials.contains(cell.text) || (is_known && is_known(cell.text)));
  });
}

absl::Status AssignBaseColumns(const Sheet& sheet, Columns& columns) {
  const UnitFields& f = FieldsOfUnits();
  for (const Field* field : {&f.serial, &f.type, &f.date})
    PROTEAN_RETURN_IF_ERROR(columns.Choose(*field));
  columns.AssignFirst(f.serial, columns.Candidates(f.unit));
  std::vector<size_t> wholes = columns.Candidates(f.whole);
  if (columns.Likeliest(f.position) == kNoColumn) {
    std::erase_if(wholes,
                  [&](size_t column) { return !NamesUnits(sheet, column, columns[f.serial]); });
  }
  PROTEAN_RETURN_IF_ERROR(columns.Choose(f.whole, wholes));
  if (columns.Has(f.whole)) PROTEAN_RETURN_IF_ERROR(columns.Choose(f.position));
  PROTEAN_RETURN_IF_ERROR(columns.Require(f.serial, "serial numbers"));
  return columns.Require(f.type, "the order or type of each unit");
}

// The field that the row needs and leaves empty, or null.
const Field* FindLacking(const Columns& columns, const InstalledBase& base, size_t row) {
  const UnitFields& f = FieldsOfUnits();
  if (base.serial[row].empty()) return &f.serial;
  if (!base.whole[row].empty())
    return base.position[row].empty() && base.type[row].empty() ? &f.position : nullptr;
  if (base.type[row].empty()) return &f.type;
  return base.dates[row] == kBeginning && columns.Has(f.date) ? &f.date : nullptr;
}

}  // namespace

TableSubject SubjectOf(const Sheet& sheet) {
  const UnitFields& f = FieldsOfUnits();
  const auto has = [&](const Field& field) { return Mentioned(sheet, field) != kNoColumn; };
  if (!sheet.options().as.empty() || has(Fields().quantity) || has(Fields().level))
    return TableSubject::kParts;
  // In an item master, `Unit` is a unit of measure, and `Serial` says whether a part has serials.
  const auto has_serials = [&](const Field& field) {
    const absl::string_view first = sheet.text(0, Mentioned(sheet, field));
    return has(field) && !IsKnownUnit(first) &&
           !IsAmong(first, "y n yes no j ja nein true false 0");
  };
  if (!has_serials(f.unit) && !has_serials(f.serial)) return TableSubject::kParts;
  if (has(f.whole) && has(f.position)) return TableSubject::kUnits;
  if (has(f.date) && (has(f.position) || has(f.action) || has(f.old_part) ||
                      (has(f.unit) && (has(f.technician) || has(f.work_order)) && !has(f.serial))))
    return TableSubject::kServices;
  return has(f.type) ? TableSubject::kUnits : TableSubject::kParts;
}

absl::StatusOr<InstalledBase> ReadInstalledBase(Sheet& sheet, Columns& columns) {
  const UnitFields& f = FieldsOfUnits();
  PROTEAN_RETURN_IF_ERROR(AssignBaseColumns(sheet, columns));
  InstalledBase base;
  PROTEAN_RETURN_IF_ERROR(ReadRows(sheet, columns, base, base.attributes));
  PROTEAN_ASSIGN_OR_RETURN(base.whole, ReadNames(sheet, columns[f.whole]));
  for (size_t column = 0; column < base.values.size(); ++column) {
    if (auto part = Before(kLotEndings, base.values[column].header))
      base.lots.push_back({*std::move(part), column});
  }
  size_t units = 0;
  for (size_t row = 0; row < base.size(); ++row) {
    units += base.whole[row].empty() ? 1 : 0;
    if (const Field* lacking = FindLacking(columns, base, row)) {
      return sheet.Fault(row, columns[*lacking],
                         absl::StrCat("the ", lacking->name, " is missing"));
    }
  }
  PROTEAN_RETURN_IF_ERROR(NameUnitsByType(sheet, columns, base));
  if (columns.Has(f.date)) WarnOfUnusedDate(sheet, columns[f.date]);
  if (!columns.Has(f.date))
    sheet.report().Assume("no column has dates, so the units are built at --at, else now");
  sheet.report().kind = "installed base";
  sheet.report().summary = NumberOf(units, "unit");
  Summarize(sheet, base,
            {{"serial", &base.serial},
             {"type", &base.type},
             {"whole", &base.whole},
             {"position", &base.position}});
  return base;
}

absl::StatusOr<ServiceLog> ReadServiceLog(Sheet& sheet, Columns& columns) {
  const UnitFields& f = FieldsOfUnits();
  const FieldList fields{&f.unit,     &f.date, &f.position, &f.action,
                         &f.old_part, &f.type, &f.serial,   &f.lot};
  // Where no header says unit, a plain `Serial` is the unit's and a `New serial` the part's.
  if (const auto serials = columns.Candidates(f.serial);
      columns.Candidates(f.unit).empty() && !serials.empty()) {
    columns.Assign(f.unit, *std::min_element(serials.begin(), serials.end()));
  }
  PROTEAN_RETURN_IF_ERROR(columns.Choose(f.unit));
  const size_t types_of_units = FindTypesOfUnits(sheet, columns);
  if (types_of_units != kNoColumn) columns.Use(types_of_units, "type of the unit");
  for (const Field* field : {&f.technician, &f.work_order, &f.remarks})
    columns.AssignFirst(*field, columns.Candidates(*field));
  for (const Field* field : fields) PROTEAN_RETURN_IF_ERROR(columns.Choose(*field));
  PROTEAN_RETURN_IF_ERROR(columns.Require(f.unit, "the units' serial numbers"));
  PROTEAN_RETURN_IF_ERROR(columns.Require(f.date, "the date of each service"));
  ServiceLog log;
  std::vector<AttributeTable::Column> attributes;
  PROTEAN_RETURN_IF_ERROR(ReadRows(sheet, columns, log, attributes));
  PROTEAN_ASSIGN_OR_RETURN(log.unit, ReadNames(sheet, columns[f.unit]));
  PROTEAN_ASSIGN_OR_RETURN(log.old_part, ReadNames(sheet, columns[f.old_part]));
  PROTEAN_ASSIGN_OR_RETURN(log.lot, ReadNames(sheet, columns[f.lot]));
  PROTEAN_ASSIGN_OR_RETURN(log.event, ReadNames(sheet, columns[f.action]));
  PROTEAN_ASSIGN_OR_RETURN(log.technician, ReadNames(sheet, columns[f.technician]));
  log.work_order = ReadTexts(sheet, columns[f.work_order]);
  log.remarks = ReadTexts(sheet, columns[f.remarks]);
  if (types_of_units != kNoColumn) log.unit = WithTypes(log.unit, ReadTexts(sheet, types_of_units));
  for (size_t row = 0; row < log.size(); ++row) {
    if (log.unit[row].empty()) return sheet.Fault(row, columns[f.unit], "the unit is missing");
    if (log.dates[row] == kBeginning)
      return sheet.Fault(row, columns[f.date], "the date is missing");
  }
  PROTEAN_RETURN_IF_ERROR(ReadActions(sheet, columns, log));
  if (sheet.options().has_date)
    sheet.report().Warn("--at has no effect, since every service has its date");
  sheet.report().kind = "service records";
  sheet.report().summary =
      absl::StrCat(NumberOf(log.size(), "record"), " of ", NumberOf(log.unit.texts.size(), "unit"));
  Summarize(sheet, log,
            {{"unit", &log.unit},
             {"position", &log.position},
             {"old", &log.old_part},
             {"type", &log.type},
             {"serial", &log.serial}});
  return log;
}

}  // namespace protean::formats
