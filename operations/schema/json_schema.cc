#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "model/errors/status.h"
#include "operations/schema/declarations.h"

namespace protean::answers {
namespace {

absl::Status Collect(const Type& type, std::map<absl::string_view, const Type*>& records) {
  if (type.inner != nullptr) return Collect(type.inner(), records);
  if (type.kind != Type::Kind::kRecord) return absl::OkStatus();
  const auto [entry, is_new] = records.emplace(type.name, &type);
  if (entry->second != &type) {
    return absl::InternalError(absl::StrCat("two answers are called ", type.name));
  }
  if (!is_new) return absl::OkStatus();
  for (const Type* embedded : type.embedded) PROTEAN_RETURN_IF_ERROR(Collect(*embedded, records));
  for (const Key& key : type.keys) PROTEAN_RETURN_IF_ERROR(Collect(key.type(), records));
  return absl::OkStatus();
}

Json Typed(const char* name, bool or_null) {
  return Json::Object({{"type", or_null ? Json(Json::Items{name, "null"}) : Json(name)}});
}

Json SchemaOfType(const Type& type, bool or_null) {
  switch (type.kind) {
    case Type::Kind::kTruth:
      return Typed("boolean", or_null);
    case Type::Kind::kInteger:
    case Type::Kind::kEnumeration:
      return Typed("integer", or_null);
    case Type::Kind::kNumber:
      return Typed("number", or_null);
    case Type::Kind::kText:
      return Typed("string", or_null);
    case Type::Kind::kTime:
      return Typed("string", or_null).Add("format", "date-time");
    case Type::Kind::kCommit:
      return Typed("string", or_null).Add("pattern", "^c[0-9]+$");
    case Type::Kind::kPlainValue:
      return Json::Object({{"type", Json::Items{"string", "number", "boolean", "null"}}});
    case Type::Kind::kAnyJson:
      return Json::Object();
    case Type::Kind::kOptional:
      return SchemaOfType(type.inner(), /*or_null=*/true);
    case Type::Kind::kList:
      return Typed("array", or_null).Add("items", SchemaOfType(type.inner(), false));
    case Type::Kind::kByName:
      return Typed("object", or_null)
          .Add("additionalProperties", SchemaOfType(type.inner(), false));
    case Type::Kind::kRecord:
      break;
  }
  Json reference = Json::Object({{"$ref", absl::StrCat("#/components/schemas/", type.name)}});
  if (!or_null) return reference;
  return Json::Object({{"anyOf", Json::Items{reference, Typed("null", false)}}});
}

Json SchemaOfKey(const Key& key) {
  if (!key.choices.empty()) {
    return Json::Object({{"enum", Json::ArrayOf(key.choices, Json::TextOrNull)}});
  }
  const Type& type = key.type();
  const bool unwrap = type.kind == Type::Kind::kOptional && key.if_blank == IfBlank::kLeftOut;
  return SchemaOfType(unwrap ? type.inner() : type, key.if_blank == IfBlank::kNull);
}

}  // namespace

absl::StatusOr<std::vector<const Type*>> RecordsIn(Types types) {
  std::map<absl::string_view, const Type*> by_name;
  for (const Type* type : types) PROTEAN_RETURN_IF_ERROR(Collect(*type, by_name));
  std::vector<const Type*> records;
  records.reserve(by_name.size());
  for (const auto& [name, record] : by_name) records.push_back(record);
  return records;
}

Json SchemaOf(Types alternatives) {
  const auto schema_of = [](const Type* type) { return SchemaOfType(*type, false); };
  if (alternatives.size() == 1) return schema_of(alternatives.front());
  return Json::Object({{"anyOf", Json::ArrayOf(alternatives, schema_of)}});
}

Json DefinitionOf(const Type& record) {
  Json properties = Json::Object();
  Json::Items required;
  for (const Key& key : record.keys) {
    properties.Add(key.name, SchemaOfKey(key).Add("description", key.description));
    if (key.if_blank != IfBlank::kLeftOut) required.emplace_back(key.name);
  }
  return Json::Object({{"type", "object"},
                       {"description", record.description},
                       {"required", std::move(required)},
                       {"properties", std::move(properties)}});
}

}  // namespace protean::answers
