#ifndef PROTEAN_FORMATS_TABLES_SHAPES_SERVICE_ACTIONS_H_
#define PROTEAN_FORMATS_TABLES_SHAPES_SERVICE_ACTIONS_H_

#include "absl/status/status.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/sheet.h"
#include "model/exchange/unit_records.h"

namespace protean::formats {

// Fills in what each row of `log` does, from its word for that and from which cells it fills. Of
// `log.event`, which holds those words, only the kinds of visit stay, such as `inspection`.
absl::Status ReadActions(const Sheet& sheet, const Columns& columns, ServiceLog& log);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHAPES_SERVICE_ACTIONS_H_
