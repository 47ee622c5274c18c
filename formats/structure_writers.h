#ifndef PROTEAN_FORMATS_STRUCTURE_WRITERS_H_
#define PROTEAN_FORMATS_STRUCTURE_WRITERS_H_

// A structure as a file. It must be undated, with each item after its parts.

#include "absl/status/status.h"
#include "formats/tables/row_writer.h"
#include "model/exchange/product_data.h"

namespace protean::formats {

// These two give each line once, from the top down, as `parent`, `part`, `quantity` and `unit`,
// and then whichever of its other details any line has. ReadTable reads them back exactly.
absl::Status WriteStructureTable(const ProductStructure& structure, TableFormat format,
                                 const ByteSink& sink);
absl::Status WriteStructureJson(const ProductStructure& structure, const ByteSink& sink);

// A Graphviz digraph with an edge for each line.
absl::Status WriteStructureGraph(const ProductStructure& structure, const ByteSink& sink);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_STRUCTURE_WRITERS_H_
