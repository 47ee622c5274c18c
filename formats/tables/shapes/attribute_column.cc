// ReadAttributeColumn: what kind of values a column holds.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/strip.h"
#include "formats/tables/shapes/item_master.h"
#include "formats/tables/values/date_spelling.h"
#include "formats/tables/values/dates.h"
#include "formats/tables/values/numbers.h"
#include "formats/tables/values/units.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

using Kind = Attribute::Kind;

// `List Price` gives `List_Price`, which needs no backticks in the language.
std::string NameFrom(absl::string_view header) {
  std::string name;
  for (char c : header) {
    if (absl::ascii_isalnum(c) || !absl::ascii_isascii(c)) {
      name += c;
    } else if (!name.empty() && name.back() != '_') {
      name += '_';
    }
  }
  return std::string(absl::StripSuffix(name, "_"));
}

bool IsAmount(const Cell& cell) {
  const absl::string_view text = cell.text;
  const bool padded = text.size() > 1 && text[0] == '0' && absl::ascii_isdigit(text[1]);
  // `1E5` and `3/4` are more often a code and a size.
  const bool coded = absl::StrContains(text, '/') ||
                     (absl::StrContains(text, 'E') && text.find_first_of("+- ") == text.npos);
  const NumberReadings readings(cell);
  return !padded && !coded && readings.is_number() &&
         (readings.unit.empty() || IsKnownUnit(readings.unit));
}

bool IsDate(const Cell& cell) { return DateReadings(cell.text).is_date(); }

// `43905` or `20200315`
bool IsDayNumber(const Cell& cell) {
  return (cell.text.size() == 5 || cell.text.size() == 8 || cell.text == "2958465") &&
         std::all_of(cell.text.begin(), cell.text.end(), absl::ascii_isdigit);
}

bool HeadsDates(absl::string_view header) {
  const std::string key = Folded(header);
  return absl::EndsWith(key, "date") || absl::EndsWith(key, "datum") ||
         absl::StartsWith(key, "date") || absl::StartsWith(key, "fecha") ||
         IsAmong(key,
                 "released created modified changed introduced approved expires expiry obsolete "
                 "delivered shipped erstellt freigegeben");
}

bool IsTruth(const Cell& cell) {
  // `N` and `Si` are more often a unit and an element.
  return (SaysYes(cell.text) || SaysNo(cell.text)) && cell.text.size() > 1 && cell.text != "Si";
}

// The one unit of all numbers that have one, or nothing if they differ.
std::optional<std::string> CommonUnit(const DistinctCells& column, absl::string_view unit) {
  for (const Cell& cell : column.cells) {
    const absl::string_view own = SaysNothing(cell.text) ? "" : NumberReadings(cell).unit;
    if (!own.empty() && !unit.empty() && own != unit) return std::nullopt;
    if (!own.empty()) unit = own;
  }
  return std::string(unit);
}

// Whether all cells that hold anything pass. If only most do, the report says which does not.
bool AllAre(Sheet& sheet, const DistinctCells& column, bool (*test)(const Cell&),
            absl::string_view what) {
  size_t passed = 0;
  std::vector<size_t> failed;
  for (size_t i = 0; i < column.cells.size(); ++i) {
    if (SaysNothing(column.cells[i].text)) continue;
    test(column.cells[i]) ? void(++passed) : failed.push_back(i);
  }
  if (!failed.empty() && passed >= failed.size() && !what.empty()) {
    sheet.report().Warn(absl::StrCat("column ", sheet.Name(column.column), " is text, since ",
                                     Cited(column.cells[failed[0]].text), " in row ",
                                     sheet.number(column.first_rows[failed[0]]), " is not ", what));
  }
  return failed.empty() && passed > 0;
}

Attribute Declare(Sheet& sheet, const DistinctCells& column) {
  const std::string& header = sheet.headers()[column.column];
  const SplitHeader split(header);
  const bool has_unit = IsKnownUnit(split.bracketed);
  Attribute attribute{.name = NameFrom(has_unit ? split.name : header),
                      .kind = Kind::kText,
                      .level = Attribute::Level::kCatalogue,
                      .optional = true};
  if (AllAre(sheet, column, IsTruth, "")) {
    attribute.kind = Kind::kBool;
  } else if (AllAre(sheet, column, IsDate, "a date") ||
             (HeadsDates(header) && AllAre(sheet, column, IsDayNumber, ""))) {
    attribute.kind = Kind::kDate;
  } else if (!sheet.Means(column.column, Meaning::kCode) && !EndsInNumberWord(header) &&
             AllAre(sheet, column, IsAmount, "a number")) {
    if (const auto unit = CommonUnit(column, has_unit ? split.bracketed : "")) {
      attribute.kind = Kind::kNumber;
      attribute.unit = *unit;
    } else {
      sheet.report().Warn(
          absl::StrCat("column ", sheet.Name(column.column), " is text, since its units differ"));
    }
  }
  return attribute;
}

}  // namespace

absl::StatusOr<AttributeTable::Column> ReadAttributeColumn(Sheet& sheet,
                                                           const DistinctCells& cells) {
  AttributeTable::Column column{Declare(sheet, cells)};
  const Kind kind = column.declaration.kind;
  std::vector<std::optional<Quantity>> amounts;
  std::vector<Dates> dates;
  if (kind == Kind::kNumber) {
    PROTEAN_ASSIGN_OR_RETURN(amounts, ReadNumbers(sheet, cells));
  } else if (kind == Kind::kDate) {
    PROTEAN_ASSIGN_OR_RETURN(dates, ReadDates(sheet, {&cells}));
  }
  for (size_t i = 0; i < cells.cells.size(); ++i) {
    const Cell& cell = cells.cells[i];
    if (IsError(cell)) {
      return sheet.Fault(cells.first_rows[i], cells.column,
                         absl::StrCat("the cell holds ", cell.text),
                         absl::StrCat("mend it, or leave the column out with --column ignore=",
                                      ColumnLetters(cells.column)));
    }
    AttributeTable::Entry& entry = column.entries.emplace_back();
    entry.text = std::string(cell.text);
    if (kind == Kind::kText ? cell.text.empty() || cell.text == "NULL" : SaysNothing(cell.text))
      continue;
    if (kind == Kind::kText) entry.value = Text{entry.text};
    if (kind == Kind::kBool) entry.value = SaysYes(cell.text);
    if (kind == Kind::kNumber) entry.value = amounts[i].value_or(Quantity()).number;
    if (kind == Kind::kDate && dates[0][i] != kForever && dates[0][i]) {
      entry.value = dates[0][i].value_or(Instant());
    }
  }
  return column;
}

}  // namespace protean::formats
