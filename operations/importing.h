#ifndef PROTEAN_OPERATIONS_IMPORTING_H_
#define PROTEAN_OPERATIONS_IMPORTING_H_

// What `protean import` does, for a program: files of any kind that it reads become one commit.
//
//   auto file = formats::InputFile::Read("bom.xlsx");
//   auto result = ImportFiles(repository, {*file}, {.table = {.as = "Board"}}, {.author = "erp"});

#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "formats/import_report.h"
#include "formats/input_file.h"
#include "formats/tables/table_options.h"
#include "versioning/repository.h"

namespace protean::operations {

struct ImportOptions {
  // Its `as` and `encoding` apply to files of every kind. The import fills in `is_known` and
  // `has_date`.
  formats::TableOptions table;
  // The files are the variant tables of the type that `table.as` names.
  bool variant_tables = false;
  // Imported units follow their types' rules as those evolve.
  bool keep_parent = false;
  // Opens a file that another refers to. Without it, that must be among the files given.
  std::function<absl::StatusOr<formats::InputFile>(const std::string& path)> open_file;
};

struct ImportResult {
  Impact impact;
  std::vector<formats::ImportReport> reports;  // How each file was read.
};

// Stores all of it or nothing. The files are read before the repository is locked. After a failure,
// `read_so_far` has the reports of the files up to the one that failed.
absl::StatusOr<ImportResult> ImportFiles(const Repository& repository,
                                         absl::Span<const formats::InputFile> files,
                                         ImportOptions options, WriteOptions write,
                                         std::vector<formats::ImportReport>* read_so_far = nullptr);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_IMPORTING_H_
