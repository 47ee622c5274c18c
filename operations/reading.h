#ifndef PROTEAN_OPERATIONS_READING_H_
#define PROTEAN_OPERATIONS_READING_H_

// What the operations that read have in common: an object, two times, and pages.

#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "operations/operation.h"

namespace protean::operations {

// The operand `object`.
Parameter ObjectParameter(std::string help, std::string placeholder = "OBJECT");
// `own`, then --at and --known.
std::vector<Parameter> WithReadParameters(std::vector<Parameter> own);

struct Reading {
  View view;  // As --known asks.
  Instant at;
  // The argument `object`, with an empty name if there is none. It is not looked up yet.
  Reference reference;
};

// Labels in --at and --known are those of the argument `object`.
absl::StatusOr<Reading> StartReading(const Repository& repository, const Request& request);

// `own`, then --limit and --offset.
std::vector<Parameter> WithPageParameters(std::vector<Parameter> own);

struct Page {
  size_t offset = 0;
  size_t limit = std::numeric_limits<size_t>::max();

  bool Contains(size_t position) const { return position >= offset && position - offset < limit; }
};

absl::StatusOr<Page> GetPage(const Request& request);

// A list of `convert(item)` for the items on the page that `request` asks for.
template <typename Range, typename Convert>
absl::StatusOr<Reply> ReplyWithPage(const Request& request, const Range& range, Convert convert) {
  const absl::StatusOr<Page> page = GetPage(request);
  if (!page.ok()) return page.status();
  std::vector<decltype(convert(*range.begin()))> items;
  size_t count = 0;
  for (const auto& item : range) {
    if (page->Contains(count++)) items.push_back(convert(item));
  }
  return Reply{.answer = std::move(items), .total = count};
}

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_H_
