#include "engine/offered_options.h"

#include <map>
#include <string>

#include "engine/evaluation/option_model.h"
#include "model/possessions.h"

namespace protean::engine {

std::map<std::string, bool> OfferedOptions(const Prototype& type) {
  const Possessions possessions(type);
  const evaluation::OptionModel model(possessions);
  std::map<std::string, bool> options;
  for (const evaluation::OptionModel::Item& item : model.items()) {
    if (!item.is_group) options.emplace(NameOf(**item.declaration->element), item.available);
  }
  return options;
}

}  // namespace protean::engine
