#ifndef PROTEAN_FORMATS_BUNDLE_BUNDLE_DOCUMENTS_H_
#define PROTEAN_FORMATS_BUNDLE_BUNDLE_DOCUMENTS_H_

// The bytes of a bundle's documents follow its commits, in base 64, since they may be far too large
// for the parser:
//
//   bytes "9f86d081…" size 5
//   Zmlyc3Q=
//
// The commits name each by its hash, and so vouch for these lines too.

#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "formats/input_file.h"
#include "model/commit.h"

namespace protean::formats {

absl::Status WriteBundleDocuments(absl::Span<const DocumentContent> documents,
                                  const ByteSink& sink);

struct BundleParts {
  InputFile text;
  std::vector<DocumentContent> documents;  // Decoded only as they are read.
};

// A file that is no bundle is all text.
absl::StatusOr<BundleParts> SplitOffDocuments(const InputFile& file);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_BUNDLE_BUNDLE_DOCUMENTS_H_
