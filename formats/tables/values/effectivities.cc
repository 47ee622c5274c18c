// ReadEffectivities: a start column and an end column as half-open intervals.

#include <algorithm>
#include <string>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/match.h"
#include "formats/tables/values/dates.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

int64_t TimeOfDay(Instant instant) {
  return (instant.micros % kMicrosPerDay + kMicrosPerDay) % kMicrosPerDay;
}

bool IsBareDate(Instant instant) { return instant != kForever && TimeOfDay(instant) == 0; }

// The first instant after an inclusive end. 23:59 can only be meant as the end of its day.
Instant After(Instant end, bool inclusive) {
  if (end == kForever) return end;
  const int64_t left = kMicrosPerDay - TimeOfDay(end);
  const bool to_midnight = left <= 60 * kMicrosPerSecond || (inclusive && IsBareDate(end));
  return to_midnight ? Instant{end.micros + left} : end;
}

// The rows that speak for one reading of end dates.
struct Votes {
  void Add(size_t row) {
    if (count++ == 0) first = row;
  }

  size_t count = 0;
  size_t first = 0;
};

struct Poll {
  Votes same_day;  // A row of the group starts on the day that this one ends.
  Votes next_day;
  size_t ends = 0;
};

Poll CountSuccessors(const std::vector<Interval>& written, absl::Span<const uint32_t> groups) {
  absl::flat_hash_set<std::pair<uint32_t, int64_t>> starts;
  for (size_t row = 0; row < written.size(); ++row) {
    if (written[row].from != written[row].until)
      starts.emplace(groups[row], written[row].from.micros);
  }
  Poll poll;
  for (size_t row = 0; row < written.size(); ++row) {
    const Instant end = written[row].until;
    if (!IsBareDate(end)) continue;
    ++poll.ends;
    if (starts.contains({groups[row], end.micros})) {
      poll.same_day.Add(row);
    } else if (written[row].from == end ||
               starts.contains({groups[row], end.micros + kMicrosPerDay})) {
      poll.next_day.Add(row);
    }
  }
  return poll;
}

// `Valid to 31 March` includes that day in everyday speech.
bool SoundsInclusive(absl::string_view header) {
  const std::string key = Folded(header);
  return absl::EndsWith(key, "to") || absl::EndsWith(key, "todate") || absl::EndsWith(key, "bis") ||
         absl::StrContains(key, "thru") || absl::StrContains(key, "through") ||
         absl::StrContains(key, "last") || absl::StrContains(key, "jusqu") ||
         absl::EndsWith(key, "au") || absl::EndsWith(key, "hasta") || absl::EndsWith(key, "al");
}

absl::StatusOr<bool> AreEndsInclusive(Sheet& sheet, size_t column,
                                      const std::vector<Interval>& written,
                                      absl::Span<const uint32_t> groups) {
  if (!sheet.options().end.empty()) return sheet.options().end == "inclusive";
  if (column == kNoColumn) return false;
  const auto [same_day, next_day, ends] = CountSuccessors(written, groups);
  if (ends == 0) return false;
  const size_t most = std::max(same_day.count, next_day.count);
  // A few rows may meet by chance.
  if (4 * std::min(same_day.count, next_day.count) > most) {
    return sheet.Doubt(next_day.first, column,
                       absl::StrCat("this row's successor starts the next day, but that of row ",
                                    sheet.number(same_day.first), " starts on its end date"),
                       {{"a row still holds on its end date", {{"end", "inclusive"}}},
                        {"it does not", {{"end", "exclusive"}}}});
  }
  const bool inclusive =
      most == 0 ? SoundsInclusive(sheet.headers()[column]) : next_day.count == most;
  sheet.report().Assume(absl::StrCat("end dates are ", inclusive ? "inclusive" : "exclusive", ", ",
                                     most == 0   ? "going by the header alone"
                                     : inclusive ? "since successors start the next day"
                                                 : "since successors start the same day",
                                     " (--end overrides)"));
  return inclusive;
}

}  // namespace

void WarnOfUnusedDate(const Sheet& sheet, size_t column) {
  if (!sheet.options().has_date) return;
  sheet.report().Warn(
      absl::StrCat("--at has no effect, since every row has its date in column ",
                   sheet.Name(column)),
      {{"the rows are to hold from --at instead", {ColumnArgument("ignore", column)}}});
}

absl::StatusOr<std::vector<Interval>> ReadEffectivities(Sheet& sheet, size_t start_column,
                                                        size_t end_column,
                                                        absl::Span<const uint32_t> group_of_row) {
  std::vector<Interval> intervals(sheet.rows());
  if (start_column == kNoColumn && end_column == kNoColumn) return intervals;
  const DistinctCells starts = sheet.Distinct(start_column);
  const DistinctCells ends = sheet.Distinct(end_column);
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Dates> dates, ReadDates(sheet, {&starts, &ends}));
  for (size_t row = 0; row < sheet.rows(); ++row) {
    intervals[row] = {dates[0][starts.of_row[row]].value_or(kBeginning),
                      dates[1][ends.of_row[row]].value_or(kForever)};
  }
  PROTEAN_ASSIGN_OR_RETURN(const bool inclusive,
                           AreEndsInclusive(sheet, end_column, intervals, group_of_row));
  std::vector<uint32_t> never;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    Interval& interval = intervals[row];
    interval.until = After(interval.until, inclusive);
    if (interval.until < interval.from) {
      return sheet.Fault(
          row, end_column,
          absl::StrCat("the row ends before its start, ", Cited(sheet.text(row, start_column))));
    }
    if (interval.empty()) never.push_back(sheet.number(row));
  }
  const auto is_dated = [](Interval interval) { return interval.from != kBeginning; };
  if (std::all_of(intervals.begin(), intervals.end(), is_dated))
    WarnOfUnusedDate(sheet, start_column);
  if (!never.empty()) {
    sheet.report().skipped.push_back(absl::StrCat(NameRows(never), ": never effective"));
  }
  return intervals;
}

}  // namespace protean::formats
