#ifndef PROTEAN_FORMATS_TABLES_TABLE_OPTIONS_H_
#define PROTEAN_FORMATS_TABLES_TABLE_OPTIONS_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"

namespace protean::formats {

// kParts is a bill of materials or an item master, and kAttributes only the latter.
enum class TableSubject { kParts, kUnits, kServices, kAttributes };

// What the user says about a table. Whatever is left empty is decided from the file.
struct TableOptions {
  std::optional<TableSubject> subject;
  std::string as;  // The top assembly's name.
  std::string encoding;
  std::string sheet;  // A name, or a position from 1.
  std::string separator;
  bool no_header = false;
  // A field's name with a header, a column's letter or its number; or with nothing, for none.
  std::vector<std::pair<std::string, std::string>> columns;
  // Only the rows count in which each of these columns, named in the same ways, holds a text given
  // for it.
  std::vector<std::pair<std::string, std::string>> only;
  std::string decimal;       // `point` or `comma`
  std::string dates;         // `dmy`, `mdy` or `ymd`
  std::string end;           // `inclusive` or `exclusive`
  std::string empty_parent;  // `above` or `none`
  std::optional<int64_t> empty_quantity;
  // In a parent/child table, all rows of a parent add up, even where they look like copies.
  bool add_copies = false;
  std::string
      outline;  // Where the row is that a group of rows belongs to: `above`, `below`, `none`.
  // Serial numbers are unique only within a type, so units are called `Type-serial`.
  bool serials_by_type = false;
  std::vector<std::pair<std::string, std::string>> except;  // The opposite of `only`.
  bool has_date = false;  // The user has given a date for rows that have none.
  // Whether the repository has an object of that name. It picks the key of an item master.
  std::function<bool(absl::string_view name)> is_known;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_TABLE_OPTIONS_H_
