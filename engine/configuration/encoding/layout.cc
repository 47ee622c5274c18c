// The sites of a family: the product, its parts' positions, and what can stand at each.
//
// It works from the whole down. For `part wheels: Wheel[1..3]` the count gets the inputs 1, 2 and
// 3, and each position a site. The second is present where the count is 2 or 3. Every concrete
// Wheel is a variant of each site, and what those variants declare is laid out within it in turn.

#include "engine/configuration/encoding/layout.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/configuration/encoding/gathering.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/runtime/cancellation.h"

namespace protean::engine::configuration {
namespace {

// A part whose types have that part again allows products of any depth; this many levels are
// offered beyond what the object already has.
constexpr int kMaxRecursion = 3;

// What some variants of a whole say about one position.
struct Setting {
  const Shape* whole;
  const Possessed* declaration;
  const Possessed* assignment;
};

const Shape::PartEntry& EntryOf(const Shape& shape, const Step& part) {
  return shape.parts[shape.Find(part).index];
}

int Repeats(const ComponentSite& site, const Step& part) {
  if (site.whole == nullptr) return 0;
  return Repeats(*site.whole, part) + (site.slot->step == part ? 1 : 0);
}

class Layout {
 public:
  explicit Layout(Family& family) : family_(family), formula_(family.formula()) {}

  absl::Status Run() {
    ComponentSite& root = family_.sites.emplace_back();
    AddProducts(root);
    return Fill(root);
  }

 private:
  const Shape& ShapeOf(const Prototype& prototype) {
    const Shape*& shape = shapes_[&prototype];
    if (shape == nullptr) shape = &family_.shapes.emplace_back(Possessions(prototype));
    return *shape;
  }

  // An abstract type, or an order of one, becomes one of the concrete types below it.
  void AddProducts(ComponentSite& root) {
    const Prototype& object = family_.root;
    const Prototype& type = TypeOf(object);
    family_.root_shape = &ShapeOf(object);
    Property& product =
        AddProperty(family_, {.kind = Property::Kind::kProduct, .site = &root, .exists = kTrue});
    product.occupant = &root;
    root.identity = &product;
    std::vector<const Prototype*> own = object.Layers();
    const std::vector<const Prototype*> inherited = type.Layers();
    std::erase_if(
        own, [&](auto* layer) { return std::count(inherited.begin(), inherited.end(), layer); });
    const auto generalised = [](const Prototype* layer) {
      return !layer->heading().lineage.empty();
    };
    product.decidable = !type.concrete() && std::none_of(own.begin(), own.end(), generalised);
    if (product.decidable) {
      for (const Prototype* subtype : ConcreteTypes(type)) {
        std::vector<const Prototype*> layers = subtype->Layers();
        layers.insert(layers.end(), own.begin(), own.end());
        root.variants.push_back(
            {&family_.shapes.emplace_back(Possessions(layers)), subtype, {subtype->name}});
      }
    }
    if (root.variants.empty()) {
      if (product.decidable && !type.heading().mixin) {
        family_.notes.push_back(absl::StrCat(type.name,
                                             " is abstract and has no concrete subtype; "
                                             "it is configured as it stands"));
      }
      product.decidable = false;
      root.variants.push_back({family_.root_shape, &object, {type.name}});
    }
    for (const Variant& variant : root.variants) {
      product.value.cases.push_back({Fitted{variant.reference}, kTrue, variant.prototype});
    }
    AddVariables(family_, product);
    for (size_t i = 0; i < root.variants.size(); ++i) {
      root.variants[i].when = product.value.cases[i].when;
    }
  }

  absl::Status Fill(ComponentSite& site) {
    if (site.path.size() > kMaxNesting || family_.sites.size() > kMaxComponents) {
      return BadInput(family_.root.name, " can have more than ", kMaxComponents,
                      " unique components, or nest them more than ", kMaxNesting, " deep");
    }
    PROTEAN_RETURN_IF_ERROR(CheckCancelled());
    AddOptions(family_, site);
    AddAttributes(family_, site);
    Gathering<std::string, const Possessed*> parts;
    for (uint32_t v = 0; v < site.variants.size(); ++v) {
      for (const Shape::PartEntry& entry : site.variants[v].shape->parts) {
        const Possessed& part = *entry.declaration;
        // A part that only some variants hide has another name in those.
        parts.Add(absl::StrCat(part.origin(), "\n", ToSource((*part.element)->body), "\n",
                               site.variants[v].shape->Spell(part.step())),
                  v, &part);
      }
    }
    for (const auto& [declaration, variants] : parts) {
      PROTEAN_RETURN_IF_ERROR(AddSlot(site, *declaration, variants));
    }
    return absl::OkStatus();
  }

  absl::Status AddSlot(ComponentSite& site, const Possessed& declaration,
                       const std::vector<uint32_t>& variants) {
    const Part& part = *declaration.As<Part>();
    Slot& slot =
        site.slots.emplace_back(Slot{&part, declaration.step(), site.When(variants, formula_)});
    const Shape& first = *site.variants[variants[0]].shape;
    const auto add = [&](Property::Kind kind, const Step& step, Lit exists) -> Property& {
      return AddProperty(family_,
                         {kind, &site, &declaration, step, site.Spell(first.Spell(step)), exists});
    };
    Lits presence = {slot.exists};
    if (part.indexed) {
      slot.count = &add(Property::Kind::kCount, slot.step, slot.exists);
      presence = AddCount(slot, variants);
    }
    for (uint32_t index = 1; index <= presence.size(); ++index) {
      Property& position = add(Property::Kind::kPosition,
                               slot.step.WithIndex(part.indexed ? index : 0), presence[index - 1]);
      position.optional = !part.indexed && part.min == 0;
      slot.positions.push_back(&position);
      ComponentSite& occupant =
          family_.sites.emplace_back(ComponentSite{&site, &slot, index, site.path, position.name});
      occupant.path.push_back(position.step);
      occupant.identity = &position;
      occupant.vacant = family_.premises.vacancy == position.name;
      position.occupant = &occupant;
      AddCandidates(position, variants);
      PROTEAN_RETURN_IF_ERROR(Fill(occupant));
    }
    return absl::OkStatus();
  }

  // Returns where each position is present.
  Lits AddCount(const Slot& slot, const std::vector<uint32_t>& variants) {
    Property& count = *slot.count;
    const uint32_t most = std::min<size_t>(slot.part->max, kMaxPositions);
    const uint32_t least = std::min(slot.part->min, most);
    for (uint32_t n = least; n <= most; ++n) count.value.cases.push_back({Number(n)});
    count.decidable = least < most;
    const size_t one_ofs = family_.problem.one_ofs.size();
    AddVariables(family_, count);
    Lits presence(most, slot.exists);
    Lit more = kFalse;
    for (uint32_t n = most; n > least; --n) {
      presence[n - 1] = more = formula_.Or(more, count.value.cases[n - least].when);
    }
    if (family_.problem.one_ofs.size() > one_ofs) {
      family_.problem.one_ofs.back().at_least.assign(presence.begin() + least, presence.end());
    }
    Gathering<std::pair<const Element*, uint32_t>, std::pair<const Possessed*, uint32_t>> counts;
    for (const uint32_t v : variants) {
      const Shape::PartEntry& entry = EntryOf(*count.site->variants[v].shape, slot.step);
      uint32_t implied = least;
      for (const auto& [index, assignment] : entry.assignments) {
        const bool fitted = std::holds_alternative<Fitted>(assignment->As<Assignment>()->value);
        if (fitted && index <= most) implied = std::max(implied, index);
      }
      counts.Add({entry.count == nullptr ? nullptr : &**entry.count->element, implied}, v,
                 {entry.count, implied});
    }
    for (const auto& [said, some] : counts) {
      AddDefault(family_, count, some, said.first, Number(said.second));
    }
    return presence;
  }

  // Variants of the whole that say the same about the position share its variants.
  auto GatherSettings(const Property& position, const std::vector<uint32_t>& variants) const {
    Gathering<std::vector<const void*>, Setting> settings;
    for (const uint32_t v : variants) {
      const Shape& shape = *position.site->variants[v].shape;
      const Shape::PartEntry& entry = EntryOf(shape, position.step);
      const auto assigned = entry.assignments.find(std::max(position.step.index, 1U));
      const Setting setting{&shape, entry.declaration,
                            assigned == entry.assignments.end() ? nullptr : assigned->second};
      std::vector<const void*> key = {Declared(setting), nullptr};
      if (setting.assignment != nullptr) key[1] = &**setting.assignment->element;
      const auto said = shape.possessions.of_components().find(position.step);
      if (said != shape.possessions.of_components().end()) {
        for (const Possessed& possessed : said->second) key.push_back(&**possessed.element);
      }
      settings.Add(std::move(key), v, setting);
    }
    return settings;
  }

  const Prototype* Declared(const Setting& setting) const {
    return family_.tree.Find(setting.declaration->As<Part>()->type, *setting.declaration->holder);
  }

  // A type that would take an endless structure one level too deep.
  bool RecursTooOften(const ComponentSite& site, const Prototype& type) {
    const std::vector<Shape::PartEntry>& parts = ShapeOf(type).parts;
    const auto found = std::find_if(parts.begin(), parts.end(), [&](const auto& entry) {
      return Repeats(site, entry.declaration->step()) >= kMaxRecursion;
    });
    if (found == parts.end()) return false;
    const std::string note = absl::StrCat(type.name, " can contain itself; new ones are offered ",
                                          kMaxRecursion, " levels deep");
    if (std::count(family_.notes.begin(), family_.notes.end(), note) == 0) {
      family_.notes.push_back(note);
    }
    return true;
  }

  // By label; their literals are still to come.
  std::map<std::string, Variant> CandidatesIn(const ComponentSite& site, const Setting& setting) {
    std::map<std::string, Variant> candidates;
    const Prototype* declared = site.vacant ? family_.premises.spare : Declared(setting);
    if (declared == nullptr) return candidates;
    const Reference& as_declared = setting.declaration->As<Part>()->type;
    for (const Prototype* type : site.vacant ? std::vector{declared} : ConcreteTypes(*declared)) {
      if (RecursTooOften(site, *type)) continue;
      candidates[type->name] = {
          &ShapeOf(*type), type,
          type->name == as_declared.name ? as_declared : Reference{type->name}};
    }
    if (site.vacant) return candidates;

    // What the whole says about the component holds only for the type that it has there now.
    const Prototype* occupant = declared;
    Reference reference = as_declared;
    if (setting.assignment != nullptr) {
      const auto* fitted = std::get_if<Fitted>(&setting.assignment->As<Assignment>()->value);
      if (fitted == nullptr) return candidates;
      reference = fitted->of;
      occupant = family_.tree.Find(reference, *setting.assignment->holder);
    } else if (!candidates.contains(declared->name)) {
      return candidates;
    }
    if (occupant == nullptr || !occupant->Is(declared->name) || !TypeOf(*occupant).concrete()) {
      return candidates;
    }
    const Possessions& whole = setting.whole->possessions;
    const Shape* shape = &ShapeOf(*occupant);
    if (whole.of_components().contains(site.path.back())) {
      shape = &family_.shapes.emplace_back(whole.OfComponent(site.path.back(), shape->possessions));
    }
    if (occupant->heading().role == Role::kIndividual) reference = {LabelOf(*occupant)};
    candidates[LabelOf(*occupant)] = {shape, occupant, reference};
    return candidates;
  }

  void AddCandidates(Property& position, const std::vector<uint32_t>& variants) {
    ComponentSite& site = *position.occupant;
    const auto settings = GatherSettings(position, variants);
    std::vector<std::map<std::string, Variant>> candidates;
    std::map<std::string, const Prototype*> labels;
    for (const auto& setting : settings) {
      for (const auto& [label, variant] :
           candidates.emplace_back(CandidatesIn(site, setting.item))) {
        labels.emplace(label, variant.prototype);
      }
    }
    std::vector<Symbolic::Case>& cases = position.value.cases;
    for (const auto& [label, prototype] : labels)
      cases.push_back({Fitted{{label}}, kFalse, prototype});
    if (position.optional) cases.push_back({None{}});
    AddVariables(family_, position, site.vacant);
    site.present =
        position.optional ? formula_.And(position.exists, ~cases.back().when) : position.exists;
    if (labels.empty()) site.present = kFalse;

    auto of_setting = candidates.begin();
    for (const auto& [setting, some] : settings) {
      const Lit where =
          some.size() == variants.size() ? kTrue : position.site->When(some, formula_);
      auto c = cases.begin();
      for (const auto& label : labels) {
        const Lit when = formula_.And(where, (c++)->when);
        const auto found = of_setting->find(label.first);
        if (found == of_setting->end()) family_.problem.axioms.push_back(~when);
        if (found != of_setting->end()) site.variants.emplace_back(found->second).when = when;
      }
      ++of_setting;
      if (site.vacant) continue;
      const Prototype* declared = Declared(setting);
      const bool implied = !position.optional && declared != nullptr && declared->concrete();
      AddDefault(family_, position, some, setting.assignment,
                 implied ? Value(Fitted{{declared->name}}) : Value());
    }
  }

  Family& family_;
  Formula& formula_;
  absl::flat_hash_map<const Prototype*, const Shape*> shapes_;
};

}  // namespace

absl::Status LayOut(Family& family) { return Layout(family).Run(); }

}  // namespace protean::engine::configuration
