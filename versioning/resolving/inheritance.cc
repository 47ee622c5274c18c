#include "versioning/resolving/inheritance.h"

#include "absl/strings/str_cat.h"
#include "model/errors/status.h"

namespace protean {

absl::StatusOr<const Possessions*> Inheritance::Of(const Heading& heading, Instant at) {
  std::string ancestors = heading.parent;
  for (const std::string& mixin : heading.mixins) absl::StrAppend(&ancestors, "\n", mixin);
  std::vector<std::unique_ptr<Known>>& readings = by_ancestors_[ancestors];
  for (const std::unique_ptr<Known>& known : readings) {
    if (known->resolver.stable().Contains(at)) return &known->possessions;
  }
  const std::string heir = "\ta subtype";  // No object can have this name.
  Resolver resolver(view_, at);
  resolver.Suppose(heir, Share(Object({.parent = heading.parent, .mixins = heading.mixins}, {})));
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* prototype, resolver.ResolveSupposed(heir));
  for (const Prototype* layer : prototype->Layers()) read_.insert(layer->name);
  readings.push_back(std::make_unique<Known>(Known{std::move(resolver), Possessions(*prototype)}));
  return &readings.back()->possessions;
}

void Inheritance::Forget(absl::string_view type) {
  if (!read_.contains(type)) return;
  by_ancestors_.clear();
  read_.clear();
}

}  // namespace protean
