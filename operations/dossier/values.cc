#include <algorithm>
#include <map>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "model/notation/notation.h"
#include "operations/dossier/sections.h"

namespace protean::operations {
namespace {

using engine::PathValue;

bool IsShown(const PathValue& value, const DossierSubject& subject) {
  if (IsUnknown(value.value) || std::holds_alternative<Fitted>(value.value)) return false;
  if (value.source != PathValue::Source::kCatalogue &&
      value.source != PathValue::Source::kDerived) {
    return true;
  }
  return std::ranges::any_of(subject.columns, [&](const std::string& name) {
    return value.path == name || absl::EndsWith(value.path, "." + name);
  });
}

std::string ValueWords(const PathValue& value) {
  if (const bool* truth = std::get_if<bool>(&value.value)) return *truth ? "yes" : "no";
  return absl::StrCat(ToText(value.value), value.unit.empty() ? "" : " ", value.unit);
}

}  // namespace

std::string DossierTime(Instant instant) {
  const std::string text = ToText(instant);
  const size_t clock = text.find('T');
  if (clock == text.npos) return text;
  return absl::StrCat(text.substr(0, clock), " ", text.substr(clock + 1, 5), " UTC");
}

formats::ReportSection VerdictSection(const engine::Validation& validation) {
  formats::ReportSection section{
      .heading = "Verdict",
      .introduction = "The unit meets all the rules of its design.",
      .columns = {
          {"Finding", formats::ReportColumn::Kind::kUnbroken}, {"Position"}, {"Rule or value"}}};
  for (const engine::Finding& finding : validation.violated) {
    section.rows.push_back({{{"Not met"}, {finding.path}, {finding.rule, finding.message}}, true});
  }
  for (const engine::Finding& finding : validation.undecided) {
    section.rows.push_back({{{"Undecided"}, {finding.path}, {finding.rule, finding.message}}});
  }
  for (const std::string& path : validation.missing) {
    section.rows.push_back({{{"Missing"}, {}, {path}}});
  }
  if (validation.verdict == engine::Verdict::kInvalid) {
    section.introduction = "The unit does not meet all the rules of its design.";
  } else if (validation.verdict == engine::Verdict::kUnknown) {
    section.introduction = "The record lacks something that the rules of its design ask for.";
  }
  return section;
}

formats::ReportSection ValuesSection(const DossierSubject& subject,
                                     const std::vector<PathValue>& built,
                                     const std::vector<PathValue>& maintained) {
  formats::ReportSection section{.heading = "Characteristics",
                                 .columns = {{"Characteristic"}, {"As built"}, {"As maintained"}}};
  std::map<std::string, size_t> row_of_path;
  const auto fill = [&](const std::vector<PathValue>& values, size_t column) {
    for (const PathValue& value : values) {
      if (!IsShown(value, subject)) continue;
      const auto [row, is_new] = row_of_path.try_emplace(value.path, section.rows.size());
      if (is_new) section.rows.push_back({{{value.path}, {"–"}, {"–"}}});
      section.rows[row->second].cells[column].text = ValueWords(value);
    }
  };
  fill(maintained, 2);
  fill(built, 1);
  for (formats::ReportRow& row : section.rows) row.marked = row.cells[1].text != row.cells[2].text;
  if (section.rows.empty()) section.introduction = "None are recorded.";
  return section;
}

}  // namespace protean::operations
