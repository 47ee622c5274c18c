#include "versioning/queries/structure/explosion.h"

#include <algorithm>
#include <boost/container/deque.hpp>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/container/node_hash_map.h"
#include "engine/evaluation.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "repo/snapshot.h"
#include "versioning/queries/ancestry.h"
#include "versioning/queries/structure/enclosing.h"
#include "versioning/queries/structure/line_changes.h"
#include "versioning/resolving/family.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

struct Node;
struct Shelf;

// How the part of a line is read. Two lines that agree in this and in their part share a node.
struct Outlook {
  Basis basis;
  const LineChanges* swaps = nullptr;
  const Wholes* wholes = nullptr;
};

// A line or a position.
struct Entry {
  const Line* line = nullptr;
  const Reference* part = nullptr;  // The line's own, unless a swap has replaced it.
  std::optional<Number> quantity;
  std::string position;
  Outlook outlook;
  Node* node = nullptr;  // For a line, null until it is first asked for.
  absl::string_view lot;
};

// A line on a sheet. There may be a million, so it is kept small.
struct SheetEntry : repo::SheetLine {
  Shelf* shelf;          // Where its part is.
  Node* node = nullptr;  // Null until it is first asked for.
};

// By item, then those that have none by part.
template <typename Part>
bool PrecedesInBill(const Line& a, const Part& part_a, const Line& b, const Part& part_b) {
  if (a.details == b.details || a.details->item == b.details->item) return part_a < part_b;
  const std::string& item_a = a.details->item;
  const std::string& item_b = b.details->item;
  return item_a.empty() || item_b.empty() ? item_b.empty() : PrecedesNaturally(item_a, item_b);
}

bool InBillOrder(const Entry& a, const Entry& b) {
  return PrecedesInBill(*a.line, *a.part, *b.line, *b.part);
}

bool OnSheetInBillOrder(const SheetEntry& a, const SheetEntry& b) {
  return PrecedesInBill(*a.line, std::pair(a.part, a.line->part.version), *b.line,
                        std::pair(b.part, b.line->part.version));
}

// The parts that were read with one outlook.
struct Shelf {
  Outlook outlook;
  absl::flat_hash_map<absl::string_view, Node*> generic;
  absl::flat_hash_map<std::pair<absl::string_view, VersionNumber>, Node*> numbered;
};

// One that was evaluated by itself has entries. A member of a family has the lines of its sheet.
struct Node : Item {
  std::vector<Entry> entries;
  std::vector<SheetEntry> sheet_entries;
};

// What an explosion asks of each member of one family.
struct FamilyQuestions {
  std::vector<Family::Question> attributes;
  std::vector<Reference> ancestry;  // That of the family's first member.
  size_t own_place = 0;             // In `ancestry`.
  bool needs_own_evaluation = false;
};

// Every Item handed out is a Node that the explosion owns.
Node& AsNode(const Item& item) { return static_cast<Node&>(const_cast<Item&>(item)); }  // NOLINT

// std::deque would allocate for every second node.
using Nodes =
    boost::container::deque<Node, void,
                            boost::container::deque_options_t<boost::container::block_size<64>>>;

// An object under evaluation.
struct Evaluated {
  const Resolver& resolver;
  engine::Evaluation& evaluation;
  absl::flat_hash_map<std::string, Measure> values;
  bool optional_lines = false;
};

std::vector<Reference> AncestryOf(const Prototype& prototype) {
  std::vector<Reference> ancestry;
  for (const Prototype* layer : prototype.Layers()) {
    ancestry.push_back({layer->name, layer->version});
    for (const std::string& former : layer->heading().lineage) ancestry.push_back({former});
  }
  return ancestry;
}

// The expression with the options that nobody has decided unknown, where they would count as false.
Expression WithOpenOptions(const Expression& expression, const Path& within,
                           const Evaluated& evaluated) {
  if (const auto* read = expression.As<Read>()) {
    Path path = within;
    path.insert(path.end(), read->path.begin(), read->path.end());
    const bool is_option = !read->path.empty() && read->path.back().origin.empty();
    const bool is_open = is_option && !evaluated.values.contains(ToText(path));
    return is_open ? Expression::Of(Value()) : expression;
  }
  const auto* operation = expression.As<Operation>();
  if (operation == nullptr) return expression;
  std::vector<Expression> operands;
  for (const Expression& operand : operation->operands) {
    operands.push_back(WithOpenOptions(operand, within, evaluated));
  }
  return Expression::Of(operation->op, std::move(operands));
}

}  // namespace

class Explosion::State {
 public:
  State(const View& view, ExplosionOptions options, Enclosures enclosures)
      : view_(view),
        options_(std::move(options)),
        families_(view),
        enclosures_(std::move(enclosures)) {}

  static absl::StatusOr<std::unique_ptr<State>> Of(const View& view, ExplosionOptions options) {
    PROTEAN_ASSIGN_OR_RETURN(Enclosures enclosures, Enclosures::Of(view));
    return std::make_unique<State>(view, std::move(options), std::move(enclosures));
  }

  const Use& root() const { return root_; }
  const ExplosionOptions& options() const { return options_; }

  absl::Status StartAtType(const Reference& type, Instant at) {
    root_name_ = type.name;
    options_.awaits_whole = true;
    PROTEAN_ASSIGN_OR_RETURN(
        const Node* node, NodeOf(root_name_, type.version,
                                 ShelfFor({{at, view_.known()}, no_swaps_, enclosures_.none()})));
    root_ = {root_name_, node, &one_};
    return absl::OkStatus();
  }

  // `at` is when an individual's place in its unit is looked up, if it is to be.
  absl::Status StartAt(const Resolver& resolver, const Prototype& prototype,
                       std::optional<Instant> at) {
    root_name_ = prototype.name;
    options_.awaits_whole |= prototype.heading().role == Role::kType;
    std::optional<Resolved> unit;
    const Wholes* wholes = enclosures_.none();
    if (at && enclosures_.are_read() && prototype.heading().role == Role::kIndividual) {
      PROTEAN_ASSIGN_OR_RETURN(wholes, WholesAroundRoot(*at, unit));
    }
    PROTEAN_ASSIGN_OR_RETURN(Node * node, Evaluate(resolver, prototype, no_swaps_, wholes));
    node->version = prototype.version;
    root_ = {root_name_, node, &one_};
    return ReadWhatNeedsWholes(*node);
  }

  absl::Status UsesOf(Node& node, std::vector<Use>& uses) {
    uses.clear();
    for (SheetEntry& entry : node.sheet_entries) {
      const Line& line = *entry.line;
      if (entry.node == nullptr) {
        PROTEAN_ASSIGN_OR_RETURN(entry.node, NodeOf(entry.part, line.part.version, *entry.shelf));
      }
      uses.push_back({.part = entry.part,
                      .item = entry.node,
                      .quantity = &line.quantity,
                      .unit = line.unit,
                      .is_static = line.part.is_static(),
                      .line = &line});
    }
    for (Entry& entry : node.entries) {
      const Reference& part = *entry.part;
      if (entry.node == nullptr) {
        PROTEAN_ASSIGN_OR_RETURN(entry.node,
                                 NodeOf(part.name, part.version, ShelfFor(entry.outlook)));
      }
      Use& use = uses.emplace_back(Use{.part = part.name,
                                       .item = entry.node,
                                       .quantity = entry.quantity ? &*entry.quantity : nullptr,
                                       .position = entry.position,
                                       .is_static = part.is_static(),
                                       .line = entry.line});
      if (entry.line == nullptr) continue;
      use.unit = entry.line->unit;
      use.lot = entry.lot;
      if (&part != &entry.line->part && (part != entry.line->part || entry.lot.empty())) {
        use.replaces = entry.line->part.name;
      }
    }
    return absl::OkStatus();
  }

  absl::Status CheckAttributes() const {
    for (const std::string& attribute : options_.attributes) {
      if (attributes_seen_.contains(attribute)) continue;
      Suggestion suggestion(attribute);
      for (const std::string& seen : attributes_seen_) suggestion.Consider(seen);
      return UnknownName("neither ", root_name_, " nor any of its parts has an attribute ",
                         attribute, suggestion.HintLine());
    }
    return absl::OkStatus();
  }

 private:
  const LineChanges* Intern(LineChanges swaps) {
    return &*swap_lists_.insert(std::move(swaps)).first;
  }

  Node& NewNode() {
    Node& node = nodes_.emplace_back();
    node.values.resize(options_.attributes.size());
    return node;
  }

  // The wholes of the root, an individual, in the unit that it is fitted in.
  absl::StatusOr<const Wholes*> WholesAroundRoot(Instant at, std::optional<Resolved>& unit) {
    const Wholes* wholes = enclosures_.none();
    PROTEAN_ASSIGN_OR_RETURN(const Whereabouts where, WhereaboutsOf(view_, root_name_, at));
    if (where.path.empty()) return wholes;
    PROTEAN_ASSIGN_OR_RETURN(Resolved resolved, Resolve(view_, {where.unit}, at));
    unit.emplace(std::move(resolved));
    PROTEAN_ASSIGN_OR_RETURN(engine::Evaluation * evaluation,
                             EvaluationOf(unit->tree(), *unit->prototype));
    PROTEAN_ASSIGN_OR_RETURN(const engine::Assembly top, evaluation->Structure());
    const engine::Assembly* whole = &top;
    for (const Step& position : where.path) {
      wholes = enclosures_.Within(wholes, *whole->prototype, {evaluation, whole->path});
      const auto next = std::find_if(
          whole->components.begin(), whole->components.end(),
          [&](const engine::Assembly& inner) { return inner.path.back() == position; });
      if (next == whole->components.end()) break;
      whole = &*next;
    }
    return wholes;
  }

  // The evaluations of the root and its wholes rest on trees that are gone after StartAt, so all
  // that may ask them is read at once.
  absl::Status ReadWhatNeedsWholes(Node& root) {
    if (evaluations_.empty()) return absl::OkStatus();
    absl::flat_hash_set<const Item*> seen;
    std::vector<Node*> pending = {&root};
    std::vector<Use> uses;
    while (!pending.empty()) {
      Node& node = *pending.back();
      pending.pop_back();
      PROTEAN_RETURN_IF_ERROR(UsesOf(node, uses));
      for (const Use& use : uses) {
        if (use.item->has_parts && seen.insert(use.item).second)
          pending.push_back(&AsNode(*use.item));
      }
    }
    evaluations_.clear();
    return absl::OkStatus();
  }

  Shelf& ShelfFor(const Outlook& outlook) {
    const auto& [basis, swaps, wholes] = outlook;
    return shelves_
        .try_emplace({basis.at.micros, basis.known.number, swaps, wholes}, Shelf{outlook})
        .first->second;
  }

  // `name` lives as long as this does.
  absl::StatusOr<Node*> NodeOf(absl::string_view name, VersionNumber version, Shelf& shelf) {
    Node*& node = version == 0 ? shelf.generic[name] : shelf.numbered[{name, version}];
    if (node == nullptr && version == 0) {
      PROTEAN_ASSIGN_OR_RETURN(node, ReadAsMember(name, shelf));
    }
    if (node == nullptr) {
      PROTEAN_ASSIGN_OR_RETURN(node, ReadAlone({std::string(name), version}, shelf.outlook));
    }
    return node;
  }

  absl::StatusOr<Node*> ReadAlone(const Reference& part, const Outlook& outlook) {
    const Basis basis = outlook.basis;
    PROTEAN_RETURN_IF_ERROR(view_.AsKnownAt(basis.known).Get(part, basis.at).status());
    Resolver& resolver = families_.resolver();
    PROTEAN_ASSIGN_OR_RETURN(const Prototype* prototype, resolver.Resolve(part, basis));
    return Evaluate(resolver, *prototype, outlook.swaps, outlook.wholes);
  }

  // Null if the evaluation of its family does not tell all about it.
  absl::StatusOr<Node*> ReadAsMember(absl::string_view name, Shelf& shelf) {
    PROTEAN_ASSIGN_OR_RETURN(const auto member, families_.Find(name, shelf.outlook.basis));
    if (!member) return nullptr;
    const auto& [family, sheet] = *member;
    const FamilyQuestions& questions = QuestionsFor(*family);
    if (questions.needs_own_evaluation || enclosures_.MayBeRead(name)) return nullptr;
    PROTEAN_ASSIGN_OR_RETURN(auto entries, EntriesOf(sheet, shelf));
    if (!entries) return nullptr;
    Node& node = nodes_.emplace_back();
    node.values.reserve(questions.attributes.size());
    for (const Family::Question& question : questions.attributes) {
      absl::StatusOr<Value> value = family->Answer(question, sheet);
      if (!value.ok()) return nullptr;
      node.values.push_back({*std::move(value), question.unit});
    }
    node.version = sheet.number;
    if (options_.nameplates) node.nameplate = family->NameplateOf(sheet);
    if (options_.versions) {
      node.ancestry = questions.ancestry;
      node.ancestry[questions.own_place] = {std::string(name), sheet.number};
    }
    node.sheet_entries = *std::move(entries);
    node.has_parts = !node.sheet_entries.empty();
    return &node;
  }

  // Absent if the index cannot name their parts, or a service has touched one of them.
  absl::StatusOr<std::optional<std::vector<SheetEntry>>> EntriesOf(const repo::Sheet& sheet,
                                                                   Shelf& shelf) {
    std::vector<SheetEntry> entries;
    if (!sheet.has_lines()) return entries;
    PROTEAN_ASSIGN_OR_RETURN(const bool read, families_.sheets().ReadLines(sheet, sheet_lines_));
    if (!read) return std::nullopt;
    entries.reserve(sheet_lines_.size());
    const auto& [basis, swaps, wholes] = shelf.outlook;
    for (const repo::SheetLine& line : sheet_lines_) {
      if (line.line->quantity.ToInteger() == 0) continue;
      SheetEntry& entry = entries.emplace_back(SheetEntry{line, &shelf});
      if (swaps->empty()) continue;
      ChangedLine changed = swaps->OnLine(line.part, line.line->details->item);
      if (changed.swap != nullptr || !changed.lot.empty()) return std::nullopt;
      entry.shelf = &ShelfFor({basis, Intern(std::move(changed.below)), wholes});
    }
    if (!std::is_sorted(entries.begin(), entries.end(), OnSheetInBillOrder)) {
      std::stable_sort(entries.begin(), entries.end(), OnSheetInBillOrder);
    }
    return entries;
  }

  const FamilyQuestions& QuestionsFor(const Family& family) {
    const auto [entry, is_new] = questions_.try_emplace(&family);
    FamilyQuestions& questions = entry->second;
    if (!is_new) return questions;
    for (const std::string& attribute : options_.attributes) {
      questions.attributes.push_back(family.AskFor(attribute));
    }
    for (const engine::PathValue& value : family.values()) attributes_seen_.insert(value.path);
    questions.ancestry = AncestryOf(family.first());
    questions.own_place = questions.ancestry.size() - 1 - family.first().heading().lineage.size();
    // A whole that lines below it read needs an evaluation of its own for them to ask.
    questions.needs_own_evaluation = family.has_structure();
    for (size_t i = 0; i < questions.ancestry.size(); ++i) {
      questions.needs_own_evaluation |=
          i != questions.own_place && enclosures_.MayBeRead(questions.ancestry[i].name);
    }
    return questions;
  }

  void AddLine(const SharedElement& element, std::optional<Number> quantity, const Outlook& outlook,
               Node& node) {
    const Line& line = *lines_held_.emplace_back(element)->As<Line>();
    Entry entry{
        .line = &line, .part = &line.part, .quantity = std::move(quantity), .outlook = outlook};
    if (!outlook.swaps->empty()) {
      ChangedLine changed = outlook.swaps->OnLine(line.part.name, line.details->item);
      entry.lot = changed.lot;
      entry.outlook.swaps = Intern(std::move(changed.below));
      if (changed.swap != nullptr) {
        entry.part = &changed.swap->new_part;
        entry.outlook.basis = changed.swap->basis;
      }
    }
    node.entries.push_back(std::move(entry));
    node.has_parts = true;
  }

  // One for each prototype, so that it is the same whole wherever it stands.
  absl::StatusOr<engine::Evaluation*> EvaluationOf(const PrototypeTree& tree,
                                                   const Prototype& prototype) {
    auto found = evaluations_.find(&prototype);
    if (found == evaluations_.end()) {
      PROTEAN_ASSIGN_OR_RETURN(auto evaluation, engine::Evaluation::Of(tree, prototype));
      found = evaluations_.emplace(&prototype, std::move(evaluation)).first;
    }
    return &found->second;
  }

  absl::StatusOr<Node*> Evaluate(const Resolver& resolver, const Prototype& prototype,
                                 const LineChanges* swaps, const Wholes* wholes) {
    PROTEAN_ASSIGN_OR_RETURN(engine::Evaluation * evaluation,
                             EvaluationOf(resolver.tree(), prototype));
    PROTEAN_ASSIGN_OR_RETURN(const engine::Assembly assembly, evaluation->Structure());
    const bool is_root = root_.item == nullptr;
    Evaluated evaluated{.resolver = resolver,
                        .evaluation = *evaluation,
                        .optional_lines = options_.optional_lines && is_root &&
                                          prototype.heading().role == Role::kType};
    if (!options_.attributes.empty() || evaluated.optional_lines) {
      PROTEAN_ASSIGN_OR_RETURN(std::vector<engine::PathValue> values, evaluation->Values());
      for (engine::PathValue& value : values) {
        attributes_seen_.insert(value.path);
        attributes_seen_.insert(value.path.substr(value.path.rfind('.') + 1));
        evaluated.values[value.path] = {std::move(value.value), std::move(value.unit)};
      }
    }
    PROTEAN_ASSIGN_OR_RETURN(Node * node, Add(assembly, evaluated, swaps, wholes));
    if (!enclosures_.Refers(evaluation)) evaluations_.erase(&prototype);
    return node;
  }

  absl::StatusOr<Node*> Add(const engine::Assembly& assembly, const Evaluated& evaluated,
                            const LineChanges* swaps, const Wholes* wholes) {
    Node& node = NewNode();
    Describe(*assembly.prototype, node);
    FillValues(assembly.path, evaluated, node);
    const EvaluatedAt here{&evaluated.evaluation, assembly.path};
    Outlook below{.swaps = SwapsIn(assembly.prototype->object, swaps),
                  .wholes = enclosures_.Within(wholes, *assembly.prototype, here)};
    for (const engine::Assembly& component : assembly.components) {
      const std::string& type = NearestType(*component.prototype).name;
      const LineChanges* inside = below.swaps;
      if (!inside->empty())
        inside = Intern(inside->InPosition(type, ToText(Path{component.path.back()})));
      PROTEAN_ASSIGN_OR_RETURN(Node * inner, Add(component, evaluated, inside, below.wholes));
      AddPosition(component.path.back(), type, *inner, node);
    }
    AddOpenPositions(assembly, node);
    const size_t positions = node.entries.size();
    for (const engine::AppliedLine& applied : assembly.lines) {
      std::optional<Number> quantity = applied.quantity;
      if (!quantity && enclosures_.are_read()) {
        if (!options_.awaits_whole && LacksWhole(applied.line, *wholes)) continue;
        PROTEAN_ASSIGN_OR_RETURN(quantity, QuantityWithin(applied.line, here, *wholes));
        if (quantity == Number(0)) continue;
      }
      below.basis = evaluated.resolver.BasisOf(*applied.holder);
      AddLine(applied.element, std::move(quantity), below, node);
    }
    if (evaluated.optional_lines) AddOptionalLines(assembly, evaluated, below, node);
    std::stable_sort(node.entries.begin() + positions, node.entries.end(), InBillOrder);
    node.has_parts = !node.entries.empty();
    return &node;
  }

  void AddOptionalLines(const engine::Assembly& assembly, const Evaluated& evaluated, Outlook below,
                        Node& node) {
    for (const engine::AppliedLine& absent : assembly.ruled_out) {
      Line line = absent.line;
      if (!line.formula && line.quantity == 0) continue;
      for (Expression* expression : {&line.condition, &line.formula}) {
        if (*expression) *expression = WithOpenOptions(*expression, assembly.path, evaluated);
      }
      const auto quantity = QuantityWithin(line, {&evaluated.evaluation, assembly.path}, {});
      if (!quantity.ok() || quantity->has_value()) continue;
      below.basis = evaluated.resolver.BasisOf(*absent.holder);
      AddLine(absent.element, std::nullopt, below, node);
    }
  }

  void AddPosition(const Step& position, const std::string& type, Node& component, Node& node) {
    node.entries.push_back({.part = &types_held_.emplace_back(Reference{type}),
                            .quantity = 1,
                            .position = ToText(Path{position}),
                            .node = &component});
  }

  void AddOpenPositions(const engine::Assembly& assembly, Node& node) {
    if (assembly.open.empty()) return;
    const Possessions possessions(*assembly.prototype);
    Node& nothing = NewNode();
    nothing.open = true;
    for (const Step& position : assembly.open) {
      const Possessed* declaration = possessions.Declaration(position);
      const Part* part = declaration != nullptr ? declaration->As<Part>() : nullptr;
      AddPosition(position, part != nullptr ? part->type.name : position.name, nothing, node);
    }
  }

  void Describe(const Prototype& prototype, Node& node) const {
    node.version = NearestType(prototype).version;
    if (prototype.heading().role == Role::kIndividual) node.serial = prototype.name;
    if (options_.nameplates) node.nameplate = NameplateOf(prototype);
    if (options_.versions) node.ancestry = AncestryOf(prototype);
  }

  void FillValues(const Path& path, const Evaluated& evaluated, Node& node) const {
    const std::string prefix = path.empty() || node.values.empty() ? "" : ToText(path) + ".";
    for (size_t i = 0; i < node.values.size(); ++i) {
      const auto found = evaluated.values.find(prefix + options_.attributes[i]);
      if (found != evaluated.values.end()) node.values[i] = found->second;
    }
  }

  // A fitted individual has its own life, which the swaps in its whole do not reach.
  const LineChanges* SwapsIn(const ObjectPtr& object, const LineChanges* outer) {
    if (object->heading.role != Role::kIndividual) return outer;
    LineChanges swaps = LineChanges::Of(*object);
    if (swaps.empty()) return no_swaps_;
    swap_holders_.push_back(object);
    return Intern(std::move(swaps));
  }

  View view_;
  ExplosionOptions options_;
  Families families_;
  absl::flat_hash_map<const Family*, FamilyQuestions> questions_;
  Enclosures enclosures_;
  std::map<const Prototype*, engine::Evaluation> evaluations_;  // Of those that are wholes.
  const Number one_ = 1;
  std::string root_name_;
  Use root_{};
  Nodes nodes_;
  absl::node_hash_map<std::tuple<int64_t, uint64_t, const LineChanges*, const Wholes*>, Shelf>
      shelves_;
  std::set<LineChanges> swap_lists_;
  const LineChanges* no_swaps_ = Intern({});
  std::vector<ObjectPtr> swap_holders_;
  // What entries point to.
  std::vector<SharedElement> lines_held_;
  std::deque<Reference> types_held_;
  std::set<std::string> attributes_seen_;
  std::vector<repo::SheetLine> sheet_lines_;  // Kept for its memory.
};

absl::StatusOr<Explosion> Explosion::Of(const View& view, const Reference& object, Instant at,
                                        ExplosionOptions options) {
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get(object, at));
  PROTEAN_ASSIGN_OR_RETURN(auto state, State::Of(view, std::move(options)));
  if (version.object->heading.role == Role::kType) {
    PROTEAN_RETURN_IF_ERROR(state->StartAtType(object, at));
  } else {
    PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(view, object, at));
    PROTEAN_RETURN_IF_ERROR(state->StartAt(resolved.resolver, *resolved.prototype, at));
  }
  return Explosion(std::move(state));
}

absl::StatusOr<Explosion> Explosion::Of(const View& view, const Resolver& resolver,
                                        const Prototype& prototype, ExplosionOptions options) {
  PROTEAN_ASSIGN_OR_RETURN(auto state, State::Of(view, std::move(options)));
  PROTEAN_RETURN_IF_ERROR(state->StartAt(resolver, prototype, std::nullopt));
  return Explosion(std::move(state));
}

Explosion::Explosion(std::unique_ptr<State> state) : state_(std::move(state)) {}
Explosion::Explosion(Explosion&&) noexcept = default;
Explosion::~Explosion() = default;

const Use& Explosion::root() const { return state_->root(); }
const ExplosionOptions& Explosion::options() const { return state_->options(); }

absl::Status Explosion::UsesOf(const Item& item, std::vector<Use>& uses) {
  return state_->UsesOf(AsNode(item), uses);
}

absl::Status Explosion::CheckAttributes() const { return state_->CheckAttributes(); }

absl::Status TooDeep(absl::string_view part) {
  return BadInput("the structure has more than ", kMaxStructureDepth, " levels at ", part);
}

}  // namespace protean
