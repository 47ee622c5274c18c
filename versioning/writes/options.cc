#include "versioning/writes/options.h"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/binding.h"
#include "engine/offered_options.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/transformations.h"
#include "versioning/queries/listing.h"
#include "versioning/queries/model_checks.h"
#include "versioning/resolution.h"
#include "versioning/writes/edit.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

absl::StatusOr<ObjectPtr> AfterDrops(const ChangeSet& change, const std::string& type,
                                     ObjectPtr object, const std::vector<std::string>& dropped) {
  std::vector<engine::Edit> edits;
  edits.reserve(dropped.size());
  for (const std::string& text : dropped) edits.push_back({engine::Edit::Kind::kDrop, text});
  PROTEAN_ASSIGN_OR_RETURN(const auto patches, PlanEdits(change.view(), type, change.at(), edits));
  for (const NamedPatch& named : patches) object = Replay(object, named.patch);
  return object;
}

absl::Status Add(const Element& element, Object& object) {
  if (!element.owner.empty() || !(element.As<Option>() || element.As<Group>() ||
                                  element.As<Classification>() || element.As<Relationship>())) {
    return BadInput(ToSource(element.body),
                    " is not an option, a group, a classification or a relationship",
                    "\nhint: state other elements with ", Remedy::Command("edit"), " or ",
                    Remedy::Command("apply"));
  }
  // A group declares its members, which must not cost one that exists its place or its notes.
  const auto* option = element.As<Option>();
  const SharedElement shared(element);
  if (option == nullptr || *option != Option{option->name} ||
      (object.Find(shared.key()) == nullptr &&
       object.Find(IdentityOf(Group{option->name}, "")) == nullptr)) {
    object.Set(shared);
  }
  return absl::OkStatus();
}

absl::StatusOr<ObjectPtr> Bound(const ChangeSet& change, const std::string& type, Object object) {
  Resolver resolver(change.view(), change.at());
  resolver.Suppose(type, Share(std::move(object)));
  PROTEAN_ASSIGN_OR_RETURN(Prototype* const prototype, resolver.ResolveSupposed(type));
  std::vector<Diagnostic> problems;
  engine::Bind(resolver.surroundings(), {engine::Subject{prototype}}, problems);
  if (!problems.empty()) return ToStatus(std::move(problems));
  PROTEAN_RETURN_IF_ERROR(resolver.failure());
  return prototype->object;
}

// `type` and the types under it that are effective at the change's date or will be, by name.
absl::StatusOr<std::map<std::string, Version>> LineOf(const ChangeSet& change,
                                                      const std::string& type) {
  std::map<std::string, Version> types;
  PROTEAN_ASSIGN_OR_RETURN(types[type], change.view().Get({type}, change.at()));
  const ListFilter under{.role = Role::kType, .ancestor = type, .ever = true};
  PROTEAN_RETURN_IF_ERROR(ForEachObject(change.view(), change.at(), under,
                                        [&](absl::string_view name, const Version& version) {
                                          if (version.effectivity.until > change.at())
                                            types.emplace(name, version);
                                          return true;
                                        }));
  return types;
}

using Offers = std::map<std::string, bool>;

// Empty if the type is not effective then.
absl::StatusOr<Offers> OffersOf(const View& view, const std::string& type, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> version, view.Find(type, at));
  if (!version) return Offers();
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(view, {type}, at));
  return engine::OfferedOptions(*resolved.prototype);
}

bool Offered(const Offers& offers, const std::string& option) {
  const auto found = offers.find(option);
  return found != offers.end() && found->second;
}

}  // namespace

absl::Status ChangeOptions(ChangeSet& change, const std::string& type,
                           const OptionChanges& changes) {
  PROTEAN_ASSIGN_OR_RETURN(const Version before, change.view().Get({type}, change.at()));
  if (before.object->heading.role != Role::kType) {
    return BadInput(type, " is not a type", "\nhint: ", Remedy::Command("configure"),
                    " chooses an order's options");
  }
  PROTEAN_ASSIGN_OR_RETURN(const ObjectPtr reduced,
                           AfterDrops(change, type, before.object, changes.dropped));
  Object object = *reduced;
  for (const Element& element : changes.added) PROTEAN_RETURN_IF_ERROR(Add(element, object));
  PROTEAN_ASSIGN_OR_RETURN(const ObjectPtr after, Bound(change, type, std::move(object)));
  PROTEAN_RETURN_IF_ERROR(change.State(type, Difference(*before.object, *after)));
  return CheckModels(change, {{type, {}}}, change.at());
}

absl::StatusOr<std::vector<Casualty>> FindCasualties(const ChangeSet& change,
                                                     const std::string& type) {
  const View& after = change.view();
  const View before = after.AsKnownAt(change.commit().Previous());
  PROTEAN_ASSIGN_OR_RETURN(const auto types, LineOf(change, type));
  std::vector<Casualty> casualties;
  for (const auto& [name, version] : types) {
    PROTEAN_ASSIGN_OR_RETURN(std::vector<DatedFaults> found,
                             FindNewlyDeadFrom(before, after, name, change.at()));
    for (DatedFaults& each : found) casualties.push_back({name, std::move(each.faults), each.from});
  }
  return casualties;
}

absl::StatusOr<OfferChanges> FindOfferChanges(const ChangeSet& change, const std::string& type) {
  const View& after = change.view();
  const View before = after.AsKnownAt(change.commit().Previous());
  PROTEAN_ASSIGN_OR_RETURN(auto products, LineOf(change, type));
  const Version line = products.at(type);
  std::erase_if(products, [](const auto& entry) {
    const Heading& heading = entry.second.object->heading;
    return heading.abstract || heading.mixin;
  });
  if (products.empty()) products.emplace(type, line);

  OfferChanges changes;
  PROTEAN_ASSIGN_OR_RETURN(const Offers known, OffersOf(before, type, change.at()));
  PROTEAN_ASSIGN_OR_RETURN(const Offers declared, OffersOf(after, type, change.at()));
  for (const auto& [option, offered] : declared) {
    if (!known.contains(option)) changes.not_offered.push_back(option);
  }
  for (const auto& [product, version] : products) {
    const Instant at = std::max(change.at(), version.effectivity.from);
    PROTEAN_ASSIGN_OR_RETURN(const Offers then, OffersOf(before, product, at));
    PROTEAN_ASSIGN_OR_RETURN(const Offers now, OffersOf(after, product, at));
    for (const auto& [option, offered] : then) {
      if (offered && !Offered(now, option)) changes.withdrawn[product].push_back(option);
    }
    std::erase_if(changes.not_offered, [&](const auto& option) { return Offered(now, option); });
  }
  return changes;
}

}  // namespace protean
