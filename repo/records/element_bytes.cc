#include "repo/records/element_bytes.h"

#include <capnp/serialize.h>

#include <array>
#include <cstdint>

#include "repo/records/fields.h"

namespace protean::repo {

std::string ToBytes(const Element& element) {
  constexpr size_t kUsualWords = 64;
  std::array<uint64_t, kUsualWords> zeros{};
  capnp::MallocMessageBuilder message(
      kj::arrayPtr(reinterpret_cast<capnp::word*>(zeros.data()), zeros.size()));
  Encode(element, message.initRoot<record::Element>());
  std::string bytes;
  AppendMessage(message, bytes);
  return bytes;
}

absl::StatusOr<Element> ElementFromBytes(absl::string_view bytes) {
  const std::string aligned(bytes);
  return Guarded([&]() -> absl::StatusOr<Element> {
    capnp::FlatArrayMessageReader message(AsWords(aligned), ReaderOptionsFor(aligned));
    return Decode(message.getRoot<record::Element>());
  });
}

}  // namespace protean::repo
