#include "formats/xml_parser.h"

#include <expat.h>

#include <utility>

#include "absl/strings/str_cat.h"

namespace protean::formats {
namespace {

// The longest tag or text.
constexpr size_t kMaxTokenBytes = size_t{8} << 20;

absl::string_view LocalName(absl::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

absl::string_view XmlTag::operator[](absl::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (LocalName(pair[0]) == attribute) return pair[1];
  }
  return {};
}

XmlParser::XmlParser(XmlListener& listener, size_t max_depth, Blame blame, const char* encoding)
    : listener_(listener),
      max_depth_(max_depth),
      blame_(std::move(blame)),
      parser_(XML_ParserCreate(encoding)) {
  XML_SetUserData(parser_, this);
  XML_SetElementHandler(
      parser_,
      [](void* self, const char* name, const char** attributes) {
        static_cast<XmlParser*>(self)->Open({LocalName(name), attributes});
      },
      [](void* self, const char* name) { static_cast<XmlParser*>(self)->Close(LocalName(name)); });
  XML_SetCharacterDataHandler(parser_, [](void* self, const char* text, int length) {
    static_cast<XmlParser*>(self)->text_.append(text, length);
  });
  XML_SetStartDoctypeDeclHandler(parser_,
                                 [](void* self, const char*, const char*, const char*, int) {
                                   auto* parser = static_cast<XmlParser*>(self);
                                   parser->EndTag(parser->blame_("has a document type"));
                                 });
}

XmlParser::~XmlParser() { XML_ParserFree(parser_); }

absl::Status XmlParser::Parse(absl::string_view piece) {
  since_tag_ += piece.size();
  if (since_tag_ > kMaxTokenBytes) EndTag(blame_("has a text longer than the limit for a cell"));
  if (XML_Parse(parser_, piece.data(), piece.size(), piece.empty()) != XML_STATUS_OK) {
    EndTag(blame_(absl::StrCat("is not XML (", XML_ErrorString(XML_GetErrorCode(parser_)), ")")));
  }
  return status_;
}

uint32_t XmlParser::line() const { return XML_GetCurrentLineNumber(parser_); }

void XmlParser::Open(const XmlTag& tag) {
  if (++depth_ > max_depth_) EndTag(blame_("is nested too deeply"));
  if (status_.ok()) EndTag(listener_.Open(tag));
}

void XmlParser::Close(absl::string_view name) {
  --depth_;
  if (status_.ok()) EndTag(listener_.Close(name, text_));
}

void XmlParser::EndTag(absl::Status status) {
  text_.clear();
  since_tag_ = 0;
  status_.Update(std::move(status));
  if (!status_.ok()) XML_StopParser(parser_, XML_FALSE);
}

}  // namespace protean::formats
