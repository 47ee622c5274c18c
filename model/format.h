#ifndef PROTEAN_MODEL_FORMAT_H_
#define PROTEAN_MODEL_FORMAT_H_

// Which stored format a piece of data needs.
//
// A program skips fields that it does not know, so one that read newer data would answer wrongly
// without noticing. Repositories, shared logs and bundles therefore carry the oldest format that
// can say all that they hold, and a program refuses a format newer than its own. A repository that
// uses nothing new stays readable by the release before.
//
// Whoever adds a stored field, element, statement or operator says in format.cc what it needs.

#include "model/commit.h"

namespace protean {

// Stored by number.
enum class Format { k1 = 1, k2 = 2 };

inline constexpr Format kNewestFormat = Format::k2;

inline int ToNumber(Format format) { return static_cast<int>(format); }

Format FormatOf(const Element& element);
Format FormatOf(const Statement::Content& statement);
Format FormatOf(const Commit& commit);

}  // namespace protean

#endif  // PROTEAN_MODEL_FORMAT_H_
