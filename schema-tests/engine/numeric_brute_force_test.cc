// The configurator against brute force on models with numbers: every product of a small random
// model is written out and judged by Evaluation.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <map>
#include <random>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "engine/configurator.h"
#include "engine/evaluation/operators.h"
#include "model/notation/notation.h"
#include "schema-tests/engine/test_model.h"

namespace protean::engine {
namespace {

using Texts = std::vector<std::string>;

// All that a Cart has. The first are dials, and the derived ones come last.
constexpr absl::string_view kPaths[] = {
    "wide",    "n",       "gap",  "lid",   "bags[1].straps", "bags[2].straps",
    "bags[1]", "bags[2]", "bags", "total", "other"};
// The values of one valid product, as kPaths; Unknown for what it lacks.
using ValidProduct = std::array<Value, std::size(kPaths)>;

size_t IndexOf(absl::string_view path) {
  return std::find(std::begin(kPaths), std::end(kPaths), path) - std::begin(kPaths);
}

// Enough values that the number stays free, unless a rule is not linear in it.
constexpr int kWidest = 66;

// A type called Cart, with an order for each way to fill its bags.
class RandomCart {
 public:
  explicit RandomCart(std::mt19937& random) : random_(random) {
    text = absl::StrCat(
        "abstract type Bag { catalogue litres: number; catalogue price: integer }\n"
        "type Small is Bag { litres = 1.5; price = 2 }\n"
        "type Large is Bag { litres = 4; price = 7; straps: integer 1..2",
        AnyOf({"", " = 2", "; rule held: straps > enclosing Cart.n"}), " }\n",
        "type Cart {\n  part bags: Bag[0..2]\n  options lid\n  n: integer -1..1",
        AnyOf({"", " = 1"}), "\n  wide: integer 0..", kWidest, AnyOf({"", " = 30"}),
        "\n  gap: integer 2..2?\n  derived total: ",
        AnyOf({"number", "number", "number", "integer"}), " := ", Sum(), " + ", Piece(),
        "\n  derived other: number := ", Sum(), "\n");
    for (int i = Below(3); i >= 0; --i)
      absl::StrAppend(&text, "  rule r", i, ": ", Condition(), "\n");
    absl::StrAppend(
        &text,
        AnyOf({"", "",
               "  table t (n, wide, gap) { *, 0..20, {2, none}; {0, -1}, 40..*, *; 1, 30, 1..2 }\n",
               "  table t (lid, bags, total) { true, 1..2, *; false, *, *..25 }\n"}),
        AnyOf({"", "  generate wide: 10 * n + 12\n", "  generate n: last\n",
               "  generate bags: first by price\n  fix r0: next wide\n"}),
        "}\n");
    for (const Texts& bags : std::vector<Texts>{{},
                                                {"Small"},
                                                {"Large"},
                                                {"Small", "Small"},
                                                {"Small", "Large"},
                                                {"Large", "Small"},
                                                {"Large", "Large"}}) {
      absl::StrAppend(&orders, "configuration o", fillings.size(),
                      " of Cart { bags = ", bags.size());
      for (size_t i = 0; i < bags.size(); ++i)
        absl::StrAppend(&orders, "; bags[", i + 1, "] = ", bags[i]);
      orders += " }\n";
      fillings.push_back(bags);
    }
  }

  std::string text;
  std::string orders;
  std::vector<Texts> fillings;

 private:
  int Below(size_t bound) { return static_cast<int>(random_() % bound); }
  std::string AnyOf(const Texts& texts) { return texts[Below(texts.size())]; }

  std::string Piece() {
    if (Below(3) == 0) return AnyOf({"wide", "wide / 4", "(if lid then wide else 3)", "n * wide"});
    return AnyOf({"n", "n * n", "sum(bags.litres)", "sum(bags.price)", "count(bags) * n",
                  "(if gap == none then 0 else gap)", "(if lid then 2.5 else 0)", "abs(n - 1)",
                  "(if n != 0 then 6 / n else 0)", "sum(bags.price) / (n + 1)", "mod(n, 2)",
                  "mod(wide, 7)", "round(n / 2)", "ceil(wide / 20)", "floor(sum(bags.litres))",
                  "max(n, count(bags))", "count(bags is Large and bags.straps == 2)",
                  "sum(bags.litres) * sum(bags.price)"});
  }

  std::string Sum() {
    const std::string first = Piece();
    const std::string sign = AnyOf({" + ", " - ", " + 3 * "});
    return first + sign + Piece();
  }

  std::string Comparison() {
    const std::string left = Below(3) == 0 ? AnyOf({"total", "other", "wide", "gap"}) : Sum();
    if (Below(5) == 0) return absl::StrCat(left, " in ", Below(4), "..", AnyOf({"9", "40", "*"}));
    const std::string sign = AnyOf({" <= ", " < ", " >= ", " > ", " == ", " != "});
    return left + sign + (Below(2) == 0 ? Piece() : absl::StrCat(Below(12)));
  }

  std::string Condition() {
    const std::string first = Comparison();
    if (Below(3) == 0) return first;
    const std::string connective = AnyOf({" or ", " implies "});
    return first + connective + (Below(2) == 0 ? Comparison() : AnyOf({"lid", "count(bags) > 0"}));
  }

  std::mt19937& random_;
};

// A product that divides by zero is not valid either.
bool IsValid(Evaluation& evaluation) {
  const absl::StatusOr<Validation> validation = evaluation.Validate();
  return validation.ok() && validation->verdict == Verdict::kValid;
}

ValidProduct ValuesOf(Evaluation& evaluation) {
  ValidProduct product;
  product[IndexOf("lid")] = false;
  int64_t bags = 0;
  for (const PathValue& entry : std::vector(*evaluation.Values())) {
    if (entry.path.starts_with("bags") && evaluation::IsNone(entry.value)) continue;
    if (IndexOf(entry.path) < product.size()) product[IndexOf(entry.path)] = entry.value;
    bags += std::holds_alternative<Fitted>(entry.value) ? 1 : 0;
  }
  product[IndexOf("bags")] = Number(bags);
  return product;
}

struct Dial {
  size_t index;
  Path path;
  std::vector<Value> values;
};

// Turns the first `count` dials through all their values.
void TurnDials(const std::vector<Dial>& dials, size_t count, Evaluation& evaluation,
               ValidProduct& product, const std::function<void()>& visit) {
  if (count == 0) return visit();
  const Dial& dial = dials[count - 1];
  for (const Value& value : dial.values) {
    ASSERT_TRUE(evaluation.Set(dial.path, product[dial.index] = value).ok());
    TurnDials(dials, count - 1, evaluation, product, visit);
  }
}

std::vector<ValidProduct> ValidProducts(const RandomCart& cart, const PrototypeTree& tree) {
  std::vector<ValidProduct> products;
  for (size_t filling = 0; filling < cart.fillings.size(); ++filling) {
    const Prototype& order = *tree.Find({absl::StrCat("o", filling)});
    const auto bind = [&](absl::string_view path) {
      return *BindPath(Surroundings::Of(tree), order, path);
    };
    std::vector<Dial> dials;
    const auto add = [&](absl::string_view path, std::vector<Value> values) {
      dials.push_back({IndexOf(path), bind(path), std::move(values)});
    };
    add("wide", {});
    for (int wide = 0; wide <= kWidest; ++wide) dials[0].values.emplace_back(Number(wide));
    add("n", {Number(-1), Number(0), Number(1)});
    add("gap", {None{}, Number(2)});
    add("lid", {false, true});
    const Texts& bags = cart.fillings[filling];
    ValidProduct product;
    product[IndexOf("bags")] = Number(static_cast<int64_t>(bags.size()));
    for (size_t i = 0; i < bags.size(); ++i) {
      product[IndexOf("bags[1]") + i] = Fitted{{bags[i]}};
      if (bags[i] == "Large") add(kPaths[IndexOf("bags[1].straps") + i], {Number(1), Number(2)});
    }
    Evaluation evaluation = *Evaluation::Of(tree, order);
    const Expression total = Expression::Of(bind("total"));
    const Expression other = Expression::Of(bind("other"));
    TurnDials(dials, dials.size(), evaluation, product, [&] {
      if (!IsValid(evaluation)) return;
      product[product.size() - 2] = *evaluation.Evaluate(total);
      product[product.size() - 1] = *evaluation.Evaluate(other);
      products.push_back(product);
    });
  }
  return products;
}

// Reads the choice by its name, apart from the configurator.
std::function<bool(const ValidProduct*)> TestFor(const Choice& choice) {
  const size_t sign = std::min(choice.name.find_first_of("<>="), choice.name.size());
  const size_t start = std::min(choice.name.find_first_not_of("<>=", sign), choice.name.size());
  const std::string relation = choice.name.substr(sign, start - sign);
  const std::string text = choice.name.substr(start);
  Value wanted = text.empty() ? Value(true) : Value(Fitted{{text}});
  if (const std::optional<Number> number = Number::Parse(text)) wanted = *number;
  const bool may_equal = relation != "<" && relation != ">";
  const bool ordered = relation.starts_with('<') || relation.starts_with('>');
  const Operator beyond = relation.starts_with('<') ? Operator::kLess : Operator::kGreater;
  return [=, index = IndexOf(choice.name.substr(0, sign))](const ValidProduct* product) {
    const Value& value = (*product)[index];
    const bool holds = (may_equal && value == wanted) ||
                       (ordered && evaluation::IsTrue(evaluation::Order(beyond, value, wanted)));
    return holds != choice.rejected;
  };
}

class CartWalk {
 public:
  CartWalk(const RandomCart& cart, const PrototypeTree& tree, std::mt19937& random)
      : tree_(tree),
        random_(random),
        products_(ValidProducts(cart, tree)),
        configurator_(*Configurator::Of(tree, *tree.Find({"Cart"}))) {}

  // Returns whether the model has a product.
  bool Run() {
    EXPECT_EQ(configurator_.FindConflict().has_value(), products_.empty());
    for (int step = 0; step < 7 && !products_.empty() && !testing::Test::HasFailure(); ++step) {
      SCOPED_TRACE(absl::StrJoin(choices_, ", ", [](std::string* out, const Choice& c) {
        absl::StrAppend(out, c.rejected ? "not " : "", c.name);
      }));
      valid_ = Agreeing(choices_);
      CheckStates();
      CheckRanges();
      if (step % 2 == 0) CheckCompletion();
      Click();
    }
    return !products_.empty();
  }

 private:
  std::string AnyOf(const Texts& texts) { return texts[random_() % texts.size()]; }

  std::vector<const ValidProduct*> Agreeing(const std::vector<Choice>& choices) const {
    std::vector<const ValidProduct*> agreeing;
    for (const ValidProduct& product : products_) agreeing.push_back(&product);
    for (const Choice& choice : choices) std::erase_if(agreeing, std::not_fn(TestFor(choice)));
    return agreeing;
  }

  // Unbounded if no product that agrees with the choices has a number there.
  NumberRange RangeOf(absl::string_view path) const {
    const size_t index = IndexOf(path);
    NumberRange range;
    for (const ValidProduct* product : valid_) {
      const auto* number = std::get_if<Number>(&(*product)[index]);
      if (number == nullptr) continue;
      if (!range.min || *number < *range.min) range.min = *number;
      if (!range.max || *number > *range.max) range.max = *number;
    }
    return range;
  }

  void CheckStates() {
    for (size_t i = 0; i < configurator_.options().size(); ++i) {
      const Choice option{configurator_.options()[i]};
      const size_t count = std::count_if(valid_.begin(), valid_.end(), TestFor(option));
      EXPECT_EQ(ToText(configurator_.States()[i]), count == 0               ? "not_selectable"
                                                   : count == valid_.size() ? "selected"
                                                                            : "selectable")
          << option.name;
    }
  }

  void CheckRanges() {
    std::map<std::string, std::string> found;
    for (const Range& range : configurator_.Ranges()) {
      const bool closed =
          range.min.kind == Range::End::Kind::kInclusive && range.max.kind == range.min.kind;
      found[range.path] = closed ? ToSource(NumberRange{range.min.value, range.max.value}) : "open";
    }
    std::map<std::string, std::string> expected;
    for (const char* path :
         {"n", "wide", "gap", "total", "other", "bags[1].straps", "bags[2].straps"}) {
      if (const NumberRange range = RangeOf(path); range.is_bounded())
        expected[path] = ToSource(range);
    }
    EXPECT_EQ(found, expected);
  }

  // Each completion starts from the one before, whose filled choices must not hold it back.
  void CheckCompletion() {
    for (const Goal& goal :
         {Goal{}, Goal{"total", true}, Goal{AnyOf({"total", "other", "wide"})}}) {
      SCOPED_TRACE(goal.path + (goal.maximize ? " greatest" : " least"));
      ASSERT_EQ(configurator_.CompleteFor(goal).status(), absl::OkStatus());
      EXPECT_THAT(configurator_.OpenChoices(), testing::IsEmpty());
      const Prototype saved{"saved", 1, Share(*configurator_.ToOrder()), tree_.Find({"Cart"})};
      Evaluation evaluation = *Evaluation::Of(tree_, saved);
      ASSERT_TRUE(IsValid(evaluation));
      const ValidProduct product = ValuesOf(evaluation);
      for (const Choice& choice : choices_) EXPECT_TRUE(TestFor(choice)(&product)) << choice.name;
      if (goal.path.empty()) continue;
      const NumberRange range = RangeOf(goal.path);
      EXPECT_EQ(ToText(product[IndexOf(goal.path)]),
                (goal.maximize ? range.max : range.min)->ToText());
    }
    configurator_.WithdrawFilled();
    EXPECT_EQ(configurator_.choices(), choices_);
  }

  Choice AnyChoice() {
    const bool rejected = random_() % 5 == 0;
    if (random_() % 3 == 0) return {AnyOf(configurator_.options()), rejected};
    const std::string path =
        AnyOf({"n", "wide", "wide", "gap", "total", "other", "bags", "bags[1].straps"});
    const std::string sign = AnyOf({"=", "=", "<", "<=", ">", ">="});
    const size_t spread = path == "wide" ? kWidest : path == "total" || path == "other" ? 15 : 3;
    return {absl::StrCat(path, sign, random_() % spread), rejected};
  }

  void Click() {
    if (!choices_.empty() && random_() % 4 == 0) {
      const auto withdrawn = choices_.begin() + static_cast<ptrdiff_t>(random_() % choices_.size());
      ASSERT_TRUE(configurator_.Unselect(withdrawn->name).ok());
      choices_.erase(withdrawn);
      return;
    }
    const Choice wanted = AnyChoice();
    if (std::count(choices_.begin(), choices_.end(), wanted) != 0) return;
    std::vector<Choice> with = choices_;
    with.push_back(wanted);
    const std::optional<Conflict> conflict = *configurator_.Choose(wanted);
    ASSERT_EQ(conflict.has_value(), Agreeing(with).empty()) << wanted.name;
    if (conflict) return CheckConflict(*conflict, wanted);
    choices_ = with;
  }

  void CheckConflict(const Conflict& conflict, const Choice& wanted) {
    EXPECT_THAT(Agreeing(conflict.choices), testing::IsEmpty()) << wanted.name;
    for (const Choice& choice : conflict.choices) {
      std::vector<Choice> fewer = conflict.choices;
      std::erase(fewer, choice);
      EXPECT_TRUE(choice == wanted || !Agreeing(fewer).empty()) << choice.name << " is needless";
    }
    size_t fewest = choices_.size() + 1;
    std::vector<std::function<bool(const ValidProduct*)>> tests;
    for (const Choice& choice : choices_) tests.push_back(TestFor(choice));
    for (const ValidProduct* product : Agreeing({wanted})) {
      const auto fails = [&](const auto& test) { return !test(product); };
      fewest = std::min<size_t>(fewest, std::count_if(tests.begin(), tests.end(), fails));
    }
    EXPECT_EQ(conflict.unselect ? conflict.unselect->size() : choices_.size() + 1, fewest)
        << wanted.name;
  }

  const PrototypeTree& tree_;
  std::mt19937& random_;
  const std::vector<ValidProduct> products_;
  Configurator configurator_;
  std::vector<Choice> choices_;
  std::vector<const ValidProduct*> valid_;  // Those that agree with them.
};

// PROTEAN_SEEDS asks for a longer run.
TEST(ConfiguratorTest, AgreesWithBruteForceOnNumbers) {
  const char* asked = std::getenv("PROTEAN_SEEDS");
  const int seeds = asked == nullptr ? 25 : std::atoi(asked);
  int with_products = 0;
  for (int seed = 1; seed <= seeds && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const RandomCart cart(random);
    SCOPED_TRACE(absl::StrCat("seed ", seed, "\n", cart.text));
    const absl::StatusOr<PrototypeTree> tree = BindModel(cart.text + cart.orders);
    ASSERT_EQ(tree.status(), absl::OkStatus());
    with_products += CartWalk(cart, *tree, random).Run() ? 1 : 0;
  }
  EXPECT_GT(with_products, seeds / 2);
}

}  // namespace
}  // namespace protean::engine
