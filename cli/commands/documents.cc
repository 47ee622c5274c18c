#include "operations/answers/documents.h"

#include <vector>

#include "cli/command.h"
#include "formats/byte_count.h"

namespace protean::cli {
namespace {

void PrintDocuments(const std::vector<answers::DocumentRecord>& documents, Invocation& invocation) {
  Table table({"Document", "Attached to", {"Size", Align::kRight}, "SHA-256"});
  for (const answers::DocumentRecord& document : documents) {
    table.Add({Styled(Style::kName, document.name), document.object,
               formats::ByteCount(document.size),
               Styled(Style::kDim, document.sha256.substr(0, 12))});
  }
  table.Print(invocation.out());
  if (table.empty())
    invocation.out().Line(invocation.request().Get("object"), " has no documents.");
}

}  // namespace

Command AttachCommand() {
  return {.name = "attach",
          .topic = Topic::kChange,
          .description =
              "A document is versioned with its object: the same name again is its next version. "
              "Subtypes, orders and units inherit it. Equal bytes are stored once.",
          .examples = {"protean attach Brake brake.pdf -m 'Drawing, issue B'",
                       "protean attach L-1701 scan0042.pdf --as certificate.pdf"},
          .print = PrintImpact};
}

Command DetachCommand() {
  return {.name = "detach",
          .topic = Topic::kChange,
          .description = "Its bytes stay in the repository, as all history does.",
          .examples = {"protean detach Brake brake.pdf --at 2030-01-01"},
          .print = PrintImpact};
}

Command DocumentsCommand() {
  return {.name = "documents",
          .topic = Topic::kRead,
          .description =
              "An order or a unit has the documents of its types as they were at its basis, which "
              "for a unit are the drawings that it was built to.",
          .examples = {"protean documents L-1701 --deep",
                       "protean documents L-1701 --deep --get brake.pdf -o brake.pdf"},
          .print = PrintDocuments};
}

Command DossierCommand() {
  return {.name = "dossier",
          .topic = Topic::kAfterSales,
          .description =
              "One HTML file with the unit as built and as maintained, its service record, lots, "
              "verdict and documents, and the hash of the commit. A .zip holds the documents too. "
              "Catalogue and derived values, such as costs, are left out unless you name them.",
          .examples = {"protean dossier L-1701 -o L-1701.html",
                       "protean dossier L-1701 --column price -o L-1701.zip"}};
}

}  // namespace protean::cli
