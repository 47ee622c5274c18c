#include "formats/step/schema_access.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "formats/encoding.h"
#include "model/errors/status.h"

namespace protean::formats {

const StepInstance* SchemaAccess::Follow(const StepValue& reference) const {
  const auto found = exchange.instances.find(reference.reference);
  const bool sound =
      reference.kind == StepValue::Kind::kReference && found != exchange.instances.end();
  return sound ? &found->second : nullptr;
}

const StepValue* SchemaAccess::Follow(const StepValue& reference,
                                      std::initializer_list<absl::string_view> entities) const {
  const StepInstance* instance = Follow(reference);
  return instance != nullptr ? instance->Find(entities) : nullptr;
}

absl::Status SchemaAccess::Dangling(const StepInstance& from, const StepValue& reference,
                                    absl::string_view expected) const {
  const bool named = reference.kind == StepValue::Kind::kReference;
  return exchange.Fault(from.offset, named ? absl::StrCat("#", reference.reference,
                                                          " is missing, or is not ", expected)
                                           : absl::StrCat("this instance lacks ", expected));
}

absl::StatusOr<std::string> SchemaAccess::TextOf(const StepValue& value) const {
  if (value.kind != StepValue::Kind::kString) return "";
  std::string text = value.text;
  if (!std::all_of(text.begin(), text.end(), absl::ascii_isascii)) {
    PROTEAN_ASSIGN_OR_RETURN(const DecodedText decoded,
                             DecodeText({exchange.file.name(), text}, encoding));
    report.AssumeEncoding(decoded);
    text = decoded.source->text;
  }
  text = UnescapeStepString(text);
  std::replace_if(text.begin(), text.end(), absl::ascii_iscntrl, ' ');
  return Composed(absl::StripAsciiWhitespace(text));
}

}  // namespace protean::formats
