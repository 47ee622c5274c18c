#include "formats/tables/columns/columns.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

absl::StatusOr<const Field*> FindField(const FieldList& fields, const std::string& name) {
  std::vector<std::string> names;
  for (const Field* field : fields) {
    if (Folded(field->name) == Folded(name)) return field;
    names.push_back(field->name);
  }
  for (const Field* field : fields) {
    if (field->Rank(HeaderMeanings(name))) return field;
  }
  names.insert(names.end(), {"note", "ignore"});
  return BadInput(Remedy::Flag("column"), ": there is no field ", Cited(name),
                  "\nhint: the fields are ", absl::StrJoin(names, ", "));
}

bool HoldTheSame(const Sheet& sheet, size_t a, size_t b) {
  for (size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.text(row, a) != sheet.text(row, b)) return false;
  }
  return true;
}

// Lower is surer. `Parent name` gives way to any other `Parent …`.
std::pair<std::optional<size_t>, bool> Sureness(const Field& field, const Sheet& sheet,
                                                size_t column) {
  return {field.Rank(sheet.meanings(column)),
          absl::EndsWithIgnoreCase(sheet.headers()[column], "name")};
}

}  // namespace

Columns::Columns(Sheet& sheet) : sheet_(&sheet), uses_(sheet.headers().size()) {
  available_.resize(uses_.size());
  size_t left = uses_.size();
  for (size_t row = 0; row < sheet.rows() && left > 0; ++row) {
    for (size_t column = 0; column < std::min(uses_.size(), sheet.width(row)); ++column) {
      if (available_[column] || sheet.text(row, column).empty()) continue;
      available_[column] = true;
      --left;
    }
  }
}

absl::StatusOr<Columns> Columns::Of(Sheet& sheet, const FieldList& fields) {
  Columns columns(sheet);
  for (const auto& [name, header] : sheet.options().columns) {
    PROTEAN_ASSIGN_OR_RETURN(const size_t column, sheet.FindColumn(header));
    if (name == "ignore") {
      if (column != kNoColumn) columns.available_[column] = false;
      continue;
    }
    if (name == "note") {
      if (column != kNoColumn) columns.AddNote(column);
      continue;
    }
    PROTEAN_ASSIGN_OR_RETURN(const Field* field, FindField(fields, name));
    if (columns.IsSettled(*field))
      return BadInput(Remedy::Flag("column"), " names ", field->name, " twice");
    columns.Assign(*field, column);
    columns.chosen_.push_back(field);
  }
  return columns;
}

size_t Columns::operator[](const Field& field) const {
  const auto found = by_field_.find(&field);
  return found == by_field_.end() ? kNoColumn : found->second;
}

std::vector<size_t> Columns::Unused() const {
  std::vector<size_t> unused;
  for (size_t column = 0; column < uses_.size(); ++column) {
    if (available_[column] && uses_[column].empty()) unused.push_back(column);
  }
  return unused;
}

void Columns::AddNote(size_t column) {
  notes_.push_back(column);
  Use(column, "note");
}

bool Columns::IsChosenByUser(const Field& field) const {
  return std::count(chosen_.begin(), chosen_.end(), &field) > 0;
}

std::vector<size_t> Columns::Headed(const std::vector<Meaning>& meanings) const {
  const Field field{"", meanings};
  std::vector<size_t> found;
  for (size_t column = 0; column < uses_.size(); ++column) {
    if (available_[column] && uses_[column].empty() && field.Rank(sheet_->meanings(column)))
      found.push_back(column);
  }
  std::stable_sort(found.begin(), found.end(), [&](size_t a, size_t b) {
    return Sureness(field, *sheet_, a) < Sureness(field, *sheet_, b);
  });
  return found;
}

size_t Columns::Likeliest(const Field& field) const {
  if (IsSettled(field)) return (*this)[field];
  const std::vector<size_t> candidates = Candidates(field);
  return candidates.empty() ? kNoColumn : candidates.front();
}

void Columns::Assign(const Field& field, size_t column) {
  if (!by_field_.try_emplace(&field, column).second || column == kNoColumn) return;
  absl::StrAppend(&uses_[column], uses_[column].empty() ? "" : " and ", field.name);
}

void Columns::AssignFirst(const Field& field, const std::vector<size_t>& candidates) {
  if (!candidates.empty()) Assign(field, candidates.front());
}

absl::Status Columns::Choose(const Field& field, const std::vector<size_t>& candidates) {
  if (IsSettled(field) || candidates.empty()) return absl::OkStatus();
  const size_t best = candidates[0];
  const size_t next = candidates.size() > 1 ? candidates[1] : kNoColumn;
  if (next != kNoColumn && Sureness(field, *sheet_, best) == Sureness(field, *sheet_, next) &&
      !HoldTheSame(*sheet_, best, next)) {
    const auto choice = [&](size_t column) {
      return ImportChoice{absl::StrCat("it is column ", ColumnLetters(column)),
                          {ColumnArgument(field.name, column)}};
    };
    return sheet_->HeaderDoubt(
        next, absl::StrCat("this or column ", ColumnLetters(best), " could be the ", field.name),
        {choice(best), choice(next)});
  }
  Assign(field, best);
  return absl::OkStatus();
}

absl::Status Columns::Require(const Field& field, absl::string_view meaning) const {
  if (Has(field)) return absl::OkStatus();
  return sheet_->HeaderFault(kNoColumn, absl::StrCat("no column seems to hold ", meaning),
                             absl::StrCat("name it with --column ", field.name,
                                          "=HEADER; if this row is data, add --no-header and "
                                          "name columns by letter"));
}

void Columns::Report() const {
  constexpr size_t kMostNamed = 12;
  ImportReport& report = sheet_->report();
  std::vector<std::string> skipped;
  for (size_t column = 0; column < uses_.size(); ++column) {
    const std::string& header = sheet_->headers()[column];
    if (header.empty() && !available_[column]) continue;
    report.columns.push_back(
        {header.empty() ? ColumnLetters(column) : header, uses_[column], ColumnLetters(column)});
    if (uses_[column].empty()) skipped.push_back(sheet_->Name(column));
  }
  if (skipped.empty()) return;
  const size_t count = skipped.size();
  skipped.resize(std::min(count, kMostNamed));
  report.skipped.push_back(
      absl::StrCat(count == 1 ? "column " : "columns ", absl::StrJoin(skipped, ", "),
                   count > kMostNamed ? absl::StrCat(" and ", count - kMostNamed, " more") : ""));
}

}  // namespace protean::formats
