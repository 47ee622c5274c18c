#include "formats/product_structure.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "formats/encoding.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

using Item = ProductStructure::Item;

// For each item, whether a line holds it or has it as an alternate. Alternates are mentioned too.
std::vector<bool> MarkUsed(ProductStructure& structure) {
  std::vector<Item>& items = structure.items;
  absl::flat_hash_map<absl::string_view, uint32_t> by_name;
  for (uint32_t i = 0; i < items.size() && structure.particulars.size() > 1; ++i)
    by_name[items[i].name] = i;
  std::vector<bool> used(items.size());
  for (const Item& item : items) {
    for (const ProductStructure::Usage& line : item.lines) {
      used[line.part] = true;
      for (const Reference& alternate :
           structure.particulars[line.particulars].details->alternates) {
        used[by_name.at(alternate.name)] = true;
        if (!line.effectivity.empty())
          items[by_name.at(alternate.name)].Mention(line.effectivity.from);
      }
    }
  }
  return used;
}

absl::Status NameTopAssembly(const std::string& name, const std::vector<bool>& used,
                             ProductStructure& structure, ImportReport& report) {
  std::vector<Item>& items = structure.items;
  std::vector<uint32_t> tops;
  for (uint32_t i = 0; i < items.size(); ++i) {
    if (items[i].name == name && !used[i]) return absl::OkStatus();
    if (items[i].name == name) {
      return BadInput(structure.file, ": ", Cited(name), " is one of the parts that it lists\n",
                      "hint: give --as the name of the whole product");
    }
    if (!used[i] && items[i].is_mentioned()) tops.push_back(i);
  }
  if (tops.size() == 1) {
    report.Assume(absl::StrCat(Cited(name), " is the assembly that the file calls ",
                               Cited(items[tops[0]].name)));
    for (Particulars& particulars : structure.particulars) {
      if (particulars.units && particulars.units->end_item == items[tops[0]].name)
        particulars.units->end_item = name;
    }
    items[tops[0]].name = name;
    return absl::OkStatus();
  }
  report.Assume(absl::StrCat(Cited(name), " is made of one each of the file's ",
                             NumberOf(tops.size(), "top-level product")));
  ProductStructure::Item whole{name};
  for (uint32_t top : tops) {
    const Instant from = items[top].undated ? kBeginning : items[top].first_dated;
    whole.lines.push_back({top, static_cast<uint32_t>(structure.amounts.size()), {from, kForever}});
    whole.Mention(from);
  }
  structure.amounts.push_back({1});
  items.push_back(std::move(whole));
  return absl::OkStatus();
}

absl::Status NameEndItems(const std::string& as, const std::vector<bool>& used,
                          ProductStructure& structure) {
  std::vector<std::string> tops;
  for (size_t i = 0; i < used.size() && as.empty() && structure.particulars.size() > 1; ++i) {
    if (!used[i] && !structure.items[i].lines.empty()) tops.push_back(structure.items[i].name);
  }
  if (!as.empty()) tops = {as};
  for (Particulars& particulars : structure.particulars) {
    if (!particulars.units || !particulars.units->end_item.empty()) continue;
    if (tops.size() != 1) {
      return BadInput(
          structure.file,
          ": its serial ranges do not say of which product they are: ", NameSome(tops),
          "\nhint: add a column that names the end item, and give it as --column end-item=HEADER");
    }
    particulars.units->end_item = tops[0];
  }
  return absl::OkStatus();
}

// A full stop after a name, or full-width letters in it, make another part by mistake.
void WarnOfMistypedNames(const ProductStructure& structure, ImportReport& report) {
  absl::flat_hash_map<std::string, absl::string_view> odd;  // By the plain name.
  for (const Item& item : structure.items) {
    if (!absl::EndsWith(item.name, ".") && item.name.find('\xEF') == std::string::npos) continue;
    odd.emplace(Narrowed(absl::StripSuffix(item.name, ".")), item.name);
  }
  std::vector<std::string> pairs;
  for (size_t i = 0; i < structure.items.size() && !odd.empty(); ++i) {
    const auto found = odd.find(structure.items[i].name);
    if (found == odd.end() || found->first == found->second) continue;
    pairs.push_back(absl::StrCat(Cited(found->first), " and ", Cited(found->second)));
  }
  if (!pairs.empty())
    report.Warn("these are different parts, though they look alike: " + NameSome(pairs));
}

// Goes down level by level. What lies on a cycle is never reached, and is left to the invariants.
absl::Status CheckDepth(const ProductStructure& structure) {
  std::vector<uint32_t> uses(structure.items.size());
  for (const ProductStructure::Item& item : structure.items) {
    for (const ProductStructure::Usage& line : item.lines) ++uses[line.part];
  }
  std::vector<uint32_t> level;
  for (uint32_t item = 0; item < uses.size(); ++item) {
    if (uses[item] == 0) level.push_back(item);
  }
  for (size_t depth = 0; !level.empty(); ++depth) {
    if (depth > kMaxStructureDepth) {
      return BadInput(structure.file, ": ", Cited(structure.items[level[0]].name),
                      " lies deeper than the limit of ", kMaxStructureDepth, " levels");
    }
    for (uint32_t item : std::exchange(level, {})) {
      for (const ProductStructure::Usage& line : structure.items[item].lines) {
        if (--uses[line.part] == 0) level.push_back(line.part);
      }
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status FinishStructure(const std::string& as, ProductStructure& structure,
                             ImportReport& report) {
  const std::vector<bool> used = MarkUsed(structure);
  if (!as.empty()) PROTEAN_RETURN_IF_ERROR(NameTopAssembly(as, used, structure, report));
  PROTEAN_RETURN_IF_ERROR(NameEndItems(as, used, structure));
  WarnOfMistypedNames(structure, report);
  return CheckDepth(structure);
}

void OrderRevisions(ProductStructure& structure, ImportReport& report) {
  using Revision = ProductStructure::Revision;
  std::vector<std::string> unsure;
  for (Item& item : structure.items) {
    std::vector<Revision>& revisions = item.revisions;
    std::sort(revisions.begin(), revisions.end(), [](const Revision& a, const Revision& b) {
      return a.from != b.from ? a.from < b.from : PrecedesNaturally(b.name, a.name);
    });
    const auto end =
        std::unique(revisions.begin(), revisions.end(),
                    [](const Revision& a, const Revision& b) { return a.from == b.from; });
    if (end != revisions.end()) unsure.push_back(item.name);
    revisions.erase(end, revisions.end());
  }
  if (!unsure.empty())
    report.Warn("parts that come in several revisions at once get the last of them: " +
                NameSome(unsure));
}

std::optional<Serial> ParseSerial(absl::string_view text) {
  const size_t digits = text.find_last_not_of("0123456789") + 1;
  Serial serial{std::string(text.substr(0, digits))};
  return absl::SimpleAtoi(text.substr(digits), &serial.number) ? std::optional(serial)
                                                               : std::nullopt;
}

std::string SummaryOf(const ProductStructure& structure) {
  size_t lines = 0;
  size_t assemblies = 0;
  size_t parts = 0;
  for (const ProductStructure::Item& item : structure.items) {
    lines += item.lines.size();
    assemblies += item.lines.empty() ? 0 : 1;
    parts += item.is_mentioned() ? 1 : 0;
  }
  return absl::StrCat(NumberOf(lines, "line"), " in ",
                      NumberOf(assemblies, "assembly", "assemblies"), ", ", NumberOf(parts, "part"),
                      " in all");
}

}  // namespace protean::formats
