#ifndef PROTEAN_OPERATIONS_ANSWERS_AUDIT_H_
#define PROTEAN_OPERATIONS_ANSWERS_AUDIT_H_

// What `check` and `policy` answer.

#include <optional>
#include <string>
#include <vector>

#include "model/policy.h"
#include "operations/answers/impact.h"
#include "operations/answers/validation.h"
#include "operations/schema/type.h"

namespace protean::answers {

inline constexpr absl::string_view kConformances[] = {"weak", "strong", "delayed", "filtering"};
inline constexpr absl::string_view kContainments[] = {"strong", "existence"};
// In the order of protean::Notice::Kind.
inline constexpr absl::string_view kNoticeKinds[] = {"static-reference", "nonconforming-unit",
                                                     "designator-count", "range-gap",
                                                     "range-overlap",    "retired-part"};

struct Policy {
  Conformance conformance = Conformance::kWeak;
  Containment is_a = Containment::kStrong;
  Containment has_part = Containment::kExistence;

  void Describe(Keys& keys) const {
    keys.Of("Invariants", "The invariants that a repository enforces");
    keys.AddChoice("conformance", conformance, kConformances,
                   "How units must conform to their types");
    keys.AddChoice("is_a", is_a, kContainments, "How subtypes follow their supertypes");
    keys.AddChoice("has_part", has_part, kContainments, "How wholes follow their parts");
  }
};

struct PolicyInForce {
  Policy invariants;
  std::vector<std::string> reviewers;
  std::string changes;

  void Describe(Keys& keys) const {
    keys.Of("Policy", "All that a repository enforces");
    keys.Embed(invariants);
    keys.Add("reviewers", reviewers, "The parties that must approve every change");
    keys.AddChoice("changes", changes, {"required", "optional"},
                   "Whether types are written only through changes");
  }
};

struct PolicyImpact {
  Impact impact;
  PolicyInForce policy;

  void Describe(Keys& keys) const {
    keys.Of("PolicyImpact", "A change of policy");
    keys.Embed(impact);
    keys.Embed(policy);
  }
};

struct Violation {
  std::string invariant;
  std::string object;
  Instant from = kBeginning;
  Instant until = kForever;
  std::vector<std::string> others;
  std::string problem;
  std::string remedy;

  void Describe(Keys& keys) const {
    keys.Of("Violation", "A breach of an invariant");
    keys.Add("invariant", invariant,
             "Which one, such as conformance, is-a, has-part, cycle or role");
    keys.Add("object", object, "The object that breaks it");
    keys.AddOrNull("from", from, "From when");
    keys.AddOrNull("until", until, "Null if it lasts");
    keys.Add("others", others, "The other objects concerned");
    keys.Add("problem", problem, "What is wrong");
    keys.Add("remedy", remedy, "What to do");
  }
};

struct Notice {
  std::string kind;
  std::string object;
  std::string text;

  void Describe(Keys& keys) const {
    keys.Of("Notice", "Something that breaks no invariant, but is worth knowing");
    keys.AddChoice("kind", kind, kNoticeKinds, "What it is about");
    keys.Add("object", object, "The object concerned");
    keys.Add("text", text, "In words");
  }
};

struct Audit {
  Policy policy;
  bool what_if = false;
  size_t objects = 0;
  size_t versions = 0;
  std::vector<Violation> violations;
  std::vector<Notice> notices;

  void Describe(Keys& keys) const {
    keys.Of("Audit", "The whole history, checked against a policy");
    keys.Add("policy", policy, "The one that it was checked against");
    keys.Add("what_if", what_if, "That is not the repository's own");
    keys.Add("objects", objects, "How many were checked");
    keys.Add("versions", versions, "And how many versions");
    keys.Add("violations", violations, "By object and date");
    keys.Add("notices", notices, "About the time that was asked for");
  }
};

struct Death {
  std::string object;
  std::string option;
  VersionNumber version = 0;
  Instant from;
  Instant until = kForever;
  std::optional<std::vector<Reason>> reasons;

  void Describe(Keys& keys) const {
    keys.Of("Death", "A time in which an option is in no valid product, or a type has none");
    keys.Add("object", object, "The type");
    keys.AddOrNull("option", option, "Null if the type has no valid product at all");
    keys.Add("version", version, "The version with which it began");
    keys.Add("from", from, "When it began");
    keys.AddOrNull("until", until, "Null if it lasts");
    keys.AddIfSet("reasons", reasons,
                  "For a type that has no valid product now, the rules that conflict");
  }
};

struct RedundantRule {
  Reason reason;
  std::string object;

  void Describe(Keys& keys) const {
    keys.Of("RedundantRule", "A relationship that follows from the others");
    keys.Embed(reason);
    keys.Add("object", object, "The type that does not need it");
  }
};

struct UndecidedOption {
  std::string object;
  std::string option;

  void Describe(Keys& keys) const {
    keys.Of("UndecidedOption", "An option for which time ran out");
    keys.Add("object", object, "The type");
    keys.Add("option", option, "Its name");
  }
};

struct UncheckedModel {
  std::string object;
  std::string problem;

  void Describe(Keys& keys) const {
    keys.Of("UncheckedModel", "A type that could not be checked");
    keys.Add("object", object, "Its name");
    keys.Add("problem", problem, "Why not");
  }
};

struct ModelAudit {
  size_t models = 0;
  std::vector<Death> voids;
  std::vector<Death> dead;
  std::vector<RedundantRule> redundant;
  std::vector<Death> formerly_dead;
  std::vector<UndecidedOption> undecided;
  std::vector<UncheckedModel> unchecked;

  void Describe(Keys& keys) const {
    keys.Of("ModelAudit", "The faults of the product models");
    keys.Add("models", models, "How many types were checked");
    keys.Add("void", voids, "The types that have no valid product");
    keys.Add("dead", dead, "The options that are in none");
    keys.Add("redundant", redundant, "The relationships that add nothing");
    keys.Add("formerly_dead", formerly_dead, "Faults that were mended since");
    keys.Add("undecided", undecided, "Where time ran out");
    keys.Add("unchecked", unchecked, "The types that could not be checked");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_AUDIT_H_
