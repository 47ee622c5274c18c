#ifndef PROTEAN_OPERATIONS_SCHEMA_TYPE_H_
#define PROTEAN_OPERATIONS_SCHEMA_TYPE_H_

// An answer is a plain struct that lists its keys:
//
//   struct PartTotal {
//     std::string part;
//     Number quantity;
//     std::string unit;
//
//     void Describe(Keys& keys) const {
//       keys.Of("PartTotal", "One part, with all that is needed of it");
//       keys.Add("part", part, "Its name");
//       keys.Add("quantity", quantity, "At all levels together");
//       keys.AddIfSet("unit", unit, "Of the quantity; absent for pieces");
//     }
//   };
//
// Its JSON, the reading of that JSON, its JSON Schema and its TypeScript all follow from the list.
// Describe runs once, on an empty struct, and leaves a table of offsets. Ordinary functions walk
// that table, so an answer costs the compiler next to nothing.
//
// A member is a bool, an integer, a Number, a std::string, an Instant, a CommitId, a PlainValue, an
// enumeration (see AddChoice) or another such struct; or a std::optional, a std::vector or a ByName
// of those.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "formats/json.h"

namespace protean::answers {

using formats::Json;

// A text, a number, a truth value or null. Json::Of makes one from a model's value.
using PlainValue = Json;

// JSON of a shape that no schema can state. A last resort.
struct AnyJson {
  Json json;
};

// A JSON object whose keys are users' names, such as paths.
template <typename T>
using ByName = std::vector<std::pair<std::string, T>>;

struct Type;
// Called late, so that a struct may hold a list of its own kind.
using TypeSource = const Type& (*)();

// What a key shows when its member is blank: false, 0, "", kBeginning or kForever, an empty
// optional or an empty list. A Number is never blank.
enum class IfBlank { kWritten, kNull, kLeftOut };

struct Key {
  absl::string_view name;
  absl::string_view description;
  size_t offset = 0;
  TypeSource type = nullptr;
  IfBlank if_blank = IfBlank::kWritten;
  // The words of an enumeration by number, or those that a text may be.
  std::vector<absl::string_view> choices;
  // It belongs to one of Type::embedded.
  bool embedded = false;
};

// All that is known about a C++ type at run time. There is one for each, so addresses compare.
struct Type {
  enum class Kind {
    kTruth,
    kInteger,
    kEnumeration,
    kNumber,
    kText,
    kTime,
    kCommit,
    kPlainValue,
    kAnyJson,
    kOptional,
    kList,
    kByName,
    kRecord
  };

  struct Entry {
    absl::string_view name;  // Only in a ByName.
    const void* value;
  };

  Kind kind;
  void* (*create)();
  void (*destroy)(void* value);

  // For an integer or an enumeration.
  int64_t (*get)(const void* value) = nullptr;
  void (*set)(void* value, int64_t number) = nullptr;

  // For an optional, a list or a ByName.
  TypeSource inner = nullptr;
  size_t (*size)(const void* value) = nullptr;
  Entry (*at)(const void* value, size_t position) = nullptr;
  void* (*append)(void* value, absl::string_view name) = nullptr;

  // For a record.
  absl::string_view name;
  absl::string_view description;
  std::vector<Key> keys;
  std::vector<const Type*> embedded;
};

template <typename T>
const Type* TypeOf();

// What Describe fills in. It keeps the texts that it is given, so give it literals. A description
// that breaks a rule stated here ends the program when it is first used, as every test does.
class Keys {
 public:
  Keys(const void* sample, Type& type) : sample_(sample), type_(type) {}

  // The name that the schema and TypeScript give it. No other answer may have it.
  void Of(absl::string_view name, absl::string_view description);

  // Always there. An empty optional is null.
  template <typename Member>
  void Add(absl::string_view name, const Member& member, absl::string_view description) {
    Add({name, description}, Locate(member));
  }
  // Null when it is blank, as it must be by default.
  template <typename Member>
  void AddOrNull(absl::string_view name, const Member& member, absl::string_view description) {
    Add({.name = name, .description = description, .if_blank = IfBlank::kNull}, Locate(member));
  }
  // Left out when it is blank, as it must be by default.
  template <typename Member>
  void AddIfSet(absl::string_view name, const Member& member, absl::string_view description) {
    Add({.name = name, .description = description, .if_blank = IfBlank::kLeftOut}, Locate(member));
  }
  // An enumeration with its words in order, or a text that is one of them. The word "" is null.
  template <typename Member>
  void AddChoice(absl::string_view name, const Member& member,
                 absl::Span<const absl::string_view> choices, absl::string_view description) {
    AddChoice({name, description}, Locate(member), choices);
  }
  // The keys of another answer, as if they were this one's.
  template <typename Member>
  void Embed(const Member& member) {
    Embed(Locate(member));
  }

  // For TypeOf: checks that no member was forgotten.
  void Finish(size_t size, size_t alignment);

 private:
  struct Location {
    const void* member;
    size_t size;
    size_t alignment;
    TypeSource type;
  };

  template <typename Member>
  static Location Locate(const Member& member);
  size_t OffsetOf(const Location& location) const;
  void Add(Key key, const Location& location);
  void AddChoice(Key key, const Location& location, absl::Span<const absl::string_view> choices);
  void Embed(const Location& location);

  const void* sample_;
  Type& type_;
  std::vector<Location> described_;
};

bool IsBlank(const Type& type, const void* value);

namespace internal {

template <typename T>
const Type& TypeFor();

template <typename T>
void Fill(Type& type, const T* /*tag*/) {
  using Kind = Type::Kind;
  if constexpr (std::same_as<T, bool>) {
    type.kind = Kind::kTruth;
  } else if constexpr (std::integral<T> || std::is_enum_v<T>) {
    type.kind = std::is_enum_v<T> ? Kind::kEnumeration : Kind::kInteger;
    type.get = [](const void* value) {
      return static_cast<int64_t>(*static_cast<const T*>(value));
    };
    type.set = [](void* value, int64_t number) {
      *static_cast<T*>(value) = static_cast<T>(number);
    };
  } else if constexpr (std::same_as<T, Number>) {
    type.kind = Kind::kNumber;
  } else if constexpr (std::same_as<T, std::string>) {
    type.kind = Kind::kText;
  } else if constexpr (std::same_as<T, Instant>) {
    type.kind = Kind::kTime;
  } else if constexpr (std::same_as<T, CommitId>) {
    type.kind = Kind::kCommit;
  } else if constexpr (std::same_as<T, PlainValue>) {
    type.kind = Kind::kPlainValue;
  } else if constexpr (std::same_as<T, AnyJson>) {
    type.kind = Kind::kAnyJson;
  } else {
    type.kind = Kind::kRecord;
    const T sample{};
    Keys keys(&sample, type);
    sample.Describe(keys);
    keys.Finish(sizeof(T), alignof(T));
  }
}

template <typename T>
void Fill(Type& type, const std::optional<T>* /*tag*/) {
  using Optional = std::optional<T>;
  type.kind = Type::Kind::kOptional;
  type.inner = TypeFor<T>;
  type.size = [](const void* value) -> size_t {
    return static_cast<const Optional*>(value)->has_value() ? 1 : 0;
  };
  type.at = [](const void* value, size_t) {
    return Type::Entry{{}, &**static_cast<const Optional*>(value)};
  };
  type.append = [](void* value, absl::string_view) -> void* {
    return &static_cast<Optional*>(value)->emplace(T{});
  };
}

template <typename T>
void Fill(Type& type, const std::vector<T>* /*tag*/) {
  using List = std::vector<T>;
  type.kind = Type::Kind::kList;
  type.inner = TypeFor<T>;
  type.size = [](const void* value) { return static_cast<const List*>(value)->size(); };
  type.at = [](const void* value, size_t position) {
    return Type::Entry{{}, &(*static_cast<const List*>(value))[position]};
  };
  type.append = [](void* value, absl::string_view) -> void* {
    return &static_cast<List*>(value)->emplace_back();
  };
}

template <typename T>
void Fill(Type& type, const ByName<T>* /*tag*/) {
  type.kind = Type::Kind::kByName;
  type.inner = TypeFor<T>;
  type.size = [](const void* value) { return static_cast<const ByName<T>*>(value)->size(); };
  type.at = [](const void* value, size_t position) {
    const auto& entry = (*static_cast<const ByName<T>*>(value))[position];
    return Type::Entry{entry.first, &entry.second};
  };
  type.append = [](void* value, absl::string_view name) -> void* {
    return &static_cast<ByName<T>*>(value)->emplace_back(name, T{}).second;
  };
}

// Makes a Type that is never freed, and lets `fill` complete it.
const Type& NewType(void* (*create)(), void (*destroy)(void*), void (*fill)(Type&));

template <typename T>
const Type& TypeFor() {
  static const Type& type =
      NewType([]() -> void* { return new T(); }, [](void* value) { delete static_cast<T*>(value); },
              [](Type& blank) { Fill(blank, static_cast<const T*>(nullptr)); });
  return type;
}

// Nearly every answer has these, so they are compiled once.
extern template const Type& TypeFor<bool>();
extern template const Type& TypeFor<size_t>();
extern template const Type& TypeFor<VersionNumber>();
extern template const Type& TypeFor<Number>();
extern template const Type& TypeFor<std::string>();
extern template const Type& TypeFor<Instant>();
extern template const Type& TypeFor<CommitId>();
extern template const Type& TypeFor<PlainValue>();
extern template const Type& TypeFor<std::optional<Number>>();
extern template const Type& TypeFor<std::optional<CommitId>>();
extern template const Type& TypeFor<std::vector<std::string>>();
extern template const Type& TypeFor<ByName<PlainValue>>();

}  // namespace internal

template <typename T>
const Type* TypeOf() {
  return &internal::TypeFor<T>();
}

template <typename Member>
Keys::Location Keys::Locate(const Member& member) {
  return {&member, sizeof(Member), alignof(Member), internal::TypeFor<Member>};
}

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_SCHEMA_TYPE_H_
