#ifndef PROTEAN_FORMATS_BYTE_COUNT_H_
#define PROTEAN_FORMATS_BYTE_COUNT_H_

#include <cstdint>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace protean::formats {

// For people: `512 B`, `48.2 kB`, `2.1 GB`.
inline std::string ByteCount(uint64_t bytes) {
  if (bytes < 1000) return absl::StrCat(bytes, " B");
  double count = static_cast<double>(bytes) / 1000;
  for (const char* unit : {"kB", "MB"}) {
    if (count < 999.95) return absl::StrFormat("%.1f %s", count, unit);
    count /= 1000;
  }
  return absl::StrFormat("%.1f GB", count);
}

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_BYTE_COUNT_H_
