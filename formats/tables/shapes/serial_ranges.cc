// ReadSerialRanges: from-serial and to-serial columns as ranges of unit numbers.

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "formats/product_structure.h"
#include "formats/tables/shapes/bill.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

bool IsOpenEnd(absl::string_view text) {
  const bool all_nines = text.size() >= 5 && text.find_first_not_of('9') == text.npos;
  return SaysNothing(text) || all_nines || IsAmong(text, "* + up on open all") || text == "and up";
}

// One cell may hold both ends: `1-119`, `120..*` or `120+`.
std::pair<absl::string_view, absl::string_view> SplitRange(absl::string_view text) {
  if (absl::ConsumeSuffix(&text, "+")) return {text, "*"};
  for (size_t at = 1; at < text.size(); ++at) {
    const absl::string_view first = Trimmed(text.substr(0, at));
    if (first.empty() || first.back() < '0' || first.back() > '9') continue;
    for (const absl::string_view sign : {"..", "-", "–"}) {
      absl::string_view rest = text.substr(at);
      if (absl::ConsumePrefix(&rest, sign))
        return {first, Trimmed(rest).empty() ? "*" : Trimmed(rest)};
    }
  }
  return {text, ""};
}

class RangeReader {
 public:
  explicit RangeReader(Bill& bill) : bill_(bill), sheet_(bill.sheet) {}

  absl::Status Run() {
    for (uint32_t row = 0; row < sheet_.rows(); ++row) {
      if (!bill_.rows[row].is_line()) continue;
      PROTEAN_ASSIGN_OR_RETURN(std::optional<UnitRange> range, Read(row));
      if (range) bill_.SetParticulars(row, {bill_.ParticularsOf(row).details, std::move(range)});
    }
    EndReplaced();
    return absl::OkStatus();
  }

 private:
  absl::StatusOr<std::optional<UnitRange>> Read(uint32_t row) {
    absl::string_view first = sheet_.text(row, from_);
    absl::string_view last = sheet_.text(row, to_);
    if (to_ == kNoColumn && !IsOpenEnd(first)) std::tie(first, last) = SplitRange(first);
    if (IsOpenEnd(first) && IsOpenEnd(last)) return std::nullopt;
    UnitRange range;
    PROTEAN_ASSIGN_OR_RETURN(range.end_item,
                             ReadName(sheet_, row, bill_.column(Fields().end_item)));
    if (range.end_item.empty())
      range.end_item = std::string(bill_.TextInBlock(row, bill_.column(Fields().end_item)));
    PROTEAN_ASSIGN_OR_RETURN(range.first, NumberOfSerial(first, range.end_item, row, from_));
    PROTEAN_ASSIGN_OR_RETURN(
        range.last, NumberOfSerial(last, range.end_item, row, to_ == kNoColumn ? from_ : to_));
    if (range.first && range.last && *range.last < *range.first) {
      return sheet_.Fault(row, from_,
                          absl::StrCat("the range ends before it starts, at ", Cited(last)));
    }
    if (to_ == kNoColumn && last.empty()) unended_.push_back(row);
    return range;
  }

  // The letters before the digits must be the same for all units of one end item.
  absl::StatusOr<std::optional<int64_t>> NumberOfSerial(absl::string_view text,
                                                        const std::string& end_item, uint32_t row,
                                                        size_t column) {
    if (IsOpenEnd(text)) return std::nullopt;
    const std::optional<Serial> serial = ParseSerial(text);
    if (!serial)
      return sheet_.Fault(row, column,
                          absl::StrCat(Cited(text), " does not end in a unit's number"));
    if (serial->prefix.empty()) return serial->number;
    const std::string& prefix = prefixes_.try_emplace(end_item, serial->prefix).first->second;
    if (prefix == serial->prefix) return serial->number;
    return sheet_.Fault(
        row, column,
        absl::StrCat(Cited(text), " does not start with ", Cited(prefix),
                     " as the serials above do"),
        "if they belong to different products, name that column with --column end-item=HEADER");
  }

  // Where ranges have no ends, a later one for the same line takes over.
  void EndReplaced() {
    const auto line = [&](uint32_t row) {
      const Bill::Row& own = bill_.rows[row];
      const Particulars& particulars = bill_.ParticularsOf(row);
      return std::tuple(own.parent, own.copy, own.part, particulars.details->item,
                        particulars.units->end_item);
    };
    const auto first = [&](uint32_t row) {
      return bill_.ParticularsOf(row).units->first.value_or(0);
    };
    std::sort(unended_.begin(), unended_.end(), [&](uint32_t a, uint32_t b) {
      return std::pair(line(a), first(a)) < std::pair(line(b), first(b));
    });
    for (size_t i = unended_.size(); i-- > 1;) {
      const uint32_t earlier = unended_[i - 1];
      const uint32_t later = unended_[i];
      if (line(earlier) != line(later)) continue;
      bill_.structure.particulars[bill_.rows[earlier].particulars].units->last =
          first(earlier) == first(later) ? bill_.ParticularsOf(later).units->last
                                         : first(later) - 1;
    }
  }

  Bill& bill_;
  const Sheet& sheet_;
  const size_t from_ = bill_.column(Fields().from_serial);
  const size_t to_ = bill_.column(Fields().to_serial);
  std::map<std::string, std::string> prefixes_;  // By end item.
  std::vector<uint32_t> unended_;
};

}  // namespace

absl::Status ReadSerialRanges(Bill& bill) {
  const bool has_ranges =
      bill.columns.Has(Fields().from_serial) || bill.columns.Has(Fields().to_serial);
  return has_ranges ? RangeReader(bill).Run() : absl::OkStatus();
}

}  // namespace protean::formats
