#include "formats/step/product_schema.h"

#include <set>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "formats/step/measures.h"
#include "formats/tables/sheet.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr absl::string_view kNextUsage = "NEXT_ASSEMBLY_USAGE_OCCURRENCE";
constexpr absl::string_view kQuantifiedUsage = "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE";
constexpr absl::string_view kComponentUsage = "ASSEMBLY_COMPONENT_USAGE";
// These two name a part that a direct usage counts already, or will.
constexpr absl::string_view kHigherUsage = "SPECIFIED_HIGHER_USAGE_OCCURRENCE";
constexpr absl::string_view kPromissoryUsage = "PROMISSORY_USAGE_OCCURRENCE";

const StepValue* DefinitionRecord(const StepInstance& instance) {
  return instance.Find({"PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS",
                        "COMPOSITE_ASSEMBLY_DEFINITION"});
}

// What CAD programs write where they know of no revision or designator.
bool IsFiller(absl::string_view text) {
  return SaysNothing(text) || IsAmong(text, "any unknown last_version not_specified unspecified $");
}

class SchemaReader {
 public:
  explicit SchemaReader(const SchemaAccess& file) : file_(file) {}

  absl::StatusOr<StepProducts> Read() {
    FindDocuments();
    for (const auto& [number, instance] : file_.exchange.instances) {
      if (const StepValue* record = DefinitionRecord(instance)) {
        PROTEAN_RETURN_IF_ERROR(AddDefinition(number, instance, *record));
      }
    }
    for (const auto& [number, instance] : file_.exchange.instances) {
      if (instance.Find({kNextUsage, kQuantifiedUsage, kComponentUsage}) != nullptr &&
          instance.Find({kHigherUsage, kPromissoryUsage}) == nullptr) {
        PROTEAN_RETURN_IF_ERROR(ReadUsage(number, instance));
      }
    }
    AddSubstitutes();
    PROTEAN_RETURN_IF_ERROR(PlaceUsages());
    ReportWhatIsSkipped();
    return std::move(result_);
  }

 private:
  struct Placed {
    uint64_t whole;
    StepDefinition::Usage usage;
  };

  // A drawing is a product too, often with the number of the part that it shows.
  void FindDocuments() {
    for (const auto& [number, instance] : file_.exchange.instances) {
      const StepValue* category = instance.Find({"PRODUCT_RELATED_PRODUCT_CATEGORY"});
      if (category == nullptr || !IsAmong((*category)[0].text, "document drawing")) continue;
      for (const StepValue& product : (*category)[2].items)
        document_products_.insert(product.reference);
    }
  }

  bool IsDocument(const StepValue& definition, uint64_t product) const {
    const StepValue* context = file_.Follow(definition[3], {"PRODUCT_DEFINITION_CONTEXT"});
    return document_products_.contains(product) ||
           (context != nullptr &&
            absl::StrContains(absl::AsciiStrToLower((*context)[0].text), "document"));
  }

  absl::Status AddDefinition(uint64_t number, const StepInstance& instance,
                             const StepValue& record) {
    const StepValue* formation = file_.Follow(
        record[2],
        {"PRODUCT_DEFINITION_FORMATION", "PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE"});
    if (formation == nullptr) return file_.Dangling(instance, record[2], "a product's version");
    const StepValue& reference = (*formation)[2];
    const StepValue* product = file_.Follow(reference, {"PRODUCT"});
    if (product == nullptr) return file_.Dangling(*file_.Follow(record[2]), reference, "a product");
    if (IsDocument(record, reference.reference)) {
      documents_.insert(number);
      return absl::OkStatus();
    }
    StepDefinition& definition =
        result_.definitions[number] = {reference.reference, file_.Follow(reference)->offset};
    PROTEAN_ASSIGN_OR_RETURN(std::string revision, file_.TextOf((*formation)[0]));
    if (!IsFiller(revision)) definition.revisions.push_back({std::move(revision), kBeginning});
    const auto [entry, added] = result_.products.try_emplace(reference.reference);
    if (!added) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(entry->second.identifier, file_.TextOf((*product)[0]));
    PROTEAN_ASSIGN_OR_RETURN(entry->second.name, file_.TextOf((*product)[1]));
    PROTEAN_ASSIGN_OR_RETURN(entry->second.description, file_.TextOf((*product)[2]));
    return absl::OkStatus();
  }

  absl::Status ReadUsage(uint64_t number, const StepInstance& instance) {
    const StepValue* relationship = instance.Find({"PRODUCT_DEFINITION_RELATIONSHIP"});
    const StepValue& record = relationship != nullptr ? *relationship : instance.records[0];
    const StepValue* part = &record[4];
    const StepValue* quantified = instance.Find({kQuantifiedUsage});
    const StepValue* measure =
        quantified != nullptr ? &(*quantified)[quantified->items.size() - 1] : nullptr;
    if (const StepValue* occurrence = file_.Follow(*part, {"PRODUCT_DEFINITION_OCCURRENCE"})) {
      part = &(*occurrence)[3];
      if (file_.Follow((*occurrence)[4]) != nullptr) measure = &(*occurrence)[4];
    }
    for (const StepValue* end : {&record[3], part}) {
      if (documents_.contains(end->reference)) return absl::OkStatus();
      if (file_.Follow(*end) == nullptr || !result_.definitions.contains(end->reference)) {
        return file_.Dangling(instance, *end, "a product definition");
      }
    }
    StepDefinition::Usage usage{part->reference};
    PROTEAN_ASSIGN_OR_RETURN(
        usage.quantity, measure != nullptr ? ReadMeasure(file_, instance, *measure) : Quantity{1});
    const StepValue* own = relationship != nullptr ? instance.Find({kComponentUsage}) : nullptr;
    PROTEAN_ASSIGN_OR_RETURN(usage.designator,
                             file_.TextOf(own != nullptr ? (*own)[0] : record[5]));
    if (IsFiller(usage.designator) || absl::StrContains(usage.designator, ' '))
      usage.designator.clear();
    usages_[number] = {record[3].reference, std::move(usage)};
    return absl::OkStatus();
  }

  // A file may allow a substitute in one usage, or an alternate for a product wherever it is used.
  void AddSubstitutes() {
    std::map<uint64_t, uint64_t> first_definitions;  // By product.
    for (const auto& [number, definition] : result_.definitions)
      first_definitions.try_emplace(definition.product, number);
    std::multimap<uint64_t, uint64_t> alternates;  // A product with a definition.
    std::set<uint64_t> substituting;               // Usages.
    for (const auto& [number, instance] : file_.exchange.instances) {
      if (const StepValue* record = instance.Find({"ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE"})) {
        const auto base = usages_.find((*record)[2].reference);
        const auto substitute = usages_.find((*record)[3].reference);
        if (base == usages_.end() || substitute == usages_.end()) continue;
        const uint64_t lead = LeadOf(base->first);
        // Two usages may each allow the other.
        if (lead == substitute->first || !leads_.try_emplace(substitute->first, lead).second)
          continue;
        substituting.insert(substitute->first);
      } else if (const StepValue* record = instance.Find({"PRODUCT_DEFINITION_SUBSTITUTE"})) {
        const auto base = usages_.find((*record)[1].reference);
        if (base == usages_.end() || !result_.definitions.contains((*record)[2].reference))
          continue;
        base->second.usage.substitutes.push_back((*record)[2].reference);
      } else if (const StepValue* record = instance.Find({"ALTERNATE_PRODUCT_RELATIONSHIP"})) {
        const auto alternate = first_definitions.find((*record)[2].reference);
        if (alternate != first_definitions.end())
          alternates.emplace((*record)[3].reference, alternate->second);
      }
    }
    for (const uint64_t number : substituting) {
      usages_.at(LeadOf(number)).usage.substitutes.push_back(usages_.at(number).usage.definition);
    }
    for (const uint64_t number : substituting) usages_.erase(number);
    for (auto& [number, placed] : usages_) {
      const auto [first, end] =
          alternates.equal_range(result_.definitions.at(placed.usage.definition).product);
      for (auto alternate = first; alternate != end; ++alternate)
        placed.usage.substitutes.push_back(alternate->second);
    }
  }

  // The usage that this one is a substitute for, through any others; else itself.
  uint64_t LeadOf(uint64_t usage) const {
    for (auto lead = leads_.find(usage); lead != leads_.end(); lead = leads_.find(usage))
      usage = lead->second;
    return usage;
  }

  // Gives each assembly its usages, once for each period and range of serials in which they hold.
  absl::Status PlaceUsages() {
    PROTEAN_ASSIGN_OR_RETURN(auto effectivities, ReadStepEffectivities(file_));
    for (auto& [number, placed] : usages_) {
      StepDefinition::Usage& usage = placed.usage;
      result_.definitions.at(usage.definition).is_used = true;
      for (const uint64_t substitute : usage.substitutes)
        result_.definitions.at(substitute).is_used = true;
      StepEffectivity& effectivity = effectivities[number];
      if (effectivity.periods.empty()) effectivity.periods.emplace_back();
      std::vector<StepDefinition::Usage>& usages = result_.definitions.at(placed.whole).usages;
      for (const Interval period : effectivity.periods) {
        usage.effectivity = period;
        if (effectivity.serials.empty()) usages.push_back(usage);
        for (const StepSerials& serials : effectivity.serials)
          usages.emplace_back(usage).serials = serials;
      }
    }
    return absl::OkStatus();
  }

  void ReportWhatIsSkipped() const {
    size_t materials = 0;
    size_t files = 0;
    for (const auto& [number, instance] : file_.exchange.instances) {
      materials += instance.Find({"MAKE_FROM_USAGE_OPTION"}) != nullptr ? 1 : 0;
      files += instance.Find({"DOCUMENT_FILE"}) != nullptr ? 1 : 0;
    }
    std::vector<std::string>& skipped = file_.report.skipped;
    if (materials > 0)
      skipped.push_back("what parts are made from: " + NumberOf(materials, "link"));
    if (!documents_.empty())
      skipped.push_back(
          NumberOf(documents_.size(), "drawing or other document", "drawings and other documents"));
    if (files > 0)
      skipped.push_back(NumberOf(files, "other file") +
                        " that it refers to; import any that are assemblies");
  }

  const SchemaAccess& file_;
  StepProducts result_;
  std::set<uint64_t> document_products_;
  std::set<uint64_t> documents_;  // Definitions.
  std::map<uint64_t, Placed> usages_;
  std::map<uint64_t, uint64_t> leads_;  // For each usage that is a substitute, the usage it is for.
};

}  // namespace

bool IsStructureEntity(absl::string_view entity) {
  if (absl::StartsWith(entity, "PRODUCT")) {
    return entity == "PRODUCT" || entity == "PRODUCT_RELATED_PRODUCT_CATEGORY" ||
           (absl::StartsWith(entity, "PRODUCT_DEFINITION") && !absl::EndsWith(entity, "_SHAPE"));
  }
  for (const absl::string_view ending :
       {"_UNIT", "_UNIT_ELEMENT", "COMPONENT_USAGE", "_USAGE_OCCURRENCE", "_USAGE_SUBSTITUTE",
        "_EFFECTIVITY", "_EFFECTIVITY_ASSIGNMENT", "CALENDAR_DATE", "ORDINAL_DATE", "DATE_AND_TIME",
        "LOCAL_TIME", "_TIME_OFFSET", "CONFIGURATION_DESIGN", "ALTERNATE_PRODUCT_RELATIONSHIP",
        "MAKE_FROM_USAGE_OPTION", "DOCUMENT_FILE", "COMPOSITE_ASSEMBLY_DEFINITION"}) {
    if (absl::EndsWith(entity, ending)) return true;
  }
  return false;
}

absl::StatusOr<StepProducts> ReadProducts(const SchemaAccess& file) {
  return SchemaReader(file).Read();
}

}  // namespace protean::formats
