#include "versioning/queries/history/log.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "model/record_name.h"
#include "repo/snapshot.h"
#include "versioning/queries/history/history.h"

namespace protean {
namespace {

// The last commit recorded before `end`. Record times increase, so it is found by bisection.
absl::StatusOr<CommitId> LastBefore(const View& view, Instant end) {
  uint64_t low = end == kForever ? view.known().number : 0;
  uint64_t high = view.known().number;
  while (low < high) {
    const uint64_t middle = high - (high - low) / 2;
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, view.snapshot().Header({middle}));
    if (header.recorded < end) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return CommitId{low};
}

absl::StatusOr<Effect> EffectOf(const View& view, CommitId commit, const std::string& object,
                                const Boundary& boundary) {
  Effect effect{Effect::Kind::kRetired, boundary.from, boundary.number, boundary.cause};
  if (boundary.object == nullptr) return effect;
  PROTEAN_ASSIGN_OR_RETURN(std::optional<Version> before,
                           view.snapshot().VersionAt(object, {boundary.from, commit.Previous()}));
  effect.kind = Effect::Kind::kCorrected;
  if (!before || before->effectivity.from != boundary.from) {
    PROTEAN_ASSIGN_OR_RETURN(before,
                             view.snapshot().VersionAt(object, {boundary.from.Previous(), commit}));
    effect.kind = before ? Effect::Kind::kRevised : Effect::Kind::kCreated;
  }
  if (before) effect.details = DescribeChanges(*before->object, *boundary.object);
  return effect;
}

}  // namespace

absl::Status ForEachCommit(const View& view, const LogFilter& filter,
                           absl::FunctionRef<bool(const CommitHeader&)> visit) {
  std::vector<CommitId> of_object;
  if (!filter.object.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(of_object, view.snapshot().CommitsOf(filter.object));
    if (of_object.empty() || of_object.front() > view.known()) {
      return view.Missing({filter.object}, view.now());
    }
  }
  const auto at_or_before = [&](CommitId commit) {
    if (filter.object.empty()) return commit;
    const auto after = std::upper_bound(of_object.begin(), of_object.end(), commit);
    return after == of_object.begin() ? CommitId() : *(after - 1);
  };
  const std::string author = absl::AsciiStrToLower(filter.author);
  PROTEAN_ASSIGN_OR_RETURN(const CommitId last, LastBefore(view, filter.recorded.until));
  for (CommitId id = at_or_before(last); id.number > 0; id = at_or_before(id.Previous())) {
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, view.snapshot().Header(id));
    if (header.recorded < filter.recorded.from) break;
    if (absl::StrContains(absl::AsciiStrToLower(header.author), author) && !visit(header)) break;
  }
  return absl::OkStatus();
}

absl::StatusOr<CommitHeader> HeaderOf(const View& view, CommitId commit) {
  if (commit.number == 0 || commit > view.known()) {
    return UnknownName("there is no commit ", ToText(commit), "\nhint: the latest is ",
                       ToText(view.known()));
  }
  return view.snapshot().Header(commit);
}

absl::StatusOr<std::string> PolicyAdoptedBy(const View& view, const CommitHeader& commit) {
  if (commit.id.number == 1) return ToText(commit.policy);
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader before, view.snapshot().Header(commit.id.Previous()));
  std::string adopted = before.policy != commit.policy ? ToText(commit.policy) : "";
  if (before.review != commit.review) {
    absl::StrAppend(&adopted, adopted.empty() ? "" : ", ", ToText(commit.review));
  }
  return adopted;
}

absl::StatusOr<std::vector<std::string>> ObjectsOf(const View& view, CommitId commit) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> names, view.snapshot().NamesChangedBy(commit));
  std::erase_if(names, IsRecordName);
  return names;
}

absl::StatusOr<std::vector<Effect>> EffectsOf(const View& view, CommitId commit,
                                              const std::string& object) {
  PROTEAN_ASSIGN_OR_RETURN(const ObjectChange change, view.snapshot().ChangeOf(object, commit));
  std::vector<Effect> effects;
  for (const Boundary& boundary : change.added) {
    PROTEAN_ASSIGN_OR_RETURN(effects.emplace_back(), EffectOf(view, commit, object, boundary));
  }
  for (const Instant removed : change.removed)
    effects.push_back({Effect::Kind::kWithdrawn, removed});
  for (const Statement& statement : change.stated) {
    if (const auto* label = statement.As<Statement::Label>()) {
      effects.push_back({Effect::Kind::kLabelled, statement.at, 0, {}, {label->text}});
    } else if (const auto* approval = statement.As<Statement::Approval>()) {
      effects.push_back({Effect::Kind::kApproved, statement.at, 0, {}, {approval->party}});
    }
  }
  if (effects.empty() && !change.stated.empty()) {
    effects.push_back({Effect::Kind::kRestated, change.stated.front().at});
  } else if (effects.empty() && !change.withdrawn.empty()) {
    effects.push_back({Effect::Kind::kRestated, change.withdrawn.front().at});
  }
  std::stable_sort(effects.begin(), effects.end(),
                   [](const Effect& a, const Effect& b) { return a.from < b.from; });
  return effects;
}

}  // namespace protean
