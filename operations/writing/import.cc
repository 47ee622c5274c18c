#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/answers/import.h"
#include "operations/failure.h"
#include "operations/importing.h"
#include "operations/pairs.h"
#include "operations/writing.h"
#include "operations/writing/saved_readings.h"

namespace protean::operations {
namespace {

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
                                .add_copies = request.Has("add-copies"),
                                .outline = request.Get("outline"),
                                .serials_by_type = request.Has("serials-by-type")};
  if (const std::string rows = request.Get("rows"); !rows.empty()) {
    using formats::TableSubject;
    options.subject = rows == "units"        ? TableSubject::kUnits
                      : rows == "services"   ? TableSubject::kServices
                      : rows == "attributes" ? TableSubject::kAttributes
                                             : TableSubject::kParts;
  }
  if (request.Has("as")) PROTEAN_RETURN_IF_ERROR(Within("--as: ", CheckName(options.as)));
  for (const std::string& choice : request.GetAll("column")) {
    if (choice.find('=') == std::string::npos) {
      return BadInput(Remedy::Flag("column", choice),
                      " has no header\nhint: write FIELD=HEADER, as in ", Remedy::Flag("column"),
                      " part=LibRef");
    }
    options.columns.push_back(absl::StrSplit(choice, absl::MaxSplits('=', 1)));
  }
  PROTEAN_ASSIGN_OR_RETURN(options.only, GetPairs(request, "only", "HEADER=VALUE"));
  PROTEAN_ASSIGN_OR_RETURN(options.except, GetPairs(request, "except", "HEADER=VALUE"));
  PROTEAN_ASSIGN_OR_RETURN(options.empty_quantity, request.GetCount("empty-quantity"));
  return options;
}

answers::ImportDoubt DoubtAnswer(const formats::ImportDoubt& doubt) {
  answers::ImportDoubt answer{.question = doubt.question};
  for (const formats::ImportChoice& choice : doubt.choices) {
    answer.choices.push_back({.label = choice.label});
    for (const auto& [name, value] : choice.arguments)
      answer.choices.back().arguments.push_back({name, value});
  }
  return answer;
}

answers::FileReport ReportAnswer(const formats::ImportReport& report) {
  answers::FileReport answer{
      .file = report.file,
      .kind = report.kind,
      .summary = report.summary,
      .assumed = report.assumed,
      .skipped = report.skipped,
      .preview = ListOf(report.preview, answers::FromJson<answers::ByName<answers::AnyJson>>),
      .warnings = report.warnings,
      .doubts = ListOf(report.doubts, DoubtAnswer)};
  for (const formats::ImportReport::Column& column : report.columns)
    answer.columns.push_back({column.header, column.read_as, column.letter});
  return answer;
}

// Says how it went. The files are stored by now, so a failure here does not fail the import.
std::string KeepReading(const Repository& repository, const Request& request,
                        const ImportResult& result) {
  const std::string name = request.Get("save-reading");
  if (request.Has("dry-run"))
    return absl::StrCat("without --dry-run, the reading would be saved as ", name);
  const absl::Status saved =
      SaveReading(repository.folder(), ReadingOf(name, request, result.reports.front()));
  if (!saved.ok()) return absl::StrCat("the reading was not saved: ", saved.message());
  return absl::StrCat("the reading is saved; for the next such file, --reading ", name,
                      " stands for its flags");
}

absl::StatusOr<Reply> RunImport(const Repository& repository, const Request& given) {
  Request request = given;
  if (request.Has("reading")) {
    PROTEAN_ASSIGN_OR_RETURN(const answers::SavedReading reading,
                             FindReading(repository.folder(), request.Get("reading")));
    AddArguments(reading, request);
  }
  if (request.Has("save-reading"))
    PROTEAN_RETURN_IF_ERROR(CheckReadingName(request.Get("save-reading")));
  ImportOptions options{.variant_tables = request.Has("tables"),
                        .keep_parent = request.Has("keep-parent"),
                        .open_file = request.open_file};
  PROTEAN_ASSIGN_OR_RETURN(options.table, GetTableOptions(request));
  PROTEAN_ASSIGN_OR_RETURN(WriteOptions write, GetWriteOptions(request, "import"));
  std::vector<formats::ImportReport> read_so_far;
  absl::StatusOr<ImportResult> imported =
      ImportFiles(repository, request.files, std::move(options), std::move(write), &read_so_far);
  if (!imported.ok()) return WithFileReports(imported.status(), ListOf(read_so_far, ReportAnswer));
  ImportResult& result = *imported;
  if (request.Has("save-reading"))
    result.impact.notes.push_back(KeepReading(repository, request, result));
  return Reply{.answer = answers::ImportImpact{ToAnswer(result.impact),
                                               ListOf(result.reports, ReportAnswer)},
               .notes = result.impact.notes};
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
          {"files", Kind::kFiles, "FILE",
           "CSV, TSV, xlsx, JSON, STEP, a feature model or a .pdm bundle"},
          {"as", Kind::kOption, "NAME",
           "The name of the assembly or model that the file describes"},
          {"column", Kind::kOptions, "FIELD=HEADER",
           "Which column holds a field, such as part, quantity or note; with no header, that none "
           "does"},
          {"reading", Kind::kOption, "NAME",
           "Read the files with the flags that were saved under this name"},
          {"save-reading", Kind::kOption, "NAME",
           "Save the flags that say how to read the files, under this name"},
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
          {"empty-quantity", Kind::kCount, "N", "What an empty quantity means"},
          {"only", Kind::kOptions, "HEADER=VALUE", "Read only the rows with this in that column"},
          {"except", Kind::kOptions, "HEADER=VALUE", "Leave out the rows with this in that column"},
          Choice("outline", "WHERE", "Where the row is that a workbook's group of rows belongs to",
                 {"above", "below", "none"}),
          {"add-copies", Kind::kFlag, "",
           "Add up all rows of a parent, even if they look repeated"},
          Choice("rows", "WHAT", "What a table lists, if its headers do not show that",
                 {"parts", "attributes", "units", "services"}),
          {"serials-by-type", Kind::kFlag, "",
           "Serials are unique only within a type, so call each unit TYPE-SERIAL"},
          {"keep-parent", Kind::kFlag, "",
           "Imported units follow their types' rules as those evolve"},
      }),
      .run = RunImport,
      .answers = {TypeOf<answers::ImportImpact>()}};
}

}  // namespace protean::operations
