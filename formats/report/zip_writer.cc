#include "formats/report/zip_writer.h"

#include <zip.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <memory>
#include <system_error>
#include <tuple>

#include "absl/cleanup/cleanup.h"
#include "model/errors/status.h"
#include "model/runtime/shared_library.h"

namespace protean::formats {
namespace {

struct ZipWriting : SharedLibrary {
  ZipWriting() : SharedLibrary("libzip.so.4", "libzip4") {}

  PROTEAN_LIBRARY_FUNCTION(zip_close);
  PROTEAN_LIBRARY_FUNCTION(zip_discard);
  PROTEAN_LIBRARY_FUNCTION(zip_file_add);
  PROTEAN_LIBRARY_FUNCTION(zip_file_set_mtime);
  PROTEAN_LIBRARY_FUNCTION(zip_open);
  PROTEAN_LIBRARY_FUNCTION(zip_set_file_compression);
  PROTEAN_LIBRARY_FUNCTION(zip_source_file);
  PROTEAN_LIBRARY_FUNCTION(zip_source_free);
  PROTEAN_LIBRARY_FUNCTION(zip_strerror);
};

absl::Status CannotZip(absl::string_view why) {
  return absl::UnavailableError(absl::StrCat("cannot make the archive: ", why,
                                             "\nhint: point $TMPDIR at a folder with enough room"));
}

absl::Status SystemFailure() { return CannotZip(std::generic_category().message(errno)); }

absl::Status SaveEntry(const ByteSource& bytes, const std::string& path) {
  std::ofstream file(path, std::ios::binary);
  PROTEAN_RETURN_IF_ERROR(bytes([&](absl::string_view piece) {
    file.write(piece.data(), static_cast<std::streamsize>(piece.size()));
    return file ? absl::OkStatus() : SystemFailure();
  }));
  return file.flush() ? absl::OkStatus() : SystemFailure();
}

absl::Status SendArchive(const std::string& path, const ByteSink& sink) {
  std::ifstream file(path, std::ios::binary);
  char piece[1 << 16];
  while (file.read(piece, sizeof piece).gcount() > 0) {
    PROTEAN_RETURN_IF_ERROR(sink({piece, static_cast<size_t>(file.gcount())}));
  }
  return file.eof() ? absl::OkStatus() : SystemFailure();
}

// libzip pulls its input only when the archive is closed, so each entry waits in a file.
absl::Status MakeArchive(absl::Span<const ZipEntry> entries, Instant modified,
                         const std::string& path) {
  static const ZipWriting& library = *new ZipWriting;
  PROTEAN_RETURN_IF_ERROR(library.status());
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(
      library.zip_open(path.c_str(), ZIP_CREATE | ZIP_EXCL, nullptr), library.zip_discard);
  if (archive == nullptr) return SystemFailure();
  const auto failure = [&] { return CannotZip(library.zip_strerror(archive.get())); };
  for (const ZipEntry& entry : entries) {
    const std::string saved = absl::StrCat(path, ".", &entry - entries.data());
    PROTEAN_RETURN_IF_ERROR(SaveEntry(entry.bytes, saved));
    zip_source_t* source = library.zip_source_file(archive.get(), saved.c_str(), 0, -1);
    if (source == nullptr) return failure();
    const zip_int64_t index =
        library.zip_file_add(archive.get(), entry.path.c_str(), source, ZIP_FL_ENC_UTF_8);
    if (index < 0) {
      library.zip_source_free(source);
      return failure();
    }
    library.zip_set_file_compression(archive.get(), index,
                                     entry.compress ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 0);
    library.zip_file_set_mtime(archive.get(), index, modified.micros / 1'000'000, 0);
  }
  if (library.zip_close(archive.get()) != 0) return failure();
  std::ignore = archive.release();
  return absl::OkStatus();
}

}  // namespace

absl::Status WriteZip(absl::Span<const ZipEntry> entries, Instant modified, const ByteSink& sink) {
  std::error_code error;
  std::string folder = std::filesystem::temp_directory_path(error) / "protean-XXXXXX";
  if (error) return CannotZip(error.message());
  if (mkdtemp(folder.data()) == nullptr) return SystemFailure();
  const absl::Cleanup remover = [&] { std::filesystem::remove_all(folder, error); };
  const std::string path = folder + "/archive";
  PROTEAN_RETURN_IF_ERROR(MakeArchive(entries, modified, path));
  return SendArchive(path, sink);
}

}  // namespace protean::formats
