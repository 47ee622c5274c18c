#include "versioning/queries/layers.h"

#include <optional>
#include <set>
#include <string>
#include <utility>

#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/resolving/clamping.h"

namespace protean {
namespace {

class LayerReader {
 public:
  LayerReader(const View& view, Instant at) : view_(view), present_{at, view.known()} {}

  absl::StatusOr<Layers> Read(const Version& version) && {
    PROTEAN_RETURN_IF_ERROR(Add(version, present_));
    return std::move(layers_);
  }

 private:
  absl::Status Add(const Version& version, Basis basis) {
    if (basis == present_) layers_.stable = layers_.stable.Intersect(version.effectivity);
    const Heading& heading = version.object->heading;
    basis = version.object->basis.value_or(basis);
    PROTEAN_RETURN_IF_ERROR(AddAncestor(heading.parent, basis));
    for (const std::string& mixin : heading.mixins)
      PROTEAN_RETURN_IF_ERROR(AddAncestor(mixin, basis));
    layers_.objects.push_back(version.object);
    return absl::OkStatus();
  }

  absl::Status AddAncestor(const std::string& name, Basis basis) {
    if (name.empty() || !seen_.insert(name).second) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> version,
                             view_.snapshot().VersionAt(name, basis));
    return version ? Add(*version, basis) : absl::OkStatus();
  }

  const View& view_;
  Basis present_;
  std::set<std::string> seen_;
  Layers layers_;
};

}  // namespace

Object Layers::Overlaid() const {
  std::vector<SharedElement> elements;
  for (const ObjectPtr& object : objects) {
    elements.insert(elements.end(), object->elements().begin(), object->elements().end());
  }
  return {objects.back()->heading, std::move(elements)};
}

absl::StatusOr<Layers> LayersOf(const View& view, const Version& version, Instant at) {
  return LayerReader(view, at).Read(version);
}

absl::StatusOr<Nameplate> NameplateOf(const View& view, const Version& version, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Layers layers,
                           LayersOf(view, version, ClampInto(version.effectivity, at)));
  std::vector<const Object*> objects;
  for (const ObjectPtr& object : layers.objects) objects.push_back(object.get());
  return NameplateOf(objects);
}

absl::StatusOr<Nameplate> NameplateOf(const View& view, absl::string_view name, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(std::optional<Version> version, view.Find(name, at));
  if (!version) {
    PROTEAN_ASSIGN_OR_RETURN(const auto summary, view.snapshot().Summarize(name, view.known()));
    if (!summary || summary->lifetime.empty()) return Nameplate();
    PROTEAN_ASSIGN_OR_RETURN(version, view.Find(name, ClampInto(summary->lifetime, at)));
  }
  if (!version) return Nameplate();
  return NameplateOf(view, *version, at);
}

}  // namespace protean
