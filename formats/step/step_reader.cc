#include "formats/step/step_reader.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/match.h"
#include "formats/product_structure.h"
#include "formats/step/exchange_file.h"
#include "formats/step/product_schema.h"
#include "formats/step/revisions.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/exchange/structure_builder.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

constexpr absl::string_view kOpening = "ISO-10303-21;";

bool IsWide(const InputFile& file) { return absl::StrContains(file.bytes().substr(0, 4), '\0'); }

// A product goes by its identifier, unless it has none or shares it with one of another name.
std::map<uint64_t, std::string> NameProducts(const StepProducts& step, ImportReport& report) {
  std::map<std::string, std::set<std::string>> names_by_identifier;
  for (const auto& [number, product] : step.products)
    names_by_identifier[product.identifier].insert(product.name);
  std::map<uint64_t, std::string> names;
  for (const auto& [number, product] : step.products) {
    const bool shared = names_by_identifier[product.identifier].size() > 1 && !product.name.empty();
    const bool by_name = product.identifier.empty() || shared;
    if (by_name) report.Assume("a product without an identifier of its own goes by its name");
    names[number] = by_name ? product.name : product.identifier;
  }
  return names;
}

struct Walk {
  absl::StatusOr<uint32_t> Visit(uint64_t number, size_t depth) {
    const StepDefinition& definition = step.definitions.at(number);
    const std::string& name = names.at(definition.product);
    const auto [seen, added] = visited.try_emplace(number);
    if (const std::optional<uint32_t> item = seen->second) return *item;
    if (!added)
      return exchange.Fault(definition.offset, absl::StrCat(Cited(name), " contains itself"));
    if (depth > kMaxStructureDepth) {
      return exchange.Fault(definition.offset,
                            absl::StrCat("the structure is deeper than the limit of ",
                                         kMaxStructureDepth, " levels"));
    }
    if (const absl::Status status = CheckName(name); !status.ok()) {
      return exchange.Fault(definition.offset,
                            absl::StrCat("this product has no usable name: ", status.message()));
    }
    StructureBuilder::Lines lines;
    for (const StepDefinition::Usage& usage : definition.usages) {
      if (usage.effectivity.empty()) continue;
      PROTEAN_ASSIGN_OR_RETURN(const uint32_t part, Visit(usage.definition, depth + 1));
      PROTEAN_ASSIGN_OR_RETURN(Particulars particulars, ParticularsOf(usage, part, depth));
      lines.push_back({part, usage.quantity, usage.effectivity, std::move(particulars)});
    }
    PROTEAN_ASSIGN_OR_RETURN(const uint32_t item, builder.Add(name, lines));
    Describe(definition, builder.item(item));
    visited[number] = item;
    return item;
  }

  absl::StatusOr<Particulars> ParticularsOf(const StepDefinition::Usage& usage, uint32_t part,
                                            size_t depth) {
    LineDetails details{.designators = ParseDesignators(usage.designator)};
    for (const uint64_t substitute : usage.substitutes) {
      PROTEAN_ASSIGN_OR_RETURN(const uint32_t item, Visit(substitute, depth + 1));
      if (item != part) details.alternates.push_back({builder.item(item).name});
    }
    if (!usage.serials) return Particulars{std::move(details)};
    const auto end_item = names.find(usage.serials->end_item);
    return Particulars{std::move(details),
                       UnitRange{end_item == names.end() ? "" : end_item->second,
                                 usage.serials->first, usage.serials->last}};
  }

  void Describe(const StepDefinition& definition, ProductStructure::Item& item) const {
    const StepProduct& product = step.products.at(definition.product);
    for (const std::string* text : {&product.name, &product.description}) {
      if (item.description.empty() && *text != names.at(definition.product))
        item.description = *text;
    }
    for (const auto& [revision, from] : definition.revisions) item.AddRevision(revision, from);
  }

  const ExchangeFile& exchange;
  const StepProducts& step;
  std::map<uint64_t, std::string> names;
  StructureBuilder builder = {};
  // Nothing while the definition's parts are being visited.
  absl::flat_hash_map<uint64_t, std::optional<uint32_t>> visited = {};
};

// Some writers repeat a product for each use, and others give different ones a default name.
void NoteNamesakes(const std::map<uint64_t, std::string>& names,
                   const std::map<uint64_t, std::string>& unused, ImportReport& report) {
  std::map<std::string, size_t> counts;
  std::vector<std::string> shared;
  for (const auto& [number, name] : names) {
    if (!unused.contains(number) && ++counts[name] == 2) shared.push_back(name);
  }
  if (shared.empty()) return;
  report.Warn("products of one name and the same parts are one product: " + NameSome(shared));
}

// Beside assemblies, the products that are in none are materials and documents.
absl::StatusOr<ProductStructure> BuildStructure(const ExchangeFile& exchange, StepProducts step,
                                                ImportReport& report) {
  const bool has_assemblies = std::any_of(step.definitions.begin(), step.definitions.end(),
                                          [](const auto& entry) { return entry.second.is_used; });
  Walk walk{exchange, step, NameProducts(step, report)};
  FoldRevisions(walk.names, step, report);
  std::map<uint64_t, std::string> unused = walk.names;
  for (const auto& [number, definition] : step.definitions) {
    if (has_assemblies && !definition.is_used && definition.usages.empty()) continue;
    PROTEAN_RETURN_IF_ERROR(walk.Visit(number, 0).status());
    unused.erase(definition.product);
  }
  NoteNamesakes(walk.names, unused, report);
  std::vector<std::string> names;
  for (const auto& [number, name] : unused) names.push_back(name);
  if (!names.empty())
    report.skipped.push_back("products that are in no assembly: " + NameSome(names));
  if (!walk.builder.renamed().empty()) {
    report.Warn("assemblies of one name differ, so these get names of their own: " +
                NameSome(walk.builder.renamed()));
  }
  return walk.builder.Take();
}

absl::Status CheckUnits(const ProductStructure& structure) {
  for (const ProductStructure::Item& item : structure.items) {
    const auto twice =
        std::adjacent_find(item.lines.begin(), item.lines.end(), [&](const auto& a, const auto& b) {
          return a.part == b.part && a.effectivity.Overlaps(b.effectivity) &&
                 structure.amounts[a.amount].unit != structure.amounts[b.amount].unit;
        });
    if (twice == item.lines.end()) continue;
    return BadInput(structure.file, ": ", Cited(item.name), " uses ",
                    Cited(structure.items[twice->part].name),
                    " in two units, which cannot be added up");
  }
  return absl::OkStatus();
}

void AddPreview(const ProductStructure& structure, ImportReport& report) {
  for (auto item = structure.items.rbegin(); item != structure.items.rend(); ++item) {
    for (const ProductStructure::Usage& line : item->lines) {
      if (report.preview.size() == ImportReport::kPreviewRows) return;
      const Quantity& quantity = structure.amounts[line.amount];
      report.preview.push_back(Json::Object({{"parent", item->name},
                                             {"part", structure.items[line.part].name},
                                             {"quantity", quantity.number},
                                             {"unit", Json::TextOrNull(quantity.unit)}}));
    }
  }
}

}  // namespace

bool IsStep(const InputFile& file) {
  const std::string ending = EndingOf(file.name());
  return absl::StrContains(file.bytes().substr(0, 2 * kOpening.size()), kOpening) ||
         ending == "stp" || ending == "step" || ending == "p21";
}

absl::StatusOr<ProductStructure> ReadStep(const InputFile& file, const std::string& as,
                                          const std::string& encoding, ImportReport& report) {
  report.file = file.name();
  if (file.bytes().empty()) return BadInput(file.name(), " is empty");
  if (IsWide(file)) {
    PROTEAN_ASSIGN_OR_RETURN(const DecodedText decoded, DecodeText(file, encoding));
    report.AssumeEncoding(decoded);
    return ReadStep({file.name(), decoded.source->text}, as, "", report);
  }
  if (!absl::StrContains(file.bytes().substr(0, 4096), kOpening.substr(0, kOpening.size() - 1))) {
    return BadInput(file.name(), ":1: this is not a STEP file, which starts with ", kOpening,
                    "\nhint: if it is compressed, unpack it first");
  }
  PROTEAN_ASSIGN_OR_RETURN(const ExchangeFile exchange,
                           ExchangeFile::Read(file, IsStructureEntity));
  PROTEAN_ASSIGN_OR_RETURN(StepProducts step, ReadProducts({exchange, encoding, report}));
  if (step.definitions.empty()) return BadInput(file.name(), " defines no products");
  PROTEAN_ASSIGN_OR_RETURN(ProductStructure structure,
                           BuildStructure(exchange, std::move(step), report));
  structure.file = file.name();
  PROTEAN_RETURN_IF_ERROR(CheckUnits(structure));
  OrderRevisions(structure, report);
  PROTEAN_RETURN_IF_ERROR(FinishStructure(as, structure, report));
  report.kind = "STEP product structure";
  report.summary = SummaryOf(structure);
  report.skipped.push_back(
      absl::StrCat("geometry and other data: ", NumberOf(exchange.passed_over, "instance")));
  AddPreview(structure, report);
  return structure;
}

}  // namespace protean::formats
