// ImportInstalledBase: many units, built from few blueprints.

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_join.h"
#include "model/errors/limits.h"
#include "model/errors/remedy.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "versioning/resolution.h"
#include "versioning/writes/imports/own_attributes.h"
#include "versioning/writes/imports/product_data.h"
#include "versioning/writes/imports/restating.h"
#include "versioning/writes/imports/row_details.h"
#include "versioning/writes/imports/unit_records.h"
#include "versioning/writes/units/instantiate.h"

namespace protean {
namespace {

// Makes `node` share the individuals in which it is the same as `like`.
void ShareWith(const Blueprint::Node& like, Blueprint::Node& node) {
  if (*node.object == *like.object) node.object = like.object;
  for (size_t i = 0; i < std::min(node.components.size(), like.components.size()); ++i) {
    ShareWith(like.components[i], node.components[i]);
  }
}

// A blueprint, and where its lines with lots are.
struct Planned {
  Blueprint blueprint;
  AsBuiltLines lines;
};

class BaseImport {
 public:
  BaseImport(ChangeSet& change, const InstalledBase& base, bool keep_parent)
      : change_(change),
        view_(change.view()),
        base_(base),
        keep_parent_(keep_parent),
        details_(change) {}

  absl::Status Run() {
    std::vector<uint32_t> units;
    absl::flat_hash_map<absl::string_view, uint32_t> row_of_serial;
    for (size_t row = 0; row < base_.size(); ++row) {
      (base_.whole[row].empty() ? units : components_[base_.whole[row]]).push_back(row);
      const auto [first, added] = row_of_serial.try_emplace(base_.serial[row], row);
      if (added) continue;
      return AtRow(base_, row,
                   BadInput("the serial ", base_.serial[row], " is in row ",
                            base_.numbers[first->second], " too"));
    }
    std::sort(units.begin(), units.end(), [&](uint32_t a, uint32_t b) {
      return std::tie(base_.dates[a], base_.serial[a]) < std::tie(base_.dates[b], base_.serial[b]);
    });
    for (size_t i = 0; i < units.size(); ++i) {
      change_.progress().Report("building units", i, units.size());
      if (IsLarge(change_)) PROTEAN_RETURN_IF_ERROR(ContinueInNextCommit(change_));
      PROTEAN_RETURN_IF_ERROR(AtRow(base_, units[i], Import(units[i])));
    }
    for (size_t row = 0; row < base_.size() && !components_.empty(); ++row) {
      if (!components_.contains(base_.whole[row])) continue;
      return AtRow(
          base_, row,
          BadInput(base_.whole[row], " is not a unit in this table, or a component of one"));
    }
    if (present_ > 0)
      change_.Note(absl::StrCat(base_.file, ": ", present_, " of its ", units.size(),
                                " units were there already"));
    if (!own_headers_.empty()) {
      change_.Note(absl::StrCat(
          base_.file,
          ": the model lacks these columns, so they are attributes of the units themselves: ",
          absl::StrJoin(own_headers_, ", ")));
    }
    for (const auto& [type, parties] : unapproved_) {
      if (parties.empty()) continue;
      change_.Note(absl::StrCat(base_.file, " has units of ", type,
                                " that were built to no order, so they lack the approval of ",
                                absl::StrJoin(parties, ", ")));
    }
    return absl::OkStatus();
  }

 private:
  // A row, and its columns that the model lacks.
  using Extras = std::pair<size_t, std::vector<size_t>>;

  absl::Status Import(size_t row) {
    const std::string serial(view_.CurrentName(base_.serial[row]));
    const bool present = HasObject(view_, serial);
    Instant at = base_.dates[row];
    if (at == kBeginning)
      at = present && !change_.date() ? view_.Lifetime(serial)->from : change_.at();
    Instantiation unit{.serial = serial, .keep_parent = keep_parent_};
    PROTEAN_ASSIGN_OR_RETURN(unit.source, view_.Identify(base_.type[row]));
    extras_ = {{row, {}}};
    PROTEAN_RETURN_IF_ERROR(details_.Add(base_, row, unit.source, at, "", unit.values, unit.serials,
                                         &extras_.back().second));
    unit.lots = TakeLots(extras_.back());
    PROTEAN_RETURN_IF_ERROR(AddComponents(row, "", at, 0, unit));
    // A part's type must be chosen before anything inside it.
    std::stable_sort(unit.values.begin(), unit.values.end(),
                     [](const auto& a, const auto& b) { return a.path.size() < b.path.size(); });
    PROTEAN_ASSIGN_OR_RETURN(Planned * planned, Plan(unit, at));
    PROTEAN_RETURN_IF_ERROR(present ? CheckSame(unit, planned->blueprint, at)
                                    : BuildNew(unit, *planned, at));
    for (const auto& [own_row, columns] : extras_) {
      for (const size_t column : columns) own_headers_.insert(base_.values[column].header);
      PROTEAN_RETURN_IF_ERROR(StateOwnAttributes(change_, base_, own_row, columns, at));
    }
    return absl::OkStatus();
  }

  absl::Status BuildNew(const Instantiation& unit, Planned& planned, Instant at) {
    PROTEAN_RETURN_IF_ERROR(NoteParties(unit.source, at));
    PROTEAN_RETURN_IF_ERROR(
        Build(change_, planned.blueprint, unit.serial, unit.serials, DateOf(change_, at)));
    return RecordAsBuilt(change_, unit.serial, DateOf(change_, at), {}, unit.lots, &planned.lines);
  }

  absl::Status CheckSame(const Instantiation& unit, const Blueprint& blueprint, Instant at) {
    Path path;
    PROTEAN_ASSIGN_OR_RETURN(const bool same,
                             WasBuiltAs(blueprint.root, unit.serial, unit.serials, at, path));
    if (same) {
      ++present_;
      return CorrectLots(unit, at);
    }
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(unit.serial));
    PROTEAN_ASSIGN_OR_RETURN(const Version first, view_.Get({unit.serial}, lifetime.from));
    const std::string problem = absl::StrCat("there is already an object named ", unit.serial,
                                             ", which was not built as this row says\nhint: ");
    if (first.object->heading.parent != blueprint.root.object->heading.parent) {
      return Refused(problem, "if serials are unique only within a type, add ",
                     Remedy::Flag("serials-by-type"));
    }
    return Refused(problem,
                   "record later changes as services, or correct the unit with `protean edit`");
  }

  // Gives a unit that is there already the lots that it lacks or has otherwise.
  absl::Status CorrectLots(const Instantiation& unit, Instant at) {
    if (unit.lots.empty()) return absl::OkStatus();
    std::set<std::pair<std::string, std::string>> known;
    PROTEAN_RETURN_IF_ERROR(AddLotsIn(unit.serial, at, known));
    NamePairs lacking = unit.lots;
    std::erase_if(lacking, [&](const auto& lot) { return known.contains(lot); });
    return RecordAsBuilt(change_, unit.serial, at, {}, lacking);
  }

  absl::Status AddLotsIn(const std::string& individual, Instant at,
                         std::set<std::pair<std::string, std::string>>& lots) const {
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get({individual}, at));
    for (const SharedElement& element : version.object->elements()) {
      if (const auto* swap = element->As<Swap>()) lots.emplace(swap->old_part, swap->lot);
      const auto* assignment = element->As<Assignment>();
      const auto* fitted =
          assignment != nullptr ? std::get_if<Fitted>(&assignment->value) : nullptr;
      if (fitted != nullptr && version.object->heading.role == Role::kIndividual)
        PROTEAN_RETURN_IF_ERROR(AddLotsIn(fitted->of.name, at, lots));
    }
    return absl::OkStatus();
  }

  // Those of the columns that name a part, as `Seal lot` does and `Paint batch` may not.
  NamePairs TakeLots(Extras& extras) {
    NamePairs lots;
    for (const auto& [part, column] : base_.lots) {
      const auto [known, added] = is_part_.try_emplace(column);
      if (added) known->second = HasObject(view_, view_.CurrentName(part));
      if (!known->second || std::erase(extras.second, column) == 0) continue;
      lots.emplace_back(
          view_.CurrentName(part),
          base_.attributes[column].entries[base_.values[column].of_row[extras.first]].text);
    }
    return lots;
  }

  // An installed base records the past, so it may go round the parties, but not in silence.
  absl::Status NoteParties(const Reference& source, Instant at) {
    const auto [parties, added] = unapproved_.try_emplace(source.name);
    if (!added) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(view_, source, at));
    if (resolved.prototype->heading().role != Role::kType) return absl::OkStatus();
    const Possessions possessions(*resolved.prototype);
    for (const Possessed& possessed : possessions.elements()) {
      if (const auto* party = possessed.As<Party>()) parties->second.push_back(party->name);
    }
    return absl::OkStatus();
  }

  // Adds what the rows that name the one of `whole_row`, which is at `prefix`, say about its
  // components.
  absl::Status AddComponents(size_t whole_row, const std::string& prefix, Instant at, size_t depth,
                             Instantiation& unit) {
    const auto rows = components_.extract(base_.serial[whole_row]);
    if (!rows) return absl::OkStatus();
    if (depth > kMaxNesting)
      return BadInput("components are nested more than ", kMaxNesting, " deep");
    std::set<std::string> taken;
    for (uint32_t row : rows.mapped()) taken.insert(base_.position[row]);
    for (uint32_t row : rows.mapped()) {
      const absl::StatusOr<std::string> position = base_.position[row].empty()
                                                       ? FindPosition(row, whole_row, at, taken)
                                                       : base_.position[row];
      const std::string path =
          absl::StrCat(prefix, prefix.empty() ? "" : ".", position.value_or(""));
      if (const absl::Status status =
              position.ok() ? AddComponent(row, path, at, unit) : position.status();
          !status.ok()) {
        return Within(absl::StrCat("its component in row ", base_.numbers[row], ": "), status);
      }
      PROTEAN_RETURN_IF_ERROR(AddComponents(row, path, at, depth + 1, unit));
    }
    return absl::OkStatus();
  }

  // The one part of the whole that takes the row's type and is not `taken`. Rows fill a part that
  // has several positions in their order.
  absl::StatusOr<std::string> FindPosition(size_t row, size_t whole_row, Instant at,
                                           std::set<std::string>& taken) const {
    if (base_.type[whole_row].empty()) return BadInput("it needs a position, or its whole a type");
    PROTEAN_ASSIGN_OR_RETURN(const Reference own_type, view_.Identify(base_.type[row]));
    PROTEAN_ASSIGN_OR_RETURN(const Reference whole_type, view_.Identify(base_.type[whole_row]));
    PROTEAN_ASSIGN_OR_RETURN(const Resolved component, Resolve(view_, own_type, at));
    PROTEAN_ASSIGN_OR_RETURN(const Resolved whole, Resolve(view_, whole_type, at));
    std::vector<std::string> free;
    const Possessions possessions(*whole.prototype);
    for (const Possessed& possessed : possessions.elements()) {
      const auto* part = possessed.As<Part>();
      for (uint32_t index = 1;
           part != nullptr && index <= part->max && component.prototype->Is(part->type.name);
           ++index) {
        std::string position = ToText(Path{{part->name, "", part->indexed ? index : 0}});
        if (taken.contains(position)) continue;
        free.push_back(std::move(position));
        break;
      }
    }
    if (free.size() == 1) return *taken.insert(free[0]).first;
    return BadInput(
        free.empty() ? absl::StrCat(whole_type.name, " has no free position for a ", own_type.name)
                     : absl::StrCat("it could be at ", absl::StrJoin(free, " or ")),
        "\nhint: say where it is, in a column Position");
  }

  absl::Status AddComponent(size_t row, const std::string& path, Instant at, Instantiation& unit) {
    if (base_.dates[row] != kBeginning && base_.dates[row] > at) {
      return BadInput(
          "it is dated after the unit\nhint: import what was fitted later as a service");
    }
    if (!unit.serials.emplace(path, base_.serial[row]).second)
      return BadInput("two components are at ", path);
    if (base_.type[row].empty()) {
      return RowDetails::Any(base_, row) ? BadInput("it has values, so it needs its type too")
                                         : absl::OkStatus();
    }
    unit.values.push_back({engine::Edit::Kind::kSet, path, base_.type[row]});
    PROTEAN_ASSIGN_OR_RETURN(const Reference type, view_.Identify(base_.type[row]));
    return details_.Add(base_, row, type, at, path, unit.values, unit.serials,
                        &extras_.emplace_back(row, std::vector<size_t>()).second);
  }

  absl::StatusOr<Planned*> Plan(const Instantiation& unit, Instant at) {
    if (std::exchange(planned_at_, at) != at) blueprints_.clear();
    std::string key = ToText(unit.source);
    for (const engine::Edit& value : unit.values)
      absl::StrAppend(&key, "\n", value.path, "\n", value.value);
    if (const auto known = blueprints_.find(key); known != blueprints_.end()) return &known->second;
    PROTEAN_ASSIGN_OR_RETURN(Blueprint blueprint, PlanUnit(view_, unit, at));
    const auto [latest, first] = latest_.try_emplace(unit.source.name);
    if (!first) ShareWith(latest->second, blueprint.root);
    latest->second = blueprint.root;
    return &(blueprints_[key] = {std::move(blueprint)});
  }

  absl::StatusOr<bool> WasBuiltAs(const Blueprint::Node& node, const std::string& name,
                                  const Serials& serials, Instant at, Path& path) const {
    PROTEAN_ASSIGN_OR_RETURN(const auto version, view_.Find(name, at));
    const auto given = serials.find(ToText(path));
    if (!version || view_.Lifetime(name)->from != at ||
        (given != serials.end() && view_.CurrentName(given->second) != name))
      return false;
    const Object& built = *version->object;
    const auto is_there = [&](const SharedElement& element) {
      const SharedElement* found = built.Find(element.key());
      return found != nullptr && *found == element;
    };
    const std::vector<SharedElement>& own = node.object->elements();
    bool same =
        built.heading == node.object->heading && std::all_of(own.begin(), own.end(), is_there);
    for (auto component = node.components.begin(); same && component != node.components.end();
         ++component) {
      PROTEAN_ASSIGN_OR_RETURN(const std::string serial,
                               FittedIn(view_, name, {component->position}, at));
      path.push_back(component->position);
      PROTEAN_ASSIGN_OR_RETURN(same, WasBuiltAs(*component, serial, serials, at, path));
      path.pop_back();
    }
    return same;
  }

  ChangeSet& change_;
  const View& view_;
  const InstalledBase& base_;
  const bool keep_parent_;
  RowDetails details_;
  // The rows that name each whole, until that is built.
  absl::flat_hash_map<absl::string_view, std::vector<uint32_t>> components_;
  // Those of the instant `planned_at_`, by source and values.
  std::map<std::string, Planned> blueprints_;
  Instant planned_at_;
  std::map<std::string, Blueprint::Node> latest_;  // For each source.
  std::vector<Extras> extras_;                     // Of the unit in hand and its components.
  std::map<size_t, bool> is_part_;                 // For each column of lots.
  // For the notes.
  std::set<std::string> own_headers_;
  std::map<std::string, std::vector<std::string>> unapproved_;  // The parties of each source.
  size_t present_ = 0;
};

}  // namespace

absl::Status ImportInstalledBase(ChangeSet& change, const InstalledBase& base, bool keep_parent) {
  return BaseImport(change, base, keep_parent).Run();
}

}  // namespace protean
