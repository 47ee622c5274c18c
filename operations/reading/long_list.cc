#include "operations/reading/long_list.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "model/errors/status.h"
#include "operations/rows.h"

namespace protean::operations {
namespace {

std::string CellText(const Json& value) {
  std::string text = value.text();
  for (const Json& item : value.items())
    absl::StrAppend(&text, text.empty() ? "" : " > ", item.text());
  std::replace_if(text.begin(), text.end(), absl::ascii_iscntrl, '?');
  return text;
}

}  // namespace

LongList::LongList(const Request& request, std::vector<std::string> columns, size_t most_held)
    : request_(request), columns_(std::move(columns)), most_held_(most_held) {}

absl::Status LongList::Add(Json record) {
  if (!media_type_.empty()) return Write(record);
  held_.push_back(std::move(record));
  return held_.size() > most_held_ && request_.stream ? StartStream() : absl::OkStatus();
}

absl::Status LongList::StartStream() {
  if (IsRowFormat(request_.format)) {
    media_type_ = std::string(MediaTypeOfRows(request_.format));
    const auto format =
        request_.format == "csv" ? formats::TableFormat::kCsv : formats::TableFormat::kXlsx;
    PROTEAN_ASSIGN_OR_RETURN(table_, formats::RowWriter::Start(format, columns_, request_.stream));
  } else if (request_.format == "json") {
    media_type_ = "application/json";
  } else {
    media_type_ = "text/plain; charset=utf-8";
    for (const std::string& column : columns_) {
      size_t& width = widths_.emplace_back(column.size());
      for (const Json& record : held_) width = std::max(width, CellText(record[column]).size());
    }
    AppendTextRow(columns_);
  }
  for (const Json& record : std::exchange(held_, {})) PROTEAN_RETURN_IF_ERROR(Write(record));
  return absl::OkStatus();
}

absl::Status LongList::Write(const Json& record) {
  if (table_) {
    for (const std::string& column : columns_) table_->Add(record[column]);
    return table_->EndRow();
  }
  if (widths_.empty()) {
    absl::StrAppend(&piece_, written_++ == 0 ? "[\n" : ",\n", record.Write());
  } else {
    std::vector<std::string> cells;
    cells.reserve(columns_.size());
    for (const std::string& column : columns_) cells.push_back(CellText(record[column]));
    AppendTextRow(cells);
  }
  if (piece_.size() < kStreamPieceBytes) return absl::OkStatus();
  return request_.stream(std::exchange(piece_, {}));
}

void LongList::AppendTextRow(const std::vector<std::string>& cells) {
  std::string row;
  for (size_t i = 0; i < cells.size(); ++i) {
    row.append(cells[i]).append(2 + widths_[i] - std::min(widths_[i], cells[i].size()), ' ');
  }
  absl::StrAppend(&piece_, absl::StripTrailingAsciiWhitespace(row), "\n");
}

absl::Status LongList::Finish(Reply& reply) {
  if (media_type_.empty()) {
    reply.body = std::move(held_);
    return absl::OkStatus();
  }
  reply.streamed_type = media_type_;
  if (table_) return table_->Finish();
  return request_.stream(widths_.empty() ? piece_ + "\n]\n" : piece_);
}

}  // namespace protean::operations
