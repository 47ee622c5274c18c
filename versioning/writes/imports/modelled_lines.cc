#include "versioning/writes/imports/modelled_lines.h"

#include <algorithm>
#include <map>

#include "model/errors/status.h"
#include "model/exchange/unit_range.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "versioning/resolution.h"

namespace protean {
namespace {

bool IsBeyondTables(const Line& line, const std::string& whole) {
  return line.part.is_static() || (line.is_computed() && !UnitRangeOf(line, whole));
}

// The part that an element puts into its object in a way that a table cannot; else empty.
absl::string_view ModelledPart(const Element& element, const std::string& whole) {
  if (!element.owner.empty()) return "";
  if (const auto* part = element.As<Part>()) return part->type.name;
  if (const auto* line = element.As<Line>())
    return IsBeyondTables(*line, whole) ? absl::string_view(line->part.name) : "";
  const auto* assignment = element.As<Assignment>();
  const auto* fitted = assignment != nullptr ? std::get_if<Fitted>(&assignment->value) : nullptr;
  return fitted != nullptr ? absl::string_view(fitted->of.name) : "";
}

}  // namespace

absl::Status FitToModel(const View& view, Inheritance& inheritance, const std::string& name,
                        Instant at, const std::string& file, std::vector<SharedElement>& lines) {
  PROTEAN_ASSIGN_OR_RETURN(const auto version, view.Find(name, at));
  if (!version) return absl::OkStatus();
  const Object& object = *version->object;
  const auto is_modelled = [&](const SharedElement& element) {
    return !ModelledPart(*element, name).empty();
  };
  PROTEAN_ASSIGN_OR_RETURN(const Possessions* above, inheritance.Of(object.heading, at));
  const auto is_structure = [&](const Possessed& possessed) {
    return possessed.As<Line>() != nullptr || is_modelled(*possessed.element);
  };
  if (std::none_of(above->elements().begin(), above->elements().end(), is_structure) &&
      std::none_of(object.elements().begin(), object.elements().end(), is_modelled)) {
    return absl::OkStatus();
  }
  PROTEAN_ASSIGN_OR_RETURN(const Resolved type, Resolve(view, {name}, at));
  const Possessions possessions(*type.prototype);
  std::map<absl::string_view, const Element*> modelled;  // By part.
  std::multimap<absl::string_view, const Line*> inherited;
  for (const Possessed& possessed : possessions.elements()) {
    const Element& element = **possessed.element;
    if (is_modelled(*possessed.element)) modelled.emplace(ModelledPart(element, name), &element);
    const auto* line = element.As<Line>();
    if (line != nullptr && possessed.holder->name != name) inherited.emplace(line->part.name, line);
  }
  for (const SharedElement& element : lines) {
    const std::string& part = element->As<Line>()->part.name;
    // An export calls components of one type that differ `Door` and `Door~2`.
    auto clash = modelled.find(part);
    if (clash == modelled.end())
      clash = modelled.find(absl::string_view(part).substr(0, part.rfind('~')));
    if (clash == modelled.end()) continue;
    return Refused(file, " lists ", part, " in ", name, ", which has it by `",
                   ToSource(clash->second->body),
                   "`; a table cannot say that, so it would replace it or count twice\n",
                   "hint: leave that row out, or change ", name,
                   " in its model; a bundle (.pdm) exports a type whole");
  }
  std::erase_if(lines, [&](const SharedElement& element) {
    const auto [first, end] = inherited.equal_range(element->As<Line>()->part.name);
    return std::any_of(first, end,
                       [&](const auto& entry) { return *entry.second == *element->As<Line>(); });
  });
  for (const SharedElement& element : object.elements()) {
    if (element->As<Line>() != nullptr && is_modelled(element)) lines.push_back(element);
  }
  return absl::OkStatus();
}

}  // namespace protean
