#ifndef PROTEAN_SCHEMA_TESTS_SCRATCH_REPOSITORY_H_
#define PROTEAN_SCHEMA_TESTS_SCRATCH_REPOSITORY_H_

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/operation.h"

namespace protean {

// A repository in a folder that goes with it, used through the operations.
class ScratchRepository {
 public:
  using Arguments = std::vector<std::pair<std::string, std::string>>;

  explicit ScratchRepository(Policy policy = {})
      : folder_(NewFolder()), repository_(Repository::Create(folder_, policy, "test").value()) {}
  ScratchRepository(const ScratchRepository&) = delete;
  ~ScratchRepository() {
    repository_.reset();
    std::filesystem::remove_all(folder_);
  }

  const Repository& repository() const { return *repository_; }
  void Reopen() { repository_ = Repository::Open(folder_).value(); }

  absl::StatusOr<formats::Json> Call(absl::string_view operation, Arguments arguments,
                                     std::vector<formats::InputFile> files = {}) const {
    PROTEAN_ASSIGN_OR_RETURN(const operations::Reply reply,
                             operations::FindOperation(operation)->run(
                                 *repository_, {std::move(arguments), std::move(files)}));
    return operations::JsonOf(reply);
  }

  absl::StatusOr<formats::Json> Apply(std::string model, const std::string& at) const {
    return Call("apply", {{"at", at}}, {{"model.pdm", std::move(model)}});
  }

 private:
  // In memory if possible, since thousands of synced commits would otherwise wait for the disk.
  static std::string NewFolder() {
    const bool in_memory = access("/dev/shm", W_OK) == 0;
    std::string pattern =
        (in_memory ? "/dev/shm" : std::filesystem::temp_directory_path()) / "protean-test-XXXXXX";
    return mkdtemp(pattern.data());
  }

  std::string folder_;
  std::optional<Repository> repository_;
};

}  // namespace protean

#endif  // PROTEAN_SCHEMA_TESTS_SCRATCH_REPOSITORY_H_
