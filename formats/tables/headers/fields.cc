#include "formats/tables/headers/fields.h"

namespace protean::formats {

std::optional<size_t> Field::Rank(const HeaderMeanings& header) const {
  for (size_t i = 0; i < meanings.size() && !header.empty(); ++i) {
    if (const auto rank = header.Rank(meanings[i])) return i * HeaderMeanings::kRanks + *rank;
  }
  return std::nullopt;
}

FieldList PartFields::all() const {
  return {&parent,
          &part,
          &quantity,
          &total,
          &per,
          &unit,
          &level,
          &position,
          &start,
          &end,
          &value,
          &footprint,
          &name,
          &description,
          &designators,
          &alternates,
          &revision,
          &parent_revision,
          &parent_description,
          &from_serial,
          &to_serial,
          &end_item,
          &omit,
          &stand_in};
}

FieldList UnitFields::all() const {
  return {&unit,   &serial,   &type, &date,       &position,   &whole,
          &action, &old_part, &lot,  &technician, &work_order, &remarks};
}

const PartFields& Fields() {
  using M = Meaning;
  static const PartFields& fields = *new PartFields{
      .parent = {"parent", {M::kParent, M::kUsedOn}},
      .part = {"part",
               {M::kChild, M::kPartNumber, M::kComponent, M::kPart, M::kItemNumber, M::kItem,
                M::kMakerNumber, M::kPartNumberLike, M::kLibraryName, M::kDrawingNumber,
                M::kMaterial, M::kIdentifier, M::kReference, M::kSupplierNumber}},
      .quantity = {"quantity", {M::kQuantity}},
      .total = {"total", {M::kTotal}},
      .per = {"per", {M::kBaseQuantity}},
      .unit = {"unit", {M::kMeasure}},
      .level = {"level", {M::kLevel}},
      .position = {"position", {M::kFindNumber, M::kRowNumber}},
      .start = {"start", {M::kStart}},
      .end = {"end", {M::kEnd}},
      .value = {"value", {M::kValue}},
      .footprint = {"footprint", {M::kFootprint}},
      .name = {"name", {M::kName}},
      .description = {"description", {M::kDescription, M::kDesignation}},
      .designators = {"designators", {M::kDesignators, M::kReference}},
      .alternates = {"alternates", {M::kAlternates}},
      .revision = {"revision", {M::kRevision}},
      .parent_revision = {"parent-revision", {M::kParentRevision}},
      .parent_description = {"parent-description", {M::kParentDescription}},
      .from_serial = {"from-serial", {M::kFromSerial}},
      .to_serial = {"to-serial", {M::kToSerial}},
      .end_item = {"end-item", {M::kEndItem}},
      .omit = {"omit", {M::kNotFitted}},
      .stand_in = {"stand-in", {M::kStandsInFor, M::kAlternativeGroup}},
  };
  return fields;
}

const UnitFields& FieldsOfUnits() {
  using M = Meaning;
  static const UnitFields& fields = *new UnitFields{
      .unit = {"unit", {M::kUnitSerial}},
      .serial = {"serial", {M::kSerial}},
      .type = {"type", {M::kUnitType}},
      .date = {"date", {M::kEventDate}},
      .position = {"position", {M::kSlot}},
      .whole = {"whole", {M::kInstalledIn}},
      .action = {"action", {M::kAction}},
      .old_part = {"old", {M::kOldPart}},
      .lot = {"lot", {M::kLot}},
      .technician = {"technician", {M::kTechnician}},
      .work_order = {"work-order", {M::kWorkOrder}},
      .remarks = {"remarks", {M::kRemark}},
  };
  return fields;
}

}  // namespace protean::formats
