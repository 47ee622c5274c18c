#ifndef PROTEAN_FORMATS_TABLES_SHAPES_REPEATS_H_
#define PROTEAN_FORMATS_TABLES_SHAPES_REPEATS_H_

// Rows of one part in one assembly add up. That is where a wrong reading does its harm, and where
// it shows: if the column of parts really holds categories, or an unknown one tells two bills
// apart, then the rows that are added up differ in some other cell.
//
//   they differ in                          so
//   a place, a remark or a price            they add up
//   the maker's number, for the same place  they are sources of one line, which counts once
//   the maker's number, a value or a size   a doubt if the part's column is a guess, else a warning
//   a plant or the like                     a doubt
//   an unknown column                       a doubt if it cuts the assembly into lists that are
//                                           much alike, else a warning

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "formats/tables/shapes/bill.h"

namespace protean::formats {

class RepeatCheck {
 public:
  explicit RepeatCheck(const Bill& bill);

  // `rows` are those of one assembly, in the order of their parts and then of their starts. Takes
  // out any that only name another source.
  absl::Status Check(std::vector<uint32_t>& rows);
  // Once all assemblies are checked.
  void Report();

 private:
  struct Repeat {
    uint32_t row;
    uint32_t earlier;
  };

  std::vector<Repeat> FindRepeats(const std::vector<uint32_t>& rows) const;
  bool Differ(Repeat repeat, size_t column) const;
  bool AreAtOnePlace(Repeat repeat) const;
  bool IsAnotherSource(Repeat repeat) const;
  absl::Status CheckAddable(Repeat repeat) const;
  absl::Status CheckSamePart(Repeat repeat, size_t column);
  // `apart` are the arguments that make the two rows different parts.
  absl::Status DoubtIdentity(Repeat repeat, size_t column,
                             std::vector<std::pair<std::string, std::string>> apart) const;
  absl::Status CheckSeparation(const std::vector<uint32_t>& rows,
                               const std::vector<Repeat>& repeats, size_t column);

  const Bill& bill_;
  const Sheet& sheet_;
  std::vector<size_t> numbers_;      // Other columns of part numbers.
  std::vector<size_t> descriptive_;  // Values, sizes and descriptions.
  std::vector<size_t> contexts_;     // Those that may name a bill.
  std::vector<size_t> unknown_;
  // Row numbers, for the report.
  std::vector<uint32_t> added_;
  std::vector<uint32_t> sources_;
  std::map<size_t, std::vector<uint32_t>> differing_;  // By column.
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHAPES_REPEATS_H_
