#include "model/exchange/product_data.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

#include <algorithm>
#include <utility>

namespace protean {

bool Particulars::SharesUnitsWith(const Particulars& other) const {
  if (!units || !other.units) return true;
  const auto precedes = [](const UnitRange& a, const UnitRange& b) {
    return a.last && b.first && *a.last < *b.first;
  };
  return units->end_item == other.units->end_item && !precedes(*units, *other.units) &&
         !precedes(*other.units, *units);
}

void AddDetails(const LineDetails& more, LineDetails& sum) {
  sum.item = more.item;
  sum.designators.insert(sum.designators.end(), more.designators.begin(), more.designators.end());
  for (const Reference& alternate : more.alternates) {
    if (std::count(sum.alternates.begin(), sum.alternates.end(), alternate) == 0)
      sum.alternates.push_back(alternate);
  }
  for (const auto& note : more.notes) {
    const auto known = std::find_if(sum.notes.begin(), sum.notes.end(),
                                    [&](const auto& own) { return own.first == note.first; });
    if (known == sum.notes.end()) {
      sum.notes.push_back(note);
      continue;
    }
    auto* text = std::get_if<Text>(&known->second);
    const auto* added = std::get_if<Text>(&note.second);
    if (text != nullptr && added != nullptr &&
        !absl::StrContains(absl::StrCat("; ", text->text, "; "),
                           absl::StrCat("; ", added->text, "; "))) {
      absl::StrAppend(&text->text, "; ", added->text);
    }
  }
}

void ProductStructure::Item::AddRevision(std::string revision, Instant from) {
  if (revision.empty()) return;
  for (Revision& known : revisions) {
    if (known.name != revision) continue;
    known.from = std::min(known.from, from);
    return;
  }
  revisions.push_back({std::move(revision), from});
}

uint32_t ProductStructure::AddParticulars(Particulars added) {
  if (!added.details && !added.units) return 0;
  particulars.push_back(std::move(added));
  return particulars.size() - 1;
}

std::string NameSome(absl::Span<const std::string> names) {
  constexpr size_t kMostNamed = 8;
  return absl::StrJoin(names.subspan(0, kMostNamed), ", ") +
         (names.size() > kMostNamed ? ", …" : "");
}

}  // namespace protean
