#include <algorithm>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "engine/evaluation.h"
#include "model/errors/status.h"
#include "versioning/audit/both_cores.h"
#include "versioning/audit/findings.h"
#include "versioning/resolution.h"
#include "versioning/resolving/alone.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

using Rules = ResolveOptions::Rules;

struct Judgement {
  std::string shortcomings;  // Empty if it conforms.
  Instant until;
};

absl::StatusOr<engine::Validation> Validate(Resolver& resolver, const Whereabouts& where) {
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* unit, resolver.Resolve({where.unit}));
  PROTEAN_ASSIGN_OR_RETURN(auto evaluation, engine::Evaluation::Of(resolver.tree(), *unit));
  return evaluation.Validate(where.path);
}

absl::StatusOr<Judgement> Judge(const View& view, const Whereabouts& where, Instant at,
                                ResolveOptions options) {
  Resolver resolver(view, at, options);
  const absl::StatusOr<engine::Validation> validation = Validate(resolver, where);
  if (absl::IsDataLoss(validation.status())) return validation.status();
  Judgement judgement{.until = resolver.stable().until};
  if (!validation.ok()) {
    judgement.shortcomings = ToDiagnostic(validation.status()).message;
  } else if (validation->verdict != engine::Verdict::kValid) {
    judgement.shortcomings = Shortcomings(*validation);
  }
  return judgement;
}

// For each individual, the edges by which it is fitted, in effective order.
std::vector<std::vector<const TimedEdge*>> FittingsIn(const Outline& outline) {
  std::vector<std::vector<const TimedEdge*>> fittings(outline.entries.size());
  for (const TimedEdge& edge : outline.edges) {
    if (!outline.entries[edge.from].As(Role::kIndividual).empty())
      fittings[edge.to].push_back(&edge);
  }
  for (auto& edges : fittings) {
    std::sort(edges.begin(), edges.end(),
              [](const TimedEdge* a, const TimedEdge* b) { return a->during < b->during; });
  }
  return fittings;
}

// The stretches of its life in which an individual is in no whole.
std::vector<Interval> LooseTimes(Interval life, const std::vector<const TimedEdge*>& fittings) {
  std::vector<Interval> loose;
  for (const TimedEdge* fitting : fittings) {
    loose.push_back({life.from, std::min(life.until, fitting->during.from)});
    life.from = std::max(life.from, fitting->during.until);
  }
  loose.push_back(life);
  std::erase_if(loose, [](Interval interval) { return interval.empty(); });
  return loose;
}

// What was known when the first version was recorded is what it had to conform to.
absl::Status AuditFirstVersion(const View& view, const Outline& outline,
                               const Outline::Entry& entry,
                               const std::vector<const TimedEdge*>& fittings, AuditReport& report) {
  const Instant start = entry.starts.front();
  const bool built_with_whole = !fittings.empty() && fittings.front()->during.from == start &&
                                outline.entries[fittings.front()->from].starts.front() == start;
  if (built_with_whole) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const Version first, view.Get({entry.name}, start));
  const View then = view.AsKnownAt(first.commit);
  if (!fittings.empty() && ConformsWhereverItIs(then, entry.name, start, Rules::kOfType)) {
    return absl::OkStatus();
  }
  PROTEAN_ASSIGN_OR_RETURN(const Whereabouts where, WhereaboutsOf(then, entry.name, start));
  PROTEAN_ASSIGN_OR_RETURN(const Judgement judgement,
                           Judge(then, where, start, {.rules = Rules::kOfType}));
  if (judgement.shortcomings.empty()) return absl::OkStatus();
  report.violations.push_back(
      {Violation::Invariant::kConformance,
       entry.name,
       {},
       first.effectivity,
       absl::StrCat("the first version of ", entry.name,
                    " does not conform: ", judgement.shortcomings),
       absl::StrCat("correct it with `protean edit ", entry.name, " --at ", ToText(start), "`")});
  return absl::OkStatus();
}

// Components are judged with their wholes, so only the times as an outermost whole are looked at.
absl::Status AuditThroughout(const View& view, const std::string& name, Interval during,
                             Conformance conformance, AuditReport& report) {
  for (Instant at = during.from; at < during.until;) {
    ResolveOptions options{.rules = conformance == Conformance::kDelayed ? Rules::kAtStart
                                                                         : Rules::kFirstBasis};
    if (conformance == Conformance::kStrong) options.against = {at, view.known()};
    PROTEAN_ASSIGN_OR_RETURN(const Judgement judgement, Judge(view, {name}, at, options));
    const Interval judged{at, std::min(judgement.until, during.until)};
    at = judged.until;
    if (judgement.shortcomings.empty()) continue;
    std::string problem = absl::StrCat(name, " does not conform: ", judgement.shortcomings);
    Violation* last = report.violations.empty() ? nullptr : &report.violations.back();
    if (last != nullptr && last->problem == problem && last->during.until == judged.from) {
      last->during.until = judged.until;
      continue;
    }
    report.violations.push_back(
        {Violation::Invariant::kConformance,
         name,
         {},
         judged,
         std::move(problem),
         absl::StrCat("correct ", name, " or its type for that time, or keep conformance weak")});
  }
  return absl::OkStatus();
}

// Calls `audit` for each entry, on both cores, and adds what it finds to `report` in any order.
absl::Status AuditEach(const Outline& outline, absl::string_view task, const Progress& progress,
                       absl::FunctionRef<absl::Status(size_t entry, AuditReport&)> audit,
                       AuditReport& report) {
  AuditReport beside;
  PROTEAN_RETURN_IF_ERROR(ForEachOnBothCores(outline.entries.size(), [&](size_t i, size_t thread) {
    if (thread == 0) progress.Report(task, i, outline.entries.size());
    return audit(i, thread == 0 ? report : beside);
  }));
  std::move(beside.violations.begin(), beside.violations.end(),
            std::back_inserter(report.violations));
  std::move(beside.notices.begin(), beside.notices.end(), std::back_inserter(report.notices));
  return absl::OkStatus();
}

absl::Status NoticeIfNonconforming(const View& view, const std::string& unit, Instant at,
                                   AuditReport& report) {
  PROTEAN_ASSIGN_OR_RETURN(Judgement judgement, Judge(view, {unit}, at, {}));
  const bool by_own_rules = !judgement.shortcomings.empty();
  if (!by_own_rules) {
    PROTEAN_ASSIGN_OR_RETURN(judgement,
                             Judge(view, {unit}, at, {.against = Basis{at, view.known()}}));
  }
  if (judgement.shortcomings.empty()) return absl::OkStatus();
  report.notices.push_back(
      {Notice::Kind::kNonconformingUnit, unit,
       absl::StrCat(unit, " no longer conforms to ",
                    by_own_rules ? "its own rules: " : "its type as that is now: ",
                    judgement.shortcomings)});
  return absl::OkStatus();
}

}  // namespace

absl::Status AuditConformance(const View& view, const Outline& outline, Conformance conformance,
                              const Progress& progress, AuditReport& report) {
  const auto fittings = FittingsIn(outline);
  const auto audit = [&](size_t i, AuditReport& found) {
    const Outline::Entry& entry = outline.entries[i];
    const Interval life = entry.As(Role::kIndividual);
    if (life.empty()) return absl::OkStatus();
    if (conformance == Conformance::kWeak) {
      return AuditFirstVersion(view, outline, entry, fittings[i], found);
    }
    for (const Interval loose : LooseTimes(life, fittings[i])) {
      PROTEAN_RETURN_IF_ERROR(AuditThroughout(view, entry.name, loose, conformance, found));
    }
    return absl::OkStatus();
  };
  return AuditEach(outline, "checking conformance", progress, audit, report);
}

absl::Status NoticeNonconformingUnits(const View& view, const Outline& outline, Instant at,
                                      const Progress& progress, AuditReport& report) {
  const auto fittings = FittingsIn(outline);
  const auto audit = [&](size_t i, AuditReport& found) {
    const Outline::Entry& entry = outline.entries[i];
    // What has been a component is a part on a shelf or in the bin, not a delivered unit.
    if (!entry.As(Role::kIndividual).Contains(at) || !fittings[i].empty()) return absl::OkStatus();
    return NoticeIfNonconforming(view, entry.name, at, found);
  };
  return AuditEach(outline, "looking at units", progress, audit, report);
}

}  // namespace protean
