// The rules and tables that a concrete type breaks with its catalogue values alone, whatever is
// chosen in an order and wherever it is placed.

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "engine/binding/checks/checks.h"
#include "engine/binding/checks/placement.h"
#include "engine/evaluation.h"
#include "engine/evaluation/operators.h"
#include "model/notation/notation.h"

namespace protean::engine::binding {
namespace {

// Of definitions within definitions, times the depth of their formulas.
constexpr size_t kMaxDepth = 1000;

bool IsCatalogue(const Possessed& possessed) {
  const auto* attribute = possessed.As<Attribute>();
  return attribute != nullptr && attribute->level == Attribute::Level::kCatalogue;
}

// Evaluates with all but the catalogue values unknown. Each attribute is replaced by its value
// first, so that the type's components need not be built.
class CatalogueValues {
 public:
  CatalogueValues(const Scope& scope, Evaluation& calculator)
      : scope_(scope), possessions_(scope.possessions()), calculator_(calculator) {}

  Value Of(const Expression& expression) {
    if (depth_ + expression.depth() > kMaxDepth) return Unknown{};
    depth_ += expression.depth();
    const Expression constant = Substitute(expression);
    depth_ -= expression.depth();
    return calculator_.Evaluate(constant).value_or(Unknown{});
  }

  Value Of(const Path& path) {
    const Possessed* named = path.size() == 1 ? possessions_.Declaration(path[0]) : nullptr;
    if (named == nullptr) return Unknown{};
    if (IsCatalogue(*named)) {
      const Possessed* assignment = possessions_.AssignmentTo(path[0]);
      return assignment == nullptr ? Unknown{} : assignment->As<Assignment>()->value;
    }
    // It stays unknown while it is computed, which ends a circular definition.
    const auto [entry, is_new] = derived_.try_emplace(path[0]);
    if (is_new && IsDerived(*named)) {
      const std::vector<const Possessed*> own = UpwardDefinitions(scope_, path[0]);
      if (own.size() == 1) entry->second = Of(own[0]->As<Definition>()->formula);
    }
    return entry->second;
  }

  // `thickness = 20`, if it is known.
  void Describe(const Path& path, std::vector<std::string>& values) {
    const Value value = Of(path);
    const std::string text = absl::StrCat(ToText(path), " = ", ToSource(value));
    if (!IsUnknown(value) && std::find(values.begin(), values.end(), text) == values.end()) {
      values.push_back(text);
    }
  }

 private:
  Expression Substitute(const Expression& expression) {
    if (expression.As<Literal>() != nullptr) return expression;
    const auto* read = expression.As<Read>();
    if (read != nullptr && read->enclosing.empty()) return Expression::Of(Of(read->path));
    const auto* operation = expression.As<Operation>();
    if (operation == nullptr || (IsAggregate(operation->op) && RangesOverParts(expression))) {
      return Expression::Of(Value(Unknown{}));
    }
    std::vector<Expression> operands;
    for (const Expression& operand : operation->operands) operands.push_back(Substitute(operand));
    return Expression::Of(operation->op, std::move(operands));
  }

  bool RangesOverParts(const Expression& aggregate) const {
    bool ranges = false;
    aggregate.ForEach([&](const Expression& within) {
      const auto* read = within.As<Read>();
      const Possessed* first =
          read == nullptr || read->path.empty() ? nullptr : possessions_.Declaration(read->path[0]);
      ranges = ranges || within.As<IsA>() != nullptr || (read && !read->enclosing.empty()) ||
               (first != nullptr && first->As<Part>() != nullptr);
    });
    return ranges;
  }

  const Scope& scope_;
  const Possessions& possessions_;
  Evaluation& calculator_;
  std::map<Step, Value> derived_;
  size_t depth_ = 0;
};

// The values that break the rule; empty if it may hold.
std::vector<std::string> Breach(const Rule& rule, CatalogueValues& catalogue) {
  std::vector<std::string> values;
  if (catalogue.Of(rule.condition) != Value(false)) return values;
  rule.condition.ForEach([&](const Expression& expression) {
    const auto* read = expression.As<Read>();
    if (read != nullptr && read->enclosing.empty()) catalogue.Describe(read->path, values);
  });
  return values;
}

std::vector<std::string> Breach(const Table& table, CatalogueValues& catalogue) {
  std::vector<std::pair<size_t, Value>> known;
  for (size_t column = 0; column < table.columns.size(); ++column) {
    Value value = catalogue.Of(table.columns[column].path);
    if (!IsUnknown(value)) known.emplace_back(column, std::move(value));
  }
  std::vector<std::string> values;
  for (size_t row = 0; row < table.rows(); ++row) {
    const auto matches = [&](const std::pair<size_t, Value>& given) {
      // A reference in a table may stand for its subtypes.
      const auto equals = [&](const Value& cell) {
        return Value(IsUnknown(cell) || std::holds_alternative<Reference>(cell) ||
                     cell == given.second);
      };
      return !evaluation::IsFalse(evaluation::Allows(
          table.columns[given.first], table.cell(row, given.first), given.second, equals));
    };
    if (std::all_of(known.begin(), known.end(), matches)) return values;
  }
  for (const auto& [column, value] : known) catalogue.Describe(table.columns[column].path, values);
  return values;
}

}  // namespace

void CheckCatalogueRules(const Checked& checked) {
  const Prototype& self = checked.prototype();
  const std::vector<Possessed>& elements = checked.scope.possessions().elements();
  if (self.heading().role != Role::kType || !self.concrete() ||
      std::none_of(elements.begin(), elements.end(), IsCatalogue)) {
    return;
  }
  const Prototype nothing{.object = Share({})};
  absl::StatusOr<Evaluation> calculator = Evaluation::Of(checked.surroundings.tree, nothing);
  if (!calculator.ok()) return;
  CatalogueValues catalogue(checked.scope, *calculator);
  for (const Possessed& possessed : elements) {
    const auto* rule = possessed.As<Rule>();
    const auto* table = possessed.As<Table>();
    if (rule == nullptr && table == nullptr) continue;
    const std::vector<std::string> values =
        rule != nullptr ? Breach(*rule, catalogue) : Breach(*table, catalogue);
    if (values.empty()) continue;
    checked.context.Report(
        checked.place,
        absl::StrCat(self.name, " breaks the ", rule != nullptr ? "rule " : "table ",
                     NameOf(**possessed.element), " of ", possessed.origin(), " with ",
                     ListOf(values, "and")),
        rule != nullptr ? ToSource(Element::Body(*rule)) : "no row has these values");
  }
}

}  // namespace protean::engine::binding
