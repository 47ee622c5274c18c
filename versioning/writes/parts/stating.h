#ifndef PROTEAN_VERSIONING_WRITES_PARTS_STATING_H_
#define PROTEAN_VERSIONING_WRITES_PARTS_STATING_H_

// Making a type, and stating single elements of an object, without a model file.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/change_set.h"

namespace protean {

// A new type with that heading and those unbound elements.
absl::Status StartType(ChangeSet& change, const std::string& name, const Heading& heading,
                       std::vector<Element> elements);

// Binds elements as the language gives them, with their places, and states each in place of any of
// the same identity. CheckModels is left to the caller.
absl::Status AddElements(ChangeSet& change, const std::string& name,
                         const std::vector<Element>& elements);

// Drops the object's own lines that are written exactly as one of `sources`, and gives the sources
// that are not. It takes time in proportion to the lines, however many are dropped.
absl::StatusOr<std::vector<std::string>> DropLines(ChangeSet& change, const std::string& name,
                                                   const std::vector<std::string>& sources);

// Drops any elements, as engine::Edit names them. CheckModels is left to the caller.
absl::Status DropElements(ChangeSet& change, const std::string& name,
                          const std::vector<std::string>& elements);

// Starts a revision at the change's date. Refused if the object has it at any time.
absl::Status StartRevision(ChangeSet& change, const std::string& name, const std::string& label);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_PARTS_STATING_H_
