#include "versioning/naming/former_names.h"

#include "model/name_translator.h"
#include "repo/snapshot.h"

namespace protean {

std::vector<std::string> FormerNamesOf(const View& view, absl::string_view name) {
  const Naming* naming = view.snapshot().naming();
  return naming != nullptr ? naming->FormerNames(name) : std::vector<std::string>();
}

Expression WithPresentNames(const View& view, Expression expression) {
  if (const Naming* naming = view.snapshot().naming()) {
    NameTranslator(*naming, NameTranslator::Into::kShown).Translate(expression);
  }
  return expression;
}

}  // namespace protean
