// Random histories, on which the shortcuts of explosions and where-used must agree with a plain
// reading of the versions.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <map>
#include <optional>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "versioning/queries/listing.h"
#include "versioning/queries/structure/bill_of_materials.h"
#include "versioning/queries/usage/where_used.h"
#include "versioning/repository.h"
#include "versioning/writes/revert.h"

namespace protean {
namespace {

constexpr int kTypes = 7;
constexpr int kDays = 8;
constexpr int kCommits = 24;

using Totals = std::map<std::string, Number>;

std::string TypeName(int number) { return absl::StrCat("T", number); }
// Some are before 1970, and one is no midnight.
Instant Day(int number) { return {(number - 3) * kMicrosPerDay + (number == 5 ? 7 : 0)}; }

void AddTotals(const View& view, const Reference& whole, Instant at, const Number& times,
               Totals& totals) {
  const Version version = view.Get(whole, at).value();
  at = std::clamp(at, version.effectivity.from, version.effectivity.until.Previous());
  std::map<Reference, Number> lines;
  for (ObjectPtr layer = version.object; layer != nullptr;) {
    for (const SharedElement& element : layer->elements()) {
      lines.try_emplace(element->As<Line>()->part, element->As<Line>()->quantity);
    }
    const std::string parent = layer->heading.parent;
    layer = parent.empty() ? nullptr : view.Get({parent}, at).value().object;
  }
  for (const auto& [part, quantity] : lines) {
    if (quantity == 0) continue;
    const Number total = times.Times(quantity).value();
    totals[part.name] = totals[part.name].Plus(total).value();
    AddTotals(view, part, at, total, totals);
  }
}

Totals PlainTotals(const View& view, const std::string& whole, Instant at) {
  Totals totals;
  AddTotals(view, {whole}, at, 1, totals);
  return totals;
}

class RandomHistory : public testing::TestWithParam<int> {
 protected:
  void SetUp() override {
    ASSERT_NE(mkdtemp(folder_.data()), nullptr);
    const Repository repository = Repository::Create(folder_, {}, "test").value();
    ASSERT_TRUE(repository.Write({}, [&](ChangeSet& change) { return Start(change); }).ok());
    for (int i = 0; i < kCommits; ++i) {
      const auto made = repository.Write({}, [&](ChangeSet& change) { return Change(change); });
      ASSERT_TRUE(made.ok() || absl::IsFailedPrecondition(made.status())) << made.status();
    }
    latest_ = repository.Read().value();
    ASSERT_GT(latest_->known().number, kCommits / 2);
  }

  void TearDown() override { std::filesystem::remove_all(folder_); }

  const View& latest() const { return *latest_; }

 private:
  int Below(int bound) { return static_cast<int>(dice_() % bound); }

  // Refers only to types of higher numbers, so that there are no cycles.
  ObjectPtr RandomType(int number, bool statics) {
    static const std::vector<const char*> kQuantities = {"0", "1", "2", "3", "0.25", "1/3"};
    Heading heading;
    std::vector<SharedElement> lines;
    for (int part = number + 1; part < kTypes; ++part) {
      if (Below(12) == 0) heading.parent = TypeName(part);
      if (Below(3) != 0) continue;
      const VersionNumber version = statics && Below(5) == 0 ? 1 : 0;
      lines.emplace_back(Line{{TypeName(part), version}, *Number::Parse(kQuantities[Below(6)])});
    }
    return Share(Object(heading, std::move(lines)));
  }

  absl::Status Start(ChangeSet& change) {
    absl::Status status;
    for (int type = 0; type < kTypes; ++type) {
      status.Update(
          change.State(TypeName(type), {{Day(0), Statement::Whole{RandomType(type, false)}}}));
    }
    return status;
  }

  absl::Status Change(ChangeSet& change) {
    const auto previous = static_cast<int>(change.commit().number) - 1;
    if (previous > 2 && Below(4) == 0) {
      return Revert(change, {3 + static_cast<uint64_t>(Below(previous - 2))});
    }
    const int type = Below(kTypes - 1);
    std::vector<DatedStatement> statements;
    for (int count = 1 + Below(3); count > 0; --count) {
      const Instant at = Day(Below(kDays));
      statements.push_back({at, Statement::Whole{RandomType(type, true)}});
    }
    return change.State(TypeName(type), std::move(statements));
  }

  std::string folder_ = testing::TempDir() + "queries-XXXXXX";
  std::mt19937 dice_{static_cast<uint32_t>(GetParam())};
  std::optional<View> latest_;
};

TEST_P(RandomHistory, TreeAndTotalsAgreeWithThePlainReadingAtEveryCommit) {
  for (CommitId known{2}; known <= latest().known(); known = known.Next()) {
    const View view = latest().AsKnownAt(known);
    for (int day = 0; day < kDays; ++day) {
      SCOPED_TRACE(absl::StrCat(ToText(known), " day ", day));
      Explosion explosion = Explosion::Of(view, {"T0"}, Day(day), {.versions = day == 2}).value();
      const FlatBom flat = Flatten(explosion).value();
      Totals flattened;
      for (const PartTotal& total : flat.totals)
        flattened[std::string(total.part)] = total.quantity;
      Totals unfolded;
      uint64_t rows = 0;
      const Item& top = *explosion.root().item;
      ASSERT_TRUE(Unfold(explosion, top, kAllLevels, [&](const BomRow& row) {
                    Number& sum = unfolded[std::string(row.use.part)];
                    sum = sum.Plus(*row.total).value();
                    return ++rows > 0;
                  }).ok());
      const Totals expected = PlainTotals(view, "T0", Day(day));
      EXPECT_EQ(flattened, expected);
      EXPECT_EQ(unfolded, expected);
      EXPECT_EQ(CountRows(explosion, top, kAllLevels).value(), rows);
    }
  }
}

Totals QuantitiesAt(const std::vector<Holder>& holders, Instant at) {
  Totals quantities;
  for (const Holder& holder : holders) {
    for (const Occurrence& occurrence : holder.occurrences) {
      if (!occurrence.interval.Contains(at)) continue;
      Number& sum = quantities[holder.name];
      sum = sum.Plus(*occurrence.route.quantity).value();
    }
  }
  return quantities;
}

TEST_P(RandomHistory, WhereUsedIsTheInverseOfTheBillOfMaterials) {
  for (int type = 1; type < kTypes; ++type) {
    const std::string part = TypeName(type);
    const std::vector<Holder> ever = WholesAbove(latest(), {part}, {}).value();
    for (int day = 0; day < kDays; ++day) {
      SCOPED_TRACE(absl::StrCat(part, " day ", day));
      Totals expected;
      for (int whole = 0; whole < type; ++whole) {
        const Totals totals = PlainTotals(latest(), TypeName(whole), Day(day));
        if (totals.contains(part)) expected[TypeName(whole)] = totals.at(part);
      }
      const std::vector<Holder> then = WholesAbove(latest(), {part}, {.at = Day(day)}).value();
      EXPECT_EQ(QuantitiesAt(then, Day(day)), expected);
      EXPECT_EQ(QuantitiesAt(ever, Day(day)), expected);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomHistory, testing::Range(0, 6));

TEST(MatchesNameTest, FindsTextAnywhereButAnchorsWildcards) {
  EXPECT_TRUE(MatchesName("", "Bolt"));
  EXPECT_TRUE(MatchesName("OL", "Bolt"));
  EXPECT_TRUE(MatchesName("b*t", "Bolt-Nut"));
  EXPECT_TRUE(MatchesName("*-?12", "Dichtung-Ø12"));
  EXPECT_FALSE(MatchesName("o*", "Bolt"));
  EXPECT_FALSE(MatchesName("Bolt?", "Bolt"));
}

}  // namespace
}  // namespace protean
