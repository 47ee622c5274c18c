#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/configuring/answers.h"
#include "operations/reading.h"
#include "operations/reading/bom_rows.h"
#include "operations/writing.h"
#include "versioning/configuring/orders.h"
#include "versioning/queries/structure/bill_of_materials.h"

namespace protean::operations {
namespace {

constexpr size_t kMaxBomRows = 5'000;

// Does what one request asks of a session.
class Dialogue {
 public:
  Dialogue(ConfiguringSession& session, const Request& request)
      : session_(session), configurator_(session.configurator()), request_(request) {}

  absl::StatusOr<Reply> Run() && {
    PROTEAN_ASSIGN_OR_RETURN(const auto time_limit, GetTimeLimit(request_));
    configurator_.set_time_limit(time_limit);
    reply_ = {
        .body = Json::Object({{"name", session_.name()}, {"version", session_.version().number}})};
    reply_.notes = configurator_.notes();
    const absl::Status status = Answer();
    PROTEAN_RETURN_IF_ERROR(configurator_.failure());
    PROTEAN_RETURN_IF_ERROR(status);
    return std::move(reply_);
  }

 private:
  absl::Status Answer() {
    for (const auto& [name, value] : request_.arguments) {
      if (request_.abandoned()) return absl::CancelledError("nobody waits for the answer");
      PROTEAN_RETURN_IF_ERROR(Act(name, value));
      if (reply_.negative) return absl::OkStatus();
    }
    if (request_.Has("procedures")) PROTEAN_RETURN_IF_ERROR(ListProcedures());
    if (RefuseConflict()) return absl::OkStatus();
    if (request_.Has("complete") || request_.Has("minimize")) {
      PROTEAN_RETURN_IF_ERROR(Note(configurator_.Complete(request_.Get("minimize"))));
    }
    AddState(configurator_, reply_.body);
    reply_.body.Add("added", std::move(added_));
    if (request_.Has("details")) reply_.body.Add("decisions", DecisionsToJson(configurator_));
    if (request_.Has("why")) PROTEAN_RETURN_IF_ERROR(Explain());
    return request_.Has("bom") ? AddBom() : absl::OkStatus();
  }

  absl::Status Act(const std::string& name, const std::string& value) {
    if (name == "select" || name == "reject") {
      const engine::Choice wanted{value, name == "reject"};
      PROTEAN_ASSIGN_OR_RETURN(const std::optional<engine::Conflict> conflict,
                               session_.Choose(wanted));
      if (conflict) Refuse(ToJson(*conflict).Add("wanted", ToJson(wanted)));
    } else if (name == "unselect") {
      return configurator_.Unselect(value);
    } else if (name == "run") {
      PROTEAN_ASSIGN_OR_RETURN(const engine::Addition addition, configurator_.Run(value));
      return Note(std::vector{addition});
    } else if (name == "run-all" || name == "run-for") {
      const auto additions = configurator_.RunAll(name == "run-all" ? "" : value);
      if (!absl::IsFailedPrecondition(additions.status()) || !RefuseConflict())
        return Note(additions);
      reply_.notes.emplace_back("no fixing procedure resolves this conflict");
    }
    return absl::OkStatus();
  }

  bool RefuseConflict() {
    const std::optional<engine::Conflict> conflict = configurator_.FindConflict();
    if (conflict) Refuse(ToJson(*conflict).Add("wanted", Json()));
    return conflict.has_value();
  }

  void Refuse(Json conflict) {
    reply_.body.Add("conflict", std::move(conflict));
    reply_.body.Add(
        "choices", Json::ArrayOf(configurator_.choices(), [](const auto& c) { return ToJson(c); }));
    reply_.negative = true;
  }

  absl::Status Note(const absl::StatusOr<std::vector<engine::Addition>>& additions) {
    PROTEAN_RETURN_IF_ERROR(additions.status());
    for (const engine::Addition& addition : *additions) {
      added_.push_back(
          ToJson(addition.choice).Add("procedure", Json::TextOrNull(addition.procedure)));
    }
    return absl::OkStatus();
  }

  absl::Status ListProcedures() {
    PROTEAN_ASSIGN_OR_RETURN(const auto eligible, configurator_.Procedures());
    reply_.body.Add("procedures",
                    Json::ArrayOf(eligible, [](const engine::EligibleProcedure& procedure) {
                      return Json::Object({{"target", procedure.target},
                                           {"fixes", Json::TextOrNull(procedure.fixes)},
                                           {"priority", procedure.priority},
                                           {"origin", procedure.origin},
                                           {"source", procedure.source}});
                    }));
    return absl::OkStatus();
  }

  absl::Status Explain() {
    PROTEAN_ASSIGN_OR_RETURN(const engine::Explanation why, configurator_.Why(request_.Get("why")));
    reply_.body.Add("why",
                    ToJson(why.because).Add("option", why.name).Add("state", ToText(why.state)));
    return absl::OkStatus();
  }

  absl::Status AddBom() {
    PROTEAN_ASSIGN_OR_RETURN(const Resolved order, SupposeOrder(session_));
    PROTEAN_ASSIGN_OR_RETURN(Explosion explosion,
                             Explosion::Of(session_.view(), order.resolver, *order.prototype));
    PROTEAN_ASSIGN_OR_RETURN(const FlatBom flat, Flatten(explosion));
    const BomColumns columns{explosion.options()};
    Json::Items totals;
    for (const PartTotal& total : flat.totals) {
      PROTEAN_ASSIGN_OR_RETURN(const answers::PartTotal answer, ToAnswer(total, columns));
      totals.push_back(answers::JsonOf(answer));
    }
    Json::Items rows;
    absl::Status status;
    PROTEAN_RETURN_IF_ERROR(
        Unfold(explosion, *explosion.root().item, kAllLevels, [&](const BomRow& row) {
          absl::StatusOr<answers::BomLine> json = ToAnswer(row, columns);
          status = json.status();
          if (json.ok()) rows.push_back(answers::JsonOf(*json));
          return status.ok() && rows.size() <= kMaxBomRows;
        }));
    const bool cut = rows.size() > kMaxBomRows;
    if (cut) rows.pop_back();
    reply_.body.Add("bom", Json::Object({{"flat", std::move(totals)},
                                         {"tree", std::move(rows)},
                                         {"tree_cut", cut},
                                         {"open", flat.open},
                                         {"undecided", flat.undecided}}));
    PROTEAN_RETURN_IF_ERROR(status);
    return AddValues(order);
  }

  absl::Status AddValues(const Resolved& order) {
    PROTEAN_ASSIGN_OR_RETURN(auto evaluation,
                             engine::Evaluation::Of(order.tree(), *order.prototype));
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<engine::PathValue> values, evaluation.Values());
    Json json = Json::Object();
    for (const engine::PathValue& entry : values) json.Add(entry.path, Json::Of(entry.value));
    reply_.body.Add("values", std::move(json));
    return absl::OkStatus();
  }

  ConfiguringSession& session_;
  engine::Configurator& configurator_;
  const Request& request_;
  Reply reply_;
  Json::Items added_;
};

absl::StatusOr<Reply> Configure(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(ConfiguringSession session,
                           ConfiguringSession::Open(reading.view, reading.reference, reading.at));
  return Dialogue(session, request).Run();
}

absl::StatusOr<Reply> Save(const Repository& repository, const Request& request) {
  Reply reply;
  const auto fill = [&](ChangeSet& change) -> absl::Status {
    PROTEAN_ASSIGN_OR_RETURN(const Reference object, change.view().Identify(request.Get("object")));
    PROTEAN_ASSIGN_OR_RETURN(ConfiguringSession session,
                             ConfiguringSession::Open(change.view(), object, change.at()));
    PROTEAN_ASSIGN_OR_RETURN(reply, Dialogue(session, request).Run());
    return reply.negative ? absl::OkStatus() : SaveOrder(change, session, request.Get("save"));
  };
  PROTEAN_ASSIGN_OR_RETURN(Reply written, Write(repository, request, "configure", fill));
  if (reply.negative) return reply;
  reply.body.Add("saved", request.Get("save"));
  const Json impact = JsonOf(written);
  for (const auto& [key, value] : impact.members()) reply.body.Add(key, value);
  reply.notes.insert(reply.notes.end(), written.notes.begin(), written.notes.end());
  return reply;
}

std::vector<Parameter> Parameters() {
  return {
      ObjectParameter("A type, an order or a unit"),
      {"select", Kind::kOptions, "OPTION",
       "Choose an option or a value: sunroof, colour=red, speed=0.85"},
      {"reject", Kind::kOptions, "OPTION", "Rule an option out"},
      {"unselect", Kind::kOptions, "OPTION",
       "Withdraw a choice, or whatever was chosen for an attribute or a part"},
      {"why", Kind::kOption, "OPTION", "Explain the state of an option"},
      {"complete", Kind::kFlag, "", "Add what a valid product still needs"},
      {"minimize", Kind::kOption, "ATTRIBUTE",
       "Complete it with this number as small as it can be"},
      {"procedures", Kind::kFlag, "", "List the procedures that can run"},
      {"run", Kind::kOptions, "PROCEDURE",
       "Run one procedure, named by its target, its rule or its number"},
      {"run-all", Kind::kFlag, "", "Run all procedures, by priority and with backtracking"},
      {"run-for", Kind::kOptions, "COMPONENT", "Run the procedures of one component"},
      {"bom", Kind::kFlag, "", "Add the bill of materials and the values as they stand"},
      {"details", Kind::kFlag, "", "Add each decision with its kind, place and value to the JSON"},
      TimeLimitParameter()};
}

Json Rows(const Json& body) {
  Json::Items rows;
  for (const char* state : {"selected", "selectable", "not_selectable", "undecided"}) {
    for (const Json& option : body[state].items())
      rows.push_back(Json::Object({{"option", option}, {"state", state}}));
  }
  for (const auto& [path, range] : body["ranges"].members()) {
    rows.push_back(Json(range).Add("option", path).Add("state", "range"));
  }
  for (const Json& option : body["conflict"]["choices"].items()) {
    rows.push_back(Json::Object({{"option", option}, {"state", "conflict"}}));
  }
  return rows;
}

}  // namespace

Operation ConfigureOperation() {
  return {.name = "configure",
          .summary = "Make choices, and see what may still be chosen",
          .route = "GET /objects/{object}/configure",
          .parameters = WithReadParameters(Parameters()),
          .run = Configure,
          .rows = Rows,
          .columns = {"option", "state", "min", "max", "unit"}};
}

Operation SaveConfigurationOperation() {
  Operation operation = ConfigureOperation();
  std::vector<Parameter> parameters = Parameters();
  parameters.push_back({"save", Kind::kRequiredOption, "NAME",
                        "Store the result as a new order, or onto the order itself"});
  operation.name = "save-configuration";
  operation.summary = "Make choices, and store them as an order";
  operation.access = Access::kEditor;
  operation.route = "POST /objects/{object}/configure";
  operation.parameters = WithWriteParameters(std::move(parameters));
  operation.run = Save;
  return operation;
}

}  // namespace protean::operations
