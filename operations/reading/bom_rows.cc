#include "operations/reading/bom_rows.h"

#include <iterator>
#include <set>
#include <utility>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/reading/bom_text.h"

namespace protean::operations {
namespace {

using Items = absl::Span<const std::pair<const Item*, Number>>;

constexpr const char* kDetailColumns[] = {"item",  "designators", "alternates",
                                          "notes", "condition",   "formula"};

// The attributes and the sum of one row.
struct Extras {
  std::vector<Measure> values;
  Amount sum;
};

// Where the items behind a total disagree on a value, it is unknown.
absl::StatusOr<Extras> ExtrasOf(absl::string_view part, absl::string_view unit, Items items,
                                const BomColumns& columns) {
  Extras extras{items.front().first->values};
  for (const auto& [item, quantity] : items) {
    for (size_t i = 0; i < extras.values.size(); ++i) {
      if (extras.values[i] != item->values[i]) extras.values[i] = {};
    }
    if (columns.roll_up == nullptr || quantity == 0) continue;
    const std::optional<Amount> amount = columns.roll_up->AmountOf(part, *item, unit);
    if (amount) PROTEAN_RETURN_IF_ERROR(AddTimes(*amount, quantity, extras.sum));
  }
  PROTEAN_ASSIGN_OR_RETURN(extras.sum, Consolidated(std::move(extras.sum)));
  return extras;
}

absl::StatusOr<Extras> ExtrasOf(const BomRow& row, const BomColumns& columns) {
  return ExtrasOf(row.use.part, row.use.unit,
                  {{row.use.item, row.total != nullptr ? *row.total : 0}}, columns);
}

std::optional<VersionNumber> VersionOf(const Item& item) {
  return item.version == 0 ? std::nullopt : std::optional(item.version);
}

std::vector<std::optional<VersionNumber>> VersionsOf(const PartTotal& total) {
  std::set<std::optional<VersionNumber>> versions;
  for (const auto& [item, quantity] : total.items) versions.insert(VersionOf(*item));
  return {versions.begin(), versions.end()};
}

// A unit may hold several revisions of one part.
answers::NameplateRecord NameplateOf(const PartTotal& total) {
  answers::NameplateRecord nameplate;
  std::set<absl::string_view> revisions;
  for (const auto& [item, quantity] : total.items) {
    const Nameplate& own = item->nameplate;
    if (nameplate.description.empty() || own.description < nameplate.description) {
      nameplate.description = own.description;
    }
    if (!own.revision.empty()) revisions.insert(own.revision);
  }
  nameplate.revision = absl::StrJoin(revisions, ", ");
  return nameplate;
}

std::string SourceOf(const Use& use, Expression Line::*expression) {
  return use.line != nullptr && use.line->*expression ? ToSource(use.line->*expression) : "";
}

void WriteDetails(const Use& use, formats::RowWriter& writer) {
  if (use.line == nullptr || use.line->is_plain()) {
    for (size_t i = 0; i < std::size(kDetailColumns); ++i) writer.AddText("");
    return;
  }
  const answers::LineDetailsRecord details = answers::LineDetailsRecord::Of(use.details());
  writer.AddText(details.item);
  writer.AddText(absl::StrJoin(details.designators, ", "));
  writer.AddText(absl::StrJoin(details.alternates, ", "));
  writer.AddText(NotesInWords(details));
  writer.AddText(SourceOf(use, &Line::condition));
  writer.AddText(SourceOf(use, &Line::formula));
}

std::optional<Number> NumberIfAny(const Number* number) {
  return number != nullptr ? std::optional(*number) : std::nullopt;
}

answers::PartValues ValuesOf(const Extras& extras, const BomColumns& columns) {
  answers::PartValues part;
  for (size_t i = 0; i < extras.values.size(); ++i) {
    const std::string& attribute = columns.options.attributes[i];
    part.values.emplace_back(attribute, Json::Of(extras.values[i].value));
    part.units.emplace_back(attribute, Json::TextOrNull(extras.values[i].unit));
  }
  if (columns.roll_up != nullptr) part.sum = TermsOf(extras.sum);
  return part;
}

void WriteValues(const std::vector<Measure>& values, formats::RowWriter& writer) {
  for (const Measure& measure : values) {
    std::visit(Overloaded{[&](const Text& text) { writer.AddText(text.text); },
                          [&](const Number& number) { writer.AddNumber(number); },
                          [&](const auto&) { writer.Add(Json::Of(measure.value)); }},
               measure.value);
    writer.AddText(measure.unit);
  }
}

void WriteExtras(const Extras& extras, const BomColumns& columns, formats::RowWriter& writer) {
  WriteValues(extras.values, writer);
  if (columns.roll_up == nullptr) return;
  const bool single = extras.sum.size() == 1;
  writer.Add(single ? Json(extras.sum.begin()->second) : Json(ToText(TermsOf(extras.sum))));
  writer.AddText(single ? extras.sum.begin()->first : "");
}

void WriteNumber(const Number* number, formats::RowWriter& writer) {
  if (number != nullptr) {
    writer.AddNumber(*number);
  } else {
    writer.AddText("");
  }
}

}  // namespace

std::vector<answers::Term> TermsOf(const Amount& amount) {
  return ListOf(amount, [](const auto& term) {
    return answers::Term{term.second, std::string(term.first)};
  });
}

absl::StatusOr<answers::BomLine> ToAnswer(const BomRow& row, const BomColumns& columns) {
  const Use& use = row.use;
  answers::BomLine line{.level = row.level,
                        .part = std::string(use.part),
                        .quantity = NumberIfAny(use.quantity),
                        .unit = std::string(use.unit),
                        .total = NumberIfAny(row.total),
                        .position = std::string(use.position),
                        .serial = std::string(use.item->serial),
                        .has_parts = use.item->has_parts,
                        .is_static = use.is_static,
                        .open = use.item->open,
                        .replaces = std::string(use.replaces),
                        .details = answers::LineDetailsRecord::Of(use.details()),
                        .nameplate = answers::NameplateRecord::Of(use.item->nameplate),
                        .condition = SourceOf(use, &Line::condition),
                        .formula = SourceOf(use, &Line::formula)};
  if (columns.options.versions || use.is_static) line.version.emplace(VersionOf(*use.item));
  if (columns.options.attributes.empty()) return line;
  PROTEAN_ASSIGN_OR_RETURN(const Extras extras, ExtrasOf(row, columns));
  line.attributes = ValuesOf(extras, columns);
  return line;
}

absl::StatusOr<answers::PartTotal> ToAnswer(const PartTotal& total, const BomColumns& columns) {
  answers::PartTotal answer{
      .part = std::string(total.part), .quantity = total.quantity, .unit = std::string(total.unit)};
  answer.nameplate = NameplateOf(total);
  if (columns.options.versions) answer.versions = VersionsOf(total);
  if (columns.options.attributes.empty()) return answer;
  PROTEAN_ASSIGN_OR_RETURN(const Extras extras,
                           ExtrasOf(total.part, total.unit, total.items, columns));
  answer.attributes = ValuesOf(extras, columns);
  return answer;
}

std::vector<std::string> HeaderOf(const BomColumns& columns, bool flat) {
  std::vector<std::string> header = {"part", "quantity", "unit"};
  if (!flat) header = {"level", "part", "quantity", "unit", "total", "position", "serial"};
  if (columns.options.versions) header.emplace_back(flat ? "versions" : "version");
  for (const std::string& attribute : columns.options.attributes) {
    header.insert(header.end(), {attribute, attribute + "_unit"});
  }
  if (columns.roll_up != nullptr) header.insert(header.end(), {"sum", "sum_unit"});
  header.insert(header.end(), {"description", "revision"});
  if (!flat) header.insert(header.end(), std::begin(kDetailColumns), std::end(kDetailColumns));
  return header;
}

absl::Status WriteCells(const BomRow& row, const BomColumns& columns, formats::RowWriter& writer) {
  writer.AddNumber(static_cast<int64_t>(row.level));
  writer.AddText(row.use.part);
  WriteNumber(row.use.item->open ? nullptr : row.use.quantity, writer);
  writer.AddText(row.use.unit);
  WriteNumber(row.total, writer);
  writer.AddText(row.use.position);
  writer.AddText(row.use.item->serial);
  if (columns.options.versions) writer.Add(VersionOf(*row.use.item));
  if (columns.roll_up == nullptr) {
    WriteValues(row.use.item->values, writer);
  } else {
    PROTEAN_ASSIGN_OR_RETURN(const Extras extras, ExtrasOf(row, columns));
    WriteExtras(extras, columns, writer);
  }
  writer.AddText(row.use.item->nameplate.description);
  writer.AddText(row.use.item->nameplate.revision);
  WriteDetails(row.use, writer);
  return writer.EndRow();
}

absl::Status WriteCells(const PartTotal& total, const BomColumns& columns,
                        formats::RowWriter& writer) {
  writer.AddText(total.part);
  writer.AddNumber(total.quantity);
  writer.AddText(total.unit);
  if (columns.options.versions) writer.Add(answers::JsonOf(VersionsOf(total)));
  if (!columns.options.attributes.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(const Extras extras,
                             ExtrasOf(total.part, total.unit, total.items, columns));
    WriteExtras(extras, columns, writer);
  }
  const answers::NameplateRecord nameplate = NameplateOf(total);
  writer.AddText(nameplate.description);
  writer.AddText(nameplate.revision);
  return writer.EndRow();
}

}  // namespace protean::operations
