#ifndef PROTEAN_FORMATS_REPORT_ZIP_WRITER_H_
#define PROTEAN_FORMATS_REPORT_ZIP_WRITER_H_

#include <string>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "model/runtime/bytes.h"
#include "model/time.h"

namespace protean::formats {

struct ZipEntry {
  std::string path;  // In UTF-8, with / between folders.
  ByteSource bytes;
  bool compress = false;
};

// Takes little memory, and room in $TMPDIR for the entries and the archive.
absl::Status WriteZip(absl::Span<const ZipEntry> entries, Instant modified, const ByteSink& sink);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_REPORT_ZIP_WRITER_H_
