#include "versioning/naming/renamed_sheets.h"

#include <algorithm>
#include <utility>

#include "model/errors/status.h"

namespace protean {
namespace {

class RenamedSheets final : public repo::SheetReader {
 public:
  RenamedSheets(std::shared_ptr<repo::SheetReader> stored, const Naming& naming)
      : stored_(std::move(stored)), naming_(naming) {}

  absl::StatusOr<std::optional<repo::Sheet>> Find(absl::string_view type, Basis when) override {
    return stored_->Find(naming_.Stored(type), when);
  }

  // The few wholes that name a renamed part are left to the snapshot, which translates all of them.
  absl::StatusOr<bool> ReadLines(const repo::Sheet& sheet,
                                 std::vector<repo::SheetLine>& lines) override {
    PROTEAN_ASSIGN_OR_RETURN(const bool read, stored_->ReadLines(sheet, lines));
    return read && std::none_of(lines.begin(), lines.end(), [&](const repo::SheetLine& each) {
             const std::vector<Reference>& alternates = each.line->details->alternates;
             return IsRenamed(each.part) ||
                    std::any_of(alternates.begin(), alternates.end(),
                                [&](const Reference& other) { return IsRenamed(other.name); });
           });
  }

 private:
  bool IsRenamed(absl::string_view stored) const { return naming_.Shown(stored) != stored; }

  std::shared_ptr<repo::SheetReader> stored_;
  const Naming& naming_;
};

}  // namespace

std::shared_ptr<repo::SheetReader> WithNames(std::shared_ptr<repo::SheetReader> stored,
                                             const Naming& naming) {
  if (stored == nullptr) return nullptr;
  return std::make_shared<RenamedSheets>(std::move(stored), naming);
}

}  // namespace protean
