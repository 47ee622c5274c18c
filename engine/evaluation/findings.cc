#include "engine/evaluation/findings.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/evaluation/operators.h"
#include "model/notation/notation.h"

namespace protean::engine::evaluation {
namespace {

// A rule over thousands of components or options is explained by the first few.
constexpr size_t kMaxValuesShown = 20;

const Possessed& DeclarationOf(const Cell& cell) {
  return *cell.component->shape->attributes[cell.index].declaration;
}

bool IsEmpty(const Value& value) { return IsUnknown(value) || IsNone(value); }

Finding FindingOf(const Possessed& possessed, const Component& component) {
  const Element& element = **possessed.element;
  const auto* rule = possessed.As<Rule>();
  Finding finding{
      .path = component.Spell(),
      .origin = possessed.origin(),
      .source = ToSource(rule != nullptr ? Rule{rule->name, rule->condition} : element.body),
      .message = rule != nullptr ? rule->message : ""};
  const bool named = !NameOf(element).empty() && possessed.As<Classification>() == nullptr &&
                     possessed.As<Option>() == nullptr;
  finding.rule = named ? std::string(NameOf(element)) : finding.source;
  return finding;
}

// Collects the values that one check read.
class Evidence {
 public:
  Evidence(Calculator& calculator, Finding& finding)
      : calculator_(calculator), values_(finding.values) {}

  void Add(const Expression& expression, const Scope& scope) {
    if (values_.size() >= kMaxValuesShown) return;
    if (const auto* read = expression.As<Read>()) {
      Note(Spell(*read, scope), expression, scope);
    } else if (const auto* test = expression.As<IsA>()) {
      if (test->subject.path.empty()) return Note(ToSource(expression), expression, scope);
      Add(Expression(test->subject), scope);
    } else if (const auto* operation = expression.As<Operation>()) {
      if (operation->op == Operator::kAll) AddExceptions(*operation, *scope.component);
      if (IsAggregate(operation->op)) return Note(ToSource(expression), expression, scope);
      for (const Expression& operand : operation->operands) Add(operand, scope);
    }
  }

 private:
  // An operand that the check never reached may have no value; it is left out.
  void Note(std::string label, const Expression& expression, const Scope& scope) {
    const auto same = [&](const auto& entry) { return entry.first == label; };
    if (std::any_of(values_.begin(), values_.end(), same)) return;
    absl::StatusOr<Value> value = calculator_.ValueOf(expression, scope);
    if (value.ok()) values_.emplace_back(std::move(label), *std::move(value));
  }

  // The components for which `all` does not hold.
  void AddExceptions(const Operation& all, const Component& component) {
    for (const Expression& operand : all.operands) {
      const absl::StatusOr<std::vector<Scope>> terms = calculator_.TermsOf(operand, component);
      if (!terms.ok()) continue;
      for (const Scope& term : *terms) {
        if (values_.size() >= kMaxValuesShown) return;
        if (!IsTrue(calculator_.ValueOf(operand, term).value_or(true))) Add(operand, term);
      }
    }
  }

  // With the positions that `scope` picks, and the origins of hidden declarations.
  static std::string Spell(const Read& read, const Scope& scope) {
    const bool outside = !read.enclosing.empty();
    const Component* at = outside ? scope.component->Enclosing(read.enclosing) : scope.component;
    std::string text = outside ? absl::StrCat("enclosing ", read.enclosing) : "";
    for (Step step : read.path) {
      const Component* const from = std::exchange(at, nullptr);
      const Member member = from == nullptr ? Member{} : from->shape->Find(step);
      if (member.kind == Member::Kind::kPart) {
        const Slot& slot = from->slots[member.index];
        if (step.index == 0) step.index = scope.PickIn(slot);
        const uint32_t index = std::max(step.index, 1U);
        if (index <= slot.positions.size()) at = slot.positions[index - 1].component;
      }
      absl::StrAppend(&text, text.empty() ? "" : ".",
                      from == nullptr ? ToText(Path{step}) : from->shape->Spell(step));
    }
    return text.empty() ? "self" : text;
  }

  Calculator& calculator_;
  std::vector<std::pair<std::string, Value>>& values_;
};

void ReportCheck(const Cell& cell, Calculator& calculator, Validation& validation) {
  Finding finding = FindingOf(*cell.element, *cell.component);
  Evidence evidence(calculator, finding);
  const Scope scope{cell.component};
  if (const auto* rule = cell.element->As<Rule>()) {
    evidence.Add(rule->condition, scope);
  } else if (const auto* table = cell.element->As<Table>()) {
    for (const Table::Column& column : table->columns) {
      evidence.Add(Expression::Of(column.path), scope);
    }
  } else if (const auto* fixation = cell.element->As<Fixation>()) {
    evidence.Add(Expression::Of(fixation->target), scope);
  }
  (IsFalse(cell.value) ? validation.violated : validation.undecided).push_back(std::move(finding));
}

void ReportAttribute(const Cell& cell, Validation& validation) {
  const Possessed& declaration = DeclarationOf(cell);
  if (IsEmpty(cell.value)) {
    validation.missing.push_back(cell.component->Spell(declaration.step()));
    return;
  }
  Finding finding = FindingOf(declaration, *cell.component);
  const auto* number = std::get_if<Number>(&cell.value);
  const bool fraction = cell.kind == Cell::Kind::kDerived && number != nullptr &&
                        !number->is_integer() &&
                        declaration.As<Attribute>()->kind == Attribute::Kind::kInteger;
  finding.message = fraction ? "This is not a whole number; round it with floor, ceil or round"
                             : "The declaration does not allow this value";
  finding.values.emplace_back(finding.rule, cell.value);
  validation.violated.push_back(std::move(finding));
}

void ReportOptionFault(const OptionFault& fault, const Component& component,
                       Validation& validation) {
  const std::string name(NameOf(**fault.element->element));
  if (fault.kind == OptionFault::Kind::kMissing) {
    validation.missing.push_back(component.Spell({name}));
    return;
  }
  Finding finding = FindingOf(*fault.element, component);
  if (fault.kind == OptionFault::Kind::kUnavailable) {
    finding.rule = absl::StrCat("unavailable ", name);
    finding.message = absl::StrCat(name, " is not included, required or optional in this product");
  } else if (fault.kind == OptionFault::Kind::kOrphaned) {
    finding.message = "It names an option that is no longer declared";
  }
  for (const ItemId id : absl::MakeConstSpan(fault.items).subspan(0, kMaxValuesShown)) {
    const Possessed& item = *component.shape->options.items()[id].declaration;
    const bool present = component.selection->present[id];
    finding.values.emplace_back(std::string(NameOf(**item.element)), present);
  }
  (fault.kind == OptionFault::Kind::kOrphaned ? validation.undecided : validation.violated)
      .push_back(std::move(finding));
}

void ReportSlot(const Slot& slot, const Component& component, Validation& validation) {
  if (slot.miscounted) {
    Finding finding = FindingOf(*slot.entry->declaration, component);
    finding.message = "The declaration does not allow this number of components";
    validation.violated.push_back(std::move(finding));
  }
  for (uint32_t index = 1; index <= slot.positions.size(); ++index) {
    const Position& position = slot.positions[index - 1];
    if (position.IsGap()) validation.missing.push_back(component.Spell(slot.StepTo(index)));
  }
}

}  // namespace

bool IsFaulty(const Cell& cell) {
  switch (cell.kind) {
    case Cell::Kind::kGiven: {
      const Attribute& attribute = *DeclarationOf(cell).As<Attribute>();
      return IsEmpty(cell.value) ? !attribute.optional : !Fits(attribute, cell.value);
    }
    case Cell::Kind::kDerived:
      return std::holds_alternative<Number>(cell.value) &&
             !Fits(*DeclarationOf(cell).As<Attribute>(), cell.value);
    case Cell::Kind::kCheck:
      return IsFalse(cell.value) || (!IsTrue(cell.value) && !cell.loose);
    case Cell::Kind::kOptions:
      return !cell.component->selection->faults.empty();
    default:
      return cell.kind == Cell::Kind::kParts;
  }
}

void Report(const Cell& cell, Calculator& calculator, Validation& validation) {
  const Component& component = *cell.component;
  if (cell.kind == Cell::Kind::kGiven || cell.kind == Cell::Kind::kDerived) {
    ReportAttribute(cell, validation);
  } else if (cell.kind == Cell::Kind::kCheck) {
    ReportCheck(cell, calculator, validation);
  } else if (cell.kind == Cell::Kind::kOptions) {
    for (const OptionFault& fault : component.selection->faults) {
      ReportOptionFault(fault, component, validation);
    }
  } else {
    for (const Slot& slot : component.slots) ReportSlot(slot, component, validation);
  }
}

}  // namespace protean::engine::evaluation
