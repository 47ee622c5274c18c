#include "server/api/arguments.h"

#include <algorithm>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "formats/json_parser.h"
#include "model/errors/status.h"
#include "server/http/multipart.h"

namespace protean::server {
namespace {

// In one body. Each takes far more memory than its bytes.
constexpr size_t kMostValues = 250'000;

class RequestReader {
 public:
  explicit RequestReader(const Operation& operation) : operation_(operation) {}

  absl::Status Add(absl::string_view key, const std::string& value) {
    const std::string name = absl::StrReplaceAll(key, {{"_", "-"}});
    const Parameter* parameter = FindParameter(operation_.parameters, name);
    if (name == "format") return SetFormat(value);
    if (parameter != nullptr && parameter->kind == Kind::kFlag) return AddFlag(name, value);
    if (parameter != nullptr && parameter->kind == Kind::kFiles) {
      return BadInput("'", name, "' takes the files themselves, not their names\n",
                      R"(hint: send a multipart form, or {"files": [{"name": ..., "text": ...}]})");
    }
    // A form sends its empty fields too.
    if (!value.empty()) request_.arguments.emplace_back(name, value);
    return absl::OkStatus();
  }

  absl::Status AddBody(const HttpRequest& http, size_t json_limit) {
    if (http.body.bytes().empty()) return absl::OkStatus();
    const absl::string_view type = HeaderOf(http.headers, "Content-Type");
    if (absl::StartsWithIgnoreCase(type, "multipart/form-data")) return AddForm(type, http.body);
    if (!absl::StartsWithIgnoreCase(type, "application/json")) {
      return BadInput("a body must be application/json or multipart/form-data, not '", type,
                      "'\nhint: set the Content-Type header");
    }
    if (http.body.bytes().size() > json_limit) {
      return absl::OutOfRangeError(absl::StrCat("a JSON body has at most ", json_limit,
                                                " bytes\nhint: send the file in a multipart form"));
    }
    const absl::StatusOr<Json> body = formats::ParseJson(http.body.bytes(), kMostValues);
    if (absl::IsOutOfRange(body.status())) return Within("the body is too large: ", body.status());
    if (!body.ok()) return Within("the body is not JSON: ", body.status());
    if (!body->is_object()) return BadInput("the body must be a JSON object");
    for (const auto& [key, value] : body->members()) PROTEAN_RETURN_IF_ERROR(AddMember(key, value));
    return absl::OkStatus();
  }

  Request Finish(const Fields& in_path) && {
    Fields& arguments = request_.arguments;
    for (const auto& argument : in_path) {
      if (argument.second == kGivenByName && request_.Has(argument.first)) continue;
      arguments.insert(arguments.begin(), argument);
    }
    if (IsPaged(operation_) && request_.format == "json" && !request_.Has("limit")) {
      arguments.emplace_back("limit", std::to_string(kDefaultPageSize));
    }
    if (IsPaged(operation_)) std::erase(arguments, Fields::value_type("limit", "all"));
    return std::move(request_);
  }

 private:
  absl::Status SetFormat(const std::string& format) {
    const std::vector<std::string> formats = FormatsOf(operation_);
    if (format.empty()) return absl::OkStatus();
    if (std::count(formats.begin(), formats.end(), format) == 0) {
      return BadInput("format takes one of ", absl::StrJoin(formats, ", "), "; not '", format, "'");
    }
    request_.format = format;
    return absl::OkStatus();
  }

  absl::Status AddFlag(const std::string& name, const std::string& value) {
    if (value == "false" || value == "0") return absl::OkStatus();
    if (!value.empty() && value != "true" && value != "1") {
      return BadInput(name, " takes true or false, not '", value, "'");
    }
    request_.arguments.emplace_back(name, "true");
    return absl::OkStatus();
  }

  absl::Status AddFile(formats::InputFile file) {
    const Parameter* parameter = FilesParameterOf(operation_);
    if (parameter == nullptr) return BadInput(operation_.route, " takes no files");
    if (file.name().empty()) return BadInput("a file needs a name, whose ending says what it is");
    request_.arguments.emplace_back(parameter->name, file.name());
    request_.files.push_back(std::move(file));
    return absl::OkStatus();
  }

  absl::Status AddForm(absl::string_view type, const formats::InputFile& body) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<FormPart> parts, ParseForm(type, body, kMostValues));
    size_t argument_bytes = 0;
    for (const FormPart& part : parts) {
      if (!part.file_name) argument_bytes += part.bytes.size();
      if (argument_bytes > kMaxArgumentBytes) {
        return absl::OutOfRangeError(absl::StrCat(
            "the fields of a form, other than files, have at most ", kMaxArgumentBytes, " bytes"));
      }
      PROTEAN_RETURN_IF_ERROR(part.file_name ? AddFile(body.Slice(*part.file_name, part.bytes))
                                             : Add(part.name, std::string(part.bytes)));
    }
    return absl::OkStatus();
  }

  absl::Status AddMember(const std::string& key, const Json& value) {
    if (!value.is_array()) return AddPlain(key, value);
    for (const Json& item : value.items()) {
      if (key == "files" && item.is_object()) {
        PROTEAN_RETURN_IF_ERROR(AddJsonFile(item));
      } else if (key == "arguments") {
        if (item.items().size() != 2) return BadInput("each of 'arguments' must be [name, value]");
        PROTEAN_RETURN_IF_ERROR(AddPlain(item.items()[0].text(), item.items()[1]));
      } else {
        PROTEAN_RETURN_IF_ERROR(AddPlain(key, item));
      }
    }
    return absl::OkStatus();
  }

  absl::Status AddPlain(const std::string& key, const Json& value) {
    if (value.is_array() || value.is_object()) {
      return BadInput("'", key, "' takes text, a number, true or false, or a list of those");
    }
    return value.is_null() ? absl::OkStatus() : Add(key, value.text());
  }

  absl::Status AddJsonFile(const Json& file) {
    std::string bytes = file["text"].text();
    if (!file["text"].is_text() &&
        (!file["base64"].is_text() || !absl::Base64Unescape(file["base64"].text(), &bytes))) {
      return BadInput("the file '", file["name"].text(), "' needs 'text' or a valid 'base64'");
    }
    return AddFile({file["name"].text(), std::move(bytes)});
  }

  const Operation& operation_;
  Request request_;
};

}  // namespace

absl::StatusOr<Request> ReadRequest(const RouteMatch& route, const Fields& query,
                                    const HttpRequest& http, size_t json_limit) {
  RequestReader reader(*route.operation);
  for (const auto& [name, value] : query) PROTEAN_RETURN_IF_ERROR(reader.Add(name, value));
  PROTEAN_RETURN_IF_ERROR(reader.AddBody(http, json_limit));
  return std::move(reader).Finish(route.arguments);
}

std::vector<std::string> FormatsOf(const Operation& operation) {
  std::vector<std::string> formats = {"json", "csv", "xlsx", "text"};
  formats.insert(formats.end(), operation.formats.begin(), operation.formats.end());
  return formats;
}

}  // namespace protean::server
