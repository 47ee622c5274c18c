#ifndef PROTEAN_ENGINE_BINDING_VALUES_H_
#define PROTEAN_ENGINE_BINDING_VALUES_H_

// Values, fitted to the attribute, part or option that takes them.

#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "engine/binding/scope.h"

namespace protean::engine::binding {

// What a value is for, and where it is written.
struct Destination {
  const Possessed& named;
  const Step& step;
  const Prototype& writer;
  const Place& place;
};

// The value as it is stored: bare names become symbols, references or components. Absent, with a
// problem, if it does not fit.
std::optional<Value> BindValue(Context& context, const Destination& to, const Value& value);

// The same for a value as typed on a command line: bare, and perhaps with the attribute's unit.
std::optional<Value> BindTypedValue(Context& context, const Destination& to,
                                    absl::string_view text);

// Whether `writer` may assign to `to` at all: derived attributes, groups and, outside types,
// catalogue attributes are refused.
bool CheckAssignable(Context& context, const Destination& to);

// The symbol of an enumeration that `value` spells. Absent, with a problem, if there is none.
std::optional<Value> BindSymbol(Context& context, const Attribute& enumeration, const Value& value,
                                const Place& place);

// `value`, which was written with `unit` or with none, in the destination's own unit. Absent, with
// a problem, if that does not convert.
std::optional<Value> InOwnUnit(Context& context, const Destination& to, const Value& value,
                               absl::string_view unit);

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_VALUES_H_
