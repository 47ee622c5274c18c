#ifndef PROTEAN_ENGINE_CONFIGURATION_COMPLETION_H_
#define PROTEAN_ENGINE_CONFIGURATION_COMPLETION_H_

#include <map>
#include <string>
#include <vector>

#include "engine/configuration/session.h"

namespace protean::engine::configuration {

// As Configurator::Complete. `former` holds, by path, values to stay at or near.
absl::StatusOr<std::vector<Addition>> Complete(Session& session, const Goal& goal,
                                               std::map<std::string, Value> former = {});

// OK if the choices have a valid product, which the solver's stack is then left with.
absl::Status AssumeChoices(Session& session);

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_COMPLETION_H_
