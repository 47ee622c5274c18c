// Two properties of random fleets: the order of entry does not matter, and a recall finds exactly
// what exploding every unit finds.

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "schema-tests/random_fleet.h"
#include "versioning/audit/audit.h"
#include "versioning/queries/structure/explosion.h"
#include "versioning/queries/usage/where_used.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

std::vector<std::string> TopsAt(const View& view, const RandomFleet& fleet, Instant at) {
  std::vector<std::string> tops;
  for (const std::string& serial : fleet.serials()) {
    if (view.Find(serial, at).value() && WhereaboutsOf(view, serial, at)->unit == serial) {
      tops.push_back(serial);
    }
  }
  return tops;
}

Explosion Explode(const View& view, const std::string& unit, Instant at) {
  return Explosion::Of(view, {unit}, at,
                       {.attributes = {"volts", "gain", "heavy"}, .versions = true})
      .value();
}

// All of a structure but its version numbers, which count in the order of entry.
void AppendStructure(Explosion& explosion, const Item& whole, const std::string& indent,
                     std::string& text) {
  for (const Measure& measure : whole.values)
    absl::StrAppend(&text, " ", formats::Json::Of(measure.value).text());
  std::vector<Use> uses;
  ASSERT_TRUE(explosion.UsesOf(whole, uses).ok());
  for (const Use& use : uses) {
    absl::StrAppend(&text, "\n", indent, use.position, " ",
                    use.quantity ? use.quantity->ToText() : "?", " ", use.part, " ",
                    use.item->serial, " ", use.lot);
    AppendStructure(explosion, *use.item, indent + "  ", text);
  }
}

std::string FleetAt(const View& view, const RandomFleet& fleet, Instant at) {
  std::string text = ToText(at);
  for (const std::string& top : TopsAt(view, fleet, at)) {
    Explosion explosion = Explode(view, top, at);
    absl::StrAppend(&text, "\n", top);
    AppendStructure(explosion, *explosion.root().item, "  ", text);
  }
  return text;
}

// The fleet's records in a random order. Some services are first entered wrongly and corrected
// later, and some that never happened are entered and withdrawn.
class Clerk {
 public:
  explicit Clerk(RandomFleet& fleet) : fleet_(fleet), scratch_(fleet.policy()) {
    fleet.SetUp(scratch_);
  }

  // False if some record is still refused once nothing else is left to enter.
  bool EnterAll() {
    std::vector<FleetRecord> waiting = fleet_.records();
    std::shuffle(waiting.begin(), waiting.end(), fleet_.random());
    std::vector<FleetRecord> again;
    for (FleetRecord& record : waiting) {
      if (fleet_.random()() % 5 == 0) Mistype(record, again);
      if (IsCorrection(record) || !TryToEnter(record)) again.push_back(record);
    }
    while (std::erase_if(again, [&](const FleetRecord& record) { return TryToEnter(record); }) >
           0) {
    }
    return again.empty();
  }

  View view() const { return scratch_.repository().Read().value(); }
  const std::string& log() const { return log_; }
  size_t corrections() const { return corrections_; }

 private:
  static bool IsCorrection(const FleetRecord& record) {
    return !record.arguments.empty() && record.arguments.back().first == "correct";
  }

  void Mistype(FleetRecord& record, std::vector<FleetRecord>& again) {
    if (record.operation != "service") return;
    const bool wrong_date = fleet_.random()() % 2 == 0;
    const std::string at = wrong_date ? record.at.substr(0, 4) + "-03-01" : record.at;
    if (!TryToEnter(fleet_.RandomService(record.object, at))) return;
    ++corrections_;
    FleetRecord& correction =
        wrong_date ? again.emplace_back(FleetRecord{"service", record.object, at}) : record;
    correction.arguments.emplace_back("correct", "true");
  }

  bool TryToEnter(const FleetRecord& record) {
    const absl::Status status = Enter(scratch_, record);
    EXPECT_FALSE(absl::IsDataLoss(status)) << status;
    if (status.ok()) absl::StrAppend(&log_, ToText(record), "\n");
    return status.ok();
  }

  RandomFleet& fleet_;
  ScratchRepository scratch_;
  std::string log_;
  size_t corrections_ = 0;
};

TEST(Fleets, AnyOrderOfEntryGivesTheSameAnswersOrARefusal) {
  size_t compared = 0;
  size_t corrections = 0;
  for (uint32_t seed = 0; seed < FleetCount(); ++seed) {
    RandomFleet fleet(seed);
    Clerk clerk(fleet);
    const bool accepted = clerk.EnterAll();
    SCOPED_TRACE(absl::StrCat("seed ", seed, ", ", ToText(fleet.policy()), "\n", clerk.log()));
    const View shuffled = clerk.view();
    for (const Violation& violation : Audit(shuffled, fleet.policy(), std::nullopt)->violations) {
      ADD_FAILURE() << violation.problem;
    }
    if (!accepted) continue;
    ++compared;
    corrections += clerk.corrections();
    const View dated = fleet.in_date_order().repository().Read().value();
    for (const Instant at : fleet.probes()) {
      const std::string expected = FleetAt(dated, fleet, at);
      const std::string found = FleetAt(shuffled, fleet, at);
      EXPECT_EQ(found, expected);
      if (found != expected) break;
    }
  }
  // Refusing everything would pass too.
  EXPECT_GT(compared, FleetCount() / 2);
  EXPECT_GT(corrections, FleetCount() / 8);
}

// Quantities by unit, individual, direct assembly, part and lot.
using Holdings = std::map<std::vector<std::string>, std::string>;

class BruteForce {
 public:
  BruteForce(const View& view, const RandomFleet& fleet, Instant at) {
    for (const std::string& top : TopsAt(view, fleet, at)) {
      Explosion explosion = Explode(view, top, at);
      const Item& root = *explosion.root().item;
      Note(root, {top, top, "", view.Get({top}, at)->object->heading.parent, ""}, 1);
      Walk(explosion, root, {top, top, ""}, 1);
    }
  }

  Holdings Of(const std::string& part, const std::string& lot) {
    Holdings holdings;
    for (const auto& [place, quantity] : by_ancestor_[part]) {
      if (lot.empty() || place.back() == lot) holdings[place] = quantity.ToText();
    }
    return holdings;
  }

 private:
  void Note(const Item& item, const std::vector<std::string>& place, const Number& quantity) {
    for (const Reference& ancestor : item.ancestry) {
      Number& total = by_ancestor_[ancestor.name][place];
      total = total.Plus(quantity).value();
    }
  }

  // `in` is the unit, the individual and the assembly.
  void Walk(Explosion& explosion, const Item& whole, const std::vector<std::string>& in,
            const Number& times) {
    std::vector<Use> uses;
    ASSERT_TRUE(explosion.UsesOf(whole, uses).ok());
    for (const Use& use : uses) {
      ASSERT_TRUE(use.decided());
      const Number total = times.Times(*use.quantity).value();
      const std::string& serial = use.item->serial;
      const std::string part(use.part);
      const std::string holder = serial.empty() ? in[1] : serial;
      Note(*use.item, {in[0], holder, serial.empty() ? in[2] : "", part, std::string(use.lot)},
           total);
      Walk(explosion, *use.item, {in[0], holder, serial.empty() ? part : ""}, total);
    }
  }

  std::map<std::string, std::map<std::vector<std::string>, Number>> by_ancestor_;
};

// What `holders` say of `at`.
Holdings HeldAt(const std::vector<Holder>& holders, Instant at) {
  std::map<std::vector<std::string>, Number> totals;
  for (const Holder& holder : holders) {
    for (const Occurrence& o : holder.occurrences) {
      if (!o.interval.Contains(at)) continue;
      Number& total = totals[{holder.name, o.serial, std::string(o.route.assembly()), o.part.name,
                              o.route.lot}];
      total = total.Plus(o.route.quantity.value_or(-1000)).value();
    }
  }
  Holdings holdings;
  for (const auto& [place, total] : totals) holdings[place] = total.ToText();
  return holdings;
}

// A recall of one date says since when each part is held, and until when.
void ExpectWholeStays(const std::vector<Holder>& dated, const std::vector<Holder>& ever) {
  for (const Holder& holder : dated) {
    for (const Occurrence& o : holder.occurrences) {
      const std::vector<std::string> place = {
          holder.name, o.serial, std::string(o.route.assembly()), o.part.name, o.route.lot};
      EXPECT_TRUE(HeldAt(ever, o.interval.from).contains(place));
      EXPECT_TRUE(HeldAt(ever, o.interval.until.Previous()).contains(place));
      if (!o.path.empty()) continue;  // A component may have been at another position of the unit.
      EXPECT_FALSE(HeldAt(ever, o.interval.from.Previous()).contains(place));
      EXPECT_FALSE(HeldAt(ever, o.interval.until).contains(place));
    }
  }
}

TEST(Fleets, ARecallEqualsExplodingEveryUnit) {
  const std::pair<std::string, std::string> questions[] = {
      {"Bolt", ""},  {"LongBolt", ""}, {"Rivet", ""},  {"Seal", ""},   {"Head", ""},  {"Cap", ""},
      {"Motor", ""}, {"Sensor", ""},   {"Seal", "L1"}, {"Seal", "L2"}, {"Bolt", "L1"}};
  size_t hits_by_lot = 0;
  for (uint32_t seed = 0; seed < FleetCount(); ++seed) {
    RandomFleet fleet(seed);
    Clerk clerk(fleet);
    clerk.EnterAll();
    SCOPED_TRACE(absl::StrCat("seed ", seed, ", ", ToText(fleet.policy()), "\n", clerk.log()));
    const View view = clerk.view();
    std::vector<BruteForce> exploded;
    for (const Instant at : fleet.probes()) exploded.emplace_back(view, fleet, at);
    for (const auto& [part, lot] : questions) {
      const std::vector<Holder> ever = UnitsHolding(view, {part}, {.lot = lot}).value();
      const size_t dated_probe = fleet.random()() % exploded.size();
      for (size_t i = 0; i < exploded.size(); ++i) {
        const Instant at = fleet.probes()[i];
        SCOPED_TRACE(absl::StrCat(part, " ", lot, " on ", ToText(at)));
        const Holdings expected = exploded[i].Of(part, lot);
        ASSERT_EQ(HeldAt(ever, at), expected);
        if (!lot.empty()) hits_by_lot += expected.size();
        if (i != dated_probe) continue;
        const std::vector<Holder> dated =
            UnitsHolding(view, {part}, {.at = at, .lot = lot}).value();
        ASSERT_EQ(HeldAt(dated, at), expected);
        ExpectWholeStays(dated, ever);
      }
    }
  }
  EXPECT_GT(hits_by_lot, FleetCount());
}

}  // namespace
}  // namespace protean
