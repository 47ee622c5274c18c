#include "engine/evaluation/listing.h"

#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine::evaluation {
namespace {

using Source = PathValue::Source;

// Says in `entry` where its value came from.
void Credit(const Possessed* assignment, PathValue& entry) {
  if (assignment == nullptr) return;
  entry.origin = assignment->origin();
  entry.source =
      assignment->As<Assignment>()->mark == Mark::kChoice ? Source::kChoice : Source::kDefault;
}

// Whether `component` or one of its wholes fixes the position or the count at `path`.
bool IsFixed(const Component& component, Path path) {
  for (const Shape::Check& check : component.shape->checks) {
    const auto* fixation = check.element->As<Fixation>();
    if (fixation != nullptr && fixation->target == path) return true;
  }
  if (component.whole == nullptr) return false;
  path.insert(path.begin(), component.slot->StepTo(component.position));
  return IsFixed(*component.whole, std::move(path));
}

class ValueList {
 public:
  ValueList(const Product& product, Calculator& calculator)
      : product_(product), calculator_(calculator) {}

  absl::Status Add(const Component& component, const std::string& prefix) {
    for (uint32_t index = 0; index < component.shape->attributes.size(); ++index) {
      PROTEAN_RETURN_IF_ERROR(AddAttribute(component, index, prefix));
    }
    for (ItemId id = 0; id < component.shape->options.items().size(); ++id) {
      AddOption(component, id, prefix);
    }
    for (const Slot& slot : component.slots) {
      PROTEAN_RETURN_IF_ERROR(AddSlot(component, slot, prefix));
    }
    return absl::OkStatus();
  }

  std::vector<PathValue> Take() { return std::move(values_); }

 private:
  absl::Status AddAttribute(const Component& component, uint32_t index, const std::string& prefix) {
    PROTEAN_RETURN_IF_ERROR(calculator_.Refresh(component.AttributeCell(index)));
    const Cell& cell = product_.cell(component.AttributeCell(index));
    const Possessed& declaration = *component.shape->attributes[index].declaration;
    const Attribute& attribute = *declaration.As<Attribute>();
    PathValue& entry =
        values_.emplace_back(PathValue{.path = prefix + component.shape->Spell(declaration.step()),
                                       .value = cell.value,
                                       .unit = attribute.unit,
                                       .fixed = cell.fixed});
    if (cell.edited) {
      if (!IsUnknown(cell.value)) entry.source = Source::kChoice;
    } else if (cell.kind == Cell::Kind::kDerived) {
      entry.source = Source::kDerived;
      if (cell.element != nullptr) entry.origin = cell.element->origin();
    } else if (cell.element != nullptr) {
      Credit(cell.element, entry);
      if (attribute.level == Attribute::Level::kCatalogue) entry.source = Source::kCatalogue;
    }
    return absl::OkStatus();
  }

  void AddOption(const Component& component, ItemId id, const std::string& prefix) {
    const OptionModel::Item& item = component.shape->options.items()[id];
    const Cell& cell = product_.cell(component.ItemCell(id));
    const Possessed* includer = component.selection->included_by[id];
    const bool said = cell.edited ? component.selection->decisions[id] != Decision::kOpen
                                  : item.assignment != nullptr;
    if (item.is_group || (!said && includer == nullptr)) return;
    PathValue& entry =
        values_.emplace_back(PathValue{.path = prefix + item.declaration->As<Option>()->name,
                                       .value = cell.value,
                                       .source = Source::kChoice,
                                       .fixed = cell.fixed});
    if (includer != nullptr) {
      entry.source = Source::kIncluded;
      entry.origin = includer->origin();
    } else if (!cell.edited) {
      Credit(item.assignment, entry);
    }
  }

  absl::Status AddSlot(const Component& component, const Slot& slot, const std::string& prefix) {
    const auto add = [&](const Step& step, Value value, const Possessed* assignment) -> PathValue& {
      PathValue& entry =
          values_.emplace_back(PathValue{.path = prefix + component.shape->Spell(step),
                                         .value = std::move(value),
                                         .fixed = IsFixed(component, {step})});
      Credit(assignment, entry);
      return entry;
    };
    const bool indexed = slot.part().indexed;
    if (slot.entry->count != nullptr) add(slot.StepTo(0), Number(slot.count), slot.entry->count);
    if (!indexed && slot.positions.empty()) add(slot.StepTo(0), None{}, nullptr);
    for (uint32_t index = 1; index <= slot.positions.size(); ++index) {
      const Position& position = slot.positions[index - 1];
      const Component* fitted = position.component;
      if (fitted == nullptr) {
        if (indexed && !position.open && position.assignment == nullptr) continue;
        add(slot.StepTo(index), position.open ? Value() : Value(None{}), position.assignment);
        continue;
      }
      PathValue& entry =
          add(slot.StepTo(index), Fitted{{fitted->type_name()}}, position.assignment);
      if (position.assignment == nullptr) {
        entry.source = Source::kDefault;
        entry.origin = slot.entry->declaration->origin();
      }
      const Prototype& prototype = fitted->prototype();
      if (prototype.heading().role == Role::kIndividual) entry.serial = prototype.name;
      PROTEAN_RETURN_IF_ERROR(Add(*fitted, entry.path + "."));
    }
    return absl::OkStatus();
  }

  const Product& product_;
  Calculator& calculator_;
  std::vector<PathValue> values_;
};

absl::Status ListLines(const Component& component, Calculator& calculator, Assembly& assembly) {
  for (const Possessed* possessed : component.shape->lines) {
    const Line& line = *possessed->As<Line>();
    PROTEAN_ASSIGN_OR_RETURN(const Value value, calculator.QuantityOf(*possessed, component));
    const auto* quantity = std::get_if<Number>(&value);
    if (quantity != nullptr && *quantity == 0) {
      if (!line.is_computed()) continue;
      assembly.ruled_out.emplace_back(*possessed->element, *quantity, possessed->holder);
      continue;
    }
    if (quantity != nullptr && *quantity < 0 && line.formula) {
      return BadInput("`", ToSource(line), "` of ", possessed->origin(), ": the quantity is ",
                      quantity->ToText(), "\nhint: give the line a condition with `if`");
    }
    assembly.lines.emplace_back(*possessed->element,
                                quantity == nullptr ? std::nullopt : std::optional(*quantity),
                                possessed->holder);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<PathValue>> ListValues(const Product& product, const Component& root,
                                                  Calculator& calculator) {
  ValueList list(product, calculator);
  PROTEAN_RETURN_IF_ERROR(list.Add(root, ""));
  return list.Take();
}

absl::StatusOr<Assembly> ListStructure(const Component& component, Path path,
                                       Calculator& calculator) {
  Assembly assembly{std::move(path), &component.prototype()};
  PROTEAN_RETURN_IF_ERROR(ListLines(component, calculator, assembly));
  for (const Slot& slot : component.slots) {
    for (uint32_t index = 1; index <= slot.positions.size(); ++index) {
      const Position& position = slot.positions[index - 1];
      if (position.component == nullptr) {
        if (position.IsGap()) assembly.open.push_back(slot.StepTo(index));
        continue;
      }
      Path below = assembly.path;
      below.push_back(slot.StepTo(index));
      PROTEAN_ASSIGN_OR_RETURN(Assembly part,
                               ListStructure(*position.component, std::move(below), calculator));
      assembly.components.push_back(std::move(part));
    }
  }
  return assembly;
}

}  // namespace protean::engine::evaluation
