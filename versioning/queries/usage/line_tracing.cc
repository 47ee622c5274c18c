#include "versioning/queries/usage/line_tracing.h"

#include <algorithm>

#include "model/errors/status.h"

namespace protean {

bool LineTracer::NeedsEvaluation(const Object& individual, const Holding& type) const {
  const auto is_candidate = [&](const std::string& name) {
    return usage_.candidates().contains(name);
  };
  const auto escapes_links = [&](const SharedElement& element) {
    if (const auto* line = element->As<Line>()) return is_candidate(line->part.name);
    const auto* swap = element->As<Swap>();
    return swap != nullptr && is_candidate(swap->new_part.name) && !is_candidate(swap->old_part);
  };
  // A migration can bring a position, which then holds its default with no serial.
  const auto is_unfilled = [&](const HeldPart& held) {
    return !held.position_key.empty() && individual.Find(held.position_key) == nullptr;
  };
  const auto has_lines = [](const SharedElement& element) {
    return element->As<Line>() != nullptr;
  };
  const auto is_swap = [](const SharedElement& element) { return element->As<Swap>() != nullptr; };
  const auto swaps_in = [&](const SharedElement& element) {
    return is_swap(element) && is_candidate(element->As<Swap>()->new_part.name);
  };
  const std::vector<SharedElement>& elements = individual.elements();
  return std::ranges::any_of(elements, escapes_links) ||
         std::ranges::any_of(type.parts, is_unfilled) ||
         (std::ranges::any_of(elements, has_lines) && std::ranges::any_of(elements, swaps_in));
}

absl::StatusOr<std::optional<std::vector<Route>>> LineTracer::RoutesIn(const Object& individual,
                                                                       const Holding& type) {
  if (NeedsEvaluation(individual, type)) return std::nullopt;
  const LineChanges changes = LineChanges::Of(individual);
  std::vector<Route> routes;
  traced_.clear();
  certain_ = true;
  if (const auto known = unchanged_.find(&type); changes.empty() && known != unchanged_.end()) {
    routes = known->second;
  } else {
    PROTEAN_ASSIGN_OR_RETURN(routes, Trace(type, changes, /*is_individual=*/true));
    std::erase_if(routes, [](const Route& route) { return route.alternate; });
    if (changes.empty()) unchanged_[&type] = routes;
  }
  if (!certain_ || !std::ranges::all_of(routes, &Route::certain)) return std::nullopt;
  return std::optional(std::move(routes));
}

absl::StatusOr<std::vector<Route>> LineTracer::Trace(const Holding& whole,
                                                     const LineChanges& changes,
                                                     bool is_individual) {
  RouteSum sum;
  for (const HeldPart& held : whole.parts) {
    if (held.alternate) continue;
    if (!held.is_line) {
      // An individual's components have serials, and are looked at by themselves.
      certain_ = certain_ && is_individual;
      continue;
    }
    const ChangedLine line = changes.OnLine(held.part.name, held.item);
    const Holding* holding = held.holding;
    if (line.swap != nullptr) {
      PROTEAN_ASSIGN_OR_RETURN(holding, usage_.HoldingOf(line.swap->new_part, line.swap->basis));
    }
    const Passage passage{line.swap != nullptr ? line.swap->new_part.name : held.part.name,
                          held.quantity ? &*held.quantity : nullptr, held.is_certain()};
    if (holding->is_sought) sum.AddDirect(passage, holding->version, held.unit, line.lot);
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Route>* below, TraceAssembly(*holding, line.below));
    PROTEAN_RETURN_IF_ERROR(sum.AddBelow(passage, *below));
  }
  return std::move(sum).Total();
}

absl::StatusOr<const std::vector<Route>*> LineTracer::TraceAssembly(const Holding& assembly,
                                                                    const LineChanges& changes) {
  if (changes.empty() || assembly.parts.empty()) return &assembly.routes;
  std::pair key(&assembly, changes);
  if (const auto known = traced_.find(key); known != traced_.end()) return &known->second;
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Route> routes,
                           Trace(assembly, changes, /*is_individual=*/false));
  return &traced_.emplace(std::move(key), std::move(routes)).first->second;
}

}  // namespace protean
