// An answer from the JSON that a server sent.

#include <algorithm>
#include <string>

#include "operations/schema/answer.h"

namespace protean::answers {
namespace {

const Key* FindKey(const Type& type, absl::string_view name) {
  const auto found = std::find_if(type.keys.begin(), type.keys.end(),
                                  [name](const Key& key) { return key.name == name; });
  return found == type.keys.end() ? nullptr : &*found;
}

void ReadMember(const Json& json, const Key& key, void* record) {
  const Type& type = key.type();
  void* value = static_cast<char*>(record) + key.offset;
  if (type.kind == Type::Kind::kEnumeration) {
    const auto word = std::find(key.choices.begin(), key.choices.end(), json.text());
    if (word != key.choices.end()) type.set(value, word - key.choices.begin());
  } else if (type.kind == Type::Kind::kOptional && key.if_blank == IfBlank::kLeftOut) {
    // That the key is there fills the optional; a null is the value within.
    ReadJson(json, type.inner(), type.append(value, {}));
  } else {
    ReadJson(json, type, value);
  }
}

// How many keys are missing or unknown, and values of the wrong shape. A list goes by its first.
size_t CountDepartures(const Json& json, const Type& type) {
  constexpr size_t kWrongShape = 1000;
  if (type.kind == Type::Kind::kList) {
    if (!json.is_array()) return kWrongShape;
    return json.items().empty() ? 0 : CountDepartures(json.items().front(), type.inner());
  }
  if (type.kind != Type::Kind::kRecord) return 0;
  if (!json.is_object()) return kWrongShape;
  size_t count = std::count_if(type.keys.begin(), type.keys.end(),
                               [](const Key& key) { return key.if_blank != IfBlank::kLeftOut; });
  for (const auto& [name, value] : json.members()) {
    const Key* key = FindKey(type, name);
    if (key == nullptr) {
      ++count;
      continue;
    }
    if (key->if_blank != IfBlank::kLeftOut && count > 0) --count;
    if (!value.is_null()) count += CountDepartures(value, key->type());
  }
  return count;
}

}  // namespace

void ReadJson(const Json& json, const Type& type, void* value) {
  if (json.is_null()) return;
  switch (type.kind) {
    case Type::Kind::kTruth:
      *static_cast<bool*>(value) = json.truth();
      break;
    case Type::Kind::kInteger:
    case Type::Kind::kEnumeration:
      type.set(value, json.number().ToInteger().value_or(0));
      break;
    case Type::Kind::kNumber:
      *static_cast<Number*>(value) = json.number();
      break;
    case Type::Kind::kText:
      *static_cast<std::string*>(value) = json.text();
      break;
    case Type::Kind::kTime: {
      Instant& instant = *static_cast<Instant*>(value);
      instant = ParseInstant(json.text()).value_or(instant);
      break;
    }
    case Type::Kind::kCommit:
      *static_cast<CommitId*>(value) = ParseCommitId(json.text()).value_or(CommitId());
      break;
    case Type::Kind::kPlainValue:
      *static_cast<PlainValue*>(value) = json;
      break;
    case Type::Kind::kAnyJson:
      static_cast<AnyJson*>(value)->json = json;
      break;
    case Type::Kind::kOptional:
      ReadJson(json, type.inner(), type.append(value, {}));
      break;
    case Type::Kind::kList:
      for (const Json& item : json.items()) ReadJson(item, type.inner(), type.append(value, {}));
      break;
    case Type::Kind::kByName:
      for (const auto& [name, item] : json.members()) {
        ReadJson(item, type.inner(), type.append(value, name));
      }
      break;
    case Type::Kind::kRecord:
      for (const auto& [name, member] : json.members()) {
        if (const Key* key = FindKey(type, name)) ReadMember(member, *key, value);
      }
      break;
  }
}

const Type* ClosestType(const Json& json, absl::Span<const Type* const> types) {
  return *std::min_element(types.begin(), types.end(), [&](const Type* a, const Type* b) {
    return CountDepartures(json, *a) < CountDepartures(json, *b);
  });
}

}  // namespace protean::answers
