#include "schema-tests/naive_history.h"

#include <algorithm>

namespace protean::naive {

using Kind = Change::Kind;

History::Outcome History::Try(Change change) {
  const bool repeated = std::count(statements_.begin(), statements_.end(), change) > 0;
  const bool retired_then =
      change.day > 0 && At(change.object, change.day - 1) && !At(change.object, change.day);
  if (change.kind == Kind::kRetire && retired_then) return Outcome::kNothingToDo;

  History next = *this;
  if (change.kind == Kind::kWhole && retired_then && change.object < kTypes) {
    std::erase_if(next.statements_, [&](const Change& earlier) {
      return earlier.object == change.object && earlier.kind == Kind::kRetire;
    });
  } else if (!next.Admit(change)) {
    return Outcome::kRefused;
  }
  next.statements_.push_back(change);
  next.Replay();
  if (repeated && next.At(change.object, change.day) == At(change.object, change.day)) {
    return Outcome::kNothingToDo;
  }
  if (!next.IsSound()) return Outcome::kRefused;
  next.Propagate();
  for (int unit = kTypes; unit < kObjects; ++unit) {
    if (!next.Conforms(unit, *this)) return Outcome::kRefused;
  }
  *this = next;
  return Outcome::kCommitted;
}

bool History::Admit(Change& change) {
  const int object = change.object;
  if (change.kind == Kind::kWhole && object < kTypes) {
    return At(object, change.day) || FirstDay(object) > change.day;
  }
  if (change.kind == Kind::kWhole) {
    if (FirstDay(object) != kDays || !At(change.content.parent, change.day)) return false;
    change.content.colour = Colour(change.content.parent, change.day);
    return true;
  }
  if (!At(object, change.day)) return false;
  if (change.kind != Kind::kRetire) return true;
  for (int day = change.day + 1; day < kDays; ++day) {
    if (At(object, day) && At(object, day) != At(object, day - 1)) return false;
  }
  return FirstDay(object) != change.day;
}

void History::Replay() {
  const auto old_days = days_;
  const Change& latest = statements_.back();
  for (int object = 0; object < kObjects; ++object) {
    std::optional<Content> content;
    bool retired = false;
    for (int day = 0; day < kDays; ++day) {
      const std::optional<Content> before = content;
      for (const Change& change : statements_) {
        if (change.object != object || change.day != day || retired) continue;
        if (change.kind == Kind::kWhole) content = change.content;
        if (change.kind == Kind::kColour) {
          content->colour = change.content.colour;
          content->colour_chosen = object >= kTypes;
        }
        if (change.kind == Kind::kFlow) content->flow = change.content.flow;
        retired = change.kind == Kind::kRetire;
      }
      if (retired) content.reset();
      Day& entry = days_[object][day];
      entry.content = content;
      entry.starts = content && (entry.starts || content != before);
      // A unit's version that a late record has left with nothing to say would only migrate it.
      const bool emptied = object == latest.object && day > latest.day && content == before &&
                           old_days[object][day].content != old_days[object][day - 1].content;
      if (emptied && object >= kTypes && policy_.conformance == Conformance::kDelayed) {
        entry.starts = false;
      }
    }
  }
}

// Whether the policy asks for a version of `object` wherever one of `other` starts.
bool History::Follows(int object, int other, int day, Policy policy) const {
  for (int holder = object; holder != kNothing && At(holder, day);) {
    const Content& content = *At(holder, day);
    const bool follows_ancestors = object < kTypes ? policy.is_a == Containment::kStrong
                                                   : policy.conformance == Conformance::kStrong;
    if (follows_ancestors && content.parent == other) return true;
    if (object < kTypes && policy.has_part == Containment::kStrong && content.part == other) {
      return true;
    }
    holder = content.parent;
  }
  return false;
}

void History::Propagate() {
  for (int round = 0; round < kObjects; ++round) {
    for (int day = 0; day < kDays; ++day) {
      for (int object = 0; object < kObjects; ++object) {
        for (int other = 0; other < kTypes; ++other) {
          if (VersionStarts(other, day) && Follows(object, other, day, policy_)) {
            days_[object][day].starts = true;
          }
        }
      }
    }
  }
}

bool History::Satisfies(Containment is_a, Containment has_part) const {
  History other = *this;
  other.policy_ = {Conformance::kWeak, is_a, has_part};
  other.Propagate();
  for (int object = 0; object < kTypes; ++object) {
    for (int day = 0; day < kDays; ++day) {
      if (other.VersionStarts(object, day) != VersionStarts(object, day)) return false;
    }
  }
  return true;
}

bool History::Reaches(int from, int to, int day, int steps) const {
  if (from == kNothing || steps == 0 || !At(from, day)) return false;
  const Content& content = *At(from, day);
  return content.parent == to || content.part == to ||
         Reaches(content.parent, to, day, steps - 1) || Reaches(content.part, to, day, steps - 1);
}

bool History::IsSound() const {
  for (int type = 0; type < kTypes; ++type) {
    for (int day = 0; day < kDays; ++day) {
      if (!At(type, day)) continue;
      for (const int target : {At(type, day)->parent, At(type, day)->part}) {
        if (target != kNothing && !At(target, day)) return false;
      }
      if (Reaches(type, type, day, kTypes)) return false;
    }
  }
  return true;
}

bool History::Conforms(int unit, const History& before) {
  for (int day = FirstDay(unit); day < kDays && At(unit, day); ++day) {
    Day& entry = days_[unit][day];
    const int limit_now = Limit(entry.content->parent, day);
    const bool is_first = day == FirstDay(unit);
    const bool is_new =
        entry.starts && (!before.VersionStarts(unit, day) || before.At(unit, day) != entry.content);
    if (policy_.conformance == Conformance::kStrong ||
        (is_new && policy_.conformance == Conformance::kDelayed) ||
        (is_first && !before.At(unit, day))) {
      entry.limit_at_basis = limit_now;
    } else if (!is_first && !(entry.starts && policy_.conformance == Conformance::kDelayed)) {
      entry.limit_at_basis = days_[unit][day - 1].limit_at_basis;
    }
    const bool must = is_first || policy_.conformance != Conformance::kWeak;
    if (must && entry.content->flow > entry.limit_at_basis) return false;
  }
  return true;
}

bool History::AlwaysConforms() const {
  for (int unit = kTypes; unit < kObjects; ++unit) {
    for (int day = 0; day < kDays; ++day) {
      if (At(unit, day) && At(unit, day)->flow > Limit(At(unit, day)->parent, day)) return false;
    }
  }
  return true;
}

int History::Limit(int type, int day) const {
  if (!At(type, day)) return kNothing;
  const Content& content = *At(type, day);
  return content.parent == kNothing ? content.limit
                                    : std::min(content.limit, Limit(content.parent, day));
}

int History::Colour(int object, int day) const {
  const Content& content = *At(object, day);
  if (content.colour != kNothing) return content.colour;
  return content.parent == kNothing ? 0 : Colour(content.parent, day);
}

int History::FirstDay(int object) const {
  int day = 0;
  while (day < kDays && !At(object, day)) ++day;
  return day;
}

}  // namespace protean::naive
