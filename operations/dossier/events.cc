#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "operations/dossier/sections.h"
#include "versioning/commit_facts.h"
#include "versioning/queries/history/history.h"

namespace protean::operations {
namespace {

// All that one visit did, to the unit and to its components.
struct Visit {
  Instant at;
  std::vector<Attribution> stated;
  std::vector<std::string> deeds;
  bool corrected = false;
};

std::string Capitalised(std::string text) {
  if (!text.empty()) text.front() = absl::ascii_toupper(text.front());
  return text;
}

// The changes of a move are what the unit copied from its former types, costs and all.
absl::StatusOr<bool> IsMove(const View& view, const HistoryEntry& entry) {
  for (const Attribution& stated : entry.stated) {
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, HeaderOfCommit(view, stated.commit));
    if (header.action == "move") return true;
  }
  return entry.commit.action == "move";
}

absl::StatusOr<std::vector<std::string>> DeedsOf(const HistoryEntry& entry,
                                                 const DossierSubject& subject) {
  const Instant at = entry.version.effectivity.from;
  const bool is_version = !entry.version.effectivity.empty();
  const std::string where = entry.path.empty() ? "" : entry.path + ": ";
  std::vector<std::string> deeds;
  if (!entry.event.empty()) deeds.push_back(where + Capitalised(entry.event));
  if (is_version && at == subject.built && entry.path.empty()) deeds.emplace_back("Built");
  if (is_version && at != subject.built && at == entry.fitted.from && !entry.path.empty()) {
    deeds.push_back(absl::StrCat(where, "fitted ", entry.type.name, " ", entry.object));
  }
  PROTEAN_ASSIGN_OR_RETURN(const bool moved, IsMove(subject.view, entry));
  if (moved) {
    deeds.push_back(where + "Reclassified");
    return deeds;
  }
  for (const std::string& change : entry.changes) deeds.push_back(where + change);
  return deeds;
}

absl::StatusOr<std::vector<Visit>> VisitsOf(const DossierSubject& subject, Instant until) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<HistoryEntry> history,
                           HistoryOf(subject.view, subject.unit, {.deep = true}));
  std::vector<Visit> visits;
  for (const HistoryEntry& entry : history) {
    const Instant at = entry.version.effectivity.from;
    if (at > until) break;
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> deeds, DeedsOf(entry, subject));
    if (deeds.empty()) continue;
    if (visits.empty() || visits.back().at != at) visits.push_back({at});
    Visit& visit = visits.back();
    visit.deeds.insert(visit.deeds.end(), deeds.begin(), deeds.end());
    visit.corrected = visit.corrected || entry.corrected;
    for (const Attribution& stated : entry.stated) {
      if (std::ranges::count(visit.stated, stated) == 0) visit.stated.push_back(stated);
    }
  }
  const auto last = std::ranges::find_if(history, &HistoryEntry::retired);
  if (last != history.end() && last->version.effectivity.until <= until) {
    visits.push_back({last->version.effectivity.until, {}, {"Retired"}});
    if (last->retirement) visits.back().stated.push_back(*last->retirement);
  }
  return visits;
}

formats::ReportRow VisitRow(const Visit& visit) {
  std::vector<std::string> reasons;
  std::vector<std::string> authors;
  std::vector<std::string> commits;
  for (const Attribution& stated : visit.stated) {
    if (!stated.message.empty()) reasons.push_back(stated.message);
    if (std::ranges::count(authors, stated.author) == 0) authors.push_back(stated.author);
    commits.push_back(
        absl::StrCat(ToText(stated.commit), ", ", ToRfc3339(stated.recorded).substr(0, 10)));
  }
  return {{{DossierTime(visit.at), visit.corrected ? "corrected" : ""},
           {absl::StrJoin(visit.deeds, "\n")},
           {absl::StrJoin(reasons, "\n")},
           {absl::StrJoin(authors, ", "), absl::StrJoin(commits, "\n")}}};
}

}  // namespace

absl::StatusOr<formats::ReportSection> EventsSection(const DossierSubject& subject, Instant until) {
  using Kind = formats::ReportColumn::Kind;
  formats::ReportSection section{
      .heading = "Service record",
      .columns = {{"Date", Kind::kUnbroken}, {"What was done"}, {"Reason"}, {"Recorded by"}}};
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Visit> visits, VisitsOf(subject, until));
  for (const Visit& visit : visits) section.rows.push_back(VisitRow(visit));
  return section;
}

}  // namespace protean::operations
