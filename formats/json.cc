#include "formats/json.h"

#include "formats/json_writer.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

template <typename Kind, typename Data>
const Kind& GetOrEmpty(const Data& data) {
  static const Kind& empty = *new Kind();
  const Kind* found = std::get_if<Kind>(&data);
  return found != nullptr ? *found : empty;
}

}  // namespace

Json::Json() = default;
Json::Json(Data data) : data_(std::move(data)) {}
Json::Json(Number number) : data_(std::move(number)) {}
Json::Json(std::string text) : data_(std::move(text)) {}
Json::Json(absl::string_view text) : data_(std::string(text)) {}
Json::Json(const char* text) : data_(std::string(text)) {}
Json::Json(Instant instant) {
  if (instant != kBeginning && instant != kForever) data_ = ToRfc3339(instant);
}
Json::Json(CommitId commit) : data_(ToText(commit)) {}
Json::Json(Items items) : data_(std::move(items)) {}
Json::Json(const std::vector<std::string>& texts) : data_(Items(texts.begin(), texts.end())) {}
Json::Json(const Json&) = default;
Json::Json(Json&&) noexcept = default;
Json& Json::operator=(const Json&) = default;
Json& Json::operator=(Json&&) noexcept = default;
Json::~Json() = default;

Json Json::Object(std::initializer_list<std::pair<absl::string_view, Json>> members) {
  Members all;
  all.reserve(members.size());
  for (const auto& [key, value] : members) all.emplace_back(key, value);
  return Json(Data(std::move(all)));
}

Json Json::Of(const Value& value) {
  if (IsUnknown(value) || std::holds_alternative<None>(value)) return {};
  if (const auto* truth = std::get_if<bool>(&value)) return *truth;
  if (const auto* number = std::get_if<Number>(&value)) return *number;
  if (const auto* instant = std::get_if<Instant>(&value)) return *instant;
  return ToText(value);
}

Json Json::TextOrNull(absl::string_view text) { return text.empty() ? Json() : Json(text); }

std::string Json::Write(bool indented) const {
  std::string out;
  JsonWriter(out, indented).Value(*this);
  return out;
}

Json& Json::Add(absl::string_view key, Json value) {
  if (!is_object()) data_ = Members();
  std::get<Members>(data_).emplace_back(key, std::move(value));
  return *this;
}

const Json& Json::operator[](absl::string_view key) const {
  static const Json& null = *new Json();
  for (const auto& [name, value] : members()) {
    if (name == key) return value;
  }
  return null;
}

bool Json::truth() const { return GetOrEmpty<bool>(data_); }
Number Json::number() const { return GetOrEmpty<Number>(data_); }
const Json::Items& Json::items() const { return GetOrEmpty<Items>(data_); }
const Json::Members& Json::members() const { return GetOrEmpty<Members>(data_); }

std::string Json::text() const {
  if (is_number()) return number().ToDecimal();
  if (std::holds_alternative<bool>(data_)) return truth() ? "true" : "false";
  return GetOrEmpty<std::string>(data_);
}

bool operator==(const Json& a, const Json& b) { return a.data_ == b.data_; }

}  // namespace protean::formats
