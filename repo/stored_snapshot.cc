#include "repo/stored_snapshot.h"

#include <algorithm>
#include <map>

#include "model/errors/status.h"
#include "model/record_name.h"
#include "repo/index/sheet_reader.h"
#include "repo/records/seal.h"

namespace protean::repo {
namespace {

using Bytes = absl::string_view;

template <typename Item>
std::vector<Item> SortedAndDistinct(std::vector<Item> items) {
  if (!std::is_sorted(items.begin(), items.end())) std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

absl::StatusOr<std::vector<std::string>> NamesListedUnder(const Index& index, std::string prefix) {
  std::vector<std::string> names;
  PROTEAN_RETURN_IF_ERROR(
      index.Scan(Under(std::move(prefix)), Direction::kForward, [&](Bytes, Bytes value) {
        for (Unpacker list(value); !list.done();) names.emplace_back(list.Name());
        return true;
      }));
  return names;
}

}  // namespace

absl::StatusOr<StoredSnapshot::Ptr> StoredSnapshot::Of(std::shared_ptr<OpenLog> log,
                                                       std::shared_ptr<const Tables> tables) {
  auto snapshot = std::make_shared<StoredSnapshot>();
  snapshot->log_ = std::move(log);
  snapshot->UseIndex(Index(std::move(tables)));
  PROTEAN_RETURN_IF_ERROR(snapshot->index_.Scan(
      Under(KeyIn(Space::kCommit).Take()), Direction::kBackward, [&](Bytes key, Bytes value) {
        snapshot->saved_ = snapshot->position_ = CommitEntry::Unpack(key, value).position;
        return false;
      }));
  return snapshot;
}

StoredSnapshot::Ptr StoredSnapshot::With(Indexer& indexer) const {
  auto next = std::make_shared<StoredSnapshot>(*this);
  next->UseIndex(index_.With(indexer.TakeEntries()));
  next->position_ = indexer.position();
  next->unsaved_bytes_ += indexer.content_bytes();
  return next;
}

void StoredSnapshot::UseIndex(Index index) {
  index_ = std::move(index);
  sheets_ = std::make_shared<const SheetBuckets>(index_);
  histories_ = std::make_shared<const ShortHistories>(index_);
}

std::shared_ptr<SheetReader> StoredSnapshot::ReadSheets() const {
  return sheets_ != nullptr ? ReadSheetsIn(*sheets_) : nullptr;
}

absl::StatusOr<std::optional<Summary>> StoredSnapshot::Summarize(absl::string_view name,
                                                                 CommitId known) const {
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Extent> extent,
                           TimelineOf(name, known).ReadExtent());
  if (!extent) return std::nullopt;
  if (extent->empty) return Summary{{kForever, kForever}, extent->last_number};
  return Summary{{extent->first, extent->retired ? extent->last : kForever}, extent->last_number};
}

absl::StatusOr<Instant> StoredSnapshot::LastBoundary(absl::string_view name, CommitId known) const {
  if (known >= head()) return kForever;
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Extent> extent,
                           TimelineOf(name, known).ReadExtent());
  return extent && !extent->empty ? extent->last : kBeginning;
}

absl::StatusOr<Instant> StoredSnapshot::EndOf(absl::string_view name, Instant from,
                                              CommitId known) const {
  PROTEAN_ASSIGN_OR_RETURN(const Instant last, LastBoundary(name, known));
  return TimelineOf(name, known).FirstBoundary({from.Next(), last.Next()});
}

absl::StatusOr<std::optional<Version>> StoredSnapshot::VersionAt(absl::string_view name,
                                                                 Basis when) const {
  const Timeline timeline = TimelineOf(name, when.known);
  PROTEAN_ASSIGN_OR_RETURN(const Instant last, LastBoundary(name, when.known));
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Moment> start,
                           timeline.BoundaryAt(std::min(when.at, last)));
  if (!start || !start->StartsVersion()) return std::nullopt;
  PROTEAN_ASSIGN_OR_RETURN(Version version, ContentOf(name).VersionStartedBy(*start));
  PROTEAN_ASSIGN_OR_RETURN(version.effectivity.until,
                           timeline.FirstBoundary({when.at.Next(), last.Next()}));
  return version;
}

absl::StatusOr<std::vector<Version>> StoredSnapshot::Versions(absl::string_view name,
                                                              Interval within,
                                                              CommitId known) const {
  std::vector<Version> versions;
  if (within.empty()) return versions;
  const Timeline timeline = TimelineOf(name, known);
  PROTEAN_ASSIGN_OR_RETURN(const Instant last, LastBoundary(name, known));
  std::vector<Moment> boundaries;
  Instant from = within.from;
  if (from > kBeginning) {
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<Moment> start,
                             timeline.BoundaryAt(std::min(from, last)));
    if (start) boundaries.push_back(*start);
    from = from.Next();
  }
  PROTEAN_RETURN_IF_ERROR(timeline.ForEachBoundary({from, last.Next()}, [&](const Moment& moment) {
    boundaries.push_back(moment);
    return moment.at < within.until;
  }));

  ContentReader content = ContentOf(name);
  for (size_t i = 0; i < boundaries.size() && boundaries[i].at < within.until; ++i) {
    if (!boundaries[i].StartsVersion()) continue;
    PROTEAN_ASSIGN_OR_RETURN(versions.emplace_back(), content.VersionStartedBy(boundaries[i]));
    if (i + 1 < boundaries.size()) versions.back().effectivity.until = boundaries[i + 1].at;
  }
  return versions;
}

absl::StatusOr<std::optional<Version>> StoredSnapshot::VersionNumbered(absl::string_view name,
                                                                       VersionNumber number,
                                                                       CommitId known) const {
  const Timeline timeline = TimelineOf(name, known);
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<NumberEntry> entry, timeline.FindNumber(number));
  if (!entry) return std::nullopt;
  ContentReader content = ContentOf(name);
  PROTEAN_ASSIGN_OR_RETURN(const Moment start, content.StartOf(*entry, number));
  PROTEAN_ASSIGN_OR_RETURN(Version version, content.VersionStartedBy(start));
  PROTEAN_RETURN_IF_ERROR(timeline.ForEachMoment(Interval::At(start.at), [&](const Moment& moment) {
    if (moment.commit > start.commit && moment.MovesBoundary()) version.superseded = moment.commit;
    return !version.superseded;
  }));
  PROTEAN_ASSIGN_OR_RETURN(
      version.effectivity.until,
      EndOf(name, start.at, version.superseded ? version.superseded->Previous() : known));
  return version;
}

absl::StatusOr<std::vector<Version>> StoredSnapshot::RecordedVersions(absl::string_view name,
                                                                      CommitId known) const {
  std::vector<Moment> moves;
  PROTEAN_RETURN_IF_ERROR(TimelineOf(name, known).ForEachMoment({}, [&](const Moment& moment) {
    if (moment.MovesBoundary()) moves.push_back(moment);
    return true;
  }));
  std::stable_sort(moves.begin(), moves.end(),
                   [](const Moment& a, const Moment& b) { return a.commit < b.commit; });

  // The commits are replayed. Each boundary in force has its place in `versions`, unless it
  // retires.
  std::vector<Version> versions;
  std::map<Instant, std::optional<size_t>> in_force;
  const auto close = [&](auto boundary) {
    if (boundary == in_force.end() || !boundary->second) return static_cast<Version*>(nullptr);
    Version* version = &versions[*boundary->second];
    if (++boundary != in_force.end()) version->effectivity.until = boundary->first;
    return version;
  };
  ContentReader content = ContentOf(name);
  for (const Moment& move : moves) {
    // A commit's moves come in effective order, so what follows this one is still as it was before.
    if (Version* ended = close(in_force.find(move.at))) ended->superseded = move.commit;
    in_force.erase(move.at);
    if (move.StartsVersion()) {
      in_force[move.at] = versions.size();
      PROTEAN_ASSIGN_OR_RETURN(versions.emplace_back(), content.VersionStartedBy(move));
    } else if (move.Does(Moment::kAdds)) {
      in_force[move.at] = std::nullopt;
    }
  }
  for (auto boundary = in_force.begin(); boundary != in_force.end(); ++boundary) close(boundary);
  std::sort(versions.begin(), versions.end(),
            [](const Version& a, const Version& b) { return a.number < b.number; });
  return versions;
}

absl::StatusOr<std::vector<Statement>> StoredSnapshot::Statements(absl::string_view name,
                                                                  Interval within,
                                                                  CommitId known) const {
  std::vector<Statement> statements;
  ContentReader content = ContentOf(name);
  absl::Status read;
  PROTEAN_RETURN_IF_ERROR(TimelineOf(name, known).ForEachMoment(within, [&](const Moment& moment) {
    if (moment.Does(Moment::kStates | Moment::kWithdraws)) {
      read = content.Restate(moment, statements);
    }
    return read.ok();
  }));
  PROTEAN_RETURN_IF_ERROR(read);
  return statements;
}

absl::StatusOr<std::vector<Referrer>> StoredSnapshot::Referrers(absl::string_view name) const {
  std::vector<Referrer> referrers;
  for (uint8_t number = 0; number <= static_cast<uint8_t>(LinkKind::kPlaces); ++number) {
    const auto kind = static_cast<LinkKind>(number);
    PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> names, Referrers(name, kind));
    for (std::string& referrer : names) referrers.push_back({std::move(referrer), kind});
  }
  return SortedAndDistinct(std::move(referrers));
}

absl::StatusOr<std::vector<std::string>> StoredSnapshot::Referrers(absl::string_view name,
                                                                   LinkKind kind) const {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> names,
                           NamesListedUnder(index_, ReferrersKey(kind, name).Take()));
  return SortedAndDistinct(std::move(names));
}

absl::StatusOr<std::vector<std::string>> StoredSnapshot::WholesReadByLines() const {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> names,
                           NamesListedUnder(index_, KeyIn(Space::kEnclosing).Take()));
  return SortedAndDistinct(std::move(names));
}

absl::Status StoredSnapshot::ForEachName(absl::string_view prefix,
                                         absl::FunctionRef<bool(absl::string_view)> visit) const {
  if (prefix.find('\0') != absl::string_view::npos) return absl::OkStatus();
  std::string last;
  KeyRange keys = Under(KeyIn(Space::kAppearance).Bytes(prefix).Take());
  if (prefix.empty()) keys.from = KeyIn(Space::kAppearance).Byte(kRecordMark + 1).Take();
  return index_.Scan(keys, Direction::kForward, [&](Bytes key, Bytes) {
    const absl::string_view name = Unpacker(key.substr(1)).Name();
    if (name == last) return true;
    last.assign(name.data(), name.size());
    return visit(last);
  });
}

absl::StatusOr<CommitEntry> StoredSnapshot::EntryOf(CommitId commit) const {
  if (commit.number == 0 || commit > head()) {
    return UnknownName("there is no commit ", ToText(commit));
  }
  std::optional<CommitEntry> entry;
  PROTEAN_RETURN_IF_ERROR(index_.Scan(Under(KeyIn(Space::kCommit).Ordered(commit.number).Take()),
                                      Direction::kForward, [&](Bytes key, Bytes value) {
                                        entry = CommitEntry::Unpack(key, value);
                                        return false;
                                      }));
  if (!entry) return IndexDamaged("the index", absl::StrCat("it lacks ", ToText(commit)));
  return *entry;
}

absl::StatusOr<CommitHeader> StoredSnapshot::Header(CommitId commit) const {
  PROTEAN_ASSIGN_OR_RETURN(const CommitEntry entry, EntryOf(commit));
  PROTEAN_ASSIGN_OR_RETURN(const auto block, log_->BlockAt(entry.seal));
  if (Hash::Of(block->content) != entry.position.hash) {
    return IndexDamaged("the index",
                        absl::StrCat("it disagrees with the log about ", ToText(commit)));
  }
  PROTEAN_ASSIGN_OR_RETURN(Seal seal, DecodeSeal(block->content));
  return std::move(seal.header);
}

absl::StatusOr<std::vector<std::string>> StoredSnapshot::NamesChangedBy(CommitId commit) const {
  return NamesListedUnder(index_, KeyIn(Space::kNames).Ordered(commit.number).Take());
}

absl::StatusOr<ObjectChange> StoredSnapshot::ChangeOf(absl::string_view name,
                                                      CommitId commit) const {
  ObjectChange change{std::string(name)};
  ContentReader content = ContentOf(name);
  absl::Status read;
  PROTEAN_RETURN_IF_ERROR(
      index_.Scan(Under(KeyIn(Space::kChange, name).Ordered(commit.number).Take()),
                  Direction::kForward, [&](Bytes key, Bytes value) {
                    read = content.ReadAll(ChangeEntry::Unpack(key, value).piece, commit, change);
                    return read.ok();
                  }));
  PROTEAN_RETURN_IF_ERROR(read);
  return change;
}

absl::StatusOr<std::vector<CommitId>> StoredSnapshot::CommitsOf(absl::string_view name) const {
  std::vector<CommitId> commits;
  PROTEAN_RETURN_IF_ERROR(index_.Scan(Under(KeyIn(Space::kChange, name).Take()),
                                      Direction::kForward, [&](Bytes key, Bytes value) {
                                        const ChangeEntry entry = ChangeEntry::Unpack(key, value);
                                        if (entry.ordinal == 0) commits.push_back(entry.commit);
                                        return true;
                                      }));
  return commits;
}

}  // namespace protean::repo
