#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_USAGE_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_USAGE_H_

// How types hold one sought part, worked out from their links without evaluating them. Each answer
// says for how long it stays true, so that thousands of dates and bases share a few readings.

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "model/possessions.h"
#include "versioning/queries/usage/routes.h"
#include "versioning/view.h"

namespace protean {

struct Holding;

// A line or a position of a type that holds a candidate.
struct HeldPart {
  Reference part;
  const Holding* holding;
  std::optional<Number> quantity;  // Absent if a choice decides.
  std::string unit;
  std::string item;
  bool is_line = false;  // Of the type itself, and not of a component.
  bool alternate = false;
  // The key of the assignment by which an individual fills it, if it is a mandatory position.
  std::string position_key;

  bool is_certain() const { return is_line && quantity.has_value(); }
  Passage passage() const {
    return {part.name, quantity ? &*quantity : nullptr, is_certain(), alternate};
  }
};

// How one type, as read at some basis, is or holds the sought part.
struct Holding {
  VersionNumber version = 0;
  Interval effectivity;  // Of that version.
  bool is_type = false;
  bool is_sought = false;
  std::vector<HeldPart> parts;
  std::vector<Route> routes;
  Interval valid;
};

// One thread at a time.
class Usage {
 public:
  // With `subtypes`, a subtype of `sought` counts as it. A static reference means that version.
  static absl::StatusOr<Usage> Of(const View& view, const Reference& sought, bool subtypes);

  const Reference& sought() const { return sought_; }
  // The sought type, and every object that may ever be or hold it as a type.
  const std::set<std::string>& candidates() const { return candidates_; }
  // Whether `ancestor`, a name with the version that was read, is what is sought.
  bool IsSought(const Reference& ancestor) const;

  // The result lives as long as this does.
  absl::StatusOr<const Holding*> HoldingOf(const Reference& type, Basis basis);
  // The same without a look below its own parts: they have no `holding`, and it has no routes.
  absl::StatusOr<Holding> OwnPartsOf(const Reference& type, Basis basis);

 private:
  Usage(View view, Reference sought, bool subtypes);

  absl::StatusOr<CommitId> LastRelevant(CommitId known);
  absl::StatusOr<Holding> ReadHolding(const Reference& type, Basis basis);
  absl::StatusOr<const Prototype*> Link(const std::string& name, const Version& version,
                                        Basis basis, std::deque<Prototype>& layers,
                                        Interval& valid);
  void AddParts(const Possessed& possessed, Holding& holding) const;
  void AddPart(HeldPart held, Holding& holding) const;

  View view_;
  Reference sought_;
  bool subtypes_;
  std::set<std::string> candidates_;
  std::set<CommitId> commits_;  // Those that touched a candidate; read when first needed.
  // By the start of their validity.
  absl::flat_hash_map<std::tuple<std::string, VersionNumber, uint64_t>,
                      std::map<Instant, const Holding*>>
      known_;
  std::deque<Holding> holdings_;
  size_t depth_ = 0;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_USAGE_H_
