#include "model/line.h"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"

namespace protean {
namespace {

// A longer range is more likely a name with a dash in it.
constexpr uint32_t kLongestRange = 10'000;

// `R012` is the letters `R` and the number 12, written with three digits.
struct Designator {
  absl::string_view letters;
  uint32_t number = 0;
  size_t digits = 0;
};

std::optional<Designator> ReadDesignator(absl::string_view text) {
  const size_t start = text.find_last_not_of("0123456789") + 1;
  Designator designator{text.substr(0, start), 0, text.size() - start};
  if (start == 0 || !absl::SimpleAtoi(text.substr(start), &designator.number)) return std::nullopt;
  return designator;
}

// False, with nothing added, unless `text` is a range.
bool AppendRange(absl::string_view text, std::vector<std::string>& designators) {
  for (const absl::string_view sign : {"-", ".."}) {
    const std::pair<absl::string_view, absl::string_view> ends =
        absl::StrSplit(text, absl::MaxSplits(sign, 1));
    const std::optional<Designator> first = ReadDesignator(ends.first);
    const std::optional<Designator> last = ReadDesignator(ends.second);
    if (!first || !last || first->letters != last->letters || first->number >= last->number ||
        last->number - first->number > kLongestRange) {
      continue;
    }
    for (uint64_t number = first->number; number <= last->number; ++number) {
      const std::string digits = absl::StrCat(number);
      const std::string zeros(first->digits - std::min(first->digits, digits.size()), '0');
      designators.push_back(absl::StrCat(first->letters, zeros, digits));
    }
    return true;
  }
  return false;
}

// Takes the digits off the front of `text`, and gives them without leading zeros.
absl::string_view TakeDigits(absl::string_view& text) {
  absl::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  return digits;
}

}  // namespace

SharedDetails::SharedDetails(LineDetails details) {
  if (details == Empty()) return;
  std::stable_sort(details.notes.begin(), details.notes.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  details_ = std::make_shared<const LineDetails>(std::move(details));
}

const LineDetails& SharedDetails::Empty() {
  static const LineDetails& empty = *new LineDetails();
  return empty;
}

std::vector<std::string> ParseDesignators(absl::string_view text) {
  const std::string joined = absl::StrReplaceAll(text, {{" - ", "-"}, {" .. ", ".."}});
  std::vector<std::string> designators;
  for (const absl::string_view word :
       absl::StrSplit(joined, absl::ByAnyChar(",; \t\r\n"), absl::SkipEmpty())) {
    if (!AppendRange(word, designators)) designators.emplace_back(word);
  }
  return designators;
}

bool PrecedesNaturally(absl::string_view a, absl::string_view b) {
  absl::string_view rest_a = a;
  absl::string_view rest_b = b;
  while (!rest_a.empty() && !rest_b.empty()) {
    if (absl::ascii_isdigit(rest_a[0]) && absl::ascii_isdigit(rest_b[0])) {
      const absl::string_view x = TakeDigits(rest_a);
      const absl::string_view y = TakeDigits(rest_b);
      if (x != y) return x.size() != y.size() ? x.size() < y.size() : x < y;
    } else if (rest_a[0] != rest_b[0]) {
      return rest_a < rest_b;
    } else {
      rest_a.remove_prefix(1);
      rest_b.remove_prefix(1);
    }
  }
  // `010` and `10` are different items, and need an order too.
  return rest_a.empty() && rest_b.empty() ? a < b : rest_a.empty();
}

}  // namespace protean
