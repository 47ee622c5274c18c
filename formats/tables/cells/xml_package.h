#ifndef PROTEAN_FORMATS_TABLES_CELLS_XML_PACKAGE_H_
#define PROTEAN_FORMATS_TABLES_CELLS_XML_PACKAGE_H_

// A zip archive of XML parts, as a workbook is.

#include <cstddef>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "formats/input_file.h"
#include "formats/xml_parser.h"

struct zip;

namespace protean::formats {

inline constexpr size_t kMaxUnpackedBytes = size_t{2} << 30;

class XmlPackage {
 public:
  static absl::StatusOr<XmlPackage> Open(const InputFile& file);

  bool Has(const std::string& part) const;
  // BadInput if the part is missing or damaged, or all parts read come to over kMaxUnpackedBytes.
  absl::Status Read(const std::string& part, XmlListener& listener);

 private:
  XmlPackage(InputFile file, std::shared_ptr<zip> archive);

  InputFile file_;
  std::shared_ptr<zip> archive_;
  size_t unpacked_ = 0;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_CELLS_XML_PACKAGE_H_
