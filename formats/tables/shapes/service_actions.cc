#include "formats/tables/shapes/service_actions.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"

namespace protean::formats {
namespace {

using Action = ServiceLog::Action;

enum class Word { kNone, kRemove, kFit, kSet, kVisit, kUnknown };

// As Folded gives them.
Word WordOf(const std::string& text) {
  const std::string word = Folded(text);
  if (word.empty()) return Word::kNone;
  if (IsAmong(word, "remove removed removal ausbau ausbaun ausgebaut depose retirar rimozione"))
    return Word::kRemove;
  if (IsAmong(word, "set edit")) return Word::kSet;
  if (IsAmong(word,
              "replace replaced replacement install installed fit fitted swap swapped exchange lot "
              "renew renewed "
              "tausch austausch tauschen ersetzen einbau einbaun eingebaut remplacement "
              "sustitucion sostituzione")) {
    return Word::kFit;
  }
  const bool is_visit = IsAmong(
      word,
      "inspection inspect inspected check test calibration maintenance repair overhaul retrofit "
      "service visit inspektion prufung wartung reparatur entretien reparation mantenimiento "
      "manutenzione");
  return is_visit ? Word::kVisit : Word::kUnknown;
}

absl::StatusOr<Action> ActionOf(const Sheet& sheet, const Columns& columns, const ServiceLog& log,
                                size_t row, Word word) {
  const bool placed = !log.position[row].empty();
  const bool names_part = !log.type[row].empty() || !log.serial[row].empty();
  if (word == Word::kRemove) {
    if (placed) return Action::kRemove;
    return sheet.Fault(row, columns[FieldsOfUnits().position], "a removal needs a position");
  }
  // Beside a part or a position, an unknown word may be a removal or a slip of the pen.
  if (word == Word::kUnknown && (placed || names_part || !log.old_part[row].empty())) {
    return sheet.Fault(row, columns[FieldsOfUnits().action],
                       absl::StrCat(Cited(log.event[row]), " is not an action"),
                       "write replace, install, remove, swap, lot or set");
  }
  const bool has_lot = !log.lot[row].empty() && log.serial[row].empty() &&
                       (!log.type[row].empty() || !log.old_part[row].empty());
  if (has_lot && placed && Folded(log.event[row]) == "lot") return Action::kLot;
  if (placed && names_part) return log.type[row] == "none" ? Action::kRemove : Action::kFit;
  if (!placed && !log.old_part[row].empty() && !log.type[row].empty() &&
      log.old_part[row] != log.type[row])
    return Action::kSwap;
  if (has_lot && !placed) return Action::kLot;
  const auto has_value = [&](const TextColumn& values) { return !values[row].empty(); };
  if (!names_part && log.old_part[row].empty() && word != Word::kFit) {
    if (word == Word::kVisit || word == Word::kUnknown) return Action::kVisit;
    if (std::any_of(log.values.begin(), log.values.end(), has_value)) return Action::kSet;
  }
  return sheet.Fault(
      row, kNoColumn, "this row does not say what was done",
      "give a position with the new type or serial, a position with the action remove, "
      "an old part with the new one, a part with its lot, or an action such as inspection");
}

// The lot of a component is one of its values, if its type has such an attribute.
void MakeOtherLotsValues(ServiceLog& log) {
  TextColumn values = log.lot;
  values.texts.emplace_back();
  bool any = false;
  for (size_t row = 0; row < values.of_row.size(); ++row) {
    if (log.actions[row] == Action::kLot || log.actions[row] == Action::kSwap)
      values.of_row[row] = values.texts.size() - 1;
    any |= !values[row].empty();
  }
  if (any) log.values.push_back(std::move(values));
}

}  // namespace

absl::Status ReadActions(const Sheet& sheet, const Columns& columns, ServiceLog& log) {
  std::vector<Word> words;
  for (const std::string& text : log.event.texts) words.push_back(WordOf(text));
  for (size_t row = 0; row < log.size(); ++row) {
    const Word word = words[log.event.of_row.empty() ? 0 : log.event.of_row[row]];
    PROTEAN_ASSIGN_OR_RETURN(log.actions.emplace_back(), ActionOf(sheet, columns, log, row, word));
  }
  for (size_t i = 0; i < words.size(); ++i) {
    if (words[i] != Word::kVisit && words[i] != Word::kUnknown) log.event.texts[i].clear();
  }
  MakeOtherLotsValues(log);
  return absl::OkStatus();
}

}  // namespace protean::formats
