#ifndef PROTEAN_FORMATS_LANGUAGE_ELEMENT_PARSER_H_
#define PROTEAN_FORMATS_LANGUAGE_ELEMENT_PARSER_H_

// Single elements. Those with a keyword are read from just after it.

#include "formats/language/token_reader.h"
#include "model/element.h"

namespace protean::formats {

Attribute TakeAttribute(TokenReader& in);
Part TakePart(TokenReader& in);
Rule TakeRule(TokenReader& in);
Relationship TakeRelationship(TokenReader& in);
Table TakeTable(TokenReader& in);
Procedure TakeGeneration(TokenReader& in);
Procedure TakeFix(TokenReader& in);
Swap TakeSwap(TokenReader& in);
Swap TakeLot(TokenReader& in);
LaterRules TakeLaterRules(TokenReader& in);
Waiver TakeWaiver(TokenReader& in);
Document TakeDocument(TokenReader& in);
// A name and any notes; `under` is left to the list that it is in.
Option TakeOption(TokenReader& in);

// Whether the next words are `a includes`, `a and`, or the like.
bool AtRelationship(const TokenReader& in);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_LANGUAGE_ELEMENT_PARSER_H_
