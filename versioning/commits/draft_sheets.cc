// Draft::ReadSheets: the stored sheets of all that the draft leaves alone.

#include <algorithm>
#include <utility>

#include "repo/sheets.h"
#include "versioning/commits/draft.h"

namespace protean {
namespace {

class DraftSheets final : public repo::SheetReader {
 public:
  DraftSheets(const Draft& draft, std::shared_ptr<repo::SheetReader> stored)
      : draft_(draft), stored_(std::move(stored)) {}

  absl::StatusOr<std::optional<repo::Sheet>> Find(absl::string_view type, Basis when) override {
    if (when.known == draft_.head() && draft_.Find(type) != nullptr) return std::nullopt;
    return stored_->Find(type, {when.at, std::min(when.known, draft_.base().head())});
  }

  absl::StatusOr<bool> ReadLines(const repo::Sheet& sheet,
                                 std::vector<repo::SheetLine>& lines) override {
    return stored_->ReadLines(sheet, lines);
  }

 private:
  const Draft& draft_;
  std::shared_ptr<repo::SheetReader> stored_;
};

}  // namespace

std::shared_ptr<repo::SheetReader> Draft::ReadSheets() const {
  std::shared_ptr<repo::SheetReader> stored = base_->ReadSheets();
  if (stored == nullptr) return nullptr;
  return std::make_shared<DraftSheets>(*this, std::move(stored));
}

}  // namespace protean
