// backup, restore, dump and load, which differ only in what they call.

#include <string>

#include "cli/command.h"
#include "model/errors/status.h"
#include "operations/maintenance.h"

namespace protean::cli {
namespace {

using Copier = absl::StatusOr<LogHead> (*)(const std::string& from, const std::string& to,
                                           const CopyOptions& options);

std::vector<Parameter> ParametersFor(std::string placeholder, std::string help) {
  return {{"path", Kind::kOperand, std::move(placeholder), std::move(help)},
          {"known", Kind::kOption, "cN", "Only the commits up to this one (default: all)"}};
}

absl::StatusOr<Answer> Copy(Copier copy, const std::string& from, const std::string& to,
                            Invocation& invocation) {
  const Request& request = invocation.request();
  if (request.Get("path").empty() || request.Get("path") == "-") {
    return BadInput("this needs the name of a file or folder, not a stream");
  }
  CopyOptions options{ParseCommitId(request.Get("known")), request.progress};
  if (request.Has("known") && !options.known) {
    return BadInput("--known takes a commit here, such as c12\nhint: `protean log` lists them");
  }
  PROTEAN_ASSIGN_OR_RETURN(const LogHead head, copy(from, to, options));
  Reply reply{.answer = answers::Copy{operations::ToAnswer(head), from, to}};
  if (!head.trouble.empty()) {
    reply.notes.push_back("this is what the site holds, which may not be all: " + head.trouble);
  }
  return invocation.Present(reply);
}

template <Copier copy>
absl::StatusOr<Answer> CopyOut(Invocation& invocation) {
  PROTEAN_ASSIGN_OR_RETURN(const std::string folder, invocation.RepositoryFolder());
  return Copy(copy, folder, invocation.request().Get("path"), invocation);
}

template <Copier copy>
absl::StatusOr<Answer> CopyIn(Invocation& invocation) {
  PROTEAN_ASSIGN_OR_RETURN(const std::string folder, invocation.NewRepositoryFolder());
  return Copy(copy, invocation.request().Get("path"), folder, invocation);
}

void PrintCopies(const answers::Copy& copy, Invocation& invocation) {
  invocation.out().Line(copy.to, " now holds ", Counted(copy.head.commit.number, "commit"),
                        ", all checked.");
  invocation.out().Line("Head: ", copy.head.commit, " ", Bold(copy.head.hash));
}

}  // namespace

Command BackupCommand() {
  return {
      .name = "backup",
      .topic = Topic::kAdminister,
      .summary = "Copy the whole history to a folder, while the repository is in use",
      .description =
          "Every checksum and hash is checked on the way. If the folder holds an earlier "
          "backup of this repository, that is checked too and only the newer commits are added.",
      .examples = {"protean backup /mnt/backups/products"},
      .parameters = ParametersFor("DIR", "A new folder, or an earlier backup"),
      .print = PrintCopies,
      .run = CopyOut<BackUp>};
}

Command RestoreCommand() {
  return {.name = "restore",
          .topic = Topic::kAdminister,
          .summary = "Make a repository from a backup",
          .description =
              "It goes where `protean init` would make one, and never over an existing repository: "
              "move that aside first, or name a new folder with --repo.",
          .examples = {"protean restore /mnt/backups/products --repo /srv/products",
                       "protean restore /mnt/backups/products --known c120 --repo before-import"},
          .parameters = ParametersFor("DIR", "The folder that `protean backup` made"),
          .print = PrintCopies,
          .run = CopyIn<Restore>};
}

Command DumpCommand() {
  return {.name = "dump",
          .topic = Topic::kAdminister,
          .summary = "Write the whole commit log to one file",
          .description =
              "The file needs neither RocksDB nor PostgreSQL to be read, and keeps every hash. Its "
              "format is described in docs/storage.md.",
          .examples = {"protean dump products.dump"},
          .parameters = ParametersFor("FILE", "A new file, or an earlier dump to replace"),
          .print = PrintCopies,
          .run = CopyOut<Dump>};
}

Command LoadCommand() {
  return {.name = "load",
          .topic = Topic::kAdminister,
          .summary = "Make a repository from a dump",
          .description =
              "It goes where `protean init` would make one, and never over an existing repository.",
          .examples = {"protean load products.dump --repo /srv/products"},
          .parameters = ParametersFor("FILE", "The file that `protean dump` wrote"),
          .print = PrintCopies,
          .run = CopyIn<Load>};
}

}  // namespace protean::cli
