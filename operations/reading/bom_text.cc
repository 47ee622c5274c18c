#include "operations/reading/bom_text.h"

#include <optional>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace protean::operations {
namespace {

std::string VersionText(const std::optional<VersionNumber>& version) {
  return version ? std::to_string(*version) : "";
}

std::string RemarkOn(const answers::BomLine& line) {
  if (line.open) return "not chosen yet";
  if (!line.quantity) return "not decided yet";
  return line.replaces.empty() ? "" : "in place of " + line.replaces;
}

std::vector<BomHeading> WithValueHeadings(std::vector<BomHeading> headings,
                                          const answers::PartValues& first,
                                          absl::string_view summed) {
  for (const auto& [attribute, value] : first.values) headings.push_back({attribute, true});
  headings.push_back({summed.empty() ? "" : absl::StrCat("Sum of ", summed), true});
  headings.emplace_back();
  return headings;
}

void AddValueCells(const answers::PartValues& part, std::vector<std::string>& cells) {
  for (size_t i = 0; i < part.values.size(); ++i) {
    const std::string unit = i < part.units.size() ? part.units[i].second.text() : "";
    cells.push_back(WithUnit(part.values[i].second, unit));
  }
  cells.push_back(part.sum ? ToText(*part.sum) : "");
}

}  // namespace

std::string WithUnit(const answers::PlainValue& value, absl::string_view unit) {
  if (value.is_null()) return "";
  return absl::StrCat(value.is_number() ? value.number().ToText() : value.text(),
                      unit.empty() ? "" : " ", unit);
}

std::string ToText(const std::vector<answers::Term>& terms) {
  return absl::StrJoin(terms, " + ", [](std::string* text, const answers::Term& term) {
    *text += WithUnit(term.value, term.unit);
  });
}

std::vector<BomHeading> HeadingsOf(const answers::BomLine& first, absl::string_view summed) {
  return WithValueHeadings(
      {{"Part"}, {"Quantity", true}, {"Total", true}, {"Position"}, {"Serial"}, {"Version", true}},
      first.attributes, summed);
}

std::vector<BomHeading> HeadingsOf(const answers::PartTotal& first, absl::string_view summed) {
  return WithValueHeadings({{"Part"}, {"Quantity", true}, {"Version", true}}, first.attributes,
                           summed);
}

std::vector<std::string> CellsOf(const answers::BomLine& line, bool deep) {
  const std::string version = line.version ? VersionText(*line.version) : "";
  std::vector<std::string> cells = {
      line.is_static ? absl::StrCat(line.part, "@", version) : line.part,
      line.quantity ? WithUnit(*line.quantity, line.unit) : "?",
      deep ? WithUnit(line.total, line.unit) : "",
      line.position,
      line.serial,
      line.is_static ? "" : version};
  AddValueCells(line.attributes, cells);
  cells.push_back(RemarkOn(line));
  return cells;
}

std::vector<std::string> CellsOf(const answers::PartTotal& total) {
  const auto append = [](std::string* text, const auto& version) { *text += VersionText(version); };
  std::vector<std::string> cells = {total.part, WithUnit(total.quantity, total.unit),
                                    absl::StrJoin(total.versions, ", ", append)};
  AddValueCells(total.attributes, cells);
  cells.emplace_back();
  return cells;
}

}  // namespace protean::operations
