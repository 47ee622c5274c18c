#include "versioning/queries/listing.h"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/queries/ancestry.h"
#include "versioning/queries/condition.h"
#include "versioning/queries/search/text_index.h"

namespace protean {
namespace {

bool SameLetter(char a, char b) { return absl::ascii_tolower(a) == absl::ascii_tolower(b); }

bool MatchesWildcards(absl::string_view pattern, absl::string_view name) {
  const auto next_character = [&](size_t i) {
    do {
      ++i;
    } while (i < name.size() && (name[i] & 0xC0) == 0x80);
    return i;
  };
  size_t p = 0;
  size_t n = 0;
  // Where to go on if what follows the latest `*` does not match.
  std::optional<std::pair<size_t, size_t>> retry;
  while (n < name.size()) {
    if (p < pattern.size() && pattern[p] == '*') {
      retry = {++p, n};
    } else if (p < pattern.size() && (pattern[p] == '?' || SameLetter(pattern[p], name[n]))) {
      n = pattern[p++] == '?' ? next_character(n) : n + 1;
    } else if (retry) {
      p = retry->first;
      n = retry->second = next_character(retry->second);
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', p) == absl::string_view::npos;
}

class Lister {
 public:
  using Visit = absl::FunctionRef<bool(absl::string_view, const Version&)>;

  Lister(const View& view, Instant at, const ListFilter& filter, Visit visit)
      : view_(view), at_(at), filter_(filter), visit_(visit), condition_(view, filter.where) {}

  absl::Status Run() {
    const auto consider = [&](absl::string_view name) {
      const absl::StatusOr<bool> go_on = Consider(name);
      failure_ = go_on.status();
      return go_on.value_or(false);
    };
    const std::string above =
        filter_.parent.value_or("").empty() ? filter_.ancestor : *filter_.parent;
    if (filter_.among) {
      if (!above.empty()) PROTEAN_RETURN_IF_ERROR(view_.Lifetime(above).status());
      std::find_if_not(filter_.among->begin(), filter_.among->end(), consider);
    } else if (above.empty()) {
      PROTEAN_RETURN_IF_ERROR(view_.snapshot().ForEachName(filter_.prefix, consider));
    } else {
      PROTEAN_RETURN_IF_ERROR(view_.Lifetime(above).status());
      PROTEAN_ASSIGN_OR_RETURN(const std::set<std::string> names, Candidates(above));
      std::find_if_not(names.begin(), names.end(), consider);
    }
    return failure_.ok() ? condition_.Outcome() : failure_;
  }

 private:
  absl::StatusOr<std::set<std::string>> Candidates(const std::string& above) const {
    if (above != filter_.parent) return PossibleDescendants(view_, above);
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<repo::Referrer> referrers,
                             view_.snapshot().Referrers(above));
    std::set<std::string> names;
    for (const repo::Referrer& referrer : referrers) names.insert(names.end(), referrer.name);
    return names;
  }

  absl::StatusOr<Instant> TimeFor(absl::string_view name) const {
    if (!filter_.ever) return at_;
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<repo::Summary> summary,
                             view_.snapshot().Summarize(name, view_.known()));
    if (!summary || summary->lifetime.empty()) return at_;
    return std::clamp(at_, summary->lifetime.from, summary->lifetime.until.Previous());
  }

  // Returns whether to go on.
  absl::StatusOr<bool> Consider(absl::string_view name) {
    if (name <= filter_.after || !absl::StartsWith(name, filter_.prefix) ||
        !MatchesName(filter_.name, name)) {
      return true;
    }
    PROTEAN_ASSIGN_OR_RETURN(const Instant at, TimeFor(name));
    // Most types fail a condition, and that is known without reading their versions.
    std::optional<bool> holds;
    if (filter_.where && filter_.role.value_or(Role::kType) == Role::kType && at == at_) {
      PROTEAN_ASSIGN_OR_RETURN(holds, condition_.HoldsForType(name, at));
      if (holds == false) return true;
    }
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> version, view_.Find(name, at));
    if (!version) return true;
    const Heading& heading = version->object->heading;
    bool passes = filter_.role.value_or(heading.role) == heading.role &&
                  (!filter_.parent || *filter_.parent == heading.parent);
    if (passes && !filter_.ancestor.empty()) {
      PROTEAN_ASSIGN_OR_RETURN(passes, Descends(view_, *version->object, at, filter_.ancestor));
    }
    if (passes && !filter_.beginnings.empty()) {
      PROTEAN_ASSIGN_OR_RETURN(passes, HasWords(view_, name, *version, at, filter_.beginnings));
    }
    if (passes && filter_.where && !holds) {
      PROTEAN_ASSIGN_OR_RETURN(passes, condition_.HoldsFor(std::string(name), *version, at));
    }
    return !passes || visit_(name, *version);
  }

  const View& view_;
  Instant at_;
  const ListFilter& filter_;
  Visit visit_;
  Condition condition_;
  absl::Status failure_;
};

}  // namespace

absl::Status ForEachObject(const View& view, Instant at, const ListFilter& filter,
                           absl::FunctionRef<bool(absl::string_view, const Version&)> visit) {
  return Lister(view, at, filter, visit).Run();
}

bool MatchesName(absl::string_view pattern, absl::string_view name) {
  if (pattern.find_first_of("*?") != absl::string_view::npos) {
    return MatchesWildcards(pattern, name);
  }
  return std::search(name.begin(), name.end(), pattern.begin(), pattern.end(), SameLetter) !=
         name.end();
}

}  // namespace protean
