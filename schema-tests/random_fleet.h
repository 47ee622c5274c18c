#ifndef PROTEAN_SCHEMA_TESTS_RANDOM_FLEET_H_
#define PROTEAN_SCHEMA_TESTS_RANDOM_FLEET_H_

// Seeded fleets for the property tests: a few units with nested components, conditional lines,
// swaps, lots, moves between units, migrations and scrapping, under any policy.

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "schema-tests/scratch_repository.h"

namespace protean {

// One dated write, as an operation with its arguments.
struct FleetRecord {
  std::string operation;
  std::string object;
  std::string at;
  ScratchRepository::Arguments arguments;
};

// As a command line.
std::string ToText(const FleetRecord& record);
absl::Status Enter(const ScratchRepository& scratch, const FleetRecord& record);

class RandomFleet {
 public:
  // Enters random records in date order, and keeps those that are accepted.
  explicit RandomFleet(uint32_t seed);

  Policy policy() const { return policy_; }
  const ScratchRepository& in_date_order() const { return in_date_order_; }
  const std::vector<FleetRecord>& records() const { return records_; }
  // Every serial that a record may have made.
  const std::vector<std::string>& serials() const { return serials_; }
  // One between each two records.
  const std::vector<Instant>& probes() const { return probes_; }

  // The model and the units, which come before all records.
  void SetUp(const ScratchRepository& scratch) const;
  // Another service, which need not be possible.
  FleetRecord RandomService(const std::string& unit, const std::string& at);
  std::mt19937& random() { return random_; }

 private:
  size_t Below(size_t bound) { return random_() % bound; }
  std::string AnyOf(const std::vector<std::string>& choices) {
    return choices[Below(choices.size())];
  }
  std::string NewSerial();
  FleetRecord RandomRecord(const std::string& at);

  std::mt19937 random_;
  Policy policy_;
  ScratchRepository in_date_order_;
  std::vector<FleetRecord> records_;
  std::vector<std::string> serials_ = {"U1", "U2", "M1", "M2", "S1"};
  std::vector<Instant> probes_;
};

// How many fleets a test tries: $PROTEAN_FLEETS, or 48, which is each policy three times.
uint32_t FleetCount();

}  // namespace protean

#endif  // PROTEAN_SCHEMA_TESTS_RANDOM_FLEET_H_
