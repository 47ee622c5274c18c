#ifndef PROTEAN_OPERATIONS_ANSWERS_VALIDATION_H_
#define PROTEAN_OPERATIONS_ANSWERS_VALIDATION_H_

// What `validate` answers, and the findings that other answers cite.

#include <optional>
#include <string>
#include <vector>

#include "operations/answers/shared.h"
#include "operations/schema/type.h"

namespace protean::answers {

inline constexpr absl::string_view kVerdicts[] = {"valid", "unknown", "invalid"};

struct BasisRecord {
  Instant at;
  CommitId known;

  void Describe(Keys& keys) const {
    keys.Of("Basis", "The date and the commit at which an order or a unit reads its types");
    keys.Add("at", at, "The date");
    keys.Add("known", known, "The commit");
  }
};

struct Reason {
  std::string rule;
  std::string path;
  std::string origin;
  std::string source;
  std::string message;

  void Describe(Keys& keys) const {
    keys.Of("Reason", "A rule, table, relationship, group or fixed value that plays a part");
    keys.Add("rule", rule, "Its name, or its text if it has none");
    keys.Add("path", path, "The component that possesses it; empty for the object itself");
    keys.Add("origin", origin, "The object in which it was written");
    keys.Add("source", source, "As text in the modelling language");
    keys.AddOrNull("message", message, "Its author's words for when it fails");
  }
};

struct Finding {
  Reason reason;
  ByName<PlainValue> values;
  std::string read;

  void Describe(Keys& keys) const {
    keys.Of("Finding", "A rule that is false or undecided, with what it read");
    keys.Embed(reason);
    keys.Add("values", values, "By path");
    keys.Add("read", read, "The same as a phrase");
  }
};

struct Validation {
  std::string name;
  Role role = Role::kType;
  VersionNumber version = 0;
  std::optional<BasisRecord> basis;
  std::optional<Instant> against;
  std::string whole;
  std::string position;
  std::string verdict;
  std::vector<Finding> violated;
  std::vector<Finding> undecided;
  std::vector<std::string> missing;

  void Describe(Keys& keys) const {
    keys.Of("Validation", "Whether an object obeys its rules");
    keys.Add("name", name, "As it was asked for");
    keys.AddChoice("role", role, kRoles, "The object's role");
    keys.Add("version", version, "The version that was judged");
    keys.Add("basis", basis, "Null for a type");
    keys.Add("against", against, "The date of the design that it was judged by, if not its own");
    keys.AddOrNull("whole", whole, "The unit within which a fitted component was judged");
    keys.AddOrNull("position", position, "Where it is in that unit");
    keys.AddChoice("verdict", verdict, kVerdicts,
                   "Invalid if a rule is false; else unknown if something is undecided or missing");
    keys.Add("violated", violated, "The rules that are false");
    keys.Add("undecided", undecided, "Those that lack a value");
    keys.Add("missing", missing, "Mandatory attributes, parts and choices, by path");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_VALIDATION_H_
