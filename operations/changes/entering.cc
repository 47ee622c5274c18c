#include "operations/changes/entering.h"

#include <vector>

#include "model/errors/status.h"

namespace protean::operations {

absl::StatusOr<Repository> EnterChange(const Repository& repository, Request& request) {
  if (!request.Has("change")) return repository;
  if (!request.Has("known")) return repository.InChange(request.Get("change"));
  PROTEAN_ASSIGN_OR_RETURN(const View latest, repository.Read());
  PROTEAN_ASSIGN_OR_RETURN(const View known,
                           latest.AsKnownAt(request.Get("known"), request.Get("object")));
  std::erase_if(request.arguments, [](const auto& argument) { return argument.first == "known"; });
  return repository.InChange(request.Get("change"), known.known());
}

}  // namespace protean::operations
