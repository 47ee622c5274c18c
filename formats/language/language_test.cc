#include "formats/language/language.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "model/errors/limits.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

absl::StatusOr<std::vector<StatedObject>> Parse(std::string text) {
  return ParseModel(std::make_shared<const SourceFile>(SourceFile{"t.pdm", std::move(text)}));
}

std::string ErrorOf(const std::string& text) { return std::string(Parse(text).status().message()); }

std::vector<std::string> ElementsOf(const std::string& body) {
  const auto objects = Parse("type T {\n" + body + "\n}");
  if (!objects.ok()) return {std::string(objects.status().message())};
  std::vector<std::string> texts;
  for (const Element& element : (*objects)[0].elements) {
    texts.push_back((element.owner.empty() ? "" : ToText(element.owner) + ": ") +
                    ToSource(element.body));
  }
  return texts;
}

std::string Repeated(const std::string& piece, size_t times) {
  std::string text;
  for (size_t i = 0; i < times; ++i) text += piece;
  return text;
}

TEST(Language, KeywordsAreNamesWhereTheyCanBe) {
  EXPECT_THAT(ElementsOf("type: text; uses = 2; part part: part; rule rule: count > count(part)\n"
                         "optional excludes fixed; default.from = 1; options group, options"),
              ElementsAre("type: text", "uses = 2", "part part: part",
                          "rule rule: count > count(part)", "optional excludes fixed",
                          "default: from = 1", "options group", "options options"));
}

TEST(Language, NamesHaveLettersOfAnyScriptAndMayStartWithDigits) {
  EXPECT_THAT(ElementsOf("größe: number °C; options 4WD, 長さ; uses 2 4711; uses 1 `a``b`"),
              ElementsAre("`größe`: number `°C`", "options `4WD`", "options `長さ`",
                          "uses 2 `4711`", "uses 1 `a``b`"));
}

TEST(Language, TellsUnitsFromPartsAndOperators) {
  EXPECT_THAT(
      ElementsOf("uses 2 m; uses 2 m m; uses 2 in Pipe\nrule r: 2 m/s / t in {3 in}"),
      ElementsAre("uses 2 m", "uses 2 m m", "uses 2 `in` Pipe", "rule r: 2 m/s / t in {3 `in`}"));
}

TEST(Language, ElementsGoOnOverLines) {
  EXPECT_THAT(ElementsOf("rule r: a >\n 1\n and b\n \"why\"\nuses 1 B\n if c\nx = 1\ny = 2"),
              ElementsAre("rule r: a > 1 and b \"why\"", "uses 1 B if c", "x = 1", "y = 2"));
}

TEST(Language, FlattensComponents) {
  EXPECT_THAT(ElementsOf("a = A { b[2].c = 1; fixed d.e = 2 }"),
              ElementsAre("a = A", "a.b[2]: c = 1", "a: fixed d.e = 2", "a.d: e = 2"));
}

TEST(Language, AMemberIsDeclaredOnceUnlessItIsDeclaredElsewhere) {
  EXPECT_THAT(ElementsOf("group g { a, h, inherited i }; group h { a }"),
              ElementsAre("group g { a, h, i }", "group h { a }", "options a"));
}

TEST(Language, OnlyTheFirstFactorIsAFraction) {
  EXPECT_EQ(ToSource(*ParseExpression("1/2 * a / 2/4", "t")), "0.5 * a / 2 / 4");
}

TEST(Language, ReportsEachBrokenElementOnce) {
  const std::string errors = ErrorOf("type A { x = ; y: wat { z }\n w = 1 }\ntype B { uses }");
  EXPECT_THAT(errors, HasSubstr("t.pdm:1:14"));
  EXPECT_THAT(errors, HasSubstr("t.pdm:1:19"));
  EXPECT_THAT(errors, HasSubstr("t.pdm:3:15"));
  EXPECT_THAT(errors, Not(HasSubstr("t.pdm:2")));
}

TEST(Language, RefusesWhatIsBeyondItsLimits) {
  constexpr size_t kMany = 20'000;
  for (const std::string& expression :
       {Repeated("(", kMany), Repeated("not ", kMany), Repeated("- ", kMany) + "a",
        Repeated("a + ", kMany) + "a", Repeated("a implies ", kMany), Repeated("if ", kMany)}) {
    EXPECT_THAT(ErrorOf("type T { rule r: " + expression + " }"), HasSubstr("200 levels deep"));
  }
  EXPECT_THAT(ErrorOf("type T { " + Repeated("a { ", kMany)), HasSubstr("64 deep"));
  EXPECT_THAT(ErrorOf("type T { " + Repeated("from A { ", kMany)), HasSubstr("64 deep"));
  EXPECT_THAT(ErrorOf("type T { " + Repeated("group g { ", kMany)), HasSubstr("64 deep"));
  EXPECT_THAT(ErrorOf("type T { rule r: " + Repeated("1 < (", 50) + "x" + Repeated(") < 2", 50)),
              HasSubstr("chained comparisons"));
  EXPECT_THAT(ErrorOf("type T { x = 1e99999 }"), HasSubstr("too many digits"));
  EXPECT_THAT(ErrorOf("type T { part p: P[100001] }"), HasSubstr("100000 positions"));
  EXPECT_TRUE(ParseExpression(Repeated("a and ", kMany) + "a", "t").ok());
  EXPECT_TRUE(ParseExpression(Repeated("-(", kMaxExpressionDepth - 1) + "a" +
                                  Repeated(")", kMaxExpressionDepth - 1),
                              "t")
                  .ok());
}

class RandomExpressions {
 public:
  Expression Next(int depth) {
    if (depth == 0 || Below(4) == 0) return Leaf();
    const auto op = static_cast<Operator>(Below(static_cast<size_t>(kLastOperator) + 1));
    size_t count = op == Operator::kIf || op == Operator::kWithin ? 3 : 2;
    if (IsFunctionOfOneNumber(op)) count = 1;
    if (op == Operator::kNot || op == Operator::kNegate || op == Operator::kNumberOf) count = 1;
    if (op == Operator::kAnd || op == Operator::kOr) count += Below(2);
    if (op == Operator::kIn || IsAggregate(op)) count = 1 + Below(3);
    std::vector<Expression> operands;
    while (operands.size() < count) operands.push_back(Next(depth - 1));
    if (op == Operator::kWithin && IsOpenEnd(operands[1])) operands[2] = Expression::Of(Number(1));
    return Expression::Of(op, std::move(operands));
  }

 private:
  size_t Below(size_t bound) { return random_() % bound; }

  std::string Name() {
    const char* const names[] = {"a", "sum", "in", "1", "x y", "type", "1e3", "é", "a`b", "self"};
    return names[Below(std::size(names))];
  }

  Expression Leaf() {
    const Value values[] = {true,      None{},          Text{"\"\\\n#"}, Reference{Name(), 3},
                            Instant{}, Instant{1234567}};
    const char* const numbers[] = {"1", "-2", "0.5", "1/3", "-2/7", "2024"};
    const char* const units[] = {"", "", "m/s^2", "in", "%"};
    Read read;
    if (Below(4) == 0) read.enclosing = Name();
    for (size_t steps = Below(3); steps > 0; --steps) {
      read.path.push_back({Name(), Below(3) == 0 ? Name() : "", static_cast<uint32_t>(Below(2))});
    }
    switch (Below(4)) {
      case 0:
        return Expression::Of(values[Below(std::size(values))]);
      case 1:
        return Expression(Literal{*Number::Parse(numbers[Below(std::size(numbers))]),
                                  units[Below(std::size(units))]});
      case 2:
        return Expression(IsA{read, Name()});
      default:
        return Expression(read);
    }
  }

  std::mt19937 random_{1};
};

TEST(Language, ReadsEveryExpressionThatIsWritten) {
  RandomExpressions expressions;
  for (int i = 0; i < 5000; ++i) {
    const Expression expression = expressions.Next(4);
    const std::string text = ToSource(expression, [](const Read&, size_t) { return true; });
    const absl::StatusOr<Expression> read = ParseExpression(text, "t");
    ASSERT_TRUE(read.ok()) << read.status();
    ASSERT_TRUE(*read == expression) << text;
  }
}

}  // namespace
}  // namespace protean::formats
