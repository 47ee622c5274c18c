#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/dossier/sections.h"
#include "versioning/queries/structure/bill_of_materials.h"

namespace protean::operations {
namespace {

using formats::ReportColumn;
using formats::ReportRow;
using formats::ReportSection;

constexpr uint64_t kMostDossierRows = 200'000;

std::string WithUnit(const std::string& text, absl::string_view unit) {
  return absl::StrCat(text, unit.empty() ? "" : " ", unit);
}

std::vector<ReportColumn> PartColumns(const DossierSubject& subject) {
  using Kind = ReportColumn::Kind;
  std::vector<ReportColumn> columns = {
      {"Part"}, {"Revision"}, {"Position"}, {"Quantity", Kind::kNumber}, {"Serial"}, {"Lot"}};
  for (const std::string& name : subject.columns) columns.push_back({name, Kind::kNumber});
  return columns;
}

ReportRow PartRow(const BomRow& row) {
  const Use& use = row.use;
  const Item& item = *use.item;
  const LineDetails& details = use.details();
  const std::string place =
      details.item.empty() ? std::string(use.position) : "item " + details.item;
  ReportRow shown{{
      {.text = std::string(use.part),
       .remark = item.nameplate.description,
       .indent = row.level - 1},
      {item.nameplate.revision},
      {place, absl::StrJoin(details.designators, ", ")},
      {use.decided() ? WithUnit(use.quantity->ToText(), use.unit)
       : item.open   ? "not fitted"
                     : "?"},
      {item.serial},
      {std::string(use.lot)},
  }};
  for (const Measure& measure : item.values) {
    shown.cells.push_back(
        {IsUnknown(measure.value) ? "" : WithUnit(ToText(measure.value), measure.unit)});
  }
  return shown;
}

absl::StatusOr<ReportSection> PartsAt(const DossierSubject& subject, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(Explosion explosion,
                           Explosion::Of(subject.view, {subject.unit}, at,
                                         {.attributes = subject.columns, .nameplates = true}));
  const Item& top = *explosion.root().item;
  PROTEAN_ASSIGN_OR_RETURN(const uint64_t count, CountRows(explosion, top, subject.depth));
  if (count > kMostDossierRows) {
    return BadInput(subject.unit, " has ", count, " lines, and a dossier lists at most ",
                    kMostDossierRows, "\nhint: list fewer levels, with ", Remedy::Flag("depth"));
  }
  if (at == subject.at) PROTEAN_RETURN_IF_ERROR(explosion.CheckAttributes());
  ReportSection section{.columns = PartColumns(subject)};
  PROTEAN_RETURN_IF_ERROR(Unfold(explosion, top, subject.depth, [&](const BomRow& row) {
    section.rows.push_back(PartRow(row));
    return true;
  }));
  return section;
}

// Gives each row a number that is the same wherever the row reads the same and lies in wholes that
// read the same.
class RowNumbering {
 public:
  std::vector<size_t> Of(const std::vector<ReportRow>& rows) {
    std::vector<size_t> numbers;
    std::vector<size_t> wholes = {0};
    for (const ReportRow& row : rows) {
      wholes.resize(row.cells.front().indent + 1);
      std::vector<std::string> texts;
      for (const formats::ReportCell& cell : row.cells) texts.push_back(cell.text);
      const auto entry = known_.try_emplace({wholes.back(), std::move(texts)}, known_.size() + 1);
      wholes.push_back(numbers.emplace_back(entry.first->second));
    }
    return numbers;
  }

 private:
  std::map<std::pair<size_t, std::vector<std::string>>, size_t> known_;
};

void MarkRowsNotAmong(const std::vector<size_t>& others, const std::vector<size_t>& numbers,
                      std::vector<ReportRow>& rows) {
  const std::set<size_t> shared(others.begin(), others.end());
  for (size_t i = 0; i < rows.size(); ++i) rows[i].marked = !shared.contains(numbers[i]);
}

}  // namespace

absl::StatusOr<std::vector<ReportSection>> PartsSections(const DossierSubject& subject) {
  PROTEAN_ASSIGN_OR_RETURN(ReportSection maintained, PartsAt(subject, subject.at));
  PROTEAN_ASSIGN_OR_RETURN(ReportSection built, PartsAt(subject, subject.built));
  RowNumbering numbering;
  const std::vector<size_t> now = numbering.Of(maintained.rows);
  const std::vector<size_t> then = numbering.Of(built.rows);
  std::vector<ReportSection> sections;
  if (now == then) {
    built.heading = "Parts, as built and as maintained";
    built.introduction =
        built.rows.empty() ? "None are recorded." : "They are those that it was built with.";
    sections.push_back(std::move(built));
    return sections;
  }
  MarkRowsNotAmong(then, now, maintained.rows);
  MarkRowsNotAmong(now, then, built.rows);
  maintained.heading = "Parts as maintained";
  maintained.introduction =
      absl::StrCat("On ", DossierTime(subject.at), ". Marked lines differ from how it was built.");
  built.heading = "Parts as built";
  built.introduction =
      absl::StrCat("On ", DossierTime(subject.built), ". Marked lines have changed since.");
  sections.push_back(std::move(maintained));
  sections.push_back(std::move(built));
  return sections;
}

}  // namespace protean::operations
