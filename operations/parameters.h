#ifndef PROTEAN_OPERATIONS_PARAMETERS_H_
#define PROTEAN_OPERATIONS_PARAMETERS_H_

#include <vector>

#include "operations/operation.h"

namespace protean::operations {

// `first`, then those of `more` whose names are new.
inline std::vector<Parameter> Merged(std::vector<Parameter> first,
                                     const std::vector<Parameter>& more) {
  for (const Parameter& parameter : more) {
    if (FindParameter(first, parameter.name) == nullptr) first.push_back(parameter);
  }
  return first;
}

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_PARAMETERS_H_
