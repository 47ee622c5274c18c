#include "repo/timeline.h"

#include <algorithm>
#include <iterator>

#include "model/errors/status.h"

namespace protean::repo {

absl::Status Timeline::ScanMoments(StatementId from, StatementId until, Direction direction,
                                   absl::FunctionRef<bool(const Moment&)> visit) const {
  if (from >= until) return absl::OkStatus();
  ShortHistories::List<Moment> all;
  if (histories_ != nullptr) {
    PROTEAN_ASSIGN_OR_RETURN(all, histories_->MomentsOf(name_));
  }
  if (all == nullptr) {
    const auto key_of = [&](StatementId id) {
      return KeyIn(Space::kMoment, name_).Time(id.at).Ordered(id.commit.number).Take();
    };
    return index_.Scan({key_of(from), key_of(until)}, direction,
                       [&](absl::string_view key, absl::string_view value) {
                         return visit(Moment::Unpack(key, value));
                       });
  }
  const auto first_from = [&](StatementId id) {
    return std::partition_point(all->begin(), all->end(), [id](const Moment& moment) {
      return StatementId{moment.at, moment.commit} < id;
    });
  };
  const auto begin = first_from(from);
  const auto end = first_from(until);
  if (direction == Direction::kForward) {
    std::find_if_not(begin, end, visit);
  } else {
    std::find_if_not(std::reverse_iterator(end), std::reverse_iterator(begin), visit);
  }
  return absl::OkStatus();
}

absl::StatusOr<std::optional<Extent>> Timeline::ReadExtent() const {
  ShortHistories::List<ChangeEntry> all;
  if (histories_ != nullptr) {
    PROTEAN_ASSIGN_OR_RETURN(all, histories_->ChangesOf(name_));
  }
  if (all != nullptr) {
    const auto is_known = [&](const ChangeEntry& entry) { return entry.commit <= known_; };
    const auto latest = std::find_if(all->rbegin(), all->rend(), is_known);
    return latest != all->rend() ? std::optional(latest->extent) : std::nullopt;
  }
  Packer key = KeyIn(Space::kChange, name_);
  const KeyRange range{key.bytes(), key.Ordered(known_.Next().number).Take()};
  std::optional<Extent> extent;
  PROTEAN_RETURN_IF_ERROR(
      index_.Scan(range, Direction::kBackward, [&](absl::string_view key, absl::string_view value) {
        extent = ChangeEntry::Unpack(key, value).extent;
        return false;
      }));
  return extent;
}

absl::StatusOr<std::optional<NumberEntry>> Timeline::FindNumber(VersionNumber number) const {
  Packer key = KeyIn(Space::kNumber, name_);
  KeyRange range = Under(key.bytes());
  range.from = key.Ordered(number).Take();
  std::optional<NumberEntry> found;
  PROTEAN_RETURN_IF_ERROR(
      index_.Scan(range, Direction::kForward, [&](absl::string_view key, absl::string_view value) {
        const NumberEntry entry = NumberEntry::Unpack(key, value);
        if (entry.first <= number && entry.commit <= known_) found = entry;
        return false;
      }));
  return found;
}

absl::Status Timeline::ForEachMoment(Interval within,
                                     absl::FunctionRef<bool(const Moment&)> visit) const {
  return ScanMoments({within.from}, {within.until}, Direction::kForward,
                     [&](const Moment& moment) { return moment.commit > known_ || visit(moment); });
}

absl::Status Timeline::ForEachBoundary(Interval within,
                                       absl::FunctionRef<bool(const Moment&)> visit) const {
  // At each instant, the last commit to move the boundary decides.
  std::optional<Moment> latest;
  bool going = true;
  PROTEAN_RETURN_IF_ERROR(ForEachMoment(within, [&](const Moment& moment) {
    if (latest && latest->at != moment.at) {
      going = !latest->Does(Moment::kAdds) || visit(*latest);
      latest.reset();
    }
    if (moment.MovesBoundary()) latest = moment;
    return going;
  }));
  if (going && latest && latest->Does(Moment::kAdds)) visit(*latest);
  return absl::OkStatus();
}

absl::StatusOr<std::optional<Moment>> Timeline::BoundaryAt(Instant at) const {
  std::optional<Moment> found;
  std::optional<Instant> removed;
  PROTEAN_RETURN_IF_ERROR(ScanMoments(
      {kBeginning}, {at, known_.Next()}, Direction::kBackward, [&](const Moment& moment) {
        if (moment.commit > known_ || !moment.MovesBoundary() || moment.at == removed) return true;
        if (moment.Does(Moment::kAdds)) {
          found = moment;
        } else {
          removed = moment.at;
        }
        return !found;
      }));
  return found;
}

absl::StatusOr<Instant> Timeline::FirstBoundary(Interval within) const {
  Instant first = kForever;
  PROTEAN_RETURN_IF_ERROR(ForEachBoundary(within, [&](const Moment& boundary) {
    first = boundary.at;
    return false;
  }));
  return first;
}

}  // namespace protean::repo
