#include "formats/tables/values/date_spelling.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "formats/tables/sheet.h"

namespace protean::formats {
namespace {

constexpr size_t kLongestDate = 80;
constexpr int kFirstYearOfLastCentury = 70;  // For years of two digits.
constexpr int64_t kMicrosPerMinute = 60 * kMicrosPerSecond;

constexpr std::array<absl::string_view, 12> kMonths = {
    "jan january januar jän jänner janv janvier ene enero gen gennaio",
    "feb february februar févr février febrero febbraio",
    "mar march mär märz mrz maerz mars marzo",
    "apr april avr avril abr abril aprile",
    "may mai mayo mag maggio",
    "jun june juni juin junio giu giugno",
    "jul july juli juil juillet julio lug luglio",
    "aug august août ago agosto",
    "sep sept september septembre septiembre set settembre",
    "oct october okt oktober octobre octubre ott ottobre",
    "nov november novembre noviembre",
    "dec december dez dezember déc décembre dic diciembre dicembre"};
constexpr absl::string_view kWeekdays =
    "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday mo di mi "
    "do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag";

template <typename Test>
absl::string_view TakeWhile(absl::string_view& text, Test test) {
  const absl::string_view taken =
      text.substr(0, std::find_if_not(text.begin(), text.end(), test) - text.begin());
  text.remove_prefix(taken.size());
  return taken;
}

absl::string_view TakeDigits(absl::string_view& text) {
  return TakeWhile(text, absl::ascii_isdigit);
}

absl::string_view TakeWord(absl::string_view& text) {
  return TakeWhile(text, [](char c) { return absl::ascii_isalpha(c) || !absl::ascii_isascii(c); });
}

absl::string_view TakeGap(absl::string_view& text) {
  return TakeWhile(text, [](char c) { return absl::StrContains(" ,./-", c); });
}

// -1 unless it is a number of one to four digits.
int ToInteger(absl::string_view digits) {
  int number = 0;
  return digits.size() <= 4 && absl::SimpleAtoi(digits, &number) ? number : -1;
}

// A number in a date, or the name of a month.
struct DatePart {
  int number = -1;
  size_t digits = 0;  // 0 for a name.

  int year() const {
    if (digits == 2) return number + (number < kFirstYearOfLastCentury ? 2000 : 1900);
    return digits == 4 ? number : -1;
  }
};

DatePart TakePart(absl::string_view& text) {
  if (const absl::string_view digits = TakeDigits(text); !digits.empty()) {
    if (IsAmong(text.substr(0, 2), "st nd rd th")) text.remove_prefix(2);
    return {ToInteger(digits), digits.size()};
  }
  const absl::string_view word = TakeWord(text);
  for (size_t i = 0; i < kMonths.size(); ++i) {
    if (IsAmong(word, kMonths[i])) return {static_cast<int>(i) + 1};
  }
  return {};
}

// Takes `14:30`, `14:30:05.25` or `2:30 PM`, as microseconds.
std::optional<int64_t> TakeTimeOfDay(absl::string_view& text) {
  int hours = ToInteger(TakeDigits(text));
  const int minutes = absl::ConsumePrefix(&text, ":") ? ToInteger(TakeDigits(text)) : -1;
  const int seconds = absl::ConsumePrefix(&text, ":") ? ToInteger(TakeDigits(text)) : 0;
  std::string fraction;
  if (!text.empty() && absl::StrContains(".,:", text.front())) {
    text.remove_prefix(1);
    fraction = std::string(TakeDigits(text));
  }
  fraction.resize(6, '0');
  text = absl::StripLeadingAsciiWhitespace(text);
  if (const absl::string_view half = text.substr(0, 2); IsAmong(half, "am pm")) {
    if (hours < 1 || hours > 12) return std::nullopt;
    hours = hours % 12 + (IsAmong(half, "pm") ? 12 : 0);
    text = absl::StripLeadingAsciiWhitespace(text.substr(2));
  }
  int micros = 0;
  if (std::min({hours, minutes, seconds}) < 0 || minutes > 59 || seconds > 60 ||
      hours * 60 + minutes > 24 * 60 || !absl::SimpleAtoi(fraction, &micros)) {
    return std::nullopt;
  }
  return (hours * 60 + minutes) * kMicrosPerMinute + seconds * kMicrosPerSecond + micros;
}

// Reads `Z`, `UTC`, `+01:00`, `-0500`, `+01` or nothing, as microseconds ahead of UTC.
std::optional<int64_t> ReadZone(absl::string_view text) {
  if (IsAmong(text.substr(0, 3), "utc gmt")) text.remove_prefix(3);
  if (text.empty() || IsAmong(text, "z uhr")) return 0;
  const int sign = absl::ConsumePrefix(&text, "-") ? -1 : absl::ConsumePrefix(&text, "+") ? 1 : 0;
  const absl::string_view digits = TakeDigits(text);
  const int hours = ToInteger(digits.size() == 4 ? digits.substr(0, 2) : digits);
  const int minutes = digits.size() == 4                ? ToInteger(digits.substr(2))
                      : absl::ConsumePrefix(&text, ":") ? ToInteger(TakeDigits(text))
                                                        : 0;
  if (sign == 0 || !text.empty() || hours < 0 || hours > 14 || minutes < 0 || minutes > 59) {
    return std::nullopt;
  }
  return sign * (hours * 60 + minutes) * kMicrosPerMinute;
}

}  // namespace

DateReadings::DateReadings(absl::string_view text) {
  if (text.size() > kLongestDate) return;
  const std::string spaced = absl::StrReplaceAll(text, {{"\u00A0", " "}, {"\u202F", " "}});
  text = spaced;
  if (absl::string_view rest = text; IsAmong(TakeWord(rest), kWeekdays)) {
    TakeGap(rest);
    text = rest;
  }
  const DatePart a = TakePart(text);
  const absl::string_view gap = TakeGap(text);
  const DatePart b = TakePart(text);
  const absl::string_view second_gap = TakeGap(text);
  const DatePart c = TakePart(text);
  const bool numeric = a.digits > 0 && b.digits > 0;
  if (numeric && (gap != second_gap || gap == " " || gap == ",")) return;

  int64_t micros = 0;
  if (!text.empty()) {
    if (TakeWhile(text, [](char x) { return absl::StrContains(" ,Tt", x); }).empty()) return;
    const std::optional<int64_t> time = TakeTimeOfDay(text);
    const std::optional<int64_t> zone = ReadZone(text);
    if (!time || !zone) return;
    micros = *time - *zone;
    has_zone = !text.empty();
  }
  const auto instant = [&](DatePart year, DatePart month, DatePart day) -> std::optional<Instant> {
    const std::optional<Instant> start = StartOfDay(year.year(), month.number, day.number);
    if (!start || day.digits == 0 || day.digits > 2 || month.digits > 2) return std::nullopt;
    return Instant{start->micros + micros};
  };
  dotted = absl::StartsWith(gap, ".");
  if (a.digits == 4) {
    day_first = month_first = instant(a, b, c);
  } else if (!numeric) {
    day_first = month_first = a.digits == 0 ? instant(c, a, b) : instant(c, b, a);
  } else {
    day_first = instant(c, b, a);
    month_first = instant(c, a, b);
  }
}

}  // namespace protean::formats
