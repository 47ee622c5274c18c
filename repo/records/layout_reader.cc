#include "repo/records/layout_reader.h"

#include <capnp/serialize.h>

#include "repo/records/fields.h"

namespace protean::repo {

struct LayoutReader::Message {
  explicit Message(absl::string_view bytes)
      : reader(AsWords(bytes), ReaderOptionsFor(bytes)),
        piece(reader.getRoot<record::Piece>()),
        elements(piece.getElements()) {}
  // Cap'n Proto's destructors may throw in general, but a reader's of plain memory does not.
  ~Message() noexcept {}  // NOLINT(modernize-use-equals-default)

  capnp::FlatArrayMessageReader reader;
  record::Piece::Reader piece;
  capnp::List<record::Element>::Reader elements;
};

LayoutReader::LayoutReader(absl::string_view piece) : message_(std::make_unique<Message>(piece)) {}
LayoutReader::~LayoutReader() = default;

absl::Status LayoutReader::ReadLayout(uint32_t object, Layout& layout) {
  return Guarded([&] {
    const auto in = At(message_->piece.getObjects(), object);
    layout.heading = Decode(At(message_->piece.getHeadings(), in.getHeading()));
    layout.elements.clear();
    for (const uint32_t position : in.getElements()) {
      // NOLINTNEXTLINE(bugprone-suspicious-semicolon)
      KJ_REQUIRE(position < message_->elements.size(), "position out of range");
      layout.elements.push_back(position);
    }
    layout.is_delta = in.hasDelta();
    return absl::OkStatus();
  });
}

absl::StatusOr<Element> LayoutReader::ReadElement(uint32_t position) {
  return Guarded(
      [&]() -> absl::StatusOr<Element> { return Decode(At(message_->elements, position)); });
}

}  // namespace protean::repo
