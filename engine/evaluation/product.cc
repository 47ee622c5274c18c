#include "engine/evaluation/product.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/type_facts.h"

namespace protean::engine::evaluation {
namespace {

bool IsIndividual(const Prototype& prototype) {
  return prototype.heading().role == Role::kIndividual;
}

const Prototype& RootOf(const Component& component) {
  return component.whole == nullptr ? component.prototype() : RootOf(*component.whole);
}

bool HasGaps(const Slot& slot) {
  return slot.miscounted || std::any_of(slot.positions.begin(), slot.positions.end(),
                                        [](const Position& position) { return position.IsGap(); });
}

}  // namespace

bool Position::IsGap() const {
  return component != nullptr ? component->IsAbstract() : mandatory || open;
}

const Component* Component::Enclosing(absl::string_view type) const {
  const Component* found = whole;
  while (found != nullptr && !found->prototype().Is(type)) found = found->whole;
  return found;
}

const std::string& Component::type_name() const {
  const Prototype* found = &prototype();
  while (found->heading().role != Role::kType && found->parent != nullptr) found = found->parent;
  const Heading& heading = found->heading();
  return heading.role == Role::kType || heading.lineage.empty() ? found->name
                                                                : heading.lineage.front();
}

bool Component::IsAbstract() const { return AbstractTypeOf(prototype()) != nullptr; }

std::string Component::Spell() const {
  return whole == nullptr ? "" : whole->Spell(slot->StepTo(position));
}

std::string Component::Spell(const Step& step) const {
  return whole == nullptr ? shape->Spell(step) : absl::StrCat(Spell(), ".", shape->Spell(step));
}

absl::StatusOr<Component*> Product::Unfold(const Prototype& prototype) {
  if (const auto found = roots_.find(&prototype); found != roots_.end()) return found->second;
  PROTEAN_ASSIGN_OR_RETURN(Component* const root, Add({&ShapeOf(prototype)}, 0));
  return roots_[&prototype] = root;
}

CellId Product::AddCell(Cell cell) {
  cells_.push_back(std::move(cell));
  return cells_.size() - 1;
}

const Shape& Product::ShapeOf(const Prototype& prototype) {
  const Shape*& shape = shared_shapes_[&prototype];
  if (shape == nullptr) {
    shape = shapes_.emplace_back(std::make_unique<Shape>(Possessions(prototype))).get();
  }
  return *shape;
}

absl::StatusOr<Component*> Product::Add(Component added, size_t depth) {
  if (depth > kMaxNesting) {
    return BadInput("the components of ", RootOf(added).name, " are nested more than ", kMaxNesting,
                    " deep, down to ", added.prototype().name);
  }
  if (components_.size() > kMaxComponents) {
    return BadInput(RootOf(added).name, " has more than ", kMaxComponents,
                    " unique components\nhint: parts that need no values of their own can be "
                    "`uses` lines");
  }
  Component& component = components_.emplace_back(std::move(added));
  component.first_cell = cells_.size();
  AddOwnCells(component);
  component.slots.reserve(component.shape->parts.size());
  for (const Shape::PartEntry& entry : component.shape->parts) {
    Slot& slot = component.slots.emplace_back(LayOut(component, entry));
    PROTEAN_RETURN_IF_ERROR(Fill(component, slot, depth));
  }
  if (std::any_of(component.slots.begin(), component.slots.end(), HasGaps)) {
    AddCell({.kind = Cell::Kind::kParts, .component = &component});
  }
  component.end_cell = cells_.size();
  ApplyDefinitionsAndFixations(component);
  return &component;
}

void Product::AddOwnCells(Component& component) {
  const Shape& shape = *component.shape;
  for (uint32_t index = 0; index < shape.attributes.size(); ++index) {
    const Shape::AttributeEntry& entry = shape.attributes[index];
    Cell cell{.kind = Cell::Kind::kGiven, .index = index, .component = &component};
    if (entry.declaration->As<Attribute>()->level == Attribute::Level::kDerived) {
      cell.kind = Cell::Kind::kDerived;
    } else if (entry.assignment != nullptr) {
      cell.element = entry.assignment;
      cell.value = entry.assignment->As<Assignment>()->value;
    }
    AddCell(std::move(cell));
  }
  if (!shape.options.empty()) {
    component.selection =
        std::make_unique<Selection>(shape.options.Select(shape.options.AssignedDecisions()));
    for (const bool present : component.selection->present) {
      AddCell({.kind = Cell::Kind::kItem, .component = &component, .value = present});
    }
    AddCell({.kind = Cell::Kind::kOptions, .component = &component});
  }
  for (const Shape::Check& check : shape.checks) {
    const auto is_there = [&](const std::string* type) { return component.Enclosing(*type); };
    if (!std::all_of(check.wholes.begin(), check.wholes.end(), is_there)) continue;
    AddCell({.kind = Cell::Kind::kCheck,
             .state = Cell::State::kStale,
             .component = &component,
             .element = check.element});
  }
}

Slot Product::LayOut(const Component& whole, const Shape::PartEntry& entry) const {
  Slot slot{&entry};
  const Part& part = slot.part();
  const uint32_t most = std::min<size_t>(part.max, kMaxPositions);
  const uint32_t least = std::min(part.min, most);
  uint32_t wanted = least;
  if (entry.count != nullptr) {
    const int64_t count =
        std::get<Number>(entry.count->As<Assignment>()->value).ToInteger().value_or(-1);
    wanted = std::clamp<int64_t>(count, least, most);
    slot.miscounted = wanted != count;
  }
  slot.positions.assign(wanted, {.mandatory = true});
  for (const auto& [index, assignment] : entry.assignments) {
    // An individual holds what was really fitted, never what its type would suggest.
    if (IsIndividual(whole.prototype()) && !IsIndividual(*assignment->holder)) continue;
    const bool empty = std::holds_alternative<None>(assignment->As<Assignment>()->value);
    if (index > most) slot.miscounted |= !empty;
    if (index > most ||
        (index > wanted && entry.count != nullptr && !IsIndividual(whole.prototype())))
      continue;
    if (index > slot.positions.size()) slot.positions.resize(index);
    slot.positions[index - 1].assignment = assignment;
    if (empty && index > least) slot.positions[index - 1].mandatory = false;
  }
  return slot;
}

const Prototype* Product::Occupant(const Component& whole, const Slot& slot,
                                   const Position& position) const {
  if (position.assignment != nullptr) {
    const auto* fitted = std::get_if<Fitted>(&position.assignment->As<Assignment>()->value);
    return fitted == nullptr ? nullptr : tree_.Find(fitted->of, *position.assignment->holder);
  }
  if (!position.mandatory || IsIndividual(whole.prototype())) return nullptr;
  const Prototype* declared = tree_.Find(slot.part().type, *slot.entry->declaration->holder);
  return declared != nullptr && declared->concrete() ? declared : nullptr;
}

absl::Status Product::Fill(const Component& whole, Slot& slot, size_t depth) {
  const Possessions& possessions = whole.shape->possessions;
  for (uint32_t index = 1; index <= slot.positions.size(); ++index) {
    Position& position = slot.positions[index - 1];
    const Prototype* occupant = Occupant(whole, slot, position);
    if (occupant == nullptr) {
      position.open =
          position.assignment == nullptr
              ? position.mandatory
              : !std::holds_alternative<None>(position.assignment->As<Assignment>()->value);
      slot.count += position.open ? 1 : 0;
      continue;
    }
    const Shape* shape = &ShapeOf(*occupant);
    if (!possessions.of_components().empty() && !IsIndividual(*occupant) &&
        possessions.of_components().contains(slot.StepTo(index))) {
      shape = shapes_
                  .emplace_back(std::make_unique<Shape>(
                      possessions.OfComponent(slot.StepTo(index), shape->possessions)))
                  .get();
    }
    PROTEAN_ASSIGN_OR_RETURN(position.component, Add({shape, &whole, &slot, index}, depth + 1));
    ++slot.count;
  }
  return absl::OkStatus();
}

void Product::ApplyDefinitionsAndFixations(const Component& component) {
  for (const Possessed* definition : component.shape->definitions) {
    ForEachTarget(component, definition->As<Definition>()->target, [&](Cell& cell) {
      if (cell.kind != Cell::Kind::kDerived) return;
      cell.state = Cell::State::kStale;
      cell.context = &component;
      cell.element = definition;
    });
  }
  for (const Shape::Check& check : component.shape->checks) {
    if (const auto* fixation = check.element->As<Fixation>()) {
      ForEachTarget(component, fixation->target, [](Cell& cell) { cell.fixed = true; });
    }
  }
}

void Product::ForEachTarget(const Component& from, absl::Span<const Step> path,
                            absl::FunctionRef<void(Cell&)> visit) {
  if (path.empty()) return;
  const Member member = from.shape->Find(path[0]);
  if (member.kind == Member::Kind::kPart) {
    absl::Span<const Position> positions = from.slots[member.index].positions;
    if (path[0].index > positions.size()) return;
    if (path[0].index != 0) positions = positions.subspan(path[0].index - 1, 1);
    for (const Position& position : positions) {
      if (position.component != nullptr) ForEachTarget(*position.component, path.subspan(1), visit);
    }
  } else if (path.size() == 1 && member.kind == Member::Kind::kAttribute) {
    visit(cells_[from.AttributeCell(member.index)]);
  } else if (path.size() == 1 && member.kind == Member::Kind::kItem) {
    visit(cells_[from.ItemCell(member.index)]);
  }
}

}  // namespace protean::engine::evaluation
