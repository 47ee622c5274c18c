// ReadLineDetails: what a row says of its line beside the part and the quantity.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/strip.h"
#include "formats/encoding.h"
#include "formats/tables/columns/bill_columns.h"
#include "formats/tables/shapes/bill.h"
#include "formats/tables/values/lists.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

// Numbers that give the shape or only count the rows change whenever a row is added.
size_t FindNumberColumn(const Bill& bill) {
  const size_t column = bill.column(Fields().position);
  const bool numbers_lines = bill.columns.IsChosenByUser(Fields().position) ||
                             bill.sheet.Means(column, Meaning::kFindNumber);
  const bool gives_shape = bill.indented && HasItemNumbers(bill.sheet, column);
  return numbers_lines && !gives_shape ? column : kNoColumn;
}

class DetailReader {
 public:
  explicit DetailReader(Bill& bill) : bill_(bill), sheet_(bill.sheet) {}

  absl::Status Run() {
    PROTEAN_RETURN_IF_ERROR(FindNotes());
    std::vector<size_t> columns = {item_, designators_, alternates_};
    for (const auto& [name, column] : notes_) columns.push_back(column);
    std::erase(columns, kNoColumn);
    absl::flat_hash_map<std::string, uint32_t> known;  // By the texts of those columns.
    std::string key;
    for (size_t row = 0; row < sheet_.rows() && !columns.empty(); ++row) {
      if (!bill_.rows[row].is_line()) continue;
      key.clear();
      for (size_t column : columns) absl::StrAppend(&key, sheet_.text(row, column), "\x1F");
      const auto [found, added] = known.try_emplace(key);
      if (added) {
        PROTEAN_ASSIGN_OR_RETURN(LineDetails details, Read(row));
        bill_.SetParticulars(row, {std::move(details)});
        found->second = bill_.rows[row].particulars;
      }
      bill_.rows[row].particulars = found->second;
    }
    return absl::OkStatus();
  }

 private:
  absl::Status FindNotes() {
    for (size_t column : bill_.columns.notes()) {
      const std::string& header = sheet_.headers()[column];
      std::string name = header.empty() ? ColumnLetters(column)
                                        : std::string(absl::StripPrefix(header, kNotePrefix));
      const auto is_namesake = [&](const auto& note) { return note.first == name; };
      if (name == "item" || name == "designators" || !CheckName(name).ok() ||
          std::any_of(notes_.begin(), notes_.end(), is_namesake)) {
        return sheet_.HeaderFault(column, "a note cannot have this name",
                                  "give the column another header");
      }
      notes_.emplace_back(std::move(name), column);
    }
    return absl::OkStatus();
  }

  absl::StatusOr<LineDetails> Read(size_t row) {
    LineDetails details;
    if (const absl::string_view item = sheet_.text(row, item_); is_own_ || !SaysNothing(item)) {
      details.item = OnOneLine(item);
    }
    if (const absl::string_view text = sheet_.text(row, designators_);
        !SaysNothing(text) && !IsError(sheet_.at(row, designators_))) {
      details.designators = ParseDesignators(text);
    }
    for (const std::string& listed : SplitList(sheet_.text(row, alternates_))) {
      const std::string name = Composed(listed);
      if (SaysNothing(name) && !is_own_) continue;
      if (IsError(sheet_.at(row, alternates_))) return ErrorCellFault(sheet_, row, alternates_);
      if (const absl::Status status = CheckName(name); !status.ok()) {
        return sheet_.Fault(row, alternates_, status.message());
      }
      bill_.ItemNamed(name);
      details.alternates.push_back({name});
    }
    for (const auto& [name, column] : notes_) {
      const Cell cell = sheet_.at(row, column);
      if (IsError(cell)) return ErrorCellFault(sheet_, row, column);
      if (cell.text.empty()) continue;
      const bool is_typed = absl::StartsWith(sheet_.headers()[column], kNotePrefix);
      details.notes.emplace_back(name,
                                 is_typed ? NoteFromCell(cell.text) : Text{std::string(cell.text)});
    }
    return details;
  }

  Bill& bill_;
  const Sheet& sheet_;
  const bool is_own_ = IsOwnExport(sheet_);
  const size_t item_ = FindNumberColumn(bill_);
  const size_t designators_ = bill_.column(Fields().designators);
  const size_t alternates_ = bill_.column(Fields().alternates);
  std::vector<std::pair<std::string, size_t>> notes_;  // Each with its column.
};

}  // namespace

absl::Status ReadLineDetails(Bill& bill) { return DetailReader(bill).Run(); }

}  // namespace protean::formats
