#include "operations/schema/answer.h"

namespace protean::answers {

AnyAnswer::AnyAnswer(const Type& type, void* value) : type_(&type), value_(value, type.destroy) {}

AnyAnswer AnyAnswer::Read(const Json& json, const Type& type) {
  AnyAnswer answer(type, type.create());
  ReadJson(json, type, answer.value_.get());
  return answer;
}

Json AnyAnswer::ToJson() const {
  return type_ == nullptr ? Json() : answers::ToJson(*type_, value());
}

std::string AnyAnswer::Write(bool indented) const {
  if (type_ == nullptr) return "null";
  std::string text;
  AppendJson(*type_, value(), indented, text);
  return text;
}

size_t AnyAnswer::size() const {
  return type_ != nullptr && type_->kind == Type::Kind::kList ? type_->size(value()) : 0;
}

}  // namespace protean::answers
