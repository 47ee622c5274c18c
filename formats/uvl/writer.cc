// From an option model to UVL: the tree says what it can, and constraints say the rest.

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "formats/uvl/layout.h"
#include "formats/uvl/uvl.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace uvl {
namespace {

using Id = FeatureTree::Id;
using Names = std::vector<std::string>;

// Above this, "at most one" is said by a group of stand-ins rather than pair by pair.
constexpr size_t kMaxPairwise = 6;

Expression Equals(Path path, const Value& value) {
  return Expression::Of(Operator::kEqual, {Expression::Of(std::move(path)), Expression::Of(value)});
}

Expression Within(const Path& path, const NumberRange& range) {
  const auto end = [](const std::optional<Number>& number) {
    return Expression::Of(number ? Value(*number) : Value(None{}));
  };
  return Expression::Of(Operator::kWithin, {Expression::Of(path), end(range.min), end(range.max)});
}

// Where the column has a value that its entry at `position` allows.
Expression Allows(const Table::Column& column, uint32_t position) {
  const Table::Pattern* pattern = column.PatternAt(position);
  if (pattern == nullptr) return Equals(column.path, column.values[position]);
  if (const auto* members = std::get_if<std::vector<Value>>(pattern)) {
    std::vector<Expression> cases;
    for (const Value& member : *members) cases.push_back(Equals(column.path, member));
    return Expression::Of(Operator::kAny, std::move(cases));
  }
  const auto* range = std::get_if<NumberRange>(pattern);
  return range != nullptr && range->is_bounded() ? Within(column.path, *range)
                                                 : Expression::Of(Value(true));
}

Expression AnyRowOf(const Table& table) {
  std::vector<Expression> rows;
  for (size_t row = 0; row < table.rows(); ++row) {
    std::vector<Expression> cells;
    for (size_t i = 0; i < table.columns.size(); ++i) {
      cells.push_back(Allows(table.columns[i], table.cell(row, i)));
    }
    rows.push_back(Expression::Of(Operator::kAll, std::move(cells)));
  }
  return Expression::Of(Operator::kAny, std::move(rows));
}

// The constraints of one product type.
class Constraints {
 public:
  // `product` is its feature, in a line of several. `always` takes what holds in all of them.
  Constraints(const Possessions& possessions, Layout& layout, std::optional<Id> product,
              Names& always)
      : possessions_(possessions),
        layout_(layout),
        words_(layout.words),
        product_(product),
        always_(always) {}

  absl::StatusOr<Names> Run() && {
    for (const Possessed& possessed : possessions_.elements()) {
      const auto* relationship = possessed.As<Relationship>();
      if (relationship == nullptr || relationship->kind != Relationship::Kind::kRemoves) continue;
      for (const std::string& option : words_.OptionsWithin(relationship->right)) {
        removers_[option].push_back(AllOf(relationship->left));
      }
    }
    for (const Possessed& possessed : possessions_.elements()) {
      if (layout_.said.contains(&**possessed.element)) continue;
      const absl::Status status =
          std::visit([&](const auto& body) { return this->Add(body); }, (*possessed.element)->body);
      if (!status.ok()) return CannotWrite(possessed, status.message());
    }
    ForbidUnavailable();
    return std::move(lines_);
  }

 private:
  // Bills of materials, procedures and approvals have no say in which products are valid.
  template <typename Other>
  absl::Status Add(const Other&) {
    return absl::OkStatus();
  }

  static absl::Status Add(const Part&) { return Refused("UVL has no parts"); }
  static absl::Status Add(const Definition&) { return Refused("UVL has no derived attributes"); }
  absl::Status Add(const Attribute& attribute) {
    if (!attribute.range.is_bounded()) return absl::OkStatus();
    return Add(Within({possessions_.Declaration({attribute.name})->step()}, attribute.range));
  }
  absl::Status Add(const Rule& rule) { return Add(rule.condition); }
  absl::Status Add(const Table& table) { return Add(AnyRowOf(table)); }
  absl::Status Add(const Fixation& fixed) { return Add(Equals(fixed.target, fixed.value)); }

  absl::Status Add(const Expression& condition) {
    PROTEAN_ASSIGN_OR_RETURN(lines_.emplace_back(),
                             WriteConstraint(condition, possessions_.prototype(), words_));
    return absl::OkStatus();
  }

  absl::Status Add(const Assignment& assignment) {
    const Possessed* declared = possessions_.Declaration(assignment.target);
    const Attribute* attribute = declared == nullptr ? nullptr : declared->As<Attribute>();
    const bool binds = assignment.mark == Mark::kChoice ||
                       (attribute != nullptr && attribute->level == Attribute::Level::kCatalogue);
    if (!binds || IsUnknown(assignment.value)) return absl::OkStatus();
    return Add(Equals({assignment.target}, assignment.value));
  }

  absl::Status Add(const Option& option) {
    PROTEAN_RETURN_IF_ERROR(CheckKnown({option.under}));
    lines_.push_back(words_.Presence(option.name) + " => " + words_.Presence(option.under));
    return absl::OkStatus();
  }

  absl::Status Add(const Group& group) {
    if (group.bounds.min > 1 || group.bounds.max) {
      Choose(words_.Presence(group.name), group.bounds, group.members, group.name);
    }
    return absl::OkStatus();
  }

  absl::Status Add(const Classification& classification) {
    PROTEAN_RETURN_IF_ERROR(CheckKnown({classification.name}));
    offered_.push_back(classification.name);
    if (classification.kind == Classification::Kind::kRequired) Demand(classification.name);
    if (classification.kind == Classification::Kind::kIncluded) Include({}, {classification.name});
    return absl::OkStatus();
  }

  absl::Status Add(const Relationship& relationship) {
    PROTEAN_RETURN_IF_ERROR(CheckKnown(relationship.left));
    PROTEAN_RETURN_IF_ERROR(CheckKnown(relationship.right));
    const std::string left = AllOf(relationship.left);
    if (relationship.kind == Relationship::Kind::kIncludes) {
      Include(left, relationship.right);
    } else if (relationship.kind == Relationship::Kind::kRequires) {
      Choose(left, relationship.bounds, CandidatesOf(relationship, words_), relationship.left[0]);
    } else {
      Choose(left, {0, 0}, words_.OptionsWithin(relationship.right), "");
    }
    return absl::OkStatus();
  }

  absl::Status CheckKnown(const Names& names) const {
    for (const std::string& name : names) {
      if (possessions_.OptionOrGroup(name) == nullptr) return Refused(name, " is no longer there");
    }
    return absl::OkStatus();
  }

  Names Presences(const Names& names) const {
    Names presences;
    for (const std::string& name : names) presences.push_back(words_.Presence(name));
    return presences;
  }

  std::string AllOf(const Names& names) const { return absl::StrJoin(Presences(names), " & "); }

  void Demand(const std::string& name) {
    const auto feature = words_.features.find(name);
    if (!product_ && feature != words_.features.end() &&
        words_.tree.IsFree(feature->second, words_.root)) {
      words_.tree.MakeMandatory(feature->second);
    } else {
      lines_.push_back(words_.Presence(name));
    }
  }

  void Include(const std::string& left, const Names& right) {
    for (const std::string& option : words_.OptionsWithin(right)) {
      Names ways = {words_.Presence(option)};
      const Names& removers = removers_[option];
      ways.insert(ways.end(), removers.begin(), removers.end());
      if (left.empty() && removers.empty()) {
        Demand(option);
      } else {
        lines_.push_back((left.empty() ? "" : left + " => ") + absl::StrJoin(ways, " | "));
      }
    }
  }

  // Where `left` holds, so many of `names` are in the product.
  void Choose(const std::string& left, Bounds bounds, const Names& names,
              const std::string& title) {
    const Names items = Presences(names);
    const size_t max = std::min<size_t>(bounds.max.value_or(items.size()), items.size());
    const auto then = [&](const std::string& right) { lines_.push_back(left + " => " + right); };
    if (bounds.min > max) return then(words_.Constant(false));
    if (items.empty()) return;
    if (bounds.min == items.size()) return then(absl::StrJoin(items, " & "));
    if (max == 0) return then("!" + absl::StrJoin(items, " & !"));
    if (bounds.min > 1 || (max < items.size() && (max > 1 || items.size() > kMaxPairwise))) {
      return ChooseByStandIns(left, bounds, names, title);
    }
    if (bounds.min == 1) then(absl::StrJoin(items, " | "));
    for (size_t i = 0; max < items.size() && i < items.size(); ++i) {
      for (size_t j = 0; j < i; ++j) then(absl::StrCat("!(", items[j], " & ", items[i], ")"));
    }
  }

  // Only the tree can count, so it gets abstract features that mirror these.
  void ChooseByStandIns(std::string left, Bounds bounds, const Names& names,
                        const std::string& title) {
    FeatureTree& tree = words_.tree;
    if (product_) left = tree.at(*product_).name + " & " + left;
    const Id choice = tree.AddAbstract(title + "_choice", words_.root);
    always_.push_back(tree.at(choice).name + " <=> " + left);
    std::vector<Id> members;
    for (const std::string& name : names) {
      members.push_back(tree.AddAbstract(absl::StrCat(title, "_choice_", name)));
      always_.push_back(absl::StrCat(tree.at(members.back()).name, " <=> ", tree.at(choice).name,
                                     " & ", words_.Presence(name)));
    }
    tree.AddChoice(choice, bounds, std::move(members));
  }

  void ForbidUnavailable() {
    if (offered_.empty()) return;
    const Names within = words_.OptionsWithin(offered_);
    const std::set<std::string> available(within.begin(), within.end());
    for (const Possessed& possessed : possessions_.elements()) {
      const auto* option = possessed.As<Option>();
      if (option == nullptr || available.contains(option->name)) continue;
      lines_.push_back("!" + words_.Presence(option->name));
    }
  }

  const Possessions& possessions_;
  const Layout& layout_;
  Vocabulary& words_;
  const std::optional<Id> product_;
  Names& always_;
  Names lines_;
  Names offered_;
  absl::flat_hash_map<std::string, Names> removers_;
};

void FindProducts(const Prototype& type, std::vector<const Prototype*>& products) {
  if (std::find(products.begin(), products.end(), &type) != products.end()) return;
  if (type.concrete()) products.push_back(&type);
  for (const Prototype* subtype : type.subtypes) FindProducts(*subtype, products);
}

// The object itself, unless it is a product line.
absl::StatusOr<std::vector<Possessions>> ProductsOf(const Prototype& prototype) {
  const Prototype* type = &prototype;
  while (type->heading().role != Role::kType && type->parent != nullptr) type = type->parent;
  if (type->concrete()) return std::vector{Possessions(prototype)};
  if (type != &prototype) return Refused("it has not been given a concrete type");
  std::vector<const Prototype*> products;
  FindProducts(prototype, products);
  if (products.empty()) return Refused("it is abstract and has no concrete subtype");
  std::vector<Possessions> possessions;
  for (const Prototype* product : products) possessions.emplace_back(*product);
  return possessions;
}

// One tree serves all products of a line, so they may not declare anything, nor lose what it says.
absl::Status CheckSharesTree(const Possessions& product, const Possessions& line) {
  absl::flat_hash_set<const SharedElement*> shared;
  for (const Possessed& possessed : line.elements()) shared.insert(possessed.element);
  for (const Possessed& possessed : product.elements()) {
    const bool declares = possessed.As<Option>() != nullptr || possessed.As<Group>() != nullptr ||
                          possessed.As<Attribute>() != nullptr;
    if (declares && !shared.contains(possessed.element)) {
      return CannotWrite(
          possessed,
          "one of its products declares something of its own, and so needs a file of "
          "its own");
    }
  }
  return absl::OkStatus();
}

bool Removes(const Possessions& possessions) {
  return std::any_of(possessions.elements().begin(), possessions.elements().end(),
                     [](const Possessed& possessed) {
                       const auto* link = possessed.As<Relationship>();
                       return link != nullptr && link->kind == Relationship::Kind::kRemoves;
                     });
}

// Each product is a feature. What all of them demand is said once.
absl::Status ConstrainLine(const Possessions& line, const std::vector<Possessions>& products,
                           Layout& layout, Names& always) {
  FeatureTree& tree = layout.words.tree;
  std::vector<Id> ids;
  std::vector<Names> own;
  absl::flat_hash_map<std::string, size_t> demanded_by;
  for (const Possessions& product : products) {
    PROTEAN_RETURN_IF_ERROR(CheckSharesTree(product, line));
    ids.push_back(tree.Add(product.prototype().name, layout.words.root));
    PROTEAN_ASSIGN_OR_RETURN(own.emplace_back(),
                             Constraints(product, layout, ids.back(), always).Run());
    for (const std::string& text : std::set(own.back().begin(), own.back().end())) {
      ++demanded_by[text];
    }
  }
  for (size_t i = 0; i < ids.size(); ++i) {
    for (const std::string& text : own[i]) {
      const bool plain = text.find(' ') == std::string::npos;
      if (demanded_by[text] < ids.size()) {
        always.push_back(tree.at(ids[i]).name + " => " + (plain ? text : "(" + text + ")"));
      } else if (i == 0) {
        always.push_back(text);
      }
    }
  }
  tree.AddChoice(layout.words.root, {1, 1}, std::move(ids));
  return absl::OkStatus();
}

absl::StatusOr<std::string> Write(const Prototype& prototype) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Possessions> products, ProductsOf(prototype));
  const bool is_line = &products[0].prototype() != &prototype;
  const Possessions possessions(prototype);
  PROTEAN_ASSIGN_OR_RETURN(
      Layout layout, LayOut(possessions, std::any_of(products.begin(), products.end(), Removes)));
  Names lines;
  if (is_line) {
    PROTEAN_RETURN_IF_ERROR(ConstrainLine(possessions, products, layout, lines));
  } else {
    PROTEAN_ASSIGN_OR_RETURN(const Names own, Constraints(possessions, layout, {}, lines).Run());
    lines.insert(lines.begin(), own.begin(), own.end());
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::string tree, layout.words.tree.Write(layout.words.root));
  return absl::StrCat("namespace ", Spell(prototype.name), "\n\n", tree,
                      lines.empty() ? "" : "\nconstraints\n\t", absl::StrJoin(lines, "\n\t"),
                      lines.empty() ? "" : "\n");
}

}  // namespace
}  // namespace uvl

absl::StatusOr<std::string> WriteUvl(const Prototype& prototype) {
  absl::StatusOr<std::string> text = uvl::Write(prototype);
  if (text.ok()) return text;
  return Refused(prototype.name, " cannot be written as UVL: ", text.status().message(),
                 "\nhint: a bundle holds all of it: protean export ", prototype.name,
                 " -o FILE.pdm");
}

}  // namespace protean::formats
