#ifndef PROTEAN_ENGINE_BINDING_EXPRESSIONS_CONVERSION_H_
#define PROTEAN_ENGINE_BINDING_EXPRESSIONS_CONVERSION_H_

// Units are converted once, when an expression is bound, so that the evaluator and the solver see
// plain arithmetic. With `width` in m and `gap` in mm:
//
//   width >= 800 mm   becomes   width >= 0.8 m
//   width + gap       becomes   width + gap * 0.001 m/mm
//
// The factor carries its unit, so the result can be written out and bound again without change.

#include <optional>

#include "engine/binding/expressions/units.h"
#include "model/expression.h"

namespace protean::engine::binding {

// Absent if the units are the same, are not both known, or do not convert.
std::optional<Expression> Converted(const Expression& number, const Unit& from, const Unit& to);

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_EXPRESSIONS_CONVERSION_H_
