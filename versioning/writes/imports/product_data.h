#ifndef PROTEAN_VERSIONING_WRITES_IMPORTS_PRODUCT_DATA_H_
#define PROTEAN_VERSIONING_WRITES_IMPORTS_PRODUCT_DATA_H_

// From imported files to statements. A file states only what it carries.

#include <string>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "model/exchange/product_data.h"
#include "versioning/change_set.h"

namespace protean {

// Whether an object of that name is effective at any time; false if the store fails.
bool HasObject(const View& view, absl::string_view name);

// kForever if it has no dates.
Instant FirstDateOf(const ProductStructure& structure);

// States each assembly's lines, at every date on which they change, and that each part exists from
// its first mention. What has no date takes the change's, else the file's first, else the present.
// BadInput if two of the files say different things about one assembly at one time.
absl::Status ImportStructures(ChangeSet& change, absl::Span<const ProductStructure> structures);

// Assigns each part its values, and unsets those that are empty or have ended. An attribute that a
// part does not possess yet is declared in it.
absl::Status ImportAttributes(ChangeSet& change, const AttributeTable& table);

// All these files together. Without a date for the change, an item master that has none describes
// the parts that are new from when the other files first mention them, and gives its values
// wherever a dated table gives none.
absl::Status ImportParts(ChangeSet& change, absl::Span<const ProductStructure> structures,
                         absl::Span<const AttributeTable> tables);

// Makes the type `name` of these tables, with an attribute for each column: a number if it has
// ranges, else an enumeration. If it is a model with more than that in it, the tables are added to
// it or replace their namesakes.
absl::Status ImportVariantTables(ChangeSet& change, const std::string& name,
                                 absl::Span<const VariantTable> tables);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_IMPORTS_PRODUCT_DATA_H_
