#ifndef PROTEAN_OPERATIONS_ANSWERS_BOM_H_
#define PROTEAN_OPERATIONS_ANSWERS_BOM_H_

// What `bom` answers.

#include <optional>
#include <string>
#include <vector>

#include "operations/answers/nameplate.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct Term {
  Number value;
  std::string unit;

  void Describe(Keys& keys) const {
    keys.Of("Term", "An amount in one unit");
    keys.Add("value", value, "How much");
    keys.AddOrNull("unit", unit, "Of the value");
  }
};

struct PartValues {
  ByName<PlainValue> values;
  ByName<PlainValue> units;
  std::optional<std::vector<Term>> sum;

  void Describe(Keys& keys) const {
    keys.Of("PartValues", "The attributes that were asked for, on one row");
    keys.AddIfSet("values", values, "By attribute");
    keys.AddIfSet("units", units, "The unit of each, or null");
    keys.AddIfSet("sum", sum, "What the row adds to the sum, in each unit");
  }
};

struct BomLine {
  size_t level = 0;
  std::string part;
  std::optional<Number> quantity;
  std::string unit;
  std::optional<Number> total;
  std::string position;
  std::string serial;
  bool has_parts = false;
  std::optional<std::optional<VersionNumber>> version;
  bool is_static = false;
  bool open = false;
  std::string replaces;
  LineDetailsRecord details;
  NameplateRecord nameplate;
  std::string condition;
  std::string formula;
  PartValues attributes;

  void Describe(Keys& keys) const {
    keys.Of("BomLine", "One row of a bill of materials as a tree, depth first");
    keys.Add("level", level, "From 1");
    keys.Add("part", part, "The type of the part");
    keys.Add("quantity", quantity, "In one of its whole; null if it is not decided");
    keys.AddOrNull("unit", unit, "Of the quantity; null for pieces");
    keys.Add("total", total, "The quantity times all those above it");
    keys.AddOrNull("position", position, "For a component, where it is in its whole");
    keys.AddOrNull("serial", serial, "The individual that is fitted there");
    keys.Add("has_parts", has_parts, "It is itself made of parts");
    keys.AddIfSet("version", version,
                  "Of the part, if versions were asked for or the line names one");
    keys.AddIfSet("static", is_static, "The line names this version of the part");
    keys.AddIfSet("open", open, "Nothing is chosen at this position yet");
    keys.AddIfSet("replaces", replaces, "The part that a service swapped for this one");
    keys.Embed(details);
    keys.Embed(nameplate);
    keys.AddIfSet("condition", condition, "When the line applies");
    keys.AddIfSet("formula", formula, "What gives its quantity");
    keys.Embed(attributes);
  }
};

struct PartTotal {
  std::string part;
  Number quantity;
  std::string unit;
  std::vector<std::optional<VersionNumber>> versions;
  NameplateRecord nameplate;
  PartValues attributes;

  void Describe(Keys& keys) const {
    keys.Of("PartTotal", "One part, with all that is needed of it in one unit");
    keys.Add("part", part, "Its name");
    keys.Add("quantity", quantity, "At all levels together");
    keys.AddIfSet("unit", unit, "Of the quantity; absent for pieces");
    keys.AddIfSet("versions", versions, "Those that are meant, if versions were asked for");
    keys.Embed(nameplate);
    keys.Embed(attributes);
  }
};

struct Sum {
  std::string attribute;
  std::optional<Number> total;
  std::string unit;
  std::vector<Term> totals;
  bool complete = false;
  std::vector<std::string> lacking;
  std::vector<std::string> passed_over;
  std::vector<std::string> doubts;

  void Describe(Keys& keys) const {
    keys.Of("Sum", "An attribute added up over all parts");
    keys.Add("attribute", attribute, "Its name");
    keys.Add("total", total, "Null unless all is in one unit");
    keys.AddOrNull("unit", unit, "Of the total");
    keys.Add("totals", totals, "One for each unit");
    keys.Add("complete", complete, "Nothing is lacking, left open or in doubt");
    keys.Add("lacking", lacking, "The parts that have no value");
    keys.Add("passed_over", passed_over,
             "The assemblies whose own value gave way to that of their parts");
    keys.Add("doubts", doubts,
             "The other reasons why it is incomplete, such as units that do not convert");
  }
};

struct SummedTree {
  Sum sum;
  std::vector<BomLine> lines;

  void Describe(Keys& keys) const {
    keys.Of("SummedTree", "A tree with a sum");
    keys.Add("sum", sum, "Over the whole product");
    keys.Add("lines", lines, "The rows");
  }
};

struct SummedTotals {
  Sum sum;
  std::vector<PartTotal> lines;

  void Describe(Keys& keys) const {
    keys.Of("SummedTotals", "Totals with a sum");
    keys.Add("sum", sum, "Over the whole product");
    keys.Add("lines", lines, "The rows");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_BOM_H_
