#ifndef PROTEAN_FORMATS_TABLES_CELLS_NUMBER_FORMAT_H_
#define PROTEAN_FORMATS_TABLES_CELLS_NUMBER_FORMAT_H_

// How a workbook shows the numbers that it stores.

#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "model/time.h"

namespace protean::formats {

// A spreadsheet's count of days as an instant, to the second. Nothing if it is out of range.
std::optional<Instant> FromSerialDate(double days, bool from_1904);

class NumberFormat {
 public:
  NumberFormat() = default;
  // From a format code, such as `000000` or `dd.mm.yyyy`.
  explicit NumberFormat(absl::string_view code);
  // One of those that a workbook names only by number.
  static NumberFormat BuiltIn(int id);

  bool is_date() const { return is_date_; }
  // The number to the 15 digits that a spreadsheet keeps, with the zeros and the text that this
  // format puts around it, since those are a unit or belong to a part number. It is never rounded
  // further, and its thousands are not grouped.
  std::string Show(double number) const;

 private:
  bool is_date_ = false;
  bool is_percent_ = false;
  std::string before_;
  std::string digits_;  // Before the point, such as `000-0000`.
  size_t places_ = 0;
  std::string after_;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_CELLS_NUMBER_FORMAT_H_
