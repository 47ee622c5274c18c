#include "operations/writing.h"

#include <utility>

#include "absl/strings/numbers.h"
#include "model/errors/status.h"
#include "operations/idempotency.h"
#include "operations/parameters.h"

namespace protean::operations {
namespace {

absl::string_view ToText(Reached::As as) {
  switch (as) {
    case Reached::As::kSubtype:
      return "subtype";
    case Reached::As::kWhole:
      return "whole";
    case Reached::As::kOrder:
      return "order";
    case Reached::As::kUnit:
      return "unit";
  }
  return "";
}

answers::VersionChange ChangeAnswer(const ElementChange& change) {
  constexpr const char* kChanges[] = {"removed", "changed", "added"};
  constexpr const char* kKinds[] = {"line", "value", "other"};
  return {kChanges[static_cast<size_t>(change.change)],
          kKinds[static_cast<size_t>(change.kind)],
          change.name,
          change.before,
          change.after,
          change.text};
}

answers::VersionMade VersionAnswer(const VersionMade& made) {
  return {.object = made.object,
          .role = made.role,
          .version = made.number,
          .from = made.effectivity.from,
          .until = made.effectivity.until,
          .cause = made.cause.kind,
          .because_of = made.cause.object,
          .supersedes = made.supersedes,
          .first = made.is_first,
          .change_count = made.change_count,
          .changes = ListOf(made.changes, ChangeAnswer)};
}

answers::Reached ReachedAnswer(const Reached& reached) {
  return {reached.object, std::string(ToText(reached.as)), reached.affected};
}

}  // namespace

std::vector<Parameter> WithWriteParameters(std::vector<Parameter> own) {
  std::vector<Parameter> shared = {
      {"at", Kind::kOption, "WHEN", "When the change takes effect, past or future (default: now)"},
      {"message", Kind::kOption, "TEXT", "Why the change is made", 'm'},
      {"author", Kind::kOption, "NAME",
       "Who makes it (default: $PROTEAN_AUTHOR or the login name)"},
      {"dry-run", Kind::kFlag, "", "Show the versions it would make, and store nothing"},
      {kIdempotencyKey, Kind::kOption, "KEY",
       "Store nothing if a write with this key is stored already"},
      {"change", Kind::kOption, "NAME", "Hold it in this change for review; only for types"}};
  if (FindParameter(own, "object") != nullptr) {
    shared.push_back({"based-on", Kind::kOption, "VERSION|cN",
                      "Refuse if the object has changed since this version or commit"});
  } else if (FindParameter(own, "files") != nullptr) {
    shared.push_back({"based-on", Kind::kOption, "cN",
                      "Refuse if someone has written to any of its objects since this commit"});
  }
  return Merged(std::move(own), shared);
}

absl::StatusOr<WriteOptions> GetWriteOptions(const Request& request, std::string action) {
  const std::string basis = request.Get("based-on");
  const std::optional<CommitId> commit = ParseCommitId(basis);
  std::optional<VersionNumber> version;
  if (!basis.empty() && !commit && !absl::SimpleAtoi(basis, &version.emplace())) {
    return BadInput("--based-on takes a version number, or a commit such as c12, not ", basis);
  }
  if (version && !request.Has("object") && !request.Has("of")) {
    return BadInput(Remedy::Flag("based-on"), " takes a commit here, such as c12, not ", basis);
  }
  return WriteOptions{.at = request.Get("at"),
                      .object = request.Get(request.Has("object") ? "object" : "of"),
                      .based_on = version,
                      .based_on_commit = commit,
                      .author = request.Get("author"),
                      .message = request.Get("message"),
                      .action = std::move(action),
                      .dry_run = request.Has("dry-run"),
                      .progress = request.progress,
                      .request = request.key,
                      .rights = request.rights};
}

answers::Impact ToAnswer(const Impact& impact) {
  return {.commit = impact.commit,
          .dry_run = impact.dry_run,
          .object_count = impact.object_count,
          .version_count = impact.version_count,
          .versions = ListOf(impact.versions, VersionAnswer),
          .reached = ListOf(impact.reached, ReachedAnswer),
          .notes = impact.notes,
          .change = impact.change,
          .edits = impact.edits};
}

Reply ToReply(const Impact& impact) { return {.answer = ToAnswer(impact), .notes = impact.notes}; }

absl::StatusOr<Reply> Write(const Repository& repository, const Request& request,
                            std::string action,
                            const std::function<absl::Status(ChangeSet&)>& fill) {
  PROTEAN_ASSIGN_OR_RETURN(const WriteOptions options, GetWriteOptions(request, std::move(action)));
  PROTEAN_ASSIGN_OR_RETURN(const Impact impact, repository.Write(options, fill));
  return ToReply(impact);
}

std::vector<Parameter> WithPolicyParameters(std::vector<Parameter> own) {
  const std::vector<std::string> containments = {"strong", "existence"};
  return Merged(
      std::move(own),
      {{"conformance",
        Kind::kOption,
        "KIND",
        "How units must conform to their types",
        0,
        {"weak", "strong", "delayed", "filtering"}},
       {"is-a", Kind::kOption, "KIND", "How subtypes follow their supertypes", 0, containments},
       {"has-part", Kind::kOption, "KIND", "How wholes follow their parts", 0, containments}});
}

absl::StatusOr<Policy> GetPolicy(const Request& request, Policy policy) {
  if (request.Has("conformance")) {
    PROTEAN_ASSIGN_OR_RETURN(policy.conformance, ParseConformance(request.Get("conformance")));
  }
  if (request.Has("is-a")) {
    PROTEAN_ASSIGN_OR_RETURN(policy.is_a, ParseContainment(request.Get("is-a")));
  }
  if (request.Has("has-part")) {
    PROTEAN_ASSIGN_OR_RETURN(policy.has_part, ParseContainment(request.Get("has-part")));
  }
  return policy;
}

answers::Policy ToAnswer(const Policy& policy) {
  return {policy.conformance, policy.is_a, policy.has_part};
}

}  // namespace protean::operations
