#ifndef PROTEAN_ENGINE_BINDING_EXPRESSIONS_SORT_H_
#define PROTEAN_ENGINE_BINDING_EXPRESSIONS_SORT_H_

#include <string>

#include "engine/binding/expressions/units.h"
#include "model/possessions.h"

namespace protean::engine::binding {

// The sort of value that an expression has. (A "type" is an object.)
struct Sort {
  enum class Kind {
    kAny,  // Unknown, or wrong and already reported. It fits everywhere.
    kNone,
    kTruth,
    kNumber,
    kText,
    kDate,
    kSymbol,
    kObject,  // The value of a `ref` attribute.
    kComponent,
  };

  Kind kind = Kind::kAny;
  Unit unit;
  // The attribute or part that gives the values, if there is one.
  const Possessed* declaration = nullptr;

  // Of an attribute, one position of a part, an option or a group.
  static Sort Of(const Possessed& named);
  static Sort Of(const Literal& literal);
};

// Whether it is an enumeration such as `{450, 630}`.
bool IsListOfNumbers(const Sort& sort);

// `a number in mm`, `true or false`
std::string Describe(const Sort& sort);

// Whether values of the two sorts can be equal, units aside.
bool Comparable(const Sort& a, const Sort& b);

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_EXPRESSIONS_SORT_H_
