#ifndef PROTEAN_FORMATS_TABLES_SHAPES_SERIALS_BY_TYPE_H_
#define PROTEAN_FORMATS_TABLES_SHAPES_SERIALS_BY_TYPE_H_

// Many makers number each product from 1, but every unit needs a name of its own. Such a unit is
// called after its type: `Siren-1`.

#include "absl/status/status.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/sheet.h"
#include "model/exchange/unit_records.h"

namespace protean::formats {

// Renames the units of all types if the user says so, else of those that share a serial with
// another type or whose units the repository calls so already.
absl::Status NameUnitsByType(const Sheet& sheet, const Columns& columns, InstalledBase& base);

// The column of a service table that has the types of such units, or kNoColumn.
size_t FindTypesOfUnits(const Sheet& sheet, const Columns& columns);
// `serials` with each row's type before it, where it has one.
TextColumn WithTypes(const TextColumn& serials, const TextColumn& types);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHAPES_SERIALS_BY_TYPE_H_
