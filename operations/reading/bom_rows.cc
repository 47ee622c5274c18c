#include "operations/reading/bom_rows.h"

#include <algorithm>
#include <set>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/reading/query_json.h"

namespace protean::operations {
namespace {

using Items = absl::Span<const std::pair<const Item*, Number>>;

// The attributes and the sum of one row.
struct Extras {
  std::vector<Measure> values;
  Amount sum;
};

// Where the items behind a total disagree on a value, it is unknown.
absl::StatusOr<Extras> ExtrasOf(Items items, const BomColumns& columns) {
  Extras extras{items.front().first->values};
  for (const auto& [item, quantity] : items) {
    for (size_t i = 0; i < extras.values.size(); ++i) {
      if (extras.values[i] != item->values[i]) extras.values[i] = {};
    }
    if (columns.roll_up == nullptr || quantity == 0) continue;
    const auto amount = columns.roll_up->amounts.find(item);
    if (amount == columns.roll_up->amounts.end()) continue;
    PROTEAN_RETURN_IF_ERROR(AddTimes(amount->second, quantity, extras.sum));
  }
  return extras;
}

absl::StatusOr<Extras> ExtrasOf(const BomRow& row, const BomColumns& columns) {
  return ExtrasOf({{row.use.item, row.total != nullptr ? *row.total : 0}}, columns);
}

std::vector<VersionNumber> VersionsOf(const PartTotal& total) {
  std::set<VersionNumber> versions;
  for (const auto& [item, quantity] : total.items) versions.insert(item->version);
  return {versions.begin(), versions.end()};
}

std::string ToText(const Amount& amount) {
  return absl::StrJoin(amount, " + ", [](std::string* text, const auto& term) {
    absl::StrAppend(text, term.second.ToText(), term.first.empty() ? "" : " ", term.first);
  });
}

Json NumberOrNull(const Number* number) { return number != nullptr ? Json(*number) : Json(); }

void AddExtras(const Extras& extras, const BomColumns& columns, Json& record) {
  Json values = Json::Object();
  Json units = Json::Object();
  for (size_t i = 0; i < extras.values.size(); ++i) {
    values.Add(columns.options.attributes[i], Json::Of(extras.values[i].value));
    units.Add(columns.options.attributes[i], Json::TextOrNull(extras.values[i].unit));
  }
  record.Add("values", std::move(values)).Add("units", std::move(units));
  if (columns.roll_up != nullptr) record.Add("sum", ToJson(extras.sum));
}

void WriteExtras(const Extras& extras, const BomColumns& columns, formats::RowWriter& writer) {
  for (const Measure& measure : extras.values) {
    writer.Add(Json::Of(measure.value));
    writer.AddText(measure.unit);
  }
  if (columns.roll_up == nullptr) return;
  const bool single = extras.sum.size() == 1;
  writer.Add(single ? Json(extras.sum.begin()->second) : Json(ToText(extras.sum)));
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

Json ToJson(const Amount& amount) {
  return Json::ArrayOf(amount, [](const auto& term) {
    return Json::Object({{"value", term.second}, {"unit", Json::TextOrNull(term.first)}});
  });
}

absl::StatusOr<Json> ToJson(const BomRow& row, const BomColumns& columns) {
  const Use& use = row.use;
  Json record = Json::Object({{"level", row.level},
                              {"part", use.part},
                              {"quantity", NumberOrNull(use.quantity)},
                              {"unit", Json::TextOrNull(use.unit)},
                              {"total", NumberOrNull(row.total)},
                              {"position", Json::TextOrNull(use.position)},
                              {"serial", Json::TextOrNull(use.item->serial)},
                              {"has_parts", use.item->has_parts}});
  if (columns.options.versions || use.is_static) {
    record.Add("version", VersionOrNull(use.item->version));
  }
  if (use.is_static) record.Add("static", true);
  if (use.item->open) record.Add("open", true);
  if (!use.replaces.empty()) record.Add("replaces", use.replaces);
  if (columns.options.attributes.empty()) return record;
  PROTEAN_ASSIGN_OR_RETURN(const Extras extras, ExtrasOf(row, columns));
  AddExtras(extras, columns, record);
  return record;
}

absl::StatusOr<Json> ToJson(const PartTotal& total, const BomColumns& columns) {
  Json record = Json::Object({{"part", total.part}, {"quantity", total.quantity}});
  if (!total.unit.empty()) record.Add("unit", total.unit);
  if (columns.options.versions)
    record.Add("versions", Json::ArrayOf(VersionsOf(total), VersionOrNull));
  if (columns.options.attributes.empty()) return record;
  PROTEAN_ASSIGN_OR_RETURN(const Extras extras, ExtrasOf(total.items, columns));
  AddExtras(extras, columns, record);
  return record;
}

std::vector<std::string> HeaderOf(const BomColumns& columns, bool flat) {
  std::vector<std::string> header = {"part", "quantity", "unit"};
  if (!flat) header = {"level", "part", "quantity", "unit", "total", "position", "serial"};
  if (columns.options.versions) header.emplace_back(flat ? "versions" : "version");
  for (const std::string& attribute : columns.options.attributes) {
    header.insert(header.end(), {attribute, attribute + "_unit"});
  }
  if (columns.roll_up != nullptr) header.insert(header.end(), {"sum", "sum_unit"});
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
  if (columns.options.versions) writer.Add(VersionOrNull(row.use.item->version));
  if (!columns.options.attributes.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(const Extras extras, ExtrasOf(row, columns));
    WriteExtras(extras, columns, writer);
  }
  return writer.EndRow();
}

absl::Status WriteCells(const PartTotal& total, const BomColumns& columns,
                        formats::RowWriter& writer) {
  writer.AddText(total.part);
  writer.AddNumber(total.quantity);
  writer.AddText(total.unit);
  if (columns.options.versions) writer.Add(Json::ArrayOf(VersionsOf(total), VersionOrNull));
  if (!columns.options.attributes.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(const Extras extras, ExtrasOf(total.items, columns));
    WriteExtras(extras, columns, writer);
  }
  return writer.EndRow();
}

absl::Status TreeDrawing::Append(const BomRow& row, const BomColumns& columns, std::string& text) {
  const Use& use = row.use;
  goes_on_.resize(row.level - 1);
  for (const bool goes_on : goes_on_) text += goes_on ? "│  " : "   ";
  goes_on_.push_back(!row.last);
  text += row.last ? "└─ " : "├─ ";
  const size_t start = text.size();
  const auto add = [&](absl::string_view before, absl::string_view piece) {
    if (!piece.empty()) absl::StrAppend(&text, before, piece);
  };
  add("", use.decided() ? use.quantity->ToText() : "?");
  add(" ", use.unit);
  add(" × ", use.part);
  if (columns.options.versions || use.is_static) add("@", absl::StrCat(use.item->version));
  add("  at ", use.position);
  add("  serial ", use.item->serial);
  if (!columns.options.attributes.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(const Extras extras, ExtrasOf(row, columns));
    for (size_t i = 0; i < extras.values.size(); ++i) {
      if (IsUnknown(extras.values[i].value)) continue;
      add("  " + columns.options.attributes[i] + " ", ToSource(extras.values[i].value));
      add(" ", extras.values[i].unit);
    }
    add("  sum ", ToText(extras.sum));
  }
  std::replace_if(text.begin() + start, text.end(), absl::ascii_iscntrl, '?');
  text += '\n';
  return absl::OkStatus();
}

}  // namespace protean::operations
