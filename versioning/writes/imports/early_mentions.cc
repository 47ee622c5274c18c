#include "versioning/writes/imports/early_mentions.h"

#include <algorithm>

#include "model/errors/status.h"
#include "model/links.h"
#include "repo/snapshot.h"
#include "versioning/writes/imports/restating.h"

namespace protean {

absl::Status EarlyMentions::Reach(const std::string& name, Instant at, bool is_described) {
  std::vector<std::string> needed;
  PROTEAN_RETURN_IF_ERROR(ReachOne(name, at, is_described, needed));
  while (!needed.empty()) {
    const std::string next = std::move(needed.back());
    needed.pop_back();
    PROTEAN_RETURN_IF_ERROR(ReachOne(next, at, false, needed));
  }
  return absl::OkStatus();
}

absl::Status EarlyMentions::ReachOne(const std::string& name, Instant at, bool is_described,
                                     std::vector<std::string>& needed) {
  const View& view = change_.view();
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(name));
  if (lifetime.from <= at) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const Version first, view.Get({name}, lifetime.from));
  if (first.object->heading.role != Role::kType) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(
      const std::vector<Statement> statements,
      view.snapshot().Statements(name, Interval::At(lifetime.from), view.known()));
  const auto is_whole = [](const Statement& statement) {
    return statement.As<Statement::Whole>() != nullptr;
  };
  if (std::none_of(statements.begin(), statements.end(), is_whole)) {
    if (!is_described && !first.object->elements().empty()) {
      empty_.push_back(name);
      earliest_ = std::min(earliest_, at);
    }
    return change_.State(name, {{DateOf(change_, at), Statement::Mention{}}});
  }
  copied_.push_back(name);
  ForEachLink(*first.object, [&](const Link& link) {
    if (link.version == 0 && link.kind != LinkKind::kLineage) needed.emplace_back(link.target);
  });
  return change_.State(name, {{DateOf(change_, at), Statement::Whole{first.object}}});
}

void EarlyMentions::Note() {
  if (!copied_.empty()) {
    change_.Note(absl::StrCat(
        file_,
        " uses types before their first versions, which now start earlier: ", NameSome(copied_)));
  }
  if (!empty_.empty()) {
    change_.Note(absl::StrCat(file_,
                              " uses parts before anything is known of them, so until then they "
                              "have no lines or values: ",
                              NameSome(empty_),
                              "; if what is known held earlier too, import it again with --at ",
                              ToText(earliest_)));
  }
}

}  // namespace protean
