#include "repo/index/sheet_entries.h"

#include <string>

#include "repo/sheets.h"

namespace protean::repo {
namespace {

// Each is followed by a sized text.
enum ValueTag : uint8_t { kNumberTag, kTextTag, kSymbolTag, kInstantTag, kFalseTag, kTrueTag };

constexpr uint8_t kInDays = 4;  // Beside a boundary's kind.

}  // namespace

bool IsSheetValue(const Element& element) {
  const auto* assignment = element.As<Assignment>();
  if (assignment == nullptr || !element.owner.empty() || assignment->target.index != 0)
    return false;
  const Value& value = assignment->value;
  return std::holds_alternative<Number>(value) || std::holds_alternative<Text>(value) ||
         std::holds_alternative<Symbol>(value) || std::holds_alternative<Instant>(value) ||
         std::holds_alternative<bool>(value);
}

bool IsSheetLine(const Element& element) {
  const auto* line = element.As<Line>();
  return line != nullptr && element.owner.empty() && !line->condition && !line->formula;
}

// Boundaries mostly lie whole days apart, and then take a few bytes.
void PackBoundary(const SheetBoundary& boundary, Instant previous, Packer& record) {
  const int64_t step = boundary.at.micros - previous.micros;
  const auto kind = static_cast<uint8_t>(boundary.kind);
  if (step >= 0 && step % kMicrosPerDay == 0) {
    record.Byte(kind | kInDays).Varint(step / kMicrosPerDay);
  } else {
    record.Byte(kind).Time(boundary.at);
  }
  if (boundary.kind != SheetBoundary::Kind::kSheet) return;
  record.Varint(boundary.number).Varint(boundary.form).Sized(boundary.values).Sized(boundary.lines);
}

SheetBoundary UnpackBoundary(Unpacker& record, Instant previous) {
  const uint8_t flags = record.Byte();
  SheetBoundary boundary{.kind = static_cast<SheetBoundary::Kind>(flags & ~kInDays)};
  boundary.at =
      (flags & kInDays) != 0
          ? Instant{previous.micros + static_cast<int64_t>(record.Varint()) * kMicrosPerDay}
          : record.Time();
  if (boundary.kind != SheetBoundary::Kind::kSheet) return boundary;
  boundary.number = record.Varint();
  boundary.form = record.Varint();
  boundary.values = record.Sized();
  boundary.lines = record.Sized();
  return boundary;
}

void PackValue(const Value& value, Packer& pool) {
  std::visit(Overloaded{
                 [&](const Number& number) { pool.Byte(kNumberTag).Sized(number.ToText()); },
                 [&](const Text& text) { pool.Byte(kTextTag).Sized(text.text); },
                 [&](const Symbol& symbol) { pool.Byte(kSymbolTag).Sized(symbol.name); },
                 [&](Instant at) { pool.Byte(kInstantTag).Sized(Packer().Time(at).bytes()); },
                 [&](bool truth) { pool.Byte(truth ? kTrueTag : kFalseTag).Sized(""); },
                 [](const auto&) {},
             },
             value);
}

absl::string_view Sheet::PackedValueAt(size_t position) const {
  Unpacker offsets(values);
  for (; position > 0; --position) offsets.Varint();
  const absl::string_view start = absl::ClippedSubstr(pool, offsets.Varint());
  Unpacker fields(start);
  fields.Byte();
  fields.Sized();
  return start.substr(0, start.size() - fields.rest().size());
}

Value Sheet::ValueAt(size_t position) const {
  Unpacker fields(PackedValueAt(position));
  const uint8_t tag = fields.Byte();
  const absl::string_view text = fields.Sized();
  switch (tag) {
    case kNumberTag:
      return Number::Parse(text).value_or(0);
    case kTextTag:
      return Text{std::string(text)};
    case kSymbolTag:
      return Symbol{std::string(text)};
    case kInstantTag:
      return Unpacker(text).Time();
    default:
      return tag == kTrueTag;
  }
}

}  // namespace protean::repo
