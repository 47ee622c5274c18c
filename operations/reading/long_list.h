#ifndef PROTEAN_OPERATIONS_READING_LONG_LIST_H_
#define PROTEAN_OPERATIONS_READING_LONG_LIST_H_

#include <cstddef>
#include <limits>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "formats/tables/row_writer.h"
#include "operations/operation.h"

namespace protean::operations {

// An answer of more records is streamed, in pieces of about this size.
inline constexpr size_t kMostRecordsHeld = 20'000;
inline constexpr size_t kStreamPieceBytes = size_t{64} * 1024;

// Aligns rows of text as they come, to the widths of those that it has measured.
class TextColumns {
 public:
  void Measure(const std::vector<std::string>& cells);
  // Ends the line. A control character becomes `?`.
  void Append(const std::vector<std::string>& cells, std::string& text) const;

 private:
  std::vector<size_t> widths_;
};

// Writes flat records to a request's stream, in the format that it asks for.
class ListStream {
 public:
  // `columns` are the keys that a table or text shows.
  ListStream(const Request& request, std::vector<std::string> columns);

  bool started() const { return !media_type_.empty(); }
  // `list` is a std::vector of the first records, which also set the widths of text.
  absl::Status Start(const answers::Type& type, const void* list);
  absl::Status Write(const answers::Type& type, const void* record);
  absl::Status Finish(Reply& reply);

 private:
  std::vector<std::string> TextOf(const Json& record) const;

  const Request& request_;
  std::vector<std::string> columns_;
  std::string media_type_;
  std::unique_ptr<formats::RowWriter> table_;
  TextColumns text_;
  std::string piece_;
  size_t written_ = 0;
};

// An answer that is a list of flat records. A short one is held in the reply, and a long one is
// streamed, if the request has a stream.
template <typename Record>
class LongList {
 public:
  LongList(const Request& request, std::vector<std::string> columns,
           size_t most_held = kMostRecordsHeld)
      : stream_(request, std::move(columns)),
        most_held_(request.stream ? most_held : std::numeric_limits<size_t>::max()) {}

  absl::Status Add(Record record) {
    if (stream_.started()) return stream_.Write(*TypeOf<Record>(), &record);
    held_.push_back(std::move(record));
    if (held_.size() <= most_held_) return absl::OkStatus();
    const std::vector<Record> first = std::exchange(held_, {});
    return stream_.Start(*TypeOf<std::vector<Record>>(), &first);
  }

  absl::Status Finish(Reply& reply) {
    if (stream_.started()) return stream_.Finish(reply);
    reply.answer = std::move(held_);
    return absl::OkStatus();
  }

 private:
  ListStream stream_;
  size_t most_held_;
  std::vector<Record> held_;
};

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_LONG_LIST_H_
