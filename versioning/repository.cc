#include "versioning/repository.h"

#include <algorithm>
#include <chrono>
#include <random>
#include <thread>
#include <utility>

#include "model/errors/status.h"
#include "model/runtime/parallel.h"
#include "repo/store.h"
#include "versioning/changes/preview.h"
#include "versioning/changes/proposing.h"
#include "versioning/changes/wording.h"
#include "versioning/commits/attachments.h"
#include "versioning/commits/draft.h"
#include "versioning/commits/impact.h"
#include "versioning/commits/lost_updates.h"
#include "versioning/commits/permission.h"
#include "versioning/naming/renamed_snapshot.h"
#include "versioning/queries/search/text_index.h"

namespace protean {
namespace {

// How often a write starts again because another site committed first.
constexpr int kMaxAttempts = 100;

absl::StatusOr<ChangeSet> Begin(const std::shared_ptr<const repo::Snapshot>& snapshot,
                                const WriteOptions& options, Instant time, Draft::Stage stage) {
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader head, snapshot->Header(snapshot->head()));
  const Instant now = std::max(time, head.recorded.Next());
  const View view(snapshot, head.id, now);
  std::optional<Instant> date;
  if (!options.at.empty() && options.at != "now") {
    PROTEAN_ASSIGN_OR_RETURN(date, view.When(options.at, options.object));
  }
  if (options.based_on) {
    PROTEAN_RETURN_IF_ERROR(CheckIsLatest(view, options.object, *options.based_on));
  }
  if (options.based_on_commit) {
    PROTEAN_RETURN_IF_ERROR(
        CheckUnchangedSince(view, options.object, date.value_or(now), *options.based_on_commit));
  }
  CommitHeader header{head.id.Next(), now,        options.author, options.message,
                      options.action, head.policy};
  header.review = head.review;
  header.request = options.request;
  return ChangeSet(std::make_shared<Draft>(snapshot, std::move(header), std::move(stage)), date,
                   options.progress);
}

struct Prepared {
  Impact impact;
  std::vector<Commit> commits;
};

// What can be checked only on a finished commit. `offered` collects the documents of the write.
absl::Status CheckCommit(const Commit& commit, const View& before, const WriteOptions& options,
                         repo::Store& store, std::vector<DocumentContent>& offered) {
  if (options.based_on_commit && options.object.empty()) {
    PROTEAN_RETURN_IF_ERROR(CheckStatedUnchangedSince(before, commit, *options.based_on_commit));
  }
  offered.insert(offered.end(), commit.documents.begin(), commit.documents.end());
  return CheckDocumentsHaveBytes(commit, store, offered);
}

absl::Status CheckKeyIsNew(repo::Store& store, const RequestKey& request) {
  if (request.key.empty()) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<CommitId> commits, store.CommitsWithKey(request.key));
  if (commits.empty()) return absl::OkStatus();
  return absl::AlreadyExistsError(ToText(commits.back()) + " has this write's key already");
}

// `writer` is null in a dry run.
absl::StatusOr<Prepared> Prepare(repo::Store& store, const SnapshotPtr& stored,
                                 repo::Writer* writer, const WriteOptions& options, Instant time,
                                 const std::function<absl::Status(ChangeSet&)>& fill) {
  PROTEAN_ASSIGN_OR_RETURN(const SnapshotPtr snapshot, WithNames(stored, stored->head()));
  Prepared prepared{{.dry_run = options.dry_run}};
  const View before(snapshot, snapshot->head(), time);
  std::optional<ChangeSet> change;
  std::vector<DocumentContent> offered;
  const auto take = [&](const std::vector<std::shared_ptr<Draft>>& drafts, const View& view) {
    for (const auto& draft : drafts) {
      PROTEAN_RETURN_IF_ERROR(CheckPermission(*draft, view, options.rights, time));
      PROTEAN_RETURN_IF_ERROR(CheckChangeIsNotRequired(*draft));
    }
    PROTEAN_RETURN_IF_ERROR(AddImpact(drafts, view, snapshot->head().Next(), prepared.impact));
    for (const auto& draft : drafts) {
      Commit& commit = prepared.commits.emplace_back(draft->TakeCommit());
      commit.documents = std::exchange(change->documents(), {});
      PROTEAN_RETURN_IF_ERROR(CheckCommit(commit, before, options, store, offered));
    }
    ToStoredNames(*snapshot, prepared.commits);
    return absl::OkStatus();
  };
  const Draft::Stage stage =
      [&](const auto& drafts,
          const View& view) -> absl::StatusOr<std::shared_ptr<const repo::Snapshot>> {
    PROTEAN_RETURN_IF_ERROR(take(drafts, view));
    PROTEAN_ASSIGN_OR_RETURN(const SnapshotPtr staged,
                             writer->Stage(std::exchange(prepared.commits, {}), options.progress));
    return WithNames(staged, staged->head());
  };
  PROTEAN_ASSIGN_OR_RETURN(change,
                           Begin(snapshot, options, time, writer != nullptr ? stage : nullptr));
  PROTEAN_RETURN_IF_ERROR(fill(*change));
  PROTEAN_ASSIGN_OR_RETURN(const auto drafts, change->Finish());
  PROTEAN_RETURN_IF_ERROR(take(drafts, change->view()));
  prepared.impact.notes = change->notes();
  return prepared;
}

absl::StatusOr<Impact> WriteToChange(const Repository& outside, const std::string& change,
                                     const WriteOptions& options,
                                     const std::function<absl::Status(ChangeSet&)>& fill) {
  // The date and the basis are about the change's preview, so Propose looks at them.
  WriteOptions of_step = options;
  of_step.at.clear();
  of_step.based_on.reset();
  of_step.based_on_commit.reset();
  std::vector<ObjectEdit> edits;
  PROTEAN_ASSIGN_OR_RETURN(
      Impact impact, outside.Write(of_step, [&](ChangeSet& commit) -> absl::Status {
        PROTEAN_ASSIGN_OR_RETURN(edits, Propose(commit, change, options, fill));
        return absl::OkStatus();
      }));
  impact.change = change;
  impact.object_count = edits.size();
  for (const ObjectEdit& edit : edits) {
    if (impact.edits.size() >= Impact::kMaxListed) break;
    for (std::string& phrase : PhrasesOf(edit)) impact.edits.push_back(std::move(phrase));
  }
  return impact;
}

// A random pause that grows with the attempts, so that competing sites do not keep colliding.
void BackOff(int attempt) {
  std::random_device random;
  std::this_thread::sleep_for(std::chrono::microseconds(random() % (1000 * std::min(attempt, 20))));
}

}  // namespace

Instant SystemTime() {
  const auto since_1970 = std::chrono::system_clock::now().time_since_epoch();
  return {std::chrono::duration_cast<std::chrono::microseconds>(since_1970).count()};
}

Repository::Repository(std::string folder, std::shared_ptr<repo::Store> store, Clock clock)
    : folder_(std::move(folder)),
      store_(std::move(store)),
      clock_(std::move(clock)),
      text_index_(std::make_shared<TextIndex>()) {}

absl::StatusOr<Repository> Repository::Create(const std::string& folder, Policy policy,
                                              const std::string& author, Clock clock) {
  const CommitHeader first{{1}, clock(), author, "", "init", policy};
  PROTEAN_ASSIGN_OR_RETURN(auto store, repo::Store::Create(folder, first));
  return Repository(folder, std::move(store), std::move(clock));
}

absl::StatusOr<Repository> Repository::Open(const std::string& folder, Clock clock) {
  PROTEAN_ASSIGN_OR_RETURN(auto store, repo::Store::Open(folder));
  return Repository(folder, std::move(store), std::move(clock));
}

Repository Repository::InChange(std::string change, std::optional<CommitId> known) const {
  Repository inside = *this;
  inside.change_ = std::move(change);
  inside.change_known_ = known;
  return inside;
}

absl::StatusOr<View> Repository::Read() const {
  PROTEAN_ASSIGN_OR_RETURN(const SnapshotPtr stored, store_->Read());
  PROTEAN_ASSIGN_OR_RETURN(SnapshotPtr snapshot, WithNames(stored, stored->head()));
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader head, snapshot->Header(snapshot->head()));
  const View view(std::move(snapshot), head.id, std::max(clock_(), head.recorded));
  if (!change_) return view;
  return Preview(view.AsKnownAt(std::min(change_known_.value_or(head.id), head.id)), *change_);
}

absl::StatusOr<std::vector<std::string>> Repository::CandidatesWithWords(
    const View& view, const std::vector<std::string>& beginnings) const {
  PROTEAN_ASSIGN_OR_RETURN(const SnapshotPtr stored, store_->Read());
  return text_index_->Candidates(*stored, view, beginnings);
}

absl::StatusOr<Impact> Repository::Write(
    const WriteOptions& options, const std::function<absl::Status(ChangeSet&)>& fill) const {
  if (change_) return WriteToChange(Repository(folder_, store_, clock_), *change_, options, fill);
  if (options.dry_run) {
    PROTEAN_ASSIGN_OR_RETURN(const auto snapshot, store_->Read());
    PROTEAN_ASSIGN_OR_RETURN(Prepared prepared,
                             Prepare(*store_, snapshot, nullptr, options, clock_(), fill));
    return std::move(prepared.impact);
  }
  for (int attempt = 1;; ++attempt) {
    PROTEAN_ASSIGN_OR_RETURN(auto writer, attempt == 1 ? store_->Write(options.progress)
                                                       : store_->WriteAlone(options.progress));
    PROTEAN_RETURN_IF_ERROR(CheckKeyIsNew(*store_, options.request));
    PROTEAN_ASSIGN_OR_RETURN(Prepared prepared, Prepare(*store_, writer->snapshot(), writer.get(),
                                                        options, clock_(), fill));
    // Even with no commit: saying that all is so already vouches for what is there.
    const absl::Status appended = writer->Append(prepared.commits, options.progress);
    if (appended.ok() && prepared.impact.version_count > Impact::kMaxListed) {
      DiscardInBackground(std::make_shared<std::vector<Commit>>(std::move(prepared.commits)));
    }
    if (appended.ok()) return std::move(prepared.impact);
    if (!absl::IsAborted(appended) || attempt == kMaxAttempts) return appended;
    writer.reset();
    BackOff(attempt);
  }
}

}  // namespace protean
