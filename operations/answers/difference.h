#ifndef PROTEAN_OPERATIONS_ANSWERS_DIFFERENCE_H_
#define PROTEAN_OPERATIONS_ANSWERS_DIFFERENCE_H_

// What `diff` answers.

#include <optional>
#include <string>
#include <vector>

#include "operations/answers/nameplate.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct Side {
  std::string name;
  VersionNumber version = 0;
  Instant at;
  CommitId known;
  std::optional<Instant> against;

  void Describe(Keys& keys) const {
    keys.Of("Side", "One side of a comparison");
    keys.Add("name", name, "The object");
    keys.Add("version", version, "The version that was read");
    keys.Add("at", at, "The effective time");
    keys.Add("known", known, "The record time");
    keys.Add("against", against, "The date of the design that it was read by, if not its own");
  }
};

struct TextState {
  std::string text;

  void Describe(Keys& keys) const {
    keys.Of("TextState", "Something as it is on one side");
    keys.Add("text", text, "As people read it");
  }
};

struct ValueState {
  std::string text;
  PlainValue value;
  std::string unit;
  std::string serial;
  bool is_part = false;

  void Describe(Keys& keys) const {
    keys.Of("ValueState", "A value on one side");
    keys.Add("text", text, "As people read it");
    keys.Add("value", value, "Null if it is unknown or none");
    keys.AddOrNull("unit", unit, "Of a number");
    keys.AddOrNull("serial", serial, "For a part, the individual that is fitted");
    keys.Add("is_part", is_part, "It is a position, and so also among the parts");
  }
};

struct ElementState {
  std::string text;
  std::string name;

  void Describe(Keys& keys) const {
    keys.Of("ElementState", "A rule, a declaration or an option on one side");
    keys.Add("text", text, "As text in the modelling language");
    keys.AddOrNull("name", name, "Null for an element that has none");
  }
};

struct PartState {
  std::string text;
  std::string part;
  VersionNumber version = 0;
  std::optional<Number> quantity;
  std::string unit;
  std::string serial;
  LineDetailsRecord details;
  NameplateRecord nameplate;

  void Describe(Keys& keys) const {
    keys.Of("PartState", "A line or a component on one side");
    keys.Add("text", text, "As people read it");
    keys.Add("part", part, "Its type");
    keys.AddOrNull("version", version, "Where one is meant");
    keys.Add("quantity", quantity, "Null if it is not decided");
    keys.AddOrNull("unit", unit, "Of the quantity; null for pieces");
    keys.AddOrNull("serial", serial, "The individual that is fitted");
    keys.Embed(details);
    keys.Embed(nameplate);
  }
};

struct TotalState {
  std::string text;
  Number quantity;
  std::string unit;

  void Describe(Keys& keys) const {
    keys.Of("TotalState", "The total of one part on one side");
    keys.Add("text", text, "As people read it");
    keys.Add("quantity", quantity, "At all levels together");
    keys.AddOrNull("unit", unit, "Of the quantity; null for pieces");
  }
};

// What the schema calls a Change of each State.
constexpr absl::string_view NameOfChange(const TextState* /*tag*/) { return "HeadingChange"; }
constexpr absl::string_view NameOfChange(const ValueState* /*tag*/) { return "ValueChange"; }
constexpr absl::string_view NameOfChange(const ElementState* /*tag*/) { return "RuleChange"; }
constexpr absl::string_view NameOfChange(const PartState* /*tag*/) { return "PartStateChange"; }
constexpr absl::string_view NameOfChange(const TotalState* /*tag*/) { return "TotalChange"; }

template <typename State>
struct Change {
  std::string change;
  std::string path;
  std::optional<State> from;
  std::optional<State> to;

  void Describe(Keys& keys) const {
    keys.Of(NameOfChange(static_cast<const State*>(nullptr)), "One difference");
    keys.AddChoice("change", change, {"added", "removed", "changed", "replaced"},
                   "Which sides have it; replaced is another part at the same item");
    keys.Add("path", path, "Where it is");
    keys.Add("from", from, "On the first side");
    keys.Add("to", to, "On the second side");
  }
};

struct PartChange {
  Change<PartState> change;
  std::string part;

  void Describe(Keys& keys) const {
    keys.Of("PartChange", "A line or a component that differs");
    keys.Embed(change);
    keys.Add("part", part, "Its type, on the second side if it is there");
  }
};

struct Difference {
  Side from;
  Side to;
  std::vector<Change<TextState>> heading;
  std::vector<Change<ValueState>> values;
  std::vector<Change<ElementState>> rules;
  std::vector<Change<ElementState>> options;
  std::vector<PartChange> parts;
  std::vector<Change<TotalState>> totals;

  void Describe(Keys& keys) const {
    keys.Of("Difference", "Two objects, or one at two times, compared");
    keys.Add("from", from, "The first side");
    keys.Add("to", to, "The second side");
    keys.Add("heading", heading, "Role, parent, mixins, basis, revision and successor");
    keys.Add("values", values, "Attributes and positions");
    keys.Add("rules", rules, "Rules and declarations");
    keys.Add("options", options, "Options and how they relate");
    keys.Add("parts", parts, "The structure, at all levels");
    keys.Add("totals", totals, "The flat bill of materials");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_DIFFERENCE_H_
