#ifndef PROTEAN_FORMATS_TABLES_COLUMNS_COLUMNS_H_
#define PROTEAN_FORMATS_TABLES_COLUMNS_COLUMNS_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "formats/tables/headers/fields.h"
#include "formats/tables/sheet.h"

namespace protean::formats {

// Which column of a sheet holds which field. What the user chose with --column always wins.
class Columns {
 public:
  // BadInput if --column names a field or a header that is not there. Beside `fields` there are
  // `ignore` and `note`, which take any number of columns. The sheet must outlive the result.
  static absl::StatusOr<Columns> Of(Sheet& sheet, const FieldList& fields);

  // kNoColumn if it has none.
  size_t operator[](const Field& field) const;
  bool Has(const Field& field) const { return (*this)[field] != kNoColumn; }
  // Whether the user or Assign has given it a column, or the user none.
  bool IsSettled(const Field& field) const { return by_field_.contains(&field); }

  bool IsChosenByUser(const Field& field) const;
  // Those that `--column note=HEADER` names.
  const std::vector<size_t>& notes() const { return notes_; }
  void AddNote(size_t column);

  // The columns that have no use yet and are not empty, from the left.
  std::vector<size_t> Unused() const;
  // Those of them whose header has one of these meanings, the surest first.
  std::vector<size_t> Headed(const std::vector<Meaning>& meanings) const;
  std::vector<size_t> Candidates(const Field& field) const { return Headed(field.meanings); }
  // The field's column if it is settled, else its surest candidate, else kNoColumn.
  size_t Likeliest(const Field& field) const;

  // These do nothing to a field that is settled.
  void Assign(const Field& field, size_t column);
  void AssignFirst(const Field& field, const std::vector<size_t>& candidates);
  // The same, but a doubt if the second has the same header and other cells.
  absl::Status Choose(const Field& field, const std::vector<size_t>& candidates);
  absl::Status Choose(const Field& field) { return Choose(field, Candidates(field)); }
  // BadInput, asking for --column, unless the field has a column.
  absl::Status Require(const Field& field, absl::string_view meaning) const;

  // Records a use that is no field, such as `attribute mass: number kg`.
  void Use(size_t column, std::string use) { uses_[column] = std::move(use); }
  // Puts each column's use in the sheet's report.
  void Report() const;

 private:
  explicit Columns(Sheet& sheet);

  Sheet* sheet_;
  std::vector<bool> available_;  // Neither empty nor ignored.
  std::vector<std::string> uses_;
  absl::flat_hash_map<const Field*, size_t> by_field_;
  FieldList chosen_;
  std::vector<size_t> notes_;
};

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_COLUMNS_COLUMNS_H_
