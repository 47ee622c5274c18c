#include "formats/step/revisions.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "formats/product_structure.h"

namespace protean::formats {
namespace {

using Numbers = std::vector<uint64_t>;

class Folder {
 public:
  Folder(const std::map<uint64_t, std::string>& names, StepProducts& step)
      : names_(names), definitions_(step.definitions) {}

  // Gives the names of the revisions that it leaves out.
  std::vector<std::string> DropSuperseded() {
    std::map<uint64_t, size_t> uses;
    for (const auto& [number, definition] : definitions_) {
      for (const uint64_t part : PartsOf(definition)) ++uses[part];
    }
    Numbers doomed;
    for (const auto& [name, numbers] : Revised()) {
      const uint64_t best =
          *std::max_element(numbers.begin(), numbers.end(), [&](uint64_t a, uint64_t b) {
            return (uses[a] > 0) != (uses[b] > 0) ? uses[b] > 0
                                                  : PrecedesNaturally(RevisionOf(a), RevisionOf(b));
          });
      for (const uint64_t number : numbers) {
        if (uses[number] == 0 && RevisionOf(number) != RevisionOf(best)) doomed.push_back(number);
      }
    }
    // What only they use goes with them.
    std::vector<std::string> dropped;
    for (size_t i = 0; i < doomed.size(); ++i) {
      const StepDefinition& definition = definitions_.at(doomed[i]);
      if (!definition.revisions.empty())
        dropped.push_back(absl::StrCat(names_.at(definition.product), " ", RevisionOf(doomed[i])));
      for (const uint64_t part : PartsOf(definition)) {
        if (--uses[part] == 0) doomed.push_back(part);
      }
      definitions_.erase(doomed[i]);
    }
    return dropped;
  }

  void JoinSuccessive() {
    std::map<uint64_t, Interval> spans;  // Of the uses of each definition.
    for (const auto& [number, definition] : definitions_) {
      for (const StepDefinition::Usage& usage : definition.usages) {
        Interval& span = spans.try_emplace(usage.definition, usage.effectivity).first->second;
        span = {std::min(span.from, usage.effectivity.from),
                std::max(span.until, usage.effectivity.until)};
      }
    }
    std::map<uint64_t, uint64_t> joined;
    for (auto& [name, numbers] : Revised()) {
      std::sort(numbers.begin(), numbers.end(),
                [&](uint64_t a, uint64_t b) { return spans[a] < spans[b]; });
      const auto overlap = [&](uint64_t a, uint64_t b) { return spans[a].until > spans[b].from; };
      if (std::adjacent_find(numbers.begin(), numbers.end(), overlap) != numbers.end()) continue;
      for (size_t i = 1; i < numbers.size(); ++i) {
        Append(numbers[i], spans[numbers[i]].from, definitions_.at(numbers[0]));
        joined[numbers[i]] = numbers[0];
      }
    }
    const auto redirect = [&](uint64_t& number) {
      number = joined.contains(number) ? joined.at(number) : number;
    };
    for (auto& [number, definition] : definitions_) {
      for (StepDefinition::Usage& usage : definition.usages) {
        redirect(usage.definition);
        std::for_each(usage.substitutes.begin(), usage.substitutes.end(), redirect);
      }
    }
  }

 private:
  static Numbers PartsOf(const StepDefinition& definition) {
    Numbers parts;
    for (const StepDefinition::Usage& usage : definition.usages) {
      parts.push_back(usage.definition);
      parts.insert(parts.end(), usage.substitutes.begin(), usage.substitutes.end());
    }
    return parts;
  }

  const std::string& RevisionOf(uint64_t number) const {
    return definitions_.at(number).revisions[0].name;
  }

  // The definitions of each product that comes in several revisions.
  std::map<std::string, Numbers> Revised() const {
    std::map<std::string, Numbers> by_name;
    for (const auto& [number, definition] : definitions_) {
      if (!definition.revisions.empty()) by_name[names_.at(definition.product)].push_back(number);
    }
    std::erase_if(by_name, [&](const auto& entry) {
      const auto is_like_first = [&](uint64_t number) {
        return RevisionOf(number) == RevisionOf(entry.second[0]);
      };
      return std::all_of(entry.second.begin(), entry.second.end(), is_like_first);
    });
    return by_name;
  }

  // Makes the definition `later` take over in `earlier` from that instant on.
  void Append(uint64_t later, Instant from, StepDefinition& earlier) {
    for (StepDefinition::Usage& usage : earlier.usages)
      usage.effectivity = usage.effectivity.Intersect({kBeginning, from});
    for (StepDefinition::Usage& usage : definitions_.at(later).usages) {
      usage.effectivity = usage.effectivity.Intersect({from, kForever});
      earlier.usages.push_back(std::move(usage));
    }
    earlier.revisions.push_back({RevisionOf(later), from});
    definitions_.erase(later);
  }

  const std::map<uint64_t, std::string>& names_;
  std::map<uint64_t, StepDefinition>& definitions_;
};

}  // namespace

void FoldRevisions(const std::map<uint64_t, std::string>& names, StepProducts& step,
                   ImportReport& report) {
  Folder folder(names, step);
  if (const std::vector<std::string> dropped = folder.DropSuperseded(); !dropped.empty()) {
    report.Warn("revisions that are superseded or not used are left out: " + NameSome(dropped));
  }
  folder.JoinSuccessive();
}

}  // namespace protean::formats
