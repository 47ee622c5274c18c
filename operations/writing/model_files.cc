#include "operations/writing/model_files.h"

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <set>
#include <utility>

#include "formats/bundle/bundle_documents.h"
#include "formats/bundle/bundle_text.h"
#include "formats/language/language.h"
#include "formats/uvl/uvl.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/bundles/bundles.h"
#include "versioning/documents.h"
#include "versioning/resolution.h"
#include "versioning/writes/apply.h"

namespace protean::operations {
namespace {

using formats::ImportReport;
using formats::InputFile;
using formats::NumberOf;
using Source = std::shared_ptr<const SourceFile>;

std::optional<formats::FeatureModelFormat> FeatureModelFormatOf(const InputFile& file) {
  return formats::FeatureModelFormatOf(formats::EndingOf(file.name()), file.bytes());
}

absl::string_view BaseName(absl::string_view path) { return path.substr(path.rfind('/') + 1); }

// Where the caller's disk is out of reach, an imported file must be among those that were sent.
absl::StatusOr<InputFile> OpenImported(const std::string& path, const ImportInput& input) {
  if (input.options.open_file) return input.options.open_file(path);
  const InputFile* found = nullptr;
  size_t alike = 0;
  for (const InputFile& file : input.files) {
    if (file.name() == path) return file;
    if (BaseName(file.name()) != BaseName(path)) continue;
    found = &file;
    ++alike;
  }
  if (alike == 1) return *found;
  return BadInput("the imported file ", path, " was not sent along with this one");
}

absl::Status ReadFeatureModel(const Source& source, formats::FeatureModelFormat format,
                              const ImportInput& input, ModelFiles& files, ImportReport& report) {
  const auto load = [&](const std::string& path) -> absl::StatusOr<Source> {
    PROTEAN_ASSIGN_OR_RETURN(const InputFile file, OpenImported(path, input));
    PROTEAN_ASSIGN_OR_RETURN(const auto text,
                             formats::DecodeText(file, input.options.table.encoding));
    report.AssumeEncoding(text);
    return text.source;
  };
  PROTEAN_ASSIGN_OR_RETURN(StatedObject model, formats::ReadFeatureModel(source, format, load));
  if (!input.options.table.as.empty()) {
    model.name = input.options.table.as;
  } else {
    report.Assume(absl::StrCat("it is called ", model.name, "; --as gives another name"));
  }
  const size_t features = std::count_if(model.elements.begin(), model.elements.end(),
                                        [](const Element& e) { return e.As<Option>() != nullptr; });
  report.kind = "feature model";
  report.summary = NumberOf(features, "feature");
  files.objects.push_back(std::move(model));
  return absl::OkStatus();
}

absl::Status ReadBundle(Source source, std::vector<DocumentContent> documents,
                        const ImportInput& input, ModelFiles& files, ImportReport& report) {
  if (input.dated) {
    return BadInput(source->name, " is a bundle, which has its own dates\nhint: leave --at out");
  }
  PROTEAN_ASSIGN_OR_RETURN(Bundle bundle, formats::ParseBundle(std::move(source)));
  bundle.documents = std::move(documents);
  std::set<absl::string_view> names;
  for (const Commit& commit : bundle.commits) {
    for (const ObjectChange& change : commit.changes) names.insert(change.name);
  }
  report.kind = "bundle of " + bundle.subject;
  report.summary = absl::StrCat(NumberOf(bundle.commits.size(), "commit"), " to ",
                                NumberOf(names.size(), "object"));
  if (!bundle.documents.empty()) {
    absl::StrAppend(&report.summary, ", with ", NumberOf(bundle.documents.size(), "document"));
  }
  files.bundles.push_back(std::move(bundle));
  return absl::OkStatus();
}

}  // namespace

bool IsModelFile(const InputFile& file) {
  const std::string ending = formats::EndingOf(file.name());
  return ending == "pdm" || FeatureModelFormatOf(file) ||
         (ending.empty() && formats::IsBundle(file.bytes()));
}

absl::Status ReadModelFile(const InputFile& file, const ImportInput& input, ModelFiles& files,
                           ImportReport& report) {
  PROTEAN_ASSIGN_OR_RETURN(formats::BundleParts parts, formats::SplitOffDocuments(file));
  PROTEAN_ASSIGN_OR_RETURN(const auto text,
                           formats::DecodeText(parts.text, input.options.table.encoding));
  report.file = file.name();
  report.AssumeEncoding(text);
  if (const auto format = FeatureModelFormatOf(file))
    return ReadFeatureModel(text.source, *format, input, files, report);
  if (!input.options.table.as.empty()) {
    return BadInput(file.name(), " names its own objects\nhint: leave --as out");
  }
  if (formats::IsBundle(text.source->text)) {
    return ReadBundle(text.source, std::move(parts.documents), input, files, report);
  }
  PROTEAN_ASSIGN_OR_RETURN(std::vector<StatedObject> objects, formats::ParseModel(text.source));
  report.kind = "model";
  report.summary = NumberOf(objects.size(), "object");
  std::move(objects.begin(), objects.end(), std::back_inserter(files.objects));
  return absl::OkStatus();
}

absl::Status StateModelFiles(const ModelFiles& files, ChangeSet& change) {
  for (const Bundle& bundle : files.bundles) PROTEAN_RETURN_IF_ERROR(ImportBundle(change, bundle));
  return Apply(change, files.objects);
}

absl::Status ExportBundle(const Repository& repository, const View& view,
                          const Reference& reference, const ByteSink& sink) {
  if (reference.is_static()) {
    return BadInput("a bundle holds all versions of an object, not just ", ToText(reference),
                    "\nhint: export ", reference.name,
                    ", or print this version with show --source");
  }
  PROTEAN_ASSIGN_OR_RETURN(Bundle bundle, CollectBundle(view, reference.name));
  AddStoredDocuments(repository, bundle);
  return formats::WriteBundle(bundle, sink);
}

absl::StatusOr<std::string> ExportUvl(const View& view, const Reference& reference, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved,
                           Resolve(view, reference, at, {.alternatives = true}));
  return formats::WriteUvl(*resolved.prototype);
}

}  // namespace protean::operations
