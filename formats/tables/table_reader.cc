#include "formats/tables/table_reader.h"

#include <utility>

#include "formats/tables/columns/bill_columns.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/shapes/bill.h"
#include "formats/tables/shapes/item_master.h"
#include "formats/tables/shapes/unit_tables.h"
#include "formats/tables/sheet.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

// Those that show a row to be the header. A title block has revisions and authors too.
FieldList TellingFields() {
  const PartFields& p = Fields();
  const UnitFields& u = FieldsOfUnits();
  return {&p.parent, &p.part,        &p.quantity,    &p.total, &p.per,    &p.unit,
          &p.level,  &p.position,    &p.start,       &p.end,   &p.value,  &p.footprint,
          &p.name,   &p.description, &p.designators, &p.omit,  &u.unit,   &u.serial,
          &u.type,   &u.date,        &u.position,    &u.whole, &u.action, &u.old_part};
}

absl::StatusOr<TableData> ReadParts(Sheet& sheet, Columns& columns) {
  if (sheet.options().subject == TableSubject::kAttributes) return ReadItemMaster(sheet, columns);
  const Columns untouched = columns;
  PROTEAN_ASSIGN_OR_RETURN(const bool is_bill, AssignBillColumns(sheet, columns));
  if (is_bill) return ReadBill(sheet, columns);
  columns = untouched;
  return ReadItemMaster(sheet, columns);
}

absl::StatusOr<TableData> Read(Sheet& sheet, TableSubject subject, Columns& columns) {
  if (subject == TableSubject::kUnits) return ReadInstalledBase(sheet, columns);
  if (subject == TableSubject::kServices) return ReadServiceLog(sheet, columns);
  return ReadParts(sheet, columns);
}

}  // namespace

absl::StatusOr<TableData> ReadTable(const InputFile& file, const TableOptions& options,
                                    ImportReport& report) {
  PROTEAN_ASSIGN_OR_RETURN(Sheet sheet, Sheet::Open(file, options, TellingFields(), report));
  const TableSubject subject = options.subject ? *options.subject : SubjectOf(sheet);
  const bool of_units = subject == TableSubject::kUnits || subject == TableSubject::kServices;
  PROTEAN_ASSIGN_OR_RETURN(Columns columns,
                           Columns::Of(sheet, of_units ? FieldsOfUnits().all() : Fields().all()));
  absl::StatusOr<TableData> data = Read(sheet, subject, columns);
  // After a failure too, so that the user can see what to correct.
  columns.Report();
  return data;
}

}  // namespace protean::formats
