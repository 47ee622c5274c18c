#ifndef PROTEAN_REPO_INDEX_PACKING_H_
#define PROTEAN_REPO_INDEX_PACKING_H_

// The fields of index keys and values, as bytes.

#include <algorithm>
#include <cstdint>
#include <string>

#include "absl/strings/string_view.h"
#include "model/time.h"

namespace protean::repo {

// Writes fields. All but varints and sized ones sort as the fields themselves do.
class Packer {
 public:
  Packer& Byte(uint8_t byte) {
    bytes_.push_back(static_cast<char>(byte));
    return *this;
  }
  // Ends it with a zero byte, which no name holds.
  Packer& Name(absl::string_view name) {
    bytes_.append(name.data(), name.size());
    return Byte(0);
  }
  Packer& Bytes(absl::string_view bytes) {
    bytes_.append(bytes.data(), bytes.size());
    return *this;
  }
  // Its length, then its bytes, the highest first.
  Packer& Ordered(uint64_t number) {
    const int length = number == 0 ? 0 : 8 - __builtin_clzll(number) / 8;
    return Byte(length).BigEndian(number, length);
  }
  // Its size, then its bytes.
  Packer& Sized(absl::string_view bytes) { return Varint(bytes.size()).Bytes(bytes); }
  Packer& Word(uint32_t number) { return BigEndian(number, sizeof number); }
  Packer& Time(Instant instant) { return BigEndian(instant.micros ^ kSignBit, 8); }
  Packer& Varint(uint64_t number) {
    for (; number >= 0x80; number >>= 7) Byte(number | 0x80);
    return Byte(number);
  }

  const std::string& bytes() const { return bytes_; }
  std::string Take() { return std::move(bytes_); }
  void Reserve(size_t size) { bytes_.reserve(size); }
  Packer& Clear() {
    bytes_.clear();
    return *this;
  }

  static constexpr uint64_t kSignBit = uint64_t{1} << 63;

 private:
  Packer& BigEndian(uint64_t number, int length) {
    while (length > 0) Byte(number >> (8 * --length));
    return *this;
  }

  std::string bytes_;
};

// Reads what a Packer wrote. Past the end, every field is zero or empty.
class Unpacker {
 public:
  explicit Unpacker(absl::string_view bytes) : rest_(bytes) {}

  bool done() const { return rest_.empty(); }
  absl::string_view rest() const { return rest_; }

  uint8_t Byte() {
    if (rest_.empty()) return 0;
    const char byte = rest_.front();
    rest_.remove_prefix(1);
    return byte;
  }
  absl::string_view Name() {
    const absl::string_view name = Bytes(rest_.find('\0'));
    Byte();
    return name;
  }
  absl::string_view Bytes(size_t size) {
    const absl::string_view bytes(rest_.data(), std::min(size, rest_.size()));
    rest_.remove_prefix(bytes.size());
    return bytes;
  }
  absl::string_view Sized() { return Bytes(Varint()); }
  uint32_t Word() { return BigEndian(sizeof(uint32_t)); }
  uint64_t Ordered() { return BigEndian(Byte()); }
  Instant Time() { return {static_cast<int64_t>(BigEndian(8) ^ Packer::kSignBit)}; }
  uint64_t Varint() {
    const uint8_t first = Byte();
    return first < 0x80 ? first : RestOfVarint(first);
  }

 private:
  uint64_t RestOfVarint(uint8_t byte) {
    uint64_t number = byte & 0x7fU;
    for (int shift = 7; byte >= 0x80 && shift < 64; shift += 7) {
      byte = Byte();
      number |= uint64_t{byte & 0x7fU} << shift;
    }
    return number;
  }

  uint64_t BigEndian(size_t length) {
    uint64_t number = 0;
    for (const char byte : Bytes(length)) number = number << 8 | static_cast<uint8_t>(byte);
    return number;
  }

  absl::string_view rest_;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_PACKING_H_
