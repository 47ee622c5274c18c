#include "versioning/documents.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/possessions.h"
#include "repo/log/hash.h"
#include "repo/store.h"
#include "versioning/queries/structure/explosion.h"
#include "versioning/resolution.h"

namespace protean {
namespace {

// Collects the documents of all that an object is made of.
class PartDocuments {
 public:
  PartDocuments(const View& view, Instant at, const std::vector<HeldDocument>& known)
      : view_(view), at_(at) {
    for (const HeldDocument& held : known) seen_.insert(KeyOf(held));
  }

  absl::StatusOr<std::vector<HeldDocument>> Of(const Reference& object) && {
    PROTEAN_ASSIGN_OR_RETURN(Explosion explosion,
                             Explosion::Of(view_, object, at_, {.versions = true}));
    std::set<const Item*> reached;
    std::vector<Use> uses;
    for (std::vector<const Item*> pending = {explosion.root().item}; !pending.empty();) {
      const Item* whole = pending.back();
      pending.pop_back();
      PROTEAN_RETURN_IF_ERROR(explosion.UsesOf(*whole, uses));
      for (const Use& use : uses) {
        if (use.item->open || !reached.insert(use.item).second) continue;
        PROTEAN_RETURN_IF_ERROR(Add(*use.item));
        if (use.item->has_parts) pending.push_back(use.item);
      }
    }
    std::ranges::sort(found_, {}, KeyOf);
    return std::move(found_);
  }

 private:
  using Key = std::tuple<std::string, std::string, std::string>;

  static Key KeyOf(const HeldDocument& held) {
    return {held.object, held.document.name, held.document.sha256};
  }

  // A nearer document hides a farther one of the same name.
  absl::Status Add(const Item& item) {
    std::set<std::string> names;
    for (const Reference& layer : std::vector(item.ancestry.rbegin(), item.ancestry.rend())) {
      if (!layer.is_static()) continue;
      PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get(layer, at_));
      for (const SharedElement& element : DocumentsOf(*version.object)) {
        HeldDocument held{element->origin.empty() ? layer.name : element->origin,
                          *element->As<Document>()};
        if (names.insert(held.document.name).second && seen_.insert(KeyOf(held)).second) {
          found_.push_back(std::move(held));
        }
      }
    }
    return absl::OkStatus();
  }

  const View& view_;
  const Instant at_;
  std::set<Key> seen_;
  std::vector<HeldDocument> found_;
};

}  // namespace

absl::StatusOr<DocumentContent> ContentOf(ByteSource bytes) {
  repo::Hasher hasher;
  uint64_t size = 0;
  PROTEAN_RETURN_IF_ERROR(bytes([&](absl::string_view piece) {
    hasher.Add(piece);
    size += piece.size();
    return absl::OkStatus();
  }));
  return DocumentContent{hasher.Digest().ToHex(), size, std::move(bytes)};
}

DocumentContent StoredContentOf(const Repository& repository, const Document& document) {
  return {document.sha256, document.size,
          [repository, sha256 = document.sha256](const ByteSink& sink) {
            return repository.store().ReadDocument(sha256, sink);
          }};
}

void AddStoredDocuments(const Repository& repository, Bundle& bundle) {
  std::set<std::string> seen;
  const auto add = [&](const Document& document) {
    if (seen.insert(document.sha256).second) {
      bundle.documents.push_back(StoredContentOf(repository, document));
    }
  };
  for (const Commit& commit : bundle.commits) {
    for (const ObjectChange& change : commit.changes) {
      for (const Statement& statement : change.stated) ForEachDocument(statement.content, add);
    }
  }
}

absl::Status Attach(ChangeSet& change, const std::string& object, const std::string& name,
                    const DocumentContent& content) {
  PROTEAN_RETURN_IF_ERROR(CheckDocumentName(name));
  PROTEAN_RETURN_IF_ERROR(CheckDocumentSize(name, content.size));
  PROTEAN_RETURN_IF_ERROR(change.view().Get({object}, change.at()).status());
  change.documents().push_back(content);
  const SharedElement document(Document{name, content.sha256, content.size});
  return change.State(object, Statement::Patch{.set = {document}});
}

absl::Status Detach(ChangeSet& change, const std::string& object, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(const Version version, change.view().Get({object}, change.at()));
  if (const SharedElement* held = version.object->Find(IdentityOf(Document{name}, ""))) {
    return change.State(object, Statement::Patch{.dropped = {*held}});
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<HeldDocument> inherited,
                           FindDocuments(change.view(), {object}, change.at(), /*deep=*/false));
  Suggestion suggestion(name);
  for (const HeldDocument& held : inherited) {
    suggestion.Consider(held.document.name);
    if (held.document.name != name) continue;
    return Refused(object, " has ", name, " from ", held.object,
                   "\nhint: detach it there, or attach another of that name to ", object);
  }
  return UnknownName(object, " has no document ", name, " on ", ToText(change.at()),
                     suggestion.HintLine());
}

absl::StatusOr<std::vector<HeldDocument>> FindDocuments(const View& view, const Reference& object,
                                                        Instant at, bool deep) {
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(view, object, at));
  const Possessions possessions(*resolved.prototype);
  std::vector<HeldDocument> found;
  for (const Possessed& possessed : possessions.elements()) {
    if (const auto* document = possessed.As<Document>()) {
      found.push_back({possessed.origin(), *document});
    }
  }
  std::ranges::sort(found, {}, [](const HeldDocument& held) { return held.document.name; });
  if (!deep) return found;
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<HeldDocument> of_parts,
                           PartDocuments(view, at, found).Of(object));
  found.insert(found.end(), of_parts.begin(), of_parts.end());
  return found;
}

}  // namespace protean
