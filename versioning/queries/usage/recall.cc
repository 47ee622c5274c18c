// A recall: which delivered units hold a part.
//
// It starts from the individuals that the index links to the part, the seeds, so its cost follows
// the hits and not the fleet. Suppose that seals are sought, a Motor uses 2, and the motor M-1 was
// in the pump P-1 until 2022 and in P-2 from 2023 on:
//
//   1. Examine.   M-1 is a seed, as an instance of Motor. All its life it holds 2 seals.
//   2. Climb.     That is credited to what is at the top at each time: to P-1 until 2022, to M-1 as
//                 a loose part until 2023, and then to P-2.
//   3. Conclude.  For each unit found: if links could not tell, because a condition decides, it is
//                 exploded. Then the filters apply, and what goes on unchanged is joined.

#include <algorithm>
#include <atomic>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/runtime/cancellation.h"
#include "model/runtime/parallel.h"
#include "repo/snapshot.h"
#include "versioning/queries/ancestry.h"
#include "versioning/queries/inspection.h"
#include "versioning/queries/usage/line_tracing.h"
#include "versioning/queries/usage/occurrences.h"
#include "versioning/queries/usage/recall_filter.h"
#include "versioning/queries/usage/recall_seeds.h"
#include "versioning/queries/usage/stays.h"
#include "versioning/queries/usage/where_used.h"

namespace protean {
namespace {

constexpr size_t kSeedsAtOnce = 256;
// With fewer, a page saves too little to be worth leaving the units uncounted.
constexpr size_t kFewestSeedsForPage = 2000;

using Occurrences = std::vector<Occurrence>;
// By the name of what is at the top, and whether that is loose.
using Findings = std::map<std::pair<std::string, bool>, Occurrences>;

// Examines individuals and climbs from them. One thread at a time.
class Finder {
 public:
  Finder(const View& view, std::optional<Instant> at, bool seeks_part)
      : view_(view), at_(at), seeks_part_(seeks_part) {}

  Findings& findings() { return findings_; }

  absl::Status Examine(const std::string& name, Usage& usage, LineTracer& tracer) {
    Occurrences occurrences;
    const auto add = [&](const Version& version) {
      return AddOccurrences(name, version, usage, tracer, occurrences);
    };
    if (at_) {  // The rest of its history is read only to tell since when it holds the part.
      PROTEAN_ASSIGN_OR_RETURN(const auto version, view_.Find(name, *at_));
      if (version) PROTEAN_RETURN_IF_ERROR(add(*version));
      if (occurrences.empty()) return absl::OkStatus();
      occurrences.clear();
    }
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                             view_.snapshot().Versions(name, {}, view_.known()));
    for (const Version& version : versions) PROTEAN_RETURN_IF_ERROR(add(version));
    JoinUnchanged(occurrences);
    return Climb(name, occurrences, 0);
  }

  // Credits `occurrences`, which are in `individual`, to whatever is at the top at each time.
  absl::Status Climb(const std::string& individual, const Occurrences& occurrences, size_t depth) {
    if (occurrences.empty() || depth > kMaxNesting) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Stay> stays, stays_.StaysOf(individual));
    const auto at_top = [&](Interval free) {
      for (Occurrence& occurrence : During(free, occurrences)) {
        const bool is_spare = seeks_part_ && depth == 0 && !occurrence.route.found();
        findings_[{individual, is_spare || free.from != kBeginning}].push_back(
            std::move(occurrence));
      }
    };
    Instant free_from = kBeginning;
    for (const Stay& stay : stays) {
      at_top({free_from, stay.interval.from});
      free_from = stay.interval.until;
      Occurrences outer = During(stay.interval, occurrences);
      for (Occurrence& occurrence : outer) {
        occurrence.path = JoinPositions(stay.position, occurrence.path);
      }
      PROTEAN_RETURN_IF_ERROR(Climb(stay.whole, outer, depth + 1));
    }
    at_top({free_from, kForever});
    return absl::OkStatus();
  }

 private:
  // Cut to `period`; none if the time asked about is not in it.
  Occurrences During(Interval period, const Occurrences& occurrences) const {
    Occurrences cut;
    if (at_ && !period.Contains(*at_)) return cut;
    for (const Occurrence& occurrence : occurrences) {
      const Interval shared = period.Intersect(occurrence.interval);
      if (!shared.empty()) cut.emplace_back(occurrence).interval = shared;
    }
    return cut;
  }

  // What one version of an individual is, and holds by plain lines.
  absl::Status AddOccurrences(const std::string& name, const Version& version, Usage& usage,
                              LineTracer& tracer, Occurrences& occurrences) const {
    const Object& object = *version.object;
    const Heading& heading = object.heading;
    if (heading.role != Role::kIndividual) return absl::OkStatus();
    const Basis basis = object.basis.value_or(Basis{version.effectivity.from, view_.known()});
    PROTEAN_ASSIGN_OR_RETURN(const Holding* type, usage.HoldingOf({heading.parent}, basis));
    bool is_sought = type->is_sought;
    for (const std::string& mixin : heading.mixins) {
      PROTEAN_ASSIGN_OR_RETURN(const Holding* holding, usage.HoldingOf({mixin}, basis));
      is_sought = is_sought || holding->is_sought;
    }
    for (const std::string& former : heading.lineage) {
      is_sought = is_sought || usage.IsSought({former});
    }
    if (is_sought) {
      const bool at_root = heading.parent.empty() && !heading.lineage.empty();
      const Reference part{at_root ? heading.lineage.front() : heading.parent, type->version};
      occurrences.push_back({"", name, part, {.quantity = 1}, version.effectivity});
    }
    PROTEAN_ASSIGN_OR_RETURN(auto routes, tracer.RoutesIn(object, *type));
    // One uncertain route stands for whatever exploding the unit will find.
    if (!routes) routes = {Route{.through = {usage.sought().name}, .certain = false}};
    for (Route& route : *routes) {
      Reference part{route.through.back(), route.version};
      occurrences.push_back({"", name, std::move(part), std::move(route), version.effectivity});
    }
    return absl::OkStatus();
  }

  const View& view_;
  const std::optional<Instant> at_;
  const bool seeks_part_;  // Rather than a product, whose instances are units themselves.
  StayFinder stays_{view_};
  Findings findings_;
};

absl::Status Conclude(const std::pair<std::string, bool>& top, Occurrences occurrences,
                      std::optional<Instant> at, RecallFilter& filter,
                      std::vector<Holder>& holders) {
  PROTEAN_RETURN_IF_ERROR(filter.Apply(top.first, occurrences));
  Summarize(at, occurrences);
  if (!occurrences.empty()) holders.push_back({top.first, top.second, std::move(occurrences)});
  return absl::OkStatus();
}

absl::StatusOr<Recalled> RecallSerial(const View& view, const Reference& serial,
                                      const Version& version, Interval lifetime,
                                      std::optional<Instant> at, RecallFilter& filter) {
  PROTEAN_ASSIGN_OR_RETURN(const Reference type,
                           NearestType(view, serial.name, version, version.effectivity.from));
  const Occurrence itself{.serial = serial.name,
                          .part = type,
                          .route = {.quantity = 1},
                          .interval = serial.is_static() ? version.effectivity : lifetime};
  Finder finder(view, at, /*seeks_part=*/true);
  PROTEAN_RETURN_IF_ERROR(finder.Climb(serial.name, {itself}, 0));
  Recalled recalled;
  for (auto& [top, occurrences] : finder.findings()) {
    PROTEAN_RETURN_IF_ERROR(Conclude(top, std::move(occurrences), at, filter, recalled.holders));
  }
  return recalled;
}

class TypeRecall {
 public:
  TypeRecall(const View& view, const WhereUsedOptions& options, Usage usage, bool seeks_part,
             RecallFilter& filter)
      : view_(view),
        options_(options),
        usage_(std::move(usage)),
        seeks_part_(seeks_part),
        filter_(filter) {}

  absl::StatusOr<Recalled> Run() {
    PROTEAN_ASSIGN_OR_RETURN(seeds_, SeedsOf(view_, usage_, options_.lot));
    if (seeds_.size() >= kFewestSeedsForPage && options_.enough < seeds_.size() / 16) {
      PROTEAN_ASSIGN_OR_RETURN(std::optional<Recalled> page, FindFirstUnits());
      if (page) return *std::move(page);
    }
    PROTEAN_ASSIGN_OR_RETURN(Findings findings, ExamineAllSeeds());
    Recalled recalled;
    for (auto& [top, occurrences] : findings) {
      PROTEAN_RETURN_IF_ERROR(ConcludeUnit(top, std::move(occurrences), recalled.holders));
    }
    return recalled;
  }

 private:
  // Many seeds are shared with a second thread.
  absl::StatusOr<Findings> ExamineAllSeeds() {
    std::atomic<size_t> taken = 0;
    const auto examine_some = [&](Finder& finder, Usage& usage, const Progress& progress) {
      LineTracer tracer(usage);
      for (size_t first = 0; (first = taken.fetch_add(kSeedsAtOnce)) < seeds_.size();) {
        progress.Report("looking at individuals", first, seeds_.size());
        PROTEAN_RETURN_IF_ERROR(CheckCancelled());
        for (const std::string& name : absl::MakeSpan(seeds_).subspan(first, kSeedsAtOnce)) {
          PROTEAN_RETURN_IF_ERROR(finder.Examine(name, usage, tracer));
        }
      }
      return absl::OkStatus();
    };
    Finder finder(view_, options_.at, seeks_part_);
    Finder other(view_, options_.at, seeks_part_);
    absl::Status status;
    absl::Status other_status;
    RunBoth(
        seeds_.size() > kSeedsAtOnce,
        [&] { status = examine_some(finder, usage_, options_.progress); },
        [&] {
          if (taken >= seeds_.size()) return;
          absl::StatusOr<Usage> own = Usage::Of(view_, usage_.sought(), /*subtypes=*/true);
          other_status = own.ok() ? examine_some(other, *own, {}) : own.status();
        });
    PROTEAN_RETURN_IF_ERROR(status);
    PROTEAN_RETURN_IF_ERROR(other_status);
    Findings findings = std::move(finder.findings());
    findings.merge(other.findings());
    for (auto& [top, occurrences] : other.findings()) {
      std::move(occurrences.begin(), occurrences.end(), std::back_inserter(findings[top]));
    }
    return findings;
  }

  // Where hits are many, the first few are found sooner from the top: go through the units by name,
  // and examine only the seeds inside each. Absent if that stops paying.
  absl::StatusOr<std::optional<Recalled>> FindFirstUnits() {
    PROTEAN_ASSIGN_OR_RETURN(const auto units, UnitsThatMayHold(view_, usage_, seeks_part_));
    if (!units) return std::nullopt;
    size_t budget = seeds_.size() / 8;
    Finder finder(view_, options_.at, seeks_part_);
    LineTracer tracer(usage_);
    std::vector<bool> examined(seeds_.size());
    Recalled recalled{.complete = false};
    for (const std::string& unit : *units) {
      PROTEAN_ASSIGN_OR_RETURN(const auto members, EverInside(unit));
      if (members.size() >= budget) break;
      budget -= members.size();
      for (const std::string& member : members) {
        const auto seed = std::lower_bound(seeds_.begin(), seeds_.end(), member);
        if (seed == seeds_.end() || *seed != member || examined[seed - seeds_.begin()]) continue;
        examined[seed - seeds_.begin()] = true;
        PROTEAN_RETURN_IF_ERROR(finder.Examine(member, usage_, tracer));
      }
      const std::pair top(unit, false);
      PROTEAN_RETURN_IF_ERROR(
          ConcludeUnit(top, std::move(finder.findings()[top]), recalled.holders));
      if (recalled.holders.size() >= options_.enough) return std::optional(std::move(recalled));
    }
    return std::nullopt;
  }

  // `unit`, and all that is in it at the time asked about, or may be at any.
  absl::StatusOr<std::vector<std::string>> EverInside(const std::string& unit) const {
    if (options_.at) return MembersOf(view_, unit, *options_.at);
    std::set<std::string> seen = {unit};
    std::vector<std::string> members = {unit};
    for (size_t i = 0; i < members.size(); ++i) {
      PROTEAN_ASSIGN_OR_RETURN(const auto versions,
                               view_.snapshot().Versions(members[i], {}, view_.known()));
      for (Stay& stay : StaysIn(members[i], versions)) {
        if (seen.insert(stay.serial).second) members.push_back(std::move(stay.serial));
      }
    }
    return members;
  }

  // Where links could not tell, what they say of the unit's plain lines gives way to an explosion.
  absl::Status ConcludeUnit(const std::pair<std::string, bool>& top, Occurrences occurrences,
                            std::vector<Holder>& holders) {
    PROTEAN_RETURN_IF_ERROR(CheckCancelled());
    if (std::ranges::any_of(occurrences, [](const Occurrence& o) { return !o.route.certain; })) {
      std::vector<Interval> periods;
      for (const Occurrence& occurrence : occurrences) {
        if (occurrence.route.found()) periods.push_back(occurrence.interval);
      }
      std::erase_if(occurrences, [](const Occurrence& o) { return o.route.found(); });
      PROTEAN_RETURN_IF_ERROR(InspectLines(view_, top.first, periods, usage_, occurrences));
    }
    return Conclude(top, std::move(occurrences), options_.at, filter_, holders);
  }

  const View& view_;
  const WhereUsedOptions& options_;
  Usage usage_;
  const bool seeks_part_;
  RecallFilter& filter_;
  std::vector<std::string> seeds_;
};

absl::StatusOr<Recalled> RecallType(const View& view, const Reference& type,
                                    const WhereUsedOptions& options, RecallFilter& filter) {
  PROTEAN_ASSIGN_OR_RETURN(Usage usage, Usage::Of(view, type, /*subtypes=*/true));
  PROTEAN_ASSIGN_OR_RETURN(const bool seeks_part, ServesAsPart(view, type.name));
  return TypeRecall(view, options, std::move(usage), seeks_part, filter).Run();
}

}  // namespace

absl::StatusOr<Recalled> RecallUnits(const View& view, const Reference& part,
                                     const WhereUsedOptions& options) {
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(part.name));
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get(part, lifetime.until.Previous()));
  PROTEAN_ASSIGN_OR_RETURN(RecallFilter filter, RecallFilter::Of(view, options));
  PROTEAN_ASSIGN_OR_RETURN(Recalled recalled,
                           version.object->heading.role == Role::kIndividual
                               ? RecallSerial(view, part, version, lifetime, options.at, filter)
                               : RecallType(view, part, options, filter));
  PROTEAN_RETURN_IF_ERROR(filter.Outcome());
  return recalled;
}

absl::StatusOr<std::vector<Holder>> UnitsHolding(const View& view, const Reference& part,
                                                 const WhereUsedOptions& options) {
  PROTEAN_ASSIGN_OR_RETURN(Recalled recalled, RecallUnits(view, part, options));
  return std::move(recalled.holders);
}

}  // namespace protean
