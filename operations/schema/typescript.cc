#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "operations/schema/declarations.h"

namespace protean::answers {
namespace {

constexpr char kAliases[] = R"(/** RFC 3339, in UTC. */
export type Instant = string;
/** Text where a double would lose digits. */
export type Exact = number | string;
/** Null is unknown or none. A part's value is its type's name. */
export type Value = Exact | boolean | null;
)";

std::string Spell(const Type& type) {
  switch (type.kind) {
    case Type::Kind::kTruth:
      return "boolean";
    case Type::Kind::kInteger:
    case Type::Kind::kEnumeration:
      return "number";
    case Type::Kind::kNumber:
      return "Exact";
    case Type::Kind::kText:
    case Type::Kind::kCommit:
      return "string";
    case Type::Kind::kTime:
      return "Instant";
    case Type::Kind::kPlainValue:
      return "Value";
    case Type::Kind::kAnyJson:
      return "unknown";
    case Type::Kind::kOptional:
      return Spell(type.inner()) + " | null";
    case Type::Kind::kList: {
      const std::string item = Spell(type.inner());
      return absl::StrContains(item, '|') ? "(" + item + ")[]" : item + "[]";
    }
    case Type::Kind::kByName:
      return "Record<string, " + Spell(type.inner()) + ">";
    case Type::Kind::kRecord:
      break;
  }
  return std::string(type.name);
}

std::string SpellKey(const Key& key) {
  if (!key.choices.empty()) {
    return absl::StrJoin(key.choices, " | ", [](std::string* text, absl::string_view word) {
      *text += Json::TextOrNull(word).Write();
    });
  }
  const Type& type = key.type();
  const bool optional = type.kind == Type::Kind::kOptional;
  if (optional) return Spell(key.if_blank == IfBlank::kLeftOut ? type.inner() : type);
  return key.if_blank == IfBlank::kNull ? Spell(type) + " | null" : Spell(type);
}

std::string Declare(const Type& record) {
  std::string text =
      absl::StrCat("/** ", record.description, " */\nexport interface ", record.name);
  for (const Type* embedded : record.embedded) {
    absl::StrAppend(&text, embedded == record.embedded.front() ? " extends " : ", ",
                    embedded->name);
  }
  text += " {\n";
  for (const Key& key : record.keys) {
    if (key.embedded) continue;
    absl::StrAppend(&text, "  /** ", key.description, " */\n  ", key.name,
                    key.if_blank == IfBlank::kLeftOut ? "?: " : ": ", SpellKey(key), ";\n");
  }
  return text + "}\n";
}

}  // namespace

std::string TypeScriptOf(Types alternatives) {
  return absl::StrJoin(alternatives, " | ",
                       [](std::string* text, const Type* type) { *text += Spell(*type); });
}

std::string DeclareInTypeScript(Types records) {
  std::string text = kAliases;
  for (const Type* record : records) absl::StrAppend(&text, "\n", Declare(*record));
  return text;
}

}  // namespace protean::answers
