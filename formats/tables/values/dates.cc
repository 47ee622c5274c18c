#include "formats/tables/values/dates.h"

#include <algorithm>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_replace.h"
#include "formats/tables/cells/number_format.h"
#include "formats/tables/values/date_spelling.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

// Anything lower is more likely a year or a count than a day before 1928.
constexpr double kLowestSerial = 10'000;

bool SaysNoDate(absl::string_view text) {
  return SaysNothing(text) || text.find_first_not_of("0 .-/:") == absl::string_view::npos ||
         IsAmong(text, "na nat 00.01.1900 1/0/1900 00/01/1900");
}

bool SaysNoEnd(absl::string_view text) {
  return IsAmong(Folded(text), "open offen noend never infinity unlimited unbegrenzt ∞ current") ||
         IsAmong(text, "99999999 99.99.9999 9999-99-99 99/99/9999");
}

// `21-03-15` read as 2021-03-15. No date if the text is not of that form.
DateReadings WithYearFirst(absl::string_view text) {
  const bool fits = text.size() >= 8 && absl::StrContains("-./", text[2]) && text[5] == text[2] &&
                    (text.size() == 8 || !absl::ascii_isdigit(text[8]));
  if (!fits) return DateReadings("");
  DateReadings readings(
      absl::StrCat(text.substr(6, 2), text.substr(2, 4), text.substr(0, 2), text.substr(8)));
  readings.month_first = readings.day_first;
  return readings;
}

DateReadings ReadCell(const Sheet& sheet, const Cell& cell) {
  const absl::string_view text = cell.text;
  if (sheet.options().dates == "ymd" && WithYearFirst(text).is_date()) return WithYearFirst(text);
  if (text.size() == 8 && std::all_of(text.begin(), text.end(), absl::ascii_isdigit)) {
    return DateReadings(
        absl::StrCat(text.substr(0, 4), "-", text.substr(4, 2), "-", text.substr(6)));
  }
  DateReadings readings(text);
  double serial = 0;
  if (SaysNoEnd(text)) {
    readings.day_first = readings.month_first = kForever;
  } else if (!readings.is_date() && text.find_first_not_of("0123456789.,") == text.npos &&
             absl::SimpleAtod(absl::StrReplaceAll(text, {{",", "."}}), &serial) &&
             serial >= kLowestSerial) {
    readings.day_first = readings.month_first =
        FromSerialDate(serial, sheet.grid().counts_days_from_1904);
  }
  return readings;
}

// Databases that cannot leave a date empty put their first or last one there.
std::optional<Instant> WithoutPlaceholder(std::optional<Instant> date) {
  if (!date || date <= StartOfDay(1900, 1, 2)) return std::nullopt;
  return date >= StartOfDay(2999, 1, 1) ? kForever : date;
}

// One distinct cell of one column.
struct Witness {
  const DistinctCells* column;
  size_t index;

  std::string text() const { return Cited(column->cells[index].text); }
  size_t row() const { return column->first_rows[index]; }
  absl::Status Fault(const Sheet& sheet, absl::string_view problem, absl::string_view hint) const {
    return sheet.Fault(row(), column->column, absl::StrCat(text(), " ", problem), hint);
  }
  absl::Status Doubt(const Sheet& sheet, absl::string_view problem, bool year_may_lead) const {
    std::vector<ImportChoice> choices = {{"the day comes first", {{"dates", "dmy"}}},
                                         {"the month comes first", {{"dates", "mdy"}}}};
    if (year_may_lead) choices.push_back({"the year comes first", {{"dates", "ymd"}}});
    return sheet.Doubt(row(), column->column, absl::StrCat(text(), " ", problem),
                       std::move(choices));
  }
};

// The first cell of each sort.
struct Evidence {
  void Add(const DateReadings& readings, Witness witness) {
    const absl::string_view text = witness.column->cells[witness.index].text;
    if (readings.is_date() && text.size() > 2 && text[2] == '-') {
      const DateReadings reversed = WithYearFirst(text);
      against_year |= !reversed.is_date();
      if (!for_year && reversed.day_first != readings.day_first) for_year = witness;
    }
    if (readings.day_first == readings.month_first) return;
    std::optional<Witness>& sort = !readings.month_first ? for_day
                                   : !readings.day_first ? for_month
                                   : readings.dotted     ? dotted
                                                         : ambiguous;
    if (!sort) sort = witness;
  }

  std::optional<Witness> for_day;
  std::optional<Witness> for_month;
  std::optional<Witness> dotted;
  std::optional<Witness> ambiguous;
  std::optional<Witness> for_year;  // With dashes, two digits may be the year too.
  bool against_year = false;
};

absl::StatusOr<bool> IsDayFirst(Sheet& sheet, const Evidence& evidence) {
  if (const std::string& chosen = sheet.options().dates; !chosen.empty()) {
    std::optional<Witness> against = chosen == "dmy" ? evidence.for_month : evidence.for_day;
    for (const auto& other : {evidence.for_month, evidence.dotted, evidence.ambiguous}) {
      if (chosen == "ymd" && !against) against = other;
    }
    if (against) return against->Fault(sheet, absl::StrCat("does not fit --dates ", chosen), "");
    return chosen == "dmy";
  }
  if (evidence.for_year && !evidence.against_year) {
    return evidence.for_year->Doubt(sheet, "could have the year first or last", true);
  }
  if (evidence.for_day && evidence.for_month) {
    return evidence.for_month->Fault(
        sheet,
        absl::StrCat("has the month first, but ", evidence.for_day->text(), " in row ",
                     sheet.number(evidence.for_day->row()), " has the day first"),
        "write all dates in one way, best as 2021-04-03");
  }
  if (evidence.ambiguous && !evidence.for_day && !evidence.for_month) {
    return evidence.ambiguous->Doubt(sheet, "could have the day or the month first", false);
  }
  const std::optional<Witness>& witness = evidence.for_month ? evidence.for_month
                                          : evidence.for_day ? evidence.for_day
                                                             : evidence.dotted;
  if (witness) {
    sheet.report().Assume(absl::StrCat("dates have the ", evidence.for_month ? "month" : "day",
                                       " first, as in ", witness->text()));
  }
  return !evidence.for_month;
}

}  // namespace

absl::StatusOr<std::vector<Dates>> ReadDates(Sheet& sheet,
                                             absl::Span<const DistinctCells* const> columns) {
  std::vector<std::vector<DateReadings>> readings(columns.size());
  Evidence evidence;
  bool lacks_zone = false;
  for (size_t c = 0; c < columns.size(); ++c) {
    for (size_t i = 0; i < columns[c]->cells.size(); ++i) {
      const Cell& cell = columns[c]->cells[i];
      const DateReadings& reading = readings[c].emplace_back(ReadCell(sheet, cell));
      const Witness witness{columns[c], i};
      if (!reading.is_date() && !SaysNoDate(cell.text)) {
        return witness.Fault(
            sheet, "is not a date",
            absl::StrCat("write it as 2021-04-03; if this column holds no dates, ",
                         "add --column ignore=", ColumnLetters(columns[c]->column)));
      }
      evidence.Add(reading, witness);
      const Instant instant = reading.day_first.value_or(reading.month_first.value_or(kForever));
      lacks_zone |= instant != kForever && instant.micros % kMicrosPerDay != 0 && !reading.has_zone;
    }
  }
  PROTEAN_ASSIGN_OR_RETURN(const bool day_first, IsDayFirst(sheet, evidence));
  if (lacks_zone) sheet.report().Assume("times of day without a zone are in UTC");
  std::vector<Dates> dates(columns.size());
  for (size_t c = 0; c < columns.size(); ++c) {
    for (const DateReadings& reading : readings[c]) {
      dates[c].push_back(WithoutPlaceholder(day_first ? reading.day_first : reading.month_first));
    }
  }
  return dates;
}

}  // namespace protean::formats
