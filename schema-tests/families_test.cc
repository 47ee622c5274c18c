// Random catalogues, on which reading a type as a member of its family must give what evaluating it
// alone gives.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>
#include <random>
#include <string>
#include <vector>

#include "formats/language/language.h"
#include "model/notation/notation.h"
#include "repo/index/sheet_entries.h"
#include "schema-tests/scratch_repository.h"
#include "versioning/commits/draft.h"
#include "versioning/queries/listing.h"
#include "versioning/queries/structure/bill_of_materials.h"
#include "versioning/resolving/family.h"

namespace protean {
namespace {

using testing::ElementsAre;

constexpr int kParts = 14;
constexpr int kCommits = 10;
constexpr char kFamilies[] = R"(
  abstract type Item { description: text?; cost: number? EUR = 1; grade: {low, high} = low }
  abstract type Priced is Item { derived gross: number EUR := if self is P3 then cost else 2 * cost }
  abstract type Hiding is Item { cost: number? USD; derived gross: number := 6 / (cost - 3) }
  abstract type Kit is Item { uses 2 P13 }
  abstract type Optional is Item { options heated }
  abstract type Twin is Item { other: ref Item?; derived gross: number EUR := other.cost })";
const std::vector<std::string> kDays = {"1969-12-30", "2020-01-01", "2021-06-01T08:00:00Z",
                                        "2022-01-01"};

// A view of the same state in which nothing has a sheet, since a draft lies over every object.
View WithoutSheets(const View& view) {
  CommitHeader header = view.snapshot().Header(view.known()).value();
  header.id = header.id.Next();
  auto draft = std::make_shared<Draft>(view.shared_snapshot(), header);
  EXPECT_TRUE(view.snapshot()
                  .ForEachName("", [&](absl::string_view name) { return draft->Change(name).ok(); })
                  .ok());
  return {draft, header.id, view.now()};
}

std::string Exploded(const View& view, const std::string& name, Instant at) {
  absl::StatusOr<Explosion> explosion =
      Explosion::Of(view, {name}, at,
                    {.attributes = {"cost", "Item::cost", "gross", "grade", "heated", "size"},
                     .versions = true,
                     .nameplates = true});
  if (!explosion.ok()) return std::string(explosion.status().message());
  std::string text;
  const absl::Status unfolded =
      Unfold(*explosion, *explosion->root().item, 3, [&](const BomRow& row) {
        const Item& item = *row.use.item;
        absl::StrAppend(&text, row.level, " ", row.use.part, "@", item.version, " ",
                        row.total ? row.total->ToText() : "?", row.use.unit, " item ",
                        row.use.details().item, " ", item.nameplate.description, " ",
                        item.nameplate.revision, item.has_parts ? " +" : "");
        for (const Measure& each : item.values)
          absl::StrAppend(&text, " ", ToSource(each.value), each.unit);
        for (const Reference& layer : item.ancestry) absl::StrAppend(&text, " ", ToText(layer));
        text += "\n";
        return true;
      });
  return unfolded.ok() ? text : std::string(unfolded.message());
}

std::vector<std::string> Listed(const View& view, const std::string& where, Instant at) {
  std::vector<std::string> names;
  const absl::Status listed =
      ForEachObject(view, at, {.where = formats::ParseExpression(where, "test").value()},
                    [&](absl::string_view name, const Version&) {
                      names.emplace_back(name);
                      return true;
                    });
  if (!listed.ok()) names.emplace_back(listed.message());
  return names;
}

class RandomCatalogue : public testing::TestWithParam<int> {
 protected:
  int Below(int bound) { return static_cast<int>(dice_() % bound); }
  template <typename Choice>
  Choice OneOf(std::vector<Choice> choices) {
    return choices[Below(choices.size())];
  }

  // It uses only parts of higher numbers, so that there are no cycles.
  std::string RandomPart(int number) {
    const std::string family = number >= kParts - 1
                                   ? "Item"
                                   : OneOf<std::string>({"", "Item", "Priced", "Priced", "Hiding",
                                                         "Kit", "Optional", "Twin"});
    std::string text =
        absl::StrCat("type P", number, family.empty() ? "" : " is " + family, " {\n");
    if (family.empty()) text += "description: text?; cost: number? GBP; grade: {low, high}?\n";
    if (Below(4) > 0) absl::StrAppend(&text, "description = \"part ", Below(100), "\"\n");
    if (Below(4) > 0)
      absl::StrAppend(&text, "cost = ", OneOf<std::string>({"2", "0.25", "7.5", "5", "-4"}), "\n");
    if (family == "Hiding" && Below(12) == 0)
      text = absl::StrCat("type P", number, " is Hiding {\ncost = 3\n");
    if (Below(3) == 0) text += "grade = high\n";
    if (Below(6) == 0) absl::StrAppend(&text, "size: integer = ", Below(3), "\n");
    if (family == "Optional" && Below(2) == 0) text += "heated = true\n";
    if (family == "Twin") text += "other = P13\n";
    for (int part = number + 1; part < kParts; ++part) {
      if (Below(5) > 0) continue;
      absl::StrAppend(&text, "uses ", OneOf<std::string>({"0", "1", "3", "0.5 m"}), " P", part,
                      Below(8) == 0 ? " if grade == high" : "",
                      Below(3) == 0 ? absl::StrCat(" { item = \"", Below(12), "\" }") : "", "\n");
    }
    return text + "}\n";
  }

  void ExpectAgreement(const View& view) {
    const View alone = WithoutSheets(view);
    for (const std::string& day : kDays) {
      SCOPED_TRACE(absl::StrCat(ToText(view.known()), " on ", day));
      const Instant at = ParseInstant(day).value();
      EXPECT_EQ(Exploded(view, "Top", at), Exploded(alone, "Top", at));
      for (const char* where : {"cost > 1", "gross >= 4 or grade == high", "self is P5",
                                "self is Priced and cost < 5", "size == 1"}) {
        EXPECT_EQ(Listed(view, where, at), Listed(alone, where, at)) << where;
      }
    }
  }

  ScratchRepository scratch_;
  std::mt19937 dice_{static_cast<uint32_t>(GetParam())};
};

TEST_P(RandomCatalogue, MembersReadAsTheyDoAlone) {
  std::string model = kFamilies;
  std::string top;
  for (int part = 0; part < kParts; ++part) {
    absl::StrAppend(&model, "\n", RandomPart(part));
    absl::StrAppend(&top, "uses 1 P", part, "\n");
  }
  ASSERT_EQ(scratch_.Apply(absl::StrCat(model, "type Top {\n", top, "}"), kDays[0]).status(),
            absl::OkStatus());
  for (int commit = 0; commit < kCommits; ++commit) {
    const View view = scratch_.repository().Read().value();
    ExpectAgreement(view);
    if (commit > 1 && Below(4) == 0) {
      scratch_.Call("revert", {{"commit", ToText(view.known())}}).IgnoreError();
    } else {
      ASSERT_EQ(scratch_.Apply(RandomPart(Below(kParts)), OneOf(kDays)).status(), absl::OkStatus());
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomCatalogue, testing::Range(0, 12));

TEST(Families, AlikePartsShareOne) {
  const ScratchRepository scratch;
  ASSERT_TRUE(scratch
                  .Apply(R"(abstract type Bolt { length: number }
                               type M8 is Bolt { length = 40 }
                               type M10 is Bolt { length = 60; uses 1 M8 }
                               type Rod is Bolt { length = 60; thread: text = "M6" })",
                         kDays[1])
                  .ok());
  const View view = scratch.repository().Read().value();
  Families families(view);
  const auto find = [&](absl::string_view name) {
    return families.Find(name, {view.now(), view.known()}).value().value();
  };
  Family& bolts = *find("M8").family;
  EXPECT_EQ(find("M10").family, &bolts);
  EXPECT_NE(find("Rod").family, &bolts);
  EXPECT_EQ(bolts.Answer(bolts.AskFor("length"), find("M10").sheet).value(), Value(Number(60)));
}

TEST(Families, NamesWithOneFingerprintAreToldApart) {
  absl::flat_hash_map<uint32_t, std::string> names;
  std::string first;
  std::string second;
  for (int number = 0; first.empty(); ++number) {
    second = absl::StrCat("P", number);
    first = std::exchange(names[repo::FingerprintOf(second)], second);
  }
  const ScratchRepository scratch;
  ASSERT_TRUE(scratch
                  .Apply(absl::StrCat("type ", first, " { cost: number = 1 }\ntype ", second,
                                      " { cost: number = 2 }\ntype Top { uses 1 ", second, " }"),
                         kDays[1])
                  .ok());
  const View view = scratch.repository().Read().value();
  EXPECT_THAT(Exploded(view, "Top", view.now()), testing::StartsWith("1 " + second + "@1"));
  EXPECT_THAT(Listed(view, "cost == 1", view.now()), ElementsAre(first));
}

}  // namespace
}  // namespace protean
