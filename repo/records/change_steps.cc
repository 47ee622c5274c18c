#include "repo/records/change_steps.h"

#include <memory>
#include <utility>

#include "repo/records/fields.h"

namespace protean::repo {
namespace {

void EncodeEdit(const ObjectEdit& edit, StatementWriter write, record::ObjectEdit::Builder out) {
  out.setObject(AsText(edit.object));
  out.setWithdrawn(edit.withdrawn);
  if (edit.heading) {
    auto heading = out.initHeading();
    if (edit.heading->before) repo::Encode(*edit.heading->before, heading.initBefore());
    if (edit.heading->after) repo::Encode(*edit.heading->after, heading.initAfter());
  }
  auto elements = out.initElements(edit.elements.size());
  for (size_t i = 0; i < edit.elements.size(); ++i) {
    const auto& [before, after] = edit.elements[i];
    if (before) repo::Encode(**before, elements[i].initBefore());
    if (after) repo::Encode(**after, elements[i].initAfter());
  }
  auto remarks = out.initRemarks(edit.remarks.size());
  for (size_t i = 0; i < edit.remarks.size(); ++i) write({.content = edit.remarks[i]}, remarks[i]);
}

template <typename Thing, typename Reader>
Proposal<Thing> DecodeProposal(Reader in) {
  Proposal<Thing> proposal;
  if (in.hasBefore()) proposal.before.emplace(repo::Decode(in.getBefore()));
  if (in.hasAfter()) proposal.after.emplace(repo::Decode(in.getAfter()));
  return proposal;
}

absl::StatusOr<ObjectEdit> DecodeEdit(record::ObjectEdit::Reader in, StatementReader read) {
  ObjectEdit edit{.object = repo::Decode(in.getObject()), .withdrawn = in.getWithdrawn()};
  if (in.hasHeading()) edit.heading = DecodeProposal<Heading>(in.getHeading());
  for (const auto element : in.getElements()) {
    KJ_REQUIRE(element.hasBefore() || element.hasAfter(), "an edit has no element");
    edit.elements.push_back(DecodeProposal<SharedElement>(element));
  }
  for (const auto remark : in.getRemarks()) {
    PROTEAN_ASSIGN_OR_RETURN(edit.remarks.emplace_back(), read(remark));
  }
  return edit;
}

}  // namespace

void EncodeStep(const ChangeStep& step, StatementWriter write, record::ChangeStep::Builder out) {
  out.setKind(static_cast<uint8_t>(step.kind));
  out.setAuthor(AsText(step.author));
  if (!step.message.empty()) out.setMessage(AsText(step.message));
  out.setDated(step.date.has_value());
  if (step.date) out.setDate(step.date->micros);
  if (!step.party.empty()) out.setParty(AsText(step.party));
  auto edits = out.initEdits(step.edits.size());
  for (size_t i = 0; i < step.edits.size(); ++i) EncodeEdit(step.edits[i], write, edits[i]);
}

absl::StatusOr<Statement::Content> DecodeStep(record::ChangeStep::Reader in, StatementReader read) {
  ChangeStep step{.kind = DecodeEnumeration(in.getKind(), ChangeStep::Kind::kCancel),
                  .author = repo::Decode(in.getAuthor()),
                  .message = repo::Decode(in.getMessage()),
                  .party = repo::Decode(in.getParty())};
  if (in.getDated()) step.date = Instant{in.getDate()};
  for (const auto edit : in.getEdits()) {
    PROTEAN_ASSIGN_OR_RETURN(step.edits.emplace_back(), DecodeEdit(edit, read));
  }
  return Statement::Review{std::make_shared<const ChangeStep>(std::move(step))};
}

}  // namespace protean::repo
