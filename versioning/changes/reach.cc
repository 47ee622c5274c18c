#include "versioning/changes/reach.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

// Names that are each visited once.
class Frontier {
 public:
  explicit Frontier(const ChangeOrder& order) {
    for (const auto& [name, pending] : order.objects) Add(name);
  }
  explicit Frontier(const std::set<std::string>& names) {
    for (const std::string& name : names) Add(name);
  }

  void Add(const std::string& name) {
    if (seen_.insert(name).second) waiting_.push_back(name);
  }
  bool empty() const { return waiting_.empty(); }
  std::string Take() {
    std::string name = std::move(waiting_.back());
    waiting_.pop_back();
    return name;
  }
  const std::set<std::string>& seen() const { return seen_; }

 private:
  std::set<std::string> seen_;
  std::vector<std::string> waiting_;
};

class UpwardWalk {
 public:
  UpwardWalk(const View& view, Instant date) : view_(view), onwards_{date, kForever} {}

  absl::StatusOr<std::set<std::string>> Products(Frontier types) const {
    std::set<std::string> products;
    while (!types.empty()) {
      const std::string type = types.Take();
      PROTEAN_ASSIGN_OR_RETURN(const auto heirs, Linking(type, LinkKind::kIsA));
      PROTEAN_ASSIGN_OR_RETURN(const auto wholes, Linking(type, LinkKind::kHasPart));
      for (const NamedVersion& heir : heirs) types.Add(heir.name);
      for (const NamedVersion& whole : wholes) types.Add(whole.name);
      PROTEAN_ASSIGN_OR_RETURN(const auto version, view_.Find(type, onwards_.from));
      if (!wholes.empty() || !version) continue;
      const Heading& heading = version->object->heading;
      if (!heading.mixin && (heirs.empty() || !heading.abstract)) products.insert(type);
    }
    return products;
  }

  // `inherited` gets those whose own elements or components differ, without the mere ancestors.
  absl::StatusOr<std::set<std::string>> Models(Frontier& inherited) const {
    const auto is_unique = [](const Link& link) { return link.element->As<Line>() == nullptr; };
    Frontier placeable(std::set<std::string>{});
    while (!inherited.empty() || !placeable.empty()) {
      if (!inherited.empty()) {
        const std::string type = inherited.Take();
        placeable.Add(type);
        PROTEAN_ASSIGN_OR_RETURN(const auto heirs, Linking(type, LinkKind::kIsA));
        for (const NamedVersion& heir : heirs) inherited.Add(heir.name);
        continue;
      }
      const std::string type = placeable.Take();
      PROTEAN_ASSIGN_OR_RETURN(const auto wholes, VersionsLinkingTo(view_, type, LinkKind::kHasPart,
                                                                    onwards_, is_unique));
      for (const NamedVersion& whole : wholes) inherited.Add(whole.name);
      // From just before, so that the parent of a type that retires is found.
      PROTEAN_ASSIGN_OR_RETURN(
          const auto versions,
          view_.snapshot().Versions(type, {onwards_.from.Previous(), kForever}, view_.known()));
      for (const Version& version : versions) {
        if (!version.object->heading.parent.empty()) placeable.Add(version.object->heading.parent);
      }
    }
    return placeable.seen();
  }

  absl::StatusOr<std::set<std::string>> UnbuiltOrders(Frontier read) const {
    std::set<std::string> orders;
    while (!read.empty()) {
      const std::string name = read.Take();
      for (const LinkKind kind : {LinkKind::kInstanceOf, LinkKind::kHolds}) {
        PROTEAN_ASSIGN_OR_RETURN(const auto readers, Linking(name, kind));
        for (const NamedVersion& reader : readers) {
          if (reader.version.object->heading.role != Role::kConfiguration) continue;
          read.Add(reader.name);
          orders.insert(reader.name);
        }
      }
    }
    std::set<std::string> unbuilt;
    for (const std::string& order : orders) {
      PROTEAN_ASSIGN_OR_RETURN(const bool built, IsBuilt(order));
      if (!built) unbuilt.insert(order);
    }
    return unbuilt;
  }

 private:
  absl::StatusOr<std::vector<NamedVersion>> Linking(const std::string& name, LinkKind kind) const {
    return VersionsLinkingTo(view_, name, kind, onwards_);
  }

  // A unit keeps the order that it was built from in its lineage.
  absl::StatusOr<bool> IsBuilt(const std::string& order) const {
    PROTEAN_ASSIGN_OR_RETURN(const auto made,
                             VersionsLinkingTo(view_, order, LinkKind::kLineage, {}));
    return std::ranges::any_of(made, [](const NamedVersion& each) {
      return each.version.object->heading.role == Role::kIndividual;
    });
  }

  const View& view_;
  const Interval onwards_;
};

}  // namespace

absl::StatusOr<ChangeReach> ReachOf(const View& preview, const ChangeOrder& order, Instant date) {
  const UpwardWalk walk(preview, date);
  ChangeReach reach;
  PROTEAN_ASSIGN_OR_RETURN(reach.products, walk.Products(Frontier(order)));
  Frontier inherited(order);
  PROTEAN_ASSIGN_OR_RETURN(reach.models, walk.Models(inherited));
  PROTEAN_ASSIGN_OR_RETURN(reach.unbuilt_orders, walk.UnbuiltOrders(Frontier(inherited.seen())));
  return reach;
}

}  // namespace protean
