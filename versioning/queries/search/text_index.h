#ifndef PROTEAN_VERSIONING_QUERIES_SEARCH_TEXT_INDEX_H_
#define PROTEAN_VERSIONING_QUERIES_SEARCH_TEXT_INDEX_H_

// Finding objects by the words in their names and text values.
//
// For each object, the index holds in memory every word that it has had in any version, and every
// parent. That does not depend on the time asked about, and a commit only adds to it. A search
// scans those words for the objects that may match, and HasWords then reads just those to make
// sure.
//
// Suppose that P1 was a "Zinc bolt" and is now a "Steel bolt". Its words are ` p1 zinc bolt steel`.
// A search for `zin bolt` finds it among the candidates, and HasWords drops it for today.

#include <cstdint>
#include <mutex>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "versioning/view.h"

namespace protean {

// Of one repository. Safe to use from many threads. The first search reads every object.
class TextIndex {
 public:
  // By name, the objects that may have all these beginnings of words (see BeginningsOf) in `view`.
  // `stored` is the latest snapshot of the store itself.
  absl::StatusOr<std::vector<std::string>> Candidates(const repo::Snapshot& stored,
                                                      const View& view,
                                                      const std::vector<std::string>& beginnings);

 private:
  struct Entry {
    std::string name;  // As stored.
    std::string name_words;
    std::string value_words;
    std::vector<uint32_t> parents;  // Mixins too.
  };
  class Scan;

  absl::Status CatchUp(const repo::Snapshot& stored);
  void Add(uint32_t number, const Object& object);
  uint32_t NumberOf(absl::string_view name);

  std::mutex mutex_;
  CommitId indexed_;
  std::vector<Entry> entries_;
  absl::flat_hash_map<std::string, uint32_t> numbers_;
};

// Whether each of the beginnings starts a word in the object's name, its former names, or the text
// values that it has or inherits. `version` is effective at `at`.
absl::StatusOr<bool> HasWords(const View& view, absl::string_view name, const Version& version,
                              Instant at, const std::vector<std::string>& beginnings);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_SEARCH_TEXT_INDEX_H_
