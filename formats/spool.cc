#include "formats/spool.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "model/errors/status.h"

namespace protean::formats {
namespace {

absl::Status TemporaryFileFailed() {
  return absl::UnavailableError(
      absl::StrCat("cannot use a temporary file: ", std::generic_category().message(errno),
                   "\nhint: point $TMPDIR at a folder with enough room"));
}

// Null if it fails.
std::FILE* OpenTemporaryFile() {
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::temp_directory_path(error);
  std::string path = (error ? std::filesystem::path("/tmp") : folder) / "protean-XXXXXX";
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0) return nullptr;
  unlink(path.c_str());
  std::FILE* file = fdopen(descriptor, "w+");
  if (file == nullptr) close(descriptor);
  return file;
}

}  // namespace

absl::Status Spool::Append(absl::string_view bytes) {
  size_ += bytes.size();
  memory_.append(bytes.data(), bytes.size());
  return memory_.size() <= most_in_memory_ ? absl::OkStatus() : MoveMemoryToFile();
}

absl::Status Spool::MoveMemoryToFile() {
  if (file_ == nullptr) {
    std::FILE* file = OpenTemporaryFile();
    if (file == nullptr) return TemporaryFileFailed();
    file_.reset(file, std::fclose);
  }
  if (std::fwrite(memory_.data(), 1, memory_.size(), file_.get()) != memory_.size() ||
      std::fflush(file_.get()) != 0) {
    return TemporaryFileFailed();
  }
  memory_.clear();
  return absl::OkStatus();
}

absl::Status Spool::CopyTo(const ByteSink& sink) const {
  if (file_ != nullptr) {
    std::rewind(file_.get());
    char piece[1 << 16];
    while (const size_t length = std::fread(piece, 1, sizeof piece, file_.get())) {
      PROTEAN_RETURN_IF_ERROR(sink({piece, length}));
    }
    if (std::ferror(file_.get()) != 0) return TemporaryFileFailed();
  }
  return sink(memory_);
}

absl::StatusOr<InputFile> Spool::ToFile(std::string name) && {
  if (file_ == nullptr) return InputFile(std::move(name), std::move(memory_));
  PROTEAN_RETURN_IF_ERROR(MoveMemoryToFile());
  return InputFile::Map(std::move(name), fileno(file_.get()), size_);
}

}  // namespace protean::formats
