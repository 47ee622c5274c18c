// Changes, on random catalogues with random writes. A failure names its seed.

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <optional>
#include <random>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "schema-tests/scratch_repository.h"

namespace protean {
namespace {

using formats::Json;
using Arguments = ScratchRepository::Arguments;

constexpr int kSeeds = 24;
// Each type holds only those after it, so no write closes a cycle. The last two are not there yet.
const std::vector<std::string> kTypes = {"Skid",  "Pump", "Twin",  "Motor", "Quiet",
                                         "Frame", "Bolt", "Guard", "Clip"};
const std::vector<std::string> kDates = {"2020-06-01", "2039-01-01", "2040-01-01", "2041-01-01"};

constexpr char kCatalogue[] = R"(
  type Bolt { a: integer = 1; b: integer = 1 }
  type Frame { a: integer = 1; b: integer = 1; uses 4 Bolt }
  type Motor { a: integer = 1; b: integer = 1; uses 2 Bolt }
  type Quiet is Motor { a = 2 }
  type Pump {
    a: integer = 1; b: integer = 1; part motor: Motor; options heater, cooler
    motor = Motor { a = 3 }
    rule small: a < 4
  }
  type Twin is Pump { b = 2; uses 1 Frame }
  type Skid { a: integer = 1; b: integer = 1; uses 2 Pump; uses 1 Frame }
  configuration order of Pump { a = 2 }
)";

struct Command {
  std::string operation;
  Arguments arguments;
  std::string model;

  Command With(const std::string& name, const std::string& value) const {
    Command more = *this;
    more.arguments.emplace_back(name, value);
    return more;
  }
  std::string ToText() const {
    std::string text = operation;
    for (const auto& [name, value] : arguments) absl::StrAppend(&text, " ", name, "=", value);
    return absl::StrCat(text, " ", model);
  }
};

// A preview is made anew for each read, so it has a record time of its own.
Json WithoutRecordTimes(const Json& json) {
  if (json.is_array()) return Json::ArrayOf(json.items(), WithoutRecordTimes);
  if (!json.is_object()) return json;
  Json kept = Json::Object();
  for (const auto& [key, value] : json.members()) {
    if (key != "recorded") kept.Add(key, WithoutRecordTimes(value));
  }
  return kept;
}

class Catalogue {
 public:
  explicit Catalogue(Policy policy = {}) : scratch_(policy) {
    Must({"apply", {{"at", "2020-01-01"}}, kCatalogue});
    Must({"instantiate", {{"object", "order"}, {"as", "U1"}, {"at", "2020-02-01"}}});
  }

  absl::StatusOr<Json> Run(const Command& command) const {
    operations::Request request{command.arguments};
    if (!command.model.empty()) request.files.emplace_back("model.pdm", command.model);
    PROTEAN_ASSIGN_OR_RETURN(const operations::Reply reply,
                             operations::RunOperation(*operations::FindOperation(command.operation),
                                                      scratch_.repository(), request));
    return operations::JsonOf(reply);
  }

  Json Must(const Command& command) const {
    const absl::StatusOr<Json> answer = Run(command);
    EXPECT_TRUE(answer.ok()) << command.ToText() << "\n" << answer.status();
    return answer.value_or(Json());
  }

  // The text of each answer or failure, by its question.
  std::map<std::string, std::string> Answers(const Arguments& more) const {
    std::vector<Command> questions = {{"list"}, {"check"}};
    for (const std::string name : {"order", "U1"}) {
      questions.push_back({"validate", {{"object", name}, {"against", kDates.back()}}});
      questions.push_back({"show", {{"object", name}}});
    }
    questions.push_back({"list", {{"text", "guard"}}});
    questions.push_back({"bom", {{"object", "Skid"}, {"column", "a"}}});
    questions.push_back({"configure", {{"object", "Pump"}}});
    questions.push_back({"where-used", {{"object", "Bolt"}, {"individuals", "true"}}});
    for (const std::string& type : kTypes) {
      for (const std::string operation : {"show", "bom", "where-used"}) {
        questions.push_back({operation, {{"object", type}}});
      }
      questions.push_back({"history", {{"object", type}, {"at", kDates.back()}}});
    }
    questions.push_back({"bom", {{"object", "Skid"}, {"flat", "true"}}});
    questions.push_back({"diff", {{"object", "Skid"}, {"from", "2020-01-01"}}});
    std::map<std::string, std::string> answers;
    for (Command question : questions) {
      std::string& text = answers[question.ToText()];
      // Of two dates the last counts, which is the question's own.
      question.arguments.insert(question.arguments.begin(), more.begin(), more.end());
      const absl::StatusOr<Json> answer = Run(question);
      text = answer.ok() ? WithoutRecordTimes(*answer).Write() : answer.status().ToString();
    }
    return answers;
  }

  // What each type holds on that date, if it exists.
  std::vector<std::optional<Object>> Contents(const std::string& date) const {
    const View view = scratch_.repository().Read().value();
    std::vector<std::optional<Object>> contents;
    for (const std::string& type : kTypes) {
      const std::optional<Version> version = view.Find(type, view.When(date).value()).value();
      contents.push_back(version ? std::optional(*version->object) : std::nullopt);
    }
    return contents;
  }

 private:
  ScratchRepository scratch_;
};

void ExpectSame(const std::map<std::string, std::string>& expected,
                const std::map<std::string, std::string>& found) {
  for (const auto& [question, answer] : expected) EXPECT_EQ(found.at(question), answer) << question;
}

class Dice {
 public:
  explicit Dice(int seed) : random_(seed) {}

  size_t Below(size_t count) { return random_() % count; }
  const std::string& Date() { return kDates[Below(kDates.size())]; }

  Policy AnyPolicy() {
    return {Below(3) == 0 ? Conformance::kStrong : Conformance::kWeak,
            Below(2) == 0 ? Containment::kStrong : Containment::kExistence,
            Below(2) == 0 ? Containment::kStrong : Containment::kExistence};
  }

  // Many are refused, as when the type is not there.
  Command Write() {
    const size_t position = Below(kTypes.size());
    const std::string& type = kTypes[position];
    const std::string value = absl::StrCat(Below(2) == 0 ? "a=" : "b=", Below(4));
    switch (Below(12)) {
      case 9:
        return {"edit", {{"object", type}, {"revision", Below(2) == 0 ? "A" : "B"}}};
      case 10:
        return {
            "edit",
            {{"object", "Frame"},
             {"add", absl::StrCat("uses ", 1 + Below(3), " Bolt { item = \"", Below(2), "\" }")}}};
      case 0:
        return {"edit", {{"object", type}, {"unset", value.substr(0, 1)}}};
      case 1:
        return {"edit", {{"object", type}, {"drop", kTypes[Below(kTypes.size())]}}};
      case 2:
        return {"edit",
                {{"object", Below(2) == 0 ? "Pump" : "Twin"}, {"values", "motor." + value}}};
      case 3:
        return {"edit", {{"object", "Pump"}, {"values", Below(2) ? "motor=Quiet" : "motor=Motor"}}};
      case 4:
        return {"move", {{"object", "Quiet"}, {"under", Below(2) == 0 ? "Motor" : "Frame"}}};
      case 5:
        return {"options", {{"object", "Pump"}, {"add", "heater excludes cooler"}}};
      case 6:
        return Below(2) == 0 ? Command{"retire", {{"object", type}}}
                             : Command{"clone", {{"object", "Bolt"}, {"name", "Clip"}}};
      case 7:
      case 8:
        return Restate(std::vector<size_t>{0, 5, 7}[Below(3)]);
      default:
        return {"edit", {{"object", type}, {"values", value}}};
    }
  }

 private:
  Command Restate(size_t position) {
    std::string body = absl::StrCat("a: integer = ", Below(2), "; b: integer = 1");
    for (size_t part = position + 1; part < kTypes.size(); ++part) {
      if (Below(4) == 0) absl::StrAppend(&body, "; uses ", 1 + Below(2), " ", kTypes[part]);
    }
    return {"apply", {}, absl::StrCat("type ", kTypes[position], " { ", body, " }")};
  }

  std::mt19937 random_;
};

Command Step(const std::string& step, const std::string& change) {
  return {step + "-change", {{"name", change}}};
}

TEST(Changes, EveryAnswerThroughAChangeIsTheAnswerAfterItsRelease) {
  int released = 0;
  for (int seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(absl::StrCat("seed ", seed));
    Dice dice(seed);
    const Catalogue catalogue(dice.AnyPolicy());
    const std::string date = dice.Date();
    catalogue.Must(Step("open", "C").With("at", date));
    for (int i = 0; i < 12; ++i) {
      const Command write = dice.Write();
      catalogue.Run(dice.Below(4) == 0 ? write.With("at", dice.Date()) : write.With("change", "C"))
          .IgnoreError();
    }
    const Json review = catalogue.Must(Step("show", "C"));
    const std::string head = catalogue.Must({"log", {{"limit", "1"}}}).items()[0]["commit"].text();
    const std::string other_date = dice.Date();
    const auto on_its_date = catalogue.Answers({{"change", "C"}});
    const auto on_the_other = catalogue.Answers({{"change", "C"}, {"at", other_date}});

    const absl::Status release = catalogue.Run(Step("release", "C")).status();
    const bool clear = review["conflicts"].items().empty() && review["violations"].items().empty();
    ASSERT_EQ(release.ok(), clear && !review["redline"].items().empty()) << release;
    if (!release.ok()) continue;
    ++released;
    ExpectSame(on_its_date, catalogue.Answers({{"at", date}}));
    ExpectSame(on_the_other, catalogue.Answers({{"at", other_date}}));
    ExpectSame(on_its_date, catalogue.Answers({{"change", "C"}, {"known", head}}));
    EXPECT_TRUE(catalogue.Must({"check"})["violations"].items().empty());
  }
  EXPECT_GE(released, kSeeds / 4);
}

// The preview and the release share their code, so this compares both with a route that does not.
TEST(Changes, AReleaseGivesWhatTheSameWritesGiveDirectlyAndNothingBefore) {
  size_t written = 0;
  for (int seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(absl::StrCat("seed ", seed));
    Dice dice(seed);
    const Catalogue direct;
    const Catalogue reviewed;
    const std::string date = dice.Date();
    const auto before = reviewed.Contents(date);
    reviewed.Must(Step("open", "C").With("at", date));
    for (int i = 0; i < 20; ++i) {
      const Command write = dice.Write();
      if (!direct.Run(write.With("at", date)).ok()) continue;
      reviewed.Must(write.With("change", "C"));
      ++written;
    }
    EXPECT_TRUE(reviewed.Contents(date) == before);
    if (direct.Contents(date) != before) reviewed.Must(Step("release", "C"));
    EXPECT_TRUE(reviewed.Contents(date) == direct.Contents(date));
  }
  EXPECT_GT(written, 5 * kSeeds);
}

TEST(Changes, TwoChangesConflictOrGiveTheSameInEitherOrder) {
  int merged = 0;
  int in_conflict = 0;
  for (int seed = 0; seed < 2 * kSeeds; ++seed) {
    SCOPED_TRACE(absl::StrCat("seed ", seed));
    Dice dice(seed);
    const Catalogue a_first;
    const Catalogue b_first;
    std::vector<Command> commands = {Step("open", "A").With("at", dice.Date()),
                                     Step("open", "B").With("at", dice.Date())};
    for (int i = 0; i < 10; ++i) commands.push_back(dice.Write().With("change", i % 2 ? "A" : "B"));
    for (const Command& command : commands) {
      EXPECT_EQ(a_first.Run(command).ok(), b_first.Run(command).ok());
    }
    const bool overlap = !a_first.Must(Step("show", "A"))["overlaps"].items().empty();
    if (!a_first.Run(Step("release", "A")).ok() || !b_first.Run(Step("release", "B")).ok())
      continue;
    const bool conflict = !a_first.Must(Step("show", "B"))["conflicts"].items().empty();
    EXPECT_EQ(conflict, !b_first.Must(Step("show", "A"))["conflicts"].items().empty());
    if (conflict) {
      ++in_conflict;
      EXPECT_TRUE(overlap);
      EXPECT_FALSE(a_first.Run(Step("release", "B")).ok());
      continue;
    }
    if (!a_first.Run(Step("release", "B")).ok() || !b_first.Run(Step("release", "A")).ok())
      continue;
    ++merged;
    for (const std::string& date : kDates) {
      EXPECT_TRUE(a_first.Contents(date) == b_first.Contents(date)) << date;
    }
  }
  EXPECT_GE(merged, 5);
  EXPECT_GE(in_conflict, 5);
}

TEST(Changes, AnApprovalThatRacesWithEditsCoversOnlyWhatWasSeen) {
  const Catalogue catalogue;
  catalogue.Must(Step("open", "C"));
  const auto edit = [&](int value) {
    catalogue.Must({"edit",
                    {{"object", "Bolt"},
                     {"values", absl::StrCat("a=", value)},
                     {"change", "C"},
                     {"author", "designer"}}});
  };
  for (int round = 1; round <= 20; ++round) {
    edit(2 * round);
    const Json seen = catalogue.Must(Step("show", "C").With("brief", "true"));
    std::thread designer(edit, 2 * round + 1);
    const absl::Status approval = catalogue
                                      .Run(Step("approve", "C")
                                               .With("party", "quality")
                                               .With("based-on", seen["revised"].text()))
                                      .status();
    designer.join();
    EXPECT_TRUE(approval.ok() || absl::IsAborted(approval)) << approval;
    EXPECT_EQ(catalogue.Must(Step("show", "C").With("brief", "true"))["state"].text(), "open");
  }
}

}  // namespace
}  // namespace protean
