#ifndef PROTEAN_OPERATIONS_WRITING_MODEL_FILES_H_
#define PROTEAN_OPERATIONS_WRITING_MODEL_FILES_H_

// What `import` and `export` do with UVL, with bundles, and with models in the language.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/import_report.h"
#include "model/exchange/bundle.h"
#include "operations/importing.h"

namespace protean::operations {

// All that one import was given.
struct ImportInput {
  absl::Span<const formats::InputFile> files;
  const ImportOptions& options;
  bool dated = false;  // It names the date on which it takes effect.
};

struct ModelFiles {
  std::vector<StatedObject> objects;
  std::vector<Bundle> bundles;
};

// By its ending or, if it has none, by how it starts.
bool IsModelFile(const formats::InputFile& file);
absl::Status ReadModelFile(const formats::InputFile& file, const ImportInput& input,
                           ModelFiles& files, formats::ImportReport& report);
// Bundles come first, in commits of their own.
absl::Status StateModelFiles(const ModelFiles& files, ChangeSet& change);

absl::Status ExportBundle(const Repository& repository, const View& view,
                          const Reference& reference, const ByteSink& sink);
absl::StatusOr<std::string> ExportUvl(const View& view, const Reference& reference, Instant at);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_WRITING_MODEL_FILES_H_
