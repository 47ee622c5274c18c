#include "cli/terminal/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/terminal/characters.h"
#include "model/errors/status.h"

namespace protean::cli {
namespace {

constexpr size_t kBufferBytes = 64 << 10;
constexpr size_t kDefaultWidth = 100;
constexpr absl::string_view kClearLine = "\r\x1b[K";

absl::string_view Variable(const char* name) { return absl::NullSafeStringView(std::getenv(name)); }

absl::string_view CodeOf(Style style) {
  switch (style) {
    case Style::kPlain:
      return "0";
    case Style::kBold:
      return "1";
    case Style::kDim:
      return "2";
    case Style::kGood:
      return "32";
    case Style::kBad:
      return "31";
    case Style::kWarning:
      return "33";
    case Style::kName:
      return "36";
  }
  return "0";
}

}  // namespace

Piece::Piece(const std::vector<std::string>& texts) : text(absl::StrJoin(texts, ", ")) {}

Piece::Piece(const Json& json) : text(json.text()) {
  absl::string_view separator;
  for (const Json& item : json.items()) {
    absl::StrAppend(&text, std::exchange(separator, ", "), Piece(item).text);
  }
}

Piece Styled(Style style, Piece piece) {
  piece.style = style;
  return piece;
}

Console::Console(int descriptor)
    : descriptor_(descriptor),
      terminal_(isatty(descriptor) != 0 && Variable("TERM") != "dumb"),
      coloured_(terminal_ && Variable("NO_COLOR").empty()) {}

Console::Console(std::string& text) : captured_(&text) {}

Console::~Console() { Flush(); }

void Console::Print(std::initializer_list<Piece> pieces) {
  std::string text;
  for (const Piece& piece : pieces) {
    const bool styled = coloured_ && piece.style != Style::kPlain && !piece.text.empty();
    if (styled) absl::StrAppend(&text, "\x1b[", CodeOf(piece.style), "m");
    AppendHarmless(piece.text, text);
    if (styled) text += "\x1b[0m";
  }
  Write(text);
}

void Console::Lines(absl::string_view text) {
  std::string harmless;
  AppendHarmless(text, harmless, "\n\t");
  if (!absl::EndsWith(harmless, "\n")) harmless += '\n';
  Write(harmless);
}

void Console::Write(absl::string_view bytes) {
  if (captured_ != nullptr) {
    absl::StrAppend(captured_, bytes);
    return;
  }
  if (followed_ != nullptr) followed_->Flush();
  if (std::exchange(passing_, false)) absl::StrAppend(&buffer_, kClearLine);
  absl::StrAppend(&buffer_, bytes);
  // Whatever follows another console reports on it, and must not lag behind.
  if (buffer_.size() >= kBufferBytes || (followed_ != nullptr && absl::EndsWith(bytes, "\n"))) {
    Flush();
  }
}

void Console::Flush() {
  absl::string_view rest = buffer_;
  while (!rest.empty() && status_.ok()) {
    const ssize_t written = write(descriptor_, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(written);
    } else if (errno == EPIPE) {
      status_ = absl::CancelledError("the reader of the output has gone");
    } else if (errno != EINTR) {
      status_ = BadInput("cannot write the output: ", std::strerror(errno));
    }
  }
  buffer_.clear();
}

void Console::ShowPassing(absl::string_view text) {
  if (!terminal_ || (text.empty() && !passing_)) return;
  Print({text});
  passing_ = !text.empty();
  Flush();
}

size_t Console::width() const {
  winsize size{};
  const bool known = terminal_ && ioctl(descriptor_, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : kDefaultWidth;
}

}  // namespace protean::cli
