#include <deque>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_split.h"
#include "formats/step/step_reader.h"
#include "formats/tables/table_reader.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/operation.h"
#include "operations/pairs.h"
#include "operations/writing.h"
#include "operations/writing/model_files.h"
#include "versioning/writes/imports/product_data.h"
#include "versioning/writes/imports/unit_records.h"

namespace protean::operations {
namespace {

using formats::ImportReport;
using formats::InputFile;

// All that the files of one request say. They are read before the repository is locked.
struct Import {
  std::deque<ImportReport> reports;
  std::vector<ProductStructure> structures;
  std::vector<AttributeTable> attribute_tables;
  std::vector<VariantTable> variant_tables;
  std::vector<InstalledBase> installed_bases;
  std::vector<ServiceLog> service_logs;
  ModelFiles models;
};

absl::StatusOr<formats::TableOptions> GetTableOptions(const Request& request) {
  formats::TableOptions options{.as = request.Get("as"),
                                .encoding = request.Get("encoding"),
                                .sheet = request.Get("sheet"),
                                .separator = request.Get("separator"),
                                .no_header = request.Has("no-header"),
                                .decimal = request.Get("decimal"),
                                .dates = request.Get("dates"),
                                .end = request.Get("end"),
                                .empty_parent = request.Get("empty-parent"),
                                .add_copies = request.Has("add-copies")};
  if (const std::string rows = request.Get("rows"); !rows.empty()) {
    using formats::TableSubject;
    options.subject = rows == "units"      ? TableSubject::kUnits
                      : rows == "services" ? TableSubject::kServices
                                           : TableSubject::kParts;
  }
  if (request.Has("as")) PROTEAN_RETURN_IF_ERROR(Within("--as: ", CheckName(options.as)));
  for (const std::string& choice : request.GetAll("column")) {
    if (choice.find('=') == std::string::npos) {
      return BadInput("--column ", choice, " has no header\n",
                      "hint: write FIELD=HEADER, as in --column part=LibRef");
    }
    options.columns.push_back(absl::StrSplit(choice, absl::MaxSplits('=', 1)));
  }
  PROTEAN_ASSIGN_OR_RETURN(options.only, GetPairs(request, "only", "HEADER=VALUE"));
  PROTEAN_ASSIGN_OR_RETURN(options.empty_quantity, request.GetCount("empty-quantity"));
  return options;
}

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
absl::Status ReadFile(const InputFile& file, const Request& request,
                      const formats::TableOptions& options, Import& import) {
  if (IsModelFile(file)) {
    return ReadModelFile(file, request, import.models, import.reports.emplace_back());
  }
  if (!formats::IsStep(file)) return AddTable(file, options, import);
  PROTEAN_ASSIGN_OR_RETURN(
      import.structures.emplace_back(),
      formats::ReadStep(file, options.as, options.encoding, import.reports.emplace_back()));
  return absl::OkStatus();
}

absl::StatusOr<Import> ReadFiles(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const View view, repository.Read());
  PROTEAN_ASSIGN_OR_RETURN(formats::TableOptions options, GetTableOptions(request));
  options.is_known = [&](absl::string_view name) { return HasObject(view, name); };
  Import import;
  if (request.Has("tables")) {
    if (options.as.empty()) return BadInput("--tables needs the type's name\nhint: add --as NAME");
    PROTEAN_ASSIGN_OR_RETURN(
        import.variant_tables,
        formats::ReadVariantTables(request.files, options, import.reports.emplace_back()));
    return import;
  }
  for (const InputFile& file : request.files) {
    PROTEAN_RETURN_IF_ERROR(ReadFile(file, request, options, import));
  }
  return import;
}

absl::Status State(const Import& import, const Request& request, ChangeSet& change) {
  PROTEAN_RETURN_IF_ERROR(StateModelFiles(import.models, change));
  PROTEAN_RETURN_IF_ERROR(ImportStructures(change, import.structures));
  for (const AttributeTable& table : import.attribute_tables) {
    PROTEAN_RETURN_IF_ERROR(ImportAttributes(change, table));
  }
  PROTEAN_RETURN_IF_ERROR(ImportVariantTables(change, request.Get("as"), import.variant_tables));
  for (const InstalledBase& base : import.installed_bases) {
    PROTEAN_RETURN_IF_ERROR(ImportInstalledBase(change, base, request.Has("keep-parent")));
  }
  return ImportServices(change, import.service_logs);
}

absl::StatusOr<Reply> RunImport(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Import import, ReadFiles(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(
      Reply reply, Write(repository, request, "import",
                         [&](ChangeSet& change) { return State(import, request, change); }));
  reply.body.Add("files", Json::ArrayOf(import.reports, [](const ImportReport& report) {
                   return formats::ToJson(report);
                 }));
  return reply;
}

Parameter Choice(std::string name, std::string placeholder, std::string help,
                 std::vector<std::string> choices) {
  return {std::move(name),   Kind::kOption, std::move(placeholder), std::move(help), 0,
          std::move(choices)};
}

}  // namespace

Operation ImportOperation() {
  return {
      .name = "import",
      .summary = "Read bills of materials, item masters, models and records from files",
      .access = Access::kEditor,
      .route = "POST /import",
      .parameters = WithWriteParameters({
          {"files", Kind::kFiles, "FILE", "CSV, TSV, xlsx, JSON, STEP or UVL, or a .pdm bundle"},
          {"as", Kind::kOption, "NAME",
           "The name of the assembly or model that the file describes"},
          {"column", Kind::kOptions, "FIELD=HEADER",
           "Which column holds a field, such as part or quantity; with no header, that none does"},
          {"tables", Kind::kFlag, "", "The files are the variant tables of the type --as names"},
          {"sheet", Kind::kOption, "NAME", "The sheet of a workbook, by name or position"},
          {"encoding", Kind::kOption, "NAME", "The encoding of a text file, such as windows-1250"},
          {"separator", Kind::kOption, "CHARACTER", "What is between the cells, such as ; or tab"},
          {"no-header", Kind::kFlag, "", "The first row is data; --column then takes letters"},
          Choice("decimal", "MARK", "The decimal mark", {"point", "comma"}),
          Choice("dates", "ORDER", "Whether the day, the month or the year comes first",
                 {"dmy", "mdy", "ymd"}),
          Choice("end", "KIND", "Whether a row still holds on its end date",
                 {"inclusive", "exclusive"}),
          Choice("empty-parent", "WHICH", "The parent of a row that names none", {"above", "none"}),
          {"empty-quantity", Kind::kOption, "N", "What an empty quantity means"},
          {"only", Kind::kOptions, "HEADER=VALUE", "Read only the rows with this in that column"},
          {"add-copies", Kind::kFlag, "",
           "Add up all rows of a parent, even if they look repeated"},
          Choice("rows", "WHAT", "What a table lists, if its headers do not show that",
                 {"parts", "units", "services"}),
          {"keep-parent", Kind::kFlag, "",
           "Imported units follow their types' rules as those evolve"},
      }),
      .run = RunImport};
}

}  // namespace protean::operations
