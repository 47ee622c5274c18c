#include "operations/answers/descriptions.h"

#include <map>
#include <set>
#include <string>
#include <variant>

#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "model/nameplate.h"
#include "operations/reading.h"
#include "versioning/resolution.h"

namespace protean::operations {
namespace {

// Collects descriptions that can stand in place of names. A name that has several gets none.
class Glossary {
 public:
  void Add(const std::string& name, const std::string& description) {
    if (description.empty()) return;
    descriptions_[name].insert(description);
    names_[description].insert(name);
  }

  // A description that several share, as when they inherit it, is followed by the name.
  answers::ByName<std::string> Entries() const {
    answers::ByName<std::string> entries;
    for (const auto& [name, descriptions] : descriptions_) {
      if (descriptions.size() > 1) continue;
      const std::string& text = *descriptions.begin();
      entries.emplace_back(name, names_.at(text).size() > 1 ? text + " (" + name + ")" : text);
    }
    return entries;
  }

 private:
  std::map<std::string, std::set<std::string>> descriptions_;
  std::map<std::string, std::set<std::string>> names_;
};

std::string DescriptionIn(const Option& option) {
  for (const absl::string_view wanted : {"description", "name"}) {
    for (const auto& [key, value] : option.notes) {
      const auto* text = std::get_if<Text>(&value);
      if (text != nullptr && absl::EqualsIgnoreCase(key, wanted)) return text->text;
    }
  }
  return "";
}

absl::StatusOr<Reply> RunDescriptions(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(reading.view, reading.reference,
                                                            reading.at, {.alternatives = true}));
  Glossary types;
  Glossary options;
  for (const Prototype& prototype : resolved.tree().prototypes()) {
    if (prototype.heading().role == Role::kType && !prototype.heading().abstract) {
      types.Add(prototype.name, NameplateOf(prototype).description);
    }
    for (const SharedElement& element : prototype.object->elements()) {
      if (const auto* option = element->As<Option>()) {
        options.Add(option->name, DescriptionIn(*option));
      }
    }
  }
  return Reply{.answer = answers::Descriptions{types.Entries(), options.Entries()}};
}

}  // namespace

Operation DescriptionsOperation() {
  return {.name = "descriptions",
          .summary = "List the descriptions of the options and types that a product can have",
          .route = "GET /objects/{object}/descriptions",
          .parameters = WithReadParameters({ObjectParameter("A type, an order or a unit")}),
          .run = RunDescriptions,
          .answers = {TypeOf<answers::Descriptions>()}};
}

}  // namespace protean::operations
