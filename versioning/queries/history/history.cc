#include "versioning/queries/history/history.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/element_change.h"
#include "versioning/queries/ancestry.h"
#include "versioning/queries/usage/stays.h"

namespace protean {
namespace {

// The lots and deviations with which an individual was built.
std::vector<std::string> DescribeAsBuilt(const Object& first) {
  std::vector<SharedElement> swaps = first.elements();
  std::erase_if(swaps, [](const SharedElement& element) { return element->As<Swap>() == nullptr; });
  return DescribeChanges(Object(), Object({}, std::move(swaps)));
}

class Historian {
 public:
  Historian(const View& view, HistoryOptions options)
      : view_(view), options_(options), attributor_(view) {}

  absl::StatusOr<std::vector<HistoryEntry>> Run(const std::string& name) {
    PROTEAN_RETURN_IF_ERROR(Add({.serial = name}, "", 0, {}));
    if (options_.superseded) PROTEAN_RETURN_IF_ERROR(AddSuperseded(name));
    for (HistoryEntry& entry : entries_) {
      PROTEAN_ASSIGN_OR_RETURN(entry.change, ChangeBehind(entry));
    }
    std::stable_sort(entries_.begin(), entries_.end(), [](const auto& a, const auto& b) {
      const auto order = [](const HistoryEntry& entry) {
        return std::tuple(entry.version.effectivity.from, !entry.path.empty(),
                          entry.path.empty() ? entry.version.number : 0);
      };
      return order(a) < order(b);
    });
    return std::move(entries_);
  }

 private:
  absl::StatusOr<CommitHeader> HeaderOf(CommitId commit) {
    if (!headers_.contains(commit)) {
      PROTEAN_ASSIGN_OR_RETURN(headers_[commit], view_.snapshot().Header(commit));
    }
    return headers_.at(commit);
  }

  // A version that was only carried forward still belongs to the change that stated it.
  absl::StatusOr<std::string> ChangeBehind(const HistoryEntry& entry) {
    const bool restated = entry.version.cause.kind != Cause::Kind::kStated && !entry.stated.empty();
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header,
                             HeaderOf(restated ? entry.stated.back().commit : entry.commit.id));
    return header.reverts ? std::string() : header.change;
  }

  // Adds the versions of `stay.serial` during the stay, and those of its components. `fitters` are
  // those who stated the start of the stay.
  absl::Status Add(const Stay& stay, const std::string& path, size_t depth,
                   const std::vector<Attribution>& fitters) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                             view_.snapshot().Versions(stay.serial, stay.interval, view_.known()));
    const size_t first = entries_.size();
    for (size_t i = 0; i < versions.size(); ++i) {
      HistoryEntry entry{.object = stay.serial, .version = versions[i], .path = path};
      entry.version.effectivity = versions[i].effectivity.Intersect(stay.interval);
      entry.fitted = stay.interval;
      const bool fits_it = i == 0 && depth > 0;
      PROTEAN_ASSIGN_OR_RETURN(entry.commit, HeaderOf(fits_it ? stay.commit : versions[i].commit));
      entry.changes = i > 0 ? DescribeChanges(*versions[i - 1].object, *versions[i].object)
                            : DescribeAsBuilt(*versions[i].object);
      entry.stated = fitters;
      if (!fits_it) {
        PROTEAN_ASSIGN_OR_RETURN(
            entry.stated, attributor_.OfChangesAt(stay.serial, versions[i].effectivity.from));
      }
      if (depth > 0) {
        PROTEAN_ASSIGN_OR_RETURN(entry.type, NearestType(view_, stay.serial, versions[i],
                                                         entry.version.effectivity.from));
      }
      entry.retired =
          depth == 0 && i + 1 == versions.size() && versions[i].effectivity.until != kForever;
      if (entry.retired) {
        PROTEAN_ASSIGN_OR_RETURN(
            const auto by, attributor_.OfChangesAt(stay.serial, versions[i].effectivity.until));
        if (!by.empty()) entry.retirement = by.back();
      }
      entries_.push_back(std::move(entry));
    }
    PROTEAN_RETURN_IF_ERROR(AttachRemarks(stay, first));
    if (!options_.deep || depth > kMaxNesting) return absl::OkStatus();
    for (Stay& inner : StaysIn(stay.serial, versions)) {
      std::vector<Attribution> inner_fitters = fitters;
      if (inner.interval.from <= stay.interval.from) {
        inner.commit = stay.commit;
      } else {
        PROTEAN_ASSIGN_OR_RETURN(inner_fitters,
                                 attributor_.OfChangesAt(stay.serial, inner.interval.from));
        // Any others corrected something else at that instant.
        inner_fitters.resize(std::min<size_t>(inner_fitters.size(), 1));
      }
      inner.interval = inner.interval.Intersect(stay.interval);
      PROTEAN_RETURN_IF_ERROR(
          Add(inner, JoinPositions(path, inner.position), depth + 1, inner_fitters));
    }
    return absl::OkStatus();
  }

  // Gives labels and events to the entries of one stay, which are those from `first` on.
  absl::Status AttachRemarks(const Stay& stay, size_t first) {
    PROTEAN_ASSIGN_OR_RETURN(
        const std::vector<Statement> statements,
        view_.snapshot().Statements(stay.serial, stay.interval, view_.known()));
    const size_t end = entries_.size();
    size_t current = first;
    for (const Statement& statement : statements) {
      while (current < end && entries_[current].version.effectivity.until <= statement.at)
        ++current;
      if (current == end) break;
      const auto* label = statement.As<Statement::Label>();
      if (label != nullptr && entries_[current].path.empty()) {
        entries_[current].labels.push_back(label->text);
      } else if (statement.As<Statement::Service>() != nullptr) {
        PROTEAN_RETURN_IF_ERROR(AttachService(statement, current));
      }
    }
    return absl::OkStatus();
  }

  absl::Status AttachService(const Statement& statement, size_t position) {
    const ServiceRecord& service = *statement.As<Statement::Service>()->record;
    HistoryEntry& version = entries_[position];
    const bool made_it =
        version.version.effectivity.from == statement.at &&
        std::count(service.holders.begin(), service.holders.end(), version.object) > 0;
    if (made_it) {
      if (!service.event.empty()) version.event = service.event;
      version.corrected = version.corrected || service.corrects;
      return absl::OkStatus();
    }
    if (service.event.empty() || !options_.deep) return absl::OkStatus();
    HistoryEntry event{.object = version.object,
                       .version = version.version,
                       .path = version.path,
                       .type = version.type,
                       .fitted = version.fitted,
                       .event = service.event,
                       .corrected = service.corrects};
    event.version.effectivity = {statement.at, statement.at};
    event.version.cause = {};
    PROTEAN_ASSIGN_OR_RETURN(event.stated.emplace_back(), attributor_.Of(event.object, statement));
    PROTEAN_ASSIGN_OR_RETURN(event.commit, HeaderOf(event.stated.front().commit));
    entries_.push_back(std::move(event));
    return absl::OkStatus();
  }

  absl::Status AddSuperseded(const std::string& name) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                             view_.snapshot().RecordedVersions(name, view_.known()));
    for (const Version& version : versions) {
      if (!version.superseded) continue;
      HistoryEntry entry{.object = name, .version = version};
      PROTEAN_ASSIGN_OR_RETURN(entry.commit, HeaderOf(version.commit));
      PROTEAN_ASSIGN_OR_RETURN(
          const std::optional<Version> before,
          view_.snapshot().VersionAt(name, {version.effectivity.from.Previous(), version.commit}));
      if (before) entry.changes = DescribeChanges(*before->object, *version.object);
      entries_.push_back(std::move(entry));
    }
    return absl::OkStatus();
  }

  const View& view_;
  HistoryOptions options_;
  Attributor attributor_;
  std::vector<HistoryEntry> entries_;
  std::map<CommitId, CommitHeader> headers_;
};

}  // namespace

absl::StatusOr<std::vector<HistoryEntry>> HistoryOf(const View& view, const std::string& name,
                                                    HistoryOptions options) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<HistoryEntry> entries, Historian(view, options).Run(name));
  if (entries.empty()) PROTEAN_RETURN_IF_ERROR(view.Lifetime(name).status());
  return entries;
}

absl::StatusOr<std::vector<std::string>> LabelsOf(const View& view, const std::string& name,
                                                  Interval within) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Statement> statements,
                           view.snapshot().Statements(name, within, view.known()));
  std::vector<std::string> labels;
  for (const Statement& statement : statements) {
    if (const auto* label = statement.As<Statement::Label>()) labels.push_back(label->text);
  }
  return labels;
}

std::vector<std::string> DescribeChanges(const Object& before, const Object& after) {
  std::vector<std::string> changes;
  for (ElementChange& change : ChangesBetween(before, after))
    changes.push_back(std::move(change.text));
  return changes;
}

}  // namespace protean
