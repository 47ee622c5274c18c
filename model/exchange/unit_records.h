#ifndef PROTEAN_MODEL_EXCHANGE_UNIT_RECORDS_H_
#define PROTEAN_MODEL_EXCHANGE_UNIT_RECORDS_H_

// What imported tables say about delivered units. They are kept by column, with each different text
// once, since a fleet's records run to millions of rows.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/exchange/product_data.h"
#include "model/time.h"

namespace protean {

// Names, paths and values are as typed on a command line. An empty cell says nothing.
struct TextColumn {
  const std::string& operator[](size_t row) const {
    return texts[of_row.empty() ? 0 : of_row[row]];
  }

  std::string header;
  std::vector<std::string> texts = {""};
  std::vector<uint32_t> of_row;  // Empty if the table lacks this column.
};

struct UnitRows {
  size_t size() const { return numbers.size(); }

  std::string file;
  std::vector<uint32_t> numbers;  // As the user counts the rows.
  std::vector<Instant> dates;     // kBeginning for a row that has none.
  TextColumn serial;
  TextColumn type;
  TextColumn position;
  // Each header is a path: from the row's unit or, if the row has a position, from there.
  std::vector<TextColumn> values;
  std::vector<TextColumn> serials;
};

// A row is a unit built as `type`, which may be an order. If it names a whole, it is instead the
// component that was built into that whole at `position`, or at the one position that it fits.
struct InstalledBase : UnitRows {
  TextColumn whole;
  // For each of `values`, what it is as an attribute of its own, if the model has none of that
  // name.
  std::vector<AttributeTable::Column> attributes;
  // A column such as `Seal lot`, unless the model has an attribute of that name.
  struct Lots {
    std::string part;
    size_t column;  // In `values`.
  };
  std::vector<Lots> lots;
};

// A row is one thing done to a unit; `type` and `serial` are those of what goes in.
struct ServiceLog : UnitRows {
  enum class Action : uint8_t {
    kFit,  // The individual `serial` if there is one, else a new one.
    kRemove,
    kSwap,   // Plain lines of `old_part` get the part `type`.
    kSet,    // Only values.
    kLot,    // Plain lines of `type`, or else of `old_part`, are renewed from `lot`.
    kVisit,  // Only its `event`, and any values.
  };

  TextColumn unit;
  TextColumn old_part;
  TextColumn lot;
  TextColumn event;  // The kind of visit, such as `inspection`.
  TextColumn technician;
  TextColumn work_order;
  TextColumn remarks;
  std::vector<Action> actions;
};

}  // namespace protean

#endif  // PROTEAN_MODEL_EXCHANGE_UNIT_RECORDS_H_
