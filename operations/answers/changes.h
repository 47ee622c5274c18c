#ifndef PROTEAN_OPERATIONS_ANSWERS_CHANGES_H_
#define PROTEAN_OPERATIONS_ANSWERS_CHANGES_H_

// What the operations on changes answer.

#include <optional>
#include <string>
#include <vector>

#include "operations/answers/impact.h"
#include "operations/schema/type.h"

namespace protean::answers {

inline constexpr absl::string_view kChangeStates[] = {"open", "approved", "released", "cancelled"};

struct ChangeSignature {
  std::string party;
  bool approved = false;
  std::string author;
  std::string message;
  Instant recorded;
  CommitId commit;

  void Describe(Keys& keys) const {
    keys.Of("ChangeSignature", "A party's approval or rejection of a change as it now stands");
    keys.Add("party", party, "For whom it was given");
    keys.Add("approved", approved, "False for a rejection");
    keys.Add("author", author, "Who gave it");
    keys.Add("message", message, "Why");
    keys.Add("recorded", recorded, "When");
    keys.Add("commit", commit, "The commit that records it");
  }
};

struct ChangeSummary {
  std::string name;
  std::string state;
  std::optional<Instant> effective;
  std::string title;
  std::string opened_by;
  Instant opened;
  std::vector<std::string> objects;
  std::vector<std::string> writers;
  std::vector<std::string> awaited;
  std::vector<ChangeSignature> signatures;
  CommitId revised;

  void Describe(Keys& keys) const {
    keys.Of("ChangeSummary", "A change, and how far its review has got");
    keys.Add("name", name, "Its name");
    keys.AddChoice("state", state, kChangeStates,
                   "It is approved once someone has approved it and nobody is awaited");
    keys.Add("effective", effective, "When it takes effect; null for whenever it is released");
    keys.Add("title", title, "What it is for");
    keys.Add("opened_by", opened_by, "Who asked for it");
    keys.Add("opened", opened, "When");
    keys.Add("objects", objects, "The types that it edits");
    keys.Add("writers", writers, "Those who wrote to it, and so cannot approve it");
    keys.Add("awaited", awaited, "The parties whose approval it still needs");
    keys.Add("signatures", signatures, "Those that no later edit or date has voided");
    keys.Add("revised", revised, "The last commit to change its edits or date; sign based on it");
  }
};

struct ChangeRedlineRow {
  std::string object;
  std::string element;
  std::string before;
  std::string after;

  void Describe(Keys& keys) const {
    keys.Of("ChangeRedlineRow", "One thing as it is without a change, and with it");
    keys.Add("object", object, "The type");
    keys.Add("element", element, "What it is called there");
    keys.AddOrNull("before", before, "Null if the change adds it");
    keys.AddOrNull("after", after, "Null if the change removes it");
  }
};

struct ChangeConflict {
  std::string object;
  std::string element;
  std::string was;
  std::string ours;
  std::string theirs;
  Instant from;

  void Describe(Keys& keys) const {
    keys.Of("ChangeConflict", "An element that someone else has changed since it was stated here");
    keys.Add("object", object, "The type");
    keys.Add("element", element, "The element's name, or `heading`");
    keys.AddOrNull("was", was, "As the author saw it; null if it was not there");
    keys.AddOrNull("ours", ours, "As the change wants it; null if it removes it");
    keys.AddOrNull("theirs", theirs, "As it is now; null if it was removed");
    keys.Add("from", from, "The date on which that was found");
  }
};

struct ChangeViolation {
  std::string invariant;
  std::string object;
  Instant from = kBeginning;
  Instant until = kForever;
  std::string problem;

  void Describe(Keys& keys) const {
    keys.Of("ChangeViolation", "A check that the release would fail");
    keys.Add("invariant", invariant, "As an audit names it, or `model` for an unsound model");
    keys.AddOrNull("object", object, "Where it would break");
    keys.AddOrNull("from", from, "From when");
    keys.AddOrNull("until", until, "Until when; null if it would last");
    keys.Add("problem", problem, "In words");
  }
};

struct ChangeOrderVerdict {
  std::string name;
  std::string verdict;
  std::string was;
  std::string reason;

  void Describe(Keys& keys) const {
    keys.Of("ChangeOrderVerdict", "An unbuilt order that would not be valid if it were migrated");
    keys.Add("name", name, "The order");
    keys.AddChoice("verdict", verdict, {"valid", "unknown", "invalid"}, "With the change");
    keys.AddChoice("was", was, {"valid", "unknown", "invalid"}, "Without it");
    keys.Add("reason", reason, "What would fail or be missing");
  }
};

struct ChangeDeadOption {
  std::string object;
  std::string option;
  Instant from;

  void Describe(Keys& keys) const {
    keys.Of("ChangeDeadOption", "An option that would be in no valid product");
    keys.Add("object", object, "The type");
    keys.AddOrNull("option", option, "Null if the type would have no valid product at all");
    keys.Add("from", from, "The change's date, or a later one");
  }
};

struct ChangeOutgoingPart {
  std::string part;
  std::string whole;
  size_t count = 0;
  std::vector<std::string> names;

  void Describe(Keys& keys) const {
    keys.Of("ChangeOutgoingPart", "The delivered units that hold a part which a change takes out");
    keys.Add("part", part, "The part");
    keys.AddOrNull("whole", whole, "The type that it leaves; null if it is retired");
    keys.Add("count", count, "How many units hold both today");
    keys.Add("names", names, "The first 1,000 of them");
  }
};

struct ChangeOverlap {
  std::string change;
  std::string object;
  std::string element;

  void Describe(Keys& keys) const {
    keys.Of("ChangeOverlap", "An element that another pending change edits too");
    keys.Add("change", change, "The other change");
    keys.Add("object", object, "The type");
    keys.Add("element", element, "The element's name");
  }
};

struct ChangeEvent {
  std::string step;
  CommitId commit;
  Instant recorded;
  std::string author;
  std::string message;
  std::string party;
  std::optional<Instant> effective;
  std::vector<std::string> objects;

  void Describe(Keys& keys) const {
    keys.Of("ChangeEvent", "One step in the life of a change");
    keys.AddChoice("step", step,
                   {"open", "plan", "edit", "withdraw", "approve", "reject", "release", "cancel"},
                   "What was done");
    keys.Add("commit", commit, "The commit that records it");
    keys.Add("recorded", recorded, "When");
    keys.Add("author", author, "By whom");
    keys.Add("message", message, "Why");
    keys.AddOrNull("party", party, "For whom an approval or a rejection was given");
    keys.Add("effective", effective, "The date that the step set");
    keys.Add("objects", objects, "The types that an edit or a withdrawal was about");
  }
};

struct ChangeReview {
  ChangeSummary summary;
  std::vector<ChangeRedlineRow> redline;
  std::vector<std::string> products;
  std::vector<ChangeRedlineRow> effects;
  std::vector<ChangeConflict> conflicts;
  std::vector<ChangeViolation> violations;
  std::vector<ChangeOrderVerdict> orders;
  std::vector<ChangeDeadOption> dead_options;
  std::vector<ChangeOutgoingPart> units;
  std::vector<ChangeOverlap> overlaps;
  std::vector<std::string> notes;
  std::vector<ChangeEvent> steps;

  void Describe(Keys& keys) const {
    keys.Of("ChangeReview", "A change with its redline and history, and its impact while pending");
    keys.Embed(summary);
    keys.Add("redline", redline, "The elements that it edits");
    keys.Add("products", products, "The types that it shows in, and that are nobody's part");
    keys.Add("effects", effects,
             "How the values, rules and total quantities of the first 10 products would differ");
    keys.Add("conflicts", conflicts, "Each blocks the release");
    keys.Add("violations", violations, "Each blocks the release");
    keys.Add("orders", orders, "By name");
    keys.Add("dead_options", dead_options, "By type and date");
    keys.Add("units", units, "By whole and part");
    keys.Add("overlaps", overlaps, "Whichever is released second will be in conflict");
    keys.Add("notes", notes, "What else a reviewer should know");
    keys.Add("steps", steps, "Oldest first, voided signatures included");
  }
};

struct ChangeStepTaken {
  Impact impact;
  std::string state;
  std::vector<std::string> awaited;

  void Describe(Keys& keys) const {
    keys.Of("ChangeStepTaken", "What a step did, and where it leaves the change");
    keys.Embed(impact);
    keys.AddChoice("state", state, kChangeStates, "The change's state after it");
    keys.Add("awaited", awaited, "The parties whose approval it still needs");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_CHANGES_H_
