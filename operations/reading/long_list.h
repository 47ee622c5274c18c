#ifndef PROTEAN_OPERATIONS_READING_LONG_LIST_H_
#define PROTEAN_OPERATIONS_READING_LONG_LIST_H_

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "formats/tables/row_writer.h"
#include "operations/operation.h"

namespace protean::operations {

// An answer of more records is streamed, in pieces of about this size.
inline constexpr size_t kMostRecordsHeld = 20'000;
inline constexpr size_t kStreamPieceBytes = size_t{64} * 1024;

// An answer that is an array of flat records. A short one becomes the body of the reply. A long one
// goes to the request's stream, if it has one, in the format that it asks for.
class LongList {
 public:
  // `columns` are the keys that a table or text shows.
  LongList(const Request& request, std::vector<std::string> columns,
           size_t most_held = kMostRecordsHeld);

  absl::Status Add(Json record);
  absl::Status Finish(Reply& reply);

 private:
  absl::Status StartStream();
  absl::Status Write(const Json& record);
  void AppendTextRow(const std::vector<std::string>& cells);

  const Request& request_;
  std::vector<std::string> columns_;
  size_t most_held_;
  Json::Items held_;
  std::string media_type_;  // Empty until it streams.
  std::unique_ptr<formats::RowWriter> table_;
  std::vector<size_t> widths_;  // For text; those of the records that were held.
  std::string piece_;
  size_t written_ = 0;
};

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_LONG_LIST_H_
