#include "versioning/queries/history/feed.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "model/errors/status.h"
#include "model/naming.h"
#include "model/record_name.h"
#include "repo/snapshot.h"
#include "versioning/naming/renamed_snapshot.h"
#include "versioning/queries/layers.h"

namespace protean {
namespace {

using FactKey = std::pair<Fact::Kind, std::string>;
using Facts = std::map<FactKey, Fact>;
// The facts of one object from each of some instants until the next.
using FactHistory = std::map<Instant, Facts>;

Fact::Kind KindOf(const Element& element) {
  if (element.As<Line>() != nullptr && element.owner.empty()) return Fact::Kind::kLine;
  if (element.As<Assignment>() != nullptr) return Fact::Kind::kValue;
  if (element.As<Revision>() != nullptr) return Fact::Kind::kRevision;
  return element.As<Successor>() != nullptr ? Fact::Kind::kSuccessor : Fact::Kind::kElement;
}

// Values go by their path as users write it, whichever object declared them.
std::string SubjectOf(const SharedElement& element) {
  if (element->As<Assignment>() == nullptr) return element.key();
  Path path = AssignedPath(*element);
  for (Step& step : path) step.origin.clear();
  return KeyPrefixOf(path);
}

Facts FactsOf(const Layers& layers) {
  const Object& object = *layers.objects.back();
  Facts facts;
  const auto add_text = [&](Fact::Kind kind, absl::string_view text) {
    if (!text.empty()) facts[{kind, ""}] = {kind, std::string(text)};
  };
  add_text(Fact::Kind::kObject, ToText(object.heading.role));
  add_text(Fact::Kind::kParent, object.heading.parent);
  if (object.basis) {
    add_text(Fact::Kind::kBasis,
             absl::StrCat(ToText(object.basis->at), " ", ToText(object.basis->known)));
  }
  std::map<absl::string_view, std::string> units;
  for (const ObjectPtr& layer : layers.objects) {
    const bool is_own = layer.get() == &object;
    for (const SharedElement& element : layer->elements()) {
      if (const auto* attribute = element->As<Attribute>()) {
        if (element->owner.empty()) units[attribute->name] = attribute->unit;
      } else if (is_own || (object.heading.role == Role::kType && IsInherited(*element))) {
        Fact fact{.kind = KindOf(*element), .element = element};
        const auto* assignment = element->As<Assignment>();
        if (assignment != nullptr && element->owner.empty())
          fact.unit = units[assignment->target.name];
        facts.insert_or_assign({fact.kind, SubjectOf(element)}, std::move(fact));
      }
    }
  }
  std::erase_if(facts, [](const auto& entry) {
    const Line* line = entry.second.kind == Fact::Kind::kLine
                           ? (*entry.second.element)->template As<Line>()
                           : nullptr;
    return line != nullptr && !line->formula && line->quantity == 0;
  });
  return facts;
}

// Its first instant is `from`.
absl::StatusOr<FactHistory> HistoryOf(const View& view, const std::string& name, Instant from) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                           view.snapshot().Versions(name, {from, kForever}, view.known()));
  FactHistory history = {{from, {}}};
  for (const Version& version : versions) {
    const Interval during = version.effectivity;
    for (Instant at = std::max(from, during.from); at < during.until;) {
      PROTEAN_ASSIGN_OR_RETURN(const Layers layers, LayersOf(view, version, at));
      history[at] = FactsOf(layers);
      at = layers.stable.until;
    }
    if (during.until != kForever) history[during.until];
  }
  return history;
}

const Facts& FactsAt(const FactHistory& history, Instant at) {
  return std::prev(history.upper_bound(at))->second;
}

std::optional<Fact> Find(const Facts& facts, const FactKey& key) {
  const auto found = facts.find(key);
  return found == facts.end() ? std::nullopt : std::optional(found->second);
}

// What brings a reader who has `before` to `after`.
std::vector<FeedEntry> EntriesBetween(const FactHistory& before, const FactHistory& after) {
  std::set<Instant> instants;
  for (const auto& [at, facts] : before) instants.insert(at);
  for (const auto& [at, facts] : after) instants.insert(at);
  // What the reader has of the facts that had an entry, in place of their whole later history.
  std::map<FactKey, std::optional<Fact>> told;
  std::vector<FeedEntry> entries;
  for (const Instant at : instants) {
    const Facts& old_facts = FactsAt(before, at);
    const Facts& new_facts = FactsAt(after, at);
    std::set<FactKey> keys;
    for (const auto& [key, fact] : old_facts) keys.insert(key);
    for (const auto& [key, fact] : new_facts) keys.insert(key);
    for (const auto& [key, fact] : told) keys.insert(key);
    for (const FactKey& key : keys) {
      const auto earlier = told.find(key);
      FeedEntry entry{.from = at,
                      .before = earlier != told.end() ? earlier->second : Find(old_facts, key),
                      .after = Find(new_facts, key)};
      if (entry.before == entry.after) continue;
      told[key] = entry.after;
      entries.push_back(std::move(entry));
    }
  }
  return entries;
}

// kForever if the commit left the object's versions alone.
absl::StatusOr<Instant> FirstChange(const View& view, const std::string& name, CommitId commit) {
  PROTEAN_ASSIGN_OR_RETURN(const ObjectChange change, view.snapshot().ChangeOf(name, commit));
  return std::min(change.added.empty() ? kForever : change.added.front().from,
                  change.removed.empty() ? kForever : change.removed.front());
}

class Feed {
 public:
  Feed(const View& view, const std::optional<FeedCursor>& after,
       absl::FunctionRef<bool(const FeedEntry&)> visit)
      : view_(view), after_(after.value_or(FeedCursor())), visit_(visit) {}

  absl::Status Run(CommitId since) {
    if (after_.commit == CommitId()) PROTEAN_RETURN_IF_ERROR(TellRenamings(since));
    for (CommitId commit = std::max(since.Next(), after_.commit); going_ && commit <= view_.known();
         commit = commit.Next()) {
      PROTEAN_ASSIGN_OR_RETURN(changed_, view_.snapshot().NamesChangedBy(commit));
      std::sort(changed_.begin(), changed_.end());
      for (auto name = changed_.begin(); going_ && name != changed_.end(); ++name) {
        if (IsRecordName(*name) || (commit == after_.commit && *name < after_.source)) continue;
        cursor_ = {view_.known(), commit, *name};
        PROTEAN_ASSIGN_OR_RETURN(const Instant from, FirstChange(view_, *name, commit));
        std::set<std::string> seen;
        if (from != kForever) PROTEAN_RETURN_IF_ERROR(TellChanges(*name, from, seen));
      }
    }
    return absl::OkStatus();
  }

 private:
  void Tell(FeedEntry entry) {
    ++cursor_.ordinal;
    const auto place = [](const FeedCursor& c) { return std::tie(c.commit, c.source, c.ordinal); };
    if (!going_ || place(cursor_) <= place(after_)) return;
    entry.cursor = cursor_;
    going_ = visit_(entry);
  }

  // One entry for each object, from the name that it had at `since` to its present one.
  absl::Status TellRenamings(CommitId since) {
    if (view_.snapshot().naming() == nullptr) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const auto earlier, RenamingsIn(view_.snapshot(), since));
    PROTEAN_ASSIGN_OR_RETURN(const auto present, RenamingsIn(view_.snapshot(), view_.known()));
    std::map<std::string, FeedEntry> entries;
    const auto entry_of = [&](const Statement::Renaming& renaming) -> FeedEntry& {
      const Fact stored{Fact::Kind::kRename, renaming.object};
      const FeedEntry unchanged{view_.known(), "", kBeginning, stored, stored};
      return entries.try_emplace(renaming.object, unchanged).first->second;
    };
    for (const Statement& statement : earlier) {
      const Statement::Renaming& renaming = *statement.As<Statement::Renaming>();
      entry_of(renaming).before = Fact{Fact::Kind::kRename, renaming.name};
    }
    for (const Statement& statement : present) {
      const Statement::Renaming& renaming = *statement.As<Statement::Renaming>();
      entry_of(renaming).after = Fact{Fact::Kind::kRename, renaming.name};
      if (statement.commit > since) entry_of(renaming).commit = statement.commit;
    }
    for (auto& [stored, entry] : entries) {
      cursor_ = {view_.known(), CommitId(), stored};
      entry.object = std::string(view_.CurrentName(stored));
      if (entry.before != entry.after) Tell(std::move(entry));
    }
    return absl::OkStatus();
  }

  // Those of an object, and then of the subtypes that inherit them.
  absl::Status TellChanges(const std::string& name, Instant from, std::set<std::string>& seen) {
    if (!going_ || !seen.insert(name).second) return absl::OkStatus();
    const CommitId commit = cursor_.commit;
    PROTEAN_ASSIGN_OR_RETURN(const FactHistory before,
                             HistoryOf(view_.AsKnownAt(commit.Previous()), name, from));
    PROTEAN_ASSIGN_OR_RETURN(const FactHistory after,
                             HistoryOf(view_.AsKnownAt(commit), name, from));
    std::vector<FeedEntry> entries = EntriesBetween(before, after);
    if (entries.empty()) return absl::OkStatus();
    for (FeedEntry& entry : entries) {
      entry.commit = commit;
      entry.object = name;
      Tell(std::move(entry));
    }
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> subtypes,
                             view_.snapshot().Referrers(name, LinkKind::kIsA));
    for (const std::string& subtype : subtypes) {
      if (std::binary_search(changed_.begin(), changed_.end(), subtype)) {
        // It has its own turn, which covers the time from its own first change on.
        PROTEAN_ASSIGN_OR_RETURN(const Instant own, FirstChange(view_, subtype, commit));
        PROTEAN_ASSIGN_OR_RETURN(const auto earlier,
                                 view_.snapshot().Versions(subtype, {from, own}, commit));
        if (own != kForever && earlier.empty()) continue;
      }
      PROTEAN_RETURN_IF_ERROR(TellChanges(subtype, from, seen));
    }
    return absl::OkStatus();
  }

  const View& view_;
  const FeedCursor after_;
  absl::FunctionRef<bool(const FeedEntry&)> visit_;
  bool going_ = true;
  FeedCursor cursor_;
  std::vector<std::string> changed_;  // By the commit at the cursor.
};

}  // namespace

bool operator==(const Fact& a, const Fact& b) {
  if (a.kind != b.kind || a.text != b.text || a.unit != b.unit) return false;
  if (!a.element || !b.element) return !a.element && !b.element;
  // It makes no difference to a reader in which object something was written.
  const auto* value = (*a.element)->As<Assignment>();
  return value != nullptr ? value->value == (*b.element)->As<Assignment>()->value
                          : (*a.element)->body == (*b.element)->body;
}

std::string ToText(const FeedCursor& cursor) {
  return absl::StrCat(ToText(cursor.known), ".", ToText(cursor.commit), ".", cursor.ordinal, ".",
                      cursor.source);
}

std::optional<FeedCursor> ParseFeedCursor(absl::string_view text) {
  const std::vector<absl::string_view> fields = absl::StrSplit(text, absl::MaxSplits('.', 3));
  if (fields.size() != 4) return std::nullopt;
  const std::optional<CommitId> known = ParseCommitId(fields[0]);
  const std::optional<CommitId> commit = ParseCommitId(fields[1]);
  size_t ordinal = 0;
  if (!known || !commit || !absl::SimpleAtoi(fields[2], &ordinal)) return std::nullopt;
  return FeedCursor{*known, *commit, std::string(fields[3]), ordinal};
}

absl::Status ForEachFeedEntry(const View& view, CommitId since,
                              const std::optional<FeedCursor>& after,
                              absl::FunctionRef<bool(const FeedEntry&)> visit) {
  return Feed(view, after, visit).Run(since);
}

}  // namespace protean
