#ifndef PROTEAN_FORMATS_TABLES_HEADERS_VOCABULARY_H_
#define PROTEAN_FORMATS_TABLES_HEADERS_VOCABULARY_H_

// Every header word that the table reader knows, by the language or the system that uses it.

#include <vector>

#include "absl/strings/string_view.h"
#include "formats/tables/headers/meaning.h"

namespace protean::formats {

// `spellings` stand between spaces, without case or punctuation, the surest first:
//
//   part    just that header
//   part#   `Part No.`, `PartID`, `part_number`, `Code part` and so on
//   part?   both
//   *qty    any header that contains `qty`
//   !min    unless it also contains `min`; this holds for all the `*` words of the meaning
struct Term {
  Meaning meaning;
  absl::string_view spellings;
};

std::vector<Term> AllTerms();

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_HEADERS_VOCABULARY_H_
