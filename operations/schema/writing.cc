// An answer as a JSON tree, and straight as JSON text.

#include <string>

#include "absl/strings/str_cat.h"
#include "formats/json_writer.h"
#include "operations/schema/answer.h"

namespace protean::answers {
namespace {

using formats::JsonWriter;

template <typename T>
const T& As(const void* value) {
  return *static_cast<const T*>(value);
}

// One key of one record.
struct Member {
  Member(const Key& key, const void* record)
      : type(key.type()), value(static_cast<const char*>(record) + key.offset) {
    const bool blank = key.if_blank != IfBlank::kWritten && IsBlank(type, value);
    left_out = blank && key.if_blank == IfBlank::kLeftOut;
    null = blank;
    if (type.kind != Type::Kind::kEnumeration) return;
    const auto number = static_cast<size_t>(type.get(value));
    if (number < key.choices.size()) word = key.choices[number];
    null = word.empty();
  }

  const Type& type;
  const void* value;
  bool left_out;
  bool null;
  absl::string_view word;  // If it is an enumeration.
};

Json RecordToJson(const Type& type, const void* record) {
  Json json = Json::Object();
  for (const Key& key : type.keys) {
    const Member member(key, record);
    if (member.left_out) continue;
    const bool is_word = member.null || !member.word.empty();
    json.Add(key.name, is_word ? Json::TextOrNull(member.word) : ToJson(member.type, member.value));
  }
  return json;
}

Json EntriesToJson(const Type& type, const void* value) {
  const bool named = type.kind == Type::Kind::kByName;
  Json object = Json::Object();
  Json::Items items;
  for (size_t i = 0, size = type.size(value); i < size; ++i) {
    const Type::Entry entry = type.at(value, i);
    Json json = ToJson(type.inner(), entry.value);
    if (named) {
      object.Add(entry.name, std::move(json));
    } else {
      items.push_back(std::move(json));
    }
  }
  if (named) return object;
  return items;
}

bool IsFilledContainer(const Type& type, const void* value) {
  if (type.kind == Type::Kind::kRecord) return !type.keys.empty();
  if (type.size == nullptr || type.size(value) == 0) return false;
  return type.kind != Type::Kind::kOptional ||
         IsFilledContainer(type.inner(), type.at(value, 0).value);
}

// These two lay the text out as JsonWriter::Value does.
bool IsTallRecord(const Type& type, const void* record) {
  size_t count = 0;
  for (const Key& key : type.keys) {
    const Member member(key, record);
    if (member.left_out) continue;
    if (++count > JsonWriter::kShortRecord || IsFilledContainer(member.type, member.value)) {
      return true;
    }
  }
  return false;
}

bool AreTallEntries(const Type& type, const void* value) {
  const size_t size = type.size(value);
  if (size > (type.kind == Type::Kind::kList ? 0 : JsonWriter::kShortRecord)) return true;
  for (size_t i = 0; i < size; ++i) {
    if (IsFilledContainer(type.inner(), type.at(value, i).value)) return true;
  }
  return false;
}

void WriteValue(const Type& type, const void* value, JsonWriter& writer);

void WriteRecord(const Type& type, const void* record, JsonWriter& writer) {
  writer.Open('{', writer.indented() && IsTallRecord(type, record));
  for (const Key& key : type.keys) {
    const Member member(key, record);
    if (member.left_out) continue;
    writer.NextKey(key.name);
    if (member.null) {
      writer.Literal("null");
    } else if (!member.word.empty()) {
      writer.Text(member.word);
    } else {
      WriteValue(member.type, member.value, writer);
    }
  }
  writer.Close();
}

void WriteEntries(const Type& type, const void* value, JsonWriter& writer) {
  const bool named = type.kind == Type::Kind::kByName;
  const Type& inner = type.inner();
  writer.Open(named ? '{' : '[', writer.indented() && AreTallEntries(type, value));
  for (size_t i = 0, size = type.size(value); i < size; ++i) {
    const Type::Entry entry = type.at(value, i);
    if (named) {
      writer.NextKey(entry.name);
    } else {
      writer.NextItem();
    }
    WriteValue(inner, entry.value, writer);
  }
  writer.Close();
}

void WriteValue(const Type& type, const void* value, JsonWriter& writer) {
  switch (type.kind) {
    case Type::Kind::kTruth:
      return writer.Literal(As<bool>(value) ? "true" : "false");
    case Type::Kind::kInteger:
      return writer.Literal(absl::AlphaNum(type.get(value)).Piece());
    case Type::Kind::kNumber:
      return writer.Literal(As<Number>(value).ToDecimal());
    case Type::Kind::kText:
      return writer.Text(As<std::string>(value));
    case Type::Kind::kOptional:
      if (type.size(value) == 0) return writer.Literal("null");
      return WriteValue(type.inner(), type.at(value, 0).value, writer);
    case Type::Kind::kList:
    case Type::Kind::kByName:
      return WriteEntries(type, value, writer);
    case Type::Kind::kRecord:
      return WriteRecord(type, value, writer);
    default:
      return writer.Value(ToJson(type, value));
  }
}

}  // namespace

Json ToJson(const Type& type, const void* value) {
  switch (type.kind) {
    case Type::Kind::kTruth:
      return As<bool>(value);
    case Type::Kind::kInteger:
    case Type::Kind::kEnumeration:
      return type.get(value);
    case Type::Kind::kNumber:
      return As<Number>(value);
    case Type::Kind::kText:
      return As<std::string>(value);
    case Type::Kind::kTime:
      return As<Instant>(value);
    case Type::Kind::kCommit:
      return As<CommitId>(value);
    case Type::Kind::kPlainValue:
      return As<PlainValue>(value);
    case Type::Kind::kAnyJson:
      return As<AnyJson>(value).json;
    case Type::Kind::kOptional:
      return type.size(value) == 0 ? Json() : ToJson(type.inner(), type.at(value, 0).value);
    case Type::Kind::kList:
    case Type::Kind::kByName:
      return EntriesToJson(type, value);
    case Type::Kind::kRecord:
      break;
  }
  return RecordToJson(type, value);
}

void AppendJson(const Type& type, const void* value, bool indented, std::string& out) {
  JsonWriter writer(out, indented);
  WriteValue(type, value, writer);
}

}  // namespace protean::answers
