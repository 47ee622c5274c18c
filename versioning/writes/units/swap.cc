#include "versioning/writes/units/swap.h"

#include <algorithm>
#include <map>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/queries/structure/explosion.h"
#include "versioning/queries/structure/line_changes.h"
#include "versioning/writes/units/positions.h"

namespace protean {
namespace {

struct Holders {
  // The individuals whose lines hold the part, each with how much of the place leads to it.
  std::map<std::string, uint32_t> of_lines;
  bool is_component = false;  // It is a unique component somewhere.
  bool is_elsewhere = false;  // A line outside the place holds it.
};

absl::StatusOr<Holders> FindHolders(Explosion& explosion, const Swap& swap) {
  struct Visit {
    const Item* item;
    PlaceCursor cursor;
    const Item* individual;  // The nearest at or above it.
    uint32_t matched_above;
    auto operator<=>(const Visit&) const = default;
  };
  Holders holders;
  std::vector<Visit> pending{{explosion.root().item, {}, explosion.root().item, 0}};
  std::set<Visit> seen;
  std::vector<Use> uses;
  while (!pending.empty()) {
    const Visit visit = pending.back();
    pending.pop_back();
    PROTEAN_RETURN_IF_ERROR(explosion.UsesOf(*visit.item, uses));
    for (const Use& use : uses) {
      Visit next = visit;
      next.item = use.item;
      const bool is_line = use.position.empty();
      next.cursor = visit.cursor.Past(
          swap.place, use.part, is_line ? absl::string_view(use.details().item) : use.position);
      if (use.part == swap.old_part && is_line) {
        if (next.cursor.HasReached(swap.place)) {
          holders.of_lines.emplace(visit.individual->serial, visit.matched_above);
        } else {
          holders.is_elsewhere = true;
        }
        continue;
      }
      if (!use.item->serial.empty()) {
        holders.is_component = holders.is_component || use.part == swap.old_part;
        next.cursor = std::max(next.cursor, visit.cursor.Past(swap.place, use.item->serial, ""));
        next.individual = use.item;
        next.matched_above = next.cursor.matched;
      }
      if (use.item->has_parts && seen.insert(next).second) pending.push_back(next);
    }
  }
  return holders;
}

absl::Status NoSuchLine(const std::string& unit, const Swap& swap, const Holders& holders) {
  std::string hint = absl::StrCat("`protean bom ", unit, "` lists its parts");
  if (holders.is_elsewhere) {
    hint = absl::StrCat("it has one elsewhere; `protean bom ", unit,
                        "` shows the positions, sub-assemblies and items");
  } else if (holders.is_component) {
    hint = "it is a unique component; change it with --replace PATH=TYPE";
  }
  return Refused(unit, " has no plain line of ", swap.old_part, swap.place.empty() ? "" : " in ",
                 absl::StrJoin(swap.place, " > "), " on ", ToText(swap.basis.at), "\nhint: ", hint);
}

absl::Status CheckCanBeFitted(const View& view, const Reference& part, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get(part, at));
  const Heading& heading = version.object->heading;
  if (heading.role != Role::kType) {
    return BadInput("a plain line holds a type, which ", ToText(part), " is not");
  }
  if (!heading.abstract && !heading.mixin) return absl::OkStatus();
  return BadInput(ToText(part), " is abstract, so it cannot be fitted",
                  "\nhint: name one of its subtypes");
}

// The paths from `whole` to the individuals that get `swaps`.
absl::StatusOr<std::vector<AsBuiltLines::Holder>> FindPaths(const View& view,
                                                            const std::string& unit, Instant at,
                                                            const std::vector<Swap>& swaps) {
  std::vector<AsBuiltLines::Holder> holders;
  if (swaps.empty()) return holders;
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(view, {unit}, at));
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<NamedPatch> patches, PlanSwaps(view, resolved, swaps));
  PROTEAN_ASSIGN_OR_RETURN(const auto paths, PathsOfMembers(view, unit, at));
  for (const NamedPatch& named : patches) {
    for (const SharedElement& element : named.patch.set) {
      holders.push_back({paths.at(named.name), element->As<Swap>()->old_part});
    }
  }
  return holders;
}

absl::Status StateAsBuilt(ChangeSet& change, const std::string& unit, std::optional<Instant> date,
                          const std::vector<Swap>& swaps,
                          std::optional<std::vector<AsBuiltLines::Holder>>& holders) {
  const Instant at = date.value_or(change.view().now());
  if (!holders) {
    PROTEAN_ASSIGN_OR_RETURN(holders, FindPaths(change.view(), unit, at, swaps));
  }
  std::map<std::string, Statement::Patch> patches;
  for (const AsBuiltLines::Holder& holder : *holders) {
    PROTEAN_ASSIGN_OR_RETURN(const std::string name,
                             MemberAt(change.view(), unit, holder.path, at));
    for (const Swap& swap : swaps) {
      if (swap.old_part == holder.part) patches[name].set.emplace_back(swap);
    }
  }
  for (auto& [name, patch] : patches) {
    PROTEAN_RETURN_IF_ERROR(change.State(name, {{date, std::move(patch)}}));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<ServiceTask>> LineTasks(const View& view, Instant at,
                                                   const NamePairs& swapped,
                                                   const NamePairs& lots) {
  const Basis today{at, view.known()};
  std::vector<ServiceTask> tasks;
  std::set<std::string> named;
  for (const auto& [old_text, new_text] : swapped) {
    const std::string old_part(view.CurrentName(old_text));
    PROTEAN_RETURN_IF_ERROR(view.Lifetime(old_part).status());
    PROTEAN_ASSIGN_OR_RETURN(const Reference new_part, view.Identify(new_text));
    PROTEAN_RETURN_IF_ERROR(CheckCanBeFitted(view, new_part, at));
    if (!named.insert(old_part).second) {
      return BadInput(old_part, " is named in two swaps\nhint: record them as two services");
    }
    named.insert(new_part.name);
    tasks.push_back({ServiceTask::Kind::kSwap, old_part, ToText(new_part), today});
  }
  named.clear();
  for (const auto& [part_text, lot] : lots) {
    const std::string part(view.CurrentName(part_text));
    PROTEAN_RETURN_IF_ERROR(view.Lifetime(part).status());
    if (lot.empty()) return BadInput("the lot of ", part, " is empty");
    if (const absl::Status status = CheckName(lot); !status.ok()) {
      return Within(absl::StrCat("the lot of ", part, ": "), status);
    }
    if (!named.insert(part).second) {
      return BadInput(part, " is given two lots\nhint: record a service for each, with --in");
    }
    tasks.push_back({ServiceTask::Kind::kLot, part, lot, today});
  }
  return tasks;
}

absl::StatusOr<std::vector<std::string>> ParsePlace(const View& view, absl::string_view text) {
  std::vector<std::string> place;
  if (text.empty()) return place;
  const auto is_object = [&](absl::string_view name) { return view.Lifetime(name).ok(); };
  std::vector<absl::string_view> pieces = {text};
  if (!is_object(text)) pieces = absl::StrSplit(text, '>');
  for (absl::string_view piece : pieces) {
    piece = absl::StripAsciiWhitespace(piece);
    PROTEAN_RETURN_IF_ERROR(CheckName(piece));
    // An item such as 1.2 is no path.
    const bool is_number = piece.find_first_not_of("0123456789.") == absl::string_view::npos;
    const absl::StatusOr<Path> path = ParsePath(piece);
    if (is_number || !path.ok() || is_object(piece)) {
      place.emplace_back(view.CurrentName(piece));
      continue;
    }
    for (const Step& step : *path) {
      place.push_back(step.index == 0 ? step.name : ToText(Path{step}));
    }
  }
  return place;
}

absl::StatusOr<LineWork> LineWorkOf(const View& view, Instant at,
                                    absl::Span<const ServiceTask> tasks,
                                    absl::Span<const std::string> place) {
  LineWork work;
  for (const ServiceTask& task : tasks) {
    Swap swap{.old_part = task.subject,
              .basis = task.basis.value_or(Basis{at, view.known()}),
              .place = {place.begin(), place.end()}};
    if (task.kind == ServiceTask::Kind::kSwap) {
      PROTEAN_ASSIGN_OR_RETURN(swap.new_part, view.Identify(task.value));
      work.swaps.push_back(std::move(swap));
      continue;
    }
    bool is_of_new_part = false;
    for (Swap& other : work.swaps) {
      if (other.new_part.name != task.subject) continue;
      other.lot = task.value;
      is_of_new_part = true;
    }
    if (is_of_new_part) continue;
    swap.lot = task.value;
    // Old stock of a retired part is read as it was before.
    const absl::Status available =
        CheckCanBeFitted(view.AsKnownAt(swap.basis.known), {task.subject}, at);
    if (absl::IsDataLoss(available)) return available;
    if (available.ok()) swap.new_part = {task.subject};
    work.lots.push_back(std::move(swap));
  }
  return work;
}

absl::StatusOr<std::vector<NamedPatch>> PlanSwaps(const View& view, const Resolved& unit,
                                                  const std::vector<Swap>& swaps) {
  PROTEAN_ASSIGN_OR_RETURN(Explosion explosion,
                           Explosion::Of(view, unit.resolver, *unit.prototype));
  std::map<std::string, Statement::Patch> by_holder;
  for (const Swap& swap : swaps) {
    PROTEAN_ASSIGN_OR_RETURN(const Holders holders, FindHolders(explosion, swap));
    if (holders.of_lines.empty()) return NoSuchLine(unit.prototype->name, swap, holders);
    for (const auto& [holder, matched] : holders.of_lines) {
      Swap own = swap;
      own.place.erase(own.place.begin(), own.place.begin() + matched);
      by_holder[holder].set.emplace_back(std::move(own));
    }
  }
  std::vector<NamedPatch> patches;
  for (auto& [holder, patch] : by_holder) patches.push_back({holder, std::move(patch)});
  return patches;
}

absl::Status RecordAsBuilt(ChangeSet& change, const std::string& unit, std::optional<Instant> date,
                           const NamePairs& swapped, const NamePairs& lots, AsBuiltLines* shared) {
  if (swapped.empty() && lots.empty()) return absl::OkStatus();
  const View& view = change.view();
  const Instant at = date.value_or(view.now());
  PROTEAN_ASSIGN_OR_RETURN(std::vector<ServiceTask> tasks, LineTasks(view, at, swapped, lots));
  tasks.resize(swapped.size());
  PROTEAN_ASSIGN_OR_RETURN(LineWork work, LineWorkOf(view, at, tasks, {}));
  // Nothing is renewed: the parts stay as the unit's basis has them.
  AsBuiltLines own{swapped};
  for (const auto& [part, lot] : lots) {
    work.lots.push_back(
        {.old_part = std::string(view.CurrentName(part)), .basis = {at, view.known()}, .lot = lot});
    own.parts.push_back(part);
  }
  if (shared == nullptr) {
    shared = &own;
  } else if (shared->swapped != own.swapped || shared->parts != own.parts) {
    *shared = own;
  }
  PROTEAN_RETURN_IF_ERROR(StateAsBuilt(change, unit, date, work.swaps, shared->of_swaps));
  return StateAsBuilt(change, unit, date, work.lots, shared->of_lots);
}

}  // namespace protean
