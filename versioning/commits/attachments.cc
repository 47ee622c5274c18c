#include "versioning/commits/attachments.h"

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "model/document.h"
#include "model/errors/status.h"

namespace protean {

absl::Status CheckDocumentsHaveBytes(const Commit& commit, repo::Store& store,
                                     absl::Span<const DocumentContent> offered) {
  std::vector<std::pair<const std::string*, const Document*>> stated;
  for (const ObjectChange& change : commit.changes) {
    for (const Statement& statement : change.stated) {
      ForEachDocument(statement.content,
                      [&](const Document& each) { stated.emplace_back(&change.name, &each); });
    }
  }
  if (stated.empty()) return absl::OkStatus();

  absl::flat_hash_map<absl::string_view, uint64_t> offered_sizes;
  for (const DocumentContent& content : offered) offered_sizes[content.sha256] = content.size;
  for (const auto& [object, document] : stated) {
    PROTEAN_ASSIGN_OR_RETURN(std::optional<uint64_t> size, store.SizeOfDocument(document->sha256));
    if (const auto found = offered_sizes.find(document->sha256);
        !size && found != offered_sizes.end()) {
      size = found->second;
    }
    if (size == document->size) continue;
    return BadInput(*object, " names the document ", document->name,
                    ", but neither this repository nor the input holds those bytes\n",
                    "hint: leave that line out and attach the file; export a bundle again if it "
                    "was cut short");
  }
  return absl::OkStatus();
}

}  // namespace protean
