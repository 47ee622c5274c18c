#include "formats/tables/xlsx_writer.h"

#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "model/errors/status.h"
#include "model/runtime/shared_library.h"
#include "model/time.h"

namespace protean::formats {
namespace {

constexpr size_t kWidestColumn = 60;

struct XlsxLibrary : SharedLibrary {
  XlsxLibrary() : SharedLibrary("libxlsxwriter.so." LXW_SOVERSION, "libxlsxwriter" LXW_SOVERSION) {}

  PROTEAN_LIBRARY_FUNCTION(workbook_new_opt);
  PROTEAN_LIBRARY_FUNCTION(workbook_add_worksheet);
  PROTEAN_LIBRARY_FUNCTION(workbook_add_format);
  PROTEAN_LIBRARY_FUNCTION(workbook_close);
  PROTEAN_LIBRARY_FUNCTION(format_set_bold);
  PROTEAN_LIBRARY_FUNCTION(format_set_num_format);
  PROTEAN_LIBRARY_FUNCTION(worksheet_write_string);
  PROTEAN_LIBRARY_FUNCTION(worksheet_write_number);
  PROTEAN_LIBRARY_FUNCTION(worksheet_set_column);
  PROTEAN_LIBRARY_FUNCTION(worksheet_freeze_panes);
  PROTEAN_LIBRARY_FUNCTION(worksheet_autofilter);
  PROTEAN_LIBRARY_FUNCTION(lxw_strerror);
};

const XlsxLibrary& Library() {
  static const XlsxLibrary& library = *new XlsxLibrary;
  return library;
}

// A workbook spells any character as `_xHHHH_`, so text that looks like that needs escaping. And
// libxlsxwriter copies text that starts with `<r>` into the file as markup.
std::string Escaped(absl::string_view text) {
  return absl::StrReplaceAll(text, {{"_x", "_x005F_x"}, {"<r>", "_x003C_r>"}});
}

// Our own keys for times. Any other text stays text, even if it looks like a date.
bool IsTimeColumn(absl::string_view header) {
  constexpr absl::string_view kTimes[] = {"from",   "until",   "since",
                                          "fitted", "removed", "recorded"};
  return std::ranges::count(kTimes, header) > 0;
}

// Days as a workbook counts them, or nothing for a text that is no time or that a cell would alter.
std::optional<double> DaysOf(absl::string_view text) {
  constexpr int64_t kDaysTo1970 = 25'569;
  const absl::StatusOr<Instant> time = ParseInstant(text);
  if (!time.ok() || ToRfc3339(*time) != text || time->micros % kMicrosPerSecond != 0 ||
      *time < StartOfDay(1901, 1, 1)) {
    return std::nullopt;
  }
  return kDaysTo1970 + static_cast<double>(time->micros) / kMicrosPerDay;
}

class XlsxWriter final : public RowWriter {
 public:
  explicit XlsxWriter(ByteSink sink) : sink_(std::move(sink)) {}
  ~XlsxWriter() override {
    if (workbook_ != nullptr) library_.workbook_close(workbook_);
    if (descriptor_ < 0) return;
    close(descriptor_);
    unlink(path_.c_str());
  }

  absl::Status Open() {
    const char* chosen = std::getenv("TMPDIR");
    std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    path_ = folder + "/protean-XXXXXX";
    descriptor_ = mkstemp(path_.data());
    lxw_workbook_options options{.constant_memory = LXW_TRUE, .tmpdir = folder.data()};
    if (descriptor_ >= 0) workbook_ = library_.workbook_new_opt(path_.c_str(), &options);
    if (workbook_ != nullptr) sheet_ = library_.workbook_add_worksheet(workbook_, nullptr);
    if (sheet_ == nullptr) return BadInput("cannot make a temporary file in ", folder);
    header_ = library_.workbook_add_format(workbook_);
    library_.format_set_bold(header_);
    // So that `000815` keeps its zeros even when someone edits the cell.
    text_ = library_.workbook_add_format(workbook_);
    library_.format_set_num_format(text_, "@");
    date_ = library_.workbook_add_format(workbook_);
    library_.format_set_num_format(date_, "yyyy-mm-dd");
    time_ = library_.workbook_add_format(workbook_);
    library_.format_set_num_format(time_, "yyyy-mm-dd hh:mm:ss");
    return absl::OkStatus();
  }

  void AddText(absl::string_view text) override {
    if (row_ == 0) holds_times_.push_back(IsTimeColumn(text));
    const bool may_be_time = column_ < holds_times_.size() && holds_times_[column_];
    if (const std::optional<double> days = may_be_time ? DaysOf(text) : std::nullopt) {
      Check(library_.worksheet_write_number(sheet_, row_, column_, *days,
                                            *days == std::floor(*days) ? date_ : time_));
    } else if (!text.empty()) {
      Check(library_.worksheet_write_string(sheet_, row_, column_, Escaped(text).c_str(),
                                            row_ == 0 ? header_ : text_));
    }
    EndCell(text.size());
  }

  void AddNumber(const Number& number) override {
    const double value = number.ToDouble();
    const std::string shown = absl::StrFormat("%.15g", value);
    if (Number::Parse(shown) != number) return AddText(number.ToText());
    Check(library_.worksheet_write_number(sheet_, row_, column_, value, nullptr));
    EndCell(shown.size());
  }

  absl::Status EndRow() override {
    ++row_;
    column_ = 0;
    return status_;
  }

  absl::Status Finish() override {
    for (size_t i = 0; i < widths_.size(); ++i) {
      Check(library_.worksheet_set_column(sheet_, i, i, widths_[i] + 4, nullptr));
    }
    if (row_ > 1 && !widths_.empty()) {
      library_.worksheet_freeze_panes(sheet_, 1, 0);
      Check(library_.worksheet_autofilter(sheet_, 0, 0, row_ - 1, widths_.size() - 1));
    }
    Check(library_.workbook_close(std::exchange(workbook_, nullptr)));
    std::array<char, 1 << 16> piece{};
    while (status_.ok()) {
      const ssize_t count = read(descriptor_, piece.data(), piece.size());
      if (count < 0) return BadInput("cannot read the temporary file ", path_);
      if (count == 0) break;
      status_ = sink_({piece.data(), static_cast<size_t>(count)});
    }
    return status_;
  }

 private:
  void EndCell(size_t width) {
    if (column_ == widths_.size()) widths_.push_back(0);
    widths_[column_] = std::clamp(width, widths_[column_], kWidestColumn);
    if (column_ < LXW_COL_MAX) ++column_;
  }

  void Check(lxw_error error) {
    if (error == LXW_NO_ERROR) return;
    status_.Update(BadInput(
        "cannot write row ", row_ + 1, " of the workbook: ", library_.lxw_strerror(error), "\n",
        "hint: a sheet holds 1,048,576 rows and a cell 32,767 characters; CSV has no such limits"));
  }

  const XlsxLibrary& library_ = Library();
  ByteSink sink_;
  std::string path_;
  int descriptor_ = -1;
  lxw_workbook* workbook_ = nullptr;
  lxw_worksheet* sheet_ = nullptr;
  lxw_format* header_ = nullptr;
  lxw_format* text_ = nullptr;
  lxw_format* date_ = nullptr;
  lxw_format* time_ = nullptr;
  std::vector<bool> holds_times_;  // For each column.
  lxw_row_t row_ = 0;
  lxw_col_t column_ = 0;
  std::vector<size_t> widths_;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<RowWriter>> MakeXlsxWriter(ByteSink sink) {
  PROTEAN_RETURN_IF_ERROR(Library().status());
  auto writer = std::make_unique<XlsxWriter>(std::move(sink));
  PROTEAN_RETURN_IF_ERROR(writer->Open());
  return writer;
}

}  // namespace protean::formats
