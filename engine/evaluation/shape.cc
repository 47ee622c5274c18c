#include "engine/evaluation/shape.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "model/links.h"
#include "model/notation/notation.h"

namespace protean::engine::evaluation {
namespace {

void AddWholes(const Expression& expression, std::vector<const std::string*>& wholes) {
  if (const auto* operation = expression.As<Operation>()) {
    for (const Expression& operand : operation->operands) AddWholes(operand, wholes);
    return;
  }
  const auto* test = expression.As<IsA>();
  const Read* read = test != nullptr ? &test->subject : expression.As<Read>();
  if (read != nullptr && !read->enclosing.empty()) wholes.push_back(&read->enclosing);
}

}  // namespace

Shape::Shape(Possessions all)
    : possessions(std::move(all)), options(possessions), members_(possessions.elements().size()) {
  for (const Possessed& possessed : possessions.elements()) {
    Member& member = members_[&possessed - possessions.elements().data()];
    if (possessed.As<Attribute>() != nullptr) {
      member = {Member::Kind::kAttribute, static_cast<uint32_t>(attributes.size())};
      attributes.push_back({&possessed});
    } else if (possessed.As<Part>() != nullptr) {
      member = {Member::Kind::kPart, static_cast<uint32_t>(parts.size())};
      parts.push_back({&possessed});
    } else if (possessed.As<Definition>() != nullptr) {
      definitions.push_back(&possessed);
    } else if (const auto* line = possessed.As<Line>()) {
      lines.push_back(&possessed);
      if (line->formula || line->condition) AddCheck(possessed);
    } else if (possessed.As<Rule>() != nullptr || possessed.As<Table>() != nullptr ||
               possessed.As<Fixation>() != nullptr) {
      AddCheck(possessed);
    }
  }
  for (const Possessed& possessed : possessions.elements()) {
    if (possessed.As<Assignment>() != nullptr) AddAssignment(possessed);
  }
}

void Shape::AddAssignment(const Possessed& possessed) {
  const Assignment& assignment = *possessed.As<Assignment>();
  const Member member = Find(assignment.target);
  if (member.kind == Member::Kind::kAttribute && assignment.target.index == 0) {
    attributes[member.index].assignment = &possessed;
  }
  if (member.kind != Member::Kind::kPart) return;
  PartEntry& entry = parts[member.index];
  const Part& part = *entry.declaration->As<Part>();
  const uint32_t index = assignment.target.index;
  if (std::holds_alternative<Number>(assignment.value)) {
    if (part.indexed && index == 0) entry.count = &possessed;
  } else if (part.indexed == (index != 0)) {
    entry.assignments[std::max(index, 1U)] = &possessed;
  }
}

void Shape::AddCheck(const Possessed& possessed) {
  Check& check = checks.emplace_back(Check{&possessed});
  ForEachExpression(**possessed.element,
                    [&](const Expression& expression) { AddWholes(expression, check.wholes); });
}

Member Shape::Find(const Step& step) const {
  if (step.origin.empty()) {
    if (const auto item = options.Find(step.name)) return {Member::Kind::kItem, *item};
  }
  const Possessed* declaration = possessions.Declaration(step);
  return declaration == nullptr ? Member{} : members_[declaration - possessions.elements().data()];
}

std::string Shape::Spell(const Step& step) const {
  std::string text = ToText(Path{step});
  // A bare name means the option, if there is one.
  const bool hidden =
      possessions.IsHidden(step) || (!step.origin.empty() && options.Find(step.name));
  return hidden ? absl::StrCat(step.origin, "::", text) : text;
}

}  // namespace protean::engine::evaluation
