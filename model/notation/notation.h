#ifndef PROTEAN_MODEL_NOTATION_NOTATION_H_
#define PROTEAN_MODEL_NOTATION_NOTATION_H_

// Names, values, expressions and single elements as text. ToSource gives the modelling language;
// ToText gives what is typed on a command line, where names and texts are bare.

#include <functional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/element.h"

namespace protean {

// Whether the step at `position` of `read` must be written with its origin, `Valve::size`. An empty
// function means never.
using NeedsOrigin = std::function<bool(const Read& read, size_t position)>;

// A word that must go in backticks to be a name in the language.
bool IsReservedWord(absl::string_view word);
// BadInput unless `name` can name an object or an element: not empty, not too long, and free of
// control characters.
absl::Status CheckName(absl::string_view name);

// The name, in backticks where the language needs them; a backtick inside is doubled.
std::string QuoteName(absl::string_view name);
// The unit, in backticks unless it is words joined by `/`, `*` or `^`, as `m/s^2` is.
std::string QuoteUnit(absl::string_view unit);
// In double quotes, with \" \\ \n \r \t escapes.
std::string QuoteText(absl::string_view text);

std::string ToSource(const Reference& reference);
std::string ToSource(const Value& value);
std::string ToSource(const Path& path, const NeedsOrigin& needs_origin = {});
std::string ToSource(const Expression& expression, const NeedsOrigin& needs_origin = {});
std::string ToSource(const Relationship& relationship);
std::string ToSource(const Bounds& bounds);
std::string ToSource(const NumberRange& range);
// The entry at `position` of a table's column: a value, `*`, `{a, b}` or a range. `after`, if
// given, is put after each value.
std::string ToSource(const Table::Column& column, uint32_t position,
                     const std::function<std::string(const Value&)>& after = {});
// One line, without the element's owner, origin or mark. A table's rows are left out, and a
// group's members are only named.
std::string ToSource(const Element::Body& body, const NeedsOrigin& needs_origin = {});

std::string ToText(const Reference& reference);
std::string ToText(const Value& value);
// Without origins.
std::string ToText(const Path& path);

// Reads `plate.holes[2].Valve::size`; a name may be in backticks.
absl::StatusOr<Path> ParsePath(absl::string_view text);
// Reads `Motor` or `Motor@3`.
Reference ParseReference(absl::string_view text);

}  // namespace protean

#endif  // PROTEAN_MODEL_NOTATION_NOTATION_H_
