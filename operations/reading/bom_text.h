#ifndef PROTEAN_OPERATIONS_READING_BOM_TEXT_H_
#define PROTEAN_OPERATIONS_READING_BOM_TEXT_H_

// The columns of a bill of materials as text. A command aligns them once it has all rows, and the
// operation streams them where a tree is too large for that.

#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "operations/answers/bom.h"

namespace protean::operations {

// `0.5 m`; empty for null. A number keeps its exact spelling.
std::string WithUnit(const answers::PlainValue& value, absl::string_view unit);
// `12 EUR + 3 USD`
std::string ToText(const std::vector<answers::Term>& terms);

// `torque: 25 Nm; glue: yes`
std::string NotesInWords(const answers::LineDetailsRecord& details);

struct BomHeading {
  std::string text;
  bool numeric = false;
};

// A column for each attribute that `first` has. `summed` is empty if there is no sum.
std::vector<BomHeading> HeadingsOf(const answers::BomLine& first, absl::string_view summed);
std::vector<BomHeading> HeadingsOf(const answers::PartTotal& first, absl::string_view summed);

// One for each heading; the last is a remark. Totals are shown only in a `deep` tree, since on the
// first level they repeat the quantities.
std::vector<std::string> CellsOf(const answers::BomLine& line, bool deep);
std::vector<std::string> CellsOf(const answers::PartTotal& total);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_BOM_TEXT_H_
