#ifndef PROTEAN_FORMATS_TABLES_HEADERS_MEANING_H_
#define PROTEAN_FORMATS_TABLES_HEADERS_MEANING_H_

// What a header can mean. Many headers can mean several things: `Item` is a part number in one
// export, a find number in another and a category in a third. The cells decide among them.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"

namespace protean::formats {

enum class Meaning : uint8_t {
  // The structure.
  kParent,
  kUsedOn,         // The parent, or the models that have the part.
  kWhole,          // The parent if a column of its components follows: `Material, Component`.
  kMentionsChild,  // That column.
  kProductLike,    // The product or its component, where marks tell them apart: `Item (Items)`.
  kOtherList,      // A mark for what is no component: `Scrap Items`.
  kLevel,
  kLevelLike,
  kFindNumber,
  kRowNumber,  // Gives the structure if it is like `1.2.3`, and otherwise means nothing.

  // The part, the surest first.
  kChild,
  kPartNumber,
  kComponent,  // This, kPart and kItem may hold kinds of thing, such as `Screw`.
  kPart,
  kItemNumber,
  kItem,
  kMakerNumber,
  kPartNumberLike,
  kLibraryName,
  kDrawingNumber,
  kMaterial,
  kIdentifier,
  kReference,  // A part number in French, and a designator in English.
  kSupplierNumber,

  // What describes the part.
  kName,
  kDescription,
  kDesignation,  // A description in French, and a value in some board editors.
  kValue,
  kFootprint,
  kTrait,  // Tells apart parts of one name: a size, a colour.
  kRevision,
  kParentRevision,
  kParentDescription,

  // How much.
  kQuantity,
  kQuantityLike,  // Such as `Order qty`: no quantity of a line, but a sign of a bill.
  kPlainNumber,
  kTotal,
  kBaseQuantity,
  kMeasure,

  // When, and in which units.
  kStart,
  kEnd,
  kPlainDate,
  kFromSerial,
  kToSerial,
  kEndItem,

  // More about the line.
  kDesignators,
  kAlternates,
  kAlternativeGroup,
  kAlternativeRank,
  kStandsInFor,
  kVariant,
  kNotFitted,
  kFitted,

  // What tells apart several bills of one assembly, and what only may.
  kBillName,
  kBillNumber,
  kBillContext,
  // What may differ between rows that rightly add up.
  kPlacement,
  kRemark,
  kMoneyOrMass,
  kBookkeeping,

  // Digits under such a header are no amount.
  kCode,

  // Units and their services.
  kUnitSerial,
  kSerial,
  kUnitType,
  kEventDate,
  kSlot,
  kInstalledIn,
  kAction,
  kOldPart,
  kLot,
  kTechnician,
  kWorkOrder,

  // The names of sheets.
  kBillSheet,
  kOtherSheet,
};

// All that one header can mean.
class HeaderMeanings {
 public:
  HeaderMeanings() = default;
  explicit HeaderMeanings(absl::string_view header);

  // Lower is surer, and less than kRanks. Nothing if the header cannot mean that.
  std::optional<size_t> Rank(Meaning meaning) const;
  bool Has(Meaning meaning) const { return Rank(meaning).has_value(); }
  bool empty() const { return ranks_.empty(); }

  static constexpr size_t kRanks = 1 << 16;

 private:
  std::vector<std::pair<Meaning, uint16_t>> ranks_;
};

// A header without its case, accents, spaces and punctuation: `Gültig ab` gives `gultigab`.
std::string Folded(absl::string_view header);

// Whether it ends as `Drawing No.` and `SupplierID` do.
bool EndsInNumberWord(absl::string_view header);

// A header cut before the brackets that end it: `Weight (kg)` gives `Weight` and `kg`.
struct SplitHeader {
  explicit SplitHeader(absl::string_view header);

  absl::string_view name;
  absl::string_view bracketed;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_HEADERS_MEANING_H_
