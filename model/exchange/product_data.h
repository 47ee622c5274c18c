#ifndef PROTEAN_MODEL_EXCHANGE_PRODUCT_DATA_H_
#define PROTEAN_MODEL_EXCHANGE_PRODUCT_DATA_H_

// What an imported file says, whatever its format. formats/ makes it and versioning/ stores it.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/types/span.h"
#include "model/element.h"
#include "model/exchange/unit_range.h"
#include "model/line.h"
#include "model/time.h"

namespace protean {

struct Quantity {
  Number number;
  std::string unit;
  friend bool operator==(const Quantity&, const Quantity&) = default;
};

// What a line says beside its part, its quantity and its dates.
struct Particulars {
  // Whether, for one part, the two are one line and so add up.
  bool IsSameLine(const Particulars& other) const {
    return details->item == other.details->item && units == other.units;
  }
  bool SharesUnitsWith(const Particulars& other) const;

  SharedDetails details;
  std::optional<UnitRange> units;
};

// For two rows that are one line: `sum` gets the designators, the alternates and the notes of
// `more`. Texts under one note are joined.
void AddDetails(const LineDetails& more, LineDetails& sum);

// Parts and the lines between them. An effectivity that starts at kBeginning has no date of its
// own, and takes that of the import.
struct ProductStructure {
  struct Usage {
    uint32_t part = 0;    // In `items`.
    uint32_t amount = 0;  // In `amounts`.
    Interval effectivity;
    uint32_t particulars = 0;  // In `particulars`.
  };
  struct Revision {
    std::string name;
    Instant from;
  };
  struct Item {
    // One that comes again starts at the earlier date. An empty name adds nothing.
    void AddRevision(std::string revision, Instant from);
    void Mention(Instant from) {
      undated |= from == kBeginning;
      if (from != kBeginning) first_dated = std::min(first_dated, from);
    }
    // Given when what has no date starts.
    Instant FirstMention(Instant start) const {
      return std::min(first_dated, undated ? start : kForever);
    }
    bool is_mentioned() const { return undated || first_dated != kForever; }

    std::string name;
    // The earliest date at which the file mentions it, and whether it does so without one.
    Instant first_dated = kForever;
    bool undated = false;
    // All of its lines, or none if the file says nothing about them. Those that are the same line
    // and are effective at once have the same unit, and add up.
    std::vector<Usage> lines;
    std::string description;
    std::vector<Revision> revisions;
  };

  // Its place in `particulars`.
  uint32_t AddParticulars(Particulars added);

  std::string file;
  std::vector<Item> items;
  std::vector<Quantity> amounts;
  std::vector<Particulars> particulars = {{}};  // The first says nothing.
};

// Values of parts, as in an item master or a cost history.
struct AttributeTable {
  struct Entry {
    std::string text;  // As written, for a part that already declares the attribute otherwise.
    Value value;       // Unknown for an empty cell.
  };
  struct Column {
    Attribute declaration;  // For parts that have none of that name.
    std::vector<Entry> entries;
  };
  struct Record {
    uint32_t row = 0;  // As the user counts them.
    Interval effectivity;
    std::vector<uint32_t> entries;  // For each column, a position in its entries.
  };
  struct Item {
    std::string name;
    std::vector<Record> records;  // In effective order, without overlaps.
  };

  std::string file;
  std::vector<Column> columns;
  std::vector<Item> items;
};

// A table whose paths are single unbound steps, and whose values, also in sets, are all symbols.
struct VariantTable {
  std::string file;
  Table table;
};

// For a message: `A, B, C`, or the first few and an ellipsis.
std::string NameSome(absl::Span<const std::string> names);

}  // namespace protean

#endif  // PROTEAN_MODEL_EXCHANGE_PRODUCT_DATA_H_
