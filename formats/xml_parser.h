#ifndef PROTEAN_FORMATS_XML_PARSER_H_
#define PROTEAN_FORMATS_XML_PARSER_H_

// XML as a stream of events, for workbooks and feature models.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

struct XML_ParserStruct;

namespace protean::formats {

// A start tag. Names have no namespace prefix.
struct XmlTag {
  absl::string_view name;
  const char** attributes;  // Names and values in turn, then null.

  // Empty if it has no such attribute.
  absl::string_view operator[](absl::string_view attribute) const;
  bool IsTrue(absl::string_view attribute) const {
    return (*this)[attribute] == "1" || (*this)[attribute] == "true";
  }
};

// Takes a document as it streams by. The first failure stops it.
class XmlListener {
 public:
  virtual ~XmlListener() = default;

  virtual absl::Status Open(const XmlTag& tag) = 0;
  // `text` is what came after the last tag of either kind.
  virtual absl::Status Close(absl::string_view /*name*/, absl::string_view /*text*/) {
    return absl::OkStatus();
  }
};

// It refuses a document type, whose entities could expand without bound.
class XmlParser {
 public:
  // Makes the failure for what is wrong with the document, such as `is nested too deeply`.
  using Blame = std::function<absl::Status(absl::string_view what)>;

  // With an `encoding`, the document's own declaration does not count.
  XmlParser(XmlListener& listener, size_t max_depth, Blame blame, const char* encoding = nullptr);
  XmlParser(const XmlParser&) = delete;
  XmlParser& operator=(const XmlParser&) = delete;
  ~XmlParser();

  // An empty piece ends the document.
  absl::Status Parse(absl::string_view piece);
  // Of the event that the listener is given, from 1. It costs a pass over the text since the last
  // call.
  uint32_t line() const;

 private:
  void Open(const XmlTag& tag);
  void Close(absl::string_view name);
  void EndTag(absl::Status status);

  XmlListener& listener_;
  const size_t max_depth_;
  const Blame blame_;
  XML_ParserStruct* const parser_;
  std::string text_;
  size_t depth_ = 0;
  size_t since_tag_ = 0;
  absl::Status status_;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_XML_PARSER_H_
