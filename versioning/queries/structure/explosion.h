#ifndef PROTEAN_VERSIONING_QUERIES_STRUCTURE_EXPLOSION_H_
#define PROTEAN_VERSIONING_QUERIES_STRUCTURE_EXPLOSION_H_

// What an object is made of, as a graph that is read as it is walked. A part that is used in many
// places is read once. See bill_of_materials.h for the tree and the totals:
//
//   PROTEAN_ASSIGN_OR_RETURN(Explosion explosion, Explosion::Of(view, {"Deluxe"}, view.now()));
//   PROTEAN_ASSIGN_OR_RETURN(const FlatBom flat, Flatten(explosion));

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/nameplate.h"
#include "versioning/resolution.h"
#include "versioning/resolving/clamping.h"
#include "versioning/view.h"

namespace protean {

struct ExplosionOptions {
  // Fill Item::values with these attributes.
  std::vector<std::string> attributes;
  // Fill Item::version and Item::ancestry, which costs a read of every part that has no parts.
  bool versions = false;
  // Fill Item::nameplate, which costs the same.
  bool nameplates = false;
  // Keep as undecided the lines of a type that an option would bring in, if nobody has decided it.
  // Otherwise such an option counts as not selected.
  bool optional_lines = false;
  // The object may yet be put into a whole, as any type may. A line that reads a whole which is not
  // there then stays undecided; otherwise it does not apply.
  bool awaits_whole = false;
};

struct Measure {
  Value value;
  std::string unit;
  friend bool operator==(const Measure&, const Measure&) = default;
};

// An object, a unique component, or the part of a line as read at one basis.
struct Item {
  VersionNumber version = 0;  // For a component, its type's.
  // Itself and all that it inherits from, each with its version; 0 for a former ancestor.
  std::vector<Reference> ancestry;
  std::string serial;  // The individual, if it is one.
  std::vector<Measure> values;
  Nameplate nameplate;
  bool has_parts = false;
  bool open = false;  // It stands for a mandatory position that has no component yet.
};

// One line or position of an item. It points into its Explosion.
struct Use {
  absl::string_view part;  // For a component, its nearest type.
  const Item* item;
  const Number* quantity;  // Null while its condition or formula is unknown.
  absl::string_view unit;
  absl::string_view position;  // `holes[2]`; empty for a plain line.
  absl::string_view replaces;  // The part that a service swapped out of this line.
  bool is_static = false;
  // The line as its whole states it. Null for a position, and may be null for a plain line, of
  // which the fields above say all.
  const Line* line = nullptr;
  absl::string_view lot;  // Of a unit's plain part, if it is recorded.

  const LineDetails& details() const { return line != nullptr ? *line->details : *SharedDetails(); }
  // Whether it counts in totals.
  bool decided() const { return quantity != nullptr && !item->open; }
};

// One thread at a time.
class Explosion {
 public:
  static absl::StatusOr<Explosion> Of(const View& view, const Reference& object, Instant at,
                                      ExplosionOptions options = {});
  // Of a prototype that need not be stored, such as an order with choices that are not saved yet.
  // `resolver` is used only during the call.
  static absl::StatusOr<Explosion> Of(const View& view, const Resolver& resolver,
                                      const Prototype& prototype, ExplosionOptions options = {});

  Explosion(Explosion&&) noexcept;
  ~Explosion();

  // The object itself, with quantity 1.
  const Use& root() const;
  const ExplosionOptions& options() const;

  // Replaces `uses` with what an item of this explosion is directly made of: components and open
  // positions first, then lines by item, then those that have no item by name.
  absl::Status UsesOf(const Item& item, std::vector<Use>& uses);

  // UnknownName if nothing read so far has one of the attributes that were asked for.
  absl::Status CheckAttributes() const;

 private:
  class State;
  explicit Explosion(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

// The failure for a structure with more than kMaxStructureDepth levels.
absl::Status TooDeep(absl::string_view part);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_STRUCTURE_EXPLOSION_H_
