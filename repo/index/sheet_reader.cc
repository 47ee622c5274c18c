#include "repo/index/sheet_reader.h"

#include <cstring>
#include <deque>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "model/errors/status.h"
#include "repo/index/entries.h"
#include "repo/records/element_bytes.h"

namespace protean::repo {
namespace {

using Bytes = absl::string_view;

// A look-up goes through all of a type's records, so a longer history is left to the timeline.
constexpr size_t kMostRecords = 32;

struct FoundBoundary {
  SheetBoundary boundary{kBeginning};
  CommitId commit;
  Bytes pool;
};

// The last boundary that was added or removed by `when`. At one instant the latest commit decides.
FoundBoundary LatestBoundary(Unpacker records, Basis when) {
  FoundBoundary found;
  size_t count = 0;
  while (const uint64_t commit = records.Varint()) {
    if (++count > kMostRecords) return {};
    Unpacker record(records.Sized());
    if (CommitId{commit} > when.known) continue;
    const Bytes pool = record.Sized();
    for (SheetBoundary boundary; !record.done();) {
      boundary = UnpackBoundary(record, boundary.at);
      if (boundary.at <= when.at && boundary.at > found.boundary.at) {
        found = {boundary, {commit}, pool};
      }
    }
  }
  return found;
}

class IndexedSheets final : public SheetReader {
 public:
  explicit IndexedSheets(const SheetBuckets& buckets) : buckets_(buckets) {}

  absl::StatusOr<std::optional<Sheet>> Find(Bytes type, Basis when) override {
    const uint32_t fingerprint = FingerprintOf(type);
    PROTEAN_ASSIGN_OR_RETURN(const SheetBucket* bucket, BucketFor(fingerprint));
    Unpacker records(bucket->Find(fingerprint));
    if (records.Name() != type) return std::nullopt;
    FoundBoundary found = LatestBoundary(records, when);
    // A boundary that was removed uncovers the one before it.
    while (found.boundary.kind == SheetBoundary::Kind::kRemoved) {
      found = LatestBoundary(records, {found.boundary.at.Previous(), when.known});
    }
    if (found.boundary.kind != SheetBoundary::Kind::kSheet) return std::nullopt;
    const SheetBoundary& boundary = found.boundary;
    PROTEAN_ASSIGN_OR_RETURN(const FormId* form, FormAt({found.commit.number, boundary.form}));
    return Sheet{boundary.number, form, found.commit, found.pool, boundary.values, boundary.lines};
  }

  // The parts lie all over memory, so each pass starts to fetch what the next one reads.
  absl::StatusOr<bool> ReadLines(const Sheet& sheet, std::vector<SheetLine>& lines) override {
    lines.clear();
    parts_.clear();
    for (Unpacker offsets(sheet.lines); !offsets.done();) {
      Unpacker fields(absl::ClippedSubstr(sheet.pool, offsets.Varint()));
      const uint32_t fingerprint = fields.Word();
      PROTEAN_ASSIGN_OR_RETURN(const SheetBucket* bucket, BucketFor(fingerprint));
      bucket->Prefetch(fingerprint);
      parts_.emplace_back(bucket, fingerprint);
      PROTEAN_ASSIGN_OR_RETURN(const Line* line, LineAt({sheet.commit.number, fields.Varint()}));
      lines.push_back({{}, line});
    }
    for (size_t i = 0; i < lines.size(); ++i) {
      lines[i].part = parts_[i].first->Find(parts_[i].second);
      __builtin_prefetch(lines[i].part.data());
      __builtin_prefetch(lines[i].part.data() + std::min(lines[i].part.size(), kCacheLineBytes));
    }
    for (SheetLine& line : lines) {
      line.part = Unpacker(line.part).Name();
      if (line.part.empty()) return false;
    }
    return true;
  }

 private:
  static constexpr size_t kCacheLineBytes = 64;

  // A commit, and a number among its shapes and forms.
  using ShapeKey = std::pair<uint64_t, uint64_t>;

  absl::StatusOr<const SheetBucket*> BucketFor(uint32_t fingerprint) const {
    const SheetBucket* bucket = buckets_.IfLoaded(BucketOf(fingerprint));
    if (bucket != nullptr) return bucket;
    return buckets_.Load(BucketOf(fingerprint));
  }

  absl::StatusOr<const FormId*> FormAt(ShapeKey key) {
    if (const auto known = forms_.find(key); known != forms_.end()) return known->second;
    PROTEAN_ASSIGN_OR_RETURN(const Bytes bytes, BytesAt(key));
    FormId form;
    if (bytes.size() != sizeof form) return Lacking(key);
    std::memcpy(form.data(), bytes.data(), sizeof form);
    return forms_[key] = &*distinct_forms_.insert(form).first;
  }

  absl::StatusOr<const Line*> LineAt(ShapeKey key) {
    if (const auto known = lines_.find(key); known != lines_.end()) return known->second;
    PROTEAN_ASSIGN_OR_RETURN(const Bytes bytes, BytesAt(key));
    absl::StatusOr<Element> element = ElementFromBytes(bytes);
    if (!element.ok() || element->As<Line>() == nullptr) return Lacking(key);
    return lines_[key] = &kept_lines_.emplace_back(std::get<Line>(std::move(element->body)));
  }

  // Valid until the next call.
  absl::StatusOr<Bytes> BytesAt(ShapeKey key) {
    const auto [commit, number] = key;
    const uint64_t first = number - number % kShapesPerEntry;
    const auto [entry, is_new] = entries_.try_emplace({commit, first});
    std::string& list = entry->second;
    if (is_new) {
      PROTEAN_RETURN_IF_ERROR(
          buckets_.index().Scan(Under(KeyIn(Space::kShapes).Ordered(commit).Ordered(first).Take()),
                                Direction::kForward, [&](Bytes, Bytes value) {
                                  list.assign(value.data(), value.size());
                                  return false;
                                }));
    }
    Unpacker shapes(list);
    for (uint64_t skipped = first; skipped < number; ++skipped) shapes.Sized();
    return shapes.Sized();
  }

  static absl::Status Lacking(ShapeKey key) {
    return IndexDamaged("the index",
                        absl::StrCat("it lacks part of ", ToText(CommitId{key.first})));
  }

  const SheetBuckets& buckets_;
  absl::flat_hash_map<ShapeKey, std::string> entries_;
  absl::flat_hash_map<ShapeKey, const FormId*> forms_;
  std::set<FormId> distinct_forms_;
  absl::flat_hash_map<ShapeKey, const Line*> lines_;
  std::deque<Line> kept_lines_;
  std::vector<std::pair<const SheetBucket*, uint32_t>> parts_;  // Kept for its memory.
};

}  // namespace

std::unique_ptr<SheetReader> ReadSheetsIn(const SheetBuckets& buckets) {
  return std::make_unique<IndexedSheets>(buckets);
}

}  // namespace protean::repo
