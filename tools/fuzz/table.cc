// Delimited text and JSON records, as each kind of table. The first byte picks the options.

#include <cstddef>
#include <cstdint>
#include <string>

#include "formats/tables/table_reader.h"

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
  if (data[0] >= 0xC0) {
    options.subject = data[0] >= 0xE0 ? TableSubject::kUnits : TableSubject::kServices;
  }
  protean::formats::ImportReport report;
  ReadTable(file, options, report).IgnoreError();
  ReadVariantTables({file}, options, report).IgnoreError();
  return 0;
}
