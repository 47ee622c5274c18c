#ifndef PROTEAN_FORMATS_JSON_WRITER_H_
#define PROTEAN_FORMATS_JSON_WRITER_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "formats/json.h"

namespace protean::formats {

// Appends JSON to a string piece by piece, with no tree in between.
class JsonWriter {
 public:
  // An object of at most this many plain values reads best on one line.
  static constexpr size_t kShortRecord = 6;

  JsonWriter(std::string& out, bool indented) : out_(out), indented_(indented) {}

  bool indented() const { return indented_; }

  // `bracket` is `[` or `{`. If the text is indented, a `tall` one gives each entry a line.
  void Open(char bracket, bool tall);
  void Close();
  // One of these comes before each value within brackets.
  void NextItem();
  void NextKey(absl::string_view key);

  // Bytes that are not UTF-8 become U+FFFD.
  void Text(absl::string_view text);
  // A number, `true`, `false` or `null`.
  void Literal(absl::string_view text) { out_.append(text.data(), text.size()); }
  void Value(const Json& json);

 private:
  struct Level {
    char closer;
    bool tall;
    bool empty = true;
  };

  void BreakLine();

  std::string& out_;
  bool indented_;
  std::vector<Level> levels_;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_JSON_WRITER_H_
