#include "operations/importing.h"

#include <deque>
#include <iterator>
#include <utility>
#include <variant>

#include "formats/step/step_reader.h"
#include "formats/tables/table_reader.h"
#include "model/errors/status.h"
#include "operations/writing/model_files.h"
#include "versioning/writes/imports/product_data.h"
#include "versioning/writes/imports/unit_records.h"

namespace protean::operations {
namespace {

using formats::ImportReport;
using formats::InputFile;

// All that the files of one import say.
struct Import {
  std::deque<ImportReport> reports;
  std::vector<ProductStructure> structures;
  std::vector<AttributeTable> attribute_tables;
  std::vector<VariantTable> variant_tables;
  std::vector<InstalledBase> installed_bases;
  std::vector<ServiceLog> service_logs;
  ModelFiles models;
};

absl::Status AddTable(const InputFile& file, const formats::TableOptions& options, Import& import) {
  PROTEAN_ASSIGN_OR_RETURN(formats::TableData data,
                           formats::ReadTable(file, options, import.reports.emplace_back()));
  std::visit(Overloaded{
                 [&](ProductStructure& read) { import.structures.push_back(std::move(read)); },
                 [&](AttributeTable& read) { import.attribute_tables.push_back(std::move(read)); },
                 [&](InstalledBase& read) { import.installed_bases.push_back(std::move(read)); },
                 [&](ServiceLog& read) { import.service_logs.push_back(std::move(read)); },
             },
             data);
  return absl::OkStatus();
}

// Each kind of file has its case here and in State.
absl::Status ReadFile(const InputFile& file, const ImportInput& input, Import& import) {
  const formats::TableOptions& options = input.options.table;
  if (IsModelFile(file)) {
    return ReadModelFile(file, input, import.models, import.reports.emplace_back());
  }
  if (!formats::IsStep(file)) return AddTable(file, options, import);
  PROTEAN_ASSIGN_OR_RETURN(
      import.structures.emplace_back(),
      formats::ReadStep(file, options.as, options.encoding, import.reports.emplace_back()));
  return absl::OkStatus();
}

absl::Status ReadFiles(const ImportInput& input, Import& import) {
  const formats::TableOptions& options = input.options.table;
  if (input.options.variant_tables) {
    if (options.as.empty())
      return BadInput(Remedy::Flag("tables"), " needs the type's name\nhint: add ",
                      Remedy::Flag("as", "NAME"));
    PROTEAN_ASSIGN_OR_RETURN(
        import.variant_tables,
        formats::ReadVariantTables(input.files, options, import.reports.emplace_back()));
    return absl::OkStatus();
  }
  for (const InputFile& file : input.files) {
    PROTEAN_RETURN_IF_ERROR(ReadFile(file, input, import));
  }
  return absl::OkStatus();
}

absl::Status State(const Import& import, const ImportOptions& options, ChangeSet& change) {
  PROTEAN_RETURN_IF_ERROR(StateModelFiles(import.models, change));
  PROTEAN_RETURN_IF_ERROR(ImportParts(change, import.structures, import.attribute_tables));
  PROTEAN_RETURN_IF_ERROR(ImportVariantTables(change, options.table.as, import.variant_tables));
  for (const InstalledBase& base : import.installed_bases) {
    PROTEAN_RETURN_IF_ERROR(ImportInstalledBase(change, base, options.keep_parent));
  }
  return ImportServices(change, import.service_logs);
}

}  // namespace

absl::StatusOr<ImportResult> ImportFiles(const Repository& repository,
                                         absl::Span<const InputFile> files, ImportOptions options,
                                         WriteOptions write,
                                         std::vector<ImportReport>* read_so_far) {
  PROTEAN_ASSIGN_OR_RETURN(const View view, repository.Read());
  options.table.is_known = [&](absl::string_view name) {
    return HasObject(view, view.CurrentName(name));
  };
  options.table.has_date = !write.at.empty();
  if (write.action.empty()) write.action = "import";
  Import import;
  const absl::Status read = ReadFiles({files, options, !write.at.empty()}, import);
  absl::StatusOr<Impact> impact =
      read.ok() ? repository.Write(
                      write, [&](ChangeSet& change) { return State(import, options, change); })
                : read;
  std::vector<ImportReport> reports(std::make_move_iterator(import.reports.begin()),
                                    std::make_move_iterator(import.reports.end()));
  if (impact.ok()) return ImportResult{*std::move(impact), std::move(reports)};
  if (read_so_far != nullptr) *read_so_far = std::move(reports);
  return impact.status();
}

}  // namespace protean::operations
