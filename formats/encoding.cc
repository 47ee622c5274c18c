#include "formats/encoding.h"

#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <optional>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr absl::string_view kEncodingHint =
    "hint: name the encoding with --encoding, such as windows-1252, windows-1250, windows-1251, "
    "shift_jis or gbk, or save the file as UTF-8";

bool IsAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

// The length of the UTF-8 character beyond ASCII that `text` starts with, or 0 if it is malformed.
size_t SequenceLength(absl::string_view text) {
  const auto byte = [&](size_t i) { return i < text.size() ? static_cast<uint8_t>(text[i]) : 0; };
  const int lead = byte(0);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  // These bounds rule out overlong forms, surrogates and code points past the last.
  const int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const int highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < lowest || byte(1) > highest) return 0;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  for (size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

struct Utf8Survey {
  size_t sound = 0;  // Well-formed characters beyond ASCII.
  size_t faults = 0;
  size_t first_fault = 0;
};

Utf8Survey SurveyUtf8(absl::string_view bytes) {
  Utf8Survey survey;
  for (size_t i = 0; i < bytes.size();) {
    if (uint64_t word = 0; i + sizeof word <= bytes.size()) {
      std::memcpy(&word, bytes.data() + i, sizeof word);
      if ((word & 0x8080808080808080) == 0) {
        i += sizeof word;
        continue;
      }
    }
    const size_t length = IsAscii(bytes[i]) ? 1 : SequenceLength(bytes.substr(i));
    if (length > 1) ++survey.sound;
    if (length == 0 && survey.faults++ == 0) survey.first_fault = i;
    i += std::max<size_t>(length, 1);
  }
  return survey;
}

size_t LineAfter(absl::string_view text) { return 1 + std::count(text.begin(), text.end(), '\n'); }

absl::Status NotIn(absl::string_view encoding, const InputFile& file, absl::string_view before) {
  return BadInput(file.name(), ":", LineAfter(before), ": this line is not valid ", encoding, "\n",
                  kEncodingHint);
}

struct Conversion {
  std::string text;  // Up to the first fault.
  bool complete = false;
};

// Nothing if iconv does not know the encoding.
std::optional<Conversion> Convert(absl::string_view bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) return std::nullopt;
  const absl::Cleanup closer = [converter] { iconv_close(converter); };
  Conversion conversion;
  std::array<char, 1 << 14> buffer{};
  char* in = const_cast<char*>(bytes.data());
  size_t in_left = bytes.size();
  while (!conversion.complete) {
    char* out = buffer.data();
    size_t out_left = buffer.size();
    // A last call without input releases a letter held back for an accent that may follow.
    conversion.complete = in_left == 0;
    const size_t result =
        iconv(converter, conversion.complete ? nullptr : &in, &in_left, &out, &out_left);
    const bool failed = result == static_cast<size_t>(-1) && errno != E2BIG;
    conversion.text.append(buffer.data(), out);
    if (failed) break;
  }
  return conversion;
}

std::optional<std::string> UnicodeByMark(absl::string_view bytes) {
  static constexpr std::pair<absl::string_view, const char*> kMarks[] = {
      {"\xEF\xBB\xBF", "UTF-8"},
      {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
      {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
      {"\xFF\xFE", "UTF-16LE"},
      {"\xFE\xFF", "UTF-16BE"}};
  for (const auto& [mark, name] : kMarks) {
    if (absl::StartsWith(bytes, mark)) return name;
  }
  return std::nullopt;
}

// In UTF-16, digits, separators and line ends each have a zero byte, always on the same side.
std::optional<std::string> Utf16ByZeros(absl::string_view bytes) {
  const absl::string_view start = bytes.substr(0, 4096);
  std::array<size_t, 2> zeros{};
  for (size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[0] + zeros[1] <= start.size() / 16) return std::nullopt;
  if (zeros[1] > 8 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > 8 * zeros[1]) return "UTF-16BE";
  return std::nullopt;
}

// How much `text` looks like Western European writing: its plausible characters beyond ASCII.
size_t CountPlausible(absl::string_view text) {
  constexpr absl::string_view kLowerCase = "äöüßåæøéèêëàáâãçíìîïñóòôõúùûœ";
  constexpr absl::string_view kUpperCase = "ÄÖÜÅÆØÉÈÊÀÁÂÃÇÍÑÓÔÕÚ";
  constexpr absl::string_view kSigns = "µ°±×²³½¼¾€£§®©™–—’·\u00A0";
  constexpr absl::string_view kMarks = "„“”‘«»…•¿¡ºª";
  size_t plausible = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const size_t length = IsAscii(text[i]) ? 0 : SequenceLength(text.substr(i));
    if (length == 0) continue;
    const auto among = [&](absl::string_view set) {
      return absl::StrContains(set, text.substr(i, length));
    };
    const char before = i == 0 ? ' ' : text[i - 1];
    const char after = i + length < text.size() ? text[i + length] : ' ';
    const bool inside_word = absl::ascii_isalpha(before) && absl::ascii_isalpha(after);
    if (among(kLowerCase) || among(kSigns) || (among(kMarks) && !inside_word) ||
        (among(kUpperCase) && !absl::ascii_islower(before))) {
      ++plausible;
    }
  }
  return plausible;
}

absl::StatusOr<Encoding> GuessCodePage(const InputFile& file, size_t first_fault) {
  const absl::string_view bytes = file.bytes();
  const absl::string_view sample = bytes.substr(first_fault - (first_fault > 0 ? 1 : 0), 1 << 20);
  size_t high = 0;
  size_t in_runs = 0;  // Whole words beyond ASCII mean another script.
  size_t run = 0;
  for (char byte : sample) {
    run = IsAscii(byte) ? 0 : run + 1;
    high += run > 0 ? 1 : 0;
    in_runs += run == 4 ? 4 : run > 4 ? 1 : 0;
  }
  // In Shift JIS, every katakana starts with this byte and may end in an ASCII one.
  for (size_t i = 2; i < sample.size(); ++i) {
    if (sample[i] == '\x83' && sample[i - 2] == '\x83') ++in_runs;
  }
  Encoding best{.guessed = true};
  size_t most = 0;
  for (const char* name : {"WINDOWS-1252", "CP850", "MACINTOSH"}) {
    const std::optional<Conversion> conversion = Convert(sample, name);
    if (!conversion || !conversion->complete) continue;
    // Windows' code page is by far the most common, so another must fit clearly better.
    if (const size_t plausible = CountPlausible(conversion->text); plausible > most + most / 4) {
      best.name = name;
      most = plausible;
    }
  }
  if (4 * most >= 3 * high && 4 * in_runs < high) return best;
  return BadInput(file.name(), ":", LineAfter(bytes.substr(0, first_fault)),
                  ": this is neither UTF-8 nor Western European text\n", kEncodingHint);
}

}  // namespace

absl::StatusOr<Encoding> DetectEncoding(const InputFile& file) {
  if (auto name = UnicodeByMark(file.bytes())) return Encoding{*std::move(name)};
  if (auto name = Utf16ByZeros(file.bytes())) return Encoding{*std::move(name)};
  const Utf8Survey survey = SurveyUtf8(file.bytes());
  // UTF-8 with a few stray bytes is damaged, and a code page would garble the rest of it.
  if (survey.sound >= survey.faults) return Encoding{"UTF-8"};
  if (absl::StrContains(file.bytes().substr(0, 4096), '\0')) {
    return BadInput(file.name(), " is not a text file");
  }
  return GuessCodePage(file, survey.first_fault);
}

absl::StatusOr<std::string> ToUtf8(const InputFile& file, const std::string& encoding) {
  if (absl::EqualsIgnoreCase(encoding, "UTF-8") || absl::EqualsIgnoreCase(encoding, "UTF8")) {
    const Utf8Survey survey = SurveyUtf8(file.bytes());
    if (survey.faults == 0) return std::string(file.bytes());
    return NotIn("UTF-8", file, file.bytes().substr(0, survey.first_fault));
  }
  // A slash would start an iconv option, such as the one that drops what it cannot convert.
  std::optional<Conversion> conversion;
  if (absl::EqualsIgnoreCase(encoding, "latin-1")) {
    conversion = Convert(file.bytes(), "LATIN1");
  } else if (!absl::StrContains(encoding, '/')) {
    conversion = Convert(file.bytes(), encoding);
  }
  if (!conversion) return BadInput("there is no encoding called ", encoding, "\n", kEncodingHint);
  if (!conversion->complete) return NotIn(encoding, file, conversion->text);
  return std::move(conversion->text);
}

std::string Composed(absl::string_view text) {
  if (std::all_of(text.begin(), text.end(), IsAscii)) return std::string(text);
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, decltype(&std::free)> owner(bytes, std::free);
  return size < 0 ? std::string(text) : std::string(reinterpret_cast<const char*>(bytes), size);
}

std::string Narrowed(absl::string_view text) {
  std::string narrow;
  for (size_t i = 0; i < text.size(); ++i) {
    // U+FF01 to U+FF5E are `!` to `~`.
    const bool in_block = text[i] == '\xEF' && i + 2 < text.size() && (text[i + 1] & 0xFE) == 0xBC;
    const int offset = in_block ? (text[i + 1] & 1) << 6 | (text[i + 2] & 0x3F) : 0;
    const bool is_wide = offset >= 1 && offset <= '~' - ' ';
    narrow += is_wide ? static_cast<char>(' ' + offset) : text[i];
    if (is_wide) i += 2;
  }
  return narrow;
}

void AppendUtf8(uint32_t code_point, std::string& text) {
  const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
  if (code_point == 0 || surrogate || code_point > 0x10FFFF) code_point = 0xFFFD;
  constexpr std::array<uint32_t, 4> kLeads = {0, 0xC0, 0xE0, 0xF0};
  int following = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  text += static_cast<char>(kLeads[following] | code_point >> (6 * following));
  while (following-- > 0) text += static_cast<char>(0x80 | (code_point >> (6 * following) & 0x3F));
}

}  // namespace protean::formats
