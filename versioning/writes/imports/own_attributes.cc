#include "versioning/writes/imports/own_attributes.h"

#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "versioning/writes/imports/restating.h"

namespace protean {
namespace {

// Null if the object declares none of that name, taken loosely.
const SharedElement* FindDeclaration(const Object& object, const std::string& name) {
  for (const SharedElement& element : object.elements()) {
    const auto* attribute = element->As<Attribute>();
    if (attribute != nullptr && Loosely(attribute->name) == Loosely(name)) return &element;
  }
  return nullptr;
}

}  // namespace

absl::Status StateOwnAttributes(ChangeSet& change, const InstalledBase& base, size_t row,
                                const std::vector<size_t>& columns, Instant built) {
  if (columns.empty()) return absl::OkStatus();
  const std::string serial(change.view().CurrentName(base.serial[row]));
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, change.view().Lifetime(serial));
  const Instant present = std::clamp(change.at(), lifetime.from, lifetime.until.Previous());
  PROTEAN_ASSIGN_OR_RETURN(const Version version, change.view().Get({serial}, present));
  Statement::Patch first;
  Statement::Patch news;
  for (const size_t column : columns) {
    const AttributeTable::Column& read = base.attributes[column];
    const AttributeTable::Entry& entry = read.entries[base.values[column].of_row[row]];
    if (IsUnknown(entry.value)) continue;
    const SharedElement* declared = FindDeclaration(*version.object, read.declaration.name);
    Attribute attribute = declared != nullptr ? *(*declared)->As<Attribute>() : read.declaration;
    attribute.level = Attribute::Level::kConfiguration;
    PROTEAN_ASSIGN_OR_RETURN(Value value, attribute.kind == read.declaration.kind
                                              ? entry.value
                                              : ParseValue(attribute, entry.text));
    const std::string origin =
        declared != nullptr && !(*declared)->origin.empty() ? (*declared)->origin : serial;
    SharedElement assignment =
        MakeAssignment({{attribute.name, origin}}, std::move(value), Mark::kDefault);
    if (declared == nullptr) {
      first.set.insert(first.set.end(),
                       {SharedElement(std::move(attribute)), std::move(assignment)});
      continue;
    }
    const SharedElement* known = version.object->Find(assignment.key());
    if (known == nullptr ||
        (*known)->As<Assignment>()->value != assignment->As<Assignment>()->value) {
      news.set.push_back(std::move(assignment));
    }
  }
  std::vector<DatedStatement> statements;
  if (!first.set.empty())
    statements.push_back({DateOf(change, std::max(built, lifetime.from)), std::move(first)});
  if (!news.set.empty()) statements.push_back({DateOf(change, present), std::move(news)});
  return statements.empty() ? absl::OkStatus() : change.State(serial, std::move(statements));
}

}  // namespace protean
