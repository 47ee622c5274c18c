// One join. Each pair of rows that agree on their shared variables is laid into a working row with
// all the columns of both. There sums are added and regions intersected, complete sums are tested,
// and the columns that are still needed are copied out.

#include "engine/solver/summary/join.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_map.h"

namespace protean::engine::summary {
namespace {

constexpr size_t kMaxResultCells = 12'000'000;
constexpr size_t kPairsBetweenClockReadings = 1 << 16;

// Numbers distinct rows in the order in which they come.
class RowNumbers {
 public:
  explicit RowNumbers(size_t width) : width_(width), slots_(16, kNoRow) {}

  uint32_t size() const { return size_; }
  void Reserve(size_t cells) { cells_.reserve(cells); }
  std::vector<int64_t> TakeCells() { return std::move(cells_); }

  uint32_t Find(const int64_t* row) const { return slots_[SlotOf(row)]; }
  // For a row that is known to be new. Nothing can be looked up after it.
  uint32_t Append(const int64_t* row) {
    cells_.insert(cells_.end(), row, row + width_);
    return size_++;
  }
  uint32_t Enter(const int64_t* row) {
    uint32_t& slot = slots_[SlotOf(row)];
    if (slot != kNoRow) return slot;
    slot = size_;
    cells_.insert(cells_.end(), row, row + width_);
    if (++size_ > slots_.size() / 2) Grow();
    return size_ - 1;
  }

 private:
  size_t SlotOf(const int64_t* row) const {
    uint64_t hash = 0;
    for (size_t i = 0; i < width_; ++i) {
      hash = ((hash ^ (hash >> 29)) + static_cast<uint64_t>(row[i]) + 1) * 0x9E3779B97F4A7C15;
    }
    const size_t mask = slots_.size() - 1;
    size_t slot = (hash >> 32) & mask;
    while (slots_[slot] != kNoRow && !Matches(slots_[slot], row)) slot = (slot + 1) & mask;
    return slot;
  }

  bool Matches(size_t number, const int64_t* row) const {
    const int64_t* known = cells_.data() + number * width_;
    for (size_t i = 0; i < width_; ++i) {
      if (known[i] != row[i]) return false;
    }
    return true;
  }

  void Grow() {
    slots_.assign(4 * slots_.size(), kNoRow);
    for (uint32_t i = 0; i < size_; ++i) slots_[SlotOf(cells_.data() + i * width_)] = i;
  }

  size_t width_;
  uint32_t size_ = 0;
  std::vector<uint32_t> slots_;
  std::vector<int64_t> cells_;
};

int64_t NumeratorOf(const SumTest::FreePart& free, int64_t total) {
  return total * free.step + free.offset;
}

// The same for all totals that leave the same region.
int64_t ClassOf(const SumTest::FreePart& free, int64_t total) {
  if (free.period <= 1) return total;
  const int64_t numerator = NumeratorOf(free, total);
  return 2 * FloorOfQuotient(numerator, free.period) + (numerator % free.period == 0 ? 0 : 1);
}

class Joiner {
 public:
  Joiner(const JoinedTable& left, const JoinedTable& right, Factors& factors,
         const std::vector<uint32_t>& uses)
      : left_(left), right_(right), factors_(factors), uses_(uses) {}

  std::optional<JoinedTable> Run(size_t& pairs_left, Deadline deadline) && {
    LayOutColumns();
    const size_t pairs = FindPartners();
    if (pairs > pairs_left) return std::nullopt;
    pairs_left -= pairs;
    joined_.results.reserve(pairs);
    RowNumbers rows(kept_.size());
    if (keeps_keys_) rows.Reserve(std::min(pairs * kept_.size(), kMaxResultCells));
    std::vector<int64_t> result(kept_.size());
    size_t next_reading = kPairsBetweenClockReadings;
    for (uint32_t from = 0; from < left_.rows; ++from) {
      const int64_t* left_row = left_.row(from);
      for (uint32_t i = joined_.runs[from].begin; i < joined_.runs[from].end; ++i) {
        const bool passes = Combine(left_row, right_.row(joined_.partners[i])) && Judge();
        for (size_t k = 0; passes && k < kept_.size(); ++k) result[k] = row_[kept_[k]];
        joined_.results.push_back(!passes       ? kNoRow
                                  : keeps_keys_ ? rows.Append(result.data())
                                                : rows.Enter(result.data()));
      }
      if (joined_.results.size() < next_reading) continue;
      if (deadline.passed() || rows.size() * kept_.size() > kMaxResultCells) return std::nullopt;
      next_reading = joined_.results.size() + kPairsBetweenClockReadings;
    }
    joined_.rows = rows.size();
    if (joined_.rows <= 1) {
      joined_.has_key = true;
      for (Heading& heading : joined_.headings) heading.is_key = false;
    }
    joined_.cells = rows.TakeCells();
    return std::move(joined_);
  }

 private:
  using Heading = JoinedTable::Heading;
  // A column of the right table, and where it goes in the working row.
  struct Source {
    size_t from;
    size_t to;
    Regions* regions = nullptr;
  };
  // A partial sum need not be told apart from others that will be judged alike. Those below `least`
  // stay too low whatever is added, and those above `most` are too high already.
  struct Clamp {
    size_t position;
    int64_t least;
    int64_t most;
    bool too_low_fails;
    bool too_high_fails;
  };
  struct Check {
    const SumTest* test;
    size_t sum;
    std::optional<size_t> outcome;
    size_t group = 0;
    std::vector<size_t> slopes;  // The positions of their variables.
    absl::flat_hash_map<std::pair<int64_t, int64_t>, RegionId> regions;  // By ClassOf and the rest.
  };

  const Column& ColumnAt(size_t position) const {
    return factors_.columns[headings_[position].column];
  }
  bool IsComplete(const Heading& heading) const { return heading.uses == uses_[heading.column]; }

  // Its position in the working row, which gets the column if it lacks it.
  size_t Place(ColumnId column) {
    const auto found = std::find_if(headings_.begin(), headings_.end(),
                                    [&](const Heading& h) { return h.column == column; });
    if (found != headings_.end()) return found - headings_.begin();
    headings_.push_back({column, 0});
    return headings_.size() - 1;
  }

  void LayOutColumns() {
    headings_ = left_.headings;
    for (size_t from = 0; from < right_.headings.size(); ++from) {
      const size_t to = Place(right_.headings[from].column);
      headings_[to].uses += right_.headings[from].uses;
      headings_[to].is_key = headings_[to].is_key || right_.headings[from].is_key;
      headings_[to].greatest += right_.headings[from].greatest;
      const Column& column = ColumnAt(to);
      if (to >= left_.headings.size()) {
        copied_.push_back({from, to});
      } else if (column.kind == Column::Kind::kGroup) {
        intersected_.push_back({from, to, &factors_.regions[column.index]});
      } else {
        (column.kind == Column::Kind::kSum ? added_ : shared_).push_back({from, to});
      }
    }
    const size_t given = headings_.size();
    std::vector<bool> done(given);
    for (size_t position = 0; position < given; ++position) done[position] = IsDone(position);
    for (size_t position = 0; position < given; ++position) {
      if (ColumnAt(position).kind == Column::Kind::kSum) PlanSum(position);
      if (!done[position]) continue;
      for (const ColumnId needed : ColumnAt(position).needs) ++headings_[Place(needed)].uses;
    }
    for (size_t position = 0; position < headings_.size(); ++position) {
      const bool is_variable = ColumnAt(position).kind == Column::Kind::kVariable;
      if (is_variable ? IsComplete(headings_[position]) : position < given && done[position])
        continue;
      kept_.push_back(position);
    }
    std::sort(kept_.begin(), kept_.end(),
              [&](size_t a, size_t b) { return headings_[a].column < headings_[b].column; });
    for (const size_t position : kept_) joined_.headings.push_back(headings_[position]);
    MarkKeys();
    first_new_ = given;
    row_.resize(headings_.size());
  }

  // If the keys of both tables stay, every pair gives another row, and none need be looked up.
  void MarkKeys() {
    const auto is_key = [](const Heading& heading) { return heading.is_key; };
    std::vector<Heading>& kept = joined_.headings;
    keeps_keys_ = left_.has_key && right_.has_key &&
                  std::count_if(kept.begin(), kept.end(), is_key) ==
                      std::count_if(headings_.begin(), headings_.end(), is_key);
    if (keeps_keys_) return;
    for (Heading& heading : kept) {
      heading.is_key = factors_.columns[heading.column].kind == Column::Kind::kVariable;
    }
    joined_.has_key = std::all_of(kept.begin(), kept.end(), is_key);
  }

  // Whether this join is the last to need a sum or a group. A group stays for one table after it is
  // complete, its home, so that its regions can be read there.
  bool IsDone(size_t position) const {
    const Heading& heading = headings_[position];
    if (ColumnAt(position).kind == Column::Kind::kVariable || !IsComplete(heading)) return false;
    const auto is_it = [&](const Source& source) { return source.to == position; };
    return std::none_of(intersected_.begin(), intersected_.end(), is_it);
  }

  void PlanSum(size_t position) {
    const SumTest& test = factors_.tests[ColumnAt(position).index];
    if (IsComplete(headings_[position])) {
      Check check{&test, position};
      if (test.outcome) check.outcome = Place(*test.outcome);
      if (test.free) {
        check.group = Place(test.free->group);
        ++headings_[check.group].uses;
        for (const Slope& slope : test.free->slopes) {
          if (slope.variable) check.slopes.push_back(Place(*slope.variable));
        }
      }
      checks_.push_back(std::move(check));
    } else if (!test.free) {
      const bool must_hold = !test.outcome && test.required == SumTest::kHolds;
      const bool must_fail = !test.outcome && test.required == SumTest::kFails;
      const int64_t rest = test.greatest - headings_[position].greatest;
      clamps_.push_back({position, test.limit + (test.equality ? 0 : 1) - rest, test.limit,
                         test.equality ? must_hold : must_fail, must_hold});
    }
  }

  // Returns the number of pairs.
  size_t FindPartners() {
    RowNumbers keys(shared_.size());
    std::vector<int64_t> key(shared_.size());
    std::vector<uint32_t> key_of(right_.rows);
    for (uint32_t row = 0; row < right_.rows; ++row) {
      for (size_t i = 0; i < key.size(); ++i) key[i] = right_.row(row)[shared_[i].from];
      key_of[row] = keys.Enter(key.data());
    }
    std::vector<uint32_t> starts(keys.size() + 2);
    for (const uint32_t number : key_of) ++starts[number + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    joined_.partners.resize(right_.rows);
    for (uint32_t row = 0; row < right_.rows; ++row)
      joined_.partners[starts[key_of[row] + 1]++] = row;
    size_t pairs = 0;
    joined_.runs.resize(left_.rows);
    for (uint32_t row = 0; row < left_.rows; ++row) {
      for (size_t i = 0; i < key.size(); ++i) key[i] = left_.row(row)[shared_[i].to];
      const uint32_t number = keys.Find(key.data());
      if (number == kNoRow) continue;
      joined_.runs[row] = {starts[number], starts[number + 1]};
      pairs += starts[number + 1] - starts[number];
    }
    return pairs;
  }

  bool Combine(const int64_t* left, const int64_t* right) {
    int64_t* row = row_.data();
    for (size_t i = 0, width = left_.headings.size(); i < width; ++i) row[i] = left[i];
    for (const Source& source : copied_) row[source.to] = right[source.from];
    for (const Source& source : added_) row[source.to] += right[source.from];
    for (size_t i = first_new_; i < row_.size(); ++i) row[i] = kEverywhere;
    for (const Source& source : intersected_) {
      row[source.to] = source.regions->Intersection(row[source.to], right[source.from]);
      if (row[source.to] == kNowhere) return false;
    }
    return true;
  }

  bool Judge() {
    for (const Clamp& clamp : clamps_) {
      int64_t& total = row_[clamp.position];
      if (total > clamp.most) {
        if (clamp.too_high_fails) return false;
        total = clamp.most + 1;
      } else if (total < clamp.least) {
        if (clamp.too_low_fails) return false;
        total = clamp.least - 1;
      }
    }
    return std::all_of(checks_.begin(), checks_.end(), [&](Check& check) { return Passes(check); });
  }

  bool Passes(Check& check) {
    const SumTest& test = *check.test;
    const int64_t total = row_[check.sum];
    const int64_t outcome = check.outcome ? row_[*check.outcome] : test.required;
    if (!test.free) {
      const bool holds = test.equality ? total == test.limit : total <= test.limit;
      return holds == (outcome == SumTest::kHolds);
    }
    Regions& regions = factors_.regions[ColumnAt(check.group).index];
    RegionId region = kNowhere;
    if (check.slopes.size() > 1) {
      region = RegionFor(check, *test.free, outcome, regions);
    } else {
      const int64_t rest = outcome + (check.slopes.empty() ? 0 : 3 * row_[check.slopes[0]]);
      const auto [entry, is_new] =
          check.regions.try_emplace(std::pair(ClassOf(*test.free, total), rest));
      if (is_new) entry->second = RegionFor(check, *test.free, outcome, regions);
      region = entry->second;
    }
    row_[check.group] = regions.Intersection(row_[check.group], region);
    return row_[check.group] != kNowhere;
  }

  RegionId RegionFor(const Check& check, const SumTest::FreePart& free, int64_t outcome,
                     Regions& regions) const {
    Form form(regions.numbers());
    auto position = check.slopes.begin();
    for (const Slope& slope : free.slopes) {
      form[slope.position] = slope.values[slope.variable ? row_[*position++] : 0];
    }
    const Number constant =
        Number(NumeratorOf(free, row_[check.sum])).Over(free.denominator).value_or(0);
    Comparison comparison = outcome == SumTest::kFails ? Comparison::kAbove : Comparison::kBelow;
    if (outcome == SumTest::kHolds) {
      comparison = check.test->equality ? Comparison::kEqual : Comparison::kAtMost;
    }
    return regions.Where(form, constant, comparison);
  }

  const JoinedTable& left_;
  const JoinedTable& right_;
  Factors& factors_;
  const std::vector<uint32_t>& uses_;
  JoinedTable joined_;

  // Of the working row: the left table's columns, the right one's others, and new groups.
  std::vector<Heading> headings_;
  std::vector<int64_t> row_;
  size_t first_new_ = 0;
  bool keeps_keys_ = false;
  std::vector<Source> shared_;
  std::vector<Source> copied_;
  std::vector<Source> added_;
  std::vector<Source> intersected_;
  std::vector<Clamp> clamps_;
  std::vector<Check> checks_;
  std::vector<size_t> kept_;
};

}  // namespace

std::optional<JoinedTable> Join(const JoinedTable& left, const JoinedTable& right, Factors& factors,
                                const std::vector<uint32_t>& uses, size_t& pairs_left,
                                Deadline deadline) {
  return Joiner(left, right, factors, uses).Run(pairs_left, deadline);
}

}  // namespace protean::engine::summary
