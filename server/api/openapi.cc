#include "server/api/openapi.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "model/errors/status.h"
#include "operations/answers/failure.h"
#include "operations/answers/impact.h"
#include "operations/answers/session.h"
#include "operations/schema/declarations.h"
#include "operations/tokens.h"
#include "server/api/arguments.h"
#include "server/api/routes.h"
#include "server/embedded_file.h"

namespace protean::server {

// Defined in server/CMakeLists.txt.
absl::Span<const EmbeddedFile> ApiDescriptionFiles();

namespace {

Json Component(absl::string_view kind, absl::string_view name) {
  return Json::Object({{"$ref", absl::StrCat("#/components/", kind, "/", name)}});
}

Json ArraySchema(Json item) {
  return Json::Object({{"type", "array"}, {"items", std::move(item)}});
}

Json SchemaOf(const Parameter& parameter) {
  if (parameter.kind == Kind::kFlag) return Json::Object({{"type", "boolean"}});
  if (parameter.kind == Kind::kNumber) return Json::Object({{"type", "number"}});
  if (parameter.kind == Kind::kCount) {
    Json count = Json::Object({{"type", "integer"}, {"minimum", 0}});
    if (parameter.name != "limit") return count;
    return Json::Object({{"anyOf", Json::Items{count, Json::Object({{"const", "all"}})}}});
  }
  Json schema = Json::Object({{"type", "string"}});
  if (!parameter.choices.empty()) schema.Add("enum", parameter.choices);
  return IsRepeatable(parameter) ? ArraySchema(schema) : schema;
}

Json DescribeParameter(const Parameter& parameter, bool in_path) {
  return Json::Object({{"name", parameter.name},
                       {"in", in_path ? "path" : "query"},
                       {"required", in_path || IsRequired(parameter)},
                       {"description", parameter.help},
                       {"schema", SchemaOf(parameter)}});
}

// A file is an object in JSON, and bytes in a form.
Json DescribeBody(const std::vector<Parameter>& parameters, const Json& file) {
  Json properties = Json::Object();
  std::vector<std::string> required;
  for (const Parameter& parameter : parameters) {
    const bool files = parameter.kind == Kind::kFiles;
    const std::string name = files ? "files" : parameter.name;
    properties.Add(
        name, (files ? ArraySchema(file) : SchemaOf(parameter)).Add("description", parameter.help));
    if (IsRequired(parameter)) required.push_back(name);
  }
  Json schema = Json::Object({{"type", "object"}, {"properties", properties}});
  if (!required.empty()) schema.Add("required", required);
  return Json::Object({{"schema", schema}});
}

Json DescribeResponses(const Operation& operation) {
  std::vector<const answers::Type*> types = AnswersOf(operation);
  // A write that is repeated under its idempotency key answers with its impact alone.
  const answers::Type* impact = answers::TypeOf<answers::Impact>();
  if (Commits(operation) && std::count(types.begin(), types.end(), impact) == 0) {
    types.push_back(impact);
  }
  Json headers = Json::Object({{"Protean-Answer", Component("headers", "Answer")},
                               {"Protean-Notes", Component("headers", "Notes")}});
  if (IsPaged(operation)) headers.Add("X-Total-Count", Component("headers", "Total"));
  // An operation without a type of answer only streams files.
  const Json content =
      types.empty()
          ? Json::Object({{"*/*", Json::Object({{"schema", Component("schemas", "Bytes")}})}})
          : Json::Object(
                {{"application/json", Json::Object({{"schema", answers::SchemaOf(types)}})}});
  Json responses = Json::Object(
      {{"200", Json::Object(
                   {{"description", "The answer"}, {"headers", headers}, {"content", content}})}});
  if (FindParameter(operation.parameters, "based-on") != nullptr) {
    responses.Add("409", Component("responses", "Conflict"));
  }
  return responses.Add("default", Component("responses", "Failure"));
}

Json DescribeOperation(const Operation& operation) {
  Json::Items parameters;
  std::vector<Parameter> in_body;
  for (const Parameter& parameter : operation.parameters) {
    const bool in_path = IsInPath(parameter, operation);
    if (in_path || MethodOf(operation) == "GET") {
      parameters.push_back(DescribeParameter(parameter, in_path));
    } else {
      in_body.push_back(parameter);
    }
  }
  parameters.push_back(DescribeParameter(
      {"format", Kind::kOption, "", "The default is json", 0, FormatsOf(operation)}, false));

  Json description = Json::Object({{"operationId", operation.name},
                                   {"summary", operation.summary},
                                   {"x-role", ToText(operation.access)},
                                   {"parameters", parameters}});
  if (!in_body.empty()) {
    Json content =
        Json::Object({{"application/json", DescribeBody(in_body, Component("schemas", "File"))}});
    if (FilesParameterOf(operation) != nullptr) {
      content.Add("multipart/form-data", DescribeBody(in_body, Component("schemas", "Bytes")));
    }
    description.Add("requestBody", Json::Object({{"content", content}}));
  }
  return description.Add("responses", DescribeResponses(operation));
}

Json DescribePaths(const Json& base) {
  std::map<std::string, std::map<std::string, const Operation*>> operations;
  for (const Operation& operation : operations::AllOperations()) {
    operations[PathOf(operation)][absl::AsciiStrToLower(MethodOf(operation))] = &operation;
  }
  Json paths = base["paths"];
  for (const auto& [path, by_method] : operations) {
    Json methods;
    for (const auto& [method, operation] : by_method) {
      methods.Add(method, DescribeOperation(*operation));
    }
    paths.Add(path, std::move(methods));
  }
  return paths;
}

absl::StatusOr<std::vector<const answers::Type*>> AllRecords() {
  std::vector<const answers::Type*> types = {answers::TypeOf<answers::FailureAnswer>(),
                                             answers::TypeOf<answers::Session>()};
  for (const Operation& operation : operations::AllOperations()) {
    for (const answers::Type* type : AnswersOf(operation)) types.push_back(type);
  }
  return answers::RecordsIn(types);
}

Json DescribeComponents(const Json& base) {
  std::map<std::string, Json> by_name;
  for (const auto& [name, schema] : base["schemas"].members()) by_name[name] = schema;
  // A clash of names is reported by DescribeApiInTypeScript, which the tests run.
  for (const answers::Type* record : AllRecords().value_or(std::vector<const answers::Type*>())) {
    by_name[std::string(record->name)] = DefinitionOf(*record);
  }
  Json schemas;
  for (auto& [name, schema] : by_name) schemas.Add(name, std::move(schema));
  Json components;
  for (const auto& [key, value] : base.members())
    components.Add(key, key == "schemas" ? schemas : value);
  return components;
}

}  // namespace

absl::StatusOr<std::string> DescribeApiInTypeScript() {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<const answers::Type*> records, AllRecords());
  std::string types;
  std::string routes;
  for (const Operation& operation : operations::AllOperations()) {
    const std::string name = Json(operation.name).Write();
    const std::string type = answers::TypeScriptOf(AnswersOf(operation));
    absl::StrAppend(&types, "  ", name, ": ", type.empty() ? "Blob" : type, ";\n");
    absl::StrAppend(&routes, "  ", name, ": ", Json(operation.route).Write(), ",\n");
  }
  return absl::StrCat(
      "// Written by tools/update-reference from the structs in operations/answers/. Do not "
      "edit.\n\n",
      answers::DeclareInTypeScript(records),
      "\n/** What each operation may answer. */\nexport interface Answers {\n", types,
      "}\n\n/** Under /api/v1. Braces name parameters. */\nexport const ROUTES = {\n", routes,
      "} as const;\n");
}

Json DescribeApi() {
  const Json base = Json::Parse(ApiDescriptionFiles().front().bytes).value_or(Json());
  Json description;
  for (const auto& [key, value] : base.members()) {
    if (key == "components") {
      description.Add(key, DescribeComponents(value));
    } else {
      description.Add(key, key == "paths" ? DescribePaths(base) : value);
    }
  }
  return description;
}

}  // namespace protean::server
