#include "engine/configuration/encoding/stored_choices.h"

#include <algorithm>

#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "engine/configuration/encoding/symbolic.h"
#include "engine/evaluation/product.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

using evaluation::Component;
using evaluation::Member;

constexpr char kSelect[] = "select ";
constexpr char kReject[] = "reject ";
constexpr char kFilledNote[] = "filled in";

bool HoldsChoicesOrFixations(const Prototype* layer) {
  const std::vector<SharedElement>& elements = layer->object->elements();
  return layer->heading().role != Role::kType ||
         std::any_of(elements.begin(), elements.end(), [](const SharedElement& element) {
           const auto* assignment = element->As<Assignment>();
           return element->As<Fixation>() != nullptr ||
                  (assignment != nullptr && assignment->mark == Mark::kChoice);
         });
}

class Collector {
 public:
  explicit Collector(const PrototypeTree& tree) : tree_(tree) {}

  void Visit(const Component& component) {
    const std::vector<Possessed>& elements = component.shape->possessions.elements();
    for (const Possessed& possessed : elements) {
      if (const auto* fixation = possessed.As<Fixation>()) {
        const std::string path = component.Spell();
        stored_.fixed[path + (path.empty() ? "" : ".") + ToText(fixation->target)] =
            possessed.origin();
      }
    }
    for (const Possessed& possessed : elements) {
      if (possessed.As<Assignment>() != nullptr) Add(component, possessed);
      if (std::optional<Choice> noted = NotedChoice(possessed)) stored_.noted.push_back(*noted);
    }
    for (const evaluation::Slot& slot : component.slots) {
      for (const evaluation::Position& position : slot.positions) {
        if (position.component != nullptr) Visit(*position.component);
      }
    }
  }

  StoredChoices Take() { return std::move(stored_); }

 private:
  void Add(const Component& component, const Possessed& possessed) {
    const Assignment& assignment = *possessed.As<Assignment>();
    const Member member = component.shape->Find(assignment.target);
    const Role holder = possessed.holder->heading().role;
    const bool is_part = member.kind == Member::Kind::kPart;
    // What a unit really holds is no mere default, however it got there.
    const bool binds = component.prototype().heading().role == Role::kIndividual && is_part
                           ? holder == Role::kIndividual
                           : assignment.mark == Mark::kChoice;
    // What a component's own type has chosen belongs to that type.
    const bool of_type =
        holder == Role::kType && component.whole != nullptr && possessed.depth == 0;
    const std::string path = component.Spell(assignment.target);
    if (!binds || of_type || stored_.fixed.contains(path) || IsCatalogue(component, member)) return;
    stored_.elements.emplace(path, &**possessed.element);

    Value value = assignment.value;
    if (const auto* fitted = std::get_if<Fitted>(&value)) {
      const Prototype* occupant = tree_.Find(fitted->of, *possessed.holder);
      value = Fitted{{occupant == nullptr ? fitted->of.name : LabelOf(*occupant)}};
    }
    const Part* part = is_part ? &component.slots[member.index].part() : nullptr;
    const bool taken_out =
        part != nullptr && std::holds_alternative<None>(value) && (part->indexed || part->min > 0);
    if (IsUnknown(value) || taken_out) return;
    stored_.assigned.push_back({path, std::move(value), member.kind == Member::Kind::kNothing,
                                member.kind == Member::Kind::kItem});
  }

  static bool IsCatalogue(const Component& component, Member member) {
    return member.kind == Member::Kind::kAttribute &&
           component.shape->attributes[member.index].declaration->As<Attribute>()->level !=
               Attribute::Level::kConfiguration;
  }

  const PrototypeTree& tree_;
  StoredChoices stored_;
};

}  // namespace

absl::StatusOr<StoredChoices> FindStoredChoices(const PrototypeTree& tree,
                                                const Prototype& prototype) {
  const std::vector<const Prototype*> layers = prototype.Layers();
  if (std::none_of(layers.begin(), layers.end(), HoldsChoicesOrFixations)) return StoredChoices{};
  evaluation::Product product(tree);
  PROTEAN_ASSIGN_OR_RETURN(const Component* const root, product.Unfold(prototype));
  Collector collector(tree);
  collector.Visit(*root);
  StoredChoices stored = collector.Take();
  // What a unit was built with is no longer open, and what an order inherits is not its to
  // withdraw.
  for (const Possessed& possessed : root->shape->possessions.elements()) {
    if (IsFilledNote(possessed) && possessed.holder == &prototype &&
        prototype.heading().role == Role::kConfiguration) {
      stored.filled = absl::StrSplit(possessed.As<Rule>()->message, '\n');
    }
  }
  return stored;
}

std::string NoteName(const Choice& choice) {
  return (choice.rejected ? kReject : kSelect) + choice.name;
}

std::optional<Choice> NotedChoice(const Possessed& possessed) {
  const auto* rule = possessed.As<Rule>();
  if (rule == nullptr || possessed.holder->heading().role == Role::kType) return std::nullopt;
  absl::string_view name = rule->name;
  if (absl::ConsumePrefix(&name, kSelect)) return Choice{std::string(name)};
  if (absl::ConsumePrefix(&name, kReject)) return Choice{std::string(name), true};
  return std::nullopt;
}

Rule FilledNote(const std::vector<Choice>& filled) {
  const auto append = [](std::string* out, const Choice& choice) { *out += NoteName(choice); };
  return {kFilledNote, Expression::Of(Value(true)), absl::StrJoin(filled, "\n", append)};
}

bool IsFilledNote(const Possessed& possessed) {
  const auto* rule = possessed.As<Rule>();
  return rule != nullptr && rule->name == kFilledNote &&
         possessed.holder->heading().role != Role::kType;
}

const std::string& LabelOf(const Prototype& occupant) {
  return occupant.heading().role == Role::kIndividual ? TypeOf(occupant).name : occupant.name;
}

}  // namespace protean::engine::configuration
