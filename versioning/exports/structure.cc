#include "versioning/exports/structure.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_join.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/exchange/structure_builder.h"
#include "versioning/queries/structure/explosion.h"

namespace protean {
namespace {

struct Walk {
  absl::StatusOr<uint32_t> Visit(const Use& whole, size_t depth) {
    const std::pair key(whole.item, whole.part);
    if (const auto found = visited.find(key); found != visited.end()) return found->second;
    if (depth > kMaxStructureDepth) return TooDeep(whole.part);
    std::vector<Use> uses;
    PROTEAN_RETURN_IF_ERROR(explosion.UsesOf(*whole.item, uses));
    StructureBuilder::Lines lines;
    for (const Use& use : uses) {
      // A serial range is the one condition that a table can say.
      const std::optional<UnitRange> units =
          use.line != nullptr && !use.decided() ? UnitRangeOf(*use.line, whole.part) : std::nullopt;
      if (!use.decided() && !units) {
        left_out.insert(absl::StrCat(use.part, " in ", whole.part));
        continue;
      }
      PROTEAN_ASSIGN_OR_RETURN(const uint32_t part, Visit(use, depth + 1));
      lines.push_back({part,
                       {units ? use.line->quantity : *use.quantity, std::string(use.unit)},
                       {},
                       {use.details(), units}});
    }
    PROTEAN_ASSIGN_OR_RETURN(const uint32_t item, builder.Add(std::string(whole.part), lines));
    builder.item(item).description = whole.item->nameplate.description;
    builder.item(item).AddRevision(whole.item->nameplate.revision, kBeginning);
    return visited[key] = item;
  }

  Explosion& explosion;
  StructureBuilder builder = {};
  absl::flat_hash_map<std::pair<const Item*, absl::string_view>, uint32_t> visited = {};
  std::set<std::string> left_out = {};
};

template <typename Names>
void Note(absl::string_view lead, const Names& names, std::vector<std::string>& notes) {
  constexpr size_t kMostNamed = 10;
  if (names.empty()) return;
  const auto end = std::next(names.begin(), std::min(names.size(), kMostNamed));
  notes.push_back(
      absl::StrCat(lead, absl::StrJoin(names.begin(), end, ", "), end == names.end() ? "" : ", …"));
}

}  // namespace

absl::StatusOr<ProductStructure> StructureOf(const View& view, const Reference& object, Instant at,
                                             std::vector<std::string>& notes) {
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get(object, at));
  PROTEAN_ASSIGN_OR_RETURN(
      Explosion explosion,
      Explosion::Of(
          view, object, at,
          {.nameplates = true, .awaits_whole = version.object->heading.role == Role::kType}));
  Walk walk{explosion};
  PROTEAN_RETURN_IF_ERROR(walk.Visit(explosion.root(), 0).status());
  Note("left out, as it is not chosen or decided yet: ", walk.left_out, notes);
  Note("assemblies of one name differ, so these got names of their own: ", walk.builder.renamed(),
       notes);
  return walk.builder.Take();
}

}  // namespace protean
