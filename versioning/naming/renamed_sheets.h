#ifndef PROTEAN_VERSIONING_NAMING_RENAMED_SHEETS_H_
#define PROTEAN_VERSIONING_NAMING_RENAMED_SHEETS_H_

#include <memory>

#include "model/naming.h"
#include "repo/sheets.h"

namespace protean {

// `stored`, which may be null, seen through `naming`, which must outlive the result.
std::shared_ptr<repo::SheetReader> WithNames(std::shared_ptr<repo::SheetReader> stored,
                                             const Naming& naming);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_NAMING_RENAMED_SHEETS_H_
