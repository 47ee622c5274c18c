#include <string>

#include "cli/command.h"
#include "model/errors/status.h"
#include "operations/answers/repository.h"
#include "operations/writing.h"
#include "versioning/sites.h"

namespace protean::cli {
namespace {

absl::StatusOr<Answer> MakeSite(const std::string& folder, const CommitHeader& first,
                                Invocation& invocation) {
  const Request& request = invocation.request();
  PROTEAN_ASSIGN_OR_RETURN(const NewSite site,
                           CreateSite(folder, request.Get("log"), first, request.progress));
  Reply reply{.answer = answers::NewRepository{.repository = folder,
                                               .commit = site.status.head.commit,
                                               .policy = operations::ToAnswer(site.policy),
                                               .log = site.status.log,
                                               .joined = !site.started_log},
              .notes = site.status.notes};
  PROTEAN_ASSIGN_OR_RETURN(const Policy asked, operations::GetPolicy(request, site.policy));
  if (asked != site.policy) {
    reply.notes.emplace_back(
        "the shared log keeps its own policy; `protean policy` changes it for all sites");
  }
  return invocation.Present(reply);
}

absl::StatusOr<Answer> RunInit(Invocation& invocation) {
  PROTEAN_ASSIGN_OR_RETURN(const std::string folder, invocation.NewRepositoryFolder());
  const Request& request = invocation.request();
  PROTEAN_ASSIGN_OR_RETURN(const Policy policy, operations::GetPolicy(request, Policy()));
  const CommitHeader first{
      {1}, invocation.clock()(), invocation.author(), request.Get("message"), "init", policy};
  Reply reply{.answer = answers::NewRepository{.repository = folder,
                                               .commit = first.id,
                                               .policy = operations::ToAnswer(policy),
                                               .dry_run = request.Has("dry-run")}};
  if (request.Has("at"))
    reply.notes.emplace_back("a policy holds for all time, so --at is ignored");
  if (request.Has("dry-run")) {
    if (Repository::Open(folder).ok()) return Refused(folder, " is a repository already");
  } else if (request.Has("log")) {
    return MakeSite(folder, first, invocation);
  } else {
    PROTEAN_RETURN_IF_ERROR(CreateEmbedded(folder, first));
  }
  return invocation.Present(reply);
}

void PrintInit(const answers::NewRepository& made, Invocation& invocation) {
  Console& out = invocation.out();
  if (made.dry_run) {
    out.Line("Dry run: would make a repository in ", made.repository);
  } else if (made.joined.value_or(false)) {
    out.Line("Made a site in ", made.repository, ", caught up to ", made.commit);
  } else {
    out.Line("Made an empty repository in ", made.repository);
  }
  if (!made.log.empty()) out.Line("Log: ", made.log);
  const answers::Policy& policy = made.policy;
  out.Line("Policy: ", ToText(Policy{policy.conformance, policy.is_a, policy.has_part}));
}

}  // namespace

Command InitCommand() {
  return {
      .name = "init",
      .topic = Topic::kStart,
      .summary = "Make an empty repository",
      .description =
          "It goes in the folder that --repo or $PROTEAN_REPO names, or else in .protean, where "
          "commands run in or below this folder find it. The default policy is weak "
          "conformance, strong is-a and has-part existence; `protean policy` changes it later.",
      .examples = {"protean init", "protean init --repo /srv/products --has-part strong",
                   "protean init --log postgresql://protean@db.example.com/products"},
      .parameters = operations::WithWriteParameters(operations::WithPolicyParameters(
          {{"log", Kind::kOption, "URL",
            "Keep the commit log in this PostgreSQL database, or join the one that is there"}})),
      .print = PrintInit,
      .run = RunInit};
}

}  // namespace protean::cli
