#ifndef PROTEAN_OPERATIONS_ANSWERS_CONFIGURATION_H_
#define PROTEAN_OPERATIONS_ANSWERS_CONFIGURATION_H_

// What the configurator answers; docs/configuring.md explains the terms.

#include <optional>
#include <string>
#include <vector>

#include "operations/answers/bom.h"
#include "operations/answers/impact.h"
#include "operations/answers/validation.h"
#include "operations/schema/type.h"

namespace protean::answers {

inline constexpr absl::string_view kOptionStates[] = {"selected", "selectable", "not_selectable",
                                                      "undecided"};
inline constexpr absl::string_view kDecisionKinds[] = {
    "product", "option", "group",  "enumeration", "bool", "reference",
    "part",    "count",  "number", "text",        "date", "rule"};

struct Choice {
  std::string action;
  std::string option;

  void Describe(Keys& keys) const {
    keys.Of("Choice", "A choice, as the argument that would make it");
    keys.AddChoice("action", action, {"select", "reject"}, "The parameter");
    keys.Add("option", option, "Its value");
  }
};

struct Addition {
  Choice choice;
  std::string procedure;

  void Describe(Keys& keys) const {
    keys.Of("Addition", "A choice that a completion or a procedure made");
    keys.Embed(choice);
    keys.AddOrNull("procedure", procedure, "The source of the procedure, if one made it");
  }
};

struct Causes {
  std::vector<std::string> choices;
  std::vector<std::string> rejected;
  std::vector<std::string> rules;
  std::vector<Reason> reasons;
  std::optional<std::vector<std::string>> unselect;
  bool minimal = false;

  void Describe(Keys& keys) const {
    keys.Of("Causes", "The fewest choices and rules that bring something about");
    keys.Add("choices", choices, "The choices, by name");
    keys.Add("rejected", rejected, "Those of them that rule an option out");
    keys.Add("rules", rules, "The rules, by name");
    keys.Add("reasons", reasons, "The same rules in full");
    keys.Add("unselect", unselect,
             "The fewest choices whose withdrawal resolves it; null if none do");
    keys.Add("minimal", minimal, "False if time ran out, so that some may play no part");
  }
};

struct Conflict {
  Causes causes;
  std::optional<Choice> wanted;

  void Describe(Keys& keys) const {
    keys.Of("Conflict", "Choices and rules that cannot all hold");
    keys.Embed(causes);
    keys.Add("wanted", wanted, "The choice that was refused; null if the stored ones conflict");
  }
};

struct Explanation {
  Causes causes;
  std::string option;
  std::string state;

  void Describe(Keys& keys) const {
    keys.Of("Explanation", "Why an option has its state");
    keys.Embed(causes);
    keys.Add("option", option, "Its name");
    keys.AddChoice("state", state, kOptionStates, "Its state");
  }
};

struct NumberRange {
  std::optional<Number> min;
  std::optional<Number> max;
  std::optional<Number> value;
  bool min_exclusive = false;
  bool max_exclusive = false;
  bool min_undecided = false;
  bool max_undecided = false;
  std::string unit;
  bool integer = false;
  bool derived = false;

  friend bool operator==(const NumberRange&, const NumberRange&) = default;

  void Describe(Keys& keys) const {
    keys.Of("NumberRange", "The values that a number may still take");
    keys.Add("min", min, "Null if it has no lower bound, or that is undecided");
    keys.Add("max", max, "The same for the upper bound");
    keys.Add("value", value, "What it is if nothing more is chosen");
    keys.Add("min_exclusive", min_exclusive, "The lower bound itself is not possible");
    keys.Add("max_exclusive", max_exclusive, "The upper bound itself is not possible");
    keys.Add("min_undecided", min_undecided, "Time ran out for the lower bound");
    keys.Add("max_undecided", max_undecided, "Time ran out for the upper bound");
    keys.AddOrNull("unit", unit, "Of the number");
    keys.Add("integer", integer, "It is a whole number");
    keys.Add("derived", derived, "A formula gives it");
  }
};

struct OpenChoice {
  std::string name;
  std::string kind;
  size_t needed = 0;
  std::vector<std::string> members;

  void Describe(Keys& keys) const {
    keys.Of("OpenChoice", "Something that a complete product still needs");
    keys.Add("name", name, "The decision, or the rule that is not met yet");
    keys.AddChoice("kind", kind, kDecisionKinds, "What kind it is");
    keys.Add("needed", needed, "How many more of the members");
    keys.Add("members", members, "The options that are selectable for it");
  }
};

struct Decision {
  std::string name;
  std::string kind;
  std::string component;
  std::string parent;
  std::vector<std::string> options;
  PlainValue value;
  bool chosen = false;
  bool applies = false;
  std::optional<size_t> min;
  std::optional<std::optional<size_t>> max;
  std::optional<bool> optional;
  std::optional<std::optional<std::string>> unit;

  void Describe(Keys& keys) const {
    keys.Of("Decision", "One thing that can be decided, with its place in a form");
    keys.Add("name", name, "Its path or name");
    keys.AddChoice("kind", kind, kDecisionKinds, "What kind it is");
    keys.Add("component", component, "The path of the component that has it; empty for the object");
    keys.AddOrNull("parent", parent,
                   "The group that it is in, or else the option that it is under");
    keys.Add("options", options, "The options that decide it");
    keys.Add("value", value, "As things stand");
    keys.Add("chosen", chosen, "The value is a choice");
    keys.Add("applies", applies, "Its component is there, as things stand");
    keys.AddIfSet("min", min, "For a group, how many members at least");
    keys.AddIfSet("max", max, "And at most; null for no limit");
    keys.AddIfSet("optional", optional, "For an attribute or a part, whether it may be none");
    keys.AddIfSet("unit", unit, "For an attribute, its unit or null");
  }
};

struct Procedure {
  std::string target;
  std::string fixes;
  int64_t priority = 0;
  std::string origin;
  std::string source;

  void Describe(Keys& keys) const {
    keys.Of("Procedure", "A procedure that can run now");
    keys.Add("target", target, "The path that it sets");
    keys.AddOrNull("fixes", fixes, "The broken rule; null for one that generates a value");
    keys.Add("priority", priority, "Lower runs first");
    keys.Add("origin", origin, "The object in which it was written");
    keys.Add("source", source, "As text in the modelling language");
  }
};

struct ConfiguredBom {
  std::vector<PartTotal> flat;
  std::vector<BomLine> tree;
  bool tree_cut = false;
  std::vector<std::string> open;
  std::vector<std::string> undecided;

  void Describe(Keys& keys) const {
    keys.Of("ConfiguredBom", "The bill of materials as the choices stand");
    keys.Add("flat", flat, "The totals");
    keys.Add("tree", tree, "The first 5,000 rows");
    keys.Add("tree_cut", tree_cut, "The tree has more");
    keys.Add("open", open, "Positions that have no component yet");
    keys.Add("undecided", undecided, "Lines whose condition or formula is unknown");
  }
};

struct Configured {
  std::string name;
  VersionNumber version = 0;
  std::optional<std::vector<Procedure>> procedures;

  void Describe(Keys& keys) const {
    keys.Of("Configured", "The object that is being configured");
    keys.Add("name", name, "Its name");
    keys.Add("version", version, "The version that was read");
    keys.AddIfSet("procedures", procedures, "If they were asked for");
  }
};

struct Standing {
  Configured object;
  std::vector<std::string> selected;
  std::vector<std::string> selectable;
  std::vector<std::string> not_selectable;
  std::vector<std::string> undecided;
  std::vector<std::string> open;
  std::vector<OpenChoice> open_choices;
  bool complete = false;
  ByName<NumberRange> ranges;
  std::vector<Choice> choices;
  std::vector<std::string> filled;
  std::vector<Addition> added;
  std::optional<std::vector<Decision>> decisions;
  std::optional<Explanation> why;
  std::optional<ConfiguredBom> bom;
  std::optional<ByName<PlainValue>> values;

  void Describe(Keys& keys) const {
    keys.Of("Standing", "What is chosen, and what may still be");
    keys.Embed(object);
    keys.Add("selected", selected, "The options that are in every product that is still possible");
    keys.Add("selectable", selectable, "Those in some");
    keys.Add("not_selectable", not_selectable, "Those in none");
    keys.Add("undecided", undecided, "Those for which time ran out");
    keys.Add("open", open, "The names of the open choices");
    keys.Add("open_choices", open_choices, "What a complete product still needs");
    keys.Add("complete", complete, "Nothing is open");
    keys.Add("ranges", ranges, "By path");
    keys.Add("choices", choices, "All that are in force, in order");
    keys.Add("filled", filled, "The names of those that a completion made, now or earlier");
    keys.Add("added", added, "Those that this request's completion or procedures made");
    keys.AddIfSet("decisions", decisions, "If details were asked for");
    keys.AddIfSet("why", why, "If it was asked for");
    keys.AddIfSet("bom", bom, "If it was asked for");
    keys.AddIfSet("values", values, "With the bill of materials, by path");
  }
};

// The lists of options, in the order of kOptionStates.
inline constexpr std::vector<std::string> Standing::*kOptionLists[] = {
    &Standing::selected, &Standing::selectable, &Standing::not_selectable, &Standing::undecided};

struct Refusal {
  Configured object;
  Conflict conflict;
  std::vector<Choice> choices;

  void Describe(Keys& keys) const {
    keys.Of("Refusal", "A choice that cannot be had, or stored choices that conflict");
    keys.Embed(object);
    keys.Add("conflict", conflict, "What stands against it");
    keys.Add("choices", choices, "Those that are in force");
  }
};

struct SavedOrder {
  Standing standing;
  std::string saved;
  Impact impact;

  void Describe(Keys& keys) const {
    keys.Of("SavedOrder", "The state that was saved as an order");
    keys.Embed(standing);
    keys.Add("saved", saved, "The order's name");
    keys.Embed(impact);
  }
};

struct UnfitSpare {
  std::string type;
  std::vector<Reason> reasons;

  void Describe(Keys& keys) const {
    keys.Of("UnfitSpare", "A type that would make the unit invalid");
    keys.Add("type", type, "Its name");
    keys.Add("reasons", reasons, "The rules that it would break");
  }
};

struct Spares {
  std::string name;
  std::string path;
  std::vector<std::string> spares;
  std::vector<UnfitSpare> unfit;
  std::vector<std::string> undecided;
  std::vector<Reason> already_broken;
  ByName<std::string> descriptions;
  ByName<std::string> successors;

  void Describe(Keys& keys) const {
    keys.Of("Spares", "The parts available today for one position of a unit");
    keys.Add("name", name, "The unit");
    keys.Add("path", path, "The position");
    keys.Add("spares", spares, "The types that fit");
    keys.Add("unfit", unfit, "Those that do not");
    keys.Add("undecided", undecided, "Those for which time ran out");
    keys.Add("already_broken", already_broken, "The rules that fail whatever is fitted there");
    keys.Add("descriptions", descriptions, "Of those types that have one");
    keys.Add("successors", successors,
             "For those that were replaced, and for what is fitted, the type that took its place");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_CONFIGURATION_H_
