#include "formats/tables/values/numbers.h"

#include <algorithm>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "formats/tables/values/units.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr size_t kLongestNumber = 3000;
constexpr absl::string_view kCurrencies[] = {"$", "€", "£", "¥", "USD", "EUR", "GBP", "CHF"};

bool AllDigits(absl::string_view text) {
  return std::all_of(text.begin(), text.end(), absl::ascii_isdigit);
}

// The digits of `1,234,567`, if its groups are as thousands must be.
std::optional<std::string> Ungrouped(absl::string_view text, char decimal_mark) {
  const size_t first = text.find_first_not_of("0123456789");
  if (first == absl::string_view::npos) return std::string(text);
  if (first == 0 || first > 3 || text[0] == '0' || text[first] == decimal_mark ||
      !absl::StrContains("., '", text[first])) {
    return std::nullopt;
  }
  std::string digits(text.substr(0, first));
  for (absl::string_view group : absl::StrSplit(text.substr(first + 1), text[first])) {
    if (group.size() != 3 || !AllDigits(group)) return std::nullopt;
    absl::StrAppend(&digits, group);
  }
  return digits;
}

// `3/4` or `1 1/2`
std::optional<Number> ReadFraction(absl::string_view text) {
  const size_t space = text.find(' ');
  const absl::string_view whole = space == absl::string_view::npos ? "0" : text.substr(0, space);
  const absl::string_view part = text.substr(space + 1);
  if (!AllDigits(whole) || !AllDigits(part.substr(0, part.find('/')))) return std::nullopt;
  const std::optional<Number> a = Number::Parse(whole);
  const std::optional<Number> b = Number::Parse(part);
  if (!a || !b) return std::nullopt;
  const absl::StatusOr<Number> sum = a->Plus(*b);
  return sum.ok() ? std::optional(*sum) : std::nullopt;
}

std::optional<Number> ReadUnsigned(absl::string_view text, char decimal_mark) {
  if (absl::StrContains(text, '/')) return ReadFraction(text);
  const size_t end = std::min(text.find_first_of("eE"), text.size());
  const size_t mark = std::min(text.find(decimal_mark), end);
  const std::optional<std::string> whole = Ungrouped(text.substr(0, mark), decimal_mark);
  const absl::string_view places = mark < end ? text.substr(mark + 1, end - mark - 1) : "";
  // Nobody groups the digits before an exponent.
  if (!whole || !AllDigits(places) || (end < text.size() && whole->size() < mark))
    return std::nullopt;
  return Number::Parse(absl::StrCat(*whole, ".", places, text.substr(end)));
}

// Takes a currency off the front of `text`, or a unit off its end.
absl::string_view TakeUnit(absl::string_view& text) {
  for (absl::string_view currency : kCurrencies) {
    if (!absl::ConsumePrefix(&text, currency)) continue;
    text = Trimmed(text);
    return currency;
  }
  // The digit that ends `m2` belongs to the unit.
  const bool power = text.size() > 2 && absl::ascii_tolower(text[text.size() - 2]) == 'm';
  const size_t last = text.substr(0, text.size() - (power ? 1 : 0)).find_last_of("0123456789");
  const absl::string_view rest = text.substr(last + 1);
  const absl::string_view unit = Trimmed(rest);
  const bool word = !unit.empty() && unit != rest && absl::ascii_isalpha(unit.front()) &&
                    !absl::StrContains(unit, ' ');
  if (!word && !IsKnownUnit(unit)) return {};
  text.remove_suffix(rest.size());
  return unit;
}

bool TakeMinus(absl::string_view& text) {
  if (absl::StartsWith(text, "(") && absl::ConsumeSuffix(&text, ")")) {
    text.remove_prefix(1);
    return true;
  }
  return !absl::ConsumePrefix(&text, "+") &&
         (absl::ConsumePrefix(&text, "-") || absl::ConsumePrefix(&text, "−") ||
          absl::ConsumeSuffix(&text, "-"));
}

// The first cell of each sort in a column.
struct Evidence {
  std::optional<size_t> for_point;
  std::optional<size_t> for_comma;
  std::optional<size_t> ambiguous;
};

Evidence Weigh(const DistinctCells& column, const std::vector<NumberReadings>& readings) {
  Evidence evidence;
  for (size_t i = readings.size(); i-- > 0;) {
    const NumberReadings& reading = readings[i];
    if (column.cells[i].kind != Cell::Kind::kText || reading.with_point == reading.with_comma) {
      continue;
    }
    (!reading.with_comma   ? evidence.for_point
     : !reading.with_point ? evidence.for_comma
                           : evidence.ambiguous) = i;
  }
  return evidence;
}

absl::StatusOr<bool> UsesComma(const Sheet& sheet, const DistinctCells& column,
                               const std::vector<NumberReadings>& readings) {
  const auto [for_point, for_comma, ambiguous] = Weigh(column, readings);
  const auto fault = [&](size_t i, const std::string& problem, absl::string_view hint) {
    return sheet.Fault(column.first_rows[i], column.column,
                       absl::StrCat(Cited(column.cells[i].text), " ", problem), hint);
  };
  if (const std::string& chosen = sheet.options().decimal; !chosen.empty()) {
    const std::optional<size_t> against = chosen == "comma" ? for_point : for_comma;
    if (!against) return chosen == "comma";
    return fault(*against, absl::StrCat("is not a number with a decimal ", chosen), "");
  }
  if (for_point && for_comma) {
    const size_t first = std::min(*for_point, *for_comma);
    return fault(std::max(*for_point, *for_comma),
                 absl::StrCat("has another decimal mark than ", Cited(column.cells[first].text),
                              " in row ", sheet.number(column.first_rows[first])),
                 "write all the numbers of a column in one way");
  }
  if (for_point || for_comma || !ambiguous) return for_comma.has_value();
  const NumberReadings& reading = readings[*ambiguous];
  return sheet.Doubt(
      column.first_rows[*ambiguous], column.column,
      absl::StrCat(Cited(column.cells[*ambiguous].text), " is ",
                   reading.with_point.value_or(0).ToText(), " with a decimal point, but ",
                   reading.with_comma.value_or(0).ToText(), " with a decimal comma"),
      {{"the file has decimal points", {{"decimal", "point"}}},
       {"it has decimal commas", {{"decimal", "comma"}}}});
}

}  // namespace

NumberReadings::NumberReadings(const Cell& cell) {
  if (cell.kind == Cell::Kind::kNumber) {
    with_point = with_comma = Number::Parse(cell.text);
    if (with_point) return;
  }
  absl::string_view text = cell.text;
  if (cell.kind == Cell::Kind::kDate || text.size() > kLongestNumber) return;
  bool negative = TakeMinus(text);
  unit = TakeUnit(text);
  negative = negative || TakeMinus(text);
  const std::string digits =
      absl::StrReplaceAll(text, {{"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"’", "'"}});
  with_point = ReadUnsigned(digits, '.');
  with_comma = cell.kind == Cell::Kind::kNumber ? with_point : ReadUnsigned(digits, ',');
  if (negative && with_point) with_point = with_point->Negated();
  if (negative && with_comma) with_comma = with_comma->Negated();
}

absl::StatusOr<std::vector<std::optional<Quantity>>> ReadNumbers(Sheet& sheet,
                                                                 const DistinctCells& column) {
  const std::vector<NumberReadings> readings(column.cells.begin(), column.cells.end());
  PROTEAN_ASSIGN_OR_RETURN(const bool comma, UsesComma(sheet, column, readings));
  if (comma) {
    sheet.report().Assume(
        absl::StrCat("column ", sheet.Name(column.column), " has decimal commas"));
  }
  std::vector<std::optional<Quantity>> amounts;
  amounts.reserve(readings.size());
  for (const NumberReadings& reading : readings) {
    const std::optional<Number>& number = comma ? reading.with_comma : reading.with_point;
    amounts.emplace_back();
    if (number) amounts.back() = Quantity{*number, std::string(reading.unit)};
  }
  return amounts;
}

}  // namespace protean::formats
