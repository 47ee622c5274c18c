#include "versioning/queries/validation.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "engine/binding.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/type_facts.h"
#include "versioning/resolution.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

// Takes the steps of `within` off the front of `path`. Only origins can come between them.
void MakeRelative(const Path& within, std::string& path) {
  size_t end = 0;
  for (const Step& step : within) {
    const std::string origin = step.origin + "::";
    if (path.compare(end, origin.size(), origin) == 0) end += origin.size();
    end = std::min(end + ToText(Path{step}).size() + 1, path.size());
  }
  path.erase(0, end);
}

void MakeRelative(const Path& within, engine::Validation& validation) {
  for (engine::Finding& finding : validation.violated) MakeRelative(within, finding.path);
  for (engine::Finding& finding : validation.undecided) MakeRelative(within, finding.path);
  for (std::string& path : validation.missing) MakeRelative(within, path);
}

// A numbered version is judged as it was, whatever holds it now.
absl::StatusOr<Whereabouts> Locate(const View& view, const Reference& object,
                                   const Version& version, Instant at) {
  if (version.object->heading.role != Role::kIndividual || object.is_static()) {
    return Whereabouts{object.name};
  }
  return WhereaboutsOf(view, object.name, at);
}

}  // namespace

absl::StatusOr<Judgement> Validate(const View& view, const Address& address, Instant at,
                                   std::optional<Instant> against) {
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get(address.object, at));
  const Role role = version.object->heading.role;
  ResolveOptions options{.keeps_retired = true};
  if (against) options.against = Basis{*against, view.known()};
  if (against && role == Role::kType) {
    return BadInput(Remedy::Flag("against"), " is for orders and units, and ", address.object.name,
                    " is a type", "\nhint: to judge it as it was at another time, use ",
                    Remedy::Flag("at"));
  }
  PROTEAN_ASSIGN_OR_RETURN(const Whereabouts place, Locate(view, address.object, version, at));
  PROTEAN_ASSIGN_OR_RETURN(
      Resolved whole,
      Resolve(view, place.path.empty() ? address.object : Reference{place.unit}, at, options));
  Path within = place.path;
  if (!address.path.empty()) {
    const std::string typed = within.empty() ? address.path : ToText(within) + "." + address.path;
    PROTEAN_ASSIGN_OR_RETURN(
        within, engine::BindPath(whole.resolver.surroundings(), *whole.prototype, typed));
  }

  Judgement judgement{.role = role, .version = version.number};
  if (role != Role::kType) {
    judgement.basis = against ? options.against : version.object->basis;
    if (!judgement.basis) judgement.basis = whole.resolver.BasisOf(*whole.prototype);
  }
  if (role == Role::kConfiguration && within.empty()) {
    if (const Prototype* type = AbstractTypeOf(*whole.prototype))
      judgement.abstract_type = type->name;
  }
  if (!within.empty()) {
    judgement.whole = place.unit;
    judgement.position = ToText(within);
  }
  PROTEAN_ASSIGN_OR_RETURN(engine::Evaluation evaluation,
                           engine::Evaluation::Of(whole.tree(), *whole.prototype));
  PROTEAN_ASSIGN_OR_RETURN(judgement.validation, evaluation.Validate(within));
  MakeRelative(within, judgement.validation);
  return judgement;
}

}  // namespace protean
