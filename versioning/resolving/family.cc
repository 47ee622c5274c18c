#include "versioning/resolving/family.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/errors/status.h"
#include "model/links.h"
#include "repo/snapshot.h"

namespace protean {
namespace {

const Attribute* AttributeAt(const Possessions& possessions, const Step& step) {
  const Possessed* declaration = possessions.Declaration(step);
  return declaration != nullptr ? declaration->As<Attribute>() : nullptr;
}

bool IsGiven(const Attribute* attribute) {
  return attribute != nullptr && attribute->level != Attribute::Level::kDerived;
}

}  // namespace

Family::Family(const Prototype& member)
    : first_(member), possessions_(first_), nameplate_(NameplateSourcesOf(first_)) {
  for (const Prototype* layer : first_.Layers()) {
    for (const SharedElement& element : layer->object->elements()) {
      if (layer == &first_ && repo::IsSheetLine(*element)) continue;
      has_structure_ |= element->As<Line>() != nullptr || element->As<Part>() != nullptr;
      ForEachExpression(*element, [&](const Expression& expression) { NoteTests(expression); });
    }
  }
}

std::unique_ptr<Family> Family::Of(const PrototypeTree& tree, const Prototype& member) {
  std::unique_ptr<Family> family(new Family(member));
  if (!family->FindOwnValues()) return nullptr;
  absl::StatusOr<engine::Evaluation> evaluation = engine::Evaluation::Of(tree, family->first_);
  if (!evaluation.ok()) return nullptr;
  absl::StatusOr<std::vector<engine::PathValue>> values = evaluation->Values();
  if (!values.ok()) return nullptr;
  family->evaluation_ = *std::move(evaluation);
  family->values_ = *std::move(values);
  return family;
}

// False unless each of them is the value of an attribute, which an evaluation can take on.
bool Family::FindOwnValues() {
  for (const SharedElement& element : first_.object->elements()) {
    if (!repo::IsSheetValue(*element)) continue;
    const Assignment* assignment = own_values_.emplace_back(element->As<Assignment>());
    if (!IsGiven(AttributeAt(possessions_, assignment->target))) return false;
  }
  return true;
}

void Family::NoteTests(const Expression& expression) {
  expression.ForEach([&](const Expression& inner) {
    const auto* test = inner.As<IsA>();
    if (test != nullptr && test->subject.path.empty()) singled_out_.insert(test->type);
    const auto* literal = inner.As<Literal>();
    const auto* named = literal != nullptr ? std::get_if<Fitted>(&literal->value) : nullptr;
    if (named != nullptr) singled_out_.insert(named->of.name);
  });
}

std::optional<size_t> Family::PositionOf(const Assignment* assignment) const {
  const auto found = std::find(own_values_.begin(), own_values_.end(), assignment);
  if (found == own_values_.end()) return std::nullopt;
  return found - own_values_.begin();
}

Family::Question Family::AskFor(absl::string_view path) const {
  const auto listed =
      std::find_if(values_.begin(), values_.end(),
                   [&](const engine::PathValue& value) { return value.path == path; });
  if (listed == values_.end()) return {};
  Question question{.unit = listed->unit, .constant = listed->value};
  for (const Possessed& possessed : possessions_.elements()) {
    const auto* attribute = possessed.As<Attribute>();
    if (attribute == nullptr) continue;
    const Step step = possessed.step();
    if (path != (possessions_.IsHidden(step) ? step.origin + "::" + step.name : step.name))
      continue;
    if (!IsGiven(attribute)) {
      question.formula = Expression::Of(Path{step});
      question.inputs.resize(own_values_.size());
      std::iota(question.inputs.begin(), question.inputs.end(), 0);
    } else if (const Possessed* assignment = possessions_.AssignmentTo(step)) {
      question.position = PositionOf(assignment->As<Assignment>());
    }
  }
  return question;
}

Family::Question Family::Ask(const Expression& bound) {
  NoteTests(bound);
  // Whatever is not a given value of the member itself may be computed from any of them.
  bool reads_more = false;
  std::set<Step> read_steps;
  bound.ForEach([&](const Expression& inner) {
    const auto* read = inner.As<Read>();
    if (read == nullptr) return;
    if (read->path.size() == 1 && IsGiven(AttributeAt(possessions_, read->path[0]))) {
      read_steps.insert(possessions_.Declaration(read->path[0])->step());
    } else {
      reads_more = true;
    }
  });
  Question question{.formula = bound};
  for (size_t position = 0; position < own_values_.size(); ++position) {
    const Step step = possessions_.Declaration(own_values_[position]->target)->step();
    if (reads_more || read_steps.contains(step)) question.inputs.push_back(position);
  }
  return question;
}

absl::StatusOr<Value> Family::Answer(const Question& question, const repo::Sheet& member) {
  if (question.position) return member.ValueAt(*question.position);
  if (!question.formula) return question.constant;
  for (const size_t position : question.inputs) {
    PROTEAN_RETURN_IF_ERROR(
        evaluation_->Assume(own_values_[position]->target, member.ValueAt(position)));
  }
  return evaluation_->Evaluate(question.formula);
}

std::string Family::FirstText(const std::vector<const Assignment*>& sources,
                              const repo::Sheet& member) const {
  for (const Assignment* source : sources) {
    const std::optional<size_t> position = PositionOf(source);
    std::string text = NameplateTextOf(position ? member.ValueAt(*position) : source->value);
    if (!text.empty()) return text;
  }
  return "";
}

Nameplate Family::NameplateOf(const repo::Sheet& member) const {
  return {.description = FirstText(nameplate_.description, member),
          .revision = nameplate_.revision,
          .unit = FirstText(nameplate_.unit, member)};
}

Families::Families(const View& view)
    : resolver_(view, view.now()), sheets_(view.snapshot().ReadSheets()) {}

absl::StatusOr<std::optional<Families::Member>> Families::Find(absl::string_view type,
                                                               Basis basis) {
  if (sheets_ == nullptr) return std::nullopt;
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<repo::Sheet> sheet, sheets_->Find(type, basis));
  if (!sheet) return std::nullopt;
  const auto [entry, is_new] =
      by_form_and_basis_.try_emplace({sheet->form, basis.at.micros, basis.known.number});
  if (is_new) {
    const absl::StatusOr<const Prototype*> first = resolver_.Resolve({std::string(type)}, basis);
    if (first.ok()) entry->second = Family::Of(resolver_.tree(), **first);
  }
  Family* family = entry->second.get();
  if (family == nullptr || !family->StandsFor(type)) return std::nullopt;
  return Member{family, *sheet};
}

}  // namespace protean
