#include "formats/tables/shapes/unit_tables.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/headers/fields.h"
#include "formats/tables/shapes/item_master.h"
#include "formats/tables/values/dates.h"
#include "formats/tables/values/units.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

using Action = ServiceLog::Action;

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

// `motor` for `motor serial`, `motor.serial` or `Motor S/N`.
std::optional<std::string> PathOfSerials(absl::string_view header) {
  for (absl::string_view ending : {"serial number", "serial_number", "serial no.", "serial no",
                                   "serial", "seriennummer", "seriennr.", "s/n", "sn"}) {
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

absl::StatusOr<TextColumn> ReadValues(Sheet& sheet, size_t column) {
  DistinctCells cells = sheet.Distinct(column);
  PROTEAN_ASSIGN_OR_RETURN(const AttributeTable::Column read, ReadAttributeColumn(sheet, cells));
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
absl::Status ReadRows(Sheet& sheet, Columns& columns, UnitRows& rows) {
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
    if (const std::optional<std::string> path = PathOfSerials(sheet.headers()[column])) {
      PROTEAN_ASSIGN_OR_RETURN(rows.serials.emplace_back(), ReadNames(sheet, column));
      rows.serials.back().header = *path;
      columns.Use(column, "serial of a component");
    } else if (!sheet.headers()[column].empty()) {
      PROTEAN_ASSIGN_OR_RETURN(rows.values.emplace_back(), ReadValues(sheet, column));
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

absl::StatusOr<Action> ActionOf(const Sheet& sheet, const Columns& columns, const ServiceLog& log,
                                size_t row) {
  const size_t column = columns[FieldsOfUnits().action];
  const std::string word = Folded(sheet.text(row, column));
  const bool placed = !log.position[row].empty();
  const bool names_part = !log.type[row].empty() || !log.serial[row].empty();
  if (IsAmong(word, "remove removed removal ausbau ausbauen ausgebaut")) {
    if (placed) return Action::kRemove;
    return sheet.Fault(row, columns[FieldsOfUnits().position], "a removal needs a position");
  }
  if (!word.empty() &&
      !IsAmong(word,
               "replace replaced replacement install installed fit fitted swap swapped exchange "
               "set edit tausch austausch tauschen ersetzen einbau einbauen eingebaut")) {
    return sheet.Fault(row, column,
                       absl::StrCat(Cited(sheet.text(row, column)), " is not an action"),
                       "write replace, install, remove, swap or set");
  }
  if (placed && names_part) return log.type[row] == "none" ? Action::kRemove : Action::kFit;
  if (!placed && !log.old_part[row].empty() && !log.type[row].empty()) return Action::kSwap;
  const auto has_value = [&](const TextColumn& values) { return !values[row].empty(); };
  if (!names_part && (word.empty() || IsAmong(word, "set edit")) &&
      std::any_of(log.values.begin(), log.values.end(), has_value)) {
    return Action::kSet;
  }
  return sheet.Fault(
      row, kNoColumn, "this row does not say what was done",
      "give a position with the new type or serial, a position with the action remove, "
      "or an old part with the new one");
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
  if (has(f.date) && (has(f.position) || has(f.action) || has(f.old_part)))
    return TableSubject::kServices;
  return has(f.type) ? TableSubject::kUnits : TableSubject::kParts;
}

absl::StatusOr<InstalledBase> ReadInstalledBase(Sheet& sheet, Columns& columns) {
  const UnitFields& f = FieldsOfUnits();
  for (const Field* field : {&f.serial, &f.type, &f.date, &f.whole})
    PROTEAN_RETURN_IF_ERROR(columns.Choose(*field));
  if (const auto units = columns.Candidates(f.unit); !units.empty())
    columns.Assign(f.serial, units[0]);
  if (columns.Has(f.whole)) PROTEAN_RETURN_IF_ERROR(columns.Choose(f.position));
  PROTEAN_RETURN_IF_ERROR(columns.Require(f.serial, "serial numbers"));
  PROTEAN_RETURN_IF_ERROR(columns.Require(f.type, "the order or type of each unit"));
  InstalledBase base;
  PROTEAN_RETURN_IF_ERROR(ReadRows(sheet, columns, base));
  PROTEAN_ASSIGN_OR_RETURN(base.whole, ReadNames(sheet, columns[f.whole]));
  size_t units = 0;
  for (size_t row = 0; row < base.size(); ++row) {
    const bool is_unit = base.whole[row].empty();
    units += is_unit ? 1 : 0;
    const Field* lacking = base.serial[row].empty() ? &f.serial
                           : !is_unit ? (base.position[row].empty() ? &f.position : nullptr)
                           : base.type[row].empty()                               ? &f.type
                           : base.dates[row] == kBeginning && columns.Has(f.date) ? &f.date
                                                                                  : nullptr;
    if (lacking != nullptr)
      return sheet.Fault(row, columns[*lacking],
                         absl::StrCat("the ", lacking->name, " is missing"));
  }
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
  const FieldList fields{&f.unit, &f.date, &f.position, &f.action, &f.old_part, &f.type, &f.serial};
  // Where no header says unit, a plain `Serial` is the unit's and a `New serial` the part's.
  if (const auto serials = columns.Candidates(f.serial);
      columns.Candidates(f.unit).empty() && !serials.empty()) {
    columns.Assign(f.unit, *std::min_element(serials.begin(), serials.end()));
  }
  for (const Field* field : fields) PROTEAN_RETURN_IF_ERROR(columns.Choose(*field));
  PROTEAN_RETURN_IF_ERROR(columns.Require(f.unit, "the units' serial numbers"));
  PROTEAN_RETURN_IF_ERROR(columns.Require(f.date, "the date of each service"));
  ServiceLog log;
  PROTEAN_RETURN_IF_ERROR(ReadRows(sheet, columns, log));
  PROTEAN_ASSIGN_OR_RETURN(log.unit, ReadNames(sheet, columns[f.unit]));
  PROTEAN_ASSIGN_OR_RETURN(log.old_part, ReadNames(sheet, columns[f.old_part]));
  for (size_t row = 0; row < log.size(); ++row) {
    if (log.unit[row].empty()) return sheet.Fault(row, columns[f.unit], "the unit is missing");
    if (log.dates[row] == kBeginning)
      return sheet.Fault(row, columns[f.date], "the date is missing");
    PROTEAN_ASSIGN_OR_RETURN(log.actions.emplace_back(), ActionOf(sheet, columns, log, row));
  }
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
