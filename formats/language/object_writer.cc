#include "formats/language/object_writer.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace protean::formats {
namespace {

constexpr size_t kIndent = 2;
constexpr size_t kWidth = 100;

std::string JoinNames(const std::vector<std::string>& names) {
  return absl::StrJoin(names, ", ",
                       [](std::string* out, const std::string& name) { *out += QuoteName(name); });
}

// The elements of the object or of one component.
struct Component {
  std::map<std::string, std::vector<const Element*>> by_origin;
  std::map<Step, Component> components;
  absl::flat_hash_map<absl::string_view, const Element*> options_and_groups;
  // Options that naming them in a group declares.
  absl::flat_hash_set<const Element*> implied;
};

void FindImplied(Component& component) {
  for (const auto& [name, element] : component.options_and_groups) {
    const auto* group = element->As<Group>();
    if (group == nullptr) continue;
    for (const std::string& member : group->members) {
      const auto found = component.options_and_groups.find(member);
      if (found == component.options_and_groups.end()) continue;
      const auto* option = found->second->As<Option>();
      // With copies about, which group would declare it is not plain.
      if (option != nullptr && *option == Option{member} && component.by_origin.size() == 1) {
        component.implied.insert(found->second);
      }
    }
  }
  for (auto& [step, inner] : component.components) FindImplied(inner);
}

Component Arrange(absl::Span<const SharedElement> elements) {
  Component root;
  for (const SharedElement& element : elements) {
    Component* component = &root;
    for (const Step& step : element->owner) component = &component->components[step];
    component->by_origin[element->origin].push_back(&*element);
    if (element->As<Option>() != nullptr || element->As<Group>() != nullptr) {
      component->options_and_groups[NameOf(*element)] = &*element;
    }
  }
  FindImplied(root);
  return root;
}

// The word that starts a list of such elements; empty for one that has a line to itself.
absl::string_view ListWord(const Element& element) {
  if (const auto* option = element.As<Option>()) {
    return option->under.empty() && option->notes.empty() ? "options" : "";
  }
  if (const auto* classification = element.As<Classification>()) {
    constexpr absl::string_view kWords[] = {"included", "required", "optional"};
    return kWords[static_cast<size_t>(classification->kind)];
  }
  return element.As<Party>() != nullptr ? "approvals" : "";
}

// The word after a value in Dialect::kBound, where a bare name would be a symbol.
absl::string_view TagOf(const Value& value) {
  if (std::holds_alternative<Fitted>(value)) return "part";
  if (std::holds_alternative<Reference>(value)) return "ref";
  return IsUnknown(value) ? "value" : "";
}

// Tags go where units do. In an expression, a bare name would be an option.
Expression Tagged(const Expression& expression) {
  if (const auto* literal = expression.As<Literal>()) {
    const absl::string_view tag =
        std::holds_alternative<Symbol>(literal->value) ? "symbol" : TagOf(literal->value);
    return tag.empty() ? expression : Expression(Literal{literal->value, std::string(tag)});
  }
  const auto* operation = expression.As<Operation>();
  if (operation == nullptr) return expression;
  std::vector<Expression> operands;
  for (const Expression& operand : operation->operands) operands.push_back(Tagged(operand));
  return Expression::Of(operation->op, std::move(operands));
}

Element::Body Tagged(Element::Body body) {
  std::visit(
      [](auto& kind) {
        if constexpr (requires { kind.formula; }) {
          if (kind.formula) kind.formula = Tagged(kind.formula);
        }
        if constexpr (requires { kind.condition; }) {
          if (kind.condition) kind.condition = Tagged(kind.condition);
        }
      },
      body);
  return body;
}

struct Style {
  Mark mark;
  NeedsOriginIn needs_origin;
  bool bound = false;
};

// Writes the lines of one component.
class Writer {
 public:
  Writer(const Component& component, Path owner, const Style& style, size_t indent,
         std::string& out)
      : component_(component),
        owner_(std::move(owner)),
        style_(style),
        needs_origin_([this](const Read& read, size_t position) {
          return style_.needs_origin(owner_, read, position);
        }),
        indent_(indent),
        out_(out) {}

  void Run() {
    for (const auto& [origin, elements] : component_.by_origin) {
      if (!origin.empty()) Open("from " + QuoteName(origin));
      WriteElements(elements, /*own=*/origin.empty());
      if (!origin.empty()) Close();
    }
    for (const auto& [step, inner] : component_.components) {
      if (!written_.contains(&inner)) WriteComponent(ToSource(Path{step}, needs_origin_), step);
    }
  }

 private:
  void Put(absl::string_view line) {
    out_.append(indent_, ' ');
    absl::StrAppend(&out_, line, "\n");
  }

  std::string Tag(const Value& value) const {
    return style_.bound && !TagOf(value).empty() ? absl::StrCat(" ", TagOf(value)) : "";
  }

  void Open(const std::string& start) {
    Put(start + " {");
    indent_ += kIndent;
  }

  void Close() {
    indent_ -= kIndent;
    Put("}");
  }

  void WriteComponent(const std::string& start, const Step& step) {
    const Component& inner = component_.components.at(step);
    written_.insert(&inner);
    Path owner = owner_;
    owner.push_back(step);
    Open(start);
    Writer(inner, std::move(owner), style_, indent_, out_).Run();
    Close();
  }

  // Continues on further lines where one would be too long.
  void PutList(std::string line, const std::vector<std::string>& items, absl::string_view end) {
    for (size_t i = 0; i < items.size(); ++i) {
      if (i > 0) line += ',';
      if (i > 0 && indent_ + line.size() + items[i].size() + 3 > kWidth) {
        Put(std::exchange(line, "   "));
      }
      absl::StrAppend(&line, " ", items[i]);
    }
    Put(absl::StrCat(line, end));
  }

  void WriteElements(const std::vector<const Element*>& elements, bool own) {
    std::map<Path, const Element*> fixations;
    for (const Element* element : elements) {
      if (const auto* fixation = element->As<Fixation>()) fixations[fixation->target] = element;
    }
    std::map<absl::string_view, std::vector<std::string>> lists;
    const auto flush = [&] {
      for (const auto& [word, names] : std::exchange(lists, {})) {
        PutList(std::string(word), names, "");
      }
    };
    for (const Element* element : elements) {
      if (component_.implied.contains(element) || written_.contains(element)) continue;
      if (const absl::string_view word = ListWord(*element); !word.empty()) {
        lists[word].push_back(QuoteName(NameOf(*element)));
        continue;
      }
      if (element->As<Option>() == nullptr) flush();
      if (const auto* assignment = element->As<Assignment>()) {
        const auto fixation = fixations.find({assignment->target});
        WriteAssignment(*assignment, fixation == fixations.end() ? nullptr : fixation->second, own);
      } else {
        WriteOther(*element);
      }
    }
    flush();
  }

  void WriteAssignment(const Assignment& assignment, const Element* fixation, bool own) {
    std::string line;
    if (fixation != nullptr && fixation->As<Fixation>()->value == assignment.value &&
        written_.insert(fixation).second) {
      line = "fixed ";
    }
    if (assignment.mark != style_.mark)
      line += assignment.mark == Mark::kChoice ? "chosen " : "default ";
    line += ToSource(Element::Body(assignment), needs_origin_) + Tag(assignment.value);
    // Within `from`, the component's elements would take that origin too.
    if (own && component_.components.contains(assignment.target)) {
      return WriteComponent(line, assignment.target);
    }
    Put(line);
  }

  std::string LineOf(const Element::Body& body) const {
    return style_.bound ? ToSource(Tagged(body), needs_origin_) : ToSource(body, needs_origin_);
  }

  void WriteOther(const Element& element) {
    if (const auto* group = element.As<Group>()) return WriteGroup(*group);
    if (const auto* procedure = element.As<Procedure>()) return WriteProcedure(*procedure);
    const std::string line = LineOf(element.body);
    if (const auto* table = element.As<Table>()) return WriteTable(line, *table);
    const auto* fixation = element.As<Fixation>();
    if (fixation == nullptr) return Put(line);
    written_.insert(&element);
    Put(absl::StrCat("rule ", line, Tag(fixation->value)));
  }

  void WriteProcedure(Procedure procedure) {
    const Path by = std::exchange(procedure.by, {});
    std::string line = LineOf(procedure);
    for (absl::string_view keyword : {"first", "last"}) {
      if (procedure.formula && absl::EndsWith(line, absl::StrCat(": ", keyword))) {
        line.insert(line.size() - keyword.size(), "`").append("`");
      }
    }
    if (by.empty()) return Put(line);
    // The order is read in the candidates, so its path goes on from the target's.
    Read whole{procedure.target};
    whole.path.insert(whole.path.end(), by.begin(), by.end());
    Put(line + " by " + ToSource(by, [&](const Read&, size_t position) {
          return needs_origin_(whole, procedure.target.size() + position);
        }));
  }

  void WriteGroup(const Group& group) {
    std::vector<std::string> members;
    for (const std::string& member : group.members) {
      members.push_back((component_.options_and_groups.contains(member) ? "" : "inherited ") +
                        QuoteName(member));
    }
    PutList(absl::StrCat("group ", QuoteName(group.name),
                         group.bounds == Bounds{} ? "" : " " + ToSource(group.bounds), " {"),
            members, " }");
  }

  void WriteTable(const std::string& start, const Table& table) {
    const auto tag = [this](const Value& value) { return Tag(value); };
    Open(start);
    for (size_t row = 0; row < table.rows(); ++row) {
      std::string line;
      for (size_t column = 0; column < table.columns.size(); ++column) {
        absl::StrAppend(&line, column == 0 ? "" : ", ",
                        ToSource(table.columns[column], table.cell(row, column), tag));
      }
      Put(line);
    }
    Close();
  }

  const Component& component_;
  const Path owner_;
  const Style& style_;
  const NeedsOrigin needs_origin_;
  size_t indent_;
  std::string& out_;
  // Components and fixations that went out with their assignments.
  absl::flat_hash_set<const void*> written_;
};

std::string BodyText(absl::Span<const SharedElement> elements, const Style& style, size_t indent) {
  if (elements.empty()) return "{ }";
  const Component root = Arrange(elements);
  std::string out = "{\n";
  Writer(root, {}, style, indent + kIndent, out).Run();
  out.append(indent, ' ');
  return out + "}";
}

}  // namespace

std::string WriteHeading(absl::string_view name, const Heading& heading,
                         const std::optional<Basis>& basis) {
  std::string text =
      absl::StrCat(heading.abstract && !heading.mixin ? "abstract " : "",
                   heading.self_contained ? "self-contained " : "",
                   heading.mixin ? "mixin" : ToText(heading.role), " ", QuoteName(name));
  if (!heading.parent.empty()) {
    absl::StrAppend(&text, heading.role == Role::kType ? " is " : " of ",
                    QuoteName(heading.parent));
  }
  if (!heading.mixins.empty()) absl::StrAppend(&text, " with ", JoinNames(heading.mixins));
  if (!heading.lineage.empty()) absl::StrAppend(&text, " formerly ", JoinNames(heading.lineage));
  if (basis) absl::StrAppend(&text, " basis ", ToText(basis->at), " ", ToText(basis->known));
  return text;
}

std::string WriteBody(absl::Span<const SharedElement> elements, Mark mark,
                      const NeedsOriginIn& needs_origin) {
  return BodyText(elements, {mark, needs_origin}, 0);
}

std::string WriteBoundBody(absl::Span<const SharedElement> elements, Mark mark, size_t indent) {
  const auto always = [](const Path&, const Read&, size_t) { return true; };
  return BodyText(elements, {mark, always, /*bound=*/true}, indent);
}

}  // namespace protean::formats
