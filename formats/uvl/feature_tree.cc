#include "formats/uvl/feature_tree.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "formats/uvl/syntax.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats::uvl {
namespace {

using Id = FeatureTree::Id;

constexpr absl::string_view kKeywords[] = {
    "Arithmetic", "Boolean", "Integer",     "Real",    "String",     "Type",        "alternative",
    "as",         "avg",     "cardinality", "ceil",    "constraint", "constraints", "false",
    "features",   "floor",   "imports",     "include", "len",        "mandatory",   "namespace",
    "optional",   "or",      "sum",         "true"};

std::string SpellBounds(Bounds bounds) { return absl::StrCat("[", ToSource(bounds), "]"); }

// Whether a note that claims to hold a list does, and so cannot spoil the file.
bool IsList(const std::string& text) {
  if (!absl::StartsWith(text, "[") || text.find_first_of("\n\"") != std::string::npos ||
      absl::StrContains(text, "''"))
    return false;
  const auto document = ParseDocument(
      std::make_shared<const SourceFile>(SourceFile{"", "features\n f {a " + text + "}"}));
  return document.ok() && document->root.notes == Notes{{"a[]", Text{text}}};
}

// Nested attributes share the first steps of their keys.
std::string AttributesText(const FeatureTree::Feature& feature) {
  std::string text;
  std::vector<std::string> open;
  for (const auto& [key, value] : feature.attributes) {
    const size_t shared =
        std::mismatch(open.begin(), open.end(), key.begin(), key.end() - 1).first - open.begin();
    for (; open.size() > shared; open.pop_back()) text += '}';
    if (!text.empty()) text += ", ";
    while (open.size() + 1 < key.size()) {
      open.push_back(key[open.size()]);
      absl::StrAppend(&text, open.back(), " {");
    }
    absl::StrAppend(&text, key.back(), " ", value);
  }
  text.append(open.size(), '}');
  return text.empty() ? "" : absl::StrCat(" {", text, "}");
}

class Printer {
 public:
  explicit Printer(const std::vector<FeatureTree::Feature>& features)
      : features_(features), mandatory_(features.size()), optional_(features.size()) {
    for (Id id = 0; id < features.size(); ++id) {
      const FeatureTree::Feature& feature = features[id];
      if (feature.mandatory) mandatory_[*feature.parent].push_back(id);
      if (feature.parent && !feature.grouped) optional_[*feature.parent].push_back(id);
    }
  }

  absl::StatusOr<std::string> Run(Id root) && {
    Print(root, 1);
    if (printed_ == features_.size()) return std::move(text_);
    return Refused("its options do not form a tree of at most ", kMaxDepth, " levels");
  }

 private:
  void Print(Id id, size_t depth) {
    if (depth > kMaxDepth) return;
    const FeatureTree::Feature& feature = features_[id];
    ++printed_;
    text_.append(2 * depth - 1, '\t');
    absl::StrAppend(&text_, feature.type, feature.type.empty() ? "" : " ", feature.name,
                    feature.cardinality ? " cardinality " + SpellBounds(*feature.cardinality) : "",
                    AttributesText(feature), "\n");
    PrintGroup("mandatory", mandatory_[id], depth);
    for (const auto& [bounds, members] : feature.choices) {
      PrintGroup(bounds == Bounds{1, 1} ? "alternative"
                 : bounds == Bounds{1}  ? "or"
                                        : SpellBounds(bounds),
                 members, depth);
    }
    PrintGroup("optional", optional_[id], depth);
  }

  void PrintGroup(absl::string_view word, const std::vector<Id>& members, size_t depth) {
    if (members.empty()) return;
    text_.append(2 * depth, '\t');
    absl::StrAppend(&text_, word, "\n");
    for (const Id member : members) Print(member, depth + 1);
  }

  const std::vector<FeatureTree::Feature>& features_;
  std::vector<std::vector<Id>> mandatory_;
  std::vector<std::vector<Id>> optional_;
  std::string text_ = "features\n";
  size_t printed_ = 0;
};

}  // namespace

std::string Spell(absl::string_view name) {
  std::string text = absl::StrReplaceAll(name, {{".", "_"}, {"\"", "_"}});
  const auto plain = [](char c) { return absl::ascii_isalnum(c) || c == '_'; };
  if (text.empty()) text = "_";
  const bool bare = absl::ascii_isalpha(text[0]) && std::all_of(text.begin(), text.end(), plain) &&
                    !std::binary_search(std::begin(kKeywords), std::end(kKeywords), text);
  return bare ? text : absl::StrCat("\"", text, "\"");
}

std::optional<std::string> SpellValue(const Value& value) {
  if (const auto* text = std::get_if<Text>(&value)) {
    if (text->text.empty() || text->text.find_first_of("'\n\r") != std::string::npos)
      return std::nullopt;
    return absl::StrCat("'", text->text, "'");
  }
  if (!std::holds_alternative<Number>(value) && !std::holds_alternative<bool>(value)) {
    return std::nullopt;
  }
  const std::string text = ToText(value);
  return absl::StrContains(text, '/') ? std::nullopt : std::optional(text);
}

Id FeatureTree::Add(absl::string_view name, std::optional<Id> parent) {
  std::string spelling = Spell(name);
  for (size_t number = 2; !names_.insert(spelling).second; ++number) {
    spelling = Spell(absl::StrCat(name, "_", number));
  }
  features_.push_back({.name = std::move(spelling), .parent = parent});
  return features_.size() - 1;
}

Id FeatureTree::AddAbstract(absl::string_view name, std::optional<Id> parent) {
  const Id id = Add(name, parent);
  at(id).attributes[{"abstract"}] = "true";
  return id;
}

// Notes bind nothing, so one that UVL cannot say exactly becomes the nearest text. It has no empty
// one.
void FeatureTree::AddNote(Id id, const std::string& key, const Value& value) {
  absl::string_view name = key;
  std::optional<std::string> spelling = SpellValue(value);
  if (const auto* text = std::get_if<Text>(&value);
      text != nullptr && absl::ConsumeSuffix(&name, "[]")) {
    const bool has_plain_texts = text->text.find_first_of("'{") == std::string::npos;
    const std::string list =
        has_plain_texts ? absl::StrReplaceAll(text->text, {{"\"", "'"}}) : text->text;
    if (IsList(list)) spelling = list;
  }
  if (!spelling)
    spelling = SpellValue(
        Text{absl::StrReplaceAll(ToText(value), {{"\n", " "}, {"\r", " "}, {"'", "’"}})});
  if (!spelling) return;
  std::vector<std::string> steps;
  for (absl::string_view step : absl::StrSplit(name, '.')) steps.push_back(Spell(step));
  at(id).attributes[steps] = *spelling;
}

std::string FeatureTree::AttributeWith(Id id, const std::string& value) {
  auto& attributes = at(id).attributes;
  auto found = std::find_if(attributes.begin(), attributes.end(),
                            [&](const auto& attribute) { return attribute.second == value; });
  for (size_t number = 1; found == attributes.end(); ++number) {
    const auto [added, is_new] = attributes.try_emplace({absl::StrCat("value", number)}, value);
    if (is_new) found = added;
  }
  return absl::StrCat(at(id).name, ".", absl::StrJoin(found->first, "."));
}

void FeatureTree::MakeMandatory(Id id) { at(id).grouped = at(id).mandatory = true; }

void FeatureTree::AddChoice(Id parent, Bounds bounds, std::vector<Id> members) {
  for (const Id member : members) {
    at(member).parent = parent;
    at(member).grouped = true;
  }
  at(parent).choices.emplace_back(bounds, std::move(members));
}

bool FeatureTree::InEveryProduct(Id id) const {
  for (size_t depth = 0; depth < kMaxDepth && at(id).mandatory; ++depth) id = *at(id).parent;
  return !at(id).parent;
}

absl::StatusOr<std::string> FeatureTree::Write(Id root) const {
  return Printer(features_).Run(root);
}

}  // namespace protean::formats::uvl
