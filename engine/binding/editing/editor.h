#ifndef PROTEAN_ENGINE_BINDING_EDITING_EDITOR_H_
#define PROTEAN_ENGINE_BINDING_EDITING_EDITOR_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "engine/binding/fixations.h"
#include "engine/binding/paths.h"
#include "model/statement.h"

namespace protean::engine::binding {

// Makes edits on a copy of an object, each seeing those before it, and records them as a patch.
class Editor {
 public:
  Editor(Context& context, const Prototype& prototype);

  void Make(const Edit& edit);
  const Statement::Patch& patch() const { return patch_; }

 private:
  // Values, in edits.cc.
  void Assign(const BoundPath& target, absl::string_view text, bool fix);
  void ChooseMember(const BoundPath& group, const std::string& member);
  void Unset(const BoundPath& target);
  bool CheckNotFitted(const BoundPath& target);
  bool CheckNotFixed(const Path& path, const Value& value, bool refixing);
  bool CheckWithinCount(const BoundPath& target);
  void OwnComponents(const Path& path);
  void DropPositionsAbove(const Path& part, const Number& count);

  // Other elements, in drops.cc.
  void Drop(absl::string_view text);
  void DropOwn(const Possessed& possessed);
  void DropInherited(const Possessed& possessed, absl::string_view text);

  void Put(const SharedElement& element);
  // Gives a component the type that it has, which keeps what was said about it.
  void Restate(const SharedElement& assignment);
  void Remove(const SharedElement& element);
  // The copy as it was when its components, declarations or fixations last changed.
  Scope& scope();
  Scope& WholeOf(const Path& path);
  bool self_contained() const { return object_.heading.self_contained; }

  Context& context_;
  Object object_;
  Prototype copy_;
  std::optional<Scope> scope_;
  bool stale_ = true;
  Fixations fixations_;
  Statement::Patch patch_;
};

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_EDITING_EDITOR_H_
