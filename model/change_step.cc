#include "model/change_step.h"

#include <algorithm>

namespace protean {

bool operator==(const ObjectEdit& a, const ObjectEdit& b) {
  return a.object == b.object && a.heading == b.heading && a.elements == b.elements &&
         a.withdrawn == b.withdrawn && std::ranges::equal(a.remarks, b.remarks, SayTheSame);
}

bool operator==(const ChangeStep& a, const ChangeStep& b) {
  return a.kind == b.kind && a.author == b.author && a.message == b.message && a.date == b.date &&
         a.party == b.party && a.edits == b.edits;
}

}  // namespace protean
