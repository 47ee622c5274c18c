#ifndef PROTEAN_MODEL_LINE_H_
#define PROTEAN_MODEL_LINE_H_

// A line of a bill of materials. Evaluations, explosions and answers all point to this one struct,
// so a field that is added here reaches them all.

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"
#include "model/expression.h"
#include "model/value.h"

namespace protean {

// What a line says beside how much of which part:
// `or SwitchB { item = "20"; designators = "S1, S2"; torque = "25 Nm" }`
struct LineDetails {
  std::string item;                      // The find number. It is part of the line's identity.
  std::vector<std::string> designators;  // As ParseDesignators gives them.
  std::vector<Reference> alternates;     // In order of preference.
  // Texts, numbers, dates and truth values, by name. None is called `item` or `designators`.
  std::vector<std::pair<std::string, Value>> notes;

  friend bool operator==(const LineDetails&, const LineDetails&) = default;
};

// Immutable details that are cheap to copy. Most lines have none, and then they take no room.
class SharedDetails {
 public:
  SharedDetails() = default;
  // Puts the notes in the order of their names.
  SharedDetails(LineDetails details);  // NOLINT: `line.details = LineDetails{...}` reads well.

  // Whether they say anything. If not, they read as an empty LineDetails.
  explicit operator bool() const { return details_ != nullptr; }
  const LineDetails& operator*() const { return details_ ? *details_ : Empty(); }
  const LineDetails* operator->() const { return &**this; }

  friend bool operator==(const SharedDetails& a, const SharedDetails& b) {
    return a.details_ == b.details_ || *a == *b;
  }

 private:
  static const LineDetails& Empty();

  std::shared_ptr<const LineDetails> details_;
};

// `uses 0.5 m Cable if speed > 1`. A line whose quantity is 0 is left out of bills of materials.
// Its part, its condition and its item tell it apart from the other lines of its whole.
struct Line {
  Reference part;
  Number quantity = 1;
  std::string unit;
  Expression formula;  // If present, it gives the quantity: `uses (2 * floors) Bracket`.
  Expression condition;
  SharedDetails details;

  // Whether it takes an evaluation to know how much of the part there is.
  bool is_computed() const { return formula || condition; }
  // Whether the part, the quantity and the unit are all there is to it. A shortcut that keeps only
  // those three must ask this first.
  bool is_plain() const { return !is_computed() && !details; }

  friend bool operator==(const Line&, const Line&) = default;
};

// Splits `C1, C2 R1-R3` at commas, semicolons and spaces, and spells out the ranges whose two ends
// have the same letters: C1, C2, R1, R2, R3. `X1-2` may be a terminal, and stays as it is.
std::vector<std::string> ParseDesignators(absl::string_view text);

// The order of items and designators, in which digits count as numbers: 9, 10, 10A, R2, R10.
bool PrecedesNaturally(absl::string_view a, absl::string_view b);

}  // namespace protean

#endif  // PROTEAN_MODEL_LINE_H_
