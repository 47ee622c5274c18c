#include "formats/uvl/composition.h"

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats::uvl {
namespace {

// A file counts each time that it is imported, so that a few small files cannot multiply.
constexpr size_t kMaxModels = 10'000;

std::string PathOf(const Import& import, const SourceFile& importer) {
  return absl::StrCat(importer.name.substr(0, importer.name.rfind('/') + 1),
                      absl::StrReplaceAll(import.path, {{".", "/"}}), ".uvl");
}

}  // namespace

Place Node::place() const { return model->document.PlaceOf(feature->position); }

bool Node::repeated() const {
  return feature->cardinality && feature->cardinality->max.value_or(2) > 1;
}

const Value* NoteOf(const Node& node, absl::string_view key) {
  const Notes& notes = node.feature->notes;
  const auto found = std::partition_point(notes.begin(), notes.end(),
                                          [key](const auto& note) { return note.first < key; });
  return found != notes.end() && found->first == key ? &found->second : nullptr;
}

Target Find(absl::string_view reference, const Model& model) {
  if (const auto own = model.features.find(reference); own != model.features.end()) {
    return {own->second};
  }
  for (size_t dot = reference.rfind('.'); dot != absl::string_view::npos;
       dot = reference.substr(0, dot).rfind('.')) {
    const auto imported = model.imports.find(reference.substr(0, dot));
    if (imported == model.imports.end()) continue;
    const Target target = Find(reference.substr(dot + 1), *imported->second);
    if (target.node != nullptr) return target;
  }
  const size_t dot = reference.find('.');
  const auto owner = model.features.find(reference.substr(0, dot));
  if (owner == model.features.end()) return {};
  return {owner->second, reference.substr(dot + 1)};
}

absl::Status Composition::Read(Document document, const UvlLoader& load) {
  PROTEAN_ASSIGN_OR_RETURN(Model * main, Load(std::move(document), load, ""));
  main->in_tree = true;
  Add(main->document.root, *main, nullptr, /*certain=*/true, 1);
  NameOptions();
  return ToStatus(problems_);
}

absl::StatusOr<Model*> Composition::Load(Document document, const UvlLoader& load,
                                         std::string prefix) {
  const std::shared_ptr<const SourceFile> file = document.file;
  Model& model = models_.emplace_back(Model{std::move(document), std::move(prefix)});
  loading_.push_back(file->name);
  for (const Import& import : model.document.imports) {
    const auto fail = [&](const auto&... text) {
      return ToStatus({{model.document.PlaceOf(import.position), absl::StrCat(text...)}});
    };
    const std::string path = PathOf(import, *file);
    if (absl::StrContains(import.path, '/')) return fail("folders are joined by dots in an import");
    if (model.imports.contains(import.alias)) return fail("two imports are called ", import.alias);
    if (std::find(loading_.begin(), loading_.end(), path) != loading_.end()) {
      return fail(path, " imports itself");
    }
    if (loading_.size() > kMaxNesting || models_.size() > kMaxModels ||
        imported_bytes_ > kMaxBytes) {
      return fail("too many imports: the limits are ", kMaxNesting, " levels, ", kMaxModels,
                  " files and ", kMaxBytes >> 20, " MiB");
    }
    if (!load) return fail("the imported file ", path, " is not at hand");
    const absl::StatusOr<std::shared_ptr<const SourceFile>> imported = load(path);
    if (!imported.ok()) return fail(imported.status().message());
    imported_bytes_ += (*imported)->text.size();
    PROTEAN_ASSIGN_OR_RETURN(Document parsed, ParseDocument(*imported));
    PROTEAN_ASSIGN_OR_RETURN(
        model.imports[import.alias],
        Load(std::move(parsed), load, absl::StrCat(model.prefix, import.alias, ".")));
  }
  loading_.pop_back();
  return &model;
}

// The imported model whose root `stand_in` names; null, with a problem, if there is none.
Model* Composition::ModelFor(const Feature& stand_in, const Model& model) {
  const size_t dot = stand_in.name.rfind('.');
  const std::string alias = stand_in.name.substr(0, dot);
  const auto found = model.imports.find(alias);
  Diagnostic problem{model.document.PlaceOf(stand_in.position)};
  if (found == model.imports.end()) {
    problem.message = absl::StrCat("no model is imported as ", alias);
  } else if (const std::string& root = found->second->document.root.name;
             root != stand_in.name.substr(dot + 1)) {
    problem.message = "only the root of an imported model can be put in the tree";
    problem.hint = absl::StrCat("write ", alias, ".", root);
  } else if (found->second->in_tree) {
    problem.message = absl::StrCat(stand_in.name, " is in the tree twice");
    problem.hint = "import the file once more, under another name";
  } else if (!stand_in.groups.empty() || !stand_in.notes.empty() || stand_in.cardinality) {
    problem.message = "Protean cannot add groups, attributes or a cardinality to an imported root";
    problem.hint = "write them in the imported file";
  } else {
    found->second->in_tree = true;
    return found->second;
  }
  problems_.push_back(std::move(problem));
  return nullptr;
}

void Composition::Add(const Feature& feature, Model& model, const Node* parent, bool certain,
                      size_t depth) {
  if (depth > kMaxDepth) {
    problems_.push_back({model.document.PlaceOf(feature.position),
                         absl::StrCat("features lie more than ", kMaxDepth, " deep")});
    return;
  }
  if (!model.document.has_plain_names && absl::StrContains(feature.name, '.')) {
    if (Model* imported = ModelFor(feature, model)) {
      const size_t index = nodes_.size();
      Add(imported->document.root, *imported, parent, certain, depth);
      if (index < nodes_.size()) by_feature_[&feature] = &nodes_[index];
    }
    return;
  }
  Node& node = nodes_.emplace_back(Node{&feature, &model, parent, feature.name, nodes_.size()});
  node.in_every_product =
      parent == nullptr || (certain && (!feature.cardinality || feature.cardinality->min > 0));
  by_feature_[&feature] = &node;
  if (const auto [first, is_new] = model.features.try_emplace(feature.name, &node); !is_new) {
    problems_.push_back({node.place(),
                         absl::StrCat("there is already a feature ", feature.name, ", on line ",
                                      first->second->feature->position.line),
                         "each feature of a file needs a name of its own"});
  }
  for (const FeatureGroup& group : feature.groups) {
    for (const Feature& member : group.members) {
      Add(member, model, &node, node.in_every_product && group.mandatory, depth + 1);
    }
  }
  node.end = nodes_.size();
}

void Composition::NameOptions() {
  absl::flat_hash_map<absl::string_view, size_t> uses;
  if (models_.size() > 1) {
    for (const Node& node : nodes_) ++uses[node.feature->name];
  }
  options_.reserve(nodes_.size());
  for (Node& node : nodes_) {
    if (!uses.empty() && uses[node.feature->name] > 1) node.option.insert(0, node.model->prefix);
    if (!options_.insert(node.option).second && problems_.empty()) {
      problems_.push_back({node.place(), absl::StrCat("two features are called ", node.option)});
    }
  }
}

}  // namespace protean::formats::uvl
