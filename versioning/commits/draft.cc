#include "versioning/commits/draft.h"

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "model/naming.h"
#include "model/record_name.h"
#include "versioning/commits/lasting_links.h"

namespace protean {

Draft::Draft(std::shared_ptr<const repo::Snapshot> base, CommitHeader header, Stage stage)
    : base_(std::move(base)), header_(std::move(header)), stage_(std::move(stage)) {}

bool Draft::IsLarge() const {
  constexpr size_t kLargeTimelines = 50'000;
  return stage_ && timelines_.size() >= kLargeTimelines;
}

absl::StatusOr<Timeline*> Draft::Change(absl::string_view name) {
  if (naming() != nullptr) name = naming()->Shown(name);
  auto found = by_name_.find(name);
  if (found == by_name_.end()) {
    PROTEAN_ASSIGN_OR_RETURN(const auto stored, base_->Summarize(name, base_->head()));
    Timeline& timeline = timelines_.emplace_back(*base_, std::string(name), stored);
    found = by_name_.emplace(timeline.name(), &timeline).first;
  }
  changes_.push_back(found->second);
  return found->second;
}

const Timeline* Draft::Find(absl::string_view name) const {
  if (naming() != nullptr) name = naming()->Shown(name);
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

const Timeline* Draft::Find(absl::string_view name, CommitId known) const {
  return known == head() ? Find(name) : nullptr;
}

std::vector<const Timeline*> Draft::Changed() const {
  std::vector<const Timeline*> changed;
  for (const Timeline& timeline : timelines_) {
    if (timeline.changed()) changed.push_back(&timeline);
  }
  std::sort(changed.begin(), changed.end(),
            [](const Timeline* a, const Timeline* b) { return a->name() < b->name(); });
  return changed;
}

Commit Draft::TakeCommit() {
  by_name_ = {};
  changes_ = {};
  links_ = {};
  Commit commit{header_};
  commit.changes.reserve(timelines_.size());
  for (; !timelines_.empty(); timelines_.pop_front()) {
    if (timelines_.front().changed()) commit.changes.push_back(timelines_.front().Change());
  }
  std::sort(commit.changes.begin(), commit.changes.end(),
            [](const ObjectChange& a, const ObjectChange& b) { return a.name < b.name; });
  return commit;
}

absl::StatusOr<std::optional<repo::Summary>> Draft::Summarize(absl::string_view name,
                                                              CommitId known) const {
  const Timeline* timeline = Find(name, known);
  if (timeline == nullptr) return base_->Summarize(name, InBase(known));
  const repo::Summary summary = timeline->summary();
  return summary.last_number == 0 ? std::nullopt : std::optional(summary);
}

absl::StatusOr<std::optional<Version>> Draft::VersionAt(absl::string_view name, Basis when) const {
  const Timeline* timeline = Find(name, when.known);
  if (timeline != nullptr && when.at >= timeline->start()) return timeline->VersionAt(when.at);
  if (const Timeline* own = Find(name); own != nullptr && !own->stored()) return std::nullopt;
  return schema_.VersionAt(*base_, name, {when.at, InBase(when.known)});
}

absl::StatusOr<std::vector<Version>> Draft::Versions(absl::string_view name, Interval within,
                                                     CommitId known) const {
  const Timeline* timeline = Find(name, known);
  if (timeline == nullptr) return base_->Versions(name, within, InBase(known));
  std::vector<Version> versions;
  if (const Interval earlier = within.Intersect({kBeginning, timeline->start()});
      !earlier.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(versions, base_->Versions(name, earlier, base_->head()));
  }
  timeline->AppendVersions(within, versions);
  return versions;
}

absl::StatusOr<std::optional<Version>> Draft::VersionNumbered(absl::string_view name,
                                                              VersionNumber number,
                                                              CommitId known) const {
  if (const Timeline* timeline = Find(name, known)) {
    if (std::optional<Version> version = timeline->VersionNumbered(number)) return version;
  }
  return base_->VersionNumbered(name, number, InBase(known));
}

absl::StatusOr<std::vector<Version>> Draft::RecordedVersions(absl::string_view name,
                                                             CommitId known) const {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Version> versions,
                           base_->RecordedVersions(name, InBase(known)));
  const Timeline* timeline = Find(name, known);
  if (timeline == nullptr) return versions;
  for (Version& version : versions) {
    version = timeline->VersionNumbered(version.number).value_or(version);
  }
  for (Version& version : timeline->Altered()) {
    if (version.commit == head()) versions.push_back(std::move(version));
  }
  return versions;
}

absl::StatusOr<std::vector<Statement>> Draft::Statements(absl::string_view name, Interval within,
                                                         CommitId known) const {
  const Timeline* timeline = Find(name, known);
  if (timeline == nullptr) return base_->Statements(name, within, InBase(known));
  std::vector<Statement> statements;
  if (const Interval early = within.Intersect({kBeginning, timeline->window()}); !early.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(statements, base_->Statements(name, early, base_->head()));
  }
  timeline->AppendStatements(within, statements);
  return statements;
}

const Draft::LinkIndex& Draft::IndexOf(LinkKind kind) const {
  const std::lock_guard lock(filling_links_);
  LinkIndex& index = links_[static_cast<size_t>(kind)];
  for (; index.changes_seen < changes_.size(); ++index.changes_seen) {
    const Timeline* timeline = changes_[index.changes_seen];
    const auto note = [&](const Link& link) {
      if (link.kind != kind) return;
      if (link.is_whole_of_line) index.wholes_of_lines.emplace(link.target);
      std::vector<const Timeline*>& referrers = index.by_target[link.target];
      if (referrers.empty() || referrers.back() != timeline) referrers.push_back(timeline);
    };
    const std::vector<ObjectPtr>& made = timeline->contents_made();
    for (size_t& seen = index.contents_seen[timeline]; seen < made.size(); ++seen) {
      const Object* before = seen > 0 ? made[seen - 1].get() : nullptr;
      if (kind > LinkKind::kLineage) {
        ForEachGainedLink(before, *made[seen], note);
      } else if (before == nullptr || before->heading != made[seen]->heading) {
        ForEachLink(Object(made[seen]->heading, {}), note);
      }
    }
  }
  return index;
}

absl::StatusOr<std::vector<std::string>> Draft::Referrers(absl::string_view name,
                                                          LinkKind kind) const {
  std::vector<std::string> names;
  if (const Timeline* timeline = Find(name); timeline == nullptr || timeline->stored()) {
    PROTEAN_ASSIGN_OR_RETURN(names, base_->Referrers(name, kind));
  }
  const LinkIndex& index = IndexOf(kind);
  const auto found = index.by_target.find(name);
  if (found == index.by_target.end()) return names;
  for (const Timeline* timeline : found->second) names.push_back(timeline->name());
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

absl::StatusOr<std::vector<repo::Referrer>> Draft::Referrers(absl::string_view name) const {
  std::vector<repo::Referrer> referrers;
  for (size_t number = 0; number < kLinkKinds; ++number) {
    const auto kind = static_cast<LinkKind>(number);
    PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> names, Referrers(name, kind));
    for (std::string& referrer : names) referrers.push_back({std::move(referrer), kind});
  }
  std::sort(referrers.begin(), referrers.end());
  return referrers;
}

absl::StatusOr<std::vector<std::string>> Draft::WholesReadByLines() const {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> stored, base_->WholesReadByLines());
  std::set<std::string> names = IndexOf(LinkKind::kMentions).wholes_of_lines;
  names.insert(stored.begin(), stored.end());
  return std::vector<std::string>(names.begin(), names.end());
}

absl::Status Draft::ForEachName(absl::string_view prefix,
                                absl::FunctionRef<bool(absl::string_view)> visit) const {
  std::vector<absl::string_view> fresh;
  for (const Timeline* timeline : Changed()) {
    if (prefix.empty() && IsRecordName(timeline->name())) continue;
    if (!timeline->stored() && absl::StartsWith(timeline->name(), prefix)) {
      fresh.push_back(timeline->name());
    }
  }
  auto next = fresh.begin();
  bool going = true;
  PROTEAN_RETURN_IF_ERROR(base_->ForEachName(prefix, [&](absl::string_view name) {
    while (going && next != fresh.end() && *next < name) going = visit(*next++);
    if (next != fresh.end() && *next == name) ++next;  // The base may show names of later commits.
    going = going && visit(name);
    return going;
  }));
  while (going && next != fresh.end()) going = visit(*next++);
  return absl::OkStatus();
}

absl::StatusOr<CommitHeader> Draft::Header(CommitId commit) const {
  return commit == head() ? header_ : base_->Header(commit);
}

absl::StatusOr<std::vector<std::string>> Draft::NamesChangedBy(CommitId commit) const {
  if (commit != head()) return base_->NamesChangedBy(commit);
  std::vector<std::string> names;
  for (const Timeline* timeline : Changed()) names.push_back(timeline->name());
  return names;
}

absl::StatusOr<ObjectChange> Draft::ChangeOf(absl::string_view name, CommitId commit) const {
  if (commit != head()) return base_->ChangeOf(name, commit);
  const Timeline* timeline = Find(name);
  return timeline != nullptr ? timeline->Change() : ObjectChange{std::string(name)};
}

absl::StatusOr<std::vector<CommitId>> Draft::CommitsOf(absl::string_view name) const {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<CommitId> commits, base_->CommitsOf(name));
  const Timeline* timeline = Find(name);
  if (timeline != nullptr && timeline->changed()) commits.push_back(head());
  return commits;
}

}  // namespace protean
