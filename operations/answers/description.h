#ifndef PROTEAN_OPERATIONS_ANSWERS_DESCRIPTION_H_
#define PROTEAN_OPERATIONS_ANSWERS_DESCRIPTION_H_

// What `show` answers.

#include <optional>
#include <string>
#include <vector>

#include "model/element.h"
#include "operations/answers/attribution.h"
#include "operations/answers/nameplate.h"
#include "operations/answers/shared.h"
#include "operations/answers/validation.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct ModelElement {
  std::string name;
  std::string path;
  std::string origin;
  bool own = false;
  std::string source;

  void Describe(Keys& keys) const {
    keys.Of("ModelElement", "What every element has, such as an attribute, a line or a rule");
    keys.AddOrNull("name", name, "Null for an element that has none");
    keys.Add("path", path, "The component that possesses it; empty for the object itself");
    keys.Add("origin", origin, "The object in which it was written");
    keys.Add("own", own, "The object contains it, rather than inherits it");
    keys.Add("source", source, "As text in the modelling language");
  }
};

// In the order of Attribute::Kind.
inline constexpr absl::string_view kAttributeKinds[] = {"bool", "integer",     "number", "text",
                                                        "date", "enumeration", "ref"};

struct AttributeElement {
  ModelElement element;
  std::string kind;
  Attribute::Level level = Attribute::Level::kConfiguration;
  bool optional = false;
  std::string unit;
  std::vector<std::string> symbols;
  std::string type;

  void Describe(Keys& keys) const {
    keys.Of("AttributeElement", "The declaration of an attribute");
    keys.Embed(element);
    keys.AddChoice("kind", kind, kAttributeKinds, "What values it takes");
    keys.AddChoice("level", level, {"configuration", "catalogue", "derived"},
                   "An order chooses it, the type states it, or a formula gives it");
    keys.Add("optional", optional, "It may be none");
    keys.AddOrNull("unit", unit, "Of a number");
    keys.Add("symbols", symbols, "The values of an enumeration");
    keys.AddOrNull("type", type, "What a ref points to");
  }
};

struct PartElement {
  ModelElement element;
  std::string type;
  size_t min = 0;
  size_t max = 0;

  void Describe(Keys& keys) const {
    keys.Of("PartElement", "The declaration of a position that holds components");
    keys.Embed(element);
    keys.Add("type", type, "What may be fitted there: this type, or a subtype");
    keys.Add("min", min, "The fewest components");
    keys.Add("max", max, "The most");
  }
};

struct LineElement {
  ModelElement element;
  std::string part;
  VersionNumber version = 0;
  std::optional<Number> quantity;
  std::string unit;
  std::string condition;
  std::string formula;
  LineDetailsRecord details;
  NameplateRecord nameplate;

  void Describe(Keys& keys) const {
    keys.Of("LineElement", "A line of the bill of materials");
    keys.Embed(element);
    keys.Add("part", part, "The type that is used");
    keys.AddOrNull("version", version, "Null unless the line names one");
    keys.Add("quantity", quantity, "Null if a formula gives it");
    keys.AddOrNull("unit", unit, "Of the quantity; null for pieces");
    keys.AddOrNull("condition", condition, "When the line applies; null for always");
    keys.AddOrNull("formula", formula, "What gives the quantity, if no number does");
    keys.Embed(details);
    keys.Embed(nameplate);
  }
};

struct RuleElement {
  ModelElement element;
  std::string condition;
  std::optional<std::optional<std::string>> message;

  void Describe(Keys& keys) const {
    keys.Of("RuleElement", "A rule, or a fixed value");
    keys.Embed(element);
    keys.AddIfSet("condition", condition, "What must hold; absent for a fixed value");
    keys.AddIfSet("message", message, "What to say when it does not");
  }
};

struct OptionElement {
  ModelElement element;
  std::string under;

  void Describe(Keys& keys) const {
    keys.Of("OptionElement", "An option");
    keys.Embed(element);
    keys.AddOrNull("under", under, "The option that it needs");
  }
};

struct Bounds {
  size_t min = 0;
  std::optional<size_t> max;

  void Describe(Keys& keys) const {
    keys.Of("Bounds", "How many of some options must be chosen");
    keys.Add("min", min, "At least");
    keys.Add("max", max, "At most; null for no limit");
  }
};

struct GroupElement {
  ModelElement element;
  Bounds bounds;
  std::vector<std::string> members;

  void Describe(Keys& keys) const {
    keys.Of("GroupElement", "A group of options");
    keys.Embed(element);
    keys.Embed(bounds);
    keys.Add("members", members, "Its options");
  }
};

struct ClassificationElement {
  ModelElement element;
  Classification::Kind kind = Classification::Kind::kOptional;

  void Describe(Keys& keys) const {
    keys.Of("ClassificationElement", "How a product offers an option or a group");
    keys.Embed(element);
    keys.AddChoice("kind", kind, {"included", "required", "optional"},
                   "It comes with the product, must be chosen, or may be");
  }
};

struct RelationshipElement {
  ModelElement element;
  Relationship::Kind kind = Relationship::Kind::kIncludes;
  std::vector<std::string> left;
  std::vector<std::string> right;
  std::optional<size_t> min;
  std::optional<std::optional<size_t>> max;

  void Describe(Keys& keys) const {
    keys.Of("RelationshipElement", "A relationship between options");
    keys.Embed(element);
    keys.AddChoice("kind", kind, {"includes", "excludes", "removes", "requires"},
                   "What the left does to the right");
    keys.Add("left", left, "The options that bring it into force");
    keys.Add("right", right, "The options that it acts on");
    keys.AddIfSet("min", min, "For requires, how many of the right at least");
    keys.AddIfSet("max", max, "And at most; null for no limit");
  }
};

struct TableElement {
  ModelElement element;
  size_t rows = 0;

  void Describe(Keys& keys) const {
    keys.Of("TableElement", "A variant table");
    keys.Embed(element);
    keys.Add("rows", rows, "How many combinations it allows");
  }
};

// In the order of engine::PathValue::Source.
inline constexpr absl::string_view kValueSources[] = {"",          "default", "choice",
                                                      "catalogue", "derived", "included"};

struct Detail {
  std::string path;
  PlainValue value;
  std::string text;
  std::string unit;
  std::string serial;
  std::string origin;
  std::string source;
  bool fixed = false;

  void Describe(Keys& keys) const {
    keys.Of("Detail", "One value, and where it came from");
    keys.Add("path", path, "The attribute, position or option");
    keys.Add("value", value, "Null if it is unknown or none");
    keys.Add("text", text, "As people read it");
    keys.AddOrNull("unit", unit, "Of a number");
    keys.AddOrNull("serial", serial, "For a part, the individual that is fitted");
    keys.AddOrNull("origin", origin, "The object in which it was written");
    keys.AddChoice("source", source, kValueSources, "How it was given");
    keys.Add("fixed", fixed, "No subtype or order may change it");
  }
};

struct Ancestor {
  std::string name;
  VersionNumber version = 0;

  void Describe(Keys& keys) const {
    keys.Of("Ancestor", "An object that another inherits from");
    keys.Add("name", name, "Its name");
    keys.Add("version", version, "The version that was read");
  }
};

struct Fitting {
  std::string unit;
  std::string whole;
  std::string path;
  Instant from;
  Instant until = kForever;

  void Describe(Keys& keys) const {
    keys.Of("Fitting", "Where a serial is fitted");
    keys.Add("unit", unit, "The outermost individual that holds it");
    keys.Add("whole", whole, "The one that holds it directly");
    keys.Add("path", path, "Its position in the unit");
    keys.Add("from", from, "Since when");
    keys.AddOrNull("until", until, "Null if it stays");
  }
};

struct Approval {
  std::string party;
  Instant at;
  CommitId commit;
  std::string author;

  void Describe(Keys& keys) const {
    keys.Of("Approval", "One party's approval of an order");
    keys.Add("party", party, "Who approved");
    keys.Add("at", at, "When");
    keys.Add("commit", commit, "The commit that records it");
    keys.Add("author", author, "Who gave it for that party");
  }
};

struct Description {
  ObjectRecord object;
  std::optional<CommitId> superseded;
  VersionNumber latest_version = 0;
  CommitRecord commit;
  std::vector<StatedBy> stated;
  std::optional<StatedBy> retirement;
  std::vector<std::string> labels;
  std::vector<Ancestor> ancestors;
  std::vector<std::string> mixins;
  std::vector<std::string> lineage;
  bool self_contained = false;
  std::optional<BasisRecord> basis;
  std::optional<Fitting> fitted_in;
  std::vector<Approval> approvals;
  std::vector<std::string> awaited;
  ByName<PlainValue> values;
  ByName<std::string> serials;
  std::vector<Detail> details;
  std::vector<AttributeElement> attributes;
  std::vector<ClassificationElement> classifications;
  std::vector<ModelElement> definitions;
  std::vector<GroupElement> groups;
  std::vector<LineElement> lines;
  std::vector<OptionElement> options;
  std::vector<ModelElement> parties;
  std::vector<PartElement> parts;
  std::vector<ModelElement> procedures;
  std::vector<RelationshipElement> relationships;
  std::vector<RuleElement> rules;
  std::vector<ModelElement> swaps;
  std::vector<TableElement> tables;
  std::vector<ModelElement> waivers;
  NameplateRecord nameplate;
  std::vector<std::string> former_names;
  std::string successor;
  std::vector<std::string> successor_in;

  void Describe(Keys& keys) const {
    keys.Of("Description", "All that an object possesses at one time");
    keys.Embed(object);
    keys.Add("superseded", superseded, "The commit that corrected this version");
    keys.Add("latest_version", latest_version, "What a write may give as based-on");
    keys.Embed(commit);
    keys.Add("stated", stated,
             "Who stated what starts here; the commit may only have carried it forward");
    keys.Add("retirement", retirement, "Who retired it, if this version is its last");
    keys.Add("labels", labels, "Those of this version, such as as-built");
    keys.Add("ancestors", ancestors, "Its parent, that one's parent and so on");
    keys.Add("mixins", mixins, "The types that add to it");
    keys.Add("lineage", lineage, "The ancestors that a self-contained unit was built from");
    keys.Add("self_contained", self_contained, "A unit that keeps the rules that it was built to");
    keys.Add("basis", basis, "Where an order or a unit reads its types");
    keys.Add("fitted_in", fitted_in, "Null unless it is fitted in a unit");
    keys.Add("approvals", approvals, "Those that were given");
    keys.Add("awaited", awaited, "The parties that have yet to approve");
    keys.Add("values", values, "By path");
    keys.Add("serials", serials, "The individual at each position");
    keys.Add("details", details, "The same values, with their origins");
    keys.Add("attributes", attributes, "Its own and its components', as are all that follow");
    keys.Add("classifications", classifications, "What is included, required or optional");
    keys.Add("definitions", definitions, "The formulas of derived attributes");
    keys.Add("groups", groups, "Groups of options");
    keys.Add("lines", lines, "Plain parts");
    keys.Add("options", options, "What may be chosen");
    keys.Add("parties", parties, "Who must approve an order");
    keys.Add("parts", parts, "Positions for components");
    keys.Add("procedures", procedures, "Ways to complete or mend a configuration");
    keys.Add("relationships", relationships, "Between options");
    keys.Add("rules", rules, "What must hold");
    keys.Add("swaps", swaps, "Plain parts that a service exchanged");
    keys.Add("tables", tables, "Variant tables");
    keys.Add("waivers", waivers, "Inherited elements that were dropped");
    keys.Embed(nameplate);
    keys.Add("former_names", former_names, "Those that it had before it was renamed, oldest first");
    keys.AddOrNull("successor", successor, "The part that has taken its place");
    keys.Add("successor_in", successor_in, "The assemblies in which it has; empty for all");
  }
};

struct Source {
  ObjectRecord object;
  std::string source;

  void Describe(Keys& keys) const {
    keys.Of("Source", "An object's own elements");
    keys.Embed(object);
    keys.Add("source", source, "As text in the modelling language");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_DESCRIPTION_H_
