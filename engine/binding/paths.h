#ifndef PROTEAN_ENGINE_BINDING_PATHS_H_
#define PROTEAN_ENGINE_BINDING_PATHS_H_

// Whole paths, bound step by step.

#include <optional>
#include <vector>

#include "absl/strings/string_view.h"
#include "engine/binding/scope.h"

namespace protean::engine::binding {

// Where an element is written.
struct ElementSite {
  Context& context;
  Scope& scope;
  const Prototype& writer;
  // The element's `is` tests, unbound. After `door is XYZDoor`, `door.width` may name what only an
  // XYZDoor has.
  std::vector<IsA> tests;
};

struct BoundPath {
  Path path;
  // What the last step names; null if the path is empty.
  const Possessed* named = nullptr;
  // The first step that stands for all positions of a part.
  std::optional<size_t> spread;

  // Whether it ends in a part with several positions, and names none, as in `wheels = 3`.
  bool is_count() const { return spread == path.size() - 1; }
};

// Binds a path that is read whatever the components turn out to be, so by the declared types of
// parts and `ref` attributes. Absent, with a problem, if it names nothing.
std::optional<BoundPath> BindDeclaredPath(const ElementSite& site, const Read& read,
                                          const Place& place);

// Whether a bare name can be read at `site`.
bool IsDeclared(const ElementSite& site, const Step& step);

// Binds a path through the components that `scope` has now.
std::optional<BoundPath> BindPresentPath(Context& context, Scope& scope, const Path& path,
                                         const Place& place);

// Reads a path as typed. A declared name that looks like a path, as `v1.2` does, is one step.
std::optional<Path> ParseTypedPath(Context& context, Scope& scope, absl::string_view text);

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_PATHS_H_
