#include "versioning/writes/imports/nameplates.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "model/nameplate.h"
#include "versioning/queries/history/revisions.h"
#include "versioning/queries/layers.h"
#include "versioning/writes/imports/product_data.h"
#include "versioning/writes/imports/restating.h"

namespace protean {
namespace {

absl::Status Describe(ChangeSet& change, const ProductStructure& structure, Instant undated) {
  AttributeTable table{structure.file};
  AttributeTable::Column column{{.name = "description",
                                 .kind = Attribute::Kind::kText,
                                 .level = Attribute::Level::kCatalogue,
                                 .optional = true}};
  for (const ProductStructure::Item& item : structure.items) {
    if (item.description.empty() || !item.is_mentioned()) continue;
    const Instant at = item.FirstMention(undated);
    // It may have it already from a supertype, or under another attribute.
    const View& view = change.view();
    if (NameplateOf(view, std::string(view.CurrentName(item.name)), at)
            .value_or(Nameplate())
            .description == item.description)
      continue;
    table.items.push_back(
        {item.name, {{0, {at, kForever}, {static_cast<uint32_t>(column.entries.size())}}}});
    column.entries.push_back({item.description, Text{item.description}});
  }
  table.columns.push_back(std::move(column));
  return table.items.empty() ? absl::OkStatus() : ImportAttributes(change, table);
}

// False if the part has had that revision at another time, with others between.
absl::StatusOr<bool> Revise(ChangeSet& change, const std::string& name, const std::string& label,
                            Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<RevisionSpan> spans, RevisionsOf(change.view(), name));
  const auto given = std::find_if(spans.begin(), spans.end(),
                                  [&](const RevisionSpan& span) { return span.label == label; });
  if (given != spans.end()) {
    if (given->during.Contains(at)) return true;
    const bool starts_earlier =
        at < given->during.from && (given == spans.begin() || std::prev(given)->during.from < at);
    if (!starts_earlier) return false;
  }
  PROTEAN_RETURN_IF_ERROR(change.State(
      name, {{DateOf(change, at), Statement::Patch{.set = {SharedElement(Revision{label})}}}}));
  return true;
}

}  // namespace

absl::Status ImportNameplates(ChangeSet& change, const ProductStructure& structure,
                              Instant undated) {
  std::vector<std::string> passed_over;
  for (const ProductStructure::Item& item : structure.items) {
    for (const auto& [label, from] : item.revisions) {
      if (!item.is_mentioned()) break;
      const std::string name(change.view().CurrentName(item.name));
      const Instant at = std::max(from == kBeginning ? undated : from, item.FirstMention(undated));
      PROTEAN_ASSIGN_OR_RETURN(const bool revised, Revise(change, name, label, at));
      if (!revised) passed_over.push_back(absl::StrCat(name, " ", label));
    }
  }
  if (!passed_over.empty()) {
    change.Note(absl::StrCat(
        structure.file,
        " names revisions that their parts have at another time, so these are not given again: ",
        NameSome(passed_over)));
  }
  return Describe(change, structure, undated);
}

}  // namespace protean
