#include "versioning/writes/parts/stating.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "engine/binding.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/queries/history/revisions.h"
#include "versioning/resolution.h"
#include "versioning/writes/apply.h"
#include "versioning/writes/edit.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

Path WithoutOrigins(Path path) {
  for (Step& step : path) step.origin.clear();
  return path;
}

// The key that an element would have if it were written by hand and not bound yet.
std::string KeyAsWritten(const Element& element) {
  Element written{element.body, WithoutOrigins(element.owner)};
  std::visit(Overloaded{
                 [](Assignment& assignment) { assignment.target.origin.clear(); },
                 [](auto& body) {
                   if constexpr (requires { body.target; })
                     body.target = WithoutOrigins(body.target);
                 },
             },
             written.body);
  return SharedElement(std::move(written)).key();
}

// A copy from a former ancestor keeps its identity, so that what reads it goes on reading it.
void TakeOverOrigin(const Element& replaced, Element& element) {
  const bool is_named = !NameOf(element).empty() || element.As<Definition>() != nullptr;
  if (is_named && element.origin.empty()) element.origin = replaced.origin;
}

// `object` with `elements` in place of those that they restate. `patch` drops those, and then sets
// the bound elements, so that a copy can be restated too.
Object WithElements(const std::string& name, Object object, std::vector<Element> elements,
                    Statement::Patch& patch, std::vector<Diagnostic>& problems) {
  absl::flat_hash_map<std::string, SharedElement> held;
  for (const SharedElement& element : object.elements()) {
    held.insert_or_assign(KeyAsWritten(*element), element);
  }
  for (Element& element : elements) {
    const auto restated = held.find(KeyAsWritten(element));
    if (restated == held.end()) continue;
    TakeOverOrigin(*restated->second, element);
    object.Drop(restated->second);
    if (!restated->second->origin.empty()) patch.dropped.push_back(restated->second);
  }
  const Object added = engine::Collect({name, object.heading, std::move(elements)}, problems);
  for (const SharedElement& element : added.elements()) object.Add(element);
  return object;
}

}  // namespace

absl::Status StartType(ChangeSet& change, const std::string& name, const Heading& heading,
                       std::vector<Element> elements) {
  PROTEAN_RETURN_IF_ERROR(CheckNameIsFree(change.view(), name));
  if (!heading.parent.empty()) {
    PROTEAN_RETURN_IF_ERROR(change.view().Get({heading.parent}, change.at()).status());
  }
  return Apply(change, {StatedObject{name, heading, std::move(elements)}});
}

absl::Status AddElements(ChangeSet& change, const std::string& name,
                         const std::vector<Element>& elements) {
  if (elements.empty()) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const Version present, change.view().Get({name}, change.at()));
  std::set<const SourceFile*> sources;
  for (const Element& element : elements) {
    sources.insert(element.place.file.get());
    const bool fits_part = element.As<Part>() != nullptr || !element.owner.empty();
    if (present.object->heading.role == Role::kIndividual && fits_part) {
      return Refused("the parts of the individual ", name, " change by service, not by edit");
    }
  }
  Statement::Patch patch;
  std::vector<Diagnostic> problems;
  Resolver resolver(change.view(), change.at());
  resolver.Suppose(name, Share(WithElements(name, *present.object, elements, patch, problems)));
  PROTEAN_ASSIGN_OR_RETURN(Prototype * prototype, resolver.ResolveSupposed(name));
  engine::Bind(resolver.surroundings(), {engine::Subject{prototype}}, problems);
  PROTEAN_RETURN_IF_ERROR(resolver.failure());
  // What was orphaned before is no fault of these elements.
  std::erase_if(problems,
                [&](const Diagnostic& p) { return !sources.contains(p.place.file.get()); });
  PROTEAN_RETURN_IF_ERROR(ToStatus(std::move(problems)));
  for (const SharedElement& element : prototype->object->elements()) {
    const bool is_added = element->place.file && sources.contains(element->place.file.get());
    // Changing an inherited component brings in a copy of it.
    const bool came_along = !element->origin.empty() && !present.object->Find(element.key());
    if (is_added || came_along) patch.set.push_back(element);
  }
  return change.State(name, std::move(patch));
}

absl::StatusOr<std::vector<std::string>> DropLines(ChangeSet& change, const std::string& name,
                                                   const std::vector<std::string>& sources) {
  if (sources.empty()) return sources;
  PROTEAN_ASSIGN_OR_RETURN(const Version present, change.view().Get({name}, change.at()));
  absl::flat_hash_map<std::string, const SharedElement*> lines;
  for (const SharedElement& element : present.object->elements()) {
    if (element->As<Line>() != nullptr && element->owner.empty()) {
      lines[ToSource(element->body)] = &element;
    }
  }
  Statement::Patch patch;
  std::vector<std::string> others;
  for (const std::string& source : sources) {
    if (const auto line = lines.extract(source)) {
      patch.dropped.push_back(*line.mapped());
    } else {
      others.push_back(source);
    }
  }
  if (!patch.dropped.empty()) PROTEAN_RETURN_IF_ERROR(change.State(name, std::move(patch)));
  return others;
}

absl::Status DropElements(ChangeSet& change, const std::string& name,
                          const std::vector<std::string>& elements) {
  if (elements.empty()) return absl::OkStatus();
  std::vector<engine::Edit> edits;
  for (const std::string& element : elements) edits.push_back({engine::Edit::Kind::kDrop, element});
  PROTEAN_ASSIGN_OR_RETURN(std::vector<NamedPatch> patches,
                           PlanEdits(change.view(), name, change.at(), edits));
  for (NamedPatch& named : patches)
    PROTEAN_RETURN_IF_ERROR(change.State(named.name, std::move(named.patch)));
  return absl::OkStatus();
}

absl::Status StartRevision(ChangeSet& change, const std::string& name, const std::string& label) {
  PROTEAN_RETURN_IF_ERROR(change.view().Get({name}, change.at()).status());
  if (!CheckName(label).ok()) return BadInput("a revision is a short text on one line, such as B");
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<RevisionSpan> revisions,
                           RevisionsOf(change.view(), name));
  for (const RevisionSpan& revision : revisions) {
    if (revision.label == label && revision.during.from != change.at()) {
      return RevisionIsTaken(name, revision);
    }
  }
  return change.State(name, Statement::Patch{.set = {SharedElement(Revision{label})}});
}

}  // namespace protean
