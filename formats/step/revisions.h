#ifndef PROTEAN_FORMATS_STEP_REVISIONS_H_
#define PROTEAN_FORMATS_STEP_REVISIONS_H_

// A file may hold several revisions of one product, which must not be counted side by side.
//
// A revision that nothing uses gives way to one that is used, or else to the last. If the PC uses
// revision A of its supply until 1999 and B from then on, the supply becomes one definition with
// the lines of A until 1999 and those of B after. Revisions that are used at once stay as they are.

#include <cstdint>
#include <map>
#include <string>

#include "formats/import_report.h"
#include "formats/step/product_schema.h"

namespace protean::formats {

// `names` are those of the products.
void FoldRevisions(const std::map<uint64_t, std::string>& names, StepProducts& step,
                   ImportReport& report);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_STEP_REVISIONS_H_
