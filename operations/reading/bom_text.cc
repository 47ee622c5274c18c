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
  std::vector<std::string> remarks;
  if (line.open) {
    remarks.emplace_back("not chosen yet");
  } else if (!line.quantity) {
    remarks.push_back(
        absl::StrCat("not decided yet:", line.formula.empty() ? "" : " " + line.formula,
                     line.condition.empty() ? "" : " if " + line.condition));
  }
  if (!line.replaces.empty()) remarks.push_back("in place of " + line.replaces);
  const answers::LineDetailsRecord& details = line.details;
  if (!details.alternates.empty())
    remarks.push_back("or " + absl::StrJoin(details.alternates, " or "));
  if (!details.notes.empty()) remarks.push_back(NotesInWords(details));
  return absl::StrJoin(remarks, "; ");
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

std::string NotesInWords(const answers::LineDetailsRecord& details) {
  return absl::StrJoin(details.notes, "; ", [](std::string* text, const auto& note) {
    absl::StrAppend(text, note.first, ": ", WithUnit(note.second, ""));
  });
}

std::vector<BomHeading> HeadingsOf(const answers::BomLine& first, absl::string_view summed) {
  return WithValueHeadings({{"Part"},
                            {"Item", true},
                            {"Description"},
                            {"Rev"},
                            {"Quantity", true},
                            {"Total", true},
                            {"Position"},
                            {"Serial"},
                            {"Designators"},
                            {"Version", true}},
                           first.attributes, summed);
}

std::vector<BomHeading> HeadingsOf(const answers::PartTotal& first, absl::string_view summed) {
  return WithValueHeadings(
      {{"Part"}, {"Description"}, {"Rev"}, {"Quantity", true}, {"Version", true}}, first.attributes,
      summed);
}

std::vector<std::string> CellsOf(const answers::BomLine& line, bool deep) {
  const std::string version = line.version ? VersionText(*line.version) : "";
  std::vector<std::string> cells = {
      line.is_static ? absl::StrCat(line.part, "@", version) : line.part,
      line.details.item,
      line.nameplate.description,
      line.nameplate.revision,
      line.quantity ? WithUnit(*line.quantity, line.unit) : "?",
      deep ? WithUnit(line.total, line.unit) : "",
      line.position,
      line.serial,
      absl::StrJoin(line.details.designators, ", "),
      line.is_static ? "" : version};
  AddValueCells(line.attributes, cells);
  cells.push_back(RemarkOn(line));
  return cells;
}

std::vector<std::string> CellsOf(const answers::PartTotal& total) {
  const auto append = [](std::string* text, const auto& version) { *text += VersionText(version); };
  std::vector<std::string> cells = {total.part, total.nameplate.description,
                                    total.nameplate.revision, WithUnit(total.quantity, total.unit),
                                    absl::StrJoin(total.versions, ", ", append)};
  AddValueCells(total.attributes, cells);
  cells.emplace_back();
  return cells;
}

}  // namespace protean::operations
