#include "versioning/resolving/alone.h"

#include <algorithm>

#include "engine/evaluation.h"
#include "model/links.h"

namespace protean {
namespace {

bool ReadsItsWhole(const Prototype& prototype) {
  bool reads = false;
  const auto note = [&](const Expression& expression) {
    const auto* test = expression.As<IsA>();
    const Read* read = test != nullptr ? &test->subject : expression.As<Read>();
    reads |= read != nullptr && !read->enclosing.empty();
  };
  for (const SharedElement& element : prototype.object->elements()) {
    ForEachExpression(*element, [&](const Expression& outermost) { outermost.ForEach(note); });
  }
  return reads;
}

}  // namespace

bool ConformsWhereverItIs(const View& view, const std::string& component, Instant at,
                          ResolveOptions::Rules rules) {
  Resolver resolver(view, at, {.rules = rules});
  const absl::StatusOr<const Prototype*> prototype = resolver.Resolve({component});
  const auto& read = resolver.tree().prototypes();
  if (!prototype.ok() || std::any_of(read.begin(), read.end(), ReadsItsWhole)) return false;
  auto evaluation = engine::Evaluation::Of(resolver.tree(), **prototype);
  if (!evaluation.ok()) return false;
  const absl::StatusOr<engine::Validation> validation = evaluation->Validate();
  return validation.ok() && validation->verdict == engine::Verdict::kValid;
}

}  // namespace protean
