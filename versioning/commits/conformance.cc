#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "engine/evaluation.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/commits/invariants.h"
#include "versioning/queries/usage/stays.h"
#include "versioning/resolution.h"
#include "versioning/resolving/alone.h"
#include "versioning/resolving/links.h"
#include "versioning/violation.h"

namespace protean {
namespace {

constexpr size_t kMaxViolations = 100;

struct Reading {
  ResolveOptions::Rules rules;
  const char* type;  // Which version of its type an individual must conform to.
  const char* remedy;
};

Reading ReadingOf(Conformance conformance) {
  using Rules = ResolveOptions::Rules;
  switch (conformance) {
    case Conformance::kWeak:
      return {Rules::kOfType, "its type when it is made",
              "give it the values that it lacks, or change those that break a rule"};
    case Conformance::kStrong:
      return {Rules::kOfType, "the version of its type that is effective then",
              "first change or retire the unit, or keep the type so that the unit conforms"};
    case Conformance::kDelayed:
      return {Rules::kAtStart, "the version of its type that is effective when it changes",
              "make the unit meet its type's rules of that day in the same change"};
    case Conformance::kFiltering:
      break;
  }
  return {Rules::kFirstBasis, "its type as it was built",
          "choose values that the rules it was built under allow"};
}

class ConformanceCheck {
 public:
  ConformanceCheck(const Draft& draft, const View& view)
      : draft_(draft), view_(view), conformance_(draft.header().policy.conformance) {}

  absl::Status Run(const Progress& progress) {
    size_t done = 0;
    for (const Timeline& timeline : draft_.timelines()) {
      if (violations_.size() >= kMaxViolations) break;
      progress.Report("checking conformance", done++, draft_.timelines().size());
      PROTEAN_RETURN_IF_ERROR(Check(timeline));
    }
    return ToStatus(violations_);
  }

 private:
  absl::Status Check(const Timeline& timeline) {
    for (const Version& version : timeline.Altered()) {
      if (version.object->heading.role != Role::kIndividual) continue;
      if (conformance_ == Conformance::kWeak) {
        PROTEAN_RETURN_IF_ERROR(CheckBeginnings(timeline.name(), version.effectivity));
      } else {
        PROTEAN_RETURN_IF_ERROR(CheckThroughout(timeline.name(), version.effectivity));
        PROTEAN_RETURN_IF_ERROR(CheckFormerComponents(timeline, version.effectivity));
      }
    }
    if (conformance_ == Conformance::kWeak) return absl::OkStatus();
    for (const Interval lost : timeline.Lost()) {
      PROTEAN_RETURN_IF_ERROR(CheckFormerComponents(timeline, lost));
    }
    return absl::OkStatus();
  }

  // Weak: the individual, and each whole above it, whose first instant is `during` that time.
  absl::Status CheckBeginnings(const std::string& name, Interval during) {
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(name));
    PROTEAN_ASSIGN_OR_RETURN(const auto fittings, FittingsOf(stays_, name, during));
    for (const Fitting& fitting : fittings) {
      PROTEAN_RETURN_IF_ERROR(CheckBeginnings(fitting.whole, during.Intersect(fitting.during)));
    }
    if (!during.Contains(lifetime.from)) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const Whereabouts where, WhereaboutsOf(stays_, name, lifetime.from));
    if (judged_.contains({where.unit, lifetime.from})) return absl::OkStatus();
    if (!where.path.empty() && ConformsAnywhere(name, lifetime.from)) return absl::OkStatus();
    return Judge(name, where, lifetime.from).status();
  }

  // Alike spares share one object, so the answer is kept by that.
  bool ConformsAnywhere(const std::string& name, Instant at) {
    const std::optional<Version> version = view_.Find(name, at).value_or(std::nullopt);
    if (!version) return false;
    const auto [known, is_new] = conforms_anywhere_.try_emplace(version->object);
    if (is_new)
      known->second = ConformsWhereverItIs(view_, name, at, ReadingOf(conformance_).rules);
    return known->second;
  }

  // The outermost whole, at each instant at which anything that it is judged by changes.
  absl::Status CheckThroughout(const std::string& name, Interval during) {
    for (Instant at = during.from; at < during.until;) {
      PROTEAN_ASSIGN_OR_RETURN(const Whereabouts where, WhereaboutsOf(stays_, name, at));
      const auto judged = judged_.find({where.unit, at});
      Instant next = judged != judged_.end() ? judged->second : at;
      if (next == at) {
        PROTEAN_ASSIGN_OR_RETURN(next, Judge(where.unit, {where.unit}, at));
      }
      at = std::min(next, where.until);
    }
    return absl::OkStatus();
  }

  // A component that comes out is judged by itself from then on.
  absl::Status CheckFormerComponents(const Timeline& whole, Interval during) {
    if (!whole.stored()) return absl::OkStatus();
    const repo::Snapshot& base = draft_.base();
    PROTEAN_ASSIGN_OR_RETURN(const auto stored, base.Versions(whole.name(), during, base.head()));
    std::set<std::string> components;
    for (const Version& version : stored) {
      if (version.object->heading.role != Role::kIndividual) continue;
      ForEachLink(*version.object, [&](const Link& link) {
        if (link.kind == LinkKind::kHasPart) components.emplace(link.target);
      });
    }
    for (const std::string& component : components) {
      PROTEAN_ASSIGN_OR_RETURN(const auto summary, draft_.Summarize(component, draft_.head()));
      if (!summary) continue;
      PROTEAN_RETURN_IF_ERROR(CheckThroughout(component, during.Intersect(summary->lifetime)));
    }
    return absl::OkStatus();
  }

  // Judges `name` in its place, and says until when the verdict holds.
  absl::StatusOr<Instant> Judge(const std::string& name, const Whereabouts& where, Instant at) {
    const Reading reading = ReadingOf(conformance_);
    ResolveOptions options{.rules = reading.rules};
    if (conformance_ == Conformance::kStrong) options.against = {at, view_.known()};
    Resolver resolver(view_, at, options);
    const absl::StatusOr<std::string> shortcomings = FindShortcomings(resolver, where);
    if (absl::IsDataLoss(shortcomings.status())) return shortcomings.status();
    const Instant until = resolver.stable().until;
    if (where.path.empty()) judged_[{where.unit, at}] = until;
    const std::string reason = shortcomings.value_or(ToDiagnostic(shortcomings.status()).message);
    if (reason.empty()) return until;

    const std::string place =
        where.path.empty() ? "" : absl::StrCat(" (", ToText(where.path), " of ", where.unit, ")");
    std::string problem =
        absl::StrCat(name, place, " must conform to ", reading.type, ": ", reason);
    if (!violations_.empty() && violations_.back().problem == problem) {
      violations_.back().during.until = std::max(violations_.back().during.until, until);
    } else {
      violations_.push_back({Violation::Invariant::kConformance,
                             name,
                             {},
                             {at, until},
                             std::move(problem),
                             reading.remedy});
    }
    return until;
  }

  static absl::StatusOr<std::string> FindShortcomings(Resolver& resolver,
                                                      const Whereabouts& where) {
    PROTEAN_ASSIGN_OR_RETURN(const Prototype* unit, resolver.Resolve({where.unit}));
    PROTEAN_ASSIGN_OR_RETURN(auto evaluation, engine::Evaluation::Of(resolver.tree(), *unit));
    PROTEAN_ASSIGN_OR_RETURN(const auto validation, evaluation.Validate(where.path));
    return validation.verdict == engine::Verdict::kValid ? "" : Shortcomings(validation);
  }

  const Draft& draft_;
  const View& view_;
  StayFinder stays_{view_};
  const Conformance conformance_;
  // Outermost wholes that have been judged at an instant, and until when that holds.
  std::map<std::pair<std::string, Instant>, Instant> judged_;
  std::map<ObjectPtr, bool> conforms_anywhere_;
  std::vector<Violation> violations_;
};

}  // namespace

absl::Status CheckConformance(const Draft& draft, const View& view, const Progress& progress) {
  return ConformanceCheck(draft, view).Run(progress);
}

}  // namespace protean
