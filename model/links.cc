#include "model/links.h"

#include <algorithm>

namespace protean {

void ForEachExpression(const Element& element, absl::FunctionRef<void(const Expression&)> visit) {
  std::visit(
      [&](const auto& body) {
        if constexpr (requires { body.formula; }) {
          if (body.formula) visit(body.formula);
        }
        if constexpr (requires { body.condition; }) {
          if (body.condition) visit(body.condition);
        }
      },
      element.body);
}

void ForEachLink(const Element& element, Role role, absl::FunctionRef<void(const Link&)> visit) {
  const LinkKind to_type = role == Role::kType ? LinkKind::kHasPart : LinkKind::kHolds;
  const auto link = [&](LinkKind kind, absl::string_view name, VersionNumber version = 0) {
    if (name.empty()) return;
    visit({kind, name, version, &element});
    if (kind == LinkKind::kHasPart && role == Role::kType && element.As<Line>() == nullptr) {
      visit({LinkKind::kPlaces, name, version, &element});
    }
  };
  const auto enclosing = [&](absl::string_view name) {
    if (!name.empty())
      visit({LinkKind::kMentions, name, 0, &element, element.As<Line>() != nullptr});
  };
  const auto mention = [&](const Value& value) {
    if (const auto* reference = std::get_if<Reference>(&value)) {
      link(LinkKind::kMentions, reference->name, reference->version);
    } else if (const auto* fitted = std::get_if<Fitted>(&value)) {
      link(LinkKind::kMentions, fitted->of.name, fitted->of.version);
    }
  };

  if (const auto* line = element.As<Line>()) {
    link(to_type, line->part.name, line->part.version);
    for (const Reference& alternate : line->details->alternates) {
      link(to_type, alternate.name, alternate.version);
    }
  } else if (const auto* successor = element.As<Successor>()) {
    link(LinkKind::kMentions, successor->part);
  } else if (const auto* part = element.As<Part>()) {
    link(to_type, part->type.name, part->type.version);
  } else if (const auto* swap = element.As<Swap>()) {
    link(to_type, swap->new_part.name, swap->new_part.version);
  } else if (const auto* attribute = element.As<Attribute>()) {
    link(LinkKind::kMentions, attribute->referent);
  } else if (const auto* fixation = element.As<Fixation>()) {
    mention(fixation->value);
  } else if (const auto* assignment = element.As<Assignment>()) {
    if (const auto* fitted = std::get_if<Fitted>(&assignment->value)) {
      link(role == Role::kConfiguration ? LinkKind::kHolds : LinkKind::kHasPart, fitted->of.name,
           fitted->of.version);
    } else {
      mention(assignment->value);
    }
  } else if (const auto* table = element.As<Table>()) {
    for (const Table::Column& column : table->columns) {
      for (const Value& value : column.values) mention(value);
      for (const auto& [position, pattern] : column.patterns) {
        const auto* members = std::get_if<std::vector<Value>>(&pattern);
        if (members != nullptr) std::for_each(members->begin(), members->end(), mention);
      }
    }
  }

  ForEachExpression(element, [&](const Expression& outermost) {
    outermost.ForEach([&](const Expression& expression) {
      if (const auto* read = expression.As<Read>()) {
        enclosing(read->enclosing);
      } else if (const auto* test = expression.As<IsA>()) {
        enclosing(test->subject.enclosing);
        link(LinkKind::kMentions, test->type);
      } else if (const auto* literal = expression.As<Literal>()) {
        mention(literal->value);
      }
    });
  });
}

void ForEachLink(const Object& object, absl::FunctionRef<void(const Link&)> visit) {
  const Heading& heading = object.heading;
  const LinkKind upward = heading.role == Role::kType ? LinkKind::kIsA : LinkKind::kInstanceOf;
  if (!heading.parent.empty()) visit({upward, heading.parent});
  for (const std::string& mixin : heading.mixins) visit({upward, mixin});
  for (const std::string& former : heading.lineage) visit({LinkKind::kLineage, former});
  for (const SharedElement& element : object.elements()) ForEachLink(*element, heading.role, visit);
}

}  // namespace protean
