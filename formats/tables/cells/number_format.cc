// A format is cut into the text before its digits, their pattern, and the text after them:
// `"A-"000\.000 "m"` gives `A-`, `000.000` and ` m`. A whole number then fills the pattern from the
// right. What is neither a plain number nor a date, such as a fraction or a time, shows as stored.

#include "formats/tables/cells/number_format.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"

namespace protean::formats {
namespace {

constexpr size_t kLongestCode = 255;

// One byte of a format: a sign with a meaning, such as `0` or `d`, or text to be shown.
struct Symbol {
  char byte;
  bool is_text;

  bool IsAnyOf(absl::string_view signs) const {
    return !is_text && absl::StrContains(signs, absl::ascii_tolower(byte));
  }
};

// Takes what precedes `end` off `code`, and `end` too.
absl::string_view TakeUntil(absl::string_view& code, char end) {
  const absl::string_view taken = code.substr(0, code.find(end));
  code.remove_prefix(std::min(code.size(), taken.size() + 1));
  return taken;
}

// The section for positive numbers, without colours, locales and padding. Empty if the format
// chooses its section by a condition.
std::vector<Symbol> FirstSection(absl::string_view code) {
  std::vector<Symbol> symbols;
  const auto add_text = [&](absl::string_view text) {
    for (const char byte : text) symbols.push_back({byte, true});
  };
  while (!code.empty() && code.front() != ';') {
    if (absl::ConsumePrefix(&code, "\"")) {
      add_text(TakeUntil(code, '"'));
    } else if (absl::ConsumePrefix(&code, "[")) {
      absl::string_view bracketed = TakeUntil(code, ']');
      if (bracketed.find_first_of("<>=") == 0) return {};
      if (absl::ConsumePrefix(&bracketed, "$")) add_text(TakeUntil(bracketed, '-'));
    } else if (absl::StartsWithIgnoreCase(code, "general") ||
               absl::StartsWithIgnoreCase(code, "standard")) {
      symbols.push_back({'#', false});
      code.remove_prefix(absl::ascii_tolower(code.front()) == 'g' ? 7 : 8);
    } else if (absl::StrContains("\\_*", code.front())) {
      size_t end = std::min<size_t>(2, code.size());
      while (end < code.size() && (code[end] & 0xC0) == 0x80) ++end;
      if (code.front() == '\\') add_text(code.substr(1, end - 1));
      code.remove_prefix(end);
    } else {
      const char byte = code.front() == '@' ? '#' : code.front();
      symbols.push_back({byte, !absl::StrContains("0#?.,%/edyhms", absl::ascii_tolower(byte))});
      code.remove_prefix(1);
    }
  }
  return symbols;
}

// Puts `digits` in the place of the pattern's `0` and `#`, from the right.
std::string Fill(absl::string_view pattern, std::string digits) {
  std::string reversed;
  for (auto place = pattern.rbegin(); place != pattern.rend(); ++place) {
    const bool is_digit = *place == '0' || *place == '#';
    if (is_digit && !digits.empty()) {
      reversed += digits.back();
      digits.pop_back();
    } else if (*place != '#') {
      reversed += *place;
    }
  }
  return digits.append(reversed.rbegin(), reversed.rend());
}

}  // namespace

std::optional<Instant> FromSerialDate(double days, bool from_1904) {
  constexpr int64_t kSecondsPerDay = kMicrosPerDay / kMicrosPerSecond;
  constexpr double kLastDay = 2'958'465;  // 9999-12-31
  if (std::isnan(days) || days < 0 || days >= kLastDay + 1) return std::nullopt;
  // Spreadsheets count a 29 February 1900, their day 60, that never was.
  const double since_1900 =
      from_1904 ? std::min(days + 1462, kLastDay) : days + (days < 60 ? 1 : 0);
  return Instant{std::llround((since_1900 - 25'569) * kSecondsPerDay) * kMicrosPerSecond};
}

NumberFormat::NumberFormat(absl::string_view code) {
  const std::vector<Symbol> symbols = FirstSection(code.substr(0, kLongestCode));
  const auto among = [](absl::string_view signs) {
    return [signs](const Symbol& symbol) { return symbol.IsAnyOf(signs); };
  };
  is_date_ = std::any_of(symbols.begin(), symbols.end(), among("dy"));
  const auto first = std::find_if(symbols.begin(), symbols.end(), among("0#?"));
  const auto end = std::find_if(symbols.rbegin(), symbols.rend(), among("0#?")).base();
  if (first >= end || std::any_of(symbols.begin(), symbols.end(), among("edyhms")) ||
      (std::any_of(first, end, among("/")) && std::any_of(first, end, among("?")))) {
    return;
  }
  is_percent_ = std::any_of(symbols.begin(), symbols.end(), among("%"));
  const auto point = std::find_if(symbols.begin(), end, among("."));
  places_ = std::count_if(point, end, among("0"));
  for (auto symbol = symbols.begin(); symbol != symbols.end(); ++symbol) {
    if (symbol->IsAnyOf(".,") || (symbol > point && symbol < end)) continue;
    std::string& piece = symbol < first ? before_ : symbol < end ? digits_ : after_;
    piece += symbol->IsAnyOf("?") ? '#' : symbol->byte;
  }
  // A space among the digits groups thousands, as a comma does.
  if (absl::StrContains(digits_, "# ")) digits_.clear();
}

NumberFormat NumberFormat::BuiltIn(int id) {
  const bool date = (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 ||
                    (id >= 50 && id <= 58);
  return NumberFormat(date ? "d" : id == 2 ? "0.00" : id == 9 || id == 10 ? "0%" : "");
}

std::string NumberFormat::Show(double number) const {
  const double size = std::abs(number) * (is_percent_ ? 100 : 1);
  const bool is_whole = size == std::floor(size) && size < 1e18;
  std::string text =
      is_whole ? absl::StrCat(static_cast<int64_t>(size)) : absl::StrFormat("%.15g", size);
  if (!absl::StrContains(text, 'e')) {
    const size_t point = std::min(text.find('.'), text.size());
    if (point < text.size()) text.resize(std::max(text.size(), point + 1 + places_), '0');
    text = Fill(digits_, text.substr(0, point)) + text.substr(point);
  }
  return absl::StrCat(number < 0 ? "-" : "", before_, text, after_);
}

}  // namespace protean::formats
