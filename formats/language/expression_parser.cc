#include "formats/language/expression_parser.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "formats/language/term_parser.h"
#include "model/errors/limits.h"

namespace protean::formats {
namespace {

using Spelling = std::pair<absl::string_view, Operator>;

constexpr Spelling kComparisons[] = {{"==", Operator::kEqual},  {"!=", Operator::kNotEqual},
                                     {"<", Operator::kLess},    {"<=", Operator::kLessOrEqual},
                                     {">", Operator::kGreater}, {">=", Operator::kGreaterOrEqual}};
constexpr Spelling kSums[] = {{"+", Operator::kAdd}, {"-", Operator::kSubtract}};
constexpr Spelling kProducts[] = {{"*", Operator::kMultiply}, {"/", Operator::kDivide}};
constexpr Spelling kFunctions[] = {
    {"sum", Operator::kSum},         {"min", Operator::kMin},     {"max", Operator::kMax},
    {"count", Operator::kCount},     {"all", Operator::kAll},     {"any", Operator::kAny},
    {"number", Operator::kNumberOf}, {"abs", Operator::kAbs},     {"floor", Operator::kFloor},
    {"ceil", Operator::kCeil},       {"round", Operator::kRound}, {"mod", Operator::kMod}};

// One level of an expression may be written as an operator and a bracket.
constexpr size_t kMaxRecursion = 2 * kMaxExpressionDepth + 2;
// `a < b < c` holds b twice, so chains within the middle of chains double at each level.
constexpr size_t kMaxChainNesting = 4;

class Parser {
 public:
  explicit Parser(TokenReader& in) : in_(in) {}

  Expression Whole() { return Nested(&Parser::Implication); }

 private:
  using Level = Expression (Parser::*)();

  void FailTooDeep(const Place& place) {
    in_.Fail(place,
             absl::StrCat("this expression is more than ", kMaxExpressionDepth, " levels deep"),
             "give pieces of it names, as derived attributes; sum(a, b, c) adds in one level");
  }

  Expression Nested(Level level) {
    if (recursion_ == kMaxRecursion) FailTooDeep(in_.Here());
    if (in_.failed()) return Expression::Of(Unknown{});
    ++recursion_;
    Expression expression = (this->*level)();
    --recursion_;
    return expression;
  }

  Expression Make(Operator op, std::vector<Expression> operands, const Place& place) {
    Expression made(Operation{op, std::move(operands)}, place);
    if (made.depth() > kMaxExpressionDepth) FailTooDeep(place);
    return made;
  }

  std::optional<Operator> TakeOperator(absl::Span<const Spelling> spellings) {
    for (const auto& [word, op] : spellings) {
      if (in_.TakeIf(word)) return op;
    }
    return std::nullopt;
  }

  Expression Implication() {
    const Place place = in_.Here();
    Expression left = Joined("or", Operator::kOr, &Parser::Conjunction);
    if (!in_.TakeIf("implies")) return left;
    return Make(Operator::kImplies, {std::move(left), Whole()}, place);
  }

  Expression Conjunction() { return Joined("and", Operator::kAnd, &Parser::Negation); }

  Expression Joined(absl::string_view word, Operator op, Level level) {
    const Place place = in_.Here();
    Expression first = (this->*level)();
    if (!in_.At(word)) return first;
    std::vector<Expression> operands = {std::move(first)};
    while (in_.TakeIf(word)) operands.push_back((this->*level)());
    return Make(op, std::move(operands), place);
  }

  Expression Negation() {
    const Place place = in_.Here();
    if (!in_.TakeIf("not")) return Comparison();
    return Make(Operator::kNot, {Nested(&Parser::Negation)}, place);
  }

  Expression Comparison() {
    const Place place = in_.Here();
    Expression left = Sum();
    if (in_.At("=")) in_.Fail(in_.Here(), "'=' assigns a value", "to compare, write ==");
    if (in_.TakeIf("is")) return TypeTest(left, place);
    if (in_.At("in") || (in_.At("not") && in_.Peek(1).Is("in"))) return Membership(left, place);
    return Chain(std::move(left), place);
  }

  Expression Chain(Expression left, const Place& place) {
    std::vector<Expression> links;
    size_t outer_nesting = chain_nesting_;
    while (const std::optional<Operator> op = TakeOperator(kComparisons)) {
      if (!links.empty()) outer_nesting = std::max(outer_nesting, chain_nesting_ + 1);
      chain_nesting_ = 0;
      Expression right = Sum();
      outer_nesting = std::max(outer_nesting, chain_nesting_);
      links.push_back(Make(*op, {left, right}, left.place()));
      left = std::move(right);
    }
    chain_nesting_ = outer_nesting;
    if (chain_nesting_ > kMaxChainNesting) {
      in_.Fail(place, "chained comparisons lie too deep within each other");
    }
    if (links.empty()) return left;
    return links.size() == 1 ? links[0] : Make(Operator::kAnd, std::move(links), place);
  }

  Expression TypeTest(const Expression& subject, const Place& place) {
    const bool negated = in_.TakeIf("not");
    const auto* read = subject.As<Read>();
    if (read == nullptr) {
      in_.Fail(place, "only a part, a reference or 'self' can stand before 'is'");
      return subject;
    }
    if (!IsName(in_.Peek())) in_.FailExpecting("a type after 'is'", "values are compared with ==");
    const Expression test(IsA{*read, TakeName(in_, "a type")}, place);
    return negated ? Make(Operator::kNot, {test}, place) : test;
  }

  Expression Membership(const Expression& subject, const Place& place) {
    const bool negated = in_.TakeIf("not");
    in_.Take();
    const Expression test = in_.TakeIf("{") ? Set(subject, place) : Range(subject, place);
    return negated ? Make(Operator::kNot, {test}, place) : test;
  }

  Expression Set(const Expression& subject, const Place& place) {
    std::vector<Expression> operands = {subject};
    TakeList("}", operands);
    return Make(Operator::kIn, std::move(operands), place);
  }

  Expression Range(const Expression& subject, const Place& place) {
    const auto end = [this] { return in_.TakeIf("*") ? Expression::Of(None{}) : Sum(); };
    const Expression low = end();
    if (!in_.TakeIf("..")) {
      in_.FailExpecting("'..'", "'in' takes values in braces, {a, b}, or a range, 1..10");
    }
    const Expression high = end();
    if (IsOpenEnd(low) && IsOpenEnd(high)) in_.Fail(place, "this range has no end at all");
    return Make(Operator::kWithin, {subject, low, high}, place);
  }

  // After a number, `in` is inches unless a set or a range follows it.
  bool AtMembership() const {
    if (!in_.At("in") || in_.Peek(1).Is("..")) return false;
    if (in_.Peek(1).Is("{")) return true;
    int depth = 0;
    for (size_t ahead = 1; !in_.Peek(ahead).starts_line && depth >= 0; ++ahead) {
      const Token& token = in_.Peek(ahead);
      if (token.Is("..") && depth == 0) return true;
      if (token.Is("in") || token.Is(";") || token.kind == Token::Kind::kEnd) break;
      depth += (token.Is("(") ? 1 : 0) - (token.Is(")") ? 1 : 0);
    }
    return false;
  }

  void TakeList(absl::string_view closing, std::vector<Expression>& operands) {
    while (!in_.At(closing)) {
      operands.push_back(Whole());
      if (!in_.TakeIf(",")) break;
    }
    if (!in_.TakeIf(closing)) in_.FailExpecting(absl::StrCat("',' or '", closing, "'"));
  }

  Expression Sum() {
    const Place place = in_.Here();
    Expression left = Product();
    while (const std::optional<Operator> op = TakeOperator(kSums)) {
      left = Make(*op, {left, Product()}, place);
    }
    return left;
  }

  Expression Product() {
    const Place place = in_.Here();
    // Only the first factor can be a fraction: `a / 2/3` divides twice.
    Expression left = AtNumeral() ? Quantity(/*fraction=*/true) : Factor();
    while (const std::optional<Operator> op = TakeOperator(kProducts)) {
      left = Make(*op, {left, Factor()}, place);
    }
    if (in_.At("^")) in_.Fail(in_.Here(), "there are no powers", "multiply instead: d * d");
    return left;
  }

  // Digits before `::` or `@` name an object.
  bool AtNumeral() const { return AtNumber(in_) && !in_.Peek(1).Is("::") && !in_.Peek(1).Is("@"); }

  Expression Quantity(bool fraction) {
    const Place place = in_.Here();
    Literal literal{TakeNumber(in_, fraction)};
    if (!AtMembership()) literal.unit = TakeUnit(in_);
    return Expression(std::move(literal), place);
  }

  Expression Factor() {
    const Place place = in_.Here();
    if (AtNumeral()) return Quantity(/*fraction=*/false);
    if (in_.TakeIf("-")) return Make(Operator::kNegate, {Nested(&Parser::Factor)}, place);
    if (in_.TakeIf("if")) return Conditional(place);
    if (in_.TakeIf("(")) {
      Expression inner = Whole();
      in_.Expect(")", "to close the bracket");
      return inner;
    }
    if (in_.Peek().kind == Token::Kind::kWord && in_.Peek(1).Is("(") && IsName(in_.Peek())) {
      return Call(place);
    }
    if (AtLiteral()) return Expression(Literal{TakeValue(in_)}, place);
    return Expression(TakeRead(), place);
  }

  bool AtLiteral() const {
    const Token& token = in_.Peek();
    const Token& tag = in_.Peek(1);
    if (in_.bound() && IsName(token) && !tag.starts_line &&
        (tag.Is("symbol") || tag.Is("ref") || tag.Is("part") || tag.Is("value"))) {
      return true;
    }
    return token.kind == Token::Kind::kText || token.kind == Token::Kind::kTime ||
           token.Is("true") || token.Is("false") || token.Is("none") || in_.Peek(1).Is("@");
  }

  Expression Conditional(const Place& place) {
    Expression condition = Whole();
    in_.Expect("then", "after the condition");
    Expression chosen = Whole();
    if (!in_.TakeIf("else")) {
      in_.FailExpecting("'else'", "in a rule, 'if a then b' is written 'a implies b'");
    }
    return Make(Operator::kIf, {std::move(condition), std::move(chosen), Whole()}, place);
  }

  Expression Call(const Place& place) {
    const absl::string_view name = in_.Peek().text;
    const std::optional<Operator> op = TakeOperator(kFunctions);
    if (!op) {
      in_.Fail(place, absl::StrCat("there is no function '", name.substr(0, 60), "'"),
               "the functions are sum, min, max, count, all, any, number, abs, floor, ceil, round "
               "and mod");
    }
    in_.Take();
    if (in_.At(")")) in_.FailExpecting("something to work on, such as holes.mass");
    std::vector<Expression> operands;
    TakeList(")", operands);
    if (op && (op == Operator::kNumberOf || IsFunctionOfOneNumber(*op)) && operands.size() > 1) {
      in_.Fail(place, absl::StrCat(name, " takes one value"),
               op == Operator::kRound ? "to round to tenths, write round(10 * x) / 10" : "");
    }
    if (op == Operator::kMod && operands.size() != 2) {
      in_.Fail(place, "mod takes two values", "mod(a, b) is what is left of a after dividing by b");
    }
    return Make(op.value_or(Operator::kSum), std::move(operands), place);
  }

  Read TakeRead() {
    Read read;
    if (in_.TakeIf("enclosing")) {
      read.enclosing = TakeName(in_, "a type after 'enclosing'");
    } else if (!in_.TakeIf("self")) {
      if (in_.AtNewElement()) in_.FailExpecting("a value or a name");
      return {TakePath(in_, "a value or a name")};
    }
    if (in_.TakeIf(".")) read.path = TakePath(in_, "a name after '.'");
    return read;
  }

  TokenReader& in_;
  size_t recursion_ = 0;
  // How deep chains lie within the middles of chains, in what was read since it was last cleared.
  size_t chain_nesting_ = 0;
};

}  // namespace

Expression TakeExpression(TokenReader& in) { return Parser(in).Whole(); }

}  // namespace protean::formats
