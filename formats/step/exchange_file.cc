#include "formats/step/exchange_file.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr size_t kMaxDepth = 32;
// Of one instance that is kept.
constexpr size_t kMaxInstanceBytes = size_t{4} << 20;
constexpr size_t kReleaseEveryBytes = size_t{8} << 20;
constexpr size_t kNotFound = absl::string_view::npos;

bool IsInWord(char c) {
  return absl::ascii_isalnum(c) || c == '_' || c == '.' || c == '-' || c == '+';
}

// How long the escape is that `text` starts with. `\S\` takes any one character, even a quote. Some
// writers double that quote all the same, which shows where no parameter ends after it.
size_t EscapeLength(absl::string_view text) {
  if (absl::StartsWith(text, "\\S\\''")) {
    const size_t next = text.find_first_not_of(" \r\n", 5);
    return next != kNotFound && (text[next] == ',' || text[next] == ')') ? 4 : 5;
  }
  if (absl::StartsWith(text, "\\S\\")) return 4;
  if (absl::StartsWith(text, "\\\\")) return 2;
  if (absl::StartsWith(text, "\\X\\")) return 3;
  const bool is_directive = text.size() > 3 && (text[1] == 'X' || text[1] == 'P') &&
                            absl::ascii_isalnum(text[2]) && text[3] == '\\';
  return is_directive ? 4 : 1;
}

// The position of the quote that ends the string whose text starts at `at`.
size_t FindStringEnd(absl::string_view text, size_t at) {
  while (at < text.size()) {
    if (text[at] == '\'' && text.substr(at, 2) != "''") return at;
    at += text[at] == '\'' ? 2 : text[at] == '\\' ? EscapeLength(text.substr(at)) : 1;
  }
  return kNotFound;
}

// The position of the semicolon that ends the statement starting at `at`.
size_t FindStatementEnd(absl::string_view text, size_t at) {
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (c == ';') return at;
    if (c != '\'' && (c != '/' || text.substr(at, 2) != "/*")) continue;
    at = c == '\'' ? FindStringEnd(text, at + 1) : text.find("*/", at + 2);
    if (at == kNotFound) break;
    if (c == '/') ++at;
  }
  return kNotFound;
}

// Reads one statement. Line ends mean nothing, even inside a word or a string.
class StatementParser {
 public:
  explicit StatementParser(absl::string_view text) : rest_(text) {}

  bool Take(char c) {
    SkipSpace();
    return absl::ConsumePrefix(&rest_, {&c, 1});
  }

  // In upper case; good until the next call.
  const std::string& TakeWord() {
    SkipSpace();
    word_.clear();
    for (; !rest_.empty(); rest_.remove_prefix(1)) {
      if (IsInWord(rest_.front())) {
        word_ += absl::ascii_toupper(rest_.front());
      } else if (rest_.front() != '\n' && rest_.front() != '\r') {
        break;
      }
    }
    return word_;
  }

  std::optional<uint64_t> TakeReference() {
    uint64_t number = 0;
    return Take('#') && absl::SimpleAtoi(TakeWord(), &number) ? std::optional(number)
                                                              : std::nullopt;
  }

  // Whether the instance that follows has an entity that is `wanted`. Leaves this parser spent.
  bool HasEntity(absl::FunctionRef<bool(absl::string_view)> wanted) {
    if (!Take('(')) return wanted(TakeWord());
    while (!TakeWord().empty()) {
      if (wanted(word_)) return true;
      for (size_t open = Take('(') ? 1 : 0; open > 0 && !rest_.empty();) {
        if (Take('\'')) {
          TakeString();
        } else if (!rest_.empty()) {
          open += rest_.front() == '(' ? 1 : rest_.front() == ')' ? -1 : 0;
          rest_.remove_prefix(1);
        }
      }
    }
    return false;
  }

  // Nothing if they are malformed.
  std::optional<std::vector<StepValue>> TakeRecords() {
    std::vector<StepValue> records;
    const bool complex = Take('(');
    do {
      if (!TakeValue(records.emplace_back(), 0) || records.back().kind != StepValue::Kind::kList) {
        return std::nullopt;
      }
    } while (complex && !Take(')'));
    SkipSpace();
    return rest_.empty() ? std::optional(std::move(records)) : std::nullopt;
  }

  const char* position() {
    SkipSpace();
    return rest_.data();
  }

 private:
  void SkipSpace() {
    rest_ = absl::StripLeadingAsciiWhitespace(rest_);
    while (absl::StartsWith(rest_, "/*")) {
      const size_t end = std::min(rest_.find("*/", 2), rest_.size() - 2);
      rest_ = absl::StripLeadingAsciiWhitespace(rest_.substr(end + 2));
    }
  }

  // What follows an opening quote.
  std::string TakeString() {
    std::string text(rest_.substr(0, FindStringEnd(rest_, 0)));
    rest_.remove_prefix(std::min(text.size() + 1, rest_.size()));
    std::erase_if(text, [](char c) { return c == '\n' || c == '\r'; });
    return text;
  }

  bool TakeValue(StepValue& value, size_t depth) {
    if (Take('$') || Take('*')) return true;
    if (Take('\'')) {
      value = {StepValue::Kind::kString, TakeString()};
      return true;
    }
    if (absl::StartsWith(rest_, "#")) {
      const std::optional<uint64_t> reference = TakeReference();
      value = {StepValue::Kind::kReference, "", reference.value_or(0)};
      return reference.has_value();
    }
    value.text = TakeWord();
    if (!Take('(')) return !value.text.empty();
    value.kind = StepValue::Kind::kList;
    if (Take(')')) return true;
    do {
      if (depth == kMaxDepth || !TakeValue(value.items.emplace_back(), depth + 1)) return false;
    } while (Take(','));
    return Take(')');
  }

  absl::string_view rest_;
  std::string word_;
};

absl::Status ReadInstance(absl::string_view statement,
                          absl::FunctionRef<bool(absl::string_view)> wanted,
                          ExchangeFile& exchange) {
  StatementParser parser(statement);
  const size_t offset = parser.position() - exchange.file.bytes().data();
  const std::optional<uint64_t> number = parser.TakeReference();
  if (!number || !parser.Take('='))
    return exchange.Fault(offset, "expected `#number = ENTITY(…);`");
  if (!StatementParser(parser).HasEntity(wanted)) {
    ++exchange.passed_over;
    return absl::OkStatus();
  }
  if (statement.size() > kMaxInstanceBytes) {
    return exchange.Fault(offset, absl::StrCat("#", *number, " is longer than the limit of ",
                                               kMaxInstanceBytes, " bytes"));
  }
  auto records = parser.TakeRecords();
  if (!records) return exchange.Fault(offset, absl::StrCat("#", *number, " is malformed"));
  if (!exchange.instances.try_emplace(*number, StepInstance{offset, *std::move(records)}).second) {
    return exchange.Fault(offset, absl::StrCat("#", *number, " is defined twice"));
  }
  return absl::OkStatus();
}

}  // namespace

const StepValue& StepValue::operator[](size_t position) const {
  static const StepValue& nothing = *new StepValue;
  return position < items.size() ? items[position] : nothing;
}

const StepValue* StepInstance::Find(std::initializer_list<absl::string_view> entities) const {
  for (absl::string_view entity : entities) {
    for (const StepValue& record : records) {
      if (record.text == entity) return &record;
    }
  }
  return nullptr;
}

absl::StatusOr<ExchangeFile> ExchangeFile::Read(const InputFile& file,
                                                absl::FunctionRef<bool(absl::string_view)> wanted) {
  ExchangeFile exchange{file};
  const absl::string_view text = file.bytes();
  size_t start = absl::StartsWith(text, "\uFEFF") ? 3 : 0;
  size_t released = 0;
  bool in_data = false;
  for (size_t end = 0; (end = FindStatementEnd(text, start)) != kNotFound; start = end + 1) {
    const absl::string_view statement = text.substr(start, end - start);
    StatementParser parser(statement);
    const std::string& keyword = parser.TakeWord();
    if (keyword == "END-ISO-10303-21") return exchange;
    if (keyword == "DATA" || keyword == "ENDSEC") {
      in_data = keyword == "DATA";
    } else if (in_data) {
      PROTEAN_RETURN_IF_ERROR(ReadInstance(statement, wanted, exchange));
    }
    if (end - released > kReleaseEveryBytes) file.Release(released = end);
  }
  return exchange.Fault(StatementParser(text.substr(start)).position() - text.data(),
                        "the file is cut short, or a string or a comment here is never closed");
}

absl::Status ExchangeFile::Fault(size_t offset, absl::string_view message) const {
  const absl::string_view before = file.bytes().substr(0, offset);
  const auto breaks = std::max(std::count(before.begin(), before.end(), '\n'),
                               std::count(before.begin(), before.end(), '\r'));
  return BadInput(file.name(), ":", breaks + 1, ": ", message, "\nhint: export the file again");
}

}  // namespace protean::formats
