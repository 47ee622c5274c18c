// Setting, fixing and unsetting values.

#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "engine/binding/components.h"
#include "engine/binding/editing/editor.h"
#include "engine/binding/values.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine {
namespace binding {
namespace {

absl::Span<const Step> OwnerOf(const Path& path) {
  return absl::MakeConstSpan(path).first(path.size() - 1);
}

}  // namespace

Editor::Editor(Context& context, const Prototype& prototype)
    : context_(context), object_(*prototype.object), copy_(prototype) {}

Scope& Editor::scope() {
  if (std::exchange(stale_, false)) {
    copy_.object = Share(object_);
    scope_.emplace(context_, Possessions(copy_));
  }
  return *scope_;
}

Scope& Editor::WholeOf(const Path& path) { return *scope_->Component(OwnerOf(path)); }

void Editor::Put(const SharedElement& element) {
  object_.Set(element);
  patch_.set.push_back(element);
}

// What was said about the component is not repeated, or it would override a back-dated change.
void Editor::Restate(const SharedElement& assignment) {
  const SharedElement* held = object_.Find(assignment.key());
  const Value& type = assignment->As<Assignment>()->value;
  if (held != nullptr && (*held)->As<Assignment>()->value != type) {
    // The same version under another name, as Motor@3 for Motor: replaying cannot tell.
    const absl::Span<const SharedElement> owned = object_.ElementsUnder(AssignedPath(*assignment));
    const std::vector<SharedElement> kept(owned.begin(), owned.end());
    Put(assignment);
    for (const SharedElement& element : kept) Put(element);
    return;
  }
  object_.Add(assignment);
  patch_.set.push_back(assignment);
  patch_.restated.push_back(assignment);
}

void Editor::Remove(const SharedElement& element) {
  // A patch drops before it sets, so what earlier edits set here must be taken out of it.
  const std::string owned =
      element->As<Assignment>() != nullptr ? KeyPrefixOf(AssignedPath(*element)) : "";
  patch_.dropped.push_back(element);
  const SharedElement& dropped = patch_.dropped.back();
  std::erase_if(patch_.set, [&](const SharedElement& set) {
    return set.key() == dropped.key() || (!owned.empty() && absl::StartsWith(set.key(), owned));
  });
  object_.Drop(dropped);
  stale_ = true;
}

void Editor::Make(const Edit& edit) {
  if (edit.kind == Edit::Kind::kDrop) return Drop(edit.path);
  if (edit.kind == Edit::Kind::kUnset) stale_ = true;
  const std::optional<Path> path = ParseTypedPath(context_, scope(), edit.path);
  if (!path) return;
  const size_t problems = context_.problem_count();
  const std::optional<BoundPath> target = BindPresentPath(context_, scope(), *path, {});
  if (!target && context_.problem_count() == problems) {
    context_.Report({}, absl::StrCat("the type of a part in ", edit.path, " is missing"));
  }
  if (!target || !CheckNotFitted(*target)) return;
  if (edit.kind == Edit::Kind::kUnset) return Unset(*target);
  if (edit.kind == Edit::Kind::kSet && target->named->As<Group>() != nullptr) {
    return ChooseMember(*target, edit.value);
  }
  Assign(*target, edit.value, edit.kind == Edit::Kind::kFix);
}

bool Editor::CheckNotFitted(const BoundPath& target) {
  if (object_.heading.role != Role::kIndividual) return true;
  const std::string path = ToText(target.path);
  if (target.named->As<Part>() != nullptr) {
    context_.Refuse(
        {},
        absl::StrCat("the parts of the individual ", copy_.name, " change by service, not by edit"),
        absl::StrCat("protean service ", copy_.name, " --replace ", path, "=TYPE"));
    return false;
  }
  const Prototype& whole = WholeOf(target.path).prototype();
  if (&whole == &copy_ || whole.heading().role != Role::kIndividual) return true;
  context_.Refuse({}, absl::StrCat(path, " belongs to the individual ", whole.name),
                  absl::StrCat("edit ", whole.name, " itself"));
  return false;
}

bool Editor::CheckNotFixed(const Path& path, const Value& value, bool refixing) {
  const Possessed* now = WholeOf(path).possessions().AssignmentTo(path.back());
  const Prototype* component = context_.ComponentType(WholeOf(path).possessions(), path.back());
  const bool stays = (now != nullptr && now->As<Assignment>()->value == value) ||
                     (component != nullptr && value == Value(Fitted{{component->name}}));
  if (stays) return true;
  for (const Fixed& fixed : fixations_.AtOrBelow(*scope_, path)) {
    if (fixed.path == path && fixed.value == value) continue;
    const bool own = fixed.holder == &copy_ || self_contained();
    if (own && refixing && fixed.path == path) continue;
    context_.Refuse(
        {}, fixed.Describe(),
        own ? absl::StrCat("to change it all the same, use --fix ", ToText(fixed.path), "=VALUE")
            : absl::StrCat("change it in ", fixed.holder->name));
    return false;
  }
  return true;
}

bool Editor::CheckWithinCount(const BoundPath& target) {
  const Step& position = target.path.back();
  const Possessions& whole = WholeOf(target.path).possessions();
  if (position.index == 0 || whole.AssignmentTo(position.WithIndex(0)) == nullptr) return true;
  const uint32_t count = FilledPositions(whole, *target.named);
  if (position.index <= count) return true;
  context_.Report({},
                  absl::StrCat("there is no ", ToText(target.path), ", since the count of ",
                               position.name, " is ", count),
                  absl::StrCat("first set ", position.name, " to ", position.index));
  return false;
}

// Gives the object its own copy of each shared component on the way to `path`.
void Editor::OwnComponents(const Path& path) {
  Scope* whole = &*scope_;
  for (size_t depth = 0; depth + 1 < path.size(); ++depth) {
    Scope* component = whole->Component(path[depth]);
    for (const SharedElement& copy :
         CopyOfComponent(whole->possessions(), path[depth], component->prototype(), copy_)) {
      Put(Within(absl::MakeConstSpan(path).first(depth), copy));
      stale_ = true;
    }
    whole = component;
  }
}

void Editor::DropPositionsAbove(const Path& part, const Number& count) {
  const size_t depth = part.size() - 1;
  const std::vector<SharedElement> elements = object_.elements();
  for (const SharedElement& element : elements) {
    Path path = element->As<Assignment>() != nullptr ? AssignedPath(*element) : element->owner;
    if (path.size() <= depth || Number(path[depth].index) <= count) continue;
    path[depth].index = 0;
    if (StartsWith(path, part)) Remove(element);
  }
}

void Editor::Assign(const BoundPath& target, absl::string_view text, bool fix) {
  const Path& path = target.path;
  const Place nowhere;
  const Destination to{*target.named, path.back(), copy_, nowhere};
  if (!CheckAssignable(context_, to)) return;
  const std::optional<Value> value = BindTypedValue(context_, to, text);
  if (!value || !CheckWithinCount(target) || !CheckNotFixed(path, *value, fix)) return;

  // Choosing the type that a component already has keeps what was said about it.
  const Scope* component = WholeOf(path).Component(path.back());
  const auto* fitted = std::get_if<Fitted>(&*value);
  const bool keeps = component != nullptr && fitted != nullptr &&
                     &component->prototype() == context_.Find(fitted->of, copy_);
  Path inside = path;
  if (keeps) inside.emplace_back();
  OwnComponents(inside);

  const bool in_type = object_.heading.role == Role::kType;
  const SharedElement assignment =
      MakeAssignment(path, *value, in_type ? Mark::kDefault : Mark::kChoice);
  if (keeps) {
    Restate(assignment);
  } else {
    Put(assignment);
  }
  if (fix) {
    for (const Fixed& old : fixations_.AtOrBelow(*scope_, path)) {
      if (old.holder == &copy_ && old.path == path) Remove(old.element);
    }
    Put(SharedElement(Fixation{path, *value}));
  }
  if (target.spread) {
    if (const auto* count = std::get_if<Number>(&*value)) DropPositionsAbove(path, *count);
  }
  if (fix || target.named->As<Part>() != nullptr) stale_ = true;
}

// `paint=red` selects red and, if the group takes just one member, no other.
void Editor::ChooseMember(const BoundPath& group, const std::string& member) {
  const Group chosen_from = *group.named->As<Group>();
  const std::vector<std::string>& members = chosen_from.members;
  if (!BindSymbol(context_, {.name = chosen_from.name, .symbols = members}, Symbol{member}, {})) {
    return;
  }
  stale_ = true;
  for (const std::string& name : members) {
    Path path = group.path;
    path.back() = {name};
    const std::optional<BoundPath> option = BindPresentPath(context_, scope(), path, {});
    if (!option) return;
    const Possessed* now = WholeOf(path).possessions().AssignmentTo(path.back());
    const bool selected = now != nullptr && now->As<Assignment>()->value == Value(true);
    if (name == member) {
      Assign(*option, "true", /*fix=*/false);
    } else if (selected && chosen_from.bounds.max == 1) {
      Assign(*option, "false", /*fix=*/false);
    }
  }
}

void Editor::Unset(const BoundPath& target) {
  const Path& path = target.path;
  const Place nowhere;
  if (!CheckAssignable(context_, {*target.named, path.back(), copy_, nowhere})) return;
  const Possessed* now = WholeOf(path).possessions().AssignmentTo(path.back());
  const bool inherited = now != nullptr && now->holder != &copy_;
  // What an ancestor says of a component comes along in the copy, where it can be taken out.
  if (inherited && now->depth == 0 && !self_contained()) {
    context_.Refuse({},
                    absl::StrCat(ToText(path), " has its value from ", now->holder->name,
                                 ", so it cannot be unset in ", copy_.name),
                    absl::StrCat("give it another value here, or unset it in ", now->holder->name));
    return;
  }
  const std::vector<Fixed> fixed = fixations_.AtOrBelow(*scope_, path);
  for (const Fixed& one : fixed) {
    if (one.holder == &copy_ || !(inherited || path.size() > 1 || one.path != path)) continue;
    return context_.Refuse({}, one.Describe(), absl::StrCat("change it in ", one.holder->name));
  }
  if (now != nullptr) OwnComponents(path);
  for (const Fixed& one : fixed) {
    if (one.holder == &copy_) Remove(one.element);
  }
  const SharedElement blank = MakeAssignment(path, Unknown{}, Mark::kChoice);
  if (inherited && self_contained()) return Put(blank);
  const SharedElement* own = object_.Find(blank.key());
  Remove(own != nullptr ? SharedElement(*own) : blank);
}

}  // namespace binding

absl::StatusOr<Statement::Patch> BindEdits(const Surroundings& surroundings,
                                           const Prototype& prototype,
                                           absl::Span<const Edit> edits) {
  std::vector<Diagnostic> problems;
  binding::Context context(surroundings, problems);
  binding::Editor editor(context, prototype);
  // A later edit may rest on an earlier one, so its problems would mislead.
  for (size_t i = 0; i < edits.size() && problems.empty(); ++i) editor.Make(edits[i]);
  PROTEAN_RETURN_IF_ERROR(ToStatus(std::move(problems)));
  return editor.patch();
}

}  // namespace protean::engine
