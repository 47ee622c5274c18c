#include "versioning/changes/wording.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "model/notation/notation.h"
#include "versioning/queries/structure/table_difference.h"

namespace protean {
namespace {

std::string InOwner(const Element& element, absl::string_view text) {
  return element.owner.empty() ? std::string(text)
                               : absl::StrCat(text, " in ", ToText(element.owner));
}

RedlineRow RowOfHeading(const std::string& object, const Proposal<Heading>& edit) {
  return {object, kHeadingLabel, TextOf(object, edit.before), TextOf(object, edit.after)};
}

RedlineRow RowOfRemark(const std::string& object, const Statement::Content& remark) {
  const auto* label = std::get_if<Statement::Label>(&remark);
  return {object, "label", "", label != nullptr ? "label " + QuoteText(label->text) : "a remark"};
}

std::string PhraseOf(const RedlineRow& row, bool takes_back) {
  if (takes_back) return absl::StrCat(row.object, ": ", row.element, " stays as it is");
  if (row.before.empty()) return absl::StrCat(row.object, ": + ", row.after);
  if (row.after.empty()) return absl::StrCat(row.object, ": - ", row.before);
  return absl::StrCat(row.object, ": ", row.before, " → ", row.after);
}

}  // namespace

std::string LabelOf(const Element& element) {
  if (element.As<Assignment>() != nullptr) return ToText(AssignedPath(element));
  if (element.As<Revision>() != nullptr) return "revision";
  if (const auto* line = element.As<Line>()) return InOwner(element, line->part.name);
  if (const auto* fixed = element.As<Fixation>()) return InOwner(element, ToText(fixed->target));
  if (const auto* definition = element.As<Definition>()) {
    return InOwner(element, ToText(definition->target));
  }
  const absl::string_view name = NameOf(element);
  return InOwner(element, name.empty() ? ToSource(element.body) : std::string(name));
}

std::string TextOf(const std::optional<SharedElement>& element) {
  if (!element) return "";
  if (const auto* assignment = (*element)->As<Assignment>()) {
    return absl::StrCat(ToText(AssignedPath(**element)), " = ", ToSource(assignment->value));
  }
  return InOwner(**element, ToSource((*element)->body));
}

std::string TextOf(const std::string& object, const std::optional<Heading>& heading) {
  if (!heading) return "";
  std::string text = heading->mixin ? "mixin" : std::string(ToText(heading->role));
  if (heading->abstract && !heading->mixin) text.insert(0, "abstract ");
  absl::StrAppend(&text, " ", QuoteName(object));
  if (!heading->parent.empty()) {
    absl::StrAppend(&text, heading->role == Role::kType ? " is " : " of ",
                    QuoteName(heading->parent));
  }
  if (!heading->mixins.empty()) {
    absl::StrAppend(&text, " with ", absl::StrJoin(heading->mixins, ", "));
  }
  return text;
}

RedlineRow RowOf(const std::string& object, const Proposal<SharedElement>& edit) {
  RedlineRow row{object, LabelOf(*edit.either()), TextOf(edit.before), TextOf(edit.after)};
  const Table* before = edit.before ? (*edit.before)->As<Table>() : nullptr;
  const Table* after = edit.after ? (*edit.after)->As<Table>() : nullptr;
  if (before != nullptr && after != nullptr) row.before += RowsOnlyIn(*before, *after);
  if (after != nullptr) row.after += RowsOnlyIn(*after, before != nullptr ? *before : Table());
  return row;
}

std::vector<RedlineRow> RedlineOf(const ChangeOrder& order) {
  std::vector<RedlineRow> rows;
  for (const auto& [object, pending] : order.objects) {
    if (pending.heading) rows.push_back(RowOfHeading(object, *pending.heading));
    if (pending.retires()) continue;
    for (const auto& [key, edit] : pending.elements) rows.push_back(RowOf(object, edit));
    for (const auto& remark : pending.remarks) rows.push_back(RowOfRemark(object, remark));
  }
  return rows;
}

std::vector<std::string> PhrasesOf(const ObjectEdit& edit) {
  std::vector<std::string> phrases;
  if (edit.withdrawn) phrases.push_back(edit.object + " stays as it is");
  if (edit.heading) {
    phrases.push_back(
        PhraseOf(RowOfHeading(edit.object, *edit.heading), edit.heading->takes_back()));
  }
  for (const Proposal<SharedElement>& element : edit.elements) {
    phrases.push_back(PhraseOf(RowOf(edit.object, element), element.takes_back()));
  }
  for (const Statement::Content& remark : edit.remarks) {
    phrases.push_back(PhraseOf(RowOfRemark(edit.object, remark), false));
  }
  return phrases;
}

}  // namespace protean
