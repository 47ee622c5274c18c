#include "repo/log/head.h"

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "model/errors/status.h"

namespace protean::repo {
namespace {

std::string WithChecksum(absl::string_view lines) {
  return absl::StrFormat("%scheck %08x\n", lines, Checksum(lines));
}

}  // namespace

std::string FormatHead(const Position& head) {
  return WithChecksum(absl::StrFormat("Protean format %d\ncommit %020d\nbytes %020d\nhash %s\n",
                                      ToNumber(head.format), head.commit.number, head.offset,
                                      head.hash.ToHex()));
}

bool IsIntactHead(absl::string_view text) {
  return text == WithChecksum(text.substr(0, text.rfind("check ")));
}

absl::StatusOr<Position> ParseHead(absl::string_view text, absl::string_view source) {
  const auto damaged = [&] { return RepositoryFailed(source, " is damaged"); };
  const std::vector<absl::string_view> words = absl::StrSplit(text, absl::ByAnyChar(" \n"));
  int format = 0;
  if (!IsIntactHead(text) || words.size() < 3 || !absl::SimpleAtoi(words[2], &format)) {
    return damaged();
  }
  if (format > ToNumber(kNewestFormat)) {
    return RepositoryFailed(source, " is of format ", format,
                            ", and this program reads up to format ", ToNumber(kNewestFormat),
                            "\nhint: install a newer Protean");
  }
  Position head{.format = static_cast<Format>(format)};
  if (format < 1 || words.size() < 9 || !absl::SimpleAtoi(words[4], &head.commit.number) ||
      !absl::SimpleAtoi(words[6], &head.offset) ||
      !std::all_of(words[8].begin(), words[8].end(), absl::ascii_isxdigit)) {
    return damaged();
  }
  head.hash = Hash::FromBytes(absl::HexStringToBytes(words[8]));
  if (text != FormatHead(head)) return damaged();
  return head;
}

}  // namespace protean::repo
