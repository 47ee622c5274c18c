#include "operations/rows.h"

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "formats/tables/row_writer.h"

namespace protean::operations {
namespace {

formats::TableFormat TableFormatOf(absl::string_view format) {
  return format == "csv" ? formats::TableFormat::kCsv : formats::TableFormat::kXlsx;
}

// One row for each plain value within `value`, keyed by the way to it.
void Flatten(const std::string& key, const Json& value, Json::Items& rows) {
  for (const auto& [name, member] : value.members()) {
    Flatten(key.empty() ? name : absl::StrCat(key, ".", name), member, rows);
  }
  size_t position = 0;
  for (const Json& item : value.items()) {
    ++position;
    Flatten(item.is_object() ? absl::StrCat(key, "[", position, "]") : key, item, rows);
  }
  if (!value.is_object() && !value.is_array()) {
    rows.push_back(Json::Object({{"key", key}, {"value", value}}));
  }
}

Json RowsOfObject(const Json& body) {
  const bool is_impact = body["versions"].is_array() && !body["dry_run"].is_null();
  if (is_impact) return body["versions"];
  Json::Items rows;
  Flatten("", body, rows);
  return rows;
}

Json Project(const Json& rows, const std::vector<std::string>& columns) {
  return Json::ArrayOf(rows.items(), [&](const Json& row) {
    Json kept = Json::Object();
    for (const std::string& column : columns) kept.Add(column, row[column]);
    return kept;
  });
}

}  // namespace

bool IsRowFormat(absl::string_view format) { return format == "csv" || format == "xlsx"; }

absl::string_view MediaTypeOfRows(absl::string_view format) {
  return formats::MediaTypeOf(TableFormatOf(format));
}

absl::Status WriteRows(const Operation* operation, const Json& body, const Request& request) {
  const auto write = [&](const Json& rows) {
    const formats::TableFormat format = TableFormatOf(request.format);
    if (operation == nullptr || operation->columns.empty()) {
      return formats::WriteRows(rows, format, request.stream);
    }
    return formats::WriteRows(Project(rows, operation->columns), format, request.stream,
                              operation->columns);
  };
  if (operation != nullptr && operation->rows != nullptr) return write(operation->rows(body));
  return body.is_array() ? write(body) : write(RowsOfObject(body));
}

}  // namespace protean::operations
