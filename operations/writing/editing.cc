// apply, new, edit and retire.

#include <algorithm>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "formats/language/elements.h"
#include "formats/language/language.h"
#include "model/errors/status.h"
#include "operations/pairs.h"
#include "operations/reading.h"
#include "operations/writing.h"
#include "versioning/writes/apply.h"
#include "versioning/writes/edit.h"
#include "versioning/writes/model_checks.h"
#include "versioning/writes/parts/stating.h"
#include "versioning/writes/units/scrapping.h"

namespace protean::operations {
namespace {

// The objects of all files, or the syntax errors of all.
absl::StatusOr<std::vector<StatedObject>> ParseFiles(const Request& request) {
  std::vector<StatedObject> objects;
  std::string errors;
  for (const formats::InputFile& file : request.files) {
    PROTEAN_ASSIGN_OR_RETURN(const auto text, formats::DecodeText(file, request.Get("encoding")));
    absl::StatusOr<std::vector<StatedObject>> parsed = formats::ParseModel(text.source);
    if (parsed.ok()) {
      std::move(parsed->begin(), parsed->end(), std::back_inserter(objects));
    } else {
      absl::StrAppend(&errors, errors.empty() ? "" : "\n", parsed.status().message());
    }
  }
  if (!errors.empty()) return BadInput(errors);
  return objects;
}

absl::StatusOr<Reply> RunApply(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<StatedObject> objects, ParseFiles(request));
  return Write(repository, request, "apply", [&](ChangeSet& change) {
    for (const StatedObject& object : objects) {
      if (!change.date() || !object.effective || object.effective == change.date()) continue;
      change.Note("objects that follow an `effective` line take its date, not that of --at");
      break;
    }
    return Apply(change, objects);
  });
}

absl::StatusOr<std::vector<Element>> GetElements(const Request& request, Role role) {
  std::vector<Element> elements;
  for (const std::string& text : request.GetAll("add")) {
    PROTEAN_ASSIGN_OR_RETURN(std::vector<Element> parsed,
                             formats::ParseElements(text, role, "--add"));
    std::move(parsed.begin(), parsed.end(), std::back_inserter(elements));
  }
  return elements;
}

absl::Status StartObject(ChangeSet& change, const Request& request) {
  const std::string name = request.Get("name");
  const Role role = request.Has("type") ? Role::kType : Role::kConfiguration;
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Element> elements, GetElements(request, role));
  if (role == Role::kConfiguration) {
    PROTEAN_RETURN_IF_ERROR(StartOrder(change, name, request.Get("of")));
    return AddElements(change, name, elements);
  }
  return StartType(change, name, {.abstract = request.Has("abstract"), .parent = request.Get("of")},
                   std::move(elements));
}

absl::StatusOr<Reply> RunNew(const Repository& repository, const Request& request) {
  if (!request.Has("type") && !request.Has("of")) {
    return BadInput(Remedy::Flag("of"),
                    " is missing (Its type, or another configuration)\nhint: to make a type, give ",
                    Remedy::Flag("type"));
  }
  if (request.Has("abstract") && !request.Has("type")) {
    return BadInput(Remedy::Flag("abstract"), " needs ", Remedy::Flag("type"));
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<engine::Edit> values, GetValues(request));
  return Write(repository, request, "new", [&](ChangeSet& change) -> absl::Status {
    const std::string name = request.Get("name");
    PROTEAN_RETURN_IF_ERROR(StartObject(change, request));
    if (!values.empty()) return EditObject(change, name, values);
    return request.Has("add") ? CheckModels(change, {{name, {}}}, change.at()) : absl::OkStatus();
  });
}

// In the order given. A drop is left out unless it is among `drops`.
absl::StatusOr<std::vector<engine::Edit>> GetEdits(const Request& request,
                                                   const std::vector<std::string>& drops) {
  using EditKind = engine::Edit::Kind;
  std::vector<engine::Edit> edits;
  for (const auto& [name, text] : request.arguments) {
    if (name == "values" || name == "fix") {
      PROTEAN_ASSIGN_OR_RETURN(const Pair pair, SplitPair(text, "PATH=VALUE"));
      edits.push_back({name == "fix" ? EditKind::kFix : EditKind::kSet, pair.first, pair.second});
    } else if (name == "unset") {
      edits.push_back({EditKind::kUnset, text});
    } else if (name == "drop" && std::count(drops.begin(), drops.end(), text) > 0) {
      edits.push_back({EditKind::kDrop, text});
    }
  }
  return edits;
}

// Elements are dropped before others are added, and values are given last, so that one edit can
// restate a line, or declare an attribute and assign it.
absl::Status EditElements(ChangeSet& change, const std::string& name, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> drops,
                           DropLines(change, name, request.GetAll("drop")));
  if (request.Has("add")) {
    PROTEAN_ASSIGN_OR_RETURN(const Version version, change.view().Get({name}, change.at()));
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Element> elements,
                             GetElements(request, version.object->heading.role));
    PROTEAN_RETURN_IF_ERROR(DropElements(change, name, std::exchange(drops, {})));
    PROTEAN_RETURN_IF_ERROR(AddElements(change, name, elements));
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<engine::Edit> edits, GetEdits(request, drops));
  PROTEAN_RETURN_IF_ERROR(EditObject(change, name, edits));
  const bool is_checked = !request.Has("add") && drops.size() == request.GetAll("drop").size();
  return is_checked ? absl::OkStatus() : CheckModels(change, {{name, {}}}, change.at());
}

absl::StatusOr<Reply> RunEdit(const Repository& repository, const Request& request) {
  constexpr absl::string_view kWays[] = {"values", "fix",      "unset", "add",
                                         "drop",   "revision", "label"};
  if (std::none_of(std::begin(kWays), std::end(kWays),
                   [&](auto way) { return request.Has(way); })) {
    return BadInput(
        "say what to change: PATH=VALUE, --fix, --unset, --add, --drop, --revision or --label");
  }
  return Write(repository, request, "edit", [&](ChangeSet& change) -> absl::Status {
    const std::string name = request.Get("object");
    PROTEAN_RETURN_IF_ERROR(EditElements(change, name, request));
    if (request.Has("revision"))
      PROTEAN_RETURN_IF_ERROR(StartRevision(change, name, request.Get("revision")));
    return request.Has("label") ? LabelObject(change, name, request.Get("label"))
                                : absl::OkStatus();
  });
}

absl::StatusOr<Reply> RunRetire(const Repository& repository, const Request& request) {
  return Write(repository, request, "retire", [&](ChangeSet& change) {
    const std::string name = request.Get("object");
    return request.Has("with-components") ? Scrap(change, name) : Retire(change, name);
  });
}

}  // namespace

Operation ApplyOperation() {
  return {.name = "apply",
          .summary = "Make each object in the files its next version, if it differs",
          .access = Access::kEditor,
          .route = "POST /apply",
          .parameters = WithWriteParameters(
              {{"files", Kind::kFiles, "FILE", "Models in the modelling language"},
               {"encoding", Kind::kOption, "NAME", "The files' encoding, if it is not detected"}}),
          .run = RunApply};
}

Operation NewOperation() {
  return {
      .name = "new",
      .summary = "Start an order, or make a type",
      .access = Access::kEditor,
      .route = "POST /objects",
      .parameters = WithWriteParameters(
          {{"name", Kind::kOperand, "NAME", "The name of the order or the type"},
           {"values", Kind::kOperands, "PATH=VALUE", "Its first values"},
           {"of", Kind::kOption, "PARENT", "An order's type or another order; a type's parent"},
           {"type", Kind::kFlag, "", "Make a type, such as a part or an assembly"},
           {"abstract", Kind::kFlag, "", "With --type, a family that is never built itself"},
           {"add", Kind::kOptions, "ELEMENT", "Give it this element, in the modelling language"}}),
      .run = RunNew};
}

Operation EditOperation() {
  return {
      .name = "edit",
      .summary = "Change single values or elements of an object",
      .access = Access::kEditor,
      .route = "POST /objects/{object}/edit",
      .parameters = WithWriteParameters(
          {ObjectParameter("A type, an order or a unit"),
           {"values", Kind::kOperands, "PATH=VALUE", "Assign an attribute, a part or an option"},
           {"fix", Kind::kOptions, "PATH=VALUE", "Assign it so that descendants cannot change it"},
           {"unset", Kind::kOptions, "PATH", "Take the object's own assignment away"},
           {"add", Kind::kOptions, "ELEMENT",
            "State an element, in place of any of the same identity"},
           {"drop", Kind::kOptions, "ELEMENT", "Remove a rule, a declaration or a line of its own"},
           {"revision", Kind::kOption, "REVISION",
            "Start this revision, which lasts until the next"},
           {"label", Kind::kOption, "LABEL", "Name this moment of its history, for use as WHEN"}}),
      .run = RunEdit};
}

Operation RetireOperation() {
  return {.name = "retire",
          .summary = "End an object's effectivity",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/retire",
          .parameters = WithWriteParameters(
              {ObjectParameter("A type, an order or a unit"),
               {"with-components", Kind::kFlag, "", "Also scrap what is fitted in the unit"}}),
          .run = RunRetire};
}

}  // namespace protean::operations
