#ifndef PROTEAN_FORMATS_UVL_COMPOSITION_H_
#define PROTEAN_FORMATS_UVL_COMPOSITION_H_

// A UVL file and those it imports, joined into one feature tree.

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/status/status.h"
#include "formats/uvl/syntax.h"
#include "formats/uvl/uvl.h"

namespace protean::formats::uvl {

// The attributes that hold a typed feature's value and a repeated feature's number are named after
// its option, with these endings.
inline constexpr absl::string_view kValueEnding = "_value";
inline constexpr absl::string_view kCountEnding = "_count";

struct Model;

// A feature in its place in the whole tree.
struct Node {
  const Feature* feature;
  const Model* model;
  const Node* parent = nullptr;
  std::string option;  // Its own name, or with its model's prefix if another feature has that too.
  size_t index = 0;    // Its descendants follow it, up to `end`.
  size_t end = 0;
  bool in_every_product = false;  // As far as the tree shows.

  Place place() const;
  // Whether it can be in a product more than once.
  bool repeated() const;
};

// One use of a file.
struct Model {
  Document document;
  std::string prefix;  // The aliases that lead to it, each with a dot.
  bool in_tree = false;
  std::map<std::string, Model*, std::less<>> imports;
  absl::flat_hash_map<absl::string_view, const Node*> features;
};

// Null if the feature has no such attribute.
const Value* NoteOf(const Node& node, absl::string_view key);

// A feature, or one of its attributes.
struct Target {
  const Node* node = nullptr;
  absl::string_view key;
};

// What a dotted name means in `model`. Its node is null if no feature fits; its key is not checked.
Target Find(absl::string_view reference, const Model& model);

class Composition {
 public:
  absl::Status Read(Document document, const UvlLoader& load);

  // The first is the main file.
  const std::deque<Model>& models() const { return models_; }
  // Each before its descendants.
  const std::deque<Node>& nodes() const { return nodes_; }
  // The node that a member of a group stands for.
  const Node& NodeOf(const Feature& member) const { return *by_feature_.at(&member); }
  bool HasOption(absl::string_view name) const { return options_.contains(name); }

 private:
  absl::StatusOr<Model*> Load(Document document, const UvlLoader& load, std::string prefix);
  void Add(const Feature& feature, Model& model, const Node* parent, bool certain, size_t depth);
  Model* ModelFor(const Feature& stand_in, const Model& model);
  void NameOptions();

  std::deque<Model> models_;
  std::deque<Node> nodes_;
  absl::flat_hash_map<const Feature*, const Node*> by_feature_;
  absl::flat_hash_set<absl::string_view> options_;
  std::vector<std::string> loading_;
  size_t imported_bytes_ = 0;
  std::vector<Diagnostic> problems_;
};

}  // namespace protean::formats::uvl

#endif  // PROTEAN_FORMATS_UVL_COMPOSITION_H_
