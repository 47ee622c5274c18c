// An object's versions are its statements, replayed in effective order. A commit adds or withdraws
// statements, replays from the earliest of them on, and records where the outcome differs from what
// is stored. Suppose a pump has these, and a commit adds the middle one:
//
//   January  whole: flow = 50, colour = red   version 1, stored, now ends in March
//   March    patch: flow = 55                 version 3 (55, red): new, and stated
//   June     patch: colour = blue             version 4 (55, blue): carried forward. It supersedes
//                                             version 2 (50, blue), which stays on record.
//
// Had June stated the whole pump, the replay would give version 2 again, and that would stay.
//
// `stored_` is the loaded part of the stored timeline, and `current_` the same part after the
// commit. Both are in effective order, and `current_` is always the replay of `statements_`, cut
// also at the stored boundaries and at `splits_`. A boundary stays where nothing changes any more,
// unless it is dissolved, since the versions of other objects lie within it.

#include "versioning/commits/timeline.h"

#include <algorithm>
#include <utility>

#include "model/errors/status.h"

namespace protean {
namespace {

template <typename Entries>
auto FirstFrom(Entries& entries, Instant at) {
  return std::partition_point(entries.begin(), entries.end(),
                              [at](const auto& entry) { return entry.boundary.from < at; });
}

template <typename Entries>
auto* StartingAt(Entries& entries, Instant at) {
  const auto found = FirstFrom(entries, at);
  return found != entries.end() && found->boundary.from == at ? &*found : nullptr;
}

bool Same(const ObjectPtr& a, const ObjectPtr& b) { return a == b || (a && b && *a == *b); }

}  // namespace

bool IsRemark(const Statement& statement) {
  return !statement.As<Statement::Whole>() && !statement.As<Statement::Lines>() &&
         !statement.As<Statement::Mention>() && !statement.As<Statement::Patch>() &&
         !statement.As<Statement::Retirement>();
}

Timeline::Timeline(const repo::Snapshot& base, std::string name,
                   std::optional<repo::Summary> stored)
    : base_(&base),
      name_(std::move(name)),
      commit_(base.head().Next()),
      stored_summary_(stored),
      window_(stored ? kForever : kBeginning) {}

absl::Status Timeline::LoadFrom(Instant from) {
  if (from >= window_) return absl::OkStatus();
  std::vector<Version> versions;
  if (const Interval unread{from.Previous(), start()}; !unread.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(versions, base_->Versions(name_, unread, base_->head()));
  }
  std::vector<Start> earlier;
  for (const Version& v : versions) {
    earlier.push_back({{v.effectivity.from, v.number, v.object, v.cause}, v.commit});
  }
  const Interval lifetime = stored_summary_->lifetime;
  if (window_ == kForever && !lifetime.empty() && lifetime.until != kForever) {
    earlier.push_back({{lifetime.until}, base_->head()});
  }
  stored_.insert(stored_.begin(), earlier.begin(), earlier.end());
  current_.insert(current_.begin(), earlier.begin(), earlier.end());

  PROTEAN_ASSIGN_OR_RETURN(std::vector<Statement> statements,
                           base_->Statements(name_, {from, window_}, base_->head()));
  statements_.insert(statements_.begin(), statements.size(), {});
  for (size_t i = 0; i < statements.size(); ++i) statements_[i] = {std::move(statements[i])};
  window_ = from;
  return absl::OkStatus();
}

absl::Status Timeline::State(std::vector<DatedStatement> statements, Instant now) {
  Instant from = kForever;
  for (const DatedStatement& dated : statements) from = std::min(from, dated.at.value_or(now));
  PROTEAN_RETURN_IF_ERROR(LoadFrom(from));
  if (statements_.empty()) statements_.reserve(statements.size());
  if (current_.empty()) current_.reserve(statements.size());
  if (contents_made_.empty()) contents_made_.reserve(statements.size());
  for (DatedStatement& dated : statements) {
    statements_.push_back({{dated.at.value_or(now), commit_, std::move(dated.content)},
                           dated.at ? Standing::kNewWithDate : Standing::kNewWithoutDate});
  }
  const auto by_date = [](const Listed& a, const Listed& b) {
    return a.statement.at < b.statement.at;
  };
  if (!std::is_sorted(statements_.begin(), statements_.end(), by_date)) {
    std::stable_sort(statements_.begin(), statements_.end(), by_date);
  }
  return ReplayFrom(from);
}

absl::Status Timeline::Withdraw(const std::vector<StatementId>& statements) {
  if (statements.empty()) return absl::OkStatus();
  const Instant from = std::min_element(statements.begin(), statements.end())->at;
  PROTEAN_RETURN_IF_ERROR(LoadFrom(from));
  for (const StatementId id : statements) {
    const size_t found = std::erase_if(statements_, [id](const Listed& listed) {
      return StatementId{listed.statement.at, listed.statement.commit} == id;
    });
    if (found > 0 && id.commit != commit_) withdrawn_.push_back(id);
  }
  std::sort(withdrawn_.begin(), withdrawn_.end());
  return ReplayFrom(from);
}

absl::Status Timeline::Supersede(const std::vector<StatementId>& statements) {
  supersedes_ = supersedes_ || withdrawn_.empty();
  return Withdraw(statements);
}

absl::Status Timeline::Dissolve(const std::vector<Instant>& boundaries) {
  if (boundaries.empty()) return absl::OkStatus();
  const Instant from = *std::min_element(boundaries.begin(), boundaries.end());
  PROTEAN_RETURN_IF_ERROR(LoadFrom(from));
  for (const Instant at : boundaries) {
    if (Start* stored = StartingAt(stored_, at)) stored->dissolved = true;
  }
  return ReplayFrom(from);
}

absl::Status Timeline::Record(const ObjectChange& change) {
  PROTEAN_RETURN_IF_ERROR(Withdraw(change.withdrawn));
  Instant from = kForever;
  for (const Statement& statement : change.stated) from = std::min(from, statement.at);
  PROTEAN_RETURN_IF_ERROR(LoadFrom(from));
  for (const Statement& statement : change.stated) {
    statements_.push_back({{statement.at, commit_, statement.content}});
  }
  std::stable_sort(statements_.begin(), statements_.end(), [](const Listed& a, const Listed& b) {
    return a.statement.at < b.statement.at;
  });
  PROTEAN_RETURN_IF_ERROR(ReplayFrom(from));
  PROTEAN_RETURN_IF_ERROR(Dissolve(change.removed));
  for (const Boundary& boundary : change.added) {
    PROTEAN_RETURN_IF_ERROR(Split(boundary.from, boundary.cause, Existing::kSupersede).status());
    if (Start* made = StartingAt(current_, boundary.from)) made->boundary.cause = boundary.cause;
  }
  return absl::OkStatus();
}

absl::Status Timeline::Reconsider() {
  reconsidered_ = true;
  return LoadFrom(kBeginning);
}

absl::StatusOr<bool> Timeline::Split(Instant at, const Cause& cause, Existing existing) {
  PROTEAN_RETURN_IF_ERROR(LoadFrom(at));
  const std::optional<Version> version = VersionAt(at);
  if (!version) return false;
  const bool starts_here = version->effectivity.from == at;
  if (starts_here && (version->commit == commit_ || existing == Existing::kKeep)) return false;

  Start* stored = StartingAt(stored_, at);
  if (stored != nullptr && existing == Existing::kKeep &&
      Same(stored->boundary.object, version->object)) {
    stored->dissolved = false;
    current_.insert(FirstFrom(current_, at), *stored);
    return true;
  }
  const Start entry{{at, 0, version->object, cause}, commit_};
  splits_.insert(FirstFrom(splits_, at), entry);
  if (starts_here) {
    *FirstFrom(current_, at) = entry;
  } else {
    current_.insert(FirstFrom(current_, at), entry);
  }
  Renumber();
  return true;
}

absl::Status Timeline::ReplayFrom(Instant from) {
  current_.erase(FirstFrom(current_, from), current_.end());
  auto listed = std::partition_point(statements_.begin(), statements_.end(),
                                     [from](const Listed& s) { return s.statement.at < from; });
  auto stored = FirstFrom(stored_, from);
  auto split = FirstFrom(splits_, from);
  while (true) {
    const Instant at = std::min({listed == statements_.end() ? kForever : listed->statement.at,
                                 stored == stored_.end() ? kForever : stored->boundary.from,
                                 split == splits_.end() ? kForever : split->boundary.from});
    if (at == kForever) break;
    const size_t first = listed - statements_.begin();
    while (listed != statements_.end() && listed->statement.at == at) ++listed;
    const auto here =
        absl::MakeSpan(statements_).subspan(first, listed - statements_.begin() - first);
    PROTEAN_ASSIGN_OR_RETURN(ObjectPtr object, ReplayInstant(here));
    const bool is_stored = stored != stored_.end() && stored->boundary.from == at;
    KeepOrMakeBoundary(at, std::move(object), here, is_stored ? &*stored++ : nullptr);
    if (split != splits_.end() && split->boundary.from == at) ++split;
  }
  std::erase_if(statements_, [](const Listed& s) { return s.pointless; });
  Renumber();
  return absl::OkStatus();
}

absl::StatusOr<ObjectPtr> Timeline::ReplayInstant(absl::Span<Listed> statements) {
  ObjectPtr object = current_.empty() ? nullptr : current_.back().boundary.object;
  bool ended = retired();
  for (Listed& listed : statements) {
    const Statement& statement = listed.statement;
    const ObjectPtr before = object;
    if (!ended) object = Replay(before, statement.content);
    const Standing standing = std::exchange(listed.standing, Standing::kRecorded);
    if (standing != Standing::kRecorded && object == before) {
      listed.pointless = statement.As<Statement::Mention>() != nullptr ||
                         IsRepetition(statement, statements.first(&listed - statements.data()));
      if (ended && !listed.pointless) {
        const Instant retirement = retired() ? current_.back().boundary.from : statement.at;
        return Refused(name_, " was retired on ", ToText(retirement), ", so it cannot change on ",
                       ToText(statement.at), "\nhint: to bring it back, apply it again with --at ",
                       ToText(retirement), ", or revert the commit that retired it");
      }
      // With a date it is kept although it changes nothing, since it stops an earlier change that
      // is entered later from being carried past it.
      if (standing == Standing::kNewWithoutDate && !IsRemark(statement)) listed.pointless = true;
    }
    ended |= before && !object;
  }
  return object;
}

// Labels and approvals add up. Any other remark tells of something that was done, so it repeats
// only the last of its kind: to set a value to 1, then to 2 and then to 1 again takes three.
bool Timeline::IsRepetition(const Statement& statement, absl::Span<const Listed> earlier) {
  const bool only_last = IsRemark(statement) && !statement.As<Statement::Label>() &&
                         !statement.As<Statement::Approval>();
  for (auto other = earlier.rbegin(); other != earlier.rend(); ++other) {
    if (SayTheSame(other->statement.content, statement.content)) return true;
    if (only_last && other->statement.content.index() == statement.content.index()) return false;
  }
  return false;
}

void Timeline::KeepOrMakeBoundary(Instant at, ObjectPtr object, absl::Span<const Listed> statements,
                                  const Start* stored) {
  const bool differs = !Same(object, current_.empty() ? nullptr : current_.back().boundary.object);
  const Start* split = object ? StartingAt(splits_, at) : nullptr;
  const bool stays = stored != nullptr && stored->boundary.object && !stored->dissolved && object;
  if (!differs && !stays && split == nullptr) return;

  const bool as_stored = stored != nullptr && Same(stored->boundary.object, object);
  if (as_stored && split == nullptr) {
    current_.push_back(*stored);
    return;
  }
  Cause cause = split != nullptr ? split->boundary.cause : CauseOf(statements, stored);
  if (object) contents_made_.push_back(object);
  current_.push_back({{at, 0, std::move(object), std::move(cause)}, commit_});
}

Cause Timeline::CauseOf(absl::Span<const Listed> statements, const Start* stored) const {
  const auto is_new = [&](const Listed& s) {
    return s.statement.commit == commit_ && !s.pointless;
  };
  if (std::any_of(statements.begin(), statements.end(), is_new)) return {Cause::Kind::kStated};
  if (!withdrawn_.empty() && !supersedes_) return {Cause::Kind::kReverted};
  return {stored != nullptr ? Cause::Kind::kCarriedForward : Cause::Kind::kStated};
}

void Timeline::Renumber() {
  VersionNumber number = stored_summary_ ? stored_summary_->last_number : 0;
  for (Start& entry : current_) {
    if (IsNew(entry) && entry.boundary.object) entry.boundary.number = ++number;
  }
}

Instant Timeline::start() const {
  return stored_.empty() ? window_ : std::min(window_, stored_.front().boundary.from);
}

repo::Summary Timeline::summary() const {
  repo::Summary summary = stored_summary_.value_or(repo::Summary{{kForever, kForever}});
  if (window_ == kForever) return summary;
  if (summary.lifetime.empty() || summary.lifetime.from >= start()) {
    summary.lifetime.from = current_.empty() ? kForever : current_.front().boundary.from;
  }
  summary.lifetime.until = retired() ? current_.back().boundary.from : kForever;
  const auto last = std::find_if(current_.rbegin(), current_.rend(), [&](const Start& entry) {
    return IsNew(entry) && entry.boundary.object;
  });
  if (last != current_.rend()) summary.last_number = last->boundary.number;
  return summary;
}

Version Timeline::VersionOf(const std::vector<Start>& entries, size_t position) {
  const Boundary& boundary = entries[position].boundary;
  const bool last = position + 1 == entries.size();
  return {.number = boundary.number,
          .effectivity = {boundary.from, last ? kForever : entries[position + 1].boundary.from},
          .commit = entries[position].commit,
          .cause = boundary.cause,
          .object = boundary.object};
}

std::optional<Version> Timeline::VersionAt(Instant at) const {
  const size_t after = FirstFrom(current_, at.Next()) - current_.begin();
  if (after == 0 || !current_[after - 1].boundary.object) return std::nullopt;
  return VersionOf(current_, after - 1);
}

void Timeline::AppendVersions(Interval within, std::vector<Version>& versions) const {
  if (within.empty()) return;
  const size_t after = FirstFrom(current_, within.from.Next()) - current_.begin();
  for (size_t i = after == 0 ? 0 : after - 1; i < current_.size(); ++i) {
    if (current_[i].boundary.from >= within.until) break;
    if (current_[i].boundary.object) versions.push_back(VersionOf(current_, i));
  }
}

std::optional<Version> Timeline::VersionNumbered(VersionNumber number) const {
  for (const std::vector<Start>* entries : {&current_, &stored_}) {
    for (size_t i = 0; i < entries->size(); ++i) {
      if ((*entries)[i].boundary.number != number || number == 0) continue;
      Version version = VersionOf(*entries, i);
      if (entries == &stored_) version.superseded = commit_;
      return version;
    }
  }
  return std::nullopt;
}

VersionNumber Timeline::Superseded(Instant at) const {
  const Start* stored = StartingAt(stored_, at);
  return stored != nullptr ? stored->boundary.number : 0;
}

ObjectPtr Timeline::StoredThroughout(Interval during) const {
  if (reconsidered_) return nullptr;
  const auto after = FirstFrom(stored_, during.from.Next());
  if (after == stored_.begin() || after != FirstFrom(stored_, during.until)) return nullptr;
  return std::prev(after)->boundary.object;
}

std::vector<Interval> Timeline::Lost() const {
  if (!stored_summary_) return {};
  const Interval before = reconsidered_ ? Interval{} : stored_summary_->lifetime;
  const Interval after = summary().lifetime;
  std::vector<Interval> lost{before.Intersect({kBeginning, after.from}),
                             before.Intersect({after.until, kForever})};
  std::erase_if(lost, [](Interval interval) { return interval.empty(); });
  return lost;
}

void Timeline::AppendStatements(Interval within, std::vector<Statement>& statements) const {
  for (const Listed& listed : statements_) {
    if (within.Contains(listed.statement.at)) statements.push_back(listed.statement);
  }
}

std::vector<Version> Timeline::Altered() const {
  std::vector<Version> altered;
  altered.reserve(current_.size());
  for (size_t i = 0; i < current_.size(); ++i) {
    if (!current_[i].boundary.object) continue;
    Version version = VersionOf(current_, i);
    if (!IsNew(current_[i]) && !reconsidered_) {
      const auto next = FirstFrom(stored_, version.effectivity.from.Next());
      version.effectivity.from = next == stored_.end() ? kForever : next->boundary.from;
    }
    if (!version.effectivity.empty()) altered.push_back(std::move(version));
  }
  return altered;
}

bool Timeline::changed() const {
  return !withdrawn_.empty() || current_.size() != stored_.size() ||
         std::any_of(current_.begin(), current_.end(), [&](const Start& e) { return IsNew(e); }) ||
         std::any_of(statements_.begin(), statements_.end(),
                     [&](const Listed& listed) { return listed.statement.commit == commit_; });
}

ObjectChange Timeline::Change() const {
  ObjectChange change{.name = name_, .withdrawn = withdrawn_};
  change.stated.reserve(statements_.size());
  change.added.reserve(current_.size());
  for (const Listed& listed : statements_) {
    if (listed.statement.commit == commit_) change.stated.push_back(listed.statement);
  }
  for (const Start& entry : current_) {
    if (IsNew(entry)) change.added.push_back(entry.boundary);
  }
  for (const Start& entry : stored_) {
    const Instant at = entry.boundary.from;
    if (StartingAt(current_, at) == nullptr) change.removed.push_back(at);
  }
  return change;
}

}  // namespace protean
