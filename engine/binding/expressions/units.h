#ifndef PROTEAN_ENGINE_BINDING_EXPRESSIONS_UNITS_H_
#define PROTEAN_ENGINE_BINDING_EXPRESSIONS_UNITS_H_

#include <map>
#include <string>

#include "absl/strings/string_view.h"

namespace protean::engine::binding {

// What is known of the unit of a number. Units that convert are converted first (conversion.h), and
// any that still differ may clash. The aim is to find mistakes without false alarms: a bare number
// may stand for any unit, and as a factor it may be a conversion or a rate. See docs/modelling.md.
class Unit {
 public:
  // Fits every unit, and makes any product that it is a factor of fit every unit too.
  Unit() = default;
  // As declared: `m/s^2`, `kg*m`, `m2`.
  static Unit Parse(absl::string_view text);
  // Of a number that counts things. It fits every unit, but a product keeps its other factor's.
  static Unit OfCount();

  bool known() const { return !powers_.empty(); }
  // Degrees Celsius or kelvins, whose steps are alike.
  bool IsTemperature() const;
  Unit Times(const Unit& other) const;
  Unit Over(const Unit& other) const;
  // What is known of the number once it is converted to `other`.
  Unit ConvertedTo(const Unit& other) const;
  // The unit of a sum of the two.
  Unit Plus(const Unit& other) const;

  // With `rates`, a count may also be a rate, as the 2 in `mass := 2 * thickness` is.
  bool Clashes(const Unit& other, bool rates) const;

  std::string ToText() const;

 private:
  using Powers = std::map<std::string, int>;

  Unit Combine(const Unit& other, int sign) const;

  Powers powers_;
  bool count_ = false;     // It is a count, or has one as a factor.
  bool compound_ = false;  // It came from multiplying or dividing units.
};

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_EXPRESSIONS_UNITS_H_
