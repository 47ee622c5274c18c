#include "formats/tables/cells/xml_package.h"

#include <zip.h>

#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "model/runtime/shared_library.h"

namespace protean::formats {
namespace {

constexpr int kPieceBytes = 1 << 18;
constexpr size_t kMaxDepth = 100;

struct ZipLibrary : SharedLibrary {
  ZipLibrary() : SharedLibrary("libzip.so.4", "libzip4") {}

  PROTEAN_LIBRARY_FUNCTION(zip_source_buffer_create);
  PROTEAN_LIBRARY_FUNCTION(zip_source_free);
  PROTEAN_LIBRARY_FUNCTION(zip_open_from_source);
  PROTEAN_LIBRARY_FUNCTION(zip_discard);
  PROTEAN_LIBRARY_FUNCTION(zip_stat);
  PROTEAN_LIBRARY_FUNCTION(zip_fopen);
  PROTEAN_LIBRARY_FUNCTION(zip_fread);
  PROTEAN_LIBRARY_FUNCTION(zip_fclose);
};

const ZipLibrary& Zip() {
  static const ZipLibrary& library = *new ZipLibrary;
  return library;
}

absl::Status Damaged(const InputFile& file, absl::string_view why) {
  return BadInput(file.name(), " is damaged or not a workbook: ", why, "\n",
                  "hint: open it in a spreadsheet and save it again as .xlsx or .csv");
}

}  // namespace

XmlPackage::XmlPackage(InputFile file, std::shared_ptr<zip> archive)
    : file_(std::move(file)), archive_(std::move(archive)) {}

absl::StatusOr<XmlPackage> XmlPackage::Open(const InputFile& file) {
  PROTEAN_RETURN_IF_ERROR(Zip().status());
  zip_source_t* source =
      Zip().zip_source_buffer_create(file.bytes().data(), file.bytes().size(), 0, nullptr);
  zip_t* archive = Zip().zip_open_from_source(source, ZIP_RDONLY, nullptr);
  if (archive != nullptr) return XmlPackage(file, {archive, Zip().zip_discard});
  Zip().zip_source_free(source);
  return Damaged(file, "it is not a complete zip archive");
}

bool XmlPackage::Has(const std::string& part) const {
  zip_stat_t facts;
  return Zip().zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &facts) == 0;
}

absl::Status XmlPackage::Read(const std::string& part, XmlListener& listener) {
  zip_stat_t facts;
  const std::unique_ptr<zip_file_t, decltype(Zip().zip_fclose)> entry(
      Zip().zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), Zip().zip_fclose);
  if (!entry || Zip().zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &facts) != 0) {
    return Damaged(file_, absl::StrCat("it has no readable ", part));
  }
  if (facts.size > kMaxUnpackedBytes - unpacked_) {
    return BadInput(file_.name(), " unpacks to more than the limit of ", kMaxUnpackedBytes >> 20,
                    " MiB\nhint: save the sheet as CSV, or split it");
  }
  unpacked_ += facts.size;
  XmlParser parser(listener, kMaxDepth, [&](absl::string_view what) {
    return Damaged(file_, absl::StrCat(part, " ", what));
  });
  std::string piece(std::min<size_t>(kPieceBytes, facts.size + 1), '\0');
  for (size_t left = facts.size;;) {
    const zip_int64_t count = Zip().zip_fread(entry.get(), piece.data(), piece.size());
    if (count < 0 || static_cast<size_t>(count) > left) {
      return Damaged(file_, absl::StrCat(part, " cannot be unpacked"));
    }
    left -= count;
    PROTEAN_RETURN_IF_ERROR(parser.Parse({piece.data(), static_cast<size_t>(count)}));
    if (count == 0) return absl::OkStatus();
  }
}

}  // namespace protean::formats
