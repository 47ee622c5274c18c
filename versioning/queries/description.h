#ifndef PROTEAN_VERSIONING_QUERIES_DESCRIPTION_H_
#define PROTEAN_VERSIONING_QUERIES_DESCRIPTION_H_

// All that one object possesses at one time, and where each thing came from.

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/evaluation.h"
#include "model/commit.h"
#include "versioning/approvals.h"
#include "versioning/queries/history/attribution.h"
#include "versioning/queries/usage/stays.h"
#include "versioning/resolution.h"

namespace protean {

struct PossessedElement {
  SharedElement element;
  std::string path;    // The component that possesses it; empty for the object itself.
  std::string origin;  // The object in which it was written.
  bool own = false;    // The object contains it, rather than inherits it.
};

struct Description {
  CommitHeader commit;
  // Who stated what starts with this version, which `commit` may only have carried forward; and who
  // retired the object, if this version is its last.
  std::vector<Attribution> stated;
  std::optional<Attribution> retirement;
  // Of all that were recorded, whenever they are effective: what WriteOptions::based_on needs.
  VersionNumber latest_version = 0;
  std::vector<std::string> labels;
  // Its parent, that one's parent and so on, each with the version that was read.
  std::vector<Reference> ancestors;
  // Where an order or a unit reads the schema, also if it has that from an order above it.
  std::optional<Basis> basis;
  std::vector<engine::PathValue> values;
  // Its own and its components', without assignments, which `values` covers.
  std::vector<PossessedElement> elements;
  std::vector<Stay> wholes;  // See WholesAround.
  std::vector<SignOff> sign_offs;
  // Why there are no values, if a formula failed. The rest is still worth showing.
  std::string problem;
};

// `resolved` is the object at `at`.
absl::StatusOr<Description> Describe(const View& view, const Resolved& resolved, Instant at);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_DESCRIPTION_H_
