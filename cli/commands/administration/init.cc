#include <string>

#include "cli/command.h"
#include "model/errors/status.h"
#include "operations/writing.h"
#include "versioning/sites.h"

namespace protean::cli {
namespace {

Json Describe(const std::string& folder, CommitId head, Policy policy) {
  return Json::Object(
      {{"repository", folder}, {"commit", head}, {"policy", operations::ToJson(policy)}});
}

absl::StatusOr<Answer> MakeSite(const std::string& folder, const CommitHeader& first,
                                Invocation& invocation) {
  const Request& request = invocation.request();
  PROTEAN_ASSIGN_OR_RETURN(const NewSite site,
                           CreateSite(folder, request.Get("log"), first, request.progress));
  Reply reply{.body = Describe(folder, site.status.head.commit, site.policy),
              .notes = site.status.notes};
  reply.body.Add("log", site.status.log).Add("joined", !site.started_log);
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
  Reply reply{.body = Describe(folder, first.id, policy)};
  if (request.Has("at"))
    reply.notes.emplace_back("a policy holds for all time, so --at is ignored");
  if (request.Has("dry-run")) {
    if (Repository::Open(folder).ok()) return Refused(folder, " is a repository already");
    reply.body.Add("dry_run", true);
  } else if (request.Has("log")) {
    return MakeSite(folder, first, invocation);
  } else {
    PROTEAN_RETURN_IF_ERROR(CreateEmbedded(folder, first));
  }
  return invocation.Present(reply);
}

void PrintInit(const Json& body, Invocation& invocation) {
  const Json& policy = body["policy"];
  if (body["dry_run"].truth()) {
    invocation.out().Line("Dry run: would make a repository in ", body["repository"]);
  } else if (body["joined"].truth()) {
    invocation.out().Line("Made a site in ", body["repository"], ", caught up to ", body["commit"]);
  } else {
    invocation.out().Line("Made an empty repository in ", body["repository"]);
  }
  if (!body["log"].is_null()) invocation.out().Line("Log: ", body["log"]);
  invocation.out().Line("Policy: conformance ", policy["conformance"], ", is-a ", policy["is_a"],
                        ", has-part ", policy["has_part"]);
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
