#include "formats/language/lexer.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "formats/language/characters.h"

namespace protean::formats {
namespace {

using Kind = Token::Kind;
using Pair = std::pair<absl::string_view, absl::string_view>;

constexpr absl::string_view kSigns = "{}()[],;:=<>+-*/^.?@%$";
constexpr absl::string_view kLongSigns[] = {":=", "::", "==", "!=", "<=", ">=", ".."};
// As pasted from a specification.
constexpr Pair kTypesetSigns[] = {{"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"×", "*"}, {"−", "-"}};

constexpr absl::string_view kQuoteHint = "a text goes in straight double quotes, \"like this\"";
constexpr absl::string_view kCommentHint = "a comment starts with #";
// What people bring from other languages, and what to write instead. Longer ones come first.
constexpr Pair kForeignSigns[] = {{"&&", "write 'and'"},
                                  {"||", "write 'or'"},
                                  {"<>", "write !="},
                                  {"=>", "write 'implies', or >= to compare"},
                                  {"->", "write 'implies'"},
                                  {"=<", "write <="},
                                  {"&", "write 'and'"},
                                  {"|", "write 'or'"},
                                  {"–", "write a plain minus, -"}};
// These spoil the rest of their line.
constexpr Pair kForeignOpenings[] = {{"//", kCommentHint}, {"/*", kCommentHint}, {"'", kQuoteHint},
                                     {"“", kQuoteHint},    {"„", kQuoteHint},    {"”", kQuoteHint},
                                     {"‘", kQuoteHint}};

class Lexer {
 public:
  Lexer(const std::shared_ptr<const SourceFile>& file, std::vector<Diagnostic>& problems)
      : file_(file), problems_(problems), rest_(file->text) {}

  std::vector<Token> Run() && {
    while (!rest_.empty() && problems_.size() < kMaxSyntaxProblems) {
      if (tokens_.size() == kMaxTokens) {
        Reject(rest_.size(),
               absl::StrCat("this file has more than ", kMaxTokens, " words and signs"),
               "split it, or import its bills of materials as tables");
      } else if (!SkipSpace()) {
        ReadToken();
      }
    }
    starts_line_ = true;
    Emit(Kind::kEnd, 0);
    return std::move(tokens_);
  }

 private:
  char At(size_t offset) const { return offset < rest_.size() ? rest_[offset] : '\0'; }
  size_t RestOfLine() const { return std::min(rest_.find('\n'), rest_.size()); }

  void Advance(size_t bytes) {
    column_ += CountCharacters(rest_.substr(0, bytes));
    rest_.remove_prefix(bytes);
  }

  void Emit(Kind kind, size_t bytes) {
    tokens_.push_back({rest_.substr(0, bytes), line_, column_, kind, starts_line_, attached_});
    starts_line_ = false;
    attached_ = true;
    Advance(bytes);
  }

  void Reject(size_t bytes, std::string message, absl::string_view hint) {
    problems_.push_back({{file_, line_, column_}, std::move(message), std::string(hint)});
    Emit(Kind::kInvalid, bytes);
  }

  bool SkipSpace() {
    if (rest_[0] == '\n') {
      rest_.remove_prefix(1);
      ++line_;
      column_ = 1;
      starts_line_ = true;
    } else if (rest_[0] == '#') {
      Advance(RestOfLine());
    } else if (const Character first = FirstCharacter(rest_); IsBlank(first.code)) {
      Advance(first.bytes);
    } else {
      return false;
    }
    attached_ = false;
    return true;
  }

  size_t EndOfWord(size_t end) const {
    while (end < rest_.size()) {
      const Character next = FirstCharacter(rest_.substr(end));
      if (!IsNameCharacter(next.code)) break;
      end += next.bytes;
    }
    return end;
  }

  size_t EndOfDigits(size_t end) const {
    while (absl::ascii_isdigit(At(end))) ++end;
    return end;
  }

  void ReadToken() {
    if (absl::ascii_isdigit(rest_[0])) {
      ReadNumeral();
    } else if (rest_[0] == '"') {
      ReadText();
    } else if (rest_[0] == '`') {
      ReadQuotedName();
    } else if (const size_t end = EndOfWord(0); end != 0) {
      Emit(Kind::kWord, end);
    } else if (!RejectForeign()) {
      ReadSign();
    }
  }

  // A number, a time, or a name such as `4WD`.
  void ReadNumeral() {
    const size_t digits = EndOfDigits(0);
    if (digits == 4 && At(4) == '-' && EndOfDigits(5) > 5 && At(EndOfDigits(5)) == '-' &&
        absl::ascii_isdigit(At(EndOfDigits(5) + 1))) {
      return ReadTime();
    }
    size_t end = digits;
    if (At(end) == '.' && absl::ascii_isdigit(At(end + 1))) end = EndOfDigits(end + 1);
    if (At(end) == 'e' || At(end) == 'E') {
      const size_t power = end + (At(end + 1) == '-' || At(end + 1) == '+' ? 2 : 1);
      if (absl::ascii_isdigit(At(power))) end = EndOfDigits(power);
    }
    const size_t word = EndOfWord(0);
    Emit(word > end ? Kind::kWord : Kind::kNumber, std::max(word, end));
  }

  void ReadTime() {
    size_t end = 0;
    while (absl::ascii_isalnum(At(end)) || absl::StrContains("-+:.", At(end))) ++end;
    end = std::min(end, rest_.substr(0, end).find(".."));
    Emit(Kind::kTime, end);
  }

  void ReadText() {
    size_t end = 1;
    bool known_escapes = true;
    for (; end < rest_.size() && rest_[end] != '"' && rest_[end] != '\n'; ++end) {
      if (rest_[end] != '\\') continue;
      if (absl::StrContains("\"\\nrt", At(end + 1))) {
        ++end;
      } else {
        known_escapes = false;
      }
    }
    if (At(end) != '"') {
      Reject(end, "this text has no closing \"", "a text ends on its line; \\n starts a new one");
    } else if (!known_escapes) {
      Reject(end + 1, "this text holds a backslash with no meaning",
             "write \\\\ for a backslash; the others are \\\" \\n \\r \\t");
    } else {
      Emit(Kind::kText, end + 1);
    }
  }

  void ReadQuotedName() {
    size_t end = rest_.find_first_of("`\n", 1);
    while (At(end) == '`' && At(end + 1) == '`') end = rest_.find_first_of("`\n", end + 2);
    if (At(end) == '`') return Emit(Kind::kQuotedName, end + 1);
    Reject(RestOfLine(), "this name has no closing `", "");
  }

  bool RejectForeign() {
    for (const auto& [sign, hint] : kForeignSigns) {
      if (!absl::StartsWith(rest_, sign)) continue;
      Reject(sign.size(), absl::StrCat("'", sign, "' has no meaning here"), hint);
      return true;
    }
    for (const auto& [sign, hint] : kForeignOpenings) {
      if (!absl::StartsWith(rest_, sign)) continue;
      Reject(RestOfLine(), absl::StrCat(sign, " has no meaning here"), hint);
      return true;
    }
    return false;
  }

  void ReadSign() {
    for (absl::string_view sign : kLongSigns) {
      if (absl::StartsWith(rest_, sign)) return Emit(Kind::kSign, sign.size());
    }
    if (absl::StrContains(kSigns, rest_[0])) return Emit(Kind::kSign, 1);
    for (const auto& [typeset, sign] : kTypesetSigns) {
      if (!absl::StartsWith(rest_, typeset)) continue;
      Emit(Kind::kSign, typeset.size());
      tokens_.back().text = sign;
      return;
    }
    Reject(FirstCharacter(rest_).bytes,
           absl::StrCat(DescribeCharacter(rest_), " has no meaning here"),
           rest_[0] == '!' ? "write 'not'" : "a name with such a character goes in `backticks`");
  }

  const std::shared_ptr<const SourceFile>& file_;
  std::vector<Diagnostic>& problems_;
  absl::string_view rest_;
  std::vector<Token> tokens_;
  uint32_t line_ = 1;
  uint32_t column_ = 1;
  bool starts_line_ = true;
  bool attached_ = false;
};

}  // namespace

std::vector<Token> Tokenize(const std::shared_ptr<const SourceFile>& file,
                            std::vector<Diagnostic>& problems) {
  return Lexer(file, problems).Run();
}

}  // namespace protean::formats
