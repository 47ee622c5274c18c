#include "operations/finding_json.h"

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "model/notation/notation.h"

namespace protean::operations {

Json FindingToJson(const engine::Finding& finding) {
  Json values = Json::Object();
  std::vector<std::string> read;
  for (const auto& [path, value] : finding.values) {
    values.Add(path, Json::Of(value));
    read.push_back(absl::StrCat(path, IsUnknown(value) ? " is " : " = ", ToSource(value)));
  }
  return Json::Object({{"rule", finding.rule},
                       {"path", finding.path},
                       {"origin", finding.origin},
                       {"source", finding.source},
                       {"message", Json::TextOrNull(finding.message)},
                       {"values", std::move(values)},
                       {"read", absl::StrJoin(read, ", ")}});
}

Json BasisToJson(const std::optional<Basis>& basis) {
  return basis ? Json::Object({{"at", basis->at}, {"known", basis->known}}) : Json();
}

}  // namespace protean::operations
