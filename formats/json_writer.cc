#include "formats/json_writer.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_format.h"

namespace protean::formats {
namespace {

// The length of the well-formed UTF-8 sequence that `text` starts with, or 0.
size_t SequenceLength(absl::string_view text) {
  const auto byte = [text](size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0xC2 || byte(0) > 0xF4) return 0;
  const size_t length = byte(0) < 0xE0 ? 2 : byte(0) < 0xF0 ? 3 : 4;
  if (text.size() < length) return 0;
  const unsigned low = byte(0) == 0xE0 ? 0xA0 : byte(0) == 0xF0 ? 0x90 : 0x80;
  const unsigned high = byte(0) == 0xED ? 0x9F : byte(0) == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < low || byte(1) > high) return 0;
  for (size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

// How many bytes at the start of `text` are ASCII that needs no escape.
size_t PlainLength(absl::string_view text) {
  const char* const start = text.data();
  const char* const end = start + text.size();
  const char* next = start;
  for (; next != end; ++next) {
    const auto byte = static_cast<unsigned char>(*next);
    if (byte < ' ' || byte >= 0x80 || byte == '"' || byte == '\\') break;
  }
  return next - start;
}

bool IsTall(const Json& json) {
  const auto is_filled = [](const auto& member) {
    return !member.second.items().empty() || !member.second.members().empty();
  };
  const Json::Members& members = json.members();
  return !json.items().empty() || members.size() > JsonWriter::kShortRecord ||
         std::any_of(members.begin(), members.end(), is_filled);
}

}  // namespace

void JsonWriter::Open(char bracket, bool tall) {
  out_ += bracket;
  levels_.push_back({bracket == '[' ? ']' : '}', tall && indented_});
}

void JsonWriter::Close() {
  const Level level = levels_.back();
  levels_.pop_back();
  if (level.tall) BreakLine();
  out_ += level.closer;
}

void JsonWriter::NextItem() {
  Level& level = levels_.back();
  if (!std::exchange(level.empty, false)) {
    out_ += ',';
    if (indented_ && !level.tall) out_ += ' ';
  }
  if (level.tall) BreakLine();
}

void JsonWriter::NextKey(absl::string_view key) {
  NextItem();
  Text(key);
  out_ += ':';
  if (indented_) out_ += ' ';
}

void JsonWriter::Text(absl::string_view text) {
  out_ += '"';
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const size_t length = byte < 0x80 ? PlainLength(text) : SequenceLength(text);
    if (length > 0) {
      out_.append(text.data(), length);
    } else if (byte == '"' || byte == '\\' || byte == '\n') {
      out_ += {'\\', byte == '\n' ? 'n' : text[0]};
    } else {
      absl::StrAppendFormat(&out_, "\\u%04x", byte < ' ' ? byte : 0xFFFD);
    }
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  out_ += '"';
}

void JsonWriter::Value(const Json& json) {
  if (json.is_text()) return Text(json.text());
  if (!json.is_array() && !json.is_object()) return Literal(json.is_null() ? "null" : json.text());
  Open(json.is_array() ? '[' : '{', indented_ && IsTall(json));
  for (const Json& item : json.items()) {
    NextItem();
    Value(item);
  }
  for (const auto& [key, value] : json.members()) {
    NextKey(key);
    Value(value);
  }
  Close();
}

void JsonWriter::BreakLine() { out_.append("\n").append(2 * levels_.size(), ' '); }

}  // namespace protean::formats
