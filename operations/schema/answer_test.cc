#include "operations/schema/answer.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <optional>
#include <random>
#include <string>
#include <vector>

#include "model/errors/status.h"
#include "operations/failure.h"
#include "operations/schema/declarations.h"

namespace protean::answers {
namespace {

using testing::HasSubstr;

enum class Finish { kNone, kPainted, kPlated };

struct Stamp {
  CommitId commit;
  Instant until = kForever;

  void Describe(Keys& keys) const {
    keys.Of("Stamp", "A stamp");
    keys.Add("commit", commit, "Its commit");
    keys.AddOrNull("until", until, "Its end");
  }
};

struct Node {
  std::string name;
  Stamp stamp;
  Finish finish = Finish::kNone;
  bool open = false;
  std::optional<Number> quantity;
  std::optional<std::optional<int>> version;
  ByName<PlainValue> values;
  std::vector<Node> parts;

  void Describe(Keys& keys) const {
    keys.Of("Node", "A part");
    keys.Add("name", name, "Its name");
    keys.Embed(stamp);
    keys.AddChoice("finish", finish, {"", "painted", "plated"}, "Its finish");
    keys.AddIfSet("open", open, "Not chosen");
    keys.Add("quantity", quantity, "How many");
    keys.AddIfSet("version", version, "Which");
    keys.AddIfSet("values", values, "Its values");
    keys.AddIfSet("parts", parts, "Its parts");
  }
};

Node RandomNode(std::mt19937& random, int depth) {
  const auto below = [&](unsigned bound) { return random() % bound; };
  Node node{
      .name = std::vector<std::string>{"", "Bolt", "\"M8\"\n\t\\ ä"}[below(3)],
      .stamp = {{below(9)}, below(2) == 0 ? kForever : Instant{static_cast<int64_t>(below(1000))}},
      .finish = static_cast<Finish>(below(3)),
      .open = below(2) == 0};
  if (below(2) == 0) node.quantity = Number::Parse("-0.25");
  if (below(2) == 0) node.version.emplace(below(2) == 0 ? std::optional(3) : std::nullopt);
  for (size_t i = below(9); i > 1; --i) {
    node.values.emplace_back(std::to_string(i), Json::Items{Json(), 1, "a", true}[below(4)]);
  }
  for (size_t i = depth > 0 ? below(3) : 0; i > 0; --i) {
    node.parts.push_back(RandomNode(random, depth - 1));
  }
  return node;
}

TEST(Answer, ShowsBlankMembersAsTheirKeysSay) {
  EXPECT_EQ(AnyAnswer(Node()).Write(),
            R"({"name":"","commit":"c0","until":null,"finish":null,"quantity":null})");
}

TEST(Answer, IsTheSameAsTextAsTreeAndReadBack) {
  std::mt19937 random(1);
  for (int i = 0; i < 300; ++i) {
    const AnyAnswer answer = RandomNode(random, 2);
    EXPECT_EQ(answer.Write(), answer.ToJson().Write());
    EXPECT_EQ(answer.Write(/*indented=*/true), answer.ToJson().Write(/*indented=*/true));
    const absl::StatusOr<Json> sent = Json::Parse(answer.Write());
    ASSERT_TRUE(sent.ok()) << sent.status();
    EXPECT_EQ(JsonOf(FromJson<Node>(*sent)).Write(), answer.Write());
  }
}

TEST(Answer, IsRecognisedFromAnOlderOrNewerServer) {
  const std::vector<const Type*> types = {TypeOf<Node>(), TypeOf<std::vector<Node>>(),
                                          TypeOf<std::vector<Stamp>>()};
  const auto closest = [&](const char* text) { return ClosestType(*Json::Parse(text), types); };
  EXPECT_EQ(closest(R"({"name": "a"})"), types[0]);
  EXPECT_EQ(closest(R"([{"name": "a", "commit": "c1", "until": null, "finish": null}])"), types[1]);
  EXPECT_EQ(closest(R"([{"commit": "c1", "until": null, "later": 1}])"), types[2]);
}

TEST(Answer, IsDeclaredForOtherPrograms) {
  const Json schema = DefinitionOf(*TypeOf<Node>());
  EXPECT_EQ(schema["required"].Write(), R"(["name","commit","until","finish","quantity"])");
  EXPECT_EQ(schema["properties"]["finish"]["enum"].Write(), R"([null,"painted","plated"])");
  EXPECT_EQ(schema["properties"]["version"]["type"].Write(), R"(["integer","null"])");

  const std::string text = DeclareInTypeScript(*RecordsIn({TypeOf<std::vector<Node>>()}));
  for (const char* piece : {"interface Node extends Stamp {", "until: Instant | null;",
                            "version?: number | null;", "parts?: Node[];"}) {
    EXPECT_THAT(text, HasSubstr(piece));
  }
}

struct Forgetful {
  std::string described;
  std::string forgotten;

  void Describe(Keys& keys) const {
    keys.Of("Forgetful", "Wrong");
    keys.Add("described", described, "The first");
  }
};

TEST(AnswerDeathTest, MayNotForgetAMember) { EXPECT_DEATH(TypeOf<Forgetful>(), "has no key"); }

TEST(Failure, KeepsItsRemediesOnTheWayToAClient) {
  const Remedy migrate = Remedy::Command("migrate", {"a=\tb"}).With("to", "now").Labelled("Go\n");
  const absl::Status failure =
      Within("x: ", Refused("leave ", Remedy::Flag("at"), " out\nhint: or use ", migrate));
  EXPECT_EQ(failure.message(), "x: leave --at out\nhint: or use `protean migrate a=\tb --to now`");
  const absl::Status received = operations::FailureFromJson(operations::FailureToJson(failure));
  EXPECT_EQ(received.message(), failure.message());
  EXPECT_THAT(RemediesOf(received), testing::ElementsAre(Remedy::Flag("at"), migrate));
}

}  // namespace
}  // namespace protean::answers
