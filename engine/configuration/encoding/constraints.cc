// Rules, tables and procedures.

#include "engine/configuration/encoding/constraints.h"

#include <algorithm>

#include "engine/configuration/encoding/gathering.h"
#include "engine/configuration/encoding/table_columns.h"
#include "engine/configuration/encoding/translator.h"
#include "engine/evaluation/operators.h"
#include "model/errors/status.h"
#include "model/links.h"
#include "model/runtime/cancellation.h"

namespace protean::engine::configuration {
namespace {

bool Divides(const Element& element) {
  bool divides = false;
  ForEachExpression(element, [&](const Expression& outermost) {
    outermost.ForEach([&](const Expression& expression) {
      const auto* operation = expression.As<Operation>();
      divides = divides || (operation != nullptr && (operation->op == Operator::kDivide ||
                                                     operation->op == Operator::kMod));
    });
  });
  return divides;
}

class SiteEncoder {
 public:
  SiteEncoder(Family& family, Translator& translator, ComponentSite& site)
      : family_(family), formula_(family.formula()), translator_(translator), site_(site) {}

  void Run() {
    for (Property* property : site_.properties) AddDeclaredLimits(*property);
    const size_t first_rule = family_.sources.size();
    ForEach(
        [](const Possessed& p) {
          return p.As<Rule>() || p.As<Table>() || p.As<Fixation>() || p.As<Line>();
        },
        [&](const Possessed& check, Lit when) { AddCheck(check, when); });
    ForEach([](const Possessed& p) { return p.As<Procedure>() != nullptr; },
            [&](const Possessed& procedure, Lit when) {
              AddApplications(procedure, {&site_}, site_, procedure.As<Procedure>()->target, when,
                              Broken(procedure.As<Procedure>()->fixes, first_rule));
            });
  }

 private:
  // Visits each wanted element once, with where a variant has it.
  void ForEach(absl::FunctionRef<bool(const Possessed&)> wanted,
               absl::FunctionRef<void(const Possessed&, Lit)> visit) {
    Gathering<const Element*, const Possessed*> elements;
    for (uint32_t v = 0; v < site_.variants.size(); ++v) {
      for (const Possessed& possessed : site_.variants[v].shape->possessions.elements()) {
        if (!wanted(possessed)) continue;
        if (site_.variants.size() == 1 && !site_.vacant) {
          visit(possessed, site_.present);
        } else {
          elements.Add(&**possessed.element, v, &possessed);
        }
      }
    }
    for (const auto& [element, variants] : elements)
      visit(*element, site_.When(variants, formula_));
  }

  // A number stays in its declared range, and an integer is whole however it is derived.
  void AddDeclaredLimits(Property& property) {
    const Attribute* attribute = property.attribute();
    if (attribute == nullptr || !property.is_scalar()) return;
    const Symbolic& value = property.value;
    Lit fits = family_.algebra.Within(value, attribute->range);
    if (attribute->kind == Attribute::Kind::kInteger && !formula_.node(value.term).integral) {
      fits = formula_.And(fits, formula_.LessOrEqual(value.term, formula_.Floor(value.term)));
    }
    property.read = property.read || attribute->range.is_bounded();
    const Lit holds = formula_.Implies(value.scalar, fits);
    family_.AddRule(holds, {property.declaration, &site_, ~holds});
  }

  void AddCheck(const Possessed& check, Lit when) {
    if (NotedChoice(check) || (check.As<Line>() != nullptr && !Divides(**check.element))) return;
    const Truth truth = Holds(check);
    const Translator::Trace trace = translator_.TakeTrace();
    if (when == kTrue && trace.fails == kFalse && trace.loose == kFalse && trace.applies == kTrue) {
      return family_.AddRule(truth.yes, {&check, &site_, truth.no});
    }
    const Lit applies = formula_.And(when, trace.applies);
    const Lit passes = formula_.Or(truth.yes, formula_.And(trace.loose, ~truth.no));
    family_.AddRule(formula_.Implies(applies, formula_.And(passes, ~trace.fails)),
                    {&check, &site_, formula_.And(applies, truth.no)});
  }

  Truth Holds(const Possessed& check) {
    const Scope scope{&site_};
    if (const auto* rule = check.As<Rule>()) return translator_.Test(rule->condition, scope);
    if (const auto* table = check.As<Table>()) return TableHolds(*table);
    if (const auto* fixation = check.As<Fixation>()) {
      const Symbolic value = translator_.Follow(site_, fixation->target, scope);
      return family_.algebra.Equal(value, family_.algebra.Constant(fixation->value));
    }
    // A line decides no verdict, but a product whose quantities cannot be computed has none.
    const Line& line = *check.As<Line>();
    const Expression zero = Expression::Of(Value(Number(0)));
    const Expression quantity = line.formula ? line.formula : zero;
    translator_.ValueOf(
        line.condition ? Expression::Of(Operator::kIf, {line.condition, quantity, zero}) : quantity,
        scope);
    return Truth::Of(kTrue);
  }

  Truth TableHolds(const Table& table) {
    if (table.columns.empty()) return Truth::Of(kFalse);
    std::vector<Tuples::Written> columns;
    Lits known;
    for (const Table::Column& column : table.columns) {
      const Symbolic value = translator_.Follow(site_, column.path, {&site_});
      columns.push_back(EncodeColumn(family_.algebra, value, column));
      known.push_back(value.known);
    }
    const Lit holds = formula_.Table(Tuples::Of(std::move(columns), table.cells));
    return {holds, formula_.And(formula_.And(std::move(known)), ~holds)};
  }

  // Where the rule or table of that name is false.
  Lit Broken(const std::string& name, size_t first_rule) {
    Lits broken;
    for (size_t i = first_rule; i < family_.sources.size() && !name.empty(); ++i) {
      const Source& source = family_.sources[i];
      if (NameOf(**source.element->element) == name) broken.push_back(source.broken);
    }
    return formula_.Or(std::move(broken));
  }

  // A procedure whose target leaves a position open applies at each.
  void AddApplications(const Possessed& procedure, const Scope& scope, const ComponentSite& at,
                       absl::Span<const Step> path, Lit when, Lit broken) {
    for (Property* property : at.properties) {
      if (!Means(path[0], property->step)) continue;
      const bool spread = path[0].index == 0 && property->step.index != 0;
      if (path.size() > 1 && property->kind == Property::Kind::kPosition &&
          (spread || path[0].index == property->step.index)) {
        Scope inner = scope;
        if (spread) inner.picks.emplace_back(property->occupant->slot, property->step.index);
        AddApplications(procedure, inner, *property->occupant, path.subspan(1), when, broken);
      } else if (path.size() == 1 && property->decidable &&
                 IsTarget(*property, path[0], procedure)) {
        AddApplication({&procedure, formula_.And(when, property->exists), property}, scope, broken);
      }
    }
  }

  // `wheels: 3` sets the count of a part, and `wheels: first by price` each of its positions.
  static bool IsTarget(const Property& property, const Step& step, const Possessed& element) {
    const Procedure& procedure = *element.As<Procedure>();
    if (step.index != 0) return step.index == property.step.index;
    if (property.kind != Property::Kind::kCount && property.step.index == 0) return true;
    const Part& part = *property.declaration->As<Part>();
    const bool counts = procedure.formula || (procedure.by.empty() && part.min < part.max);
    return counts == (property.kind == Property::Kind::kCount);
  }

  void AddApplication(Application application, const Scope& scope, Lit broken) {
    const Procedure& procedure = application.procedure();
    Property& target = *application.target;
    target.read = true;
    application.broken = broken;
    if (procedure.formula) {
      application.formula = translator_.ValueOf(procedure.formula, scope);
      const bool counts = target.kind == Property::Kind::kCount;
      const Lit equal = family_.algebra
                            .Equal(counts ? family_.algebra.AsScalar(target.value) : target.value,
                                   application.formula)
                            .yes;
      application.satisfied = formula_.And(equal, ~translator_.TakeTrace().fails);
    } else {
      application.candidates = Candidates(procedure, target);
    }
    family_.applications.push_back(std::move(application));
  }

  // Those that lack the ordering attribute come last, whichever way round.
  std::vector<Value> Candidates(const Procedure& procedure, const Property& target) {
    std::vector<std::pair<Value, Value>> ranked;
    for (const Symbolic::Case& c : target.value.cases) {
      if (evaluation::IsNone(c.value)) continue;
      const auto* named = std::get_if<Reference>(&c.value);
      const Prototype* type =
          named == nullptr ? c.component : family_.tree.Find(*named, *target.declaration->holder);
      const bool ranks = !procedure.by.empty() && type != nullptr;
      ranked.emplace_back(ranks ? translator_.Look(*type, procedure.by) : Value(), c.value);
    }
    if (procedure.descending && procedure.by.empty()) std::reverse(ranked.begin(), ranked.end());
    const auto is_ranked = [](const Value& rank) {
      return !IsUnknown(rank) && !evaluation::IsNone(rank);
    };
    const Operator before = procedure.descending ? Operator::kGreater : Operator::kLess;
    std::stable_sort(ranked.begin(), ranked.end(), [&](const auto& a, const auto& b) {
      if (!is_ranked(a.first) || !is_ranked(b.first)) return is_ranked(a.first);
      return evaluation::IsTrue(evaluation::Order(before, a.first, b.first));
    });
    std::vector<Value> candidates;
    for (auto& entry : ranked) candidates.push_back(std::move(entry.second));
    return candidates;
  }

  Family& family_;
  Formula& formula_;
  Translator& translator_;
  ComponentSite& site_;
};

}  // namespace

absl::Status AddConstraints(Family& family) {
  Translator translator(family);
  translator.DeriveAll();
  for (ComponentSite& site : family.sites) {
    if (!translator.failure().ok()) break;
    PROTEAN_RETURN_IF_ERROR(CheckCancelled());
    AddRelationships(family, site);
    SiteEncoder(family, translator, site).Run();
  }
  std::stable_sort(family.applications.begin(), family.applications.end(),
                   [](const Application& a, const Application& b) {
                     return a.procedure().priority < b.procedure().priority;
                   });
  return translator.failure();
}

}  // namespace protean::engine::configuration
