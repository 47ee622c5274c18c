#ifndef PROTEAN_FORMATS_TREE_GUIDE_H_
#define PROTEAN_FORMATS_TREE_GUIDE_H_

#include <cstddef>
#include <string>
#include <vector>

namespace protean::formats {

// Draws the lines that join the rows of a tree, which are given depth first.
class TreeGuide {
 public:
  // In characters.
  static constexpr size_t kLevelWidth = 3;

  // What goes before the next row, such as `│  └─ `; nothing at depth 0. `last` says that no later
  // row is under the same one.
  std::string Next(size_t depth, bool last) {
    goes_on_.resize(depth);
    if (depth == 0) return "";
    goes_on_.back() = !last;
    std::string guide;
    for (size_t level = 0; level + 1 < depth; ++level) guide += goes_on_[level] ? "│  " : "   ";
    return guide + (last ? "└─ " : "├─ ");
  }

 private:
  std::vector<bool> goes_on_;  // For each level from 1 down, whether more rows follow at it.
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TREE_GUIDE_H_
