#include "repo/index/entries.h"

#include "absl/strings/match.h"

namespace protean::repo {
namespace {

Packer& Start(Packer& key, Space space) { return key.Clear().Byte(static_cast<uint8_t>(space)); }

Packer& PackLocation(Location location, Packer& value) {
  return value.Clear().Varint(location.block).Varint(location.offset);
}

Location UnpackLocation(Unpacker& fields) { return {fields.Varint(), fields.Varint()}; }

}  // namespace

Packer KeyIn(Space space) {
  Packer key;
  Start(key, space);
  return key;
}

Packer KeyIn(Space space, absl::string_view name) {
  Packer key = KeyIn(space);
  // No object has such a name, nor an empty one, and the key must not match another's.
  key.Name(absl::StrContains(name, '\0') ? "" : name);
  return key;
}

Packer ReferrersKey(LinkKind kind, absl::string_view name) {
  Packer key = KeyIn(Space::kReferrers);
  key.Byte(static_cast<uint8_t>(kind)).Name(absl::StrContains(name, '\0') ? "" : name);
  return key;
}

Unpacker AfterName(absl::string_view key) {
  Unpacker fields(key);
  fields.Name();
  return fields;
}

KeyRange Under(std::string prefix) {
  std::string until = prefix;
  while (until.back() == '\xff') until.pop_back();
  until.back() = static_cast<char>(static_cast<uint8_t>(until.back()) + 1);
  return {std::move(prefix), std::move(until)};
}

void CommitEntry::Pack(Packer& key, Packer& value) const {
  Start(key, Space::kCommit).Ordered(position.commit.number);
  value.Clear().Varint(position.offset).Bytes(position.hash.view());
  value.Byte(static_cast<uint8_t>(position.format)).Varint(start).Varint(seal);
}

CommitEntry CommitEntry::Unpack(absl::string_view key, absl::string_view value) {
  Unpacker fields(value);
  return {{{Unpacker(key.substr(1)).Ordered()},
           fields.Varint(),
           Hash::FromBytes(fields.Bytes(sizeof(Hash))),
           static_cast<Format>(fields.Byte())},
          fields.Varint(),
          fields.Varint()};
}

void ChangeEntry::Pack(absl::string_view name, Packer& key, Packer& value) const {
  Start(key, Space::kChange).Name(name).Ordered(commit.number).Ordered(ordinal);
  PackLocation(piece, value).Varint(extent.last_number).Byte(extent.empty).Byte(extent.retired);
  value.Time(extent.first).Time(extent.last);
}

ChangeEntry ChangeEntry::Unpack(absl::string_view key, absl::string_view value) {
  Unpacker key_fields = AfterName(key);
  Unpacker fields(value);
  ChangeEntry entry{
      {key_fields.Ordered()}, static_cast<uint32_t>(key_fields.Ordered()), UnpackLocation(fields)};
  entry.extent.last_number = fields.Varint();
  entry.extent.empty = fields.Byte() != 0;
  entry.extent.retired = fields.Byte() != 0;
  entry.extent.first = fields.Time();
  entry.extent.last = fields.Time();
  return entry;
}

void NumberEntry::Pack(absl::string_view name, Packer& key, Packer& value) const {
  Start(key, Space::kNumber).Name(name).Ordered(last);
  PackLocation(piece, value).Varint(first).Varint(commit.number);
}

NumberEntry NumberEntry::Unpack(absl::string_view key, absl::string_view value) {
  Unpacker fields(value);
  NumberEntry entry{.last = static_cast<VersionNumber>(AfterName(key).Ordered()),
                    .piece = UnpackLocation(fields)};
  entry.first = fields.Varint();
  entry.commit = {fields.Varint()};
  return entry;
}

void Moment::Pack(absl::string_view name, Packer& key, Packer& value) const {
  Start(key, Space::kMoment).Name(name).Time(at).Ordered(commit.number);
  PackLocation(piece, value).Byte(deeds);
}

Moment Moment::Unpack(absl::string_view key, absl::string_view value) {
  Unpacker key_fields = AfterName(key);
  Unpacker fields(value);
  Moment moment{
      .at = key_fields.Time(), .commit = {key_fields.Ordered()}, .piece = UnpackLocation(fields)};
  moment.deeds = fields.Byte();
  return moment;
}

}  // namespace protean::repo
