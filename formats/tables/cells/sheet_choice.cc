#include "formats/tables/cells/sheet_choice.h"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "formats/tables/headers/meaning.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

struct Candidate {
  // All but the score, which says little about which of two tables is wanted.
  auto standing() const { return std::tuple(visible, fit.is_table(), fit.is_bill, by_name); }

  std::string name;
  bool visible = true;
  HeaderFit fit;
  int by_name = 0;
};

int WeighName(const std::string& name) {
  const HeaderMeanings meanings(name);
  return (meanings.Has(Meaning::kBillSheet) ? 1 : 0) - (meanings.Has(Meaning::kOtherSheet) ? 1 : 0);
}

absl::Status CheckAlone(const Candidate& best, const std::vector<Candidate>& all,
                        ImportReport& report) {
  std::vector<ImportChoice> choices;
  for (const Candidate& other : all) {
    if (other.standing() != best.standing()) continue;
    choices.push_back({absl::StrCat("you mean ", Cited(other.name)), {{"sheet", other.name}}});
  }
  if (choices.size() < 2 || !best.fit.is_table()) return absl::OkStatus();
  return report.Stop(absl::StrCat(report.file, ": "),
                     {absl::StrCat(choices.size(), " sheets could be the table"), choices});
}

}  // namespace

absl::StatusOr<Grid> ReadNamedSheet(Workbook& workbook, const std::string& name,
                                    ImportReport& report) {
  std::vector<std::string> names;
  for (const Workbook::Tab& tab : workbook.tabs()) {
    if (absl::EqualsIgnoreCase(Trimmed(tab.name), Trimmed(name))) return workbook.Read(tab, report);
    names.push_back(Cited(tab.name));
  }
  if (size_t position = 0;
      absl::SimpleAtoi(name, &position) && position >= 1 && position <= names.size()) {
    return workbook.Read(workbook.tabs()[position - 1], report);
  }
  return BadInput(report.file, " has no sheet ", Cited(name), "\nhint: its sheets are ",
                  absl::StrJoin(names, ", "));
}

absl::StatusOr<Grid> ReadLikeliestSheet(Workbook& workbook, Judge judge, ImportReport& report) {
  std::vector<Candidate> all;
  size_t best = 0;
  Grid best_grid;
  best_grid.file = report.file;
  ImportReport best_report = report;
  for (const Workbook::Tab& tab : workbook.tabs()) {
    ImportReport own_report = report;
    PROTEAN_ASSIGN_OR_RETURN(Grid grid, workbook.Read(tab, own_report));
    if (grid.rows() == 0) continue;
    all.push_back({tab.name, !tab.hidden, judge(grid), WeighName(tab.name)});
    if (all.size() > 1 && std::pair(all.back().standing(), all.back().fit.score) <=
                              std::pair(all[best].standing(), all[best].fit.score)) {
      continue;
    }
    best = all.size() - 1;
    best_grid = std::move(grid);
    best_report = std::move(own_report);
  }
  if (all.size() > 1) PROTEAN_RETURN_IF_ERROR(CheckAlone(all[best], all, report));
  report = std::move(best_report);
  if (all.size() < 2) return best_grid;
  std::vector<std::string> others;
  for (size_t i = 0; i < all.size(); ++i) {
    if (i != best) others.push_back(Cited(all[i].name));
  }
  report.Assume(
      absl::StrCat("the table is on sheet ", Cited(all[best].name), " (--sheet overrides)"));
  report.skipped.push_back(
      absl::StrCat(others.size() == 1 ? "sheet " : "sheets ", absl::StrJoin(others, ", ")));
  return best_grid;
}

}  // namespace protean::formats
