#ifndef PROTEAN_OPERATIONS_FINDING_JSON_H_
#define PROTEAN_OPERATIONS_FINDING_JSON_H_

#include <optional>

#include "engine/evaluation.h"
#include "operations/answers/validation.h"
#include "operations/operation.h"

namespace protean::operations {

answers::Reason ReasonOf(const engine::Finding& finding);
answers::Finding FindingOf(const engine::Finding& finding);
std::optional<answers::BasisRecord> RecordOf(const std::optional<Basis>& basis);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_FINDING_JSON_H_
