#ifndef PROTEAN_ENGINE_CONFIGURATION_STANDING_H_
#define PROTEAN_ENGINE_CONFIGURATION_STANDING_H_

#include <vector>

#include "absl/functional/function_ref.h"
#include "engine/configuration/choices.h"
#include "engine/solver/formulas/valuation.h"

namespace protean::engine::configuration {

class Session;

// The product as it stands: the choices, with everything else at its default or left out.
class Standing {
 public:
  enum class Reason {
    kAbsent,  // Its component is not there, or not yet known to be.
    kOpen,
    kChosen,
    kForced,  // It can have no other value.
    kDefault,
    kIncluded,
    kImplicit,  // Left out, or as its declaration has it.
  };
  struct Entry {
    Reason reason = Reason::kAbsent;
    Value value;
  };

  // With a settled `session`, what follows from the choices is taken in, and defaults that they
  // rule out are not. Without, it is what an evaluation of the choices alone would see.
  Standing(Family& family, const std::vector<BoundChoice>& choices, Session* session = nullptr);

  // Of a decidable property.
  const Entry& Of(const Property& property) const { return entries_[property.index]; }
  Valuation& valuation() { return valuation_; }
  Value ValueOf(const Symbolic& value);
  // Null unless it is known which stands there.
  const Variant* VariantAt(const ComponentSite& site);

 private:
  void Decide(const Property& property);
  Entry OptionEntry(const Property& option);
  Entry ListedEntry(const Property& property);
  Entry ScalarEntry(const Property& property);
  const Property::Default* DefaultOf(const Property& property);
  const BoundChoice* ChoiceOn(const Property& property) const;
  bool CanHold(Lit watched) const;

  Family& family_;
  Session* session_;
  absl::flat_hash_map<const Property*, BoundChoice> chosen_;  // By the first of its name.
  Valuation valuation_;
  std::vector<Entry> entries_;
};

// Sets the options that `includes` brings in, transitively, and that nothing removes. Those that
// are `given` count as in, and those that are `barred` stay out. Returns the ones brought in.
Lits BringInIncluded(const Family& family, Valuation& valuation, absl::FunctionRef<bool(Lit)> given,
                     absl::FunctionRef<bool(Lit)> barred);

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_STANDING_H_
