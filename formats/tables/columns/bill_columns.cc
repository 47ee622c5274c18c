// Which column of a bill of materials holds what.
//
// A header gives a column its possible meanings (headers/vocabulary.cc), its cells bear them out or
// not (evidence.cc), and each field takes the surest column that is believed. In
//
//   No | Item      | Usage | Manufacturer PN
//   1  | Capacitor | 4     | QC-105
//   2  | Capacitor | 2     | QC-220
//
// three headers may mean the part. `No` only counts the rows, and `Item` goes with several of the
// maker's numbers, so it is a category. That leaves `Manufacturer PN`. Two columns that link up as
// parents and parts (links.cc) count for more than any header.

#include "formats/tables/columns/bill_columns.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "formats/tables/columns/evidence.h"
#include "formats/tables/columns/links.h"
#include "formats/tables/columns/marked_lines.h"
#include "formats/tables/values/lists.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

class BillColumns {
 public:
  BillColumns(const Sheet& sheet, Columns& columns) : sheet_(sheet), columns_(columns) {}

  absl::StatusOr<bool> Assign() {
    ShareColumnsOfTheUser();
    if (IsOwnExport(sheet_)) TakeOwnHeaders();
    AssignMarkedLineColumns(sheet_, columns_);
    PROTEAN_RETURN_IF_ERROR(FindQuantities());
    PROTEAN_RETURN_IF_ERROR(FindStructure());
    if (!ListsAnAssembly()) return false;
    PROTEAN_RETURN_IF_ERROR(FindEffectivities());
    PROTEAN_RETURN_IF_ERROR(FindPart());
    FindDescriptions();
    FindPosition();
    PROTEAN_RETURN_IF_ERROR(CheckPart());
    PROTEAN_RETURN_IF_ERROR(CheckForQuantities());
    return true;
  }

 private:
  std::vector<size_t> Believe(const std::vector<Meaning>& meanings) const {
    return Believed(sheet_, columns_, meanings);
  }
  absl::Status Take(const Field& field) {
    return columns_.IsSettled(field) ? absl::OkStatus()
                                     : columns_.Choose(field, Believe(field.meanings));
  }
  bool Has(const Field& field) const { return columns_.Has(field); }
  bool HasOtherNames() const {
    return columns_.Likeliest(f_.value) != kNoColumn || columns_.Likeliest(f_.name) != kNoColumn ||
           columns_.Likeliest(f_.description) != kNoColumn;
  }

  // Names that the user gives as the levels are indented, and values that mark rows to omit are
  // values still.
  void ShareColumnsOfTheUser() {
    for (const size_t column : {columns_[f_.level], columns_[f_.omit]}) {
      if (column == kNoColumn || NumbersRows(sheet_, column)) continue;
      for (const Field* field : {&f_.part, &f_.name, &f_.description, &f_.value, &f_.footprint}) {
        if (!field->Rank(sheet_.meanings(column))) continue;
        columns_.Assign(*field, column);
        break;
      }
    }
    // The user's description is what names the rows.
    if (columns_.IsChosenByUser(f_.description)) columns_.Assign(f_.name, kNoColumn);
  }

  // An export heads each column by its field, whatever the cells look like.
  void TakeOwnHeaders() {
    if (sheet_.rows() == 1) columns_.Assign(f_.parent, 0);
    const std::vector<size_t> unused = columns_.Unused();
    for (size_t column = 0; column < sheet_.headers().size(); ++column) {
      const std::string& header = sheet_.headers()[column];
      if (!std::binary_search(unused.begin(), unused.end(), column)) continue;
      for (const Field* field : f_.all()) {
        if (Folded(field->name) == Folded(header == "item" ? "position" : header))
          columns_.Assign(*field, column);
      }
      if (absl::StartsWith(header, kNotePrefix)) columns_.AddNote(column);
    }
  }

  absl::Status FindQuantities() {
    if (!Has(f_.total)) PROTEAN_RETURN_IF_ERROR(Take(f_.quantity));
    if (!Has(f_.quantity)) PROTEAN_RETURN_IF_ERROR(Take(f_.total));
    if (!Has(f_.total)) columns_.AssignFirst(f_.quantity, Believe({Meaning::kPlainNumber}));
    columns_.AssignFirst(f_.designators,
                         Believe({Meaning::kDesignators, Meaning::kReference, Meaning::kPart}));
    for (size_t column : columns_.Unused()) {
      if (columns_.IsSettled(f_.designators)) break;
      if (ListsDesignators(sheet_, column)) columns_.Assign(f_.designators, column);
    }
    return absl::OkStatus();
  }

  absl::Status FindStructure() {
    PROTEAN_RETURN_IF_ERROR(Take(f_.parent));
    PROTEAN_RETURN_IF_ERROR(Take(f_.level));
    if (!columns_.IsSettled(f_.parent)) {
      FindImpliedParent(sheet_, columns_,
                        Has(f_.part) ? std::vector{columns_[f_.part]} : PartCandidates());
    }
    // A level that goes unnoticed loses every nested quantity, so any likely header is looked into.
    if (!Has(f_.parent)) columns_.AssignFirst(f_.level, Believe({Meaning::kLevelLike}));
    return absl::OkStatus();
  }

  bool ListsAnAssembly() const {
    return !sheet_.options().as.empty() || Has(f_.parent) || Has(f_.level) || Has(f_.quantity) ||
           Has(f_.total) || Has(f_.designators);
  }

  absl::Status FindEffectivities() {
    for (const Field* field :
         {&f_.from_serial, &f_.to_serial, &f_.per, &f_.unit, &f_.start, &f_.end}) {
      PROTEAN_RETURN_IF_ERROR(Take(*field));
    }
    columns_.AssignFirst(f_.start, Believe({Meaning::kPlainDate}));
    // A column of ends that is empty still says that the ranges have none.
    for (size_t column = 0; column < sheet_.headers().size() && Has(f_.from_serial); ++column) {
      if (sheet_.Means(column, Meaning::kToSerial) && sheet_.IsEmpty(column))
        columns_.Assign(f_.to_serial, column);
    }
    return absl::OkStatus();
  }

  // Parents are named as their parts are, so beside them even 1, 2, 3 are part numbers.
  std::vector<size_t> PartCandidates() const {
    std::vector<size_t> believed = Believe(f_.part.meanings);
    const bool has_choice = HasOtherNames() && !Has(f_.parent);
    return believed.empty() && !has_choice ? columns_.Candidates(f_.part) : believed;
  }

  absl::Status FindPart() {
    if (!columns_.IsSettled(f_.part)) {
      const std::vector<size_t> candidates = PartCandidates();
      const size_t linked = FindSpelledAsParents(sheet_, columns_, candidates);
      if (linked != kNoColumn && (candidates.empty() || linked != candidates.front())) {
        columns_.Assign(f_.part, linked);
      }
      PROTEAN_RETURN_IF_ERROR(columns_.Choose(f_.part, candidates));
    }
    return Has(f_.from_serial) || Has(f_.to_serial) ? Take(f_.end_item) : absl::OkStatus();
  }

  // `Rev` and `Description` are the parent's where they stand before the part and vary with the
  // parent alone.
  void FindFieldsOfParents() {
    if (!Has(f_.parent)) return;
    for (const auto& [of_parent, of_part] : {std::pair(&f_.parent_revision, &f_.revision),
                                             std::pair(&f_.parent_description, &f_.description),
                                             std::pair(&f_.parent_description, &f_.name)}) {
      columns_.AssignFirst(*of_parent, columns_.Candidates(*of_parent));
      for (size_t column : columns_.Candidates(*of_part)) {
        if (Has(f_.part) && column < columns_[f_.part] &&
            DescribesParents(sheet_, column, columns_[f_.parent])) {
          columns_.Assign(*of_parent, column);
        }
      }
    }
  }

  void FindDescriptions() {
    FindFieldsOfParents();
    columns_.AssignFirst(f_.footprint, columns_.Candidates(f_.footprint));
    columns_.AssignFirst(f_.value, columns_.Candidates(f_.value));
    if (Has(f_.designators) || Has(f_.footprint)) {
      columns_.AssignFirst(f_.value, columns_.Headed({Meaning::kDesignation}));
    }
    for (const Field* field : {&f_.name, &f_.description, &f_.revision, &f_.alternates}) {
      if (!columns_.IsSettled(*field)) columns_.AssignFirst(*field, Believe(field->meanings));
    }
    // Beside a column of part numbers, `Item` or `Part` is the name.
    if (HasOtherNames() || Has(f_.parent)) return;
    for (size_t column : columns_.Headed({Meaning::kPart, Meaning::kItem, Meaning::kComponent})) {
      if (!NumbersRows(sheet_, column)) columns_.Assign(f_.name, column);
    }
  }

  // One like `1.2` goes first, since it gives the structure.
  void FindPosition() {
    const auto is_nested = [](const Cell& cell) {
      return cell.kind == Cell::Kind::kDate ||
             (!cell.text.empty() && absl::ascii_isdigit(cell.text.front()) &&
              cell.text.find_first_of(".,-") != cell.text.npos);
    };
    const std::vector<size_t> candidates = Believe(f_.position.meanings);
    for (size_t column : candidates) {
      for (size_t row = 0; row < sheet_.rows() && !columns_.IsSettled(f_.position); ++row) {
        if (is_nested(sheet_.at(row, column))) columns_.Assign(f_.position, column);
      }
    }
    columns_.AssignFirst(f_.position, candidates);
  }

  // One part in every row is more likely their assembly, beside parts under an unknown header.
  absl::Status CheckPart() const {
    if (!HasOtherNames()) PROTEAN_RETURN_IF_ERROR(columns_.Require(f_.part, "part numbers"));
    const size_t part = columns_[f_.part];
    if (part == kNoColumn || columns_.IsChosenByUser(f_.part) || Has(f_.parent) || Has(f_.start) ||
        Has(f_.designators) || sheet_.rows() < 2 || Varies(part) ||
        SaysNothing(sheet_.text(0, part))) {
      return absl::OkStatus();
    }
    std::vector<ImportChoice> choices;
    for (size_t column : columns_.Unused()) {
      if (!Varies(column)) continue;
      choices.push_back(
          {absl::StrCat("it is the assembly of the parts in column ", sheet_.Name(column)),
           {ColumnArgument("parent", part), ColumnArgument("part", column)}});
    }
    if (choices.empty()) return absl::OkStatus();
    choices.resize(std::min(choices.size(), kMostChoices));
    choices.push_back({"it is the part", {ColumnArgument("part", part)}});
    return sheet_.Doubt(0, part, "every row names the same part", std::move(choices));
  }

  bool Varies(size_t column) const {
    for (size_t row = 1; row < sheet_.rows(); ++row) {
      if (sheet_.text(row, column) != sheet_.text(0, column)) return true;
    }
    return false;
  }

  // A table without quantities has one of each part, unless its quantities were not recognised.
  absl::Status CheckForQuantities() const {
    if (columns_.IsSettled(f_.quantity) || Has(f_.total)) return absl::OkStatus();
    const ImportChoice none = {"each row is one piece", {ColumnArgument("quantity", kNoColumn)}};
    for (size_t column = 0; column < sheet_.headers().size(); ++column) {
      if (!sheet_.Means(column, Meaning::kQuantity) || !sheet_.IsEmpty(column)) continue;
      return sheet_.Doubt(0, column, "the quantity is missing, in every row", {none});
    }
    const std::vector<size_t> numbers = PossibleQuantities();
    if (numbers.empty()) return absl::OkStatus();
    std::vector<ImportChoice> choices;
    for (size_t column : numbers) {
      choices.push_back({absl::StrCat("column ", sheet_.Name(column), " has the quantities"),
                         {ColumnArgument("quantity", column)}});
      if (column != numbers.front() || (!Has(f_.level) && !Has(f_.parent))) continue;
      choices.push_back({"it has totals for the whole product", {ColumnArgument("total", column)}});
    }
    choices.push_back(none);
    return sheet_.HeaderDoubt(numbers.front(),
                              "no header says quantity, but this column holds numbers",
                              std::move(choices));
  }

  // The fullest first, since every line has a quantity.
  std::vector<size_t> PossibleQuantities() const {
    std::vector<size_t> numbers = columns_.Unused();
    std::erase_if(numbers, [&](size_t column) {
      return sheet_.Means(column, Meaning::kMoneyOrMass) || !HoldsNumbers(sheet_, column) ||
             NumbersRows(sheet_, column);
    });
    std::vector<size_t> fullness(sheet_.headers().size());
    for (size_t column : numbers) fullness[column] = Sample(sheet_, column).size();
    std::stable_sort(numbers.begin(), numbers.end(),
                     [&](size_t a, size_t b) { return fullness[a] > fullness[b]; });
    numbers.resize(std::min(numbers.size(), kMostChoices));
    return numbers;
  }

  const Sheet& sheet_;
  Columns& columns_;
  const PartFields& f_ = Fields();
};

}  // namespace

bool IsOwnExport(const Sheet& sheet) {
  const std::vector<std::string>& headers = sheet.headers();
  return headers.size() >= 4 && headers[0] == "parent" && headers[1] == "part" &&
         headers[2] == "quantity" && headers[3] == "unit";
}

absl::StatusOr<bool> AssignBillColumns(const Sheet& sheet, Columns& columns) {
  return BillColumns(sheet, columns).Assign();
}

}  // namespace protean::formats
