#include "model/naming.h"

#include <algorithm>

namespace protean {

void Naming::Rename(const std::string& object, const std::string& name) {
  Accept(object, name);
  std::vector<std::string>& names = histories_[object];
  if (names.empty()) names.push_back(object);
  names.push_back(name);
}

void Naming::Accept(const std::string& object, const std::string& name) {
  stored_[object] = object;
  stored_[name] = object;
}

absl::string_view Naming::Stored(absl::string_view name) const {
  const auto found = stored_.find(name);
  return found == stored_.end() ? name : found->second;
}

absl::string_view Naming::Shown(absl::string_view name) const {
  const auto found = stored_.find(name);
  if (found == stored_.end()) return name;
  const auto history = histories_.find(found->second);
  return history == histories_.end() ? found->second : history->second.back();
}

std::vector<std::string> Naming::FormerNames(absl::string_view name) const {
  std::vector<std::string> former;
  const auto history = histories_.find(Stored(name));
  if (history == histories_.end()) return former;
  for (const std::string& each : history->second) {
    if (each != history->second.back() && std::count(former.begin(), former.end(), each) == 0) {
      former.push_back(each);
    }
  }
  return former;
}

}  // namespace protean
