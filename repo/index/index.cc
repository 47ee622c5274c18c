#include "repo/index/index.h"

#include <optional>

#include "absl/container/inlined_vector.h"
#include "model/errors/status.h"
#include "model/runtime/cancellation.h"

namespace protean::repo {
namespace {

// Walks the entries of several runs within a range, in order.
class RunCursor {
 public:
  RunCursor(const std::vector<std::shared_ptr<const Run>>& runs, const KeyRange& range,
            Direction direction)
      : forward_(direction == Direction::kForward) {
    for (const auto& run : runs) {
      const size_t begin = run->LowerBound(range.from);
      if (begin == run->size() || run->key(begin) >= range.until) continue;
      rests_.push_back({run.get(), begin, run->LowerBound(range.until)});
    }
  }

  // Visits the entries that come before `limit`, or all. False if `visit` said to stop.
  bool VisitUntil(std::optional<absl::string_view> limit, EntryVisitor visit) {
    while (!rests_.empty()) {
      Rest* first = rests_.begin();
      for (Rest& rest : rests_) {
        if (Precedes(NextKey(rest), NextKey(*first))) first = &rest;
      }
      if (limit && !Precedes(NextKey(*first), *limit)) break;
      const size_t position = forward_ ? first->begin++ : --first->end;
      if (!visit(first->run->key(position), first->run->value(position))) return false;
      if (first->begin == first->end) rests_.erase(first);
    }
    return true;
  }

 private:
  struct Rest {
    const Run* run;
    size_t begin;
    size_t end;
  };

  absl::string_view NextKey(const Rest& rest) const {
    return rest.run->key(forward_ ? rest.begin : rest.end - 1);
  }
  bool Precedes(absl::string_view a, absl::string_view b) const { return forward_ ? a < b : b < a; }

  bool forward_;
  absl::InlinedVector<Rest, 8> rests_;
};

}  // namespace

Index Index::With(Run run) const {
  Index index = *this;
  if (run.size() == 0) return index;
  while (!index.runs_.empty() && index.runs_.back()->size() <= 2 * run.size()) {
    run = Run::Merge(std::move(run), *index.runs_.back());
    index.runs_.pop_back();
  }
  index.runs_.push_back(std::make_shared<const Run>(std::move(run)));
  return index;
}

absl::Status Index::Scan(const KeyRange& range, Direction direction, EntryVisitor visit) const {
  if (range.from >= range.until) return absl::OkStatus();
  PROTEAN_RETURN_IF_ERROR(CheckCancelled());
  RunCursor recent(runs_, range, direction);
  bool going = true;
  if (tables_) {
    PROTEAN_RETURN_IF_ERROR(
        tables_->Scan(range, direction, [&](absl::string_view key, absl::string_view value) {
          going = recent.VisitUntil(key, visit) && visit(key, value);
          return going;
        }));
  }
  if (going) recent.VisitUntil(std::nullopt, visit);
  return absl::OkStatus();
}

std::shared_ptr<const Run> Index::Unsaved() const {
  if (runs_.empty()) return std::make_shared<const Run>();
  std::shared_ptr<const Run> all = runs_.back();
  for (auto run = runs_.rbegin() + 1; run != runs_.rend(); ++run) {
    all = std::make_shared<const Run>(Run::Merge(**run, *all));
  }
  return all;
}

}  // namespace protean::repo
