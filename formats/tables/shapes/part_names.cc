// ReadParts: the name of each row's part, from its number or else from what the row says of it.

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "formats/tables/columns/evidence.h"
#include "formats/tables/shapes/bill.h"
#include "formats/tables/values/numbers.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

using Rows = std::vector<uint32_t>;

// What people write where a part has no number.
bool IsPlaceholder(absl::string_view text) {
  return absl::StartsWithIgnoreCase(text, "see ") || absl::StartsWithIgnoreCase(text, "siehe ") ||
         IsAmong(text, "any custom diy generic misc printed various beliebig diverse eigenbau");
}

// `100nF C_0603`. The description is used only where those two do not tell parts apart.
absl::StatusOr<std::string> DescribeRow(const Bill& bill, size_t row) {
  const PartFields& f = Fields();
  std::vector<std::string> words;
  const bool has_name = !SaysNothing(bill.sheet.text(row, bill.column(f.name)));
  for (const Field* field : {&f.value, &f.footprint, has_name ? &f.name : &f.description}) {
    if (words.size() == 2) break;
    PROTEAN_ASSIGN_OR_RETURN(std::string text, ReadName(bill.sheet, row, bill.column(*field)));
    // The library that a footprint comes from says nothing about the part.
    if (field == &f.footprint) text.erase(0, text.find(':') + 1);
    if (!SaysNothing(text) && (words.empty() || words[0] != text)) words.push_back(std::move(text));
  }
  return absl::StrJoin(words, " ");
}

// Whether the column of parts may hold kinds of thing, such as `Screw`, and no row refers to them.
bool MayHoldKinds(const Bill& bill) {
  const auto means = [&](Meaning meaning) {
    return bill.sheet.Means(bill.column(Fields().part), meaning);
  };
  return !bill.columns.Has(Fields().parent) &&
         (means(Meaning::kPart) || means(Meaning::kItem) || means(Meaning::kComponent));
}

// What a CAD program calls a new assembly, and then gives as its part number: `Assem1`.
bool IsDefaultName(absl::string_view name) {
  return IsAmong(name.substr(0, name.find_last_not_of("0123456789 ") + 1),
                 "assembly assem subassembly sub-assembly component group product baugruppe "
                 "assemblage ensamblaje assieme");
}

// Whether every row has either a parent or a part number, and the two kinds of row are both there.
bool HeadsStandAlone(const Bill& bill) {
  const Sheet& sheet = bill.sheet;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.text(row, bill.column(Fields().parent)).empty() ==
        sheet.text(row, bill.column(Fields().part)).empty())
      return false;
  }
  return !sheet.IsEmpty(bill.column(Fields().parent)) && !sheet.IsEmpty(bill.column(Fields().part));
}

// Whether the row only names a parent, though it may describe that too.
bool IsHeadRow(const Bill& bill, size_t row, bool heads_stand_alone) {
  const Sheet& sheet = bill.sheet;
  const size_t parent = bill.column(Fields().parent);
  const size_t part = bill.column(Fields().part);
  if (part == kNoColumn || sheet.text(row, parent).empty() || !sheet.text(row, part).empty())
    return false;
  const absl::string_view quantity = sheet.text(row, bill.quantity_column());
  const bool opens_block = row + 1 < sheet.rows() && sheet.text(row + 1, parent).empty() &&
                           !sheet.text(row + 1, part).empty();
  const bool opens_run = row == 0 || sheet.text(row - 1, parent) != sheet.text(row, parent);
  if (bill.quantity_column() == kNoColumn)
    return opens_block && sheet.text(row, bill.column(Fields().designators)).empty();
  return quantity.empty()
             ? opens_run
             : heads_stand_alone && NumberReadings(Cell{quantity}).with_point == Number(1);
}

// Names the rows that have no part number. Those that would get one name, but differ in a size or
// the like, are different parts.
class Naming {
 public:
  explicit Naming(Bill& bill) : bill_(bill), sheet_(bill.sheet) {}

  void Add(std::string name, uint32_t row) { by_name_[std::move(name)].push_back(row); }

  absl::Status Finish() {
    const PartFields& f = Fields();
    traits_ = bill_.columns.Headed({Meaning::kTrait});
    for (const Field* field : {&f.value, &f.footprint, &f.name, &f.description}) {
      if (bill_.columns.Has(*field)) traits_.push_back(bill_.column(*field));
    }
    for (size_t column : bill_.columns.Headed({Meaning::kName, Meaning::kDescription,
                                               Meaning::kMakerNumber, Meaning::kSupplierNumber})) {
      traits_.push_back(column);
    }
    if (bill_.columns.Has(f.designators)) traits_.push_back(bill_.column(f.designators));
    for (const auto& [name, rows] : by_name_) PROTEAN_RETURN_IF_ERROR(Name(name, rows, 0));
    if (told_apart_.empty()) return absl::OkStatus();
    std::sort(told_apart_.begin(), told_apart_.end());
    sheet_.report().Assume(absl::StrCat(
        "rows of one name that differ in a size, a kind or a description are different parts: ",
        NameRows(told_apart_)));
    return absl::OkStatus();
  }

 private:
  // What the cell adds to `name`. Designators say only of which kind a part is: `C` or `L`.
  absl::StatusOr<std::string> TraitOf(uint32_t row, size_t column, const std::string& name) const {
    if (column == bill_.column(Fields().designators))
      return std::string(KindOfDesignator(sheet_.text(row, column)));
    if (sheet_.text(row, column).size() > kMaxNameBytes) return "";
    PROTEAN_ASSIGN_OR_RETURN(std::string text, ReadName(sheet_, row, column));
    return SaysNothing(text) || absl::StrContains(name, text) ? "" : std::move(text);
  }

  // The rows agree in all traits before `trait`.
  absl::Status Name(const std::string& name, const Rows& rows, size_t trait, bool split = false) {
    for (; trait < traits_.size() && rows.size() > 1; ++trait) {
      std::map<std::string, Rows> by_text;
      for (uint32_t row : rows) {
        PROTEAN_ASSIGN_OR_RETURN(const std::string text, TraitOf(row, traits_[trait], name));
        by_text[text].push_back(row);
      }
      if (by_text.size() - by_text.count("") < 2) continue;
      for (const auto& [text, alike] : by_text) {
        const std::string longer = text.empty() ? name : absl::StrCat(name, " ", text);
        PROTEAN_RETURN_IF_ERROR(Name(longer, alike, trait + 1, true));
      }
      return absl::OkStatus();
    }
    if (const absl::Status status = CheckName(name); !status.ok()) {
      return sheet_.Fault(rows.front(), kNoColumn, status.message());
    }
    const uint32_t item = bill_.ItemNamed(name);
    bill_.unnumbered.insert(item);
    for (uint32_t row : rows) {
      bill_.rows[row].part = item;
      if (split) told_apart_.push_back(sheet_.number(row));
    }
    return absl::OkStatus();
  }

  Bill& bill_;
  Sheet& sheet_;
  std::map<std::string, Rows> by_name_;
  std::vector<size_t> traits_;
  Rows told_apart_;  // As the user counts them.
};

}  // namespace

bool LooksRounded(absl::string_view name) {
  return name.size() > 5 && (name[1] == '.' || name[1] == ',') && absl::StrContains(name, "E+") &&
         name.find_first_not_of("0123456789.,E+") == absl::string_view::npos;
}

absl::Status ReadParts(Bill& bill) {
  Sheet& sheet = bill.sheet;
  const DistinctCells parts = sheet.Distinct(bill.column(Fields().part));
  const bool may_hold_kinds = MayHoldKinds(bill);
  std::vector<uint32_t> items(parts.cells.size(), Bill::kNone);
  const bool heads_stand_alone = HeadsStandAlone(bill);
  Naming naming(bill);
  Rows described;
  Rows rounded;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    uint32_t& item = items[parts.of_row[row]];
    bill.rows[row].part = item;
    if (item != Bill::kNone || IsHeadRow(bill, row, heads_stand_alone)) continue;
    PROTEAN_ASSIGN_OR_RETURN(std::string number, ReadName(sheet, row, parts.column));
    const bool has_number = !SaysNothing(number) && !IsPlaceholder(number);
    PROTEAN_ASSIGN_OR_RETURN(std::string description,
                             has_number ? std::string() : DescribeRow(bill, row));
    if (LooksRounded(number)) rounded.push_back(sheet.number(row));
    if (!description.empty()) {
      naming.Add(std::move(description), row);
      described.push_back(sheet.number(row));
    } else if (number.empty()) {
      if (!sheet.text(row, bill.column(Fields().parent)).empty()) continue;
      return sheet.Fault(row, parts.column, "this row names no part",
                         "if another column names such rows, add --column description=HEADER");
    } else if (may_hold_kinds && std::none_of(number.begin(), number.end(), absl::ascii_isdigit)) {
      naming.Add(std::move(number), row);
    } else {
      bill.rows[row].part = bill.ItemNamed(number);
      if (has_number) item = bill.rows[row].part;
      if (IsDefaultName(number)) bill.unnumbered.insert(bill.rows[row].part);
    }
  }
  if (!described.empty()) {
    sheet.report().Assume(absl::StrCat(
        "a part with no part number is named from its value, footprint or description: ",
        NameRows(described)));
  }
  if (!rounded.empty()) {
    sheet.report().Warn(
        absl::StrCat("part numbers like 1.23E+11 are meant so, though a "
                     "spreadsheet may have rounded them: ",
                     NameRows(rounded)));
  }
  return naming.Finish();
}

}  // namespace protean::formats
