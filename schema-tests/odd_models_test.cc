// Well-formed but odd models, through the operations that a user would run on them. Each may be
// refused, but none may crash, and the answers must agree with each other. It is most telling under
// the sanitizers.

#include <gtest/gtest.h>

#include <cstdlib>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"

#include "absl/strings/str_replace.h"
#include "schema-tests/scratch_repository.h"

namespace protean {
namespace {

using Texts = std::vector<std::string>;

// Few names serve for attributes of every kind, parts, options and groups, so they clash and hide
// each other. The model grows an element at a time, and keeps those that `apply` accepts.
class OddModel {
 public:
  OddModel(const ScratchRepository& scratch, std::mt19937& random)
      : scratch_(scratch), random_(random) {}

  void Grow(int tries) {
    for (int i = 0; i < tries; ++i) {
      const size_t type = random_() % bodies_.size();
      std::string element = Fill(i % 2 == 0 && i < tries / 2 ? "<declaration>" : "<element>");
      // Only one part lets a piece hold itself, or there would be millions of positions.
      if (type < kPieces && element.starts_with("part ") && element != "part d: Piece?") {
        absl::StrReplaceAll({{"Piece", "Pin"}, {"Left", "Pin"}}, &element);
      }
      std::string& body = bodies_[type];
      const std::string before = body;
      absl::StrAppend(&body, "  ", element, "\n");
      const auto tried =
          scratch_.Call("apply", {{"at", "2020-01-01"}, {"dry-run", ""}}, {{"model.pdm", text()}});
      if (!tried.ok()) body = before;
      accepted += tried.ok() ? 1 : 0;
    }
  }

  std::string text() const {
    std::string text = "type Pin { a: integer 0..1 = 1 }\n";
    for (size_t i = 0; i < bodies_.size(); ++i)
      absl::StrAppend(&text, kHeadings[i], " {\n", bodies_[i], "}\n");
    return text;
  }

  // Replaces each `<word>` by one of its forms, at random.
  std::string Fill(std::string text) {
    for (size_t open = text.find('<'), filled = 0; open != std::string::npos;
         open = text.find('<', open)) {
      const size_t close = text.find('>', open);
      const auto forms = close == std::string::npos
                             ? Forms().end()
                             : Forms().find(text.substr(open + 1, close - open - 1));
      if (forms == Forms().end()) {
        ++open;
        continue;
      }
      // The first form ends the nesting.
      const size_t form = ++filled > 30 ? 0 : random_() % forms->second.size();
      text.replace(open, close - open + 1, forms->second[form]);
    }
    return text;
  }

  int accepted = 0;

 private:
  static constexpr size_t kPieces = 3;
  static constexpr const char* kHeadings[] = {
      "abstract type Piece", "type Left is Piece", "type Right is Piece",        "mixin Extra",
      "abstract type Line",  "type One is Line",   "type Two is Line with Extra"};

  static const std::map<std::string, Texts>& Forms() {
    static const auto& forms = *new std::map<std::string, Texts>{
        {"name", {"a", "b", "c", "d"}},
        {"path",
         {"<name>", "<name>", "<name>", "<name>.<name>", "<name>[2].<name>", "Line::<name>",
          "Piece::<name>"}},
        {"kind",
         {"integer", "integer 0..3", "number", "number -1..1 mm", "bool", "text", "date", "{a, x}",
          "{1, 2.5}", "ref Piece"}},
        {"value",
         {"1", "0", "2", "-0.5", "true", "false", "none", "x", "Left", "Right", "\"t\"",
          "2020-02-02"}},
        {"cell", {"*", "<value>", "{<value>, <value>}", "0..2"}},
        {"declaration",
         {"<name>: <kind>", "<name>: <kind>", "<name>: <kind>?", "<name>: integer = 2",
          "options <name>", "catalogue <name>: number = 2", "catalogue <name>: <kind>?",
          "part <name>: Piece", "part <name>: Piece?", "part <name>: Piece[0..2]",
          "part <name>: Left[2]", "group <name> 1..1 { <name>, e }", "derived <name>: <kind>"}},
        {"element",
         {"<declaration>",
          "rule r<name>: <condition>",
          "rule r<name>: <condition>",
          "<path> = <value>",
          "fixed <name> = <value>",
          "derived <name>: number := <number>",
          "derived <name>: integer := <number>",
          "derived <name>: bool := <condition>",
          "<name>.<name> := <number>",
          "<name> includes <name>",
          "<name> excludes e",
          "<name> removes <name>",
          "optional <name>",
          "table t (<path>, <name>) { <cell>, <cell>; <cell>, * }",
          "uses (<number>) Left if <condition>",
          "generate <path>: <number>",
          "generate <path>: first",
          "generate <name>: last by <name>",
          "fix r<name>: next <path>",
          "fix r<name>: <name> = <number>"}},
        {"number",
         {"2", "0", "<path>", "<path>", "<name>", "enclosing Line.<name>", "<number> + <number>",
          "<name> * <name>", "<number> / <name>", "mod(<number>, <name>)", "round(<number>)",
          "abs(<name>)", "count(<name>)", "sum(<name>.<name>)", "max(<path>, 1)",
          "(if <condition> then <number> else 1)"}},
        {"condition",
         {"true", "<path>", "<number> > <number>", "<path> == <value>", "<path> != <path>",
          "<path> is Left", "<number> in 0..2", "any(<name>.<name>)", "not (<condition>)",
          "<name> implies <condition>"}},
        {"choice", {"<name>", "<path>=<value>", "<name>=<value>", "<path>>=1", "One", "Two"}}};
    return forms;
  }

  const ScratchRepository& scratch_;
  std::mt19937& random_;
  Texts bodies_ = Texts(std::size(kHeadings));
};

// Returns whether a unit was built.
bool Exercise(const ScratchRepository& scratch, OddModel& model, const std::string& type,
              const std::string& order) {
  ScratchRepository::Arguments arguments = {{"object", type}, {"time-limit", "0.2"}};
  const auto with = [&](const ScratchRepository::Arguments& more) {
    ScratchRepository::Arguments all = arguments;
    all.insert(all.end(), more.begin(), more.end());
    return all;
  };
  scratch.Call("validate", {{"object", type}}).IgnoreError();
  scratch.Call("configure", with({{"details", ""}, {"bom", ""}, {"procedures", ""}})).IgnoreError();
  scratch.Call("configure", with({{"run-all", ""}, {"why", model.Fill("<choice>")}})).IgnoreError();
  scratch.Call("configure", with({{"minimize", model.Fill("<path>")}})).IgnoreError();
  for (int i = 0; i < 4; ++i) {
    const auto more = with({{i == 2 ? "reject" : "select", model.Fill("<choice>")}});
    const auto answer = scratch.Call("configure", more);
    if (answer.ok() && (*answer)["conflict"].is_null()) arguments = more;
  }
  const auto saved = scratch.Call("save-configuration", with({{"complete", ""}, {"save", order}}));
  if (!saved.ok() || (*saved)["saved"].is_null()) return false;
  SCOPED_TRACE(saved->Write());
  const auto verdict = scratch.Call("validate", {{"object", order}});
  EXPECT_EQ(verdict.ok() ? (*verdict)["verdict"].text() : verdict.status().ToString(), "valid");
  const auto reopened = scratch.Call("configure", {{"object", order}});
  EXPECT_TRUE(reopened.ok() && (*reopened)["conflict"].is_null());
  const std::string unit = "unit_of_" + order;
  if (!scratch.Call("instantiate", {{"object", order}, {"as", unit}}).ok()) return false;
  scratch.Call("configure", {{"object", unit}, {"time-limit", "0.2"}}).IgnoreError();
  scratch.Call("spares", {{"object", unit}, {"spares", model.Fill("<name>")}}).IgnoreError();
  return true;
}

// PROTEAN_SEEDS asks for a longer run.
TEST(OddModels, NoneCrashesAndEachCompletedOrderIsValid) {
  const char* asked = std::getenv("PROTEAN_SEEDS");
  const int seeds = asked == nullptr ? 40 : std::atoi(asked);
  int elements = 0;
  int units = 0;
  for (int seed = 1; seed <= seeds; ++seed) {
    std::mt19937 random(seed);
    const ScratchRepository scratch;
    OddModel model(scratch, random);
    model.Grow(70);
    SCOPED_TRACE(absl::StrCat("seed ", seed, "\n", model.text()));
    ASSERT_EQ(scratch.Apply(model.text(), "2020-01-01").status(), absl::OkStatus());
    for (const std::string type : {"Line", "One", "Two"}) {
      units += Exercise(scratch, model, type, "order_of_" + type) ? 1 : 0;
    }
    elements += model.accepted;
  }
  EXPECT_GT(elements, 10 * seeds);
  EXPECT_GT(units, seeds / 2);
}

}  // namespace
}  // namespace protean
