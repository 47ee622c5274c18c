#ifndef PROTEAN_MODEL_EXCHANGE_STRUCTURE_BUILDER_H_
#define PROTEAN_MODEL_EXCHANGE_STRUCTURE_BUILDER_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "model/exchange/product_data.h"

namespace protean {

// Makes a structure from the bottom up, out of a graph in which names need not be unique.
// Its items are in the order added, so each comes after its parts.
class StructureBuilder {
 public:
  struct Entry {
    uint32_t part;
    Quantity quantity;
    Interval effectivity;
    Particulars particulars;
  };
  using Lines = std::vector<Entry>;

  // The item of that name with those lines, in which repeats add up. One whose name is taken by an
  // item with other lines is called `Door~2` and so on.
  absl::StatusOr<uint32_t> Add(const std::string& name, const Lines& lines);

  ProductStructure::Item& item(uint32_t index) { return structure_.items[index]; }

  // The names that were made up in that way.
  const std::vector<std::string>& renamed() const { return renamed_; }
  ProductStructure Take() { return std::move(structure_); }

 private:
  // What tells the lines of one item apart: part, find number, units, dates and unit of measure.
  using Key = std::tuple<uint32_t, std::string, std::optional<UnitRange>, Interval, std::string>;
  using Content = std::map<Key, Number>;

  ProductStructure structure_;
  std::map<std::tuple<std::string, Content>, uint32_t> items_;
  absl::flat_hash_map<std::string, size_t> namesakes_;
  std::vector<std::string> renamed_;
};

}  // namespace protean

#endif  // PROTEAN_MODEL_EXCHANGE_STRUCTURE_BUILDER_H_
