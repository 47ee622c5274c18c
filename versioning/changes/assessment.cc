#include "versioning/changes/assessment.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/changes/merging.h"
#include "versioning/changes/preview.h"
#include "versioning/changes/reach.h"
#include "versioning/changes/steps.h"
#include "versioning/changes/wording.h"
#include "versioning/commits/invariants.h"
#include "versioning/queries/model_checks.h"
#include "versioning/queries/usage/where_used.h"
#include "versioning/queries/validation.h"
#include "versioning/violation.h"

namespace protean {
namespace {

// Whether the failure says something about the data, rather than ending the whole assessment.
bool IsFinding(const absl::Status& failure) {
  return absl::IsFailedPrecondition(failure) || absl::IsInvalidArgument(failure) ||
         absl::IsNotFound(failure);
}

std::string WithoutHint(const absl::Status& failure) {
  return std::string(failure.message().substr(0, failure.message().rfind("\nhint: ")));
}

// The types that an element puts into its object.
std::set<std::string> PartsPlacedBy(const std::optional<SharedElement>& element) {
  std::set<std::string> parts;
  if (!element) return parts;
  ForEachLink(**element, Role::kType, [&](const Link& link) {
    if (link.kind == LinkKind::kHasPart) parts.emplace(link.target);
  });
  return parts;
}

// Those of which the object would have none left in the elements that the change edits.
std::set<std::string> PartsTakenOutOf(const PendingObject& pending) {
  std::set<std::string> parts;
  for (const auto& [key, edit] : pending.elements) parts.merge(PartsPlacedBy(edit.before));
  for (const auto& [key, edit] : pending.elements) {
    for (const std::string& kept : PartsPlacedBy(edit.after)) parts.erase(kept);
  }
  return parts;
}

// Whether they assign a part that `element` belongs to, or edit a component that it assigns.
bool EditsSameComponent(const Element& element, const PendingObject& theirs) {
  for (Path owner = element.owner; !owner.empty(); owner.pop_back()) {
    if (theirs.elements.contains(MakeAssignment(owner, Unknown{}, Mark::kDefault).key()))
      return true;
  }
  if (element.As<Assignment>() == nullptr) return false;
  const std::string prefix = KeyPrefixOf(AssignedPath(element));
  const auto first = theirs.elements.lower_bound(prefix);
  return first != theirs.elements.end() && first->first.starts_with(prefix);
}

void AddOverlaps(const std::string& object, const PendingObject& ours, const ChangeOrder& other,
                 std::vector<Overlap>& overlaps) {
  const auto found = other.objects.find(object);
  if (found == other.objects.end()) return;
  const PendingObject& theirs = found->second;
  if ((ours.heading && theirs.heading) || ours.retires() || theirs.retires()) {
    overlaps.push_back({other.name, object, kHeadingLabel});
  }
  for (const auto& [key, edit] : ours.elements) {
    if (theirs.elements.contains(key) || EditsSameComponent(*edit.either(), theirs)) {
      overlaps.push_back({other.name, object, LabelOf(*edit.either())});
    }
  }
}

class Assessor {
 public:
  Assessor(const View& view, const ChangeOrder& order, const Progress& progress)
      : before_(view), after_(view), order_(order), progress_(progress) {}

  absl::StatusOr<Assessment> Run() {
    PROTEAN_ASSIGN_OR_RETURN(Rehearsal rehearsal, Rehearse(before_, order_));
    ChangeSet& release = rehearsal.release;
    date_ = release.at();
    PROTEAN_ASSIGN_OR_RETURN(result_.conflicts, ConflictsOf(before_, order_, date_));
    PROTEAN_RETURN_IF_ERROR(FindOverlaps());
    PROTEAN_RETURN_IF_ERROR(FindOutgoingParts());
    for (const absl::Status& refusal : rehearsal.refusals) {
      PROTEAN_RETURN_IF_ERROR(AddBreaches(refusal));
    }
    if (const absl::Status cycles = CheckCycles(release.draft()); !cycles.ok()) {
      PROTEAN_RETURN_IF_ERROR(AddBreaches(cycles));
      result_.notes.emplace_back("products, orders and options are not assessed, for the cycle");
      return std::move(result_);
    }
    PROTEAN_RETURN_IF_ERROR(AddBreaches(CheckEditedModels(release, order_)));
    PROTEAN_RETURN_IF_ERROR(AddBreaches(CheckExistence(release.draft(), release.view())));
    PROTEAN_ASSIGN_OR_RETURN(after_, ViewThrough(release));
    PROTEAN_RETURN_IF_ERROR(AddBreaches(CheckConformance(release.draft(), after_, progress_)));
    if (result_.breaches.empty()) PROTEAN_RETURN_IF_ERROR(AddOtherRefusal());
    for (const std::string& note : release.notes()) result_.notes.push_back(note);
    PROTEAN_RETURN_IF_ERROR(NoteEditsThatDoNotLast());

    PROTEAN_ASSIGN_OR_RETURN(const ChangeReach reach, ReachOf(after_, order_, date_));
    PROTEAN_RETURN_IF_ERROR(CompareProducts(reach.products));
    PROTEAN_RETURN_IF_ERROR(FindDeadOptions(reach.models));
    PROTEAN_RETURN_IF_ERROR(JudgeOrders(reach.unbuilt_orders));
    return std::move(result_);
  }

 private:
  absl::Status AddBreaches(const absl::Status& checked) {
    if (!IsFinding(checked)) return checked;
    const std::vector<Violation> violations = ViolationsIn(checked);
    if (violations.empty())
      result_.breaches.push_back({"model", "", {date_}, WithoutHint(checked)});
    for (const Violation& each : violations) {
      result_.breaches.push_back(
          {std::string(ToText(each.invariant)), each.object, each.during, each.problem});
    }
    return absl::OkStatus();
  }

  // The checks above are run one by one, so as to list all that they find. This runs every check
  // that a commit has, up to the first that fails.
  absl::Status AddOtherRefusal() {
    PROTEAN_ASSIGN_OR_RETURN(Rehearsal again, Rehearse(before_, order_));
    return AddBreaches(again.release.Finish().status());
  }

  absl::Status NoteUnassessed(const std::string& what, const absl::Status& failure) {
    if (!IsFinding(failure)) return failure;
    result_.notes.push_back(absl::StrCat(what, " could not be assessed: ", WithoutHint(failure)));
    return absl::OkStatus();
  }

  absl::Status FindOverlaps() {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<ChangeOrder> all, AllChanges(before_));
    for (const ChangeOrder& other : all) {
      if (!other.pending() || other.name == order_.name) continue;
      for (const auto& [object, ours] : order_.objects) {
        AddOverlaps(object, ours, other, result_.overlaps);
      }
    }
    return absl::OkStatus();
  }

  // The units in the field today, by name.
  absl::StatusOr<std::vector<std::string>> UnitsWith(const std::string& type) {
    if (const auto known = units_.find(type); known != units_.end()) return known->second;
    const absl::StatusOr<std::vector<Holder>> holders =
        UnitsHolding(before_, {type}, {.at = before_.now()});
    if (!holders.ok() && !IsFinding(holders.status())) return holders.status();
    std::vector<std::string>& names = units_[type];
    if (!holders.ok()) return names;
    for (const Holder& holder : *holders) names.push_back(holder.name);
    std::ranges::sort(names);
    return names;
  }

  absl::Status FindOutgoingParts() {
    for (const auto& [object, pending] : order_.objects) {
      if (pending.retires()) {
        PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> units, UnitsWith(object));
        if (!units.empty()) result_.outgoing.push_back({object, "", std::move(units)});
        continue;
      }
      for (const std::string& part : PartsTakenOutOf(pending)) {
        PROTEAN_ASSIGN_OR_RETURN(const auto with_whole, UnitsWith(object));
        if (with_whole.empty()) break;
        PROTEAN_ASSIGN_OR_RETURN(const auto with_part, UnitsWith(part));
        OutgoingPart outgoing{part, object};
        std::ranges::set_intersection(with_part, with_whole, std::back_inserter(outgoing.units));
        if (!outgoing.units.empty()) result_.outgoing.push_back(std::move(outgoing));
      }
    }
    return absl::OkStatus();
  }

  // A later statement of the same element, or of the whole object, ends an edit.
  absl::Status NoteEditsThatDoNotLast() {
    for (const auto& [object, pending] : order_.objects) {
      PROTEAN_ASSIGN_OR_RETURN(
          const std::vector<Version> versions,
          after_.snapshot().Versions(object, {date_, kForever}, after_.known()));
      for (const auto& [key, edit] : pending.elements) {
        for (const Version& version : versions) {
          if (ElementIn(version.object, key) == edit.after) continue;
          result_.notes.push_back(absl::StrCat(
              "the edit of ", LabelOf(*edit.either()), " in ", object, " lasts only until ",
              ToText(version.effectivity.from), ", for which another is already stated"));
          break;
        }
      }
    }
    return absl::OkStatus();
  }

  absl::Status CompareProducts(const std::set<std::string>& products) {
    result_.products.assign(products.begin(), products.end());
    for (const std::string& product : products) {
      if (result_.differences.size() == Assessment::kMostCompared) break;
      PROTEAN_ASSIGN_OR_RETURN(const auto existing, before_.Find(product, date_));
      if (!existing) continue;
      absl::StatusOr<Difference> difference =
          Compare({before_, {product}, date_}, {after_, {product}, date_});
      PROTEAN_RETURN_IF_ERROR(NoteUnassessed("the redline of " + product, difference.status()));
      if (difference.ok()) result_.differences.push_back({product, *std::move(difference)});
    }
    return absl::OkStatus();
  }

  absl::Status FindDeadOptions(const std::set<std::string>& models) {
    size_t done = 0;
    for (const std::string& type : models) {
      progress_.Report("looking for options that die", done++, models.size());
      PROTEAN_ASSIGN_OR_RETURN(const auto life, after_.snapshot().Summarize(type, after_.known()));
      if (!life || !life->lifetime.Overlaps({date_, kForever})) continue;
      const auto found = FindNewlyDeadFrom(before_, after_, type, date_);
      PROTEAN_RETURN_IF_ERROR(NoteUnassessed("the options of " + type, found.status()));
      if (!found.ok()) continue;
      for (const auto& [from, faults] : *found) {
        if (faults.is_void) result_.dead_options.push_back({type, "", from});
        for (const std::string& dead : faults.dead) {
          result_.dead_options.push_back({type, dead, from});
        }
        if (faults.undecided.empty()) continue;
        result_.notes.push_back(absl::StrCat("time ran out for ", faults.undecided.size(),
                                             " options of ", type, ", which may die too"));
      }
    }
    return absl::OkStatus();
  }

  // An order that cannot be read against the model at all, as when its type retires, is invalid.
  static absl::StatusOr<StrandedOrder> JudgeMigrated(const View& view, const std::string& order,
                                                     Instant at) {
    const absl::StatusOr<Judgement> judged = Validate(view, {{order}}, at, at);
    if (!judged.ok() && !IsFinding(judged.status())) return judged.status();
    if (!judged.ok()) return StrandedOrder{.name = order, .reason = WithoutHint(judged.status())};
    return StrandedOrder{.name = order,
                         .verdict = judged->validation.verdict,
                         .reason = Shortcomings(judged->validation)};
  }

  absl::Status JudgeOrders(const std::set<std::string>& orders) {
    size_t done = 0;
    for (const std::string& order : orders) {
      progress_.Report("judging orders", done++, orders.size());
      PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, after_.Lifetime(order));
      const Instant at = std::max({date_, after_.now(), lifetime.from});
      PROTEAN_ASSIGN_OR_RETURN(const auto version, after_.Find(order, at));
      if (!version || version->object->heading.role != Role::kConfiguration) continue;
      PROTEAN_ASSIGN_OR_RETURN(StrandedOrder with, JudgeMigrated(after_, order, at));
      if (with.verdict == engine::Verdict::kValid) continue;
      PROTEAN_ASSIGN_OR_RETURN(const StrandedOrder without, JudgeMigrated(before_, order, at));
      with.was = without.verdict;
      result_.orders.push_back(std::move(with));
    }
    return absl::OkStatus();
  }

  const View& before_;
  View after_;
  const ChangeOrder& order_;
  const Progress& progress_;
  Instant date_;
  std::map<std::string, std::vector<std::string>> units_;
  Assessment result_;
};

}  // namespace

absl::StatusOr<Assessment> Assess(const View& view, const ChangeOrder& order,
                                  const Progress& progress) {
  return Assessor(view, order, progress).Run();
}

}  // namespace protean
