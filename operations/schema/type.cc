#include "operations/schema/type.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "absl/strings/str_format.h"

namespace protean::answers {
namespace {

// A wrong description is a fault in the program, which no input can bring about.
void Require(bool holds, const Type& type, absl::string_view key, absl::string_view complaint) {
  if (holds) return;
  absl::FPrintF(stderr, "the answer '%s' is described wrongly: %s %s\n", type.name, key, complaint);
  std::abort();
}

}  // namespace

void Keys::Of(absl::string_view name, absl::string_view description) {
  type_.name = name;
  type_.description = description;
}

size_t Keys::OffsetOf(const Location& location) const {
  return static_cast<const char*>(location.member) - static_cast<const char*>(sample_);
}

void Keys::Add(Key key, const Location& location) {
  if (key.if_blank != IfBlank::kWritten) {
    Require(IsBlank(location.type(), location.member), type_, key.name, "is not blank by default");
  }
  key.offset = OffsetOf(location);
  key.type = location.type;
  type_.keys.push_back(std::move(key));
  described_.push_back(location);
}

void Keys::AddChoice(Key key, const Location& location,
                     absl::Span<const absl::string_view> choices) {
  key.choices.assign(choices.begin(), choices.end());
  if (std::count(choices.begin(), choices.end(), "") > 0) key.if_blank = IfBlank::kNull;
  Add(std::move(key), location);
}

void Keys::Embed(const Location& location) {
  const Type& embedded = location.type();
  for (Key key : embedded.keys) {
    key.offset += OffsetOf(location);
    key.embedded = true;
    type_.keys.push_back(std::move(key));
  }
  type_.embedded.push_back(&embedded);
  described_.push_back(location);
}

void Keys::Finish(size_t size, size_t alignment) {
  Require(!type_.name.empty(), type_, "it", "has no name");
  for (auto key = type_.keys.begin(); key != type_.keys.end(); ++key) {
    const auto is_namesake = [&](const Key& other) { return other.name == key->name; };
    Require(std::none_of(type_.keys.begin(), key, is_namesake), type_, key->name, "is there twice");
  }
  // A gap that padding does not explain is a member without a key.
  std::sort(described_.begin(), described_.end(),
            [](const Location& a, const Location& b) { return a.member < b.member; });
  size_t end = 0;
  for (const Location& location : described_) {
    const size_t offset = OffsetOf(location);
    Require(offset >= end, type_, "a member", "has two keys");
    Require(offset - end < std::max(location.alignment, alignment), type_, "a member",
            "has no key");
    end = offset + location.size;
  }
  Require(described_.empty() || size - end < alignment, type_, "the last member", "has no key");
}

bool IsBlank(const Type& type, const void* value) {
  switch (type.kind) {
    case Type::Kind::kTruth:
      return !*static_cast<const bool*>(value);
    case Type::Kind::kInteger:
    case Type::Kind::kEnumeration:
      return type.get(value) == 0;
    case Type::Kind::kText:
      return static_cast<const std::string*>(value)->empty();
    case Type::Kind::kTime: {
      const Instant instant = *static_cast<const Instant*>(value);
      return instant == kBeginning || instant == kForever;
    }
    case Type::Kind::kCommit:
      return static_cast<const CommitId*>(value)->number == 0;
    case Type::Kind::kPlainValue:
      return static_cast<const PlainValue*>(value)->is_null();
    case Type::Kind::kAnyJson:
      return static_cast<const AnyJson*>(value)->json.is_null();
    case Type::Kind::kOptional:
    case Type::Kind::kList:
    case Type::Kind::kByName:
      return type.size(value) == 0;
    case Type::Kind::kNumber:
    case Type::Kind::kRecord:
      break;
  }
  return false;
}

namespace internal {

const Type& NewType(void* (*create)(), void (*destroy)(void*), void (*fill)(Type&)) {
  Type& type = *new Type{.create = create, .destroy = destroy};
  fill(type);
  return type;
}

template const Type& TypeFor<bool>();
template const Type& TypeFor<size_t>();
template const Type& TypeFor<VersionNumber>();
template const Type& TypeFor<Number>();
template const Type& TypeFor<std::string>();
template const Type& TypeFor<Instant>();
template const Type& TypeFor<CommitId>();
template const Type& TypeFor<PlainValue>();
template const Type& TypeFor<std::optional<Number>>();
template const Type& TypeFor<std::optional<CommitId>>();
template const Type& TypeFor<std::vector<std::string>>();
template const Type& TypeFor<ByName<PlainValue>>();

}  // namespace internal
}  // namespace protean::answers
