#ifndef PROTEAN_FORMATS_UVL_UVL_H_
#define PROTEAN_FORMATS_UVL_UVL_H_

// Feature models in the Universal Variability Language, read and written, and in the formats of
// FeatureIDE and DIMACS, read; see docs/uvl.md.

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/errors/source.h"
#include "model/object.h"
#include "model/prototype_tree.h"

namespace protean::formats {

// Gives a file that a model imports. `path` is the importing file's folder, then the imported name.
using UvlLoader =
    std::function<absl::StatusOr<std::shared_ptr<const SourceFile>>(const std::string& path)>;

// The model as one unbound type, named after its namespace or else its file, in which each feature
// is an option. Reordering the file changes nothing in it. What cannot be said exactly is BadInput
// that names the construct. Without `load`, so are imports.
absl::StatusOr<StatedObject> ReadUvl(const std::shared_ptr<const SourceFile>& file,
                                     const UvlLoader& load = {});

enum class FeatureModelFormat { kUvl, kFeatureIde, kDimacs };

// Going by the ending of a file's name, which may be empty, and by how its text starts.
std::optional<FeatureModelFormat> FeatureModelFormatOf(absl::string_view ending,
                                                       absl::string_view text);
// As ReadUvl. A model of FeatureIDE is named after its root.
absl::StatusOr<StatedObject> ReadFeatureModel(const std::shared_ptr<const SourceFile>& file,
                                              FeatureModelFormat format,
                                              const UvlLoader& load = {});

// A feature model with the same valid products as `prototype`; Refused, naming the element, if
// there is none.
// A product line needs its subtypes filled in.
absl::StatusOr<std::string> WriteUvl(const Prototype& prototype);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_UVL_UVL_H_
