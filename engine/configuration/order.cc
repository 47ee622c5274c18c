// Writes a session down as a configuration. Opening it gives the same choices again, and
// evaluating it gives the product as it stands.

#include "engine/configuration/order.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "engine/configuration/standing.h"
#include "engine/evaluation/operators.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

using Reason = Standing::Reason;
using Elements = std::vector<SharedElement>;

Expression ConditionOf(const BoundChoice& made, Path path) {
  const Property& property = *made.property;
  if (property.kind != Property::Kind::kProduct) path.push_back(property.step);
  const auto* fitted = std::get_if<Fitted>(&made.value);
  Expression subject = Expression::Of(path);
  if (made.bound && property.attribute() != nullptr && !property.is_scalar()) {
    subject = Expression::Of(Operator::kNumberOf, {subject});
  }
  const Expression is = fitted != nullptr ? Expression(IsA{{path}, fitted->of.name})
                                          : Expression::Of(made.bound.value_or(Operator::kEqual),
                                                           {subject, Expression::Of(made.value)});
  return made.choice.rejected ? Expression::Of(Operator::kNot, {is}) : is;
}

// Whether the condition of `made` is true or false in every product.
bool IsAlwaysDecided(const BoundChoice& made) {
  const Property& property = *made.property;
  if (property.exists != kTrue || property.value.known != kTrue) return false;
  const auto is_number = [](const Symbolic::Case& c) {
    return std::holds_alternative<Number>(evaluation::NumberOf(c.value));
  };
  return !made.bound ||
         std::all_of(property.value.cases.begin(), property.value.cases.end(), is_number);
}

class Writer {
 public:
  explicit Writer(Session& session)
      : session_(session), family_(session.family()), standing_(session.standing()) {
    for (const BoundChoice& made : session.choices()) unwritten_.emplace(made.choice.name, &made);
  }

  absl::StatusOr<Object> Run() && {
    const ComponentSite& root = family_.sites[0];
    const Variant* product = standing_.VariantAt(root);
    const Prototype& object = family_.root;
    Heading heading = object.heading();
    const bool specialised = root.identity->decidable && product != nullptr;
    if (heading.role == Role::kConfiguration && !specialised) {
      own_.insert(&object);
    } else {
      CopyInsteadOfInheriting(object);
      heading = {.role = Role::kConfiguration,
                 .parent = specialised ? product->prototype->name : TypeOf(object).name};
      for (const Prototype* layer : object.Layers()) {
        if (!own_.contains(layer)) continue;
        heading.mixins.insert(heading.mixins.end(), layer->heading().mixins.begin(),
                              layer->heading().mixins.end());
      }
    }
    if (specialised) unwritten_.erase(product->reference.name);
    Elements elements;
    WriteSite(root, product != nullptr ? *product->shape : *family_.root_shape, false, elements);
    for (const auto& [name, made] : unwritten_) {
      const bool decided = standing_.Of(*made->property).reason == Reason::kChosen ||
                           (specialised && made->property == root.identity);
      if (!made->choice.rejected || !decided) elements.push_back(NoteOf(*made));
    }
    std::vector<Choice> filled;
    for (const BoundChoice& made : session_.choices()) {
      if (made.filled) filled.push_back(made.choice);
    }
    if (!filled.empty()) elements.emplace_back(FilledNote(filled));
    PROTEAN_RETURN_IF_ERROR(failure_);
    return Object(std::move(heading), std::move(elements), object.object->basis);
  }

 private:
  // The orders and units among its layers will not be inherited from.
  void CopyInsteadOfInheriting(const Prototype& prototype) {
    for (const Prototype* layer : prototype.Layers()) {
      if (layer->heading().role != Role::kType) own_.insert(layer);
    }
  }

  // A choice that no assignment can hold. Its condition is left out where it could be unknown, or
  // say more than the choice, in a valid product.
  SharedElement NoteOf(const BoundChoice& made) {
    const Property& property = *made.property;
    const bool exact = property.namesake == nullptr && !std::holds_alternative<Fitted>(made.value);
    const bool safe = made.choice.rejected
                          ? exact && IsAlwaysDecided(made)
                          : property.namesake == nullptr &&
                                (property.site->whole != nullptr || property.exists == kTrue);
    const std::string name = NoteName(made.choice);
    failure_.Update(CheckName(name));
    return SharedElement(
        Rule{name, safe ? ConditionOf(made, property.site->path) : Expression::Of(Value(true))});
  }

  // Whether the order has to hold `possessed` itself.
  bool IsOwn(const Possessed& possessed, bool copying) const {
    return own_.contains(possessed.holder) || (copying && possessed.depth > 0);
  }

  SharedElement Copy(const Possessed& possessed, const ComponentSite& site) const {
    const Element& element = **possessed.element;
    const bool keeps_origin =
        possessed.holder == &family_.root && family_.root.heading().role == Role::kConfiguration;
    const bool is_value = possessed.As<Assignment>() != nullptr && own_.contains(possessed.holder);
    return SharedElement(Element{element.body, site.path,
                                 keeps_origin || is_value ? element.origin : possessed.origin()});
  }

  // With `copying`, the site's component is assigned afresh, so what its wholes said about it has
  // to be said again. Returns whether anything was written that is not just such a copy.
  bool WriteSite(const ComponentSite& site, const Shape& shape, bool copying, Elements& out) {
    std::set<const Possessed*> handled;
    bool changed = false;
    const std::set<const Property*> implied = ImpliedOptions(site, shape);
    for (const Property* property : site.properties) {
      const Standing::Entry& entry = standing_.Of(*property);
      const Possessed* present = shape.possessions.AssignmentTo(property->step);
      const bool here = entry.reason != Reason::kAbsent &&
                        shape.Find(property->step).kind != evaluation::Member::Kind::kNothing;
      if (property->kind == Property::Kind::kProduct ||
          (!property->decidable && property->attribute()))
        continue;
      if (!here) {
        if (property->kind == Property::Kind::kPosition) handled.insert(present);
        continue;
      }
      handled.insert(present);
      const bool skipped = property->kind == Property::Kind::kOption &&
                           entry.reason == Reason::kForced && entry.value == Value(true) &&
                           !implied.contains(property);
      changed |=
          WriteProperty(*property, skipped ? Standing::Entry{Reason::kIncluded, true} : entry,
                        present, copying, out);
    }
    for (const Possessed& possessed : shape.possessions.elements()) {
      if (!IsOwn(possessed, copying) || handled.contains(&possessed) || NotedChoice(possessed) ||
          IsFilledNote(possessed))
        continue;
      if (possessed.As<Swap>() != nullptr || possessed.As<LaterRules>() != nullptr ||
          possessed.As<Waiver>() != nullptr)
        continue;
      out.push_back(Copy(possessed, site));
      changed = changed || own_.contains(possessed.holder);
    }
    return changed;
  }

  // The forced options that have to be written, since `includes` does not bring them in.
  std::set<const Property*> ImpliedOptions(const ComponentSite& site, const Shape& shape) {
    const evaluation::OptionModel& model = shape.options;
    std::vector<evaluation::Decision> decisions(model.items().size());
    std::map<evaluation::ItemId, const Property*> forced;
    for (const Property* option : site.properties) {
      const auto id =
          option->kind == Property::Kind::kOption ? model.Find(option->step.name) : std::nullopt;
      const Standing::Entry& entry = standing_.Of(*option);
      if (!id || entry.value != Value(true)) continue;
      if (entry.reason == Reason::kForced) forced[*id] = option;
      if (entry.reason == Reason::kChosen || entry.reason == Reason::kDefault)
        decisions[*id] = evaluation::Decision::kSelected;
    }
    std::set<evaluation::ItemId> targets;
    for (const auto& link : model.links()) {
      if (link.kind == Relationship::Kind::kIncludes)
        targets.insert(link.right.begin(), link.right.end());
    }
    std::set<const Property*> implied;
    for (const bool last : {false, true}) {
      const evaluation::Selection selection = model.Select(decisions);
      for (const auto& [id, option] : forced) {
        if (selection.present[id] || (!last && targets.contains(id))) continue;
        decisions[id] = evaluation::Decision::kSelected;
        implied.insert(option);
      }
    }
    return implied;
  }

  bool WriteProperty(const Property& property, const Standing::Entry& entry,
                     const Possessed* present, bool copying, Elements& out) {
    const ComponentSite& site = *property.site;
    const Variant* variant =
        property.occupant == nullptr ? nullptr : standing_.VariantAt(*property.occupant);
    Elements inside;
    bool touched = false;
    if (variant != nullptr) {
      if (variant->prototype->heading().role == Role::kIndividual)
        CopyInsteadOfInheriting(*variant->prototype);
      const auto inherited = [](const Possessed& p) { return p.depth > 0; };
      const std::vector<Possessed>& all = variant->shape->possessions.elements();
      touched = WriteSite(*property.occupant, *variant->shape, true, inside) ||
                (copying && std::any_of(all.begin(), all.end(), inherited));
    }
    const bool chosen =
        entry.reason == Reason::kChosen && !family_.stored.fixed.contains(property.name);
    if (entry.reason == Reason::kChosen) unwritten_.erase(ChoiceName(property, entry.value));
    const Assignment* assigned = present == nullptr ? nullptr : present->As<Assignment>();
    const bool own = present != nullptr && IsOwn(*present, copying);
    const bool was_choice = present != nullptr && family_.stored.Has(property.name, *present);
    const bool stale = present != nullptr && (was_choice || session_.WasImplied(*present));
    const Value value = variant != nullptr ? Fitted{variant->reference} : entry.value;
    const bool same = assigned != nullptr && assigned->value == value;

    // Unassigned, an optional attribute is unknown to the rules that read it.
    const bool needed =
        entry.reason == Reason::kForced || touched ||
        (entry.reason == Reason::kImplicit && property.read && evaluation::IsNone(value)) ||
        (own && stale && entry.reason != Reason::kOpen &&
         property.kind == Property::Kind::kPosition);
    if (!chosen && was_choice && !own) {
      WithdrawInherited(property, *present, value, out);
      out.insert(out.end(), inside.begin(), inside.end());
      return true;
    }
    const bool kept = same && !stale && !chosen;
    if (same && !own && !touched && (kept || (chosen && was_choice))) return false;
    if (kept || (own && !stale && !chosen && !needed && variant == nullptr)) {
      out.push_back(Copy(*present, site));
    } else if (chosen || needed || (own && variant != nullptr)) {
      out.emplace_back(Element{
          Assignment{property.step, value, chosen ? Mark::kChoice : Mark::kDefault}, site.path});
    } else {
      return own;
    }
    out.insert(out.end(), inside.begin(), inside.end());
    return !kept || touched || own_.contains(present->holder);
  }

  // The order cannot take away a choice that it inherits, but can hide it behind a default. That is
  // `value`, if the other choices settle one. Else it is the inherited value, provided that they
  // rule that out; a value that could still hold would come back as if it had never been withdrawn.
  void WithdrawInherited(const Property& property, const Possessed& inherited, const Value& value,
                         Elements& out) {
    const Value& former = inherited.As<Assignment>()->value;
    if (IsUnknown(value) && CouldStillHold(property, former)) {
      failure_.Update(Refused(property.name, " is chosen in ", inherited.holder->name, ", which ",
                              family_.root.name,
                              " inherits from\nhint: choose another value, or unselect it there"));
    }
    const Assignment hiding{property.step, IsUnknown(value) ? former : value, Mark::kDefault};
    out.emplace_back(Element{hiding, property.site->path});
  }

  bool CouldStillHold(const Property& property, const Value& value) {
    Lits choices = LiteralsOf(session_.choices());
    choices.push_back(ChoiceOf(family_, property, value).lit());
    return session_.solver().Admits(choices) != Answer::kNo;
  }

  Session& session_;
  Family& family_;
  Standing& standing_;
  std::set<const Prototype*> own_;  // The objects whose elements the order is to hold.
  std::map<std::string, const BoundChoice*> unwritten_;
  absl::Status failure_;
};

}  // namespace

absl::StatusOr<Object> ToOrder(Session& session) { return Writer(session).Run(); }

}  // namespace protean::engine::configuration
