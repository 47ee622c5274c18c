#include "repo/sharing/link.h"

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"

namespace protean::repo {
namespace {

constexpr size_t kMaxLinkBytes = 1 << 16;

absl::Status Malformed() {
  return BadInput(
      "the log's address must look like postgresql://USER@HOST:PORT/DATABASE\n"
      "hint: write any @, /, & or space within a name or a password as %40, %2F, %26 or %20");
}

// A password that the user forgot to escape ends up in the other fields, so these are strict.
bool IsParameterName(absl::string_view name) {
  return !name.empty() && std::all_of(name.begin(), name.end(), [](char letter) {
    return absl::ascii_islower(letter) || letter == '_';
  });
}

bool PortsAreNumbers(absl::string_view hosts) {
  for (absl::string_view host : absl::StrSplit(hosts, ',')) {
    host.remove_prefix(host.rfind(']') + 1);
    const absl::string_view port = host.substr(std::min(host.find(':'), host.size()));
    if (port.find_first_not_of("0123456789", 1) != absl::string_view::npos) return false;
  }
  return true;
}

absl::StatusOr<std::string> WithoutPasswords(absl::string_view query) {
  std::vector<absl::string_view> kept;
  for (const absl::string_view parameter : absl::StrSplit(query, '&', absl::SkipEmpty())) {
    const absl::string_view name = parameter.substr(0, parameter.find('='));
    if (name == parameter || !IsParameterName(name)) return Malformed();
    if (!absl::EndsWith(name, "password")) kept.push_back(parameter);
  }
  return kept.empty() ? "" : "?" + absl::StrJoin(kept, "&");
}

}  // namespace

absl::StatusOr<LogAddress> LogAddress::Parse(absl::string_view url) {
  absl::string_view rest = url;
  if (!(absl::ConsumePrefix(&rest, "postgresql://") || absl::ConsumePrefix(&rest, "postgres://")) ||
      !std::all_of(url.begin(), url.end(), [](uint8_t byte) { return byte > ' '; })) {
    return Malformed();
  }
  LogAddress address;
  address.secret_ = std::string(url);
  address.shown_ = std::string(url.substr(0, url.size() - rest.size()));
  // As in libpq, the user and the password are what precedes an @ before the first slash.
  if (const size_t at = rest.find('@'); at < rest.find('/')) {
    const absl::string_view user = rest.substr(0, std::min(at, rest.find(':')));
    if (absl::StrContains(user, '?')) return Malformed();
    absl::StrAppend(&address.shown_, user, "@");
    rest.remove_prefix(at + 1);
  }
  const std::pair<absl::string_view, absl::string_view> parts =
      absl::StrSplit(rest, absl::MaxSplits('?', 1));
  if (absl::StrContains(rest, '@') ||
      !PortsAreNumbers(parts.first.substr(0, parts.first.find('/')))) {
    return Malformed();
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::string query, WithoutPasswords(parts.second));
  absl::StrAppend(&address.shown_, parts.first, query);
  return address;
}

absl::StatusOr<std::optional<LogAddress>> ReadLink(const Folder& folder) {
  if (!Exists(folder.link_path())) return std::nullopt;
  PROTEAN_ASSIGN_OR_RETURN(const File file, File::Open(folder.link_path(), File::Mode::kRead));
  PROTEAN_ASSIGN_OR_RETURN(const std::string text, file.Read(0, kMaxLinkBytes));
  absl::StatusOr<LogAddress> address = LogAddress::Parse(absl::StripAsciiWhitespace(text));
  if (address.ok()) return *std::move(address);
  return RepositoryFailed(folder.link_path(), " is damaged: it holds no address\nhint: ",
                          Remedy::Command("site").With("log", "postgresql://..."),
                          " writes it anew");
}

absl::Status WriteLink(const Folder& folder, const LogAddress& address) {
  return ReplaceFile(folder.link_path(), address.shown() + "\n");
}

absl::Status RemoveLink(const Folder& folder) {
  PROTEAN_RETURN_IF_ERROR(Remove(folder.link_path()));
  return SyncFolder(folder.path());
}

}  // namespace protean::repo
