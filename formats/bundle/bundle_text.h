#ifndef PROTEAN_FORMATS_BUNDLE_BUNDLE_TEXT_H_
#define PROTEAN_FORMATS_BUNDLE_BUNDLE_TEXT_H_

// Bundles as `.pdm` text; see docs/bundles.md.

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "model/errors/source.h"
#include "model/exchange/bundle.h"

namespace protean::formats {

// Whether this `.pdm` text is a bundle rather than a model.
bool IsBundle(absl::string_view text);

// BadInput if it was edited or cut short. Comments, indentation and blank lines do not count.
absl::StatusOr<Bundle> ParseBundle(std::shared_ptr<const SourceFile> file);

// Writes an object at a time, and then the documents. It reads its own text back, and fails rather
// than finish one that would import as something else.
absl::Status WriteBundle(const Bundle& bundle, const ByteSink& sink);
absl::StatusOr<std::string> WriteBundle(const Bundle& bundle);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_BUNDLE_BUNDLE_TEXT_H_
