#ifndef PROTEAN_MODEL_NAME_TRANSLATOR_H_
#define PROTEAN_MODEL_NAME_TRANSLATOR_H_

#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/string_view.h"
#include "model/commit.h"
#include "model/naming.h"

namespace protean {

// Puts the stored or the shown name wherever an object is named: in references, origins, headings
// and tests. What names no renamed object stays shared, and so does what was shared before.
// One thread at a time.
class NameTranslator {
 public:
  enum class Into { kStored, kShown };

  // `naming` must outlive it.
  NameTranslator(const Naming& naming, Into into) : naming_(naming), into_(into) {}

  absl::string_view Of(absl::string_view name) const {
    return into_ == Into::kStored ? naming_.Stored(name) : naming_.Shown(name);
  }

  void Translate(std::string& name) const;
  void Translate(Expression& expression) const;
  void Translate(Heading& heading) const;
  void Translate(StatedObject& stated) const;
  void Translate(SharedElement& element);
  void Translate(ObjectPtr& object);
  void Translate(Statement::Content& statement);
  void Translate(Version& version);
  void Translate(ObjectChange& change);
  void Translate(Commit& commit);

 private:
  const Naming& naming_;
  Into into_;
  // What was translated so far. Each pair starts with the original, to keep its address taken.
  absl::flat_hash_map<const Element*, std::pair<SharedElement, SharedElement>> elements_;
  absl::flat_hash_map<const Object*, std::pair<ObjectPtr, ObjectPtr>> objects_;
};

}  // namespace protean

#endif  // PROTEAN_MODEL_NAME_TRANSLATOR_H_
