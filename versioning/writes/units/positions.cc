#include "versioning/writes/units/positions.h"

#include <utility>
#include <vector>
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"

namespace protean {

const Prototype* FittedAt(const PrototypeTree& tree, const Prototype& whole, const Step& step) {
  if (whole.heading().role != Role::kIndividual) return nullptr;
  const Possessions possessions(whole);
  const Possessed* part = possessions.Declaration(step);
  const Possessed* assignment =
      part != nullptr ? possessions.AssignmentTo(part->step().WithIndex(step.index)) : nullptr;
  if (assignment == nullptr || assignment->holder != &whole) return nullptr;
  const auto* fitted = std::get_if<Fitted>(&assignment->As<Assignment>()->value);
  return fitted != nullptr ? tree.Find(fitted->of, whole) : nullptr;
}

absl::StatusOr<std::map<std::string, Path>> PathsOfMembers(const View& view,
                                                           const std::string& unit, Instant at) {
  std::map<std::string, Path> paths = {{unit, {}}};
  std::vector<std::string> pending = {unit};
  while (!pending.empty()) {
    const std::string whole = std::move(pending.back());
    pending.pop_back();
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get({whole}, at));
    for (const SharedElement& element : version.object->elements()) {
      const auto* assignment = element->As<Assignment>();
      const auto* fitted = assignment ? std::get_if<Fitted>(&assignment->value) : nullptr;
      if (fitted == nullptr) continue;
      Path path = paths.at(whole);
      path.push_back(assignment->target);
      if (paths.emplace(fitted->of.name, std::move(path)).second)
        pending.push_back(fitted->of.name);
    }
  }
  return paths;
}

absl::StatusOr<std::string> MemberAt(const View& view, const std::string& unit, const Path& path,
                                     Instant at) {
  std::string member = unit;
  for (const Step& step : path) {
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get({member}, at));
    const SharedElement* held = version.object->Find(IdentityOf(Assignment{step}, ""));
    const auto* fitted = held ? std::get_if<Fitted>(&(*held)->As<Assignment>()->value) : nullptr;
    if (fitted == nullptr) return Refused("nothing is fitted at ", ToText(path), " of ", unit);
    member = fitted->of.name;
  }
  return member;
}

std::string WithOrigins(absl::Span<const Step> path) {
  return absl::StrJoin(path, ".", [](std::string* out, const Step& step) {
    if (!step.origin.empty()) absl::StrAppend(out, QuoteName(step.origin), "::");
    absl::StrAppend(out, QuoteName(step.name));
    if (step.index != 0) absl::StrAppend(out, "[", step.index, "]");
  });
}

}  // namespace protean
