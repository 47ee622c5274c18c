#ifndef PROTEAN_MODEL_DOCUMENT_H_
#define PROTEAN_MODEL_DOCUMENT_H_

// Drawings, certificates and other files. An object holds only a Document element, which names the
// bytes by their hash. The bytes are stored once, in the commit that first needs them.

#include <cstdint>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "model/object.h"
#include "model/statement.h"

namespace protean {

inline constexpr uint64_t kMaxDocumentBytes = uint64_t{2} << 30;

// BadInput unless it can be the name of a file, in a folder and in a zip archive.
absl::Status CheckDocumentName(absl::string_view name);
absl::Status CheckDocumentSize(absl::string_view name, uint64_t size);
// Whether it is 64 hexadecimal digits in lower case.
bool IsSha256(absl::string_view text);

// Those that the object itself holds, by name.
absl::Span<const SharedElement> DocumentsOf(const Object& object);
// Those that a statement gives an object or its components.
void ForEachDocument(const Statement::Content& statement,
                     absl::FunctionRef<void(const Document&)> visit);

}  // namespace protean

#endif  // PROTEAN_MODEL_DOCUMENT_H_
