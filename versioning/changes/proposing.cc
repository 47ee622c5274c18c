#include "versioning/changes/proposing.h"

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "model/errors/status.h"
#include "model/record_name.h"
#include "versioning/changes/conflicts.h"
#include "versioning/changes/merging.h"
#include "versioning/changes/preview.h"
#include "versioning/changes/steps.h"
#include "versioning/commits/draft.h"
#include "versioning/commits/invariants.h"
#include "versioning/commits/lost_updates.h"
#include "versioning/violation.h"

namespace protean {
namespace {

using Statements = std::vector<Statement::Content>;

bool IsAboutElements(const Statement::Content& statement) {
  using S = Statement;
  return std::holds_alternative<S::Whole>(statement) ||
         std::holds_alternative<S::Lines>(statement) ||
         std::holds_alternative<S::Mention>(statement) ||
         std::holds_alternative<S::Patch>(statement) ||
         std::holds_alternative<S::Retirement>(statement);
}

// Whether the statement has a say on that element, even if it leaves it as it is.
bool Covers(const Statement::Content& statement, const SharedElement& element) {
  if (const auto* patch = std::get_if<Statement::Patch>(&statement)) {
    const auto same = [&](const SharedElement& other) { return other.key() == element.key(); };
    return std::ranges::any_of(patch->set, same) || std::ranges::any_of(patch->dropped, same);
  }
  if (std::holds_alternative<Statement::Lines>(statement)) {
    return element->As<Line>() != nullptr && element->owner.empty();
  }
  return std::holds_alternative<Statement::Whole>(statement);
}

bool CoversHeading(const Statement::Content& statement) {
  const auto* patch = std::get_if<Statement::Patch>(&statement);
  return patch != nullptr ? patch->heading != nullptr
                          : std::holds_alternative<Statement::Whole>(statement);
}

std::optional<Heading> HeadingIn(const ObjectPtr& object) {
  return object ? std::optional(object->heading) : std::nullopt;
}

// One object on the change's date. Each is null where it does not exist.
struct Sides {
  ObjectPtr stored;  // Outside the change.
  ObjectPtr seen;    // With the change's edits so far.
  ObjectPtr wanted;  // With this write too.
};

std::set<std::string> KeysThatDiffer(const Sides& sides) {
  std::set<std::string> keys;
  for (const SharedElement& element : sides.wanted->elements()) {
    if (ElementIn(sides.seen, element.key()) != element) keys.insert(element.key());
  }
  if (!sides.seen) return keys;
  for (const SharedElement& element : sides.seen->elements()) {
    if (sides.wanted->Find(element.key()) == nullptr) keys.insert(element.key());
  }
  return keys;
}

class Proposer {
 public:
  Proposer(ChangeSet& commit, ChangeOrder order)
      : commit_(commit),
        order_(std::move(order)),
        stored_(commit.view().AsKnownAt(commit.commit().Previous())),
        date_(order_.date.value_or(stored_.now())) {}

  absl::StatusOr<std::vector<ObjectEdit>> Run(const WriteOptions& options,
                                              const std::function<absl::Status(ChangeSet&)>& fill) {
    PROTEAN_ASSIGN_OR_RETURN(Rehearsal rehearsal, Rehearse(stored_, order_));
    PROTEAN_ASSIGN_OR_RETURN(const View preview, ViewThrough(rehearsal.release));
    PROTEAN_RETURN_IF_ERROR(CheckDate(preview, options));
    PROTEAN_RETURN_IF_ERROR(CheckNotOvertaken(preview, options));

    CommitHeader header = commit_.draft().header();
    header.id = preview.known().Next();
    const auto draft = std::make_shared<Draft>(preview.shared_snapshot(), header);
    ChangeSet scratch(draft, date_, commit_.progress());
    scratch.ConfineToChange(order_.name, [&](const std::string& name, const auto& statement) {
      said_[name].push_back(statement);
    });
    PROTEAN_RETURN_IF_ERROR(fill(scratch));
    PROTEAN_RETURN_IF_ERROR(CheckIsPlainWrite(scratch, header));
    PROTEAN_RETURN_IF_ERROR(CheckCycles(*draft));

    std::vector<ObjectEdit> edits;
    for (const auto& [name, said] : said_) {
      PROTEAN_ASSIGN_OR_RETURN(ObjectEdit edit, EditOf(name, said, scratch.view()));
      if (edit != ObjectEdit{name}) edits.push_back(std::move(edit));
    }
    for (const std::string& note : scratch.notes()) commit_.Note(note);
    PROTEAN_RETURN_IF_ERROR(NoteMissingObjects(scratch));
    if (edits.empty()) return edits;
    if (options.object.empty() && options.based_on_commit) {
      for (const ObjectEdit& edit : edits) {
        PROTEAN_RETURN_IF_ERROR(CheckNotOvertaken(
            preview, {.object = edit.object, .based_on_commit = options.based_on_commit}));
      }
    }
    commit_.documents() = std::move(scratch.documents());
    PROTEAN_RETURN_IF_ERROR(
        TakeStep(commit_, order_, {.kind = ChangeStep::Kind::kEdit, .edits = edits}));
    return edits;
  }

 private:
  absl::Status CheckDate(const View& preview, const WriteOptions& options) const {
    PROTEAN_ASSIGN_OR_RETURN(const Instant at, preview.When(options.at, options.object));
    if (at == date_) return absl::OkStatus();
    return BadInput(options.at, " is not the date of ", order_.name, ", which takes effect ",
                    order_.date ? "on " + ToText(date_) : "when it is released", "\nhint: leave ",
                    Remedy::Flag("at"), " out, or move the whole change with ",
                    Remedy::Command("change", {"plan", order_.name}).With("at", options.at));
  }

  absl::Status CheckNotOvertaken(const View& preview, const WriteOptions& options) const {
    if (options.based_on) {
      PROTEAN_RETURN_IF_ERROR(CheckIsLatest(preview, options.object, *options.based_on));
    }
    if (!options.based_on_commit) return absl::OkStatus();
    const CommitId seen = *options.based_on_commit;
    PROTEAN_RETURN_IF_ERROR(CheckUnchangedSince(stored_, options.object, date_, seen));
    for (const TakenStep& taken : order_.steps) {
      const auto& edits = taken.step->edits;
      if (taken.commit <= seen ||
          std::ranges::find(edits, options.object, &ObjectEdit::object) == edits.end()) {
        continue;
      }
      return absl::AbortedError(absl::StrCat(
          options.object, " has changed in ", order_.name, " since ", ToText(seen),
          ", which this write is based on\nhint: look at it again, and repeat the change if it "
          "fits"));
    }
    return absl::OkStatus();
  }

  // Some writes go past ChangeSet::State, to histories or to the policy.
  absl::Status CheckIsPlainWrite(ChangeSet& scratch, const CommitHeader& started) const {
    const CommitHeader& header = scratch.draft().header();
    const auto is_plain = [&](const Timeline* timeline) {
      const auto is_stored = [&](StatementId id) { return id.commit <= stored_.known(); };
      return said_.contains(timeline->name()) &&
             std::ranges::none_of(timeline->Change().withdrawn, is_stored);
    };
    if (header.id == started.id && header.policy == started.policy &&
        header.review == started.review && !header.reverts &&
        std::ranges::all_of(scratch.draft().Changed(), is_plain)) {
      return absl::OkStatus();
    }
    return Refused("this cannot be part of ", order_.name,
                   ": a change holds only edits to types, for one date\nhint: leave ",
                   Remedy::Flag("change"), " out");
  }

  // Later edits may put that right, so it is no reason to refuse this one.
  absl::Status NoteMissingObjects(ChangeSet& scratch) {
    absl::Status existence = CheckExistence(scratch.draft(), scratch.view());
    const std::vector<Violation> first = ViolationsIn(existence);
    if (first.empty()) return existence;
    commit_.Note(absl::StrCat("as it stands, ", order_.name,
                              " would break an invariant: ", first.front().problem));
    return absl::OkStatus();
  }

  absl::StatusOr<ObjectEdit> EditOf(const std::string& name, const Statements& said,
                                    const View& written) const {
    const auto found = order_.objects.find(name);
    const PendingObject& pending = found != order_.objects.end() ? found->second : untouched_;
    PROTEAN_ASSIGN_OR_RETURN(const Sides sides, SidesOf(name, pending, written));
    ObjectEdit edit{name};
    if (!sides.wanted) {
      if (!sides.stored) edit.withdrawn = sides.seen != nullptr;
      if (sides.stored && !pending.retires()) edit.heading = {sides.stored->heading, std::nullopt};
      return edit;
    }
    std::set<std::string> keys = KeysThatDiffer(sides);
    bool heading = pending.retires() || HeadingIn(sides.seen) != sides.wanted->heading;
    // Saying again what the change already says settles a conflict, and is otherwise no edit.
    if (found != order_.objects.end()) {
      PROTEAN_ASSIGN_OR_RETURN(const auto conflicts, ConflictsOf(stored_, name, pending, date_));
      for (const EditConflict& conflict : conflicts) {
        const auto covers = [&](const Statement::Content& statement) {
          return Covers(statement, pending.elements.at(conflict.key).either());
        };
        if (conflict.key.empty()) {
          heading = heading || std::ranges::any_of(said, CoversHeading);
        } else if (std::ranges::any_of(said, covers)) {
          keys.insert(conflict.key);
        }
      }
    }
    if (heading) edit.heading = {HeadingIn(sides.stored), sides.wanted->heading};
    for (const std::string& key : keys) {
      Proposal<SharedElement> element{ElementIn(sides.stored, key), ElementIn(sides.wanted, key)};
      // An element that is on neither side is taken back under its key.
      if (!element.before && !element.after) {
        element.before = element.after = pending.elements.at(key).either();
      }
      if (element.after) PROTEAN_RETURN_IF_ERROR(CheckVersionsExist(name, *element.after));
      edit.elements.push_back(std::move(element));
    }
    for (const Statement::Content& statement : said) {
      const auto repeats = [&](const auto& remark) { return SayTheSame(remark, statement); };
      if (!IsAboutElements(statement) && std::ranges::none_of(pending.remarks, repeats)) {
        edit.remarks.push_back(statement);
      }
    }
    return edit;
  }

  absl::StatusOr<Sides> SidesOf(const std::string& name, const PendingObject& pending,
                                const View& written) const {
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> stored, stored_.Find(name, date_));
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> wanted, written.Find(name, date_));
    Sides sides{.stored = stored ? stored->object : nullptr,
                .wanted = wanted ? wanted->object : nullptr};
    sides.seen = WithEdits(sides.stored, pending);
    const ObjectPtr& latest = sides.wanted ? sides.wanted : sides.seen;
    if (!latest || latest->heading.role == Role::kType) return sides;
    return Refused(name, " is ", latest->heading.role == Role::kIndividual ? "a unit" : "an order",
                   ", and a change holds only edits to types\nhint: write it without ",
                   Remedy::Flag("change"));
  }

  // The number that a version gets at the release depends on what is committed until then.
  absl::Status CheckVersionsExist(const std::string& name, const SharedElement& element) const {
    absl::Status status;
    ForEachLink(*element, Role::kType, [&](const Link& link) {
      if (link.version == 0 || !status.ok()) return;
      status = stored_.Get({std::string(link.target), link.version}, date_).status();
      if (!absl::IsNotFound(status)) return;
      status =
          Refused(name, " refers to ", link.target, "@", link.version,
                  ", which is not released\nhint: refer to ", link.target, " without a number");
    });
    return status;
  }

  ChangeSet& commit_;
  const ChangeOrder order_;
  const View stored_;
  const Instant date_;
  const PendingObject untouched_{};
  std::map<std::string, Statements> said_;
};

}  // namespace

absl::StatusOr<std::vector<ObjectEdit>> Propose(
    ChangeSet& commit, const std::string& change, const WriteOptions& options,
    const std::function<absl::Status(ChangeSet&)>& fill) {
  PROTEAN_ASSIGN_OR_RETURN(ChangeOrder order, GetPendingChange(commit.view(), change));
  return Proposer(commit, std::move(order)).Run(options, fill);
}

absl::Status CheckChangeIsNotRequired(const Draft& draft) {
  const CommitHeader& header = draft.header();
  if (!header.review.changes_required || !header.change.empty() || header.reverts) {
    return absl::OkStatus();
  }
  for (const Timeline& timeline : draft.timelines()) {
    if (IsRecordName(timeline.name())) continue;
    std::vector<Statement> statements;
    timeline.AppendStatements({}, statements);
    for (const Statement& statement : statements) {
      if (statement.commit != header.id || statement.As<Statement::Label>() != nullptr) continue;
      const bool retires = statement.As<Statement::Retirement>() != nullptr;
      const Instant at = retires ? statement.at.Previous() : statement.at;
      PROTEAN_ASSIGN_OR_RETURN(const auto version,
                               draft.VersionAt(timeline.name(), {at, header.id}));
      if (!version || version->object->heading.role != Role::kType) continue;
      return Refused(timeline.name(),
                     " is a type, and the policy lets types be written only through a change",
                     "\nhint: open one with ", Remedy::Command("change", {"open", "NAME"}),
                     ", and add ", Remedy::Flag("change", "NAME"));
    }
  }
  return absl::OkStatus();
}

}  // namespace protean
