#ifndef PROTEAN_VERSIONING_DOCUMENTS_H_
#define PROTEAN_VERSIONING_DOCUMENTS_H_

// Drawings, certificates and other files that are attached to objects; see docs/documents.md.
//
//   PROTEAN_ASSIGN_OR_RETURN(const DocumentContent content, ContentOf(bytes));
//   repository.Write({.author = "kim"}, [&](ChangeSet& change) {
//     return Attach(change, "Pump", "drawing.pdf", content);
//   });

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/document.h"
#include "model/exchange/bundle.h"
#include "versioning/repository.h"

namespace protean {

// Reads the bytes once, to find their hash and size.
absl::StatusOr<DocumentContent> ContentOf(ByteSource bytes);
// The stored bytes of a document. They are read only when the source is called.
DocumentContent StoredContentOf(const Repository& repository, const Document& document);
// Gives a bundle the bytes of all documents that it states.
void AddStoredDocuments(const Repository& repository, Bundle& bundle);

// States the document, in place of any of that name.
absl::Status Attach(ChangeSet& change, const std::string& object, const std::string& name,
                    const DocumentContent& content);
absl::Status Detach(ChangeSet& change, const std::string& object, const std::string& name);

struct HeldDocument {
  std::string object;  // The one that it was attached to.
  Document document;
};

// What an object holds and inherits, by name. An order or a unit sees those of its types at its
// basis. With `deep`, those of its parts at all levels follow, by object and name.
absl::StatusOr<std::vector<HeldDocument>> FindDocuments(const View& view, const Reference& object,
                                                        Instant at, bool deep);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_DOCUMENTS_H_
