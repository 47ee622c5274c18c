#include "versioning/writes/options.h"

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "formats/language/language.h"
#include "model/errors/status.h"
#include "operations/answers/options.h"
#include "operations/reading.h"
#include "operations/writing.h"

namespace protean::operations {
namespace {

absl::Status ParseInto(const std::string& text, std::vector<Element>& elements) {
  const auto file =
      std::make_shared<const SourceFile>(SourceFile{"--add", "type _ { " + text + " }"});
  PROTEAN_ASSIGN_OR_RETURN(const auto objects, formats::ParseModel(file));
  if (objects.size() != 1)
    return BadInput(Remedy::Flag("add"), " takes elements, not objects: ", text);
  for (Element element : objects.front().elements) {
    element.place = {};
    elements.push_back(std::move(element));
  }
  return absl::OkStatus();
}

answers::Casualty CasualtyAnswer(const Casualty& casualty) {
  return {.object = casualty.type,
          .is_void = casualty.faults.is_void,
          .options = casualty.faults.dead,
          .undecided = casualty.faults.undecided,
          .from = casualty.from};
}

absl::StatusOr<Reply> RunOptions(const Repository& repository, const Request& request) {
  OptionChanges changes{.dropped = request.GetAll("drop")};
  for (const std::string& text : request.GetAll("add")) {
    PROTEAN_RETURN_IF_ERROR(ParseInto(text, changes.added));
  }
  if (changes.added.empty() && changes.dropped.empty()) {
    return BadInput("say what to change: ", Remedy::Flag("add"), " or ", Remedy::Flag("drop"));
  }
  std::vector<Casualty> casualties;
  OfferChanges offers;
  const auto fill = [&](ChangeSet& change) -> absl::Status {
    PROTEAN_RETURN_IF_ERROR(ChangeOptions(change, request.Get("object"), changes));
    PROTEAN_ASSIGN_OR_RETURN(casualties, FindCasualties(change, request.Get("object")));
    PROTEAN_ASSIGN_OR_RETURN(offers, FindOfferChanges(change, request.Get("object")));
    return absl::OkStatus();
  };
  PROTEAN_ASSIGN_OR_RETURN(Reply reply, Write(repository, request, "options", fill));
  answers::OptionsImpact answer{.impact = AnswerOf<answers::Impact>(reply),
                                .newly_dead = ListOf(casualties, CasualtyAnswer),
                                .not_offered = offers.not_offered};
  for (const auto& [object, options] : offers.withdrawn)
    answer.withdrawn.push_back({object, options});
  reply.answer = std::move(answer);
  return reply;
}

}  // namespace

Operation OptionsOperation() {
  return {.name = "options",
          .summary = "Change a type's options and relationships, and list the options that die",
          .access = Access::kEditor,
          .route = "POST /objects/{object}/options",
          .parameters = WithWriteParameters(
              {ObjectParameter("A product line or one of its products", "TYPE"),
               {"add", Kind::kOptions, "ELEMENT",
                "An option, a group, a classification or a relationship, as in a model"},
               {"drop", Kind::kOptions, "ELEMENT", "Remove an element of its own"}}),
          .run = RunOptions,
          .answers = {TypeOf<answers::OptionsImpact>()}};
}

}  // namespace protean::operations
