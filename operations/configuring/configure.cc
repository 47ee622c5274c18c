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
    standing_.object = {session_.name(), session_.version().number};
    reply_.notes = configurator_.notes();
    const absl::Status status = Answer();
    PROTEAN_RETURN_IF_ERROR(configurator_.failure());
    PROTEAN_RETURN_IF_ERROR(status);
    if (conflict_) {
      reply_.answer = answers::Refusal{std::move(standing_.object), *std::move(conflict_),
                                       ListOf(configurator_.choices(), ChoiceOf)};
      reply_.negative = true;
    } else {
      reply_.answer = std::move(standing_);
    }
    return std::move(reply_);
  }

 private:
  absl::Status Answer() {
    for (const auto& [name, value] : request_.arguments) {
      if (request_.abandoned()) return absl::CancelledError("nobody waits for the answer");
      PROTEAN_RETURN_IF_ERROR(Act(name, value));
      if (conflict_) return absl::OkStatus();
    }
    if (request_.Has("procedures")) PROTEAN_RETURN_IF_ERROR(ListProcedures());
    // An earlier completion would stand in the way of a goal, and may be what conflicts.
    if (HasGoal()) configurator_.WithdrawFilled();
    if (RefuseConflict()) return absl::OkStatus();
    PROTEAN_RETURN_IF_ERROR(CompleteIfAsked());
    FillState(configurator_, standing_);
    if (request_.Has("details"))
      standing_.decisions = ListOf(configurator_.Decisions(), DecisionOf);
    if (request_.Has("why")) PROTEAN_RETURN_IF_ERROR(Explain());
    return request_.Has("bom") ? AddBom() : absl::OkStatus();
  }

  bool HasGoal() const { return request_.Has("minimize") || request_.Has("maximize"); }

  absl::Status CompleteIfAsked() {
    const bool maximize = request_.Has("maximize");
    if (maximize && request_.Has("minimize"))
      return BadInput("give either ", Remedy::Flag("minimize"), " or ", Remedy::Flag("maximize"));
    if (!HasGoal() && !request_.Has("complete")) return absl::OkStatus();
    return Note(
        configurator_.CompleteFor({request_.Get(maximize ? "maximize" : "minimize"), maximize}));
  }

  absl::Status Act(const std::string& name, const std::string& value) {
    if (IsClick(name)) {
      PROTEAN_ASSIGN_OR_RETURN(conflict_, Click(session_, name, value));
    } else if (name == "reopen") {
      configurator_.WithdrawFilled();
    } else if (name == "filled") {
      return configurator_.MarkFilled(value);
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
    conflict_ = ConflictIn(configurator_);
    return conflict_.has_value();
  }

  absl::Status Note(const absl::StatusOr<std::vector<engine::Addition>>& additions) {
    PROTEAN_RETURN_IF_ERROR(additions.status());
    for (const engine::Addition& addition : *additions) {
      standing_.added.push_back({ChoiceOf(addition.choice), addition.procedure});
    }
    return absl::OkStatus();
  }

  absl::Status ListProcedures() {
    PROTEAN_ASSIGN_OR_RETURN(const auto eligible, configurator_.Procedures());
    standing_.object.procedures = ListOf(eligible, [](const engine::EligibleProcedure& each) {
      return answers::Procedure{each.target, each.fixes, each.priority, each.origin, each.source};
    });
    return absl::OkStatus();
  }

  absl::Status Explain() {
    PROTEAN_ASSIGN_OR_RETURN(const engine::Explanation why, configurator_.Why(request_.Get("why")));
    standing_.why = {CausesOf(why.because), why.name, std::string(ToText(why.state))};
    return absl::OkStatus();
  }

  absl::Status AddBom() {
    PROTEAN_ASSIGN_OR_RETURN(const Resolved order, SupposeOrder(session_));
    PROTEAN_ASSIGN_OR_RETURN(
        Explosion explosion,
        Explosion::Of(session_.view(), order.resolver, *order.prototype, {.nameplates = true}));
    PROTEAN_ASSIGN_OR_RETURN(const FlatBom flat, Flatten(explosion));
    const BomColumns columns{explosion.options()};
    answers::ConfiguredBom bom{.open = flat.open, .undecided = flat.undecided};
    for (const PartTotal& total : flat.totals) {
      PROTEAN_ASSIGN_OR_RETURN(bom.flat.emplace_back(), ToAnswer(total, columns));
    }
    absl::Status status;
    PROTEAN_RETURN_IF_ERROR(
        Unfold(explosion, *explosion.root().item, kAllLevels, [&](const BomRow& row) {
          bom.tree_cut = bom.tree.size() == kMaxBomRows;
          if (bom.tree_cut) return false;
          absl::StatusOr<answers::BomLine> line = ToAnswer(row, columns);
          status = line.status();
          if (line.ok()) bom.tree.push_back(*std::move(line));
          return status.ok();
        }));
    standing_.bom = std::move(bom);
    PROTEAN_RETURN_IF_ERROR(status);
    return AddValues(order);
  }

  absl::Status AddValues(const Resolved& order) {
    PROTEAN_ASSIGN_OR_RETURN(auto evaluation,
                             engine::Evaluation::Of(order.tree(), *order.prototype));
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<engine::PathValue> values, evaluation.Values());
    standing_.values = ListOf(values, [](const engine::PathValue& entry) {
      return std::pair(entry.path, Json::Of(entry.value));
    });
    return absl::OkStatus();
  }

  ConfiguringSession& session_;
  engine::Configurator& configurator_;
  const Request& request_;
  Reply reply_;
  answers::Standing standing_;
  std::optional<answers::Conflict> conflict_;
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
  reply.answer = answers::SavedOrder{AnswerOf<answers::Standing>(reply), request.Get("save"),
                                     AnswerOf<answers::Impact>(written)};
  reply.notes.insert(reply.notes.end(), written.notes.begin(), written.notes.end());
  return reply;
}

std::vector<Parameter> Parameters() {
  return {
      ObjectParameter("A type, an order or a unit"),
      {"select", Kind::kOptions, "OPTION",
       "Choose an option, a value or a bound: sunroof, colour=red, speed=0.85, 'load>=630'"},
      {"reject", Kind::kOptions, "OPTION", "Rule an option out"},
      {"unselect", Kind::kOptions, "OPTION",
       "Withdraw a choice, or whatever was chosen for an attribute or a part"},
      {"why", Kind::kOption, "OPTION", "Explain the state of an option"},
      {"complete", Kind::kFlag, "", "Add what a valid product still needs"},
      {"minimize", Kind::kOption, "ATTRIBUTE",
       "Complete it with this number as small as it can be"},
      {"maximize", Kind::kOption, "ATTRIBUTE",
       "Complete it with this number as large as it can be"},
      {"reopen", Kind::kFlag, "", "Withdraw all the choices that a completion filled in"},
      {"filled", Kind::kOptions, "OPTION",
       "Count a choice as filled in, to replay an earlier completion"},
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
          .columns = {"option", "state", "min", "max", "unit"},
          .answers = {TypeOf<answers::Standing>(), TypeOf<answers::Refusal>()}};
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
  operation.answers = {TypeOf<answers::SavedOrder>(), TypeOf<answers::Refusal>()};
  return operation;
}

}  // namespace protean::operations
