#ifndef PROTEAN_VERSIONING_WRITES_IMPORTS_LINE_VERSIONS_H_
#define PROTEAN_VERSIONING_WRITES_IMPORTS_LINE_VERSIONS_H_

// From the dated lines of a file to the lines of each version. With a seal from January to June and
// a shaft from March on, the dates are January, March and June, and the versions hold the seal,
// both, and the shaft.

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "model/exchange/product_data.h"
#include "versioning/view.h"

namespace protean {

class LineVersions {
 public:
  using Usage = ProductStructure::Usage;

  // Both must outlive it.
  LineVersions(const View& view, const ProductStructure& structure);

  // What the repository calls an item, which may have been renamed since the file was written.
  const std::string& NameOf(uint32_t item) const { return names_[item]; }
  // Lines with serial ranges need the bound attribute that numbers the units of their end item.
  void SetUnitNumber(const std::string& end_item, Step number) {
    numbers_[end_item] = std::move(number);
  }

  // Puts lines in the order in which an object keeps them, with those that add up together.
  void Sort(std::vector<Usage>& lines) const;
  // For each of `dates`, which include all at which the sorted `lines` start and end, the lines
  // that `whole` has from then on.
  absl::StatusOr<std::vector<std::vector<SharedElement>>> Make(const std::string& whole,
                                                               const std::vector<Usage>& lines,
                                                               const std::vector<Instant>& dates);

  // In order, each once.
  static std::vector<Instant> DatesOf(const std::vector<Usage>& lines);
  // How many lines Make would give in all.
  static size_t Count(const std::vector<Usage>& lines, const std::vector<Instant>& dates);

 private:
  bool IsSameLine(const Usage& a, const Usage& b) const;
  Line LineOf(const Usage& line, const std::string& whole) const;
  const SharedElement& ElementOf(const Usage& line, const std::string& whole);

  const View& view_;
  const ProductStructure& structure_;
  std::vector<std::string> names_;
  std::vector<uint32_t> ranks_;  // Each item's place in the order of the names.
  std::map<std::string, Step> numbers_;
  // Alike lines are one element, in all assemblies and at all dates. By part, amount and
  // particulars.
  absl::flat_hash_map<std::tuple<uint32_t, uint32_t, uint32_t>, SharedElement> elements_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_IMPORTS_LINE_VERSIONS_H_
