#ifndef PROTEAN_CLI_TERMINAL_CONSOLE_H_
#define PROTEAN_CLI_TERMINAL_CONSOLE_H_

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "formats/json.h"

namespace protean::cli {

using formats::Json;

enum class Style { kPlain, kBold, kDim, kGood, kBad, kWarning, kName };

// Text to be shown in one style.
struct Piece {
  // NOLINTBEGIN: pieces convert implicitly, so that lines and rows read as literals.
  Piece() = default;
  Piece(std::string text) : text(std::move(text)) {}
  Piece(absl::string_view text) : text(text) {}
  Piece(const char* text) : text(text) {}
  Piece(std::integral auto integer) : text(std::to_string(integer)) {}
  Piece(const Number& number) : text(number.ToText()) {}
  Piece(CommitId commit) : text(ToText(commit)) {}
  // Joined by commas.
  Piece(const std::vector<std::string>& texts);
  template <typename T>
  Piece(const std::optional<T>& value) : Piece(value ? Piece(*value) : Piece()) {}
  // Null is empty, and an array is its items joined by commas.
  Piece(const Json& json);
  // NOLINTEND

  std::string text;
  Style style = Style::kPlain;
};

Piece Styled(Style style, Piece piece);
inline Piece Bold(Piece piece) { return Styled(Style::kBold, std::move(piece)); }
inline Piece Dim(Piece piece) { return Styled(Style::kDim, std::move(piece)); }

// A buffered output that is coloured only on a terminal. One thread at a time.
class Console {
 public:
  // Does not own the file descriptor.
  explicit Console(int descriptor);
  // Appends to `text`.
  explicit Console(std::string& text);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  // Prints on one line whatever the text holds: control characters are shown as escapes.
  template <typename... Pieces>
  void Line(const Pieces&... pieces) {
    Print({Piece(pieces)...});
    Write("\n");
  }
  // The same without ending the line.
  void Print(std::initializer_list<Piece> pieces);
  // Prints text that may have several lines, and ends the last.
  void Lines(absl::string_view text);
  // Passes bytes on as they are.
  void Write(absl::string_view bytes);
  void Flush();

  // Shows text in place of the last such text, until anything else is printed. Only on a terminal.
  void ShowPassing(absl::string_view text);
  // Flushes `other` before anything is printed here, so that the two stay in order.
  void Follow(Console* other) { followed_ = other; }

  bool terminal() const { return terminal_; }
  // In characters: the terminal's, or 100.
  size_t width() const;
  // OK until a write fails; after that, all is dropped. Cancelled if the reader closed the pipe.
  const absl::Status& status() const { return status_; }

 private:
  int descriptor_ = -1;
  std::string* captured_ = nullptr;
  Console* followed_ = nullptr;
  bool terminal_ = false;
  bool coloured_ = false;
  bool passing_ = false;
  std::string buffer_;
  absl::Status status_;
};

}  // namespace protean::cli

#endif  // PROTEAN_CLI_TERMINAL_CONSOLE_H_
