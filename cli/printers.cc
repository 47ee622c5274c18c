#include "cli/printers.h"

namespace protean::cli {

std::vector<const answers::Type*> Printers::types() const {
  return answers::ListOf(printers_, [](const Printer& printer) { return printer.type; });
}

void Printers::Print(const operations::Reply& reply, Invocation& invocation) const {
  answers::AnyAnswer answer = reply.answer;
  if (Find(answer.type()) == nullptr) {
    const formats::Json json = operations::JsonOf(reply);
    answer = answers::AnyAnswer::Read(json, *answers::ClosestType(json, types()));
  }
  const Printer& printer = *Find(answer.type());
  printer.call(printer.function, answer.value(), invocation);
}

const Printers::Printer* Printers::Find(const answers::Type* type) const {
  for (const Printer& printer : printers_) {
    if (printer.type == type) return &printer;
  }
  return nullptr;
}

}  // namespace protean::cli
