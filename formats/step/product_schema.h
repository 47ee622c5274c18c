#ifndef PROTEAN_FORMATS_STEP_PRODUCT_SCHEMA_H_
#define PROTEAN_FORMATS_STEP_PRODUCT_SCHEMA_H_

// The few entities of AP203, AP214 and AP242 that give a product's structure.

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/step/effectivities.h"
#include "formats/step/schema_access.h"
#include "model/exchange/product_data.h"

namespace protean::formats {

struct StepProduct {
  std::string identifier;
  std::string name;
  std::string description;
};

// One view of one version of a product.
struct StepDefinition {
  struct Usage {
    uint64_t definition;
    Quantity quantity;
    std::string designator;
    std::vector<uint64_t> substitutes;  // Definitions.
    Interval effectivity;
    std::optional<StepSerials> serials;
  };

  uint64_t product = 0;
  size_t offset = 0;
  std::vector<ProductStructure::Revision> revisions;  // As it is read, its own or none.
  std::vector<Usage> usages;
  bool is_used = false;
};

// Both by instance number. Every reference between them is sound. Documents are left out.
struct StepProducts {
  std::map<uint64_t, StepProduct> products;
  std::map<uint64_t, StepDefinition> definitions;
};

bool IsStructureEntity(absl::string_view entity);

absl::StatusOr<StepProducts> ReadProducts(const SchemaAccess& file);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_STEP_PRODUCT_SCHEMA_H_
