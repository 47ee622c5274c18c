// From a feature tree to options, groups, relationships and rules.

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "formats/uvl/composition.h"
#include "formats/uvl/constraints.h"
#include "formats/uvl/uvl.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace uvl {
namespace {

Expression Named(const std::string& name) { return Expression::Of(Path{{name}}); }

// FNV-1a. Rules' names come from it, so it must never change.
uint64_t Mix(uint64_t hash, absl::string_view bytes) {
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return (hash ^ 0xFF) * 0x100000001b3;
}

uint64_t Fingerprint(uint64_t hash, const Expression& expression) {
  if (const auto* read = expression.As<Read>()) return Mix(hash, read->path[0].name);
  if (const auto* literal = expression.As<Literal>()) {
    return Mix(Mix(hash, "="), ToSource(literal->value));
  }
  const Operation& operation = *expression.As<Operation>();
  const char opening[] = {'(', static_cast<char>(operation.op)};
  hash = Mix(hash, {opening, sizeof opening});
  for (const Expression& operand : operation.operands) hash = Fingerprint(hash, operand);
  return Mix(hash, ")");
}

std::string RuleName(uint64_t hash) {
  return absl::StrCat("c_", absl::Hex((hash ^ hash >> 24) & 0xFF'FFFF'FFFF, absl::kZeroPad10));
}

bool IsChoice(const FeatureGroup& group) {
  return !group.mandatory && (group.bounds.min > 0 || group.bounds.max);
}

std::string NameOf(const Document& document) {
  if (!document.name_space.empty()) return document.name_space;
  const std::string file = document.file->name.substr(document.file->name.rfind('/') + 1);
  return file.substr(0, file.rfind('.'));
}

class Builder {
 public:
  explicit Builder(const Composition& composition) : composition_(composition) {}

  absl::StatusOr<StatedObject> Run() && {
    const Node& root = composition_.nodes()[0];
    size_t constraints = 0;
    for (const Model& model : composition_.models())
      constraints += model.document.constraints.size();
    elements_.reserve(composition_.nodes().size() * 3 / 2 + constraints + 2);
    const bool has_root = root.model->document.has_root;
    if (has_root) {
      // The rule binds the engine; the default saves each order from having to say so.
      Add(Rule{"root", Named(root.option), "Every product has the root feature"}, root.place());
      Add(Assignment{{root.option}, true, Mark::kDefault}, root.place());
    }
    for (const Node& node : composition_.nodes()) {
      if (has_root || &node != &root) AddFeature(node);
    }
    for (const Model& model : composition_.models()) {
      if (model.in_tree) AddConstraints(model);
    }
    PROTEAN_RETURN_IF_ERROR(ToStatus(std::move(ledger_.problems)));
    return StatedObject{.name = NameOf(composition_.models()[0].document),
                        .elements = std::move(elements_),
                        .place = root.place()};
  }

 private:
  void Add(Element::Body body, Place place) {
    elements_.push_back({std::move(body), {}, {}, std::move(place)});
  }

  // A name that is made from a feature's may be too long, or be taken.
  std::string Claim(std::string name, const Node& node) {
    if (const absl::Status status = CheckName(name); !status.ok()) {
      ledger_.problems.push_back({node.place(), std::string(status.message())});
    } else if (composition_.HasOption(name)) {
      ledger_.problems.push_back(
          {node.place(),
           absl::StrCat(node.option, " needs the name ", name, " for itself, but a feature has it"),
           "rename one of the two"});
    }
    return name;
  }

  void AddFeature(const Node& node) {
    const Feature& feature = *node.feature;
    if (node.option != feature.name && !CheckName(node.option).ok()) Claim(node.option, node);
    Add(Option{node.option, node.parent == nullptr ? "" : node.parent->option, feature.notes},
        node.place());
    if (feature.kind != Attribute::Kind::kBool) AddValue(node);
    if (feature.cardinality) AddCardinality(node, *feature.cardinality);
    const bool several = std::count_if(feature.groups.begin(), feature.groups.end(), IsChoice) > 1;
    for (const FeatureGroup& group : feature.groups) {
      if (IsChoice(group)) AddChoice(node, group, several);
      if (group.mandatory) AddMandatory(node, group);
    }
  }

  void AddValue(const Node& node) {
    Add(Attribute{.name = Claim(absl::StrCat(node.option, kValueEnding), node),
                  .kind = node.feature->kind,
                  .optional = !node.in_every_product},
        node.place());
  }

  void AddCardinality(const Node& node, Bounds bounds) {
    if (bounds.max == 0) return Forbid(node);
    if (!node.repeated()) return;
    if (!node.feature->groups.empty() || node.feature->kind != Attribute::Kind::kBool) {
      ledger_.problems.push_back(
          {node.place(),
           absl::StrCat("Protean cannot import feature cardinality on a feature that has ",
                        node.feature->groups.empty() ? "a value" : "sub-features",
                        ": each copy of ", node.option, " would need choices of its own"),
           "in Protean's language such a feature is a type, and its copies are a part: part "
           "wheels: Wheel[2..3]"});
      return;
    }
    const std::string count = Claim(absl::StrCat(node.option, kCountEnding), node);
    Add(Attribute{.name = count, .kind = Attribute::Kind::kInteger}, node.place());
    if (!node.in_every_product) Add(Assignment{{count}, Number(0), Mark::kDefault}, node.place());
    bounds.min = std::max(bounds.min, 1U);
    Add(Rule{count, CardinalityRule(node.option, {count}, bounds)}, node.place());
  }

  void Forbid(const Node& node) {
    AddRule(Expression::Of(Operator::kNot, {Named(node.option)}), node.place());
  }

  // With nothing removed, `includes` is plain implication.
  void AddMandatory(const Node& node, const FeatureGroup& group) {
    for (const Feature& member : group.members) {
      const Node& child = composition_.NodeOf(member);
      if (child.feature->cardinality && child.feature->cardinality->min == 0) continue;
      Add(Relationship{{node.option}, Relationship::Kind::kIncludes, {child.option}},
          node.model->document.PlaceOf(member.position));
    }
  }

  void AddChoice(const Node& node, const FeatureGroup& group, bool one_of_several) {
    Bounds bounds = group.bounds;
    if (bounds.min > group.members.size()) return Forbid(node);
    if (bounds.max > group.members.size()) bounds.max.reset();
    Group choice;
    choice.members.reserve(group.members.size());
    for (const Feature& member : group.members) {
      choice.members.push_back(composition_.NodeOf(member).option);
    }
    std::sort(choice.members.begin(), choice.members.end());
    choice.name = Claim(
        absl::StrCat(node.option, ".choice", one_of_several ? "." + choice.members[0] : ""), node);
    const Place place = node.model->document.PlaceOf(group.position);
    Add(Relationship{{node.option}, Relationship::Kind::kRequires, {choice.name}, bounds}, place);
    Add(std::move(choice), place);
  }

  void AddConstraints(const Model& model) {
    for (const Formula& constraint : model.document.constraints) {
      if (Expression condition = Translate(constraint, model, composition_, ledger_)) {
        AddRule(std::move(condition), model.document.PlaceOf(constraint.position));
      }
    }
  }

  // A constraint that is written twice is one rule.
  void AddRule(Expression condition, Place place) {
    for (uint64_t hash = Fingerprint(0xcbf29ce484222325, condition);; hash = Mix(hash, "+")) {
      const auto [entry, is_new] = rules_.try_emplace(RuleName(hash), condition);
      if (is_new) return Add(Rule{entry->first, std::move(condition)}, std::move(place));
      if (entry->second == condition) return;
    }
  }

  const Composition& composition_;
  std::vector<Element> elements_;
  absl::flat_hash_map<std::string, Expression> rules_;
  Ledger ledger_;
};

absl::StatusOr<StatedObject> Build(absl::StatusOr<Document> document, const UvlLoader& load) {
  PROTEAN_RETURN_IF_ERROR(document.status());
  Composition composition;
  PROTEAN_RETURN_IF_ERROR(composition.Read(*std::move(document), load));
  return Builder(composition).Run();
}

// The name of the first element of an XML document.
absl::string_view RootElementOf(absl::string_view text) {
  while (absl::StartsWith(text, "<?") || absl::StartsWith(text, "<!")) {
    const size_t end = text.find(absl::StartsWith(text, "<!--") ? "-->" : ">");
    text.remove_prefix(std::min(text.find('<', end), text.size()));
  }
  return absl::ConsumePrefix(&text, "<") ? text.substr(0, text.find_first_of("> \t\r\n/")) : "";
}

// Whether its first line that is no comment starts with `p cnf`.
bool StartsAsDimacs(absl::string_view text) {
  while (text.size() > 1 && text[0] == 'c' && absl::ascii_isspace(text[1])) {
    text = absl::StripLeadingAsciiWhitespace(text.substr(std::min(text.find('\n'), text.size())));
  }
  return absl::ConsumePrefix(&text, "p ") &&
         absl::StartsWith(absl::StripLeadingAsciiWhitespace(text), "cnf ");
}

}  // namespace
}  // namespace uvl

absl::StatusOr<StatedObject> ReadUvl(const std::shared_ptr<const SourceFile>& file,
                                     const UvlLoader& load) {
  return uvl::Build(uvl::ParseDocument(file), load);
}

std::optional<FeatureModelFormat> FeatureModelFormatOf(absl::string_view ending,
                                                       absl::string_view text) {
  if (ending == "uvl") return FeatureModelFormat::kUvl;
  text = absl::StripLeadingAsciiWhitespace(absl::StripPrefix(text, "\uFEFF"));
  if (ending == "dimacs" || ending == "cnf" || uvl::StartsAsDimacs(text))
    return FeatureModelFormat::kDimacs;
  const absl::string_view root = uvl::RootElementOf(text);
  if (root == "featureModel" || root == "extendedFeatureModel")
    return FeatureModelFormat::kFeatureIde;
  const bool starts_as_uvl =
      absl::StartsWith(text, "namespace ") || absl::StartsWith(text, "features\n");
  return ending.empty() && starts_as_uvl ? std::optional(FeatureModelFormat::kUvl) : std::nullopt;
}

absl::StatusOr<StatedObject> ReadFeatureModel(const std::shared_ptr<const SourceFile>& file,
                                              FeatureModelFormat format, const UvlLoader& load) {
  if (format == FeatureModelFormat::kUvl) return ReadUvl(file, load);
  if (file->text.size() > uvl::kMaxBytes) {
    return BadInput(file->name, " is larger than the limit for a feature model, ",
                    uvl::kMaxBytes >> 20, " MiB");
  }
  if (format == FeatureModelFormat::kDimacs) return uvl::Build(uvl::ParseDimacs(file), load);
  absl::StatusOr<uvl::Document> document = uvl::ParseFeatureIde(file);
  // FeatureIDE calls every file model.xml.
  if (document.ok()) document->name_space = document->root.name;
  return uvl::Build(std::move(document), load);
}

}  // namespace protean::formats
