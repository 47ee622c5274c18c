#ifndef PROTEAN_MODEL_NAMING_H_
#define PROTEAN_MODEL_NAMING_H_

// The names of objects that were renamed.
//
// The log is never rewritten, so an object is stored for ever under its first name. `rename` only
// records what it is to be called, and names are translated on their way out of the store and back
// in. After BLOT is renamed BOLT, and then BOLT-M8:
//
//   Stored("BLOT") == Stored("BOLT") == Stored("BOLT-M8") == "BLOT"
//   Shown("BLOT")  == Shown("BOLT")  == Shown("BOLT-M8")  == "BOLT-M8"
//
// No name is ever given to a second object, so neither translation can be ambiguous.

#include <map>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/string_view.h"

namespace protean {

class Naming {
 public:
  // For each renamed object, by its stored name: all its names in the order given, the stored one
  // first and the present one last.
  using Histories = std::map<std::string, std::vector<std::string>, std::less<>>;

  // Calls the object that is stored as `object` by `name` from now on.
  void Rename(const std::string& object, const std::string& name);
  // Lets `name` find that object, without showing it. It is for a name that is given only later.
  void Accept(const std::string& object, const std::string& name);

  // Both give `name` itself if it is no name of a renamed object.
  absl::string_view Stored(absl::string_view name) const;
  absl::string_view Shown(absl::string_view name) const;
  // The other names that it has had, oldest first.
  std::vector<std::string> FormerNames(absl::string_view name) const;

  const Histories& histories() const { return histories_; }

 private:
  Histories histories_;
  absl::flat_hash_map<std::string, std::string> stored_;  // By any name.
};

}  // namespace protean

#endif  // PROTEAN_MODEL_NAMING_H_
