#ifndef PROTEAN_FORMATS_TABLES_CELLS_WORKBOOK_H_
#define PROTEAN_FORMATS_TABLES_CELLS_WORKBOOK_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/import_report.h"
#include "formats/input_file.h"
#include "formats/tables/cells/grid.h"
#include "formats/tables/cells/number_format.h"
#include "formats/tables/cells/xml_package.h"

namespace protean::formats {

// An xlsx file. A formula gives the value that was saved with it, and a merged cell holds for all
// its rows.
class Workbook {
 public:
  struct Tab {
    std::string name;
    std::string part;
    bool hidden = false;
  };
  struct Style {
    NumberFormat format;
    size_t indent = 0;
  };

  static absl::StatusOr<Workbook> Open(const InputFile& file);

  // Its worksheets, in order.
  const std::vector<Tab>& tabs() const { return tabs_; }
  absl::StatusOr<Grid> Read(const Tab& tab, ImportReport& report);

 private:
  class SheetListener;

  Workbook(std::string file, XmlPackage package)
      : file_(std::move(file)), package_(std::move(package)) {}

  std::string file_;
  XmlPackage package_;
  std::vector<Tab> tabs_;
  std::vector<std::string> strings_;
  std::vector<Style> styles_;
  bool from_1904_ = false;
  // Its writer could not calculate, and saved 0 with each formula.
  bool has_placeholders_ = false;
};

// The text of a string item, shared or inline, from the events inside it.
class RichText {
 public:
  void Open(const XmlTag& tag);
  void Close(absl::string_view name, absl::string_view text);
  // With `_x000D_` and the like replaced. Starts the next item.
  std::string Take();

 private:
  std::string text_;
  bool phonetic_ = false;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_CELLS_WORKBOOK_H_
