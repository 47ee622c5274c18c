#ifndef PROTEAN_MODEL_ELEMENT_H_
#define PROTEAN_MODEL_ELEMENT_H_

// The things an object can contain. Enumerations here are stored by number: append only.

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "model/errors/source.h"
#include "model/expression.h"
#include "model/line.h"
#include "model/value.h"

namespace protean {

// `speed: number m/s`
struct Attribute {
  enum class Kind { kBool, kInteger, kNumber, kText, kDate, kEnumeration, kReference };
  // Who gives the value: an order, a concrete type, or a Definition.
  enum class Level { kConfiguration, kCatalogue, kDerived };

  std::string name;
  Kind kind = Kind::kNumber;
  Level level = Level::kConfiguration;
  bool optional = false;
  std::string unit;
  std::vector<std::string> symbols;  // Of an enumeration.
  std::string referent;              // The type that a `ref` points to.
  NumberRange range;                 // `integer 0..10`; unbounded if none is written.
  friend bool operator==(const Attribute&, const Attribute&) = default;
};

// `part door: Door`, `Fan?`, `Hole[4]`, `Wheel[2..3]`
struct Part {
  std::string name;
  Reference type;
  uint32_t min = 1;
  uint32_t max = 1;
  bool indexed = false;  // Written with brackets, so its steps carry a position.
  friend bool operator==(const Part&, const Part&) = default;
};

// Whether an assignment binds the engine. It survives copying and inheritance.
enum class Mark { kDefault, kChoice };

// `speed = 0.85`, `door = XYZDoor`, `sunroof = true`. A number assigned to an indexed part without
// a position, `wheels = 3`, is how many it has.
struct Assignment {
  Step target;
  Value value;
  Mark mark = Mark::kDefault;
  std::string unit;  // As written after the value. Binding checks it and takes it off.
  friend bool operator==(const Assignment&, const Assignment&) = default;
};

// The rule half of `fixed speed = 0.9`; the other half is a plain Assignment.
struct Fixation {
  Path target;
  Value value;
  friend bool operator==(const Fixation&, const Fixation&) = default;
};

// `mass := 2 * thickness` (upward, one step) or `holes.depth := thickness` (downward, two steps).
struct Definition {
  Path target;
  Expression formula;
  friend bool operator==(const Definition&, const Definition&) = default;
};

// `rule moves: speed > 0 "A lift must move"`
struct Rule {
  std::string name;
  Expression condition;
  std::string message;
  friend bool operator==(const Rule&, const Rule&) = default;
};

// One of `options sunroof, antenna`.
struct Option {
  std::string name;
  // `options tint under sunroof`: it is only in products that have that option. This and `notes`
  // keep a feature model's tree and its features' attributes.
  std::string under;
  std::vector<std::pair<std::string, Value>> notes;
  friend bool operator==(const Option&, const Option&) = default;
};

// `m..n`
struct Bounds {
  uint32_t min = 0;
  std::optional<uint32_t> max;
  friend bool operator==(const Bounds&, const Bounds&) = default;
};

// `group paint 1..1 { red, green }`. Each member is an Option or a Group element of its own.
struct Group {
  std::string name;
  Bounds bounds;
  std::vector<std::string> members;
  friend bool operator==(const Group&, const Group&) = default;
};

// One of `included std_stereo`, `required paint`, `optional sunroof`.
struct Classification {
  enum class Kind { kIncluded, kRequired, kOptional };

  std::string name;  // An option or a group.
  Kind kind = Kind::kOptional;
  friend bool operator==(const Classification&, const Classification&) = default;
};

// `a and b requires 0..1 of x, y`. The items are options or groups.
struct Relationship {
  enum class Kind { kIncludes, kExcludes, kRemoves, kRequires };

  std::vector<std::string> left;
  Kind kind = Kind::kIncludes;
  std::vector<std::string> right;
  Bounds bounds;  // Of kRequires.
  friend bool operator==(const Relationship&, const Relationship&) = default;
};

// `table fits (engine, gearbox) { petrol, manual; diesel, automatic }`
struct Table {
  struct AnyValue {
    friend bool operator==(AnyValue, AnyValue) = default;
  };
  // A cell that allows several values: `*`, `{a, b}` or `0..30`.
  using Pattern = std::variant<AnyValue, std::vector<Value>, NumberRange>;

  struct Column {
    // Null if the entry at that position is a single value.
    const Pattern* PatternAt(uint32_t position) const {
      const auto found = patterns.find(position);
      return found == patterns.end() ? nullptr : &found->second;
    }

    Path path;
    std::vector<Value> values;  // Distinct, in order of first use. Unknown stands for a pattern.
    std::map<uint32_t, Pattern> patterns;  // By position in `values`.
    friend bool operator==(const Column&, const Column&) = default;
  };

  std::string name;
  std::vector<Column> columns;
  std::vector<uint32_t> cells;  // Row by row; each is a position in its column's values.

  size_t rows() const { return columns.empty() ? 0 : cells.size() / columns.size(); }
  uint32_t cell(size_t row, size_t column) const { return cells[row * columns.size() + column]; }
  friend bool operator==(const Table&, const Table&) = default;
};

// `generate rope: 2 * travel`, `generate motor priority 2: first by price`,
// `fix strong priority 1: next motor by power`, `fix long_enough: rope = 2 * travel`
struct Procedure {
  std::string fixes;  // The rule; empty for a generation procedure.
  Path target;
  int32_t priority = 0;     // Lower runs first.
  Expression formula;       // If absent, the target's candidates are tried in order.
  Path by;                  // The candidates' attribute that orders them; if empty, as declared.
  bool descending = false;  // `last` and `previous`.
  friend bool operator==(const Procedure&, const Procedure&) = default;
};

// One of `approvals sales, logistics`: a partner who must sign an order off.
struct Party {
  std::string name;
  friend bool operator==(const Party&, const Party&) = default;
};

// `swap Bolt = Rivet at 2020-05-01 c12`: in this individual, plain lines of `old_part` at any depth
// hold `new_part` instead, as it was at `basis`. A part that was renewed is swapped for itself.
// Without a new part, `lot Bolt = "L7" at 2020-05-01 c12` only says which lot the lines hold.
struct Swap {
  std::string old_part;
  Reference new_part;
  Basis basis;
  std::string lot;
  // `in Head`: only the lines reached by these positions, sub-assemblies and items.
  std::vector<std::string> place;

  bool only_names_lot() const { return new_part.name.empty(); }
  bool renews() const { return !lot.empty() && new_part.name == old_part; }
  friend bool operator==(const Swap&, const Swap&) = default;
};

// `rules at 2023-01-01 c40`: this individual keeps the parts of its own basis, and is judged by the
// rules of this later one. It lapses once the individual's basis has caught up.
struct LaterRules {
  Basis basis;
  friend bool operator==(const LaterRules&, const LaterRules&) = default;
};

// `waive Lift::moves`: a self-contained individual has dropped this rule, table, attribute or part,
// which it shares with its type (see Heading::self_contained).
struct Waiver {
  Step element;
  friend bool operator==(const Waiver&, const Waiver&) = default;
};

// `revision "B"`: what the drawing office calls the object from here until the next revision.
struct Revision {
  std::string label;
  friend bool operator==(const Revision&, const Revision&) = default;
};

// `successor Stud`: the part that has taken this one's place; with `in Skid`, in those wholes only.
struct Successor {
  std::string part;
  std::vector<std::string> wholes;
  friend bool operator==(const Successor&, const Successor&) = default;
};

// `document "drawing.pdf" sha256 "9f86…" size 48213`: a file that is attached. See document.h.
struct Document {
  std::string name;
  std::string sha256;  // Of its bytes, in hexadecimal.
  uint64_t size = 0;
  friend bool operator==(const Document&, const Document&) = default;
};

struct Element {
  using Body = std::variant<Attribute, Part, Assignment, Fixation, Definition, Line, Rule, Option,
                            Group, Classification, Relationship, Table, Procedure, Party, Swap,
                            Waiver, LaterRules, Revision, Successor, Document>;

  Body body;
  // The unique component that this element belongs to; empty for the object itself. So
  // `door.width = 1200` is an assignment to `width` whose owner is `door`.
  Path owner;
  // The object in which it was written, if it was copied from there; otherwise empty.
  std::string origin;
  Place place;

  template <typename Kind>
  const Kind* As() const {
    return std::get_if<Kind>(&body);
  }
};

bool operator==(const Element& a, const Element& b);

// An immutable Element with its key, shared between versions and objects.
class SharedElement {
 public:
  explicit SharedElement(Element element);
  explicit SharedElement(Element::Body body);

  const Element& operator*() const { return data_->element; }
  const Element* operator->() const { return &data_->element; }
  // Tells elements apart within one object: setting an element replaces the one with its key.
  // Keys are not stored, so their spelling may change.
  const std::string& key() const { return data_->key; }

  friend bool operator==(const SharedElement& a, const SharedElement& b) {
    return a.data_ == b.data_ || *a == *b;
  }

 private:
  struct Data {
    std::string key;
    Element element;
  };
  std::shared_ptr<const Data> data_;
};

// The name that a declaration, rule, table, option, group or party goes by; otherwise empty.
absl::string_view NameOf(const Element& element);

// False for what is said of one object alone, which neither a descendant nor a clone has.
bool IsInherited(const Element& element);
// Whether it stays when its object is stated whole, by `apply` or an import, with none of its key.
bool OutlastsRestating(const Element& element);

// What tells an element apart among all that one object or component possesses, given the object
// it was written in. A nearer element of the same identity overrides a farther one.
std::string IdentityOf(const Element::Body& body, absl::string_view origin);

// What the key of every element of the component at `path`, at any depth, starts with.
std::string KeyPrefixOf(const Path& path);

// The path that an assignment sets: its owner, then its target.
Path AssignedPath(const Element& assignment);
SharedElement MakeAssignment(Path path, Value value, Mark mark);

}  // namespace protean

#endif  // PROTEAN_MODEL_ELEMENT_H_
