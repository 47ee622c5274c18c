#ifndef PROTEAN_FORMATS_LANGUAGE_LINE_PARSER_H_
#define PROTEAN_FORMATS_LANGUAGE_LINE_PARSER_H_

// Lines, and what a part says of itself. Each function starts after the element's keyword.

#include "formats/language/token_reader.h"
#include "model/element.h"

namespace protean::formats {

// `uses 2 m Cable or Wire if speed > 1 { item = "20" }`
Line TakeLine(TokenReader& in);
// `revision "B"`
Revision TakeRevision(TokenReader& in);
// `successor Stud in Skid, Frame`
Successor TakeSuccessor(TokenReader& in);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_LANGUAGE_LINE_PARSER_H_
