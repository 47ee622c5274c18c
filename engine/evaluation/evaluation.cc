#include "engine/evaluation.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "engine/evaluation/calculator.h"
#include "engine/evaluation/findings.h"
#include "engine/evaluation/listing.h"
#include "engine/evaluation/operators.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine {

using evaluation::CellId;
using evaluation::Component;
using evaluation::Decision;
using evaluation::ItemId;
using evaluation::Member;

class Evaluation::State {
 public:
  explicit State(const PrototypeTree& tree) : product(tree), calculator(product) {}

  absl::Status Start(const Prototype& prototype) {
    PROTEAN_ASSIGN_OR_RETURN(root, product.Unfold(prototype));
    unjudged_.resize(root->end_cell);
    std::iota(unjudged_.begin(), unjudged_.end(), 0);
    is_unjudged_.assign(root->end_cell, true);
    return absl::OkStatus();
  }

  absl::StatusOr<Component*> Find(absl::Span<const Step> path) const {
    Component* at = root;
    for (const Step& step : path) {
      const Member member = at->shape->Find(step);
      const uint32_t index = std::max(step.index, 1U);
      if (member.kind != Member::Kind::kPart || index > at->slots[member.index].positions.size() ||
          at->slots[member.index].positions[index - 1].component == nullptr) {
        return UnknownName(root->prototype().name, " has no component at ", at->Spell(step));
      }
      at = at->slots[member.index].positions[index - 1].component;
    }
    return at;
  }

  absl::StatusOr<Validation> Validate(const Component& component) {
    PROTEAN_RETURN_IF_ERROR(Judge(component));
    Validation validation;
    const auto end = faulty_.lower_bound(component.end_cell);
    for (auto id = faulty_.lower_bound(component.first_cell); id != end; ++id) {
      Report(product.cell(*id), calculator, validation);
    }
    if (!validation.violated.empty()) {
      validation.verdict = Verdict::kInvalid;
    } else if (!validation.undecided.empty() || !validation.missing.empty()) {
      validation.verdict = Verdict::kUnknown;
    }
    return validation;
  }

  absl::Status SetAttribute(const Component& component, uint32_t index, const Value& value) {
    const Possessed& declaration = *component.shape->attributes[index].declaration;
    const Attribute& attribute = *declaration.As<Attribute>();
    if (attribute.level != Attribute::Level::kConfiguration) {
      return Refused(component.Spell(declaration.step()), " is a ",
                     attribute.level == Attribute::Level::kDerived ? "derived" : "catalogue",
                     " attribute and cannot be set");
    }
    if (!IsUnknown(value) && !evaluation::IsNone(value) && !evaluation::Fits(attribute, value)) {
      return BadInput("`", ToSource(attribute), "` cannot hold ", ToSource(value));
    }
    product.cell(component.AttributeCell(index)).edited = true;
    Change(component.AttributeCell(index), value);
    return absl::OkStatus();
  }

  absl::Status Assume(const Step& attribute, const Value& value) {
    const Member member = root->shape->Find(attribute);
    if (member.kind != Member::Kind::kAttribute) {
      return UnknownName(root->prototype().name, " has no attribute ", attribute.name);
    }
    Change(root->AttributeCell(member.index), value);
    return absl::OkStatus();
  }

  absl::Status SetOption(Component& component, ItemId id, const Value& value) {
    const evaluation::OptionModel& options = component.shape->options;
    if (options.items()[id].is_group ||
        (!IsUnknown(value) && !std::holds_alternative<bool>(value))) {
      return BadInput(NameOf(**options.items()[id].declaration->element), " cannot be set to ",
                      ToSource(value), "\nhint: an option is set to true or false");
    }
    std::vector<Decision> decisions = std::move(component.selection->decisions);
    decisions[id] = Decision::kOpen;
    if (!IsUnknown(value)) {
      decisions[id] = std::get<bool>(value) ? Decision::kSelected : Decision::kRejected;
    }
    *component.selection = options.Select(std::move(decisions));
    product.cell(component.ItemCell(id)).edited = true;
    for (ItemId item = 0; item < options.items().size(); ++item) {
      const Value present = static_cast<bool>(component.selection->present[item]);
      if (product.cell(component.ItemCell(item)).value != present) {
        Change(component.ItemCell(item), present);
      }
    }
    // The cell of the selection's faults follows those of its items.
    JudgeAgain(component.ItemCell(options.items().size()));
    return absl::OkStatus();
  }

  evaluation::Product product;
  evaluation::Calculator calculator;
  Component* root = nullptr;

 private:
  // Brings `faulty_` up to date for the cells of `component`.
  absl::Status Judge(const Component& component) {
    // In order, so that the first of several errors does not depend on the edits made.
    std::sort(unjudged_.begin(), unjudged_.end());
    const auto first = std::lower_bound(unjudged_.begin(), unjudged_.end(), component.first_cell);
    auto next = first;
    absl::Status status;
    for (; next != unjudged_.end() && *next < component.end_cell; ++next) {
      status = calculator.Refresh(*next);
      if (!status.ok()) break;
      is_unjudged_[*next] = false;
      if (IsFaulty(product.cell(*next))) faulty_.insert(*next);
    }
    unjudged_.erase(first, next);
    return status;
  }

  void Change(CellId id, const Value& value) {
    JudgeAgain(id);
    calculator.Change(id, value, [this](CellId stale) { JudgeAgain(stale); });
  }

  void JudgeAgain(CellId id) {
    // Later cells are shares of aggregates, or belong to objects that a `ref` points to.
    if (id >= root->end_cell || is_unjudged_[id]) return;
    is_unjudged_[id] = true;
    unjudged_.push_back(id);
    faulty_.erase(id);
  }

  std::vector<CellId> unjudged_;
  std::vector<bool> is_unjudged_;
  std::set<CellId> faulty_;
};

absl::string_view ToText(Verdict verdict) {
  if (verdict == Verdict::kValid) return "valid";
  return verdict == Verdict::kUnknown ? "unknown" : "invalid";
}

absl::StatusOr<Evaluation> Evaluation::Of(const PrototypeTree& tree, const Prototype& prototype) {
  auto state = std::make_unique<State>(tree);
  PROTEAN_RETURN_IF_ERROR(state->Start(prototype));
  return Evaluation(std::move(state));
}

Evaluation::Evaluation(std::unique_ptr<State> state) : state_(std::move(state)) {}
Evaluation::Evaluation(Evaluation&&) noexcept = default;
Evaluation& Evaluation::operator=(Evaluation&&) noexcept = default;
Evaluation::~Evaluation() = default;

absl::StatusOr<Validation> Evaluation::Validate(const Path& within) {
  PROTEAN_ASSIGN_OR_RETURN(const Component* const component, state_->Find(within));
  return state_->Validate(*component);
}

absl::StatusOr<std::vector<PathValue>> Evaluation::Values() {
  return ListValues(state_->product, *state_->root, state_->calculator);
}

absl::StatusOr<Assembly> Evaluation::Structure() {
  return ListStructure(*state_->root, {}, state_->calculator);
}

absl::StatusOr<Value> Evaluation::Evaluate(const Expression& expression, const Path& within) {
  PROTEAN_ASSIGN_OR_RETURN(const Component* const component, state_->Find(within));
  return state_->calculator.ValueOf(expression, {component});
}

absl::Status Evaluation::Assume(const Step& attribute, const Value& value) {
  return state_->Assume(attribute, value);
}

absl::Status Evaluation::Set(const Path& path, const Value& value) {
  if (path.empty()) return BadInput("an empty path cannot be set");
  PROTEAN_ASSIGN_OR_RETURN(Component* const component,
                           state_->Find(absl::MakeConstSpan(path).first(path.size() - 1)));
  const Member member = component->shape->Find(path.back());
  if (member.kind == Member::Kind::kItem) return state_->SetOption(*component, member.index, value);
  if (member.kind == Member::Kind::kAttribute) {
    return state_->SetAttribute(*component, member.index, value);
  }
  return UnknownName(state_->root->prototype().name, " has no attribute or option ", ToText(path));
}

}  // namespace protean::engine
