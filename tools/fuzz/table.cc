// Delimited text and JSON records, as each kind of table. The first byte picks the options.

#include <iconv.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "formats/tables/table_reader.h"

// Most inputs are not UTF-8. Closing a code page's last converter unloads its library, so these
// stay open.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  static std::vector<iconv_t>& converters = *new std::vector<iconv_t>;
  for (const char* encoding : {"WINDOWS-1252", "CP850", "MACINTOSH", "UTF-16LE", "UTF-32LE"}) {
    converters.push_back(iconv_open("UTF-8", encoding));
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using protean::formats::TableSubject;
  if (size == 0) return 0;
  const protean::formats::InputFile file("table.csv", std::string(data + 1, data + size));
  protean::formats::TableOptions options{.as = (data[0] & 1) != 0 ? "Top" : "",
                                         .no_header = (data[0] & 6) == 6,
                                         .decimal = (data[0] & 8) != 0 ? "comma" : "",
                                         .dates = (data[0] & 8) != 0 ? "dmy" : "",
                                         .empty_parent = (data[0] & 6) == 2 ? "above" : ""};
  if (options.no_header) options.columns = {{"part", "A"}, {"level", "B"}, {"omit", "C"}};
  if ((data[0] & 6) == 4) options.empty_parent = "none";
  if ((data[0] & 0xF0) == 0x10) options.columns = {{"stand-in", "D"}, {"note", "B"}};
  if ((data[0] & 0xF0) == 0x90) options.only = {{"E", "Size: L"}};
  if (data[0] >= 0xC0) {
    options.subject = data[0] >= 0xE0 ? TableSubject::kUnits : TableSubject::kServices;
  }
  protean::formats::ImportReport report;
  if ((data[0] & 0xF0) == 0xB0) {
    ReadVariantTables({file}, options, report).IgnoreError();
  } else {
    ReadTable(file, options, report).IgnoreError();
  }
  return 0;
}
