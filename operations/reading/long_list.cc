#include "operations/reading/long_list.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "model/errors/status.h"
#include "operations/rows.h"

namespace protean::operations {
namespace {

// A longer cell only breaks its own row.
constexpr size_t kWidestColumn = 72;

// A list shows as a way down a structure.
std::string CellText(const Json& value) {
  std::string text = value.text();
  for (const Json& item : value.items()) {
    absl::StrAppend(&text, text.empty() ? "" : " > ", item.text());
  }
  return text;
}

size_t CountCharacters(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

void TextColumns::Measure(const std::vector<std::string>& cells) {
  widths_.resize(std::max(widths_.size(), cells.size()));
  for (size_t i = 0; i < cells.size(); ++i)
    widths_[i] = std::max(widths_[i], std::min(CountCharacters(cells[i]), kWidestColumn));
}

void TextColumns::Append(const std::vector<std::string>& cells, std::string& text) const {
  constexpr size_t kGap = 2;
  const size_t start = text.size();
  size_t owed = 0;  // Spaces, which are written only if more text follows.
  for (size_t i = 0; i < cells.size(); ++i) {
    const size_t width = i < widths_.size() ? widths_[i] : 0;
    if (!cells[i].empty()) text.append(std::exchange(owed, 0), ' ').append(cells[i]);
    if (width > 0 || !cells[i].empty())
      owed += kGap + width - std::min(width, CountCharacters(cells[i]));
  }
  std::replace_if(text.begin() + start, text.end(), absl::ascii_iscntrl, '?');
  text += '\n';
}

ListStream::ListStream(const Request& request, std::vector<std::string> columns)
    : request_(request), columns_(std::move(columns)) {}

absl::Status ListStream::Start(const answers::Type& type, const void* list) {
  const size_t count = type.size(list);
  if (IsRowFormat(request_.format)) {
    media_type_ = std::string(MediaTypeOfRows(request_.format));
    const auto format =
        request_.format == "csv" ? formats::TableFormat::kCsv : formats::TableFormat::kXlsx;
    PROTEAN_ASSIGN_OR_RETURN(table_, formats::RowWriter::Start(format, columns_, request_.stream));
  } else if (request_.format == "json") {
    media_type_ = "application/json";
  } else {
    media_type_ = "text/plain; charset=utf-8";
    text_.Measure(columns_);
    for (size_t i = 0; i < count; ++i)
      text_.Measure(TextOf(answers::ToJson(type.inner(), type.at(list, i).value)));
    text_.Append(columns_, piece_);
  }
  for (size_t i = 0; i < count; ++i)
    PROTEAN_RETURN_IF_ERROR(Write(type.inner(), type.at(list, i).value));
  return absl::OkStatus();
}

absl::Status ListStream::Write(const answers::Type& type, const void* record) {
  if (table_) {
    const Json json = answers::ToJson(type, record);
    for (const std::string& column : columns_) table_->Add(json[column]);
    return table_->EndRow();
  }
  if (request_.format == "json") {
    piece_ += written_++ == 0 ? "[\n" : ",\n";
    answers::AppendJson(type, record, /*indented=*/false, piece_);
  } else {
    text_.Append(TextOf(answers::ToJson(type, record)), piece_);
  }
  if (piece_.size() < kStreamPieceBytes) return absl::OkStatus();
  return request_.stream(std::exchange(piece_, {}));
}

std::vector<std::string> ListStream::TextOf(const Json& record) const {
  return ListOf(columns_, [&](const std::string& column) { return CellText(record[column]); });
}

absl::Status ListStream::Finish(Reply& reply) {
  reply.streamed_type = media_type_;
  if (table_) return table_->Finish();
  return request_.stream(request_.format == "json" ? piece_ + "\n]\n" : piece_);
}

}  // namespace protean::operations
