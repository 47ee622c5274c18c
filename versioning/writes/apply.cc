#include "versioning/writes/apply.h"

#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "engine/binding.h"
#include "model/errors/status.h"
#include "model/name_translator.h"
#include "repo/snapshot.h"
#include "versioning/resolution.h"
#include "versioning/resolving/links.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

std::string WithArticle(Role role) {
  return absl::StrCat(role == Role::kIndividual ? "an " : "a ", ToText(role));
}

// The objects that are stated for one instant.
class Batch {
 public:
  Batch(ChangeSet& change, std::optional<Instant> date)
      : change_(change), view_(change.view()), date_(date), at_(date.value_or(view_.now())) {}

  absl::Status Apply(const std::vector<const StatedObject*>& objects) {
    for (const StatedObject* stated : objects) {
      if (!stated_.emplace(stated->name, stated).second) {
        problems_.push_back({stated->place, stated->name + " is stated twice for the same date",
                             "put `effective DATE` before each version"});
      }
    }
    Resolver resolver(view_, at_);
    for (const auto& [name, stated] : stated_) {
      Object object = engine::Collect(*stated, problems_);
      PROTEAN_RETURN_IF_ERROR(Situate(*stated, object));
      resolver.Suppose(name, Share(std::move(object)));
    }
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<engine::Subject> subjects, Resolve(resolver));
    engine::Bind(resolver.surroundings(), subjects, problems_);
    if (!problems_.empty()) return Report(resolver, subjects);
    PROTEAN_RETURN_IF_ERROR(resolver.failure());

    for (const engine::Subject& subject : subjects) {
      const Prototype& bound = *subject.prototype;
      PROTEAN_RETURN_IF_ERROR(Revive(bound.name));
      PROTEAN_RETURN_IF_ERROR(change_.State(bound.name, {{date_, Statement::Whole{bound.object}}}));
    }
    return absl::OkStatus();
  }

 private:
  // The problems so far, with those that the static checks would find next.
  absl::Status Report(Resolver& resolver, const std::vector<engine::Subject>& subjects) {
    for (const engine::Subject& subject : subjects) {
      engine::CheckModel(resolver.surroundings(), subject, problems_);
    }
    if (absl::IsDataLoss(resolver.failure())) return resolver.failure();
    return ToStatus(std::move(problems_));
  }

  absl::StatusOr<std::optional<Role>> RoleOf(const std::string& name) const {
    if (const auto stated = stated_.find(name); stated != stated_.end()) {
      return stated->second->heading.role;
    }
    PROTEAN_ASSIGN_OR_RETURN(const auto version, view_.Find(name, at_));
    return version ? std::optional(version->object->heading.role) : std::nullopt;
  }

  // Checks the roles of the object and its parent, and gives an order or a unit its basis.
  absl::Status Situate(const StatedObject& stated, Object& object) {
    const Role role = object.heading.role;
    PROTEAN_ASSIGN_OR_RETURN(const auto existing, view_.Find(stated.name, at_));
    if (existing && existing->object->heading.role != role) {
      problems_.push_back(
          {stated.place,
           absl::StrCat(stated.name, " is ", WithArticle(existing->object->heading.role),
                        " and cannot be stated as ", WithArticle(role)),
           "choose another name; `protean promote` makes a configuration a type", true});
    }
    const std::string& parent = object.heading.parent;
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<Role> above, RoleOf(parent));
    const bool of_order = above == Role::kConfiguration && role == Role::kConfiguration;
    if (above.value_or(Role::kType) != Role::kType && !of_order) {
      problems_.push_back({stated.place,
                           absl::StrCat(parent, " is ", WithArticle(*above),
                                        " and cannot be the parent of ", WithArticle(role)),
                           above == Role::kConfiguration
                               ? "`protean promote` makes a configuration a type, and "
                                 "`protean instantiate` makes a unit of it"
                               : "name its type instead"});
    }
    object.basis.reset();
    if (role == Role::kType || of_order) return absl::OkStatus();
    if (stated.basis && stated.basis->known > change_.commit()) {
      problems_.push_back({stated.place, "there is no commit " + ToText(stated.basis->known),
                           "leave the basis out, to read the model as it is now"});
    } else if (stated.basis) {
      object.basis = stated.basis;
    } else if (existing) {
      object.basis = existing->object->basis;
    }
    if (!object.basis) object.basis = {at_, change_.commit()};
    return absl::OkStatus();
  }

  // The types outside this batch whose attributes a mixin with no parent may read.
  absl::StatusOr<std::vector<std::string>> StoredHosts(const StatedObject& mixin) const {
    std::vector<std::string> hosts;
    if (!mixin.heading.mixin || !mixin.heading.parent.empty()) return hosts;
    PROTEAN_ASSIGN_OR_RETURN(
        const std::vector<NamedVersion> heirs,
        VersionsLinkingTo(view_, mixin.name, LinkKind::kIsA, Interval::At(at_)));
    for (const NamedVersion& heir : heirs) {
      const bool inherits = heir.version.object->heading.parent == mixin.name;
      if (!inherits && !stated_.contains(heir.name)) hosts.push_back(heir.name);
    }
    return hosts;
  }

  // An object whose ancestors are wrong is left out, so that one mistake gives one problem.
  absl::StatusOr<std::vector<engine::Subject>> Resolve(Resolver& resolver) {
    std::vector<engine::Subject> subjects;
    for (const auto& [name, stated] : stated_) {
      const absl::StatusOr<Prototype*> prototype = resolver.ResolveSupposed(name);
      if (absl::IsDataLoss(prototype.status())) return prototype.status();
      if (prototype.ok()) {
        PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> hosts, StoredHosts(*stated));
        subjects.push_back({*prototype, stated->place, std::move(hosts)});
        continue;
      }
      const Diagnostic problem = ToDiagnostic(prototype.status(), stated->place);
      if (reported_.insert(problem.message).second) problems_.push_back(problem);
    }
    return subjects;
  }

  // Stating an object at the very instant of its retirement corrects that retirement.
  absl::Status Revive(const std::string& name) {
    PROTEAN_ASSIGN_OR_RETURN(const auto summary, view_.snapshot().Summarize(name, view_.known()));
    if (!summary || summary->lifetime.empty() || summary->lifetime.until != at_) {
      return absl::OkStatus();
    }
    PROTEAN_ASSIGN_OR_RETURN(const auto later,
                             view_.snapshot().Statements(name, {at_, kForever}, view_.known()));
    std::vector<StatementId> retirements;
    for (const Statement& statement : later) {
      if (statement.As<Statement::Retirement>())
        retirements.push_back({statement.at, statement.commit});
    }
    change_.Note(absl::StrCat(name, " is no longer retired"));
    return change_.Withdraw(name, retirements);
  }

  ChangeSet& change_;
  const View& view_;
  const std::optional<Instant> date_;
  const Instant at_;
  std::map<std::string, const StatedObject*> stated_;
  std::vector<Diagnostic> problems_;
  std::set<std::string> reported_;
};

using ByDate = std::map<Instant, std::vector<const StatedObject*>>;

// Leaves of all the batches up to `at` just one, at `at`: what they say holds then.
void GatherAt(Instant at, ByDate& by_date) {
  std::vector<const StatedObject*> gathered;
  for (; !by_date.empty() && by_date.begin()->first <= at; by_date.erase(by_date.begin())) {
    const std::vector<const StatedObject*>& batch = by_date.begin()->second;
    std::set<absl::string_view> names;
    for (const StatedObject* object : batch) names.insert(object->name);
    std::erase_if(gathered, [&](const StatedObject* old) { return names.contains(old->name); });
    gathered.insert(gathered.end(), batch.begin(), batch.end());
  }
  if (!gathered.empty()) by_date[at] = std::move(gathered);
}

}  // namespace

absl::Status Apply(ChangeSet& change, absl::Span<const StatedObject> objects) {
  std::vector<StatedObject> renamed;
  if (const Naming* naming = change.view().snapshot().naming()) {
    renamed.assign(objects.begin(), objects.end());
    const NameTranslator translator(*naming, NameTranslator::Into::kShown);
    for (StatedObject& object : renamed) {
      if (translator.Of(object.name) != object.name) {
        change.Note(absl::StrCat(object.name, " is now called ", translator.Of(object.name)));
      }
      translator.Translate(object);
    }
    objects = renamed;
  }
  ByDate by_date;
  PlacedNames places;
  for (const StatedObject& object : objects) {
    by_date[object.effective.value_or(change.at())].push_back(&object);
    places.emplace(object.name, object.place);
  }
  if (change.in_change()) GatherAt(change.at(), by_date);
  for (const auto& [at, batch] : by_date) {
    const bool dated = batch.front()->effective || change.date();
    PROTEAN_RETURN_IF_ERROR(Batch(change, dated ? std::optional(at) : std::nullopt).Apply(batch));
  }
  // Only now, since an early version may need a later statement to end it.
  return by_date.empty() ? absl::OkStatus() : CheckModels(change, places, by_date.begin()->first);
}

absl::Status StartOrder(ChangeSet& change, const std::string& name, const std::string& parent) {
  PROTEAN_RETURN_IF_ERROR(CheckNameIsFree(change.view(), name));
  PROTEAN_RETURN_IF_ERROR(change.view().Get({parent}, change.at()).status());
  return Apply(change, {StatedObject{name, {.role = Role::kConfiguration, .parent = parent}}});
}

}  // namespace protean
