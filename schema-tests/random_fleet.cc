#include "schema-tests/random_fleet.h"

#include <cstdlib>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"

namespace protean {
namespace {

constexpr int kRecordsTried = 22;

constexpr char kModel[] = R"(
effective 2000-01-01
type Bolt { }
type LongBolt is Bolt { }
type Rivet { }
type Seal { }
type Head { uses 2 Seal { item = "1" }; uses 1 Seal { item = "2" }; uses 1 Bolt }
type Cap { uses 3 LongBolt; uses 1 Seal }
type Frame { uses 2 Bolt; uses 1 Head }
type Sensor { gain: integer = 1; uses 1 Seal }
type Motor { volts: integer = 230; part sensor: Sensor?; uses 4 Bolt; uses 1 Head if volts > 300 }
type BigMotor is Motor { uses 2 Rivet; uses 1 Cap }
type Lift { heavy: bool = false; part motor: Motor?; part spare: Motor?; uses 1 Frame; uses 2 Cap }
configuration order of Lift { motor = Motor { sensor = Sensor } }
effective 2008-06-01
type Seal { hardness: integer = 70 }
effective 2012-06-01
type Cap { uses 2 LongBolt; uses 2 Seal; uses 1 Rivet if enclosing Lift.heavy }
effective 2016-06-01
type Sensor { gain: integer = 1; uses 2 Seal; uses 1 Bolt }
)";

Policy PolicyFor(uint32_t seed) {
  return {static_cast<Conformance>(seed % 4), static_cast<Containment>(seed / 4 % 2),
          static_cast<Containment>(seed / 8 % 2)};
}

}  // namespace

std::string ToText(const FleetRecord& record) {
  std::string text =
      absl::StrCat("protean ", record.operation, " ", record.object, " --at ", record.at);
  for (const auto& [name, value] : record.arguments) {
    absl::StrAppend(&text, name == "values" ? "" : " --" + name,
                    value == "true" ? "" : " '" + value + "'");
  }
  return text;
}

absl::Status Enter(const ScratchRepository& scratch, const FleetRecord& record) {
  ScratchRepository::Arguments arguments = record.arguments;
  arguments.insert(arguments.end(), {{"object", record.object}, {"at", record.at}});
  return scratch.Call(record.operation, std::move(arguments)).status();
}

RandomFleet::RandomFleet(uint32_t seed)
    : random_(seed), policy_(PolicyFor(seed)), in_date_order_(policy_) {
  SetUp(in_date_order_);
  probes_.push_back(*StartOfDay(2001, 9, 1));
  for (int year = 2002; year < 2002 + kRecordsTried; ++year) {
    FleetRecord record = RandomRecord(absl::StrCat(year, "-01-01"));
    if (!Enter(in_date_order_, record).ok()) continue;
    records_.push_back(std::move(record));
    probes_.push_back(*StartOfDay(year, 9, 1));
  }
}

void RandomFleet::SetUp(const ScratchRepository& scratch) const {
  scratch.Apply(kModel, "2000-01-01").value();
  scratch
      .Call("instantiate", {{"object", "order"},
                            {"as", "U1"},
                            {"at", "2001-01-01"},
                            {"serial", "motor=M1"},
                            {"serial", "motor.sensor=S1"},
                            {"lot", "Seal=L1"}})
      .value();
  scratch
      .Call("instantiate", {{"object", "Lift"},
                            {"as", "U2"},
                            {"at", "2001-01-01"},
                            {"values", "motor=BigMotor"},
                            {"serial", "motor=M2"},
                            {"swap", "Rivet=Bolt"},
                            {"lot", "Bolt=L1"}})
      .value();
}

std::string RandomFleet::NewSerial() {
  return serials_.emplace_back(absl::StrCat("N", serials_.size()));
}

FleetRecord RandomFleet::RandomService(const std::string& unit, const std::string& at) {
  FleetRecord record{"service", unit, at};
  const auto add = [&](const char* name, std::string value) {
    record.arguments.emplace_back(name, std::move(value));
  };
  const std::string position = Below(4) == 0 ? "spare" : "motor";
  const std::string motor = unit.front() == 'U' ? position + "." : "";
  switch (Below(motor.empty() ? 6 : 10)) {
    case 0:
      add("replace", motor + "sensor=Sensor");
      add("serial", absl::StrCat(motor, "sensor=", NewSerial()));
      break;
    case 1:
      add("values", motor + AnyOf({"volts=230", "volts=400", "sensor.gain=2"}));
      break;
    case 2:
      add("remove", motor.empty() || Below(2) == 0 ? motor + "sensor" : position);
      break;
    case 3:
    case 4:
      add("swap", AnyOf({"Bolt=Rivet", "Rivet=Bolt", "Bolt=LongBolt", "Head=Cap", "Cap=Head",
                         "Seal=Rivet"}));
      if (Below(3) == 0) add("in", AnyOf({"motor", "Head", "Cap", "Head > 2"}));
      break;
    case 5:
    case 6:
      add("lot", absl::StrCat(AnyOf({"Seal", "Seal", "Bolt", "Head"}), "=L", 1 + Below(2)));
      if (Below(3) == 0) add("in", AnyOf({"motor", "Head", "Cap", "Head > 1"}));
      break;
    case 7:
      add("install", absl::StrCat(position, "=", AnyOf(serials_)));
      break;
    default:
      add("replace", absl::StrCat(position, "=", AnyOf({"Motor", "BigMotor"})));
      add("serial", absl::StrCat(position, "=", NewSerial()));
  }
  return record;
}

FleetRecord RandomFleet::RandomRecord(const std::string& at) {
  const std::string unit = Below(3) == 0 ? "U2" : "U1";
  // Only strong invariants bring a back-dated revision to the units that are recorded already.
  const bool follows_types = policy_.conformance == Conformance::kStrong;
  switch (Below(20)) {
    case 0:
      return {"edit", unit, at, {{"values", AnyOf({"heavy=true", "motor.volts=400"})}}};
    case 1:
      return {"migrate", unit, at};
    case 2:
      return RandomService(AnyOf({"M1", "M2"}), at);
    case 3:
      if (at > "2018") return {"retire", "U2", at, {{"with-components", "true"}}};
      break;
    case 4:
      if (!follows_types) break;
      return {"edit", AnyOf({"Lift", "Motor"}), at, {{"drop", AnyOf({"Cap", "Bolt"})}}};
    case 5:
      if (!follows_types || policy_.has_part != Containment::kStrong) break;
      return {"edit", "Frame", at, {{"drop", AnyOf({"Head", "Bolt"})}}};
    default:
      break;
  }
  return RandomService(unit, at);
}

uint32_t FleetCount() {
  uint32_t count = 0;
  const char* asked = std::getenv("PROTEAN_FLEETS");
  return asked != nullptr && absl::SimpleAtoi(asked, &count) ? count : 48;
}

}  // namespace protean
