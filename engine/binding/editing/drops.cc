// Dropping elements: rules, tables, declarations, lines and the rest.

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "engine/binding/editing/editor.h"
#include "engine/binding/names.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"

namespace protean::engine::binding {
namespace {

using Matches = std::vector<const Possessed*>;

// What an element can be dropped by.
std::string ShortName(const Element& element) {
  if (const auto* line = element.As<Line>()) return ToText(line->part);
  return element.As<Classification>() != nullptr ? "" : std::string(NameOf(element));
}

std::string Squeezed(std::string text) {
  std::erase_if(text, [](char c) { return absl::ascii_isspace(c) || c == '`'; });
  return text;
}

// Whether `text` is the element as language text, or the start of it that identifies it.
bool IsSpelledBy(const Element& element, const std::string& text) {
  const std::string source = Squeezed(ToSource(element.body));
  if (source == text) return true;
  if (const auto* line = element.As<Line>()) return text == "uses" + Squeezed(ToText(line->part));
  if (element.As<Attribute>() != nullptr || element.As<Assignment>() != nullptr) return false;
  return source.size() > text.size() && source.starts_with(text) &&
         std::string(":=({\"").find(source[text.size()]) != std::string::npos;
}

Matches Named(const Scope& scope, const Step& step) {
  Matches matches;
  for (const Possessed& possessed : scope.possessions().elements()) {
    const auto* line = possessed.As<Line>();
    const bool named = ShortName(**possessed.element) == step.name ||
                       (line != nullptr && line->part.name == step.name);
    if (named && (step.origin.empty() || step.origin == possessed.origin())) {
      matches.push_back(&possessed);
    }
  }
  return matches;
}

Matches Matching(Scope& root, absl::string_view text) {
  Matches matches = Named(root, {std::string(text)});
  if (!matches.empty()) return matches;
  const std::string squeezed = Squeezed(std::string(text));
  for (const Possessed& possessed : root.possessions().elements()) {
    if (IsSpelledBy(**possessed.element, squeezed)) matches.push_back(&possessed);
  }
  const absl::StatusOr<Path> path = ParsePath(text);
  if (!matches.empty() || !path.ok()) return matches;
  Scope* scope = &root;
  for (size_t i = 0; i + 1 < path->size() && scope != nullptr; ++i) {
    const Possessed* part = scope->possessions().Declaration((*path)[i]);
    scope = part == nullptr ? nullptr : scope->Component(BoundStep((*path)[i], *part));
  }
  return scope == nullptr ? matches : Named(*scope, path->back());
}

// How to ask for just this one among elements of one name.
std::string Unambiguous(const Possessed& possessed, const Matches& all) {
  const bool same_kind = std::all_of(all.begin(), all.end(), [&](const Possessed* other) {
    return (*other->element)->body.index() == (*possessed.element)->body.index();
  });
  if (same_kind && !NameOf(**possessed.element).empty()) return Spelled(possessed.step());
  return absl::StrCat("'", ToSource((*possessed.element)->body), "'");
}

// Whether `element` has no meaning without `dropped`, which is in the same object.
bool GoesWith(const Element& element, const Possessed& dropped) {
  const Element& gone = **dropped.element;
  if (gone.As<Rule>() != nullptr || gone.As<Table>() != nullptr) {
    const auto* procedure = element.As<Procedure>();
    return procedure != nullptr && element.owner == gone.owner && procedure->fixes == NameOf(gone);
  }
  const bool option = gone.As<Option>() != nullptr || gone.As<Group>() != nullptr;
  if (!option && gone.As<Attribute>() == nullptr && gone.As<Part>() == nullptr) return false;
  Path subject = element.owner;
  std::visit(Overloaded{
                 [&](const Assignment& e) { subject.push_back(e.target); },
                 [&](const Classification& e) { subject.push_back({e.name}); },
                 [&](const auto& e) {
                   if constexpr (requires { e.target; }) {
                     subject.insert(subject.end(), e.target.begin(), e.target.end());
                   }
                 },
             },
             element.body);
  const size_t depth = gone.owner.size();
  return subject.size() > depth && StartsWith(subject, gone.owner) &&
         subject[depth].WithIndex(0) == BoundStep({std::string(NameOf(gone))}, dropped);
}

}  // namespace

void Editor::Drop(absl::string_view text) {
  stale_ = true;
  Matches matches = Matching(scope(), text);
  if (matches.empty()) {
    Suggestion suggestion(text);
    for (const Possessed& possessed : scope().possessions().elements()) {
      suggestion.Consider(ShortName(**possessed.element));
    }
    return context_.Report({}, absl::StrCat(copy_.name, " has no element ", text),
                           suggestion.Hint().empty() ? absl::StrCat("protean show ", copy_.name,
                                                                    " --source lists its own")
                                                     : suggestion.Hint());
  }
  const auto inherited = [this](const Possessed* match) { return match->holder != &copy_; };
  if (!std::all_of(matches.begin(), matches.end(), inherited)) {
    std::erase_if(matches, inherited);
  } else if (!self_contained()) {
    matches = {matches.back()};
  }
  if (matches.size() > 1) {
    std::vector<std::string> spellings;
    for (const Possessed* match : matches) spellings.push_back(Unambiguous(*match, matches));
    return context_.Report({}, absl::StrCat(text, " names several elements of ", copy_.name),
                           "drop " + ListOf(spellings, "or"));
  }
  if (inherited(matches[0])) return DropInherited(*matches[0], text);
  DropOwn(*matches[0]);
}

void Editor::DropOwn(const Possessed& possessed) {
  const Element& gone = **possessed.element;
  const bool option = gone.As<Option>() != nullptr || gone.As<Group>() != nullptr;
  Remove(*possessed.element);
  for (const SharedElement& element : copy_.object->elements()) {
    if (GoesWith(*element, possessed)) Remove(element);
    if (!option || element->As<Group>() == nullptr || element->owner != gone.owner) continue;
    Element smaller = *element;
    if (std::erase(std::get<Group>(smaller.body).members, NameOf(gone)) > 0) {
      Put(SharedElement(std::move(smaller)));
    }
  }
}

void Editor::DropInherited(const Possessed& possessed, absl::string_view text) {
  const Element& element = **possessed.element;
  const std::vector<Possessed>& at_top = scope().possessions().elements();
  const bool in_component = std::none_of(at_top.begin(), at_top.end(),
                                         [&](const Possessed& top) { return &top == &possessed; });
  if (self_contained() && !in_component) {
    if (const auto* line = element.As<Line>()) {
      return Put(SharedElement(
          Line{line->part, 0, line->unit, {}, line->condition, LineDetails{line->details->item}}));
    }
    if (element.As<Rule>() != nullptr || element.As<Table>() != nullptr ||
        element.As<Attribute>() != nullptr || element.As<Part>() != nullptr) {
      stale_ = true;
      return Put(SharedElement(Waiver{possessed.step()}));
    }
  }
  const Prototype& ancestor = *possessed.holder;
  std::string hint = absl::StrCat("drop it in ", ancestor.name);
  if (self_contained()) {
    hint = "an individual can drop its own rules, tables, attributes, parts and lines";
  } else if (!in_component && !ancestor.heading().mixin) {
    absl::StrAppend(
        &hint, ", or first make it local: protean move ", copy_.name,
        ancestor.parent != nullptr ? " --under " + ancestor.parent->name : " --to-root");
  }
  context_.Refuse(
      {},
      absl::StrCat(copy_.name, " cannot drop ", text, ", which it inherits from ", ancestor.name),
      std::move(hint));
}

}  // namespace protean::engine::binding
