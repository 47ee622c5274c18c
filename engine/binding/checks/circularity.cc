// No derived attribute may need itself, in any product that the types allow.

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "engine/binding/checks/checks.h"
#include "engine/binding/checks/graph.h"
#include "engine/binding/checks/placement.h"
#include "model/errors/limits.h"
#include "model/notation/notation.h"

namespace protean::engine::binding {
namespace {

// Types that may contain their own kind unfold without end. A cycle that needs more than this many
// of one kind within each other, or more attributes than this, is left for evaluation to refuse.
constexpr size_t kMaxRepeats = 2;
constexpr size_t kMaxAttributes = 50'000;

// A part path from the root, with all that can be there. It stands for all positions of its part,
// except those that have definitions of their own.
struct Spot {
  Spot* whole = nullptr;
  Path path;
  std::vector<Scope*> occupants;
  std::map<Step, std::vector<Spot*>> parts;
};

// Which derived attributes need which, unfolded from the definitions of one root as far as they
// lead. A cycle that avoids those lies within a component, and is found with that as the root.
class Dependencies {
 public:
  Dependencies(Context& context, Scope& root) : context_(context) {
    Spot& top = spots_.emplace_back(Spot{.occupants = {&root}});
    for (const Possessed& possessed : root.possessions().elements()) {
      const auto* definition = possessed.As<Definition>();
      if (definition != nullptr) Follow(top, &root, definition->target, [](Graph::Node) {});
    }
    for (Graph::Node node = 0; node < std::min(graph_.size(), kMaxAttributes); ++node) Expand(node);
  }

  void ReportCycles(const Checked& checked) const {
    const std::vector<size_t> component = graph_.Components();
    absl::flat_hash_set<size_t> reported;
    for (const auto& [from, to] : graph_.edges()) {
      if (component[from] != component[to] || !cells_[from].defined_at_root ||
          !reported.insert(component[from]).second) {
        continue;
      }
      Report(checked, from, graph_.PathBetween(to, from));
    }
  }

 private:
  // An attribute of one occupant of a spot; with no occupant, of whichever is there.
  struct Cell {
    Spot* spot;
    Scope* occupant;
    Step attribute;
    const Element* definition = nullptr;
    bool defined_at_root = false;
  };
  using Visitor = absl::FunctionRef<void(Graph::Node)>;

  Graph::Node NodeOf(Spot& spot, Scope* occupant, const Step& attribute) {
    const auto [entry, is_new] = nodes_.try_emplace({&spot, occupant, attribute}, graph_.size());
    if (is_new) {
      graph_.AddNode();
      cells_.push_back({&spot, occupant, attribute});
    }
    return entry->second;
  }

  // The spots of one part: first the common one, then those of single positions.
  const std::vector<Spot*>& SpotsOf(Spot& whole, const Step& part) {
    const auto [entry, is_new] = whole.parts.try_emplace(part);
    const auto repeats = [&](const Step& step) { return step.WithIndex(0) == part; };
    if (!is_new || whole.path.size() >= kMaxNesting ||
        std::count_if(whole.path.begin(), whole.path.end(), repeats) >= int{kMaxRepeats}) {
      return entry->second;
    }
    std::vector<Scope*> occupants;
    std::set<uint32_t> positions = {0};
    for (Scope* scope : whole.occupants) {
      const Possessed* declaration = scope->possessions().Declaration(part);
      if (declaration == nullptr || declaration->As<Part>() == nullptr) continue;
      if (occupants.empty()) occupants = Occupants(context_, *scope, *declaration);
      for (const Possessed& possessed : scope->possessions().elements()) {
        const auto* definition = possessed.As<Definition>();
        if (definition != nullptr && repeats(definition->target[0])) {
          positions.insert(definition->target[0].index);
        }
      }
    }
    for (const uint32_t position : positions) {
      Spot& spot = spots_.emplace_back(Spot{&whole, whole.path, occupants});
      spot.path.push_back(part.WithIndex(position));
      entry->second.push_back(&spot);
    }
    return entry->second;
  }

  void Follow(Spot& spot, Scope* occupant, absl::Span<const Step> path, Visitor visit) {
    if (path.empty() || path[0].origin.empty()) return;
    if (path.size() == 1) return visit(NodeOf(spot, occupant, path[0]));
    const std::vector<Spot*>& spots = SpotsOf(spot, path[0].WithIndex(0));
    const auto exact = std::find_if(spots.begin(), spots.end(),
                                    [&](const Spot* one) { return one->path.back() == path[0]; });
    for (Spot* one : spots) {
      if (path[0].index == 0 || one == (exact != spots.end() ? *exact : spots[0])) {
        Follow(*one, nullptr, path.subspan(1), visit);
      }
    }
  }

  void FollowEnclosing(const Spot& from, const Read& read, Visitor visit) {
    bool may_pass = true;
    for (Spot* spot = from.whole; spot != nullptr && may_pass; spot = spot->whole) {
      may_pass = false;
      for (Scope* occupant : spot->occupants) {
        if (occupant->prototype().Is(read.enclosing)) {
          Follow(*spot, occupant, read.path, visit);
        } else {
          may_pass = true;
        }
      }
    }
  }

  // Makes `node` need what `definition` reads in that occupant of `spot`.
  void AddDefinition(Graph::Node node, const Possessed& definition, Spot& spot, Scope* occupant) {
    cells_[node].definition = &**definition.element;
    cells_[node].defined_at_root = spot.whole == nullptr;
    const auto need = [&](Graph::Node other) { graph_.AddEdge(node, other); };
    definition.As<Definition>()->formula.ForEach([&](const Expression& expression) {
      const auto* read = expression.As<Read>();
      if (read == nullptr) return;
      if (read->enclosing.empty()) return Follow(spot, occupant, read->path, need);
      FollowEnclosing(spot, *read, need);
    });
  }

  void Expand(Graph::Node node) {
    const Cell cell = cells_[node];
    if (cell.occupant == nullptr) {
      for (Scope* occupant : cell.spot->occupants) {
        graph_.AddEdge(node, NodeOf(*cell.spot, occupant, cell.attribute));
      }
      return;
    }
    const Possessed* declaration = cell.occupant->possessions().Declaration(cell.attribute);
    if (declaration == nullptr || !IsDerived(*declaration)) return;
    for (const Possessed* own : UpwardDefinitions(*cell.occupant, cell.attribute)) {
      AddDefinition(node, *own, *cell.spot, cell.occupant);
    }
    if (cell.spot->whole == nullptr) return;
    const Step& position = cell.spot->path.back();
    for (Scope* whole : cell.spot->whole->occupants) {
      for (const Possessed* given : DownwardDefinitions(*whole, position, cell.attribute)) {
        const uint32_t index = given->As<Definition>()->target[0].index;
        if (index == 0 || index == position.index) {
          AddDefinition(node, *given, *cell.spot->whole, whole);
        }
      }
    }
  }

  std::string Spell(Graph::Node node) const {
    Path path = cells_[node].spot->path;
    path.push_back(cells_[node].attribute);
    return ToText(path);
  }

  void Report(const Checked& checked, Graph::Node start,
              const std::vector<Graph::Node>& way_back) const {
    const Place* place = &cells_[start].definition->place;
    std::vector<std::string> names;
    std::vector<std::string> definitions;
    for (const Graph::Node node : way_back) {
      const Element* definition = cells_[node].definition;
      if (definition == nullptr) continue;
      if (!place->file) place = &definition->place;
      names.push_back(Spell(node));
      definitions.push_back(ToSource(definition->body));
    }
    std::sort(definitions.begin(), definitions.end());
    constexpr size_t kMaxShown = 10;
    if (names.size() > kMaxShown) {
      names.erase(names.begin() + kMaxShown - 1, names.end() - 1);
      names[kMaxShown - 2] = "others";
    }
    checked.context.ReportOnce(place->file ? *place : checked.place,
                               absl::StrCat("circular definition: ", Spell(start), " needs ",
                                            absl::StrJoin(names, ", which needs ")),
                               "change " + ListOf(definitions, "or"));
  }

  Context& context_;
  std::deque<Spot> spots_;
  Graph graph_;
  std::vector<Cell> cells_;  // By node.
  std::map<std::tuple<const Spot*, const Scope*, Step>, Graph::Node> nodes_;
};

}  // namespace

void CheckCircularity(const Checked& checked) {
  if (!AddsToGrammar(checked.prototype())) return;
  for (Scope* scope : DefiningScopes(checked)) {
    Dependencies(checked.context, *scope).ReportCycles(checked);
  }
}

}  // namespace protean::engine::binding
