#ifndef PROTEAN_OPERATIONS_ANSWERS_MIGRATION_H_
#define PROTEAN_OPERATIONS_ANSWERS_MIGRATION_H_

// What `migrate` answers.

#include <string>
#include <vector>

#include "operations/answers/impact.h"
#include "operations/answers/validation.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct Misfit {
  std::string choice;
  bool rejected = false;
  std::string path;
  bool gone = false;
  PlainValue replacement;
  std::vector<Finding> rules;

  void Describe(Keys& keys) const {
    keys.Of("Misfit", "A choice that no longer fits");
    keys.Add("choice", choice, "As an option is named");
    keys.Add("rejected", rejected, "It was rejected, not selected");
    keys.Add("path", path, "What it gives a value to");
    keys.Add("gone", gone, "It is no longer offered");
    keys.Add("replacement", replacement, "The nearest value that fits; null to withdraw it");
    keys.Add("rules", rules, "What it conflicts with");
  }
};

struct MigratedValue {
  std::string path;
  PlainValue before;
  PlainValue after;

  void Describe(Keys& keys) const {
    keys.Of("MigratedValue", "A default, catalogue or derived value that the newer model changes");
    keys.Add("path", path, "The attribute");
    keys.Add("before", before, "Under the older model");
    keys.Add("after", after, "Under the newer one");
  }
};

struct MigratedPart {
  std::string part;
  std::string unit;
  Number before;
  Number after;

  void Describe(Keys& keys) const {
    keys.Of("MigratedPart", "A part that comes, goes or changes its total with the newer model");
    keys.Add("part", part, "Its name");
    keys.AddOrNull("unit", unit, "Of the quantities; null for pieces");
    keys.Add("before", before, "Its total under the older model");
    keys.Add("after", after, "Under the newer one");
  }
};

struct Orphan {
  std::string element;
  std::string missing;

  void Describe(Keys& keys) const {
    keys.Of("Orphan", "An element that stays stored, though the newer model has no place for it");
    keys.Add("element", element, "As language text");
    keys.Add("missing", missing, "The declaration that is gone");
  }
};

struct Migration {
  Impact impact;
  std::string name;
  BasisRecord basis_before;
  BasisRecord basis;
  std::string verdict_before;
  std::string verdict;
  std::vector<Finding> violated;
  std::vector<std::string> missing;
  std::vector<MigratedValue> values;
  std::vector<Orphan> orphans;
  bool possible = false;
  std::vector<Misfit> misfits;
  std::vector<std::string> additions;
  bool keeps_parts = false;
  std::vector<MigratedPart> parts;

  void Describe(Keys& keys) const {
    keys.Of("Migration", "What a newer model means for an order or a unit");
    keys.Embed(impact);
    keys.Add("name", name, "The order or unit");
    keys.Add("basis_before", basis_before, "Where it read the model");
    keys.Add("basis", basis, "Where it reads it now; if it keeps its parts, only the rules");
    keys.AddChoice("verdict_before", verdict_before, {"valid", "unknown", "invalid"},
                   "Under the older model");
    keys.AddChoice("verdict", verdict, {"valid", "unknown", "invalid"}, "Under the newer one");
    keys.Add("violated", violated, "The rules that it breaks");
    keys.Add("missing", missing, "The paths that need a value");
    keys.Add("values", values, "Those that change");
    keys.Add("orphans", orphans, "What is no longer declared");
    keys.Add("possible", possible, "Some choices would fit the newer model");
    keys.Add("misfits", misfits, "The smallest change that would");
    keys.Add("additions", additions, "Further choices that would make it valid");
    keys.Add("keeps_parts", keeps_parts, "It took only the rules");
    keys.Add("parts", parts, "How its bill of materials changes");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_MIGRATION_H_
