#include "repo/index/sheet_indexer.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/hash/hash.h"
#include "absl/strings/str_cat.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "repo/index/entries.h"
#include "repo/log/hash.h"
#include "repo/records/element_bytes.h"
#include "repo/sheets.h"

namespace protean::repo {
namespace {

// A larger form is a product's model, which nothing else shares.
constexpr size_t kMostFormBytes = 32 << 10;
// Bounds memory where nearly every line has a shape of its own. Forgetting only costs repeats.
constexpr size_t kMostRemembered = 100'000;

void PackHeading(const Heading& heading, Packer& form) {
  form.Byte(heading.abstract).Byte(heading.mixin).Name(heading.parent);
  for (const std::vector<std::string>* names : {&heading.mixins, &heading.lineage}) {
    form.Varint(names->size());
    for (const std::string& name : *names) form.Name(name);
  }
}

// An attribute that `type` declares for itself counts as the same in every type that does so.
std::string FormOfValue(const Element& element, absl::string_view type) {
  const Assignment& assignment = *element.As<Assignment>();
  const Step& target = assignment.target;
  Packer form;
  form.Byte('=').Name(target.name).Name(target.origin == type ? "" : target.origin);
  return form.Name(element.origin).Byte(static_cast<uint8_t>(assignment.mark)).Take();
}

}  // namespace

size_t SheetIndexer::LineHash::operator()(const Line& line) const {
  const std::optional<int64_t> count = line.quantity.ToInteger();
  if (count && !line.details) return absl::Hash<int64_t>()(*count);
  std::string text = absl::StrCat(line.quantity.ToText(), line.details->item);
  for (const std::string& designator : line.details->designators) text += designator;
  for (const Reference& alternate : line.details->alternates) text += alternate.name;
  for (const auto& [name, value] : line.details->notes) text += ToText(value);
  return absl::Hash<std::string>()(text);
}

absl::Status SheetIndexer::Add(const PieceReader::Outline& outline, absl::string_view bytes) {
  LayoutReader piece(bytes);
  shares_.clear();
  pool_.Clear();
  boundaries_.Clear();
  Instant previous;
  for (const PieceReader::Added& added : outline.added) {
    SheetBoundary boundary{.at = added.from, .number = added.number};
    if (added.number != 0) {
      PROTEAN_RETURN_IF_ERROR(piece.ReadLayout(added.object, layout_));
      // No line can name an individual, and there are millions of them.
      if (layout_.heading.role == Role::kIndividual) return absl::OkStatus();
      if (layout_.heading.role == Role::kType && !layout_.is_delta) {
        PROTEAN_RETURN_IF_ERROR(MakeSheet(outline.name, piece, boundary));
      }
    }
    PackBoundary(boundary, std::exchange(previous, boundary.at), boundaries_);
  }
  for (const Instant at : outline.removed) {
    PackBoundary({at, SheetBoundary::Kind::kRemoved}, std::exchange(previous, at), boundaries_);
  }
  if (boundaries_.bytes().empty()) return absl::OkStatus();
  Packer& record = form_.Clear().Sized(pool_.bytes()).Bytes(boundaries_.bytes());
  buckets_[BucketOf(FingerprintOf(outline.name))].Name(outline.name).Sized(record.bytes());
  return absl::OkStatus();
}

absl::Status SheetIndexer::MakeSheet(absl::string_view type, LayoutReader& piece,
                                     SheetBoundary& boundary) {
  values_.Clear();
  lines_.Clear();
  PackHeading(layout_.heading, form_.Clear());
  for (const uint32_t position : layout_.elements) {
    if (position >= shares_.size()) shares_.resize(position + 1);
    Share& share = shares_[position];
    if (share.kind == Share::Kind::kUnread) {
      PROTEAN_ASSIGN_OR_RETURN(Element element, piece.ReadElement(position));
      AddShare(element, type, share);
    }
    if (share.kind == Share::Kind::kValue) values_.Varint(share.offset);
    if (share.kind == Share::Kind::kLine) lines_.Varint(share.offset);
    if (!share.form.empty()) form_.Sized(share.form);
    if (form_.bytes().size() > kMostFormBytes) return absl::OkStatus();
  }
  boundary.kind = SheetBoundary::Kind::kSheet;
  boundary.form = NumberOfForm(form_.bytes());
  boundary.values = values_.bytes();
  boundary.lines = lines_.bytes();
  return absl::OkStatus();
}

void SheetIndexer::AddShare(Element& element, absl::string_view type, Share& share) {
  share.offset = pool_.bytes().size();
  if (IsSheetLine(element)) {
    Line& line = std::get<Line>(element.body);
    share.kind = Share::Kind::kLine;
    pool_.Word(FingerprintOf(line.part.name));
    line.part.name.clear();
    pool_.Varint(NumberOfShape(line));
  } else if (IsSheetValue(element)) {
    share.kind = Share::Kind::kValue;
    share.form = FormOfValue(element, type);
    PackValue(element.As<Assignment>()->value, pool_);
  } else {
    share.kind = Share::Kind::kForm;
    share.form = ToBytes(element);
  }
}

uint32_t SheetIndexer::NumberOfShape(const Line& line) {
  if (shape_numbers_.size() == kMostRemembered) shape_numbers_.clear();
  const auto [entry, is_new] = shape_numbers_.try_emplace(line, shapes_.size());
  if (is_new) shapes_.push_back(ToBytes(Element{line}));
  return entry->second;
}

uint32_t SheetIndexer::NumberOfForm(const std::string& form) {
  if (form_numbers_.size() == kMostRemembered) form_numbers_.clear();
  const auto [entry, is_new] = form_numbers_.try_emplace(form, shapes_.size());
  if (is_new) shapes_.emplace_back(Hash::Of(form).view().substr(0, sizeof(FormId)));
  return entry->second;
}

void SheetIndexer::EndCommit(CommitId commit, Run& run) {
  for (const auto& [bucket, records] : buckets_) {
    run.Add(KeyIn(Space::kSheets).Ordered(bucket).Ordered(commit.number).bytes(), records.bytes());
  }
  for (size_t first = 0; first < shapes_.size(); first += kShapesPerEntry) {
    Packer list;
    const size_t end = std::min(shapes_.size(), first + kShapesPerEntry);
    for (size_t number = first; number < end; ++number) list.Sized(shapes_[number]);
    run.Add(KeyIn(Space::kShapes).Ordered(commit.number).Ordered(first).bytes(), list.bytes());
  }
  *this = {};
}

}  // namespace protean::repo
