#include "versioning/changes/conflicts.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/changes/merging.h"
#include "versioning/changes/wording.h"
#include "versioning/queries/history/history.h"

namespace protean {
namespace {

// The object at one instant, as it was known when an edit was stated, and as it is known now.
struct Drift {
  Instant from;
  ObjectPtr then;  // Null if it did not exist.
  ObjectPtr now;
};

// The key of `element`, and those of the elements that stand or fall with it.
std::vector<std::string> KeysTiedTo(const SharedElement& element, const Drift& drift) {
  std::vector<std::string> keys = {element.key()};
  for (Path owner = element->owner; !owner.empty(); owner.pop_back()) {
    keys.push_back(MakeAssignment(owner, Unknown{}, Mark::kDefault).key());
  }
  if (element->As<Assignment>() == nullptr) return keys;
  for (const ObjectPtr& object : {drift.then, drift.now}) {
    if (!object) continue;
    for (const SharedElement& owned : object->ElementsUnder(AssignedPath(*element))) {
      keys.push_back(owned.key());
    }
  }
  return keys;
}

// Mixins merge one by one, so they never clash. Two who create an object may agree on it.
bool HeadingsClash(const Proposal<Heading>& ours, const Heading& seen, const Heading& theirs) {
  const Heading before = ours.before.value_or(Heading());
  const Heading& after = ours.either();
  const auto clash = [&](auto Heading::*field) {
    const bool agreed = !ours.before && theirs.*field == after.*field;
    return before.*field != after.*field && theirs.*field != seen.*field && !agreed;
  };
  return clash(&Heading::parent) || clash(&Heading::role) || clash(&Heading::abstract) ||
         clash(&Heading::mixin);
}

class ConflictSearch {
 public:
  ConflictSearch(const View& view, const std::string& name, const PendingObject& pending,
                 Instant date)
      : view_(view), name_(name), pending_(pending), date_(date) {}

  absl::StatusOr<std::vector<EditConflict>> Run() {
    PROTEAN_ASSIGN_OR_RETURN(const auto summary, view_.snapshot().Summarize(name_, view_.known()));
    PROTEAN_ASSIGN_OR_RETURN(stored_, ObjectAt(date_, view_.known()));
    const bool retired = summary && !summary->lifetime.empty() && summary->lifetime.until <= date_;
    if (!stored_ && (retired || !pending_.creates())) {
      AddForHeading(retired ? "retired" : "not effective",
                    retired ? summary->lifetime.until : date_);
      return std::move(conflicts_);
    }
    PROTEAN_ASSIGN_OR_RETURN(commits_, view_.snapshot().CommitsOf(name_));
    if (pending_.retires()) {
      PROTEAN_RETURN_IF_ERROR(CheckRetirement(pending_.heading->stated));
      return std::move(conflicts_);
    }
    if (pending_.heading) PROTEAN_RETURN_IF_ERROR(CheckHeading(*pending_.heading));
    for (const auto& [key, edit] : pending_.elements) PROTEAN_RETURN_IF_ERROR(CheckElement(edit));
    return std::move(conflicts_);
  }

 private:
  absl::StatusOr<ObjectPtr> ObjectAt(Instant at, CommitId known) const {
    PROTEAN_ASSIGN_OR_RETURN(const auto version, view_.snapshot().VersionAt(name_, {at, known}));
    return version ? version->object : nullptr;
  }

  // From the change's date on, wherever a version starts as known at either commit.
  absl::StatusOr<const std::vector<Drift>*> DriftsSince(CommitId stated) {
    const auto [entry, is_new] = drifts_.try_emplace(stated);
    if (!is_new || commits_.empty() || commits_.back() <= stated) return &entry->second;
    std::set<Instant> starts;
    for (const CommitId known : {stated, view_.known()}) {
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                               view_.snapshot().Versions(name_, {date_, kForever}, known));
      for (const Version& each : versions) starts.insert(std::max(date_, each.effectivity.from));
    }
    for (const Instant at : starts) {
      Drift drift{at};
      PROTEAN_ASSIGN_OR_RETURN(drift.then, ObjectAt(at, stated));
      PROTEAN_ASSIGN_OR_RETURN(drift.now, ObjectAt(at, view_.known()));
      if (drift.now) entry->second.push_back(std::move(drift));
    }
    return &entry->second;
  }

  absl::Status CheckRetirement(CommitId stated) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Drift>* drifts, DriftsSince(stated));
    for (const Drift& drift : *drifts) {
      if (!drift.then || *drift.then == *drift.now) continue;
      AddForHeading(absl::StrJoin(DescribeChanges(*drift.then, *drift.now), "; "), drift.from);
      break;
    }
    return absl::OkStatus();
  }

  absl::Status CheckHeading(const Pending<Heading>& edit) {
    if (stored_ && HeadingsClash(edit, edit.before.value_or(Heading()), stored_->heading)) {
      AddForHeading(TextOf(name_, stored_->heading), date_);
      return absl::OkStatus();
    }
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Drift>* drifts, DriftsSince(edit.stated));
    for (const Drift& drift : *drifts) {
      if (!HeadingsClash(edit, drift.then ? drift.then->heading : Heading(), drift.now->heading)) {
        continue;
      }
      AddForHeading(TextOf(name_, drift.now->heading), drift.from);
      break;
    }
    return absl::OkStatus();
  }

  absl::Status CheckElement(const Pending<SharedElement>& edit) {
    const auto created_alike = [&](const std::optional<SharedElement>& theirs) {
      return pending_.creates() && theirs && ElementIn(Created(), theirs->key()) == theirs;
    };
    if (const auto theirs = ElementIn(stored_, edit.either().key());
        theirs != edit.before && !created_alike(theirs)) {
      AddForElement(edit, theirs, date_);
      return absl::OkStatus();
    }
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Drift>* drifts, DriftsSince(edit.stated));
    for (const Drift& drift : *drifts) {
      for (const std::string& key : KeysTiedTo(edit.either(), drift)) {
        const std::optional<SharedElement> theirs = ElementIn(drift.now, key);
        if (theirs == ElementIn(drift.then, key) || created_alike(theirs)) continue;
        AddForElement(edit, theirs, drift.from);
        return absl::OkStatus();
      }
    }
    return absl::OkStatus();
  }

  // The object as this change alone would create it.
  const ObjectPtr& Created() {
    if (!created_) created_ = WithEdits(nullptr, pending_);
    return created_;
  }

  void AddForHeading(std::string theirs, Instant from) {
    EditConflict conflict{name_, kHeadingLabel, "", "", "edited", std::move(theirs), from};
    if (pending_.heading) {
      conflict.was = TextOf(name_, pending_.heading->before);
      conflict.ours = pending_.retires() ? "retired" : TextOf(name_, pending_.heading->after);
    }
    conflicts_.push_back(std::move(conflict));
  }

  void AddForElement(const Proposal<SharedElement>& edit,
                     const std::optional<SharedElement>& theirs, Instant from) {
    RedlineRow ours = RowOf(name_, edit);
    conflicts_.push_back({name_, std::move(ours.element), edit.either().key(),
                          std::move(ours.before), std::move(ours.after),
                          theirs ? RowOf(name_, {edit.before, theirs}).after : "", from});
  }

  const View& view_;
  const std::string& name_;
  const PendingObject& pending_;
  const Instant date_;
  ObjectPtr stored_;
  ObjectPtr created_;
  std::vector<CommitId> commits_;
  std::map<CommitId, std::vector<Drift>> drifts_;
  std::vector<EditConflict> conflicts_;
};

}  // namespace

absl::StatusOr<std::vector<EditConflict>> ConflictsOf(const View& view, const std::string& object,
                                                      const PendingObject& pending, Instant date) {
  return ConflictSearch(view, object, pending, date).Run();
}

absl::StatusOr<std::vector<EditConflict>> ConflictsOf(const View& view, const ChangeOrder& order,
                                                      Instant date) {
  std::vector<EditConflict> all;
  for (const auto& [object, pending] : order.objects) {
    PROTEAN_ASSIGN_OR_RETURN(auto conflicts, ConflictsOf(view, object, pending, date));
    std::ranges::move(conflicts, std::back_inserter(all));
  }
  return all;
}

std::string ToText(const EditConflict& conflict) {
  const auto side = [](const std::string& text) {
    return text.empty() ? "removed" : absl::StrCat("`", text, "`");
  };
  return absl::StrCat(conflict.object, ", ", conflict.element, ": ", side(conflict.ours),
                      " here, but ", side(conflict.theirs), " outside it, on ",
                      ToText(conflict.from));
}

}  // namespace protean
