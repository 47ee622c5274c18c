#include "engine/binding/elements/tables.h"

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "engine/binding/expressions/sort.h"
#include "engine/binding/values.h"
#include "model/notation/notation.h"

namespace protean::engine::binding {
namespace {

size_t FirstRowWith(const Table& table, size_t column, uint32_t value) {
  size_t row = 0;
  while (row < table.rows() && table.cell(row, column) != value) ++row;
  return row;
}

Value BindCell(Context& context, const Destination& to, const Value& written) {
  const bool bare_text =
      Sort::Of(to.named).kind == Sort::Kind::kText && std::holds_alternative<Symbol>(written);
  return BindValue(context, to, bare_text ? Text{ToText(written)} : written).value_or(Unknown{});
}

Table::Pattern BindPattern(Context& context, const Destination& to, Table::Pattern pattern) {
  if (auto* members = std::get_if<std::vector<Value>>(&pattern)) {
    for (Value& member : *members) member = BindCell(context, to, member);
  } else if (const auto* range = std::get_if<NumberRange>(&pattern)) {
    const Sort sort = Sort::Of(to.named);
    const auto* part = to.named.As<Part>();
    const bool counts = part != nullptr && part->indexed && to.step.index == 0;
    if (sort.kind != Sort::Kind::kNumber && !IsListOfNumbers(sort) && !counts) {
      context.Report(to.place, absl::StrCat(ToText(Path{to.step}), " is not a number, so ",
                                            ToSource(*range), " cannot be its range"));
    }
  }
  return pattern;
}

void BindValues(Context& context, const Destination& to, Table& table, size_t column) {
  Table::Column& bound = table.columns[column];
  const Table::Column written = std::exchange(bound, Table::Column{bound.path});
  // Two spellings, such as `red` and "red", may turn out to be one value.
  absl::flat_hash_map<std::pair<size_t, std::string>, uint32_t> positions;
  std::vector<uint32_t> renumbered;
  for (uint32_t i = 0; i < written.values.size(); ++i) {
    const size_t before = context.problem_count();
    const auto next = static_cast<uint32_t>(bound.values.size());
    if (const Table::Pattern* pattern = written.PatternAt(i)) {
      bound.patterns.emplace(next, BindPattern(context, to, *pattern));
      bound.values.emplace_back();
    } else {
      bound.values.push_back(BindCell(context, to, written.values[i]));
    }
    if (context.problem_count() > before && !context.has_problems_enough()) {
      context.Introduce(before, absl::StrCat("in row ", FirstRowWith(table, column, i) + 1, ", "));
    }
    const auto [entry, is_new] =
        positions.try_emplace(std::pair(bound.values[next].index(), ToSource(bound, next)), next);
    if (!is_new) {
      bound.values.pop_back();
      bound.patterns.erase(next);
    }
    renumbered.push_back(entry->second);
  }
  if (renumbered.size() == bound.values.size()) return;
  for (size_t cell = column; cell < table.cells.size(); cell += table.columns.size()) {
    table.cells[cell] = renumbered[table.cells[cell]];
  }
}

void BindColumn(const ElementSite& site, Table& table, size_t column, const Place& place) {
  Path& path = table.columns[column].path;
  const std::optional<BoundPath> bound = BindDeclaredPath(site, {path}, place);
  if (!bound) return;
  if (bound->spread && !bound->is_count()) {
    const std::string& part = bound->path[*bound->spread].name;
    site.context.Report(place, absl::StrCat(part, " has several positions"),
                        absl::StrCat("name one, such as ", part, "[1]"));
    return;
  }
  path = bound->path;
  BindValues(site.context, {*bound->named, path.back(), site.writer, place}, table, column);
}

}  // namespace

void BindTable(const ElementSite& site, Table& table, const Place& place) {
  absl::flat_hash_set<std::string> seen;
  for (size_t column = 0; column < table.columns.size(); ++column) {
    BindColumn(site, table, column, place);
    const Path& path = table.columns[column].path;
    if (seen.insert(KeyPrefixOf(path)).second) continue;
    site.context.Report(
        place, absl::StrCat("the table ", table.name, " has two columns for ", ToText(path)));
  }
}

}  // namespace protean::engine::binding
