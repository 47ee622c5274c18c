#include "formats/tables/columns.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

absl::StatusOr<const Field*> FindField(const Vocabulary& vocabulary, const std::string& name) {
  std::vector<std::string> names;
  for (const Field* field : vocabulary) {
    if (absl::EqualsIgnoreCase(field->name(), name)) return field;
    names.push_back(field->name());
  }
  for (const Field* field : vocabulary) {
    if (field->Rank(HeaderKeys(name))) return field;
  }
  names.emplace_back("ignore");
  return BadInput("--column: there is no field ", Cited(name), "\nhint: the fields are ",
                  absl::StrJoin(names, ", "));
}

bool HoldTheSame(const Sheet& sheet, size_t a, size_t b) {
  for (size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.text(row, a) != sheet.text(row, b)) return false;
  }
  return true;
}

// Lower is surer. `Parent name` gives way to any other `Parent …`.
std::pair<std::optional<size_t>, bool> Sureness(const Field& field, const HeaderKeys& header) {
  return {field.Rank(header), absl::EndsWith(header.keys.front(), "name")};
}

}  // namespace

Columns::Columns(Sheet& sheet) : sheet_(&sheet), uses_(sheet.headers().size()) {
  for (const std::string& header : sheet.headers()) keys_.emplace_back(header);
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

absl::StatusOr<Columns> Columns::Of(Sheet& sheet, const Vocabulary& vocabulary) {
  Columns columns(sheet);
  for (const auto& [name, header] : sheet.options().columns) {
    PROTEAN_ASSIGN_OR_RETURN(const size_t column, sheet.FindColumn(header));
    if (name == "ignore") {
      if (column != kNoColumn) columns.available_[column] = false;
      continue;
    }
    PROTEAN_ASSIGN_OR_RETURN(const Field* field, FindField(vocabulary, name));
    if (columns.IsSettled(*field)) return BadInput("--column names ", field->name(), " twice");
    columns.Assign(*field, column);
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

std::vector<size_t> Columns::Candidates(const Field& field) const {
  std::vector<size_t> candidates = Unused();
  std::erase_if(candidates, [&](size_t column) { return !field.Rank(keys_[column]); });
  std::stable_sort(candidates.begin(), candidates.end(), [&](size_t a, size_t b) {
    return Sureness(field, keys_[a]) < Sureness(field, keys_[b]);
  });
  return candidates;
}

void Columns::Assign(const Field& field, size_t column) {
  if (!by_field_.try_emplace(&field, column).second || column == kNoColumn) return;
  absl::StrAppend(&uses_[column], uses_[column].empty() ? "" : " and ", field.name());
}

absl::Status Columns::Choose(const Field& field) {
  const std::vector<size_t> candidates = Candidates(field);
  if (IsSettled(field) || candidates.empty()) return absl::OkStatus();
  const size_t best = candidates[0];
  const size_t next = candidates.size() > 1 ? candidates[1] : kNoColumn;
  if (next != kNoColumn && Sureness(field, keys_[best]) == Sureness(field, keys_[next]) &&
      !HoldTheSame(*sheet_, best, next)) {
    return sheet_->HeaderFault(
        next, absl::StrCat("this or column ", ColumnLetters(best), " could be the ", field.name()),
        absl::StrCat("choose with --column ", field.name(), "=", ColumnLetters(best),
                     " or --column ", field.name(), "=", ColumnLetters(next)));
  }
  Assign(field, best);
  return absl::OkStatus();
}

absl::Status Columns::Require(const Field& field, absl::string_view meaning) const {
  if (Has(field)) return absl::OkStatus();
  return sheet_->HeaderFault(kNoColumn, absl::StrCat("no column seems to hold ", meaning),
                             absl::StrCat("name it with --column ", field.name(),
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
