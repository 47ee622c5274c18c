// ImportVariantTables: tables of allowed combinations as one type.

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "versioning/resolution.h"
#include "versioning/writes/imports/product_data.h"
#include "versioning/writes/imports/restating.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

bool HasRanges(const Table::Column& column) {
  return std::any_of(column.patterns.begin(), column.patterns.end(), [](const auto& entry) {
    return std::holds_alternative<NumberRange>(entry.second);
  });
}

// The single values of a column and the members of its sets.
std::vector<Value*> ValuesIn(Table::Column& column) {
  std::vector<Value*> values;
  for (uint32_t i = 0; i < column.values.size(); ++i) {
    const auto pattern = column.patterns.find(i);
    if (pattern == column.patterns.end()) {
      values.push_back(&column.values[i]);
    } else if (auto* members = std::get_if<std::vector<Value>>(&pattern->second)) {
      for (Value& member : *members) values.push_back(&member);
    }
  }
  return values;
}

// Whether the object is nothing but tables and their columns, as an import of them leaves it.
bool IsOnlyTables(const Object& object) {
  absl::flat_hash_map<absl::string_view, bool> has_ranges;  // For each column.
  for (const SharedElement& element : object.elements()) {
    if (element->As<Table>() == nullptr) continue;
    for (const Table::Column& column : element->As<Table>()->columns)
      has_ranges[column.path[0].name] |= HasRanges(column);
  }
  const auto belongs = [&](const SharedElement& element) {
    const auto* attribute = element->As<Attribute>();
    if (attribute == nullptr) return element->As<Table>() != nullptr;
    const auto column = has_ranges.find(attribute->name);
    return column != has_ranges.end() &&
           (attribute->kind == Attribute::Kind::kEnumeration || column->second);
  };
  return object.heading == Heading() &&
         std::all_of(object.elements().begin(), object.elements().end(), belongs);
}

// The attributes that the tables need and the model does not have.
class NewAttributes {
 public:
  void Add(Table::Column& column) {
    const std::string& name = column.path[0].name;
    Needs& needs = needs_[name];
    for (const Value* value : ValuesIn(column)) {
      const std::string& symbol = std::get<Symbol>(*value).name;
      if (seen_.emplace(name, symbol).second) needs.symbols.push_back(symbol);
      needs.has_fractions |= !Number::Parse(symbol).value_or(0).is_integer();
    }
    for (const auto& [position, pattern] : column.patterns) {
      const auto* range = std::get_if<NumberRange>(&pattern);
      if (range == nullptr) continue;
      needs.has_ranges = true;
      needs.has_fractions |=
          !range->min.value_or(0).is_integer() || !range->max.value_or(0).is_integer();
    }
  }

  // A number that `former`, which may be null, declares stays as it is.
  absl::StatusOr<std::map<std::string, Attribute>> Declare(const Object* former) const {
    using AttributeKind = Attribute::Kind;
    std::map<std::string, Attribute> attributes;
    for (const auto& [name, needs] : needs_) {
      if (needs.symbols.empty() && !needs.has_ranges)
        return BadInput("no table names a value of ", name);
      attributes[name] =
          needs.has_ranges
              ? Attribute{.name = name,
                          .kind = needs.has_fractions ? AttributeKind::kNumber
                                                      : AttributeKind::kInteger}
              : Attribute{
                    .name = name, .kind = AttributeKind::kEnumeration, .symbols = needs.symbols};
    }
    for (size_t i = 0; former != nullptr && i < former->elements().size(); ++i) {
      const auto* known = former->elements()[i]->As<Attribute>();
      if (known == nullptr || known->kind == AttributeKind::kEnumeration ||
          !attributes.contains(known->name))
        continue;
      if (known->kind != AttributeKind::kInteger || !needs_.at(known->name).has_fractions)
        attributes[known->name] = *known;
    }
    return attributes;
  }

 private:
  struct Needs {
    std::vector<std::string> symbols;
    bool has_ranges = false;
    bool has_fractions = false;
  };

  std::map<std::string, Needs> needs_;
  absl::flat_hash_set<std::pair<std::string, std::string>> seen_;
};

absl::Status BindValues(const Attribute* attribute, Table::Column& column) {
  if (attribute == nullptr) return BadInput("this is a part, and only attributes can be imported");
  const auto is_number = [](const std::string& symbol) {
    return Number::Parse(symbol).has_value();
  };
  const bool is_numeric =
      attribute->kind == Attribute::Kind::kInteger || attribute->kind == Attribute::Kind::kNumber ||
      (!attribute->symbols.empty() &&
       std::all_of(attribute->symbols.begin(), attribute->symbols.end(), is_number));
  if (HasRanges(column) && !is_numeric) {
    return BadInput("a range does not fit `", ToSource(Element::Body(*attribute)), "`");
  }
  for (Value* value : ValuesIn(column)) {
    PROTEAN_ASSIGN_OR_RETURN(*value, ParseValue(*attribute, std::get<Symbol>(*value).name));
  }
  return absl::OkStatus();
}

// The tables, bound in `model` if there is one, and the attributes that they add to `name`.
absl::StatusOr<std::vector<SharedElement>> ElementsOf(absl::Span<const VariantTable> tables,
                                                      const std::string& name,
                                                      const Possessions* model,
                                                      const Object* former) {
  std::vector<VariantTable> bound(tables.begin(), tables.end());
  const auto declaration_of = [&](const Table::Column& column) {
    return model != nullptr ? model->Declaration({column.path[0].name}) : nullptr;
  };
  NewAttributes needed;
  for (VariantTable& source : bound) {
    for (Table::Column& column : source.table.columns) {
      if (declaration_of(column) == nullptr) needed.Add(column);
    }
  }
  PROTEAN_ASSIGN_OR_RETURN(const auto attributes, needed.Declare(former));
  std::vector<SharedElement> elements;
  for (VariantTable& source : bound) {
    for (Table::Column& column : source.table.columns) {
      const std::string header = column.path[0].name;
      const Possessed* declared = declaration_of(column);
      column.path = {declared != nullptr ? declared->step() : Step{header, name}};
      if (declared == nullptr && attributes.at(header).kind == Attribute::Kind::kEnumeration)
        continue;
      const absl::Status status = BindValues(
          declared != nullptr ? declared->As<Attribute>() : &attributes.at(header), column);
      if (!status.ok())
        return Within(absl::StrCat(source.file, ": column ", QuoteText(header), ": "), status);
    }
    elements.emplace_back(std::move(source.table));
  }
  for (const auto& [header, attribute] : attributes) elements.emplace_back(attribute);
  return elements;
}

}  // namespace

absl::Status ImportVariantTables(ChangeSet& change, const std::string& name,
                                 absl::Span<const VariantTable> tables) {
  if (tables.empty()) return absl::OkStatus();
  PROTEAN_RETURN_IF_ERROR(HasType(change.view(), name, tables[0].file).status());
  PROTEAN_ASSIGN_OR_RETURN(const auto present, change.view().Find(name, change.at()));
  if (!present || IsOnlyTables(*present->object)) {
    PROTEAN_ASSIGN_OR_RETURN(auto elements, ElementsOf(tables, name, nullptr,
                                                       present ? present->object.get() : nullptr));
    PROTEAN_RETURN_IF_ERROR(
        change.State(name, Statement::Whole{Share(Object({}, std::move(elements)))}));
  } else {
    PROTEAN_ASSIGN_OR_RETURN(const Resolved model, Resolve(change.view(), {name}, change.at()));
    const Possessions possessions(*model.prototype);
    PROTEAN_ASSIGN_OR_RETURN(auto elements, ElementsOf(tables, name, &possessions, nullptr));
    PROTEAN_RETURN_IF_ERROR(change.State(name, Statement::Patch{.set = std::move(elements)}));
  }
  return CheckModels(change, {{name, Place()}}, change.at());
}

}  // namespace protean
