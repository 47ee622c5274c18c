#ifndef PROTEAN_OPERATIONS_READING_ELEMENTS_H_
#define PROTEAN_OPERATIONS_READING_ELEMENTS_H_

#include "operations/answers/description.h"
#include "versioning/queries/description.h"

namespace protean::operations {

// Adds it to the list for its kind, if the answer has one.
void AddElement(const PossessedElement& possessed, answers::Description& answer);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_ELEMENTS_H_
