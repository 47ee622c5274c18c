#include <string>

#include "formats/structure_writers.h"
#include "model/errors/status.h"
#include "operations/operation.h"
#include "operations/reading.h"
#include "operations/writing/model_files.h"
#include "versioning/exports/structure.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> ExportStructure(const Reading& reading, const Request& request) {
  Reply reply;
  PROTEAN_ASSIGN_OR_RETURN(const ProductStructure structure,
                           StructureOf(reading.view, reading.reference, reading.at, reply.notes));
  if (request.format == "json") {
    reply.streamed_type = "application/json";
    PROTEAN_RETURN_IF_ERROR(formats::WriteStructureJson(structure, request.stream));
  } else if (request.format == "dot") {
    reply.streamed_type = "text/vnd.graphviz; charset=utf-8";
    PROTEAN_RETURN_IF_ERROR(formats::WriteStructureGraph(structure, request.stream));
  } else {
    const auto format =
        request.format == "csv" ? formats::TableFormat::kCsv : formats::TableFormat::kXlsx;
    reply.streamed_type = std::string(formats::MediaTypeOf(format));
    PROTEAN_RETURN_IF_ERROR(formats::WriteStructureTable(structure, format, request.stream));
  }
  return reply;
}

absl::StatusOr<Reply> ExportModel(const Repository& repository, const Reading& reading,
                                  const Request& request) {
  if (request.format == "pdm") {
    PROTEAN_RETURN_IF_ERROR(
        ExportBundle(repository, reading.view, reading.reference, request.stream));
  } else {
    PROTEAN_ASSIGN_OR_RETURN(const std::string text,
                             ExportUvl(reading.view, reading.reference, reading.at));
    PROTEAN_RETURN_IF_ERROR(request.stream(text));
  }
  return Reply{.streamed_type = "text/plain; charset=utf-8"};
}

absl::StatusOr<Reply> RunExport(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  if (request.format == "text" || !request.stream) {
    return BadInput("export needs to know what kind of file to write",
                    "\nhint: add -o FILE with one of the endings that ",
                    Remedy::Command("export").With("help"), " lists, or ", Remedy::Flag("format"));
  }
  const bool is_model = request.format == "pdm" || request.format == "uvl";
  return is_model ? ExportModel(repository, reading, request) : ExportStructure(reading, request);
}

}  // namespace

Operation ExportOperation() {
  return {.name = "export",
          .summary = "Write an object to a file that can be imported again",
          .route = "GET /objects/{object}/export",
          .parameters = WithReadParameters({ObjectParameter("A type, an order or a unit")}),
          .run = RunExport,
          .formats = {"dot", "pdm", "uvl"}};
}

}  // namespace protean::operations
