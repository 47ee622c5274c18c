#include "model/possessions.h"

#include <algorithm>

namespace protean {
namespace {

bool IsDeclaration(const Possessed& possessed) {
  return possessed.As<Attribute>() != nullptr || possessed.As<Part>() != nullptr;
}

// The rest of its owner's path, seen from the possessing component.
absl::Span<const Step> Below(const Possessed& possessed) {
  return absl::MakeConstSpan((*possessed.element)->owner).subspan(possessed.depth);
}

// An object's elements, with copies from its farthest former ancestor first and its own last, so
// that generalising leaves every name meaning what it did.
std::vector<Possessed> Contained(const Prototype& prototype) {
  std::vector<Possessed> layer;
  layer.reserve(prototype.object->elements().size());
  for (const SharedElement& element : prototype.object->elements()) {
    layer.push_back({&element, &prototype});
  }
  const std::vector<std::string>& lineage = prototype.heading().lineage;
  const auto is_own = [](const Possessed& each) { return (*each.element)->origin.empty(); };
  if (std::all_of(layer.begin(), layer.end(), is_own)) return layer;
  const auto distance = [&](const Possessed& possessed) -> size_t {
    const std::string& origin = (*possessed.element)->origin;
    if (origin.empty()) return 0;
    const auto former = std::find(lineage.begin(), lineage.end(), origin);
    // What a clone has from its original stood below all the lineage.
    return former == lineage.end() ? 1 : 2 + (former - lineage.begin());
  };
  std::stable_sort(layer.begin(), layer.end(),
                   [&](const auto& a, const auto& b) { return distance(a) > distance(b); });
  return layer;
}

}  // namespace

Possessions::Possessions(const Prototype& prototype) : Possessions(prototype.Layers()) {}

Possessions::Possessions(const std::vector<const Prototype*>& layers) : prototype_(layers.back()) {
  for (const Prototype* layer : layers) {
    std::vector<Possessed> contained = Contained(*layer);
    if (layer != prototype_) {
      std::erase_if(contained, [](const Possessed& each) { return !IsInherited(**each.element); });
    }
    Overlay(contained);
  }
  ApplyWaivers();
}

Possessions Possessions::OfComponent(const Step& position, const Prototype& type) const {
  return OfComponent(position, Possessions(type));
}

Possessions Possessions::OfComponent(const Step& position, Possessions of_type) const {
  const auto found = of_components_.find(position);
  // A fitted individual has its own life; its whole's type says nothing about its values.
  if (found == of_components_.end() || of_type.prototype().heading().role == Role::kIndividual) {
    return of_type;
  }
  std::vector<Possessed> layer = found->second;
  for (Possessed& possessed : layer) ++possessed.depth;
  of_type.Overlay(layer);
  return of_type;
}

void Possessions::Overlay(const std::vector<Possessed>& layer) {
  if (!of_components_.empty()) {
    for (const Possessed& possessed : layer) DropComponentOf(possessed);
  }
  for (const Possessed& possessed : layer) Put(possessed);
}

// A nearer assignment to a part makes a new component, so what was said of the old one goes.
void Possessions::DropComponentOf(const Possessed& assignment) {
  const auto* assigned = assignment.As<Assignment>();
  if (assigned == nullptr) return;
  Path path(Below(assignment).begin(), Below(assignment).end());
  path.push_back(assigned->target);
  const auto found = of_components_.find(path[0]);
  if (found == of_components_.end()) return;
  std::erase_if(found->second, [&](const Possessed& possessed) {
    return Below(possessed).subspan(0, path.size()) == absl::MakeConstSpan(path);
  });
}

void Possessions::Put(const Possessed& possessed) {
  if (!Below(possessed).empty()) {
    of_components_[Below(possessed)[0]].push_back(possessed);
    return;
  }
  const auto [entry, is_new] = by_identity_.try_emplace(
      IdentityOf((*possessed.element)->body, possessed.origin()), elements_.size());
  if (is_new) {
    elements_.push_back(possessed);
  } else {
    elements_[entry->second] = possessed;
  }
  if (IsDeclaration(possessed)) nearest_declaration_[NameOf(**possessed.element)] = entry->second;
}

void Possessions::ApplyWaivers() {
  if (!prototype_->heading().self_contained) return;
  std::vector<Step> waived;
  for (const Possessed& possessed : elements_) {
    if (const auto* waiver = possessed.As<Waiver>()) waived.push_back(waiver->element);
  }
  if (waived.empty()) return;
  const std::vector<Possessed> all = std::exchange(elements_, {});
  by_identity_.clear();
  nearest_declaration_.clear();
  for (const Possessed& possessed : all) {
    if (std::find(waived.begin(), waived.end(), possessed.step()) == waived.end()) Put(possessed);
  }
}

const Possessed* Possessions::Find(absl::string_view identity) const {
  const auto found = by_identity_.find(identity);
  return found == by_identity_.end() ? nullptr : &elements_[found->second];
}

const Possessed* Possessions::Declaration(const Step& step) const {
  const auto nearest = nearest_declaration_.find(step.name);
  if (nearest == nearest_declaration_.end()) return nullptr;
  const Possessed& visible = elements_[nearest->second];
  if (step.origin.empty() || step.origin == visible.origin()) return &visible;
  return Find(IdentityOf(Attribute{step.name}, step.origin));
}

const Possessed* Possessions::OptionOrGroup(absl::string_view name) const {
  const Possessed* option = Find(IdentityOf(Option{std::string(name)}, ""));
  return option != nullptr ? option : Find(IdentityOf(Group{std::string(name)}, ""));
}

const Possessed* Possessions::AssignmentTo(const Step& step) const {
  return Find(IdentityOf(Assignment{step}, ""));
}

bool Possessions::IsHidden(const Step& step) const {
  const Possessed* visible = Declaration({step.name});
  return visible != nullptr && !step.origin.empty() && visible->origin() != step.origin;
}

}  // namespace protean
