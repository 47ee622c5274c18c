#ifndef PROTEAN_REPO_RECORDS_LAYOUT_READER_H_
#define PROTEAN_REPO_RECORDS_LAYOUT_READER_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/object.h"

namespace protean::repo {

// An object as a piece stores it.
struct Layout {
  Heading heading;
  std::vector<uint32_t> elements;  // Their positions in the piece.
  bool is_delta = false;           // Then those are only what it sets on top of its base.
};

// Reads the objects of a piece without putting them together, for the index. One thread at a time.
class LayoutReader {
 public:
  // `piece` was accepted by PieceReader::Of, and outlives this.
  explicit LayoutReader(absl::string_view piece);
  ~LayoutReader();

  absl::Status ReadLayout(uint32_t object, Layout& layout);
  absl::StatusOr<Element> ReadElement(uint32_t position);

 private:
  struct Message;

  std::unique_ptr<Message> message_;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_RECORDS_LAYOUT_READER_H_
