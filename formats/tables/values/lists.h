#ifndef PROTEAN_FORMATS_TABLES_VALUES_LISTS_H_
#define PROTEAN_FORMATS_TABLES_VALUES_LISTS_H_

// Lists of names and the values of notes, in cells. What is written is read back exactly.

#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "model/value.h"

namespace protean::formats {

// What the header of a column of notes starts with in an export.
inline constexpr absl::string_view kNotePrefix = "note: ";

// Splits at commas, semicolons, bars and line ends, but not between double quotes.
std::vector<std::string> SplitList(absl::string_view cell);
std::string JoinList(const std::vector<std::string>& names);

// A text that would be read as something else, such as "25", stands in double quotes.
Value NoteFromCell(absl::string_view cell);
std::string NoteToCell(const Value& note);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_VALUES_LISTS_H_
