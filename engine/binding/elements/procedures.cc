#include "engine/binding/elements/procedures.h"

#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "engine/binding/expressions/binder.h"
#include "engine/binding/names.h"
#include "model/notation/notation.h"

namespace protean::engine::binding {
namespace {

void RequireRule(const ElementSite& site, const std::string& name, const Place& place) {
  const Possessions& possessions = site.scope.possessions();
  for (const Possessed& possessed : possessions.elements()) {
    const bool rule = possessed.As<Rule>() != nullptr || possessed.As<Table>() != nullptr;
    if (rule && NameOf(**possessed.element) == name) return;
  }
  site.context.Report(place, absl::StrCat(site.scope.prototype().name, " has no rule ", name),
                      NearestName<Rule, Table>(site.context, possessions, name));
}

bool CheckSettable(Context& context, const BoundPath& target, const Place& place) {
  const auto* attribute = target.named->As<Attribute>();
  if (attribute == nullptr || attribute->level == Attribute::Level::kConfiguration) return true;
  const bool derived = attribute->level == Attribute::Level::kDerived;
  context.Report(place, absl::StrCat("a procedure cannot set ", ToText(target.path), ", a ",
                                     derived ? "derived" : "catalogue", " attribute"));
  return false;
}

void BindOrder(const ElementSite& site, Procedure& procedure, const Possessed& target,
               const Place& place) {
  Context& context = site.context;
  const Sort::Kind kind = Sort::Of(target).kind;
  if (kind != Sort::Kind::kComponent && kind != Sort::Kind::kObject) {
    context.Report(place, absl::StrCat("`by` orders the types of a part, but ",
                                       ToText(procedure.target), " is not a part"));
    return;
  }
  const Prototype* candidates = context.DeclaredType(target);
  if (candidates == nullptr) return;  // Reported at the declaration.
  const std::optional<BoundPath> by =
      BindDeclaredPath({context, context.ScopeOf(*candidates), site.writer}, {procedure.by}, place);
  if (!by) return;
  procedure.by = by->path;
  if (by->named->As<Attribute>() == nullptr) {
    context.Report(place, absl::StrCat("`by` needs an attribute, but ", ToText(by->path), " is ",
                                       Describe(Sort::Of(*by->named))));
  }
}

}  // namespace

void BindProcedure(const ElementSite& site, Procedure& procedure, const Place& place) {
  if (!procedure.fixes.empty()) RequireRule(site, procedure.fixes, place);
  const std::optional<BoundPath> target = BindDeclaredPath(site, {procedure.target}, place);
  if (!target || !CheckSettable(site.context, *target, place)) return;
  procedure.target = target->path;
  if (procedure.formula) {
    const Sort sort = target->is_count() ? Sort{Sort::Kind::kNumber} : Sort::Of(*target->named);
    procedure.formula =
        ExpressionBinder(site, place).BindFormula(procedure.formula, sort, ToText(target->path));
  } else if (!procedure.by.empty()) {
    BindOrder(site, procedure, *target->named, place);
  }
}

}  // namespace protean::engine::binding
