#ifndef PROTEAN_OPERATIONS_SCHEMA_ANSWER_H_
#define PROTEAN_OPERATIONS_SCHEMA_ANSWER_H_

// Answers to JSON and back. type.h says how an answer is described.

#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "operations/schema/type.h"

namespace protean::answers {

Json ToJson(const Type& type, const void* value);
// The same text as that JSON would write, without building it.
void AppendJson(const Type& type, const void* value, bool indented, std::string& out);
// Into an empty value. A server may be older or newer than its client, so a key that is missing,
// unknown or of another kind is passed over.
void ReadJson(const Json& json, const Type& type, void* value);
// The first of those that `json` departs from least. There must be one.
const Type* ClosestType(const Json& json, absl::Span<const Type* const> types);

template <typename T>
Json JsonOf(const T& answer) {
  return ToJson(*TypeOf<T>(), &answer);
}

template <typename T>
T FromJson(const Json& json) {
  T answer{};
  ReadJson(json, *TypeOf<T>(), &answer);
  return answer;
}

// `convert(item)` for each item.
template <typename Range, typename Convert>
auto ListOf(const Range& range, Convert convert) {
  std::vector<std::decay_t<decltype(convert(*std::begin(range)))>> list;
  list.reserve(std::size(range));
  for (const auto& item : range) list.push_back(convert(item));
  return list;
}

// An answer of any type, or none. Copies share it.
class AnyAnswer {
 public:
  AnyAnswer() = default;
  template <typename T>
  requires(!std::same_as<T, AnyAnswer>) AnyAnswer(T answer)  // NOLINT: a reply takes any answer.
      : AnyAnswer(*TypeOf<T>(), new T(std::move(answer))) {}

  static AnyAnswer Read(const Json& json, const Type& type);

  // Null if there is none.
  const Type* type() const { return type_; }
  const void* value() const { return value_.get(); }
  // Null unless it is a T.
  template <typename T>
  const T* As() const {
    return type_ == TypeOf<T>() ? static_cast<const T*>(value()) : nullptr;
  }

  Json ToJson() const;
  std::string Write(bool indented = false) const;
  // How many items it has; 0 unless it is a list.
  size_t size() const;

 private:
  // Takes ownership.
  AnyAnswer(const Type& type, void* value);

  const Type* type_ = nullptr;
  std::shared_ptr<void> value_;
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_SCHEMA_ANSWER_H_
