#include "formats/tables/shapes/serials_by_type.h"

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"

namespace protean::formats {
namespace {

std::string NameByType(absl::string_view type, absl::string_view serial) {
  return absl::StrCat(type, "-", serial);
}

bool IsKnownByType(const Sheet& sheet, absl::string_view type, absl::string_view serial) {
  return sheet.options().is_known && sheet.options().is_known(NameByType(type, serial));
}

std::set<std::string> TypesThatNumberAlone(const Sheet& sheet, const InstalledBase& base) {
  std::set<std::string> types;
  std::vector<bool> is_met(base.type.texts.size());
  absl::flat_hash_map<absl::string_view, size_t> first_rows;
  for (size_t row = 0; row < base.size(); ++row) {
    const std::string& type = base.type[row];
    if (!is_met[base.type.of_row[row]] &&
        (sheet.options().serials_by_type || IsKnownByType(sheet, type, base.serial[row]))) {
      types.insert(type);
    }
    is_met[base.type.of_row[row]] = true;
    const std::string& other =
        base.type[first_rows.try_emplace(base.serial[row], row).first->second];
    if (other != type) types.insert({type, other});
  }
  types.erase("");
  return types;
}

}  // namespace

absl::Status NameUnitsByType(const Sheet& sheet, const Columns& columns, InstalledBase& base) {
  const std::set<std::string> types = TypesThatNumberAlone(sheet, base);
  if (types.empty()) return absl::OkStatus();
  TextColumn prefixes = base.type;
  for (std::string& type : prefixes.texts) {
    if (!types.contains(type)) type.clear();
  }
  const TextColumn serials = std::exchange(base.serial, WithTypes(base.serial, prefixes));
  absl::flat_hash_map<absl::string_view, std::vector<size_t>> rows_by_serial;
  for (size_t row = 0; row < base.size(); ++row) rows_by_serial[serials[row]].push_back(row);
  // A whole is named by its serial alone, which must then be that of one other row.
  TextColumn wholes{base.whole.header, {}};
  for (size_t row = 0; row < base.size(); ++row) {
    std::vector<size_t> rows =
        base.whole[row].empty() ? std::vector<size_t>() : rows_by_serial[base.whole[row]];
    std::erase(rows, row);
    if (rows.size() > 1) {
      return sheet.Fault(
          row, columns[FieldsOfUnits().whole], "units of several types have this serial",
          absl::StrCat("name the whole with its type, as ", Cited(base.serial[rows[0]])));
    }
    wholes.texts.push_back(rows.empty() ? base.whole[row] : base.serial[rows[0]]);
    wholes.of_row.push_back(row);
  }
  base.whole = std::move(wholes);
  if (sheet.options().serials_by_type) return absl::OkStatus();
  sheet.report().Warn(
      absl::StrCat("serials are unique only within a type, so these units are called TYPE-SERIAL: ",
                   NameSome(std::vector(types.begin(), types.end()))),
      {{"all units are to be called so", {{"serials-by-type", "true"}}}});
  return absl::OkStatus();
}

size_t FindTypesOfUnits(const Sheet& sheet, const Columns& columns) {
  const absl::string_view first = sheet.text(0, columns[FieldsOfUnits().unit]);
  for (size_t column : columns.Headed({Meaning::kEndItem})) {
    if (sheet.options().serials_by_type || IsKnownByType(sheet, sheet.text(0, column), first))
      return column;
  }
  return kNoColumn;
}

TextColumn WithTypes(const TextColumn& serials, const TextColumn& types) {
  TextColumn names{serials.header, {}};
  absl::flat_hash_map<std::string, uint32_t> positions;
  for (size_t row = 0; row < serials.of_row.size(); ++row) {
    std::string name = types[row].empty() || serials[row].empty()
                           ? serials[row]
                           : NameByType(types[row], serials[row]);
    const auto [found, added] = positions.try_emplace(name, names.texts.size());
    if (added) names.texts.push_back(std::move(name));
    names.of_row.push_back(found->second);
  }
  return names;
}

}  // namespace protean::formats
