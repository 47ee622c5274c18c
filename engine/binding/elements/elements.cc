#include "engine/binding/elements/elements.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "engine/binding/elements/procedures.h"
#include "engine/binding/elements/tables.h"
#include "engine/binding/expressions/binder.h"
#include "engine/binding/names.h"
#include "engine/binding/values.h"
#include "model/errors/limits.h"
#include "model/links.h"
#include "model/notation/notation.h"
#include "model/type_facts.h"

namespace protean::engine::binding {
namespace {

// Checks the elements that name only other objects, and so need no scope.
struct ReferenceChecker {
  Context& context;
  const Prototype& writer;
  const Place& place;

  void operator()(const Attribute& attribute) const {
    if (!attribute.referent.empty()) context.Require({attribute.referent}, writer, place);
    if (!HoldsNumbers(attribute) && !attribute.unit.empty()) {
      context.Report(place, absl::StrCat(attribute.name, " is not a number, so it has no unit"));
    }
    const NumberRange& range = attribute.range;
    if (attribute.kind == Attribute::Kind::kInteger && range.min &&
        !range.Contains(range.min->Ceil())) {
      context.Report(place, absl::StrCat("no whole number is in ", ToSource(range)));
    }
    absl::flat_hash_set<absl::string_view> seen;
    for (const std::string& symbol : attribute.symbols) {
      if (seen.insert(symbol).second) continue;
      context.Report(place, absl::StrCat(attribute.name, " lists ", symbol, " twice"));
    }
  }

  void operator()(const Part& part) const {
    if (part.max > kMaxPositions) {
      context.Report(
          place,
          absl::StrCat(part.name, " has ", part.max, " positions; the limit is ", kMaxPositions),
          "for many alike parts, write a `uses` line");
    } else if (part.min > part.max || part.max == 0) {
      context.Report(place, absl::StrCat("no count of ", part.name, " is possible"));
    }
    const Prototype* type = context.Require(part.type, writer, place);
    if (type == nullptr) return;
    if (type->heading().mixin || type->heading().role != Role::kType) {
      context.Report(place,
                     absl::StrCat("a part needs a type, not the ", RoleOf(*type), " ", type->name));
    }
  }

  void operator()(const Line& line) const {
    if (line.quantity < 0) context.Report(place, "a quantity cannot be negative");
    CheckUsable(line.part);
    for (const Reference& alternate : line.details->alternates) CheckUsable(alternate);
  }

  void operator()(const Successor& successor) const {
    if (successor.part == writer.name) {
      context.Report(place, absl::StrCat(writer.name, " cannot be its own successor"));
    }
    context.Require({successor.part}, writer, place);
  }

  void CheckUsable(const Reference& reference) const {
    const Prototype* part = context.Require(reference, writer, place);
    if (part == nullptr) return;
    if (part->heading().mixin || part->heading().role > writer.heading().role) {
      context.Report(place, absl::StrCat("the ", RoleOf(writer), " ", writer.name,
                                         " cannot use the ", RoleOf(*part), " ", part->name));
    }
  }

  void operator()(const auto& /*other*/) const {}

  static absl::string_view RoleOf(const Prototype& prototype) {
    return prototype.heading().mixin ? "mixin" : ToText(prototype.heading().role);
  }
};

// Binds one element in place.
class BodyBinder {
 public:
  BodyBinder(const ElementSite& site, const Place& place)
      : site_(site), context_(site.context), place_(place), expressions_(site, place) {}

  void operator()(Rule& rule) { rule.condition = expressions_.BindCondition(rule.condition); }

  void operator()(Line& line) {
    if (line.condition) line.condition = expressions_.BindCondition(line.condition);
    if (!line.formula) return;
    line.formula =
        expressions_.BindFormula(line.formula, {Sort::Kind::kNumber, Unit::Parse(line.unit)},
                                 "the quantity of " + line.part.name);
  }

  // What is wrong with a fixed value was reported at its assignment.
  void operator()(Fixation& fixation) {
    Scope* whole = &site_.scope;
    for (Step& step : fixation.target) {
      const Possessed* named = whole == nullptr ? nullptr : Lookup(whole->possessions(), step);
      if (named == nullptr) return;
      step = BoundStep(step, *named);
      if (&step != &fixation.target.back()) {
        whole = whole->Component(step);
      } else if (!IsAssignedUnknown(*whole, step)) {
        fixation.value = BindValue(context_, {*named, step, site_.writer, place_}, fixation.value)
                             .value_or(Unknown{});
      }
    }
  }

  void operator()(Definition& definition) {
    const std::optional<BoundPath> target = BindDefined(definition.target);
    if (target) definition.target = target->path;
    definition.formula = expressions_.BindFormula(
        definition.formula, target ? Sort::Of(*target->named) : Sort{}, ToText(definition.target));
  }

  void operator()(const Option& option) {
    if (!option.under.empty()) RequireOptions({option.under});
  }
  void operator()(const Classification& classification) { RequireOptions({classification.name}); }

  void operator()(const Group& group) {
    RequireOptions(group.members);
    CheckBounds(group.bounds);
  }

  void operator()(const Relationship& relationship) {
    RequireOptions(relationship.left);
    RequireOptions(relationship.right);
    CheckBounds(relationship.bounds);
  }

  void operator()(Table& table) { BindTable(site_, table, place_); }
  void operator()(Procedure& procedure) { BindProcedure(site_, procedure, place_); }
  void operator()(const auto& /*other*/) {}

 private:
  static bool IsAssignedUnknown(const Scope& whole, const Step& step) {
    const Possessed* assignment = whole.possessions().AssignmentTo(step);
    return assignment != nullptr && IsUnknown(assignment->As<Assignment>()->value);
  }

  std::optional<BoundPath> BindDefined(const Path& path) {
    std::optional<BoundPath> target = BindDeclaredPath(site_, {path}, place_);
    if (!target) return std::nullopt;
    const auto* attribute = target->named->As<Attribute>();
    const Possessed* first = Lookup(site_.scope.possessions(), target->path[0]);
    if (attribute == nullptr || attribute->level != Attribute::Level::kDerived) {
      context_.Report(place_,
                      absl::StrCat(ToText(path), " is not derived, so it cannot be defined"),
                      "declare it as `derived`, or give it a value with =");
    } else if (path.size() > 2 ||
               (path.size() == 2 && first != nullptr && first->As<Part>() == nullptr)) {
      context_.Report(place_,
                      "a definition is for an attribute of the object or of one of its own parts",
                      "pass the value down one level at a time, or read it with `enclosing`");
    } else {
      return target;
    }
    return std::nullopt;
  }

  void CheckBounds(const Bounds& bounds) {
    if (bounds.max && bounds.min > *bounds.max) {
      context_.Report(place_, absl::StrCat("no count is within ", ToSource(bounds)));
    }
  }

  void RequireOptions(const std::vector<std::string>& names) {
    const Possessions& possessions = site_.scope.possessions();
    for (const std::string& name : names) {
      if (possessions.OptionOrGroup(name) != nullptr) continue;
      if (possessions.Declaration({name}) != nullptr) {
        context_.Report(place_, absl::StrCat(name, " is not an option or a group"),
                        "attributes and parts are related by rules, such as: a implies not b");
      } else if (!IsDeclared(site_, {name})) {
        context_.Report(
            place_, absl::StrCat(site_.scope.prototype().name, " has no option or group ", name),
            NearestName<Option, Group>(context_, possessions, name));
      }
    }
  }

  const ElementSite& site_;
  Context& context_;
  const Place& place_;
  ExpressionBinder expressions_;
};

// Whether `element` names anything that its object or component possesses, assignments aside.
bool NeedsScope(const Element& element) {
  if (const auto* line = element.As<Line>()) return line->is_computed();
  if (const auto* option = element.As<Option>()) return !option->under.empty();
  return element.As<Attribute>() == nullptr && element.As<Part>() == nullptr &&
         element.As<Assignment>() == nullptr;
}

}  // namespace

ObjectPtr BindElements(Context& context, const Subject& subject,
                       const std::vector<std::string>& hosts) {
  const Prototype& writer = *subject.prototype;
  std::optional<Scope> root;
  std::vector<SharedElement> elements = writer.object->elements();
  for (SharedElement& element : elements) {
    // A copy of a stored element is bound, even if what it names is gone.
    if (!element->origin.empty() && !element->place.file) continue;
    const Place place = element->place.file ? element->place : subject.place;
    std::visit(ReferenceChecker{context, writer, place}, element->body);
    if (!NeedsScope(*element)) continue;

    if (!root) root.emplace(context, Possessions(writer));
    Scope* scope = root->Component(element->owner);
    if (scope == nullptr) continue;  // Reported in the first pass.
    ElementSite site{context, *scope, writer};
    for (const std::string& host : hosts) site.tests.push_back({{}, host});
    ForEachExpression(*element, [&](const Expression& e) { CollectTests(e, site.tests); });
    Element bound = *element;
    std::visit(BodyBinder(site, place), bound.body);
    if (bound.body != element->body) element = SharedElement(std::move(bound));
  }
  if (!root) return writer.object;
  return Share(Object(writer.heading(), std::move(elements), writer.object->basis));
}

}  // namespace protean::engine::binding
