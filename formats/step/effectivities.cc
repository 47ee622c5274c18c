#include "formats/step/effectivities.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "formats/product_structure.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

// Counting from the end, since a simple instance starts with the parameters that it inherits.
const StepValue& FromEnd(const StepValue& record, size_t back) {
  return record[record.items.size() - back];
}

int SmallNumber(const StepValue& value) {
  const int64_t number = Number::Parse(value.text).value_or(0).Floor().ToInteger().value_or(-1);
  return static_cast<int>(std::clamp<int64_t>(number, -1, 10'000));
}

void Unite(std::vector<Interval>& periods) {
  std::sort(periods.begin(), periods.end());
  std::vector<Interval> united;
  for (const Interval period : periods) {
    if (united.empty() || united.back().until < period.from) united.push_back(period);
    united.back().until = std::max(united.back().until, period.until);
  }
  periods = std::move(united);
}

void Unite(std::vector<StepSerials>& serials) {
  std::sort(serials.begin(), serials.end());
  std::vector<StepSerials> united;
  for (const StepSerials& range : serials) {
    if (united.empty() || united.back().end_item != range.end_item ||
        united.back().last.value_or(range.first) < range.first) {
      united.push_back(range);
    }
    std::optional<int64_t>& last = united.back().last;
    last = last && range.last ? std::optional(std::max(*last, *range.last)) : std::nullopt;
  }
  serials = std::move(united);
}

class EffectivityReader {
 public:
  explicit EffectivityReader(const SchemaAccess& file) : file_(file) {}

  absl::StatusOr<std::map<uint64_t, StepEffectivity>> Read() {
    for (const auto& [number, instance] : file_.exchange.instances) {
      if (const StepValue* record = instance.Find({"PRODUCT_DEFINITION_EFFECTIVITY"})) {
        PROTEAN_RETURN_IF_ERROR(Add(instance, FromEnd(*record, 1).reference));
      }
      const StepValue* assignment = instance.Find({"APPLIED_EFFECTIVITY_ASSIGNMENT"});
      const StepInstance* assigned =
          assignment != nullptr ? file_.Follow((*assignment)[0]) : nullptr;
      if (assigned == nullptr) continue;
      for (const StepValue& item : (*assignment)[1].items)
        PROTEAN_RETURN_IF_ERROR(Add(*assigned, item.reference));
    }
    for (auto& [usage, effectivity] : result_) {
      for (Interval& period : effectivity.periods) {
        if (last_days_.contains(period.until) && !starts_.contains(period.until))
          period.until.micros += kMicrosPerDay;
      }
      Unite(effectivity.periods);
      Unite(effectivity.serials);
    }
    if (configurations_.size() > end_items_.size()) {
      file_.report.Warn(
          "the file has several configurations of one product, and the lines of all of them count");
    }
    return std::move(result_);
  }

 private:
  absl::Status Add(const StepInstance& instance, uint64_t usage) {
    const uint64_t end_item = EndItemOf(instance);
    if (const StepValue* dated = instance.Find({"DATED_EFFECTIVITY"})) {
      PROTEAN_ASSIGN_OR_RETURN(const Interval period, PeriodOf(instance, *dated));
      result_[usage].periods.push_back(period);
    } else if (const StepValue* numbered = instance.Find({"SERIAL_NUMBERED_EFFECTIVITY"})) {
      PROTEAN_ASSIGN_OR_RETURN(const auto first, NumberOfUnit(instance, FromEnd(*numbered, 2)));
      PROTEAN_ASSIGN_OR_RETURN(const auto last, NumberOfUnit(instance, FromEnd(*numbered, 1)));
      if (last && *last < first.value_or(0))
        return file_.exchange.Fault(instance.offset, "this range of serials ends before it starts");
      result_[usage].serials.push_back({end_item, first.value_or(0), last});
    } else if (instance.Find({"LOT_EFFECTIVITY", "TIME_INTERVAL_BASED_EFFECTIVITY"}) != nullptr) {
      file_.report.Warn("lines that hold for a lot, or from an event on, count always");
    }
    return absl::OkStatus();
  }

  // The product of the version or the view that the effectivity's configuration is designed as.
  uint64_t EndItemOf(const StepInstance& effectivity) {
    const StepValue* record = effectivity.Find({"CONFIGURATION_EFFECTIVITY"});
    const StepValue* design =
        record != nullptr ? file_.Follow(FromEnd(*record, 1), {"CONFIGURATION_DESIGN"}) : nullptr;
    if (design == nullptr) return 0;
    const StepValue* view = file_.Follow((*design)[1], {"PRODUCT_DEFINITION"});
    const StepInstance* version = file_.Follow(view != nullptr ? (*view)[2] : (*design)[1]);
    const uint64_t product = version != nullptr ? version->records[0][2].reference : 0;
    configurations_.insert((*design)[0].reference);
    end_items_.insert(product);
    return product;
  }

  // AP203 has the start first and AP214 the end. Only the end may be left out.
  absl::StatusOr<Interval> PeriodOf(const StepInstance& instance, const StepValue& record) {
    std::vector<std::pair<Instant, bool>> bounds;  // Each with whether it is a bare day.
    for (const size_t back : {1, 2}) {
      const StepValue& bound = FromEnd(record, back);
      if (bound.kind != StepValue::Kind::kReference) continue;
      const std::optional<Instant> at = InstantOf(bound);
      if (!at) return file_.Dangling(instance, bound, "a date");
      bounds.emplace_back(*at, file_.Follow(bound, {"DATE_AND_TIME"}) == nullptr);
    }
    if (bounds.empty()) return file_.Dangling(instance, FromEnd(record, 1), "a date");
    std::sort(bounds.begin(), bounds.end());
    if (bounds.size() == 1 || bounds[0].first != bounds[1].first) starts_.insert(bounds[0].first);
    if (bounds.size() == 1) return Interval{bounds[0].first, kForever};
    if (bounds[1].second) last_days_.insert(bounds[1].first);
    return Interval{bounds[0].first, bounds[1].first};
  }

  std::optional<Instant> InstantOf(const StepValue& reference) const {
    const StepValue* moment = file_.Follow(reference, {"DATE_AND_TIME"});
    const std::optional<Instant> day = DayOf(moment != nullptr ? (*moment)[0] : reference);
    const StepValue* time =
        moment != nullptr ? file_.Follow((*moment)[1], {"LOCAL_TIME"}) : nullptr;
    if (!day || time == nullptr) return day;
    int64_t minutes = SmallNumber((*time)[0]) * 60 + SmallNumber((*time)[1]);
    if (const StepValue* zone = file_.Follow((*time)[3], {"COORDINATED_UNIVERSAL_TIME_OFFSET"})) {
      const int offset = SmallNumber((*zone)[0]) * 60 + SmallNumber((*zone)[1]);
      minutes += (*zone)[2].text == ".BEHIND." ? offset : -offset;
    }
    return Instant{day->micros + (minutes * 60 + SmallNumber((*time)[2])) * kMicrosPerSecond};
  }

  // A calendar date has its day before its month.
  std::optional<Instant> DayOf(const StepValue& reference) const {
    if (const StepValue* date = file_.Follow(reference, {"CALENDAR_DATE"})) {
      return StartOfDay(SmallNumber((*date)[0]), SmallNumber((*date)[2]), SmallNumber((*date)[1]));
    }
    const StepValue* ordinal = file_.Follow(reference, {"ORDINAL_DATE"});
    const std::optional<Instant> new_year =
        ordinal != nullptr ? StartOfDay(SmallNumber((*ordinal)[0]), 1, 1) : std::nullopt;
    if (!new_year) return std::nullopt;
    return Instant{new_year->micros + (SmallNumber((*ordinal)[1]) - 1) * kMicrosPerDay};
  }

  absl::StatusOr<std::optional<int64_t>> NumberOfUnit(const StepInstance& instance,
                                                      const StepValue& value) const {
    PROTEAN_ASSIGN_OR_RETURN(const std::string text, file_.TextOf(value));
    if (text.empty()) return std::nullopt;
    if (const std::optional<Serial> serial = ParseSerial(text)) return serial->number;
    return file_.exchange.Fault(instance.offset,
                                absl::StrCat(Cited(text), " does not end in a unit's number"));
  }

  const SchemaAccess& file_;
  std::map<uint64_t, StepEffectivity> result_;
  // An end that is a bare day includes that day, unless something else starts on it.
  std::set<Instant> last_days_;
  std::set<Instant> starts_;
  std::set<uint64_t> configurations_;
  std::set<uint64_t> end_items_;
};

}  // namespace

absl::StatusOr<std::map<uint64_t, StepEffectivity>> ReadStepEffectivities(
    const SchemaAccess& file) {
  return EffectivityReader(file).Read();
}

}  // namespace protean::formats
