#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "formats/byte_count.h"
#include "formats/report/zip_writer.h"
#include "model/errors/status.h"
#include "model/nameplate.h"
#include "operations/dossier/sections.h"
#include "operations/reading.h"
#include "versioning/commit_facts.h"
#include "versioning/documents.h"
#include "versioning/queries/description.h"
#include "versioning/queries/structure/bill_of_materials.h"
#include "versioning/queries/validation.h"

namespace protean::operations {
namespace {

using formats::HtmlReport;

struct FiledDocument {
  HeldDocument held;
  std::string period;  // Empty if the unit has had it all along.
  std::string path;    // In the archive.
};

// A name that Windows too can unpack.
std::string FolderSafe(std::string name) {
  std::ranges::replace_if(
      name, [](char c) { return absl::string_view("/\\:*?\"<>|").find(c) != std::string::npos; },
      '_');
  if (name.back() == '.' || name.back() == ' ') name.back() = '_';
  return name;
}

// Those of the unit as it is, and then those that it was built to and no longer has.
absl::StatusOr<std::vector<FiledDocument>> FileDocuments(const DossierSubject& subject) {
  std::vector<FiledDocument> filed;
  std::set<std::vector<std::string>> seen;
  std::set<std::string> paths;  // In lower case, as some disks compare them.
  for (const Instant at : {subject.at, subject.built}) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<HeldDocument> documents,
                             FindDocuments(subject.view, {subject.unit}, at, /*deep=*/true));
    for (const HeldDocument& held : documents) {
      const Document& document = held.document;
      if (!seen.insert({held.object, document.name, document.sha256}).second) continue;
      std::string path;
      for (int copy = 1; path.empty() || !paths.insert(absl::AsciiStrToLower(path)).second;
           ++copy) {
        path = absl::StrCat("documents/", FolderSafe(held.object),
                            copy == 1 ? "" : absl::StrCat(" (", copy, ")"), "/",
                            FolderSafe(document.name));
      }
      filed.push_back({held, at == subject.at ? "" : "as built; no longer current", path});
    }
  }
  return filed;
}

formats::ReportSection DocumentsSection(const std::vector<FiledDocument>& documents,
                                        bool enclosed) {
  using Kind = formats::ReportColumn::Kind;
  formats::ReportSection section{
      .heading = "Documents",
      .columns = {{"Document"}, {"Belongs to"}, {"Size", Kind::kNumber}, {"SHA-256", Kind::kCode}}};
  for (const auto& [held, period, path] : documents) {
    const std::string& hash = held.document.sha256;
    section.rows.push_back({{{held.document.name, period, enclosed ? path : ""},
                             {held.object},
                             {formats::ByteCount(held.document.size)},
                             {absl::StrCat(hash.substr(0, 32), "\n", hash.substr(32))}}});
  }
  section.introduction = documents.empty() ? "None are attached."
                         : enclosed        ? "They are in the folder beside this file."
                                    : "They are not enclosed. The hash identifies each file.";
  return section;
}

void AddFacts(const DossierSubject& subject, const Resolved& unit, const Description& description,
              Instant asked, HtmlReport& report) {
  const Heading& heading = unit.prototype->heading();
  const Nameplate nameplate = NameplateOf(*unit.prototype);
  const auto add = [&](const char* term, std::string text) {
    if (!text.empty()) report.facts.emplace_back(term, std::move(text));
  };
  report.subtitle = absl::StrCat(heading.parent, nameplate.description.empty() ? "" : " · ",
                                 nameplate.description);
  add("Type", heading.parent);
  add("Revision", nameplate.revision);
  add("Built from", heading.lineage.empty() ? "" : heading.lineage.front());
  add("Built", DossierTime(subject.built));
  add("Design as of", description.basis ? DossierTime(description.basis->at) : "");
  add("Fitted in", description.wholes.empty() ? "" : description.wholes.back().whole);
  add("Retired", asked > subject.at ? DossierTime(subject.at.Next()) : "");
  add("Record as of", DossierTime(asked));
}

void SetBadge(engine::Verdict verdict, HtmlReport& report) {
  constexpr std::pair<const char*, HtmlReport::Tone> kBadges[] = {
      {"Valid", HtmlReport::Tone::kGood},
      {"Incomplete", HtmlReport::Tone::kDoubtful},
      {"Not valid", HtmlReport::Tone::kBad}};
  std::tie(report.badge, report.tone) = kBadges[static_cast<size_t>(verdict)];
}

absl::StatusOr<Description> DescribeAt(const DossierSubject& subject, const Resolved& unit,
                                       Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(Description description, Describe(subject.view, unit, at));
  if (description.problem.empty()) return description;
  return Refused("the values of ", subject.unit, " cannot be worked out: ", description.problem);
}

// All but the documents and the colophon. `asked` lies after `subject.at` for a retired unit.
absl::StatusOr<HtmlReport> ReportOn(const DossierSubject& subject, Instant asked) {
  const View& view = subject.view;
  PROTEAN_ASSIGN_OR_RETURN(const Resolved unit, Resolve(view, {subject.unit}, subject.at));
  PROTEAN_ASSIGN_OR_RETURN(const Resolved new_unit, Resolve(view, {subject.unit}, subject.built));
  PROTEAN_ASSIGN_OR_RETURN(const Description maintained, DescribeAt(subject, unit, subject.at));
  PROTEAN_ASSIGN_OR_RETURN(const Description built, DescribeAt(subject, new_unit, subject.built));
  PROTEAN_ASSIGN_OR_RETURN(const Judgement judgement, Validate(view, {{subject.unit}}, subject.at));
  HtmlReport report{.kind = "Unit dossier", .title = subject.unit};
  AddFacts(subject, unit, maintained, asked, report);
  SetBadge(judgement.validation.verdict, report);
  report.sections = {VerdictSection(judgement.validation),
                     ValuesSection(subject, built.values, maintained.values)};
  PROTEAN_ASSIGN_OR_RETURN(report.sections.emplace_back(), EventsSection(subject, asked));
  PROTEAN_ASSIGN_OR_RETURN(std::vector<formats::ReportSection> parts, PartsSections(subject));
  std::ranges::move(parts, std::back_inserter(report.sections));
  return report;
}

absl::StatusOr<DossierSubject> GetSubject(const Reading& reading, const Request& request) {
  const std::string& unit = reading.reference.name;
  if (reading.reference.is_static() || !reading.view.change().empty()) {
    return BadInput("a dossier shows a unit's record on a date, not one version or a change");
  }
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, reading.view.Lifetime(unit));
  const Instant at = std::min(reading.at, lifetime.until.Previous());
  PROTEAN_ASSIGN_OR_RETURN(const Version version, reading.view.Get({unit}, at));
  if (version.object->heading.role != Role::kIndividual) {
    return BadInput(unit, " is a ", ToText(version.object->heading.role),
                    ", and only a unit has a dossier");
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<size_t> depth, request.GetCount("depth"));
  if (depth == 0) return BadInput(Remedy::Flag("depth"), " must be at least 1");
  DossierSubject subject{reading.view, unit, lifetime.from, at, {}, depth.value_or(kAllLevels)};
  for (const std::string& list : request.GetAll("column")) {
    for (const absl::string_view name : absl::StrSplit(list, ',', absl::SkipEmpty())) {
      if (std::ranges::count(subject.columns, name) == 0) subject.columns.emplace_back(name);
    }
  }
  return subject;
}

absl::StatusOr<Reply> RunDossier(const Repository& repository, const Request& request) {
  if (request.format == "csv" || request.format == "xlsx") {
    return BadInput("a dossier is a .html or a .zip file, not .", request.format);
  }
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const DossierSubject subject, GetSubject(reading, request));
  PROTEAN_ASSIGN_OR_RETURN(HtmlReport report, ReportOn(subject, reading.at));
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<FiledDocument> documents, FileDocuments(subject));
  PROTEAN_ASSIGN_OR_RETURN(const std::string hash, HashOfCommit(repository, reading.view.known()));
  const bool zipped = request.format == "zip";
  report.sections.push_back(DocumentsSection(documents, zipped));
  report.colophon = absl::StrCat("Made by Protean on ", DossierTime(reading.view.now()),
                                 " from commit ", ToText(reading.view.known()),
                                 ", whose hash vouches for the whole record up to it:\n", hash);

  const ByteSource html = [&](const ByteSink& sink) { return formats::WriteHtml(report, sink); };
  const std::string name = FolderSafe(subject.unit) + "-dossier";
  if (!zipped) {
    PROTEAN_RETURN_IF_ERROR(html(request.stream));
    return Reply{.streamed_type = "text/html; charset=utf-8", .file_name = name + ".html"};
  }
  std::vector<formats::ZipEntry> entries = {{"dossier.html", html, /*compress=*/true}};
  for (const FiledDocument& filed : documents) {
    entries.push_back({filed.path, StoredContentOf(repository, filed.held.document).bytes});
  }
  PROTEAN_RETURN_IF_ERROR(formats::WriteZip(entries, reading.view.now(), request.stream));
  return Reply{.streamed_type = "application/zip", .file_name = name + ".zip"};
}

}  // namespace

Operation DossierOperation() {
  return {.name = "dossier",
          .summary = "Write a unit's printable record, for a customer or an auditor",
          .route = "GET /objects/{object}/dossier",
          .parameters = WithReadParameters({
              ObjectParameter("A unit, or a part with a serial", "UNIT"),
              {"column", Kind::kOptions, "ATTR", "Show this catalogue or derived value too"},
              {"depth", Kind::kCount, "N", "List only this many levels of parts"},
          }),
          .run = RunDossier,
          .formats = {"html", "zip"}};
}

}  // namespace protean::operations
