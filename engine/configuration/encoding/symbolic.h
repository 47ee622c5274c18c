#ifndef PROTEAN_ENGINE_CONFIGURATION_ENCODING_SYMBOLIC_H_
#define PROTEAN_ENGINE_CONFIGURATION_ENCODING_SYMBOLIC_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "engine/solver/formulas/formula.h"
#include "model/prototype_tree.h"

namespace protean::engine::configuration {

// A truth value in three-valued logic: it is unknown where neither holds.
struct Truth {
  Lit yes = kFalse;
  Lit no = kFalse;

  static Truth Of(Lit lit) { return {lit, ~lit}; }
  Truth operator!() const { return {no, yes}; }
};

// A value as it depends on the product. At most one of its cases and `scalar` holds.
struct Symbolic {
  struct Case {
    Value value;
    Lit when;
    const Prototype* component = nullptr;  // Where the value is a component.
  };
  // What the term stands for: itself, a number of days, or the number given to a text.
  enum class Scale { kNumber, kDate, kText };

  // Where it is that listed value.
  Lit When(const Value& value) const;

  std::vector<Case> cases;
  Lit scalar = kFalse;  // Where it is the term.
  Term term{};
  Scale scale = Scale::kNumber;
  Lit known = kFalse;  // Where it is anything.
};

// The nearest type of an order or a unit, or else the prototype itself.
const Prototype& TypeOf(const Prototype& prototype);
// Whether a table cell, a `fixed` value or a choice that says `written` allows the case.
bool Matches(const Symbolic::Case& c, const Value& written);

// The operators of the language on symbolic values, with the meaning that Evaluation gives them.
class Algebra {
 public:
  explicit Algebra(Formula& formula) : formula_(formula) {}

  Formula& formula() const { return formula_; }

  Symbolic Constant(const Value& value);
  Symbolic Scalar(Lit known, Term term, Symbolic::Scale scale = Symbolic::Scale::kNumber) const {
    return {.scalar = known, .term = term, .scale = scale, .known = known};
  }
  // A list of numbers, such as the counts of a part, as one term.
  Symbolic AsScalar(const Symbolic& listed);
  Symbolic FromTruth(Truth truth);
  static Truth ToTruth(const Symbolic& value) { return {value.When(true), value.When(false)}; }
  // The value that a term of that scale stands for.
  Value Decode(const Number& number, Symbolic::Scale scale);

  // Unknown except where `guard` holds.
  Symbolic Restrict(Symbolic value, Lit guard);
  // No two of `parts` may be known at once. `known`, if given, is where any is.
  Symbolic Merge(std::vector<Symbolic> parts, std::optional<Lit> known = std::nullopt);

  Truth All(const std::vector<Truth>& truths);
  Truth Any(std::vector<Truth> truths);
  Truth Equal(const Symbolic& a, const Symbolic& b);
  // Where it is the listed value that is spelled so or, failing that, equal to it.
  Lit Is(const Symbolic& a, const Value& value);
  Truth LessOrEqual(const Symbolic& a, const Symbolic& b);
  Symbolic Arithmetic(Operator op, const Symbolic& a, const Symbolic& b);
  // `abs`, `floor`, `ceil` or `round`.
  Symbolic Function(Operator op, const Symbolic& a);
  // Where it is a number in `range`.
  Lit Within(const Symbolic& a, const NumberRange& range);
  // The lesser or the greater; none is passed over.
  Symbolic Extreme(Operator op, const Symbolic& a, const Symbolic& b);

 private:
  Truth Decided(Lit known, Lit holds);

  Formula& formula_;
  std::vector<std::string> texts_;
  absl::flat_hash_map<std::string, int64_t> text_numbers_;
};

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_ENCODING_SYMBOLIC_H_
