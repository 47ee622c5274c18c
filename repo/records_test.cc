// What goes into the store comes out the same, and takes little room.

#include <limits>
#include <set>

#include "model/change_step.h"
#include "model/errors/limits.h"
#include "model/service_record.h"
#include "repo/sharing/link.h"
#include "repo/testing/counter.h"

namespace protean::repo {
namespace {

class Records : public testing::Test {
 protected:
  // Returns by how much the log grew.
  uint64_t Append(ObjectChange change, CommitHeader header = {}) {
    const uint64_t before = Must(folder_.ReadHead()).offset;
    const auto writer = Must(site_.Write({}));
    header.id = writer->snapshot()->head().Next();
    EXPECT_EQ(writer->Append({Commit{header, {std::move(change)}}}, {}), absl::OkStatus());
    return Must(folder_.ReadHead()).offset - before;
  }

  uint64_t AddVersion(const Object& object) {
    const ObjectPtr shared = Share(object);
    const Instant at{++number_};
    return Append({.name = "x",
                   .stated = {{at, {}, Statement::Whole{shared}}},
                   .added = {{at, number_, shared}}});
  }

  std::shared_ptr<const Snapshot> Reopen() const { return Must(Site(folder_).Read()); }
  ObjectPtr Latest() const {
    const auto snapshot = Reopen();
    return Must(snapshot->VersionAt("x", {kForever, snapshot->head()}))->object;
  }

  Scratch scratch_;
  Folder folder_ = MakeCounter(scratch_ / "store", 0);
  Site site_{folder_};
  VersionNumber number_ = 0;
};

Object EveryKindOfElement() {
  const Path path = {{"holes", "Plate", 2}, {"depth"}};
  const Basis basis{{-5}, {7}};
  const std::vector<Value> values = {Unknown{},
                                     None{},
                                     true,
                                     false,
                                     Number(std::numeric_limits<int64_t>::min()),
                                     *Number::Parse("-0.85"),
                                     *Number::Parse("1/3"),
                                     *Number::Parse("1e400"),
                                     *Number::Parse("1e-400"),
                                     Text{std::string("a\0\xff", 3)},
                                     Text{},
                                     kBeginning,
                                     Symbol{"red"},
                                     Reference{"Bolt", 3},
                                     Fitted{{"Door", 4}}};
  const Expression test = Expression::Of(
      Operator::kAny, {Expression(Literal{Number(10), "mm"}), Expression(Read{path, "Hole"}),
                       Expression(IsA{{path, "Plate"}, "Door"}), Expression(IsA{{}, "Sedan"})});
  Expression deep = test;
  while (deep.depth() < kMaxExpressionDepth) deep = Expression::Of(Operator::kNot, {deep});
  const std::vector<Element::Body> bodies = {
      Attribute{
          "a", Attribute::Kind::kReference, Attribute::Level::kDerived, true, "m", {"x", "y"}, "T"},
      Part{"p", {"Wheel", 2}, 2, 3, true},
      Assignment{path[0], values[5], Mark::kChoice},
      Fixation{path, values[6]},
      Definition{path, deep},
      Line{{"Plain"}, -3},
      Line{{"Many"}, int64_t{1} << 40},
      Line{{"Cable", 2}, *Number::Parse("0.5"), "m", test, test},
      Rule{"r", test, "why"},
      Option{"o", "parent", {{"price", Number(3)}}},
      Group{"g", {1, 0}, {"o", "q"}},
      Group{"open", {2, std::nullopt}},
      Classification{"o", Classification::Kind::kRequired},
      Relationship{{"a", "b"}, Relationship::Kind::kRequires, {"c"}, {1, 2}},
      Table{"t", {{path, values}, {{path[1]}, {true}}}, {14, 0, 3, 0}},
      Procedure{"r", path, -2, test, path, true},
      Party{"sales"},
      Swap{"Bolt", {"Rivet", 1}, basis, "L7", {"Head", "20"}},
      LaterRules{basis},
      Revision{"B"},
      Successor{"Stud", {"Skid"}},
      Document{"drawing.pdf", std::string(64, 'a'), uint64_t{1} << 31},
      Attribute{.name = "ranged", .range = {Number(-1), std::nullopt}},
      Line{.part = {"Seal"},
           .details = LineDetails{"10", {"S1"}, {{"Ring"}}, {{"torque", values[5]}}}},
      Waiver{path[0]}};
  std::set<size_t> kinds;
  Object object({Role::kIndividual, true, true, true, "Lift", {"M"}, {"A", "B"}}, {}, basis);
  for (const Element::Body& body : bodies) {
    kinds.insert(body.index());
    object.Set(SharedElement(body));
    object.Set(SharedElement(Element{body, path, "Origin"}));
  }
  EXPECT_EQ(kinds.size(), std::variant_size_v<Element::Body>);
  return object;
}

TEST_F(Records, EveryKindComesBackTheSame) {
  const ObjectPtr object = Share(EveryKindOfElement());
  const std::vector<Statement::Content> contents = {
      Statement::Whole{object},
      Statement::Lines{CounterObject({3})},
      Statement::Mention{},
      Statement::Patch{std::make_shared<Heading>(object->heading),
                       object->basis,
                       false,
                       {object->elements()[1]},
                       object->elements(),
                       std::make_shared<Heading>(Heading{.parent = "Former"})},
      Statement::Patch{.drops_basis = true},
      Statement::Patch{.restated = {object->elements()[1]}, .addressee = "U"},
      Statement::Service{std::make_shared<ServiceRecord>(
          ServiceRecord{{{ServiceTask::Kind::kSwap, "Bolt", "Rivet", object->basis, 2}},
                        {"Head"},
                        "overhaul",
                        "who",
                        "why",
                        true,
                        {"U", "M"}})},
      Statement::Campaign{std::make_shared<CampaignStep>(CampaignStep{"a", "b", "c", "d", "e"})},
      Statement::Retirement{},
      Statement::Label{"as-built"},
      Statement::Approval{"sales", "stamp"},
      Statement::Review{std::make_shared<ChangeStep>(
          ChangeStep{ChangeStep::Kind::kEdit,
                     "who",
                     "why",
                     Instant{7},
                     "quality",
                     {{.object = "y",
                       .heading = Proposal<Heading>{std::nullopt, object->heading},
                       .elements = {{object->elements()[1], std::nullopt},
                                    {std::nullopt, object->elements()[2]}},
                       .remarks = {Statement::Label{"B"}}},
                      {.object = "z", .withdrawn = true}}})}};
  const Cause cause{Cause::Kind::kReverted, "y"};
  ObjectChange change{.name = "x", .added = {{{1}, 1, object, cause}}};
  for (const Statement::Content& content : contents) change.stated.push_back({{1}, {2}, content});
  const Policy policy{Conformance::kFiltering, Containment::kExistence, Containment::kStrong};
  const ReviewPolicy review{{"quality", "safety"}, true};
  Append(change, {{}, {-9}, "who", "why\n", "revert", policy, CommitId{1}, review, "ECO-1"});

  const auto snapshot = Reopen();
  const ObjectChange read = Must(snapshot->ChangeOf("x", {2}));
  EXPECT_TRUE(*read.added.at(0).object == *object);
  EXPECT_EQ(read.added[0].cause, cause);
  for (size_t i = 0; i < contents.size(); ++i) {
    EXPECT_TRUE(SayTheSame(read.stated.at(i).content, contents[i])) << i;
  }
  const CommitHeader h = Must(snapshot->Header({2}));
  EXPECT_EQ(absl::StrCat(h.recorded.micros, h.author, h.message, h.action), "-9whowhy\nrevert");
  EXPECT_EQ(h.policy, policy);
  EXPECT_EQ(h.review, review);
  EXPECT_EQ(h.change, "ECO-1");
  EXPECT_EQ(h.reverts, CommitId{1});
  EXPECT_EQ(Must(snapshot->Header({1})).reverts, std::nullopt);
}

TEST_F(Records, SmallEditsOfALargeModelCostLittle) {
  std::vector<SharedElement> options;
  for (int i = 0; i < 18'000; ++i) options.emplace_back(Option{absl::StrCat("o", i * 7919)});
  Object model({}, std::move(options));
  EXPECT_GT(AddVersion(model), 30'000);
  for (int edit = 0; edit < 20; ++edit) {
    model.Set(SharedElement(Option{absl::StrCat("new", edit)}));
    model.Drop(model.elements().back());
    EXPECT_LT(AddVersion(model), 1000);
    EXPECT_LT(AddVersion(model), 400) << "as a propagated version";
  }
  EXPECT_TRUE(*Latest() == model);
}

TEST_F(Records, ALargeTableIsStoredOnce) {
  Table table{"t", {{{{"a"}}, {true, false}}}};
  for (uint64_t i = 0; i < 200'000; ++i) table.cells.push_back(i * i * i / 1009 % 2);
  Object object({}, {SharedElement(table)});
  AddVersion(object);
  object.Set(SharedElement(Party{"sales"}));
  EXPECT_LT(AddVersion(object), 500);
  EXPECT_TRUE(*Latest() == object);
}

TEST_F(Records, AFaultyChangeIsNotStored) {
  AddVersion({});
  const ObjectPtr object = Share({});
  for (const ObjectChange& change :
       std::vector<ObjectChange>{{.name = "x", .added = {{{5}, 1, object}}},
                                 {.name = "x", .added = {{{5}, 2, object}, {{4}, 3, object}}},
                                 {.name = "x", .added = {{{5}, 2}}},
                                 {.name = "x", .stated = {{{5}, {}, Statement::Whole{}}}},
                                 {.name = ""}}) {
    EXPECT_FALSE(Must(site_.Write({}))->Append({Commit{{.id = {3}}, {change}}}, {}).ok());
  }
  EXPECT_FALSE(Must(site_.Write({}))->Append({Commit{{.id = {4}}}}, {}).ok());
  EXPECT_EQ(Reopen()->head().number, 2);
}

// schema-tests/formats/format-1.case checks the answers.
TEST(FrozenRepository, UsesEveryKindOfElementAndStatement) {
  const Scratch scratch;
  std::filesystem::copy("schema-tests/formats/format-1", scratch.path(),
                        std::filesystem::copy_options::recursive);
  const auto snapshot = Must(Must(Store::Open(scratch.path()))->Read());
  std::set<size_t> elements;
  std::set<size_t> statements;
  ASSERT_OK(snapshot->ForEachName("", [&](absl::string_view name) {
    for (const Statement& statement : Must(snapshot->Statements(name, {}, snapshot->head()))) {
      statements.insert(statement.content.index());
    }
    for (const Version& version : Must(snapshot->RecordedVersions(name, snapshot->head()))) {
      for (const SharedElement& element : version.object->elements())
        elements.insert(element->body.index());
    }
    return true;
  }));
  EXPECT_EQ(elements.size(), 16);
  EXPECT_EQ(statements.size(), 7);
}

TEST(LogAddress, ShowsNoPassword) {
  for (const auto& [given, shown] : std::vector<std::pair<std::string, std::string>>{
           {"postgresql://ann:secret@db:5432/products", "postgresql://ann@db:5432/products"},
           {"postgres://ann:se:c?ret@[::1]:1,b:2/d", "postgres://ann@[::1]:1,b:2/d"},
           {"postgresql:///d?password=secret&host=/run&sslpassword=secret",
            "postgresql:///d?host=/run"},
           {"postgresql://ann:sec@ret@db/products", ""},
           {"postgresql://ann:secret/1@db/products", ""},
           {"postgresql://ann:secret/products", ""},
           {"postgresql://db/d?%70assword=secret", ""},
           {"postgresql://db/d?password=a&secret", ""},
           {"postgresql://db?password=secret@x", ""},
           {"host=db password=secret", ""}}) {
    const absl::StatusOr<LogAddress> address = LogAddress::Parse(given);
    EXPECT_EQ(address.ok() ? address->shown() : "", shown);
    EXPECT_EQ(address.status().message().find("secret"), absl::string_view::npos);
  }
}

}  // namespace
}  // namespace protean::repo
