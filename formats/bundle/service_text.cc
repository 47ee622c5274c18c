#include "formats/bundle/service_text.h"

#include <algorithm>
#include <iterator>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "formats/language/term_parser.h"
#include "model/notation/notation.h"

namespace protean::formats::bundle {
namespace {

// In the order of ServiceTask::Kind.
constexpr absl::string_view kTaskWords[] = {"remove", "install", "replace", "swap", "lot",
                                            "edit",   "migrate", "rules",   "scrap"};

void AppendTask(std::string* text, const ServiceTask& task) {
  absl::StrAppend(text, kTaskWords[static_cast<size_t>(task.kind)], " ", QuoteText(task.subject),
                  " ", QuoteText(task.value));
  if (task.edit != 0) absl::StrAppend(text, " kind ", static_cast<int>(task.edit));
  if (task.basis) {
    absl::StrAppend(text, " basis ", ToText(task.basis->at), " ", ToText(task.basis->known));
  }
}

ServiceTask TakeTask(TokenReader& in) {
  ServiceTask task;
  const auto* word = std::find(std::begin(kTaskWords), std::end(kTaskWords), in.Peek().text);
  if (word == std::end(kTaskWords)) in.FailExpecting("a step of a service");
  if (in.failed()) return task;
  in.Take();
  task.kind = static_cast<ServiceTask::Kind>(word - std::begin(kTaskWords));
  task.subject = TakeText(in, "a path or a part");
  task.value = TakeText(in, "a value");
  if (in.TakeIf("kind")) task.edit = static_cast<uint8_t>(TakeCount(in, "a kind of edit"));
  if (in.TakeIf("basis")) task.basis = TakeBasis(in);
  return task;
}

}  // namespace

std::string ServiceText(const ServiceRecord& service) {
  std::string text = service.corrects ? "corrected " : "";
  const auto append = [&](absl::string_view word, const std::string& value) {
    if (!value.empty()) absl::StrAppend(&text, word, " ", QuoteText(value), " ");
  };
  append("event", service.event);
  append("by", service.author);
  append("because", service.message);
  for (const std::string& step : service.place) append("in", step);
  for (const std::string& holder : service.holders) append("on", holder);
  return absl::StrCat(text, "{ ", absl::StrJoin(service.tasks, "; ", AppendTask), " }");
}

ServiceRecord TakeService(TokenReader& in) {
  ServiceRecord service;
  service.corrects = in.TakeIf("corrected");
  if (in.TakeIf("event")) service.event = TakeText(in, "a kind of event");
  if (in.TakeIf("by")) service.author = TakeText(in, "an author");
  if (in.TakeIf("because")) service.message = TakeText(in, "a reason");
  while (in.TakeIf("in")) service.place.push_back(TakeText(in, "a place"));
  while (in.TakeIf("on")) service.holders.push_back(TakeText(in, "a serial"));
  in.Expect("{", "before the steps of a service");
  while (!in.failed() && !in.AtEnd() && !in.At("}")) {
    service.tasks.push_back(TakeTask(in));
    in.TakeIf(";");
  }
  in.Expect("}", "after the steps of a service");
  return service;
}

}  // namespace protean::formats::bundle
