#ifndef PROTEAN_FORMATS_PRODUCT_STRUCTURE_H_
#define PROTEAN_FORMATS_PRODUCT_STRUCTURE_H_

// What the readers of tables and of STEP both do with a structure.

#include <cstdint>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "formats/import_report.h"
#include "model/exchange/product_data.h"

namespace protean::formats {

// The last steps of reading a structure. It mentions the alternates, gives serial ranges that name
// no end item the top assembly, and checks the depth. Unless `as` is empty, the one item that is
// part of no other gets that name or, if there are several, a new assembly of that name has one of
// each.
absl::Status FinishStructure(const std::string& as, ProductStructure& structure,
                             ImportReport& report);

// Puts each item's revisions in the order of their dates. Of those that start together, the last in
// natural order stays, with a warning.
void OrderRevisions(ProductStructure& structure, ImportReport& report);

// `SN-0120` is the unit 120 of those that start with `SN-`.
struct Serial {
  std::string prefix;
  int64_t number = 0;
};
std::optional<Serial> ParseSerial(absl::string_view text);

// `12 lines in 3 assemblies, 10 parts in all`
std::string SummaryOf(const ProductStructure& structure);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_PRODUCT_STRUCTURE_H_
