#include "operations/idempotency.h"

#include <algorithm>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "model/errors/status.h"
#include "operations/writing.h"
#include "versioning/documents.h"
#include "versioning/repeats.h"

namespace protean::operations {
namespace {

constexpr size_t kLongestKey = 200;

absl::StatusOr<std::string> DigestOf(const Operation& operation, const Request& request) {
  auto arguments = request.arguments;
  std::erase_if(arguments, [](const auto& each) { return each.first == kIdempotencyKey; });
  std::ranges::stable_sort(arguments, {}, [](const auto& each) { return each.first; });
  PROTEAN_ASSIGN_OR_RETURN(
      const DocumentContent all, ContentOf([&](const ByteSink& sink) -> absl::Status {
        PROTEAN_RETURN_IF_ERROR(sink(operation.name + " "));
        for (const auto& [name, value] : arguments) {
          PROTEAN_RETURN_IF_ERROR(sink(absl::StrCat(name, " ", value.size(), " ", value)));
        }
        for (const formats::InputFile& file : request.files) {
          PROTEAN_RETURN_IF_ERROR(sink(absl::StrCat(" ", file.bytes().size(), " ")));
          PROTEAN_RETURN_IF_ERROR(file.CopyTo(sink));
        }
        return absl::OkStatus();
      }));
  return all.sha256;
}

}  // namespace

absl::StatusOr<RequestKey> RequestKeyOf(const Operation& operation, const Request& request) {
  const std::string key = request.Get(kIdempotencyKey);
  if (key.empty() || key.size() > kLongestKey || !std::ranges::all_of(key, absl::ascii_isgraph)) {
    return BadInput("an idempotency key has 1 to ", kLongestKey, " visible ASCII characters");
  }
  PROTEAN_ASSIGN_OR_RETURN(std::string digest, DigestOf(operation, request));
  return RequestKey{absl::StrCat(key, " ", absl::CEscape(request.Get("author"))),
                    std::move(digest)};
}

absl::StatusOr<std::optional<Reply>> ReplyToRepeat(const Repository& repository,
                                                   const RequestKey& key) {
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Impact> earlier, FindEarlierWrite(repository, key));
  if (!earlier) return std::nullopt;
  answers::Impact impact = ToAnswer(*earlier);
  impact.replayed = true;
  impact.notes = {absl::StrCat("this write was stored before, as ", ToText(*earlier->commit),
                               ", and was not made again")};
  // As JSON, since it stands in for whatever the operation would have answered.
  return std::optional(
      Reply{.body = answers::JsonOf(impact), .notes = impact.notes, .replayed = true});
}

}  // namespace protean::operations
