// Any text is read as a feature model or refused, and what is read can be written as UVL that is
// read again.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <string>
#include <vector>

#include "absl/strings/str_split.h"
#include "formats/uvl/uvl.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace protean;  // NOLINT
  // What follows a `~` stands for every imported file.
  const std::pair<std::string, std::string> texts = absl::StrSplit(
      absl::string_view(reinterpret_cast<const char*>(data), size), absl::MaxSplits('~', 1));
  const auto source = [](const std::string& name, const std::string& text) {
    return std::make_shared<const SourceFile>(SourceFile{name, text});
  };
  const auto format =
      formats::FeatureModelFormatOf("", texts.first).value_or(formats::FeatureModelFormat::kUvl);
  const auto model = formats::ReadFeatureModel(
      source("f.uvl", texts.first), format,
      [&](const std::string& path) { return source(path, texts.second); });
  if (!model.ok()) return 0;
  const std::vector<SharedElement> elements(model->elements.begin(), model->elements.end());
  const auto text = formats::WriteUvl({model->name, 1, Share(Object({}, elements))});
  if (text.ok() && !formats::ReadUvl(source("again.uvl", *text)).ok()) std::abort();
  return 0;
}
