#include "versioning/approvals.h"

#include <set>

#include "absl/strings/str_join.h"
#include "engine/evaluation.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/naming.h"
#include "repo/snapshot.h"

namespace protean {
namespace {

struct Signed {
  const Naming* naming = nullptr;  // A stamp holds stored names, which no renaming changes.
  std::set<std::string> parties;
  std::set<std::string> versions;
  std::set<const Prototype*> seen;

  void Add(const engine::Assembly& assembly) {
    if (seen.insert(assembly.prototype).second) {
      for (const Prototype* layer : assembly.prototype->Layers()) Add(*layer);
    }
    for (const engine::Assembly& component : assembly.components) Add(component);
  }

  void Add(const Prototype& layer) {
    if (layer.heading().role != Role::kType) {
      versions.insert(absl::StrCat(naming != nullptr ? naming->Stored(layer.name) : layer.name, "@",
                                   layer.version));
    }
    for (const SharedElement& element : layer.object->elements()) {
      if (const auto* party = element->As<Party>()) parties.insert(party->name);
    }
  }

  // Stored in approvals, so its spelling is fixed.
  std::string Stamp() const { return absl::StrJoin(versions, "\n"); }
};

absl::StatusOr<Signed> WhatIsSigned(const View& view, const Resolved& order) {
  Signed any;
  for (const Prototype& prototype : order.tree().prototypes()) any.Add(prototype);
  if (any.parties.empty() || order.prototype->heading().role != Role::kConfiguration)
    return Signed();

  PROTEAN_ASSIGN_OR_RETURN(auto evaluation, engine::Evaluation::Of(order.tree(), *order.prototype));
  PROTEAN_ASSIGN_OR_RETURN(const engine::Assembly structure, evaluation.Structure());
  Signed present{view.snapshot().naming()};
  present.Add(structure);
  return present;
}

std::vector<std::string> Awaited(const std::vector<SignOff>& sign_offs) {
  std::vector<std::string> parties;
  for (const SignOff& sign_off : sign_offs) {
    if (!sign_off.given) parties.push_back(sign_off.party);
  }
  return parties;
}

}  // namespace

absl::StatusOr<std::vector<SignOff>> SignOffsOf(const View& view, const Resolved& order,
                                                Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Signed content, WhatIsSigned(view, order));
  std::vector<SignOff> sign_offs;
  if (content.parties.empty()) return sign_offs;
  const Interval so_far{order.version.effectivity.from, at.Next()};
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Statement> statements,
                           view.snapshot().Statements(order.prototype->name, so_far, view.known()));
  const std::string stamp = content.Stamp();
  for (const std::string& party : content.parties) {
    SignOff& sign_off = sign_offs.emplace_back(SignOff{party});
    for (const Statement& statement : statements) {
      const auto* approval = statement.As<Statement::Approval>();
      if (approval != nullptr && approval->party == party && approval->stamp == stamp) {
        PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header,
                                 view.snapshot().Header(statement.commit));
        sign_off.given = {statement.at, statement.commit, header.author};
        break;
      }
    }
  }
  return sign_offs;
}

absl::Status CheckSignedOff(const View& view, const Resolved& order, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<SignOff> sign_offs, SignOffsOf(view, order, at));
  const std::vector<std::string> awaited = Awaited(sign_offs);
  if (awaited.empty()) return absl::OkStatus();
  const std::string& name = order.prototype->name;
  return Refused(name, " awaits the approval of ", absl::StrJoin(awaited, ", "), " on ", ToText(at),
                 "\nhint: record it with ",
                 Remedy::Command("approve", {name}).With("party", awaited.front()));
}

absl::Status Approve(ChangeSet& change, const std::string& order, const std::string& party) {
  const View& view = change.view();
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(view, {order}, change.at()));
  if (const Role role = resolved.prototype->heading().role; role != Role::kConfiguration) {
    return Refused("only a configuration can be approved, and ", order, " is of the role ",
                   ToText(role));
  }
  PROTEAN_ASSIGN_OR_RETURN(const Signed content, WhatIsSigned(view, resolved));
  if (content.parties.empty()) {
    return UnknownName(party, " is no party to ", order, ", which needs no approvals",
                       "\nhint: a type names its parties with `approvals sales, logistics`");
  }
  if (!content.parties.contains(party)) {
    Suggestion suggestion(party);
    for (const std::string& known : content.parties) suggestion.Consider(known);
    return UnknownName(party, " is no party to ", order, "; those are ",
                       absl::StrJoin(content.parties, ", "), suggestion.HintLine());
  }
  PROTEAN_ASSIGN_OR_RETURN(const auto sign_offs, SignOffsOf(view, resolved, change.at()));
  std::vector<std::string> awaited = Awaited(sign_offs);
  if (std::erase(awaited, party) > 0) {
    PROTEAN_RETURN_IF_ERROR(change.State(order, Statement::Approval{party, content.Stamp()}));
  }
  change.Note(awaited.empty() ? "all parties have approved " + order
                              : "still awaited: " + absl::StrJoin(awaited, ", "));
  return absl::OkStatus();
}

}  // namespace protean
