#include <iterator>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "engine/evaluation.h"
#include "model/errors/status.h"
#include "model/naming.h"
#include "repo/snapshot.h"
#include "versioning/bundles/bundles.h"
#include "versioning/bundles/renamings.h"
#include "versioning/resolution.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

// Finds the objects that a bundle holds.
class Closure {
 public:
  explicit Closure(const View& view) : view_(view) {}

  absl::StatusOr<std::set<std::string>> Of(const std::string& subject) && {
    Want(subject, /*with_subtypes=*/true);
    while (!pending_.empty() || !individuals_.empty()) {
      if (pending_.empty()) {
        PROTEAN_RETURN_IF_ERROR(AddWholes(individuals_.extract(individuals_.begin()).value()));
        continue;
      }
      const Wanted wanted = std::move(pending_.back());
      pending_.pop_back();
      PROTEAN_RETURN_IF_ERROR(wanted.second ? AddSubtypes(wanted.first) : AddLinks(wanted.first));
    }
    std::set<std::string> names;
    for (const Wanted& wanted : seen_) names.insert(wanted.first);
    return names;
  }

 private:
  // An object's links or, if the flag is set, its subtypes.
  using Wanted = std::pair<std::string, bool>;

  void Want(absl::string_view name, bool with_subtypes) {
    for (const bool subtypes : {false, with_subtypes}) {
      if (seen_.emplace(name, subtypes).second) pending_.emplace_back(name, subtypes);
    }
  }

  // Superseded versions count, since a basis or a static reference may pin one.
  absl::Status AddLinks(const std::string& name) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                             view_.snapshot().RecordedVersions(name, view_.known()));
    const Object* previous = nullptr;
    for (const Version& version : versions) {
      if (std::exchange(previous, version.object.get()) == version.object.get()) continue;
      const Heading& heading = version.object->heading;
      if (heading.role == Role::kIndividual) individuals_.insert(name);
      ForEachLink(*version.object, [&](const Link& link) {
        const bool is_choice =
            link.element == nullptr
                ? heading.role == Role::kConfiguration && link.target == heading.parent
                : link.element->As<Part>() != nullptr || link.element->As<Attribute>() != nullptr;
        Want(link.target, is_choice);
      });
    }
    return absl::OkStatus();
  }

  absl::Status AddSubtypes(const std::string& name) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> subtypes,
                             view_.snapshot().Referrers(name, LinkKind::kIsA));
    for (const std::string& subtype : subtypes) {
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                               view_.snapshot().RecordedVersions(subtype, view_.known()));
      for (const Version& version : versions) {
        ForEachLink(Object(version.object->heading, {}), [&](const Link& link) {
          if (link.kind == LinkKind::kIsA && link.target == name) Want(subtype, true);
        });
      }
    }
    return absl::OkStatus();
  }

  // A component may conform only by way of values that its whole gives it. Then no repository would
  // take it without that whole.
  absl::Status AddWholes(const std::string& individual) {
    PROTEAN_ASSIGN_OR_RETURN(const Policy policy, view_.policy());
    const absl::StatusOr<Interval> lifetime = view_.Lifetime(individual);
    if (absl::IsNotFound(lifetime.status())) return absl::OkStatus();  // It was reverted.
    PROTEAN_RETURN_IF_ERROR(lifetime.status());
    const Interval judged =
        policy.conformance == Conformance::kWeak ? Interval::At(lifetime->from) : *lifetime;
    PROTEAN_ASSIGN_OR_RETURN(const auto fittings, FittingsOf(view_, individual, judged));
    for (const Fitting& fitting : fittings) {
      if (seen_.contains({fitting.whole, false})) continue;
      const Instant at = fitting.during.Intersect(judged).from;
      PROTEAN_ASSIGN_OR_RETURN(const Resolved alone, Resolve(view_, {individual}, at));
      auto evaluation = engine::Evaluation::Of(alone.tree(), *alone.prototype);
      const auto validation = evaluation.ok() ? evaluation->Validate() : evaluation.status();
      if (!validation.ok() || validation->verdict != engine::Verdict::kValid) {
        Want(fitting.whole, /*with_subtypes=*/false);
      }
    }
    return absl::OkStatus();
  }

  const View& view_;
  std::set<std::string> individuals_;  // Those whose wholes are still to be looked at.
  std::set<Wanted> seen_;
  std::vector<Wanted> pending_;
};

// For each commit that is taken, its place in the bundle.
using Numbering = std::map<CommitId, CommitId>;

// A commit that is left out changed nothing in the bundle, so the one before it stands for it.
CommitId InBundle(const Numbering& numbering, CommitId commit) {
  const auto after = numbering.upper_bound(commit);
  return after == numbering.begin() ? CommitId{} : std::prev(after)->second;
}

void Renumber(const Numbering& numbering, ObjectChange& change) {
  for (Statement& statement : change.stated) {
    statement.commit = InBundle(numbering, statement.commit);
    statement.content = WithCommits(statement.content,
                                    [&](Basis basis) { return InBundle(numbering, basis.known); });
  }
  for (StatementId& id : change.withdrawn) id.commit = InBundle(numbering, id.commit);
  std::erase_if(change.added, [](const Boundary& boundary) { return boundary.number == 0; });
  for (Boundary& boundary : change.added) boundary.object = nullptr;
}

}  // namespace

absl::StatusOr<Bundle> CollectBundle(const View& shown, const std::string& subject) {
  PROTEAN_RETURN_IF_ERROR(shown.Lifetime(subject).status());
  const View view = WithStoredNames(shown);
  // The preview of a change stays under the names that it shows.
  const bool is_translated =
      view.snapshot().naming() == nullptr && shown.snapshot().naming() != nullptr;
  const std::string start(is_translated ? shown.snapshot().naming()->Stored(subject) : subject);
  PROTEAN_ASSIGN_OR_RETURN(const std::set<std::string> names, Closure(view).Of(start));
  std::map<CommitId, std::vector<const std::string*>> touched;
  for (const std::string& name : names) {
    PROTEAN_ASSIGN_OR_RETURN(const auto commits, view.snapshot().CommitsOf(name));
    for (const CommitId commit : commits) {
      if (commit <= view.known()) touched[commit].push_back(&name);
    }
  }
  if (touched.size() > kMaxBundleCommits) {
    return Refused("the history of ", subject, " takes ", touched.size(),
                   " commits, and a bundle has at most ", kMaxBundleCommits,
                   "\nhint: ", Remedy::Command("dump"), " copies the whole repository");
  }

  Bundle bundle{subject};
  PROTEAN_ASSIGN_OR_RETURN(bundle.policy, view.policy());
  Numbering numbering;
  for (const auto& [id, changed] : touched) {
    Commit& commit = bundle.commits.emplace_back();
    PROTEAN_ASSIGN_OR_RETURN(commit.header, view.snapshot().Header(id));
    commit.header.id = numbering[id] = {bundle.commits.size()};
    commit.header.reverts.reset();
    for (const std::string* name : changed) {
      PROTEAN_ASSIGN_OR_RETURN(commit.changes.emplace_back(), view.snapshot().ChangeOf(*name, id));
      Renumber(numbering, commit.changes.back());
    }
  }
  if (is_translated) PROTEAN_RETURN_IF_ERROR(AddRenamings(view, names, bundle));
  return bundle;
}

}  // namespace protean
