#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_REGIONS_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_REGIONS_H_

// The values that are left to a group of free numbers: those with too many values to list.
//
// A region is a set of linear limits, such as `2.5 <= travel <= 4.5, 2 * travel - rope <= -6`. For
// a group of one number it is an interval. Regions are numbered, so that a table can hold one in a
// cell. Questions about one are answered by eliminating its numbers (Fourier and Motzkin), which is
// exact for real numbers and for a single whole one.

#include <cstdint>
#include <map>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "absl/status/statusor.h"
#include "engine/solver/infimum.h"

namespace protean::engine::summary {

using RegionId = int64_t;
inline constexpr RegionId kEverywhere = 0;
inline constexpr RegionId kNowhere = -1;

// A factor for each number of the group.
using Form = absl::InlinedVector<Number, 1>;

// How a value compares with 0. An atom's outcome is one of these, by number.
enum class Comparison : uint8_t { kAbove, kAtMost, kBelow, kEqual };

class Regions {
 public:
  // `whole` says that the group is one integer.
  Regions(size_t numbers, bool whole);

  size_t numbers() const { return numbers_; }
  size_t size() const { return regions_.size(); }
  // Set once something was too large to work out. Answers are then meaningless.
  bool failed() const { return failed_; }

  // Where `form + constant` compares so with 0.
  RegionId Where(const Form& form, const Number& constant, Comparison comparison);
  RegionId Intersection(RegionId a, RegionId b);
  // The region must not be kNowhere.
  Infimum Least(RegionId region, const Form& form);

 private:
  // `directions_[direction] <= most`
  struct Limit {
    uint32_t direction;
    Number most;
    bool strict;
    friend auto operator<=>(const Limit&, const Limit&) = default;
  };
  // One limit for each direction, in their order.
  using Region = absl::InlinedVector<Limit, 2>;
  struct Inequality {
    Form form;
    Number most;
    bool strict;
  };
  using Inequalities = std::vector<Inequality>;

  Number Checked(absl::StatusOr<Number> number);
  RegionId HalfSpace(Form form, const Number& most, bool strict);
  RegionId Enter(const Region& region);
  Inequalities InequalitiesOf(const Region& region, size_t width) const;
  // What follows from them for anything beyond the group's own numbers.
  Inequalities Eliminate(Inequalities inequalities);
  Inequality Cancel(const Inequality& upper, const Inequality& lower, size_t position);

  size_t numbers_;
  bool whole_;
  bool failed_ = false;
  std::vector<Form> directions_;  // The first factor that is not 0 is 1 or -1.
  std::map<Form, uint32_t> direction_numbers_;
  std::vector<Region> regions_;
  std::map<Region, RegionId> region_numbers_;
  absl::flat_hash_map<std::pair<RegionId, RegionId>, RegionId> intersections_;
};

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_REGIONS_H_
