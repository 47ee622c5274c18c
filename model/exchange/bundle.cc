#include "model/exchange/bundle.h"
#include "model/service_record.h"

#include <algorithm>
#include <utility>

namespace protean {
namespace {

using CommitFor = absl::FunctionRef<CommitId(Basis)>;

void Renumber(std::optional<Basis>& basis, CommitFor commit_for) {
  if (basis) basis->known = commit_for(*basis);
}

bool HasBasis(const SharedElement& element) {
  return element->As<Swap>() != nullptr || element->As<LaterRules>() != nullptr;
}

void Renumber(std::vector<SharedElement>& elements, CommitFor commit_for) {
  for (SharedElement& element : elements) {
    if (!HasBasis(element)) continue;
    Element copy = *element;
    auto* swap = std::get_if<Swap>(&copy.body);
    Basis& basis = swap != nullptr ? swap->basis : std::get<LaterRules>(copy.body).basis;
    basis.known = commit_for(basis);
    element = SharedElement(std::move(copy));
  }
}

ObjectPtr Renumbered(const ObjectPtr& object, CommitFor commit_for) {
  std::optional<Basis> basis = object->basis;
  if (!basis && std::none_of(object->elements().begin(), object->elements().end(), HasBasis)) {
    return object;
  }
  std::vector<SharedElement> elements = object->elements();
  Renumber(basis, commit_for);
  Renumber(elements, commit_for);
  return Share(Object(object->heading, std::move(elements), basis));
}

}  // namespace

Statement::Content WithCommits(const Statement::Content& content, CommitFor commit_for) {
  Statement::Content result = content;
  if (auto* whole = std::get_if<Statement::Whole>(&result)) {
    whole->object = Renumbered(whole->object, commit_for);
  } else if (auto* lines = std::get_if<Statement::Lines>(&result)) {
    lines->holder = Renumbered(lines->holder, commit_for);
  } else if (auto* patch = std::get_if<Statement::Patch>(&result)) {
    Renumber(patch->basis, commit_for);
    Renumber(patch->dropped, commit_for);
    Renumber(patch->set, commit_for);
  } else if (auto* service = std::get_if<Statement::Service>(&result)) {
    ServiceRecord record = *service->record;
    for (ServiceTask& task : record.tasks) Renumber(task.basis, commit_for);
    service->record = std::make_shared<const ServiceRecord>(std::move(record));
  }
  return result;
}

}  // namespace protean
