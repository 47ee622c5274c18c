#ifndef PROTEAN_OPERATIONS_ANSWERS_REPOSITORY_H_
#define PROTEAN_OPERATIONS_ANSWERS_REPOSITORY_H_

// What the commands that make, check, copy and share a repository answer.

#include <optional>
#include <string>

#include "operations/answers/audit.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct LogHead {
  CommitId commit;
  std::string hash;
  size_t bytes = 0;

  void Describe(Keys& keys) const {
    keys.Of("LogHead", "The end of a commit log");
    keys.Add("commit", commit, "The latest commit");
    keys.Add("hash", hash, "Its hash, which vouches for all before it");
    keys.Add("bytes", bytes, "The size of the log");
  }
};

struct SiteStatus {
  LogHead head;
  std::string state;
  std::string log;
  std::string trouble;

  void Describe(Keys& keys) const {
    keys.Of("SiteStatus", "Where the commit log lives, and how far this site has got");
    keys.Embed(head);
    keys.AddChoice("state", state, {"embedded", "current", "behind", "cut-off", "diverged"},
                   "How it stands to the shared log");
    keys.AddOrNull("log", log, "The address of that log, without a password");
    keys.AddOrNull("trouble", trouble, "Why it is not current");
  }
};

struct ExpectedHash {
  std::string hash;
  std::optional<CommitId> commit;

  void Describe(Keys& keys) const {
    keys.Of("ExpectedHash", "A head hash that was noted earlier");
    keys.Add("hash", hash, "As it was given");
    keys.Add("commit", commit, "The commit that has it; null if none does");
  }
};

struct Verification {
  LogHead head;
  size_t objects = 0;
  size_t versions = 0;
  size_t statements = 0;
  bool rebuilt = false;
  std::optional<ExpectedHash> expected;

  void Describe(Keys& keys) const {
    keys.Of("Verification", "A repository that was found intact");
    keys.Embed(head);
    keys.Add("objects", objects, "How many objects it holds");
    keys.Add("versions", versions, "How many versions");
    keys.Add("statements", statements, "How many statements");
    keys.Add("rebuilt", rebuilt, "The indexes were made anew first");
    keys.AddIfSet("expected", expected, "If a hash was given");
  }
};

struct Copy {
  LogHead head;
  std::string from;
  std::string to;

  void Describe(Keys& keys) const {
    keys.Of("Copy", "A backup or a dump that was written or read");
    keys.Embed(head);
    keys.Add("from", from, "The folder or file that was read");
    keys.Add("to", to, "The one that was written");
  }
};

struct NewRepository {
  std::string repository;
  CommitId commit;
  Policy policy;
  bool dry_run = false;
  std::string log;
  std::optional<bool> joined;

  void Describe(Keys& keys) const {
    keys.Of("NewRepository", "A repository that was made");
    keys.Add("repository", repository, "Its folder");
    keys.Add("commit", commit, "Its latest commit");
    keys.Add("policy", policy, "What it enforces");
    keys.AddIfSet("dry_run", dry_run, "It was not made");
    keys.AddIfSet("log", log, "The address of its shared log");
    keys.AddIfSet("joined", joined, "With a shared log, whether that held commits already");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_REPOSITORY_H_
