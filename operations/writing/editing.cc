// apply, new, edit and retire.

#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "formats/language/language.h"
#include "model/errors/status.h"
#include "operations/pairs.h"
#include "operations/reading.h"
#include "operations/writing.h"
#include "versioning/writes/apply.h"
#include "versioning/writes/edit.h"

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

absl::StatusOr<Reply> RunNew(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<engine::Edit> values, GetValues(request));
  return Write(repository, request, "new", [&](ChangeSet& change) -> absl::Status {
    const std::string name = request.Get("name");
    if (values.empty()) return StartOrder(change, name, request.Get("of"));
    PROTEAN_RETURN_IF_ERROR(StartOrder(change, name, request.Get("of")));
    return EditObject(change, name, values);
  });
}

absl::StatusOr<std::vector<engine::Edit>> GetEdits(const Request& request) {
  using EditKind = engine::Edit::Kind;
  std::vector<engine::Edit> edits;
  for (const auto& [name, text] : request.arguments) {
    if (name == "values" || name == "fix") {
      PROTEAN_ASSIGN_OR_RETURN(const Pair pair, SplitPair(text, "PATH=VALUE"));
      edits.push_back({name == "fix" ? EditKind::kFix : EditKind::kSet, pair.first, pair.second});
    } else if (name == "unset" || name == "drop") {
      edits.push_back({name == "drop" ? EditKind::kDrop : EditKind::kUnset, text});
    }
  }
  return edits;
}

absl::StatusOr<Reply> RunEdit(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<engine::Edit> edits, GetEdits(request));
  if (edits.empty() && !request.Has("label")) {
    return BadInput("say what to change: PATH=VALUE, --fix, --unset, --drop or --label");
  }
  return Write(repository, request, "edit", [&](ChangeSet& change) -> absl::Status {
    const std::string name = request.Get("object");
    PROTEAN_RETURN_IF_ERROR(EditObject(change, name, edits));
    return request.Has("label") ? LabelObject(change, name, request.Get("label"))
                                : absl::OkStatus();
  });
}

absl::StatusOr<Reply> RunRetire(const Repository& repository, const Request& request) {
  return Write(repository, request, "retire",
               [&](ChangeSet& change) { return Retire(change, request.Get("object")); });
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
  return {.name = "new",
          .summary = "Start a configuration",
          .access = Access::kEditor,
          .route = "POST /objects",
          .parameters = WithWriteParameters(
              {{"name", Kind::kOperand, "NAME", "The name of the order"},
               {"values", Kind::kOperands, "PATH=VALUE", "Its first choices"},
               {"of", Kind::kRequiredOption, "PARENT", "Its type, or another configuration"}}),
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
           {"drop", Kind::kOptions, "ELEMENT", "Remove a rule, a declaration or a line of its own"},
           {"label", Kind::kOption, "LABEL", "Name this moment of its history, for use as WHEN"}}),
      .run = RunEdit};
}

Operation RetireOperation() {
  return {.name = "retire",
          .summary = "End an object's effectivity",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/retire",
          .parameters = WithWriteParameters({ObjectParameter("A type, an order or a unit")}),
          .run = RunRetire};
}

}  // namespace protean::operations
