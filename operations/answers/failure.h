#ifndef PROTEAN_OPERATIONS_ANSWERS_FAILURE_H_
#define PROTEAN_OPERATIONS_ANSWERS_FAILURE_H_

// What any operation answers when it fails.

#include <string>
#include <vector>

#include "operations/answers/file_report.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct RemedyRecord {
  std::string words;
  std::string operation;
  std::vector<std::string> operands;
  std::vector<Argument> arguments;
  std::string label;

  void Describe(Keys& keys) const {
    keys.Of("Remedy", "Something that the user can do about a failure");
    keys.Add("words", words,
             "How the message or the hint spells it; a page puts a control or a link there");
    keys.AddOrNull("operation", operation,
                   "Another operation to call; null for the same request with these arguments");
    keys.Add(
        "operands", operands,
        "For that operation, the object first. A word in capitals stands for the user's choice");
    keys.Add("arguments", arguments, "The arguments to give");
    keys.AddOrNull("label", label, "Words for its button");
  }
};

struct FailureDetails {
  std::string kind;
  std::string message;
  std::string hint;
  std::vector<RemedyRecord> remedies;

  void Describe(Keys& keys) const {
    keys.Of("FailureDetails", "What went wrong, and what to do");
    keys.AddChoice(
        "kind", kind,
        {"refused", "conflict", "bad-input", "unknown-name", "too-large", "unauthenticated",
         "forbidden", "unavailable", "outcome-unknown", "repository-failed"},
        "It decides the HTTP status and the exit code");
    keys.Add("message", message, "What went wrong, and where");
    keys.AddOrNull("hint", hint, "What to do");
    keys.AddIfSet("remedies", remedies, "The flags and commands that those two name");
  }
};

struct FailureAnswer {
  FailureDetails error;
  std::vector<FileReport> files;

  void Describe(Keys& keys) const {
    keys.Of("Failure", "The answer to a request that failed");
    keys.Add("error", error, "The failure");
    keys.AddIfSet("files", files, "For an import, how far it read each file");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_FAILURE_H_
