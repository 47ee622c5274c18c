#include "model/errors/remedy.h"

#include "absl/strings/cord.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace protean {
namespace {

// A status holds only bytes. Its remedies are one to a line, as escaped fields between tabs: the
// label, the operation, each operand after a `=`, and each argument as `name=value`.
constexpr absl::string_view kPayload = "protean/remedies";

std::string Encode(const Remedy& remedy) {
  std::string line = absl::StrCat(absl::CEscape(remedy.label), "\t", remedy.operation);
  for (const std::string& operand : remedy.operands) {
    absl::StrAppend(&line, "\t=", absl::CEscape(operand));
  }
  for (const auto& [name, value] : remedy.arguments) {
    absl::StrAppend(&line, "\t", name, "=", absl::CEscape(value));
  }
  return line + "\n";
}

std::string Unescaped(absl::string_view field) {
  std::string text;
  absl::CUnescape(field, &text);
  return text;
}

Remedy Decode(absl::string_view line) {
  const std::vector<absl::string_view> fields = absl::StrSplit(line, '\t');
  Remedy remedy{.operation = std::string(fields.at(1)), .label = Unescaped(fields.at(0))};
  for (size_t i = 2; i < fields.size(); ++i) {
    const size_t equals = fields[i].find('=');
    std::string value = Unescaped(fields[i].substr(equals + 1));
    if (equals == 0) {
      remedy.operands.push_back(std::move(value));
    } else {
      remedy.arguments.emplace_back(fields[i].substr(0, equals), std::move(value));
    }
  }
  return remedy;
}

}  // namespace

Remedy Remedy::Flag(absl::string_view name, absl::string_view value) {
  return Remedy().With(name, value);
}

Remedy Remedy::Command(absl::string_view operation, std::vector<std::string> operands) {
  return {.operation = std::string(operation), .operands = std::move(operands)};
}

Remedy Remedy::With(absl::string_view name, absl::string_view value) && {
  arguments.emplace_back(name, value);
  return std::move(*this);
}

Remedy Remedy::Labelled(absl::string_view text) && {
  label = std::string(text);
  return std::move(*this);
}

std::string ToText(const Remedy& remedy) {
  const bool is_command = !remedy.operation.empty();
  std::string text = is_command ? "`protean " + remedy.operation : "";
  for (const std::string& operand : remedy.operands) absl::StrAppend(&text, " ", operand);
  for (const auto& [name, value] : remedy.arguments) {
    absl::StrAppend(&text, text.empty() ? "--" : " --", name, value.empty() ? "" : " ", value);
  }
  return is_command ? text + "`" : text;
}

std::vector<Remedy> RemediesOf(const absl::Status& failure) {
  const std::string lines(failure.GetPayload(kPayload).value_or(absl::Cord()));
  std::vector<Remedy> remedies;
  for (const absl::string_view line : absl::StrSplit(lines, '\n', absl::SkipEmpty())) {
    remedies.push_back(Decode(line));
  }
  return remedies;
}

void AddRemedy(const Remedy& remedy, absl::Status& failure) {
  absl::Cord lines = failure.GetPayload(kPayload).value_or(absl::Cord());
  lines.Append(Encode(remedy));
  failure.SetPayload(kPayload, std::move(lines));
}

}  // namespace protean
