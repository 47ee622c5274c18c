#include "formats/tables/row_filter.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

std::vector<absl::string_view> VariantsIn(absl::string_view cell) {
  std::vector<absl::string_view> variants;
  if (SaysNothing(cell) || IsAmong(cell, "* all any both common alle tous todos tutti")) return {};
  for (absl::string_view piece : absl::StrSplit(cell, absl::ByAnyChar(",;\n"))) {
    if (!Trimmed(piece).empty()) variants.push_back(Trimmed(piece));
  }
  return variants;
}

// `Wood:` of `Wood: Oak`, and nothing of `Deluxe`.
absl::string_view AspectOf(absl::string_view variant) {
  return variant.substr(0, variant.find(':') + 1);
}

// Whether, in each aspect that both name, one of the cell's variants is chosen.
bool HoldsFor(absl::string_view cell, const std::vector<std::string>& chosen) {
  const std::vector<absl::string_view> variants = VariantsIn(cell);
  std::set<absl::string_view> unmet;
  for (absl::string_view variant : variants) unmet.insert(AspectOf(variant));
  for (absl::string_view variant : UndecidedVariants(cell, chosen)) unmet.erase(AspectOf(variant));
  for (absl::string_view variant : variants) {
    if (std::count(chosen.begin(), chosen.end(), variant) > 0) unmet.erase(AspectOf(variant));
  }
  return unmet.empty();
}

// How deep a row is, going by its level or its item number alone.
size_t DepthOf(const Sheet& sheet, size_t row) {
  size_t dots = 0;
  for (size_t column = 0; column < sheet.headers().size(); ++column) {
    const absl::string_view text = sheet.text(row, column);
    size_t level = 0;
    if (sheet.Means(column, Meaning::kLevel) &&
        absl::SimpleAtoi(text.substr(text.find_last_not_of("0123456789") + 1), &level)) {
      return level;
    }
    const bool numbers_items =
        sheet.Means(column, Meaning::kFindNumber) || sheet.Means(column, Meaning::kRowNumber);
    if (numbers_items && text.find_first_not_of("0123456789.") == text.npos) {
      dots = std::max<size_t>(dots, std::count(text.begin(), text.end(), '.'));
    }
  }
  return dots;
}

std::string Describe(const Sheet& sheet, size_t column, const std::vector<std::string>& values) {
  const auto cite = [](std::string* text, const std::string& value) { *text += Cited(value); };
  return absl::StrCat(absl::StrJoin(values, " or ", cite), " in column ", sheet.Name(column));
}

// A line of another variant takes the rows that are indented under it along.
absl::Status KeepVariant(Sheet& sheet, size_t column, const std::vector<std::string>& chosen) {
  const std::string wanted = Describe(sheet, column, chosen);
  std::optional<size_t> skipped_depth;
  bool any_named = false;
  sheet.SkipLines("not " + wanted, [&](size_t row) {
    const absl::string_view text = sheet.text(row, column);
    const bool holds = HoldsFor(text, chosen);
    any_named |= holds && UndecidedVariants(text, chosen).size() < VariantsIn(text).size();
    if (skipped_depth && DepthOf(sheet, row) > *skipped_depth) return true;
    skipped_depth = holds ? std::nullopt : std::optional(DepthOf(sheet, row));
    return !holds;
  });
  return any_named ? absl::OkStatus() : BadInput(sheet.grid().file, ": no row has ", wanted);
}

absl::Status Filter(Sheet& sheet, size_t column, const std::vector<std::string>& values,
                    bool keep) {
  const size_t heads = sheet.FindBlockHeads();
  const bool is_marked =
      column != kNoColumn && sheet.headers()[column].find_first_of("/(") != std::string::npos;
  const bool of_variants = sheet.Means(column, Meaning::kVariant);
  const bool by_block = sheet.IsOnlyInHeads(column, heads) &&
                        (!of_variants || (!is_marked && sheet.IsOnlyInHeads(heads, column)));
  if (keep && of_variants && !by_block) return KeepVariant(sheet, column, values);
  const std::string described = Describe(sheet, column, values);
  bool named = false;
  sheet.SkipLines(keep ? "not " + described : described, [&](size_t row) {
    if (!by_block || !sheet.text(row, heads).empty()) {
      named = std::count(values.begin(), values.end(), sheet.text(row, column)) > 0;
    }
    return named != keep;
  });
  if (sheet.rows() > 0) return absl::OkStatus();
  return BadInput(sheet.grid().file, keep ? ": no row has " : ": every row has ", described);
}

}  // namespace

absl::Status KeepChosenRows(Sheet& sheet) {
  for (const bool keep : {false, true}) {
    std::map<size_t, std::vector<std::string>> by_column;
    for (const auto& [header, value] : keep ? sheet.options().only : sheet.options().except) {
      PROTEAN_ASSIGN_OR_RETURN(const size_t column, sheet.FindColumn(header));
      by_column[column].push_back(value);
    }
    for (const auto& [column, values] : by_column) {
      PROTEAN_RETURN_IF_ERROR(Filter(sheet, column, values, keep));
    }
  }
  return absl::OkStatus();
}

std::vector<std::string> ChosenIn(const Sheet& sheet, size_t column) {
  std::vector<std::string> chosen;
  for (const auto& [header, value] : sheet.options().only) {
    if (sheet.FindColumn(header).value_or(kNoColumn) == column) chosen.push_back(value);
  }
  return chosen;
}

std::vector<absl::string_view> UndecidedVariants(absl::string_view cell,
                                                 const std::vector<std::string>& chosen) {
  std::vector<absl::string_view> variants = VariantsIn(cell);
  std::erase_if(variants, [&](absl::string_view variant) {
    return std::any_of(chosen.begin(), chosen.end(), [&](const std::string& value) {
      return AspectOf(value) == AspectOf(variant);
    });
  });
  return variants;
}

}  // namespace protean::formats
