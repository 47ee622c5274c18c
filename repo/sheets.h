#ifndef PROTEAN_REPO_SHEETS_H_
#define PROTEAN_REPO_SHEETS_H_

// The versions of types, for queries that look at very many of them.
//
// A catalogue of 100,000 parts has few kinds of part. Take
//
//   type M8 is Bolt { length = 40; cost = 0.12; uses 1 Washer }
//
// Its values (40, 0.12) and its lines (1 Washer) are its own. What is left, "a Bolt that gives a
// length and a cost", is its *form*, and thousands of parts have the same one. A *sheet* is a
// version in those three pieces. The index keeps them packed, so reading one decodes no object, and
// a query works out what a form means once for all that have it: see versioning/resolving/family.h.

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/element.h"
#include "model/time.h"

namespace protean::repo {

// Whether a sheet keeps the value of this element, or the line that it is, apart from the form.
bool IsSheetValue(const Element& element);
bool IsSheetLine(const Element& element);

// Equal for versions that differ only in their names, sheet values and sheet lines.
using FormId = std::array<uint64_t, 2>;

// Points into its SheetReader.
struct Sheet {
  VersionNumber number = 0;
  const FormId* form = nullptr;  // One reader gives equal forms one address.

  // The value of the version's `position`th element for which IsSheetValue holds.
  Value ValueAt(size_t position) const;
  // The same in packed form: values are equal if these are.
  absl::string_view PackedValueAt(size_t position) const;
  bool has_lines() const { return !lines.empty(); }

  // As repo/index/sheet_entries.h describes them.
  CommitId commit;
  absl::string_view pool;
  absl::string_view values;
  absl::string_view lines;
};

// Points into its SheetReader.
struct SheetLine {
  absl::string_view part;
  const Line* line;  // All but the part's name, which is empty there. Alike lines share it.
};

// One thread at a time. It must not outlive its snapshot.
class SheetReader {
 public:
  virtual ~SheetReader() = default;

  // The version in force. Absent means only that the index has no sheet for it: ask the snapshot.
  virtual absl::StatusOr<std::optional<Sheet>> Find(absl::string_view type, Basis when) = 0;
  // Replaces `lines` with the sheet's, in key order. False if the index cannot name their parts.
  virtual absl::StatusOr<bool> ReadLines(const Sheet& sheet, std::vector<SheetLine>& lines) = 0;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_SHEETS_H_
