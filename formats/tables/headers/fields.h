#ifndef PROTEAN_FORMATS_TABLES_HEADERS_FIELDS_H_
#define PROTEAN_FORMATS_TABLES_HEADERS_FIELDS_H_

// What the columns of a table can hold, and the meanings of the headers that stand above each.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formats/tables/headers/meaning.h"

namespace protean::formats {

struct Field {
  // Lower is surer. Nothing if the header has none of its meanings.
  std::optional<size_t> Rank(const HeaderMeanings& header) const;

  std::string name;               // As --column names it.
  std::vector<Meaning> meanings;  // The surest first.
};

// The fields of one kind of table.
using FieldList = std::vector<const Field*>;

// Of bills of materials and item masters.
struct PartFields {
  FieldList all() const;

  Field parent;
  Field part;
  Field quantity;  // In one parent.
  Field total;     // In one top assembly.
  Field per;       // How many parents the quantity is for.
  Field unit;
  Field level;
  Field position;  // The find number; or the structure, if it is like `1.2.3`.
  Field start;
  Field end;
  // These four name a row that has no part number.
  Field value;
  Field footprint;
  Field name;
  Field description;
  Field designators;  // Counted if there is no quantity.
  Field alternates;
  Field revision;
  Field parent_revision;
  Field parent_description;
  Field from_serial;
  Field to_serial;
  Field end_item;
  // Only the user gives these two a column.
  Field omit;      // Marks rows to leave out.
  Field stand_in;  // Marks rows that are alternates of other rows.
};

// Of installed bases and service records.
struct UnitFields {
  FieldList all() const;

  Field unit;
  Field serial;
  Field type;
  Field date;
  Field position;
  Field whole;
  Field action;
  Field old_part;
  Field lot;
  Field technician;
  Field work_order;
  Field remarks;
};

const PartFields& Fields();
const UnitFields& FieldsOfUnits();

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_HEADERS_FIELDS_H_
