// Expressions as language text, with no more brackets than their structure needs.

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/types/span.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

// How tightly each form binds, loosest first.
enum Binding { kIf, kImplies, kOr, kAnd, kNot, kComparison, kSum, kProduct, kSign, kAtom };

struct Form {
  absl::string_view word;
  Binding binding;
};

// In the order of Operator.
constexpr Form kForms[] = {
    {"not", kNot},       {"and", kAnd},       {"or", kOr},        {"implies", kImplies},
    {"==", kComparison}, {"!=", kComparison}, {"<", kComparison}, {"<=", kComparison},
    {">", kComparison},  {">=", kComparison}, {"-", kSign},       {"+", kSum},
    {"-", kSum},         {"*", kProduct},     {"/", kProduct},    {"if", kIf},
    {"in", kComparison}, {"sum", kAtom},      {"min", kAtom},     {"max", kAtom},
    {"count", kAtom},    {"all", kAtom},      {"any", kAtom},     {"number", kAtom},
    {"abs", kAtom},      {"floor", kAtom},    {"ceil", kAtom},    {"round", kAtom},
    {"mod", kAtom},      {"in", kComparison}};

const Form& FormOf(Operator op) { return kForms[static_cast<size_t>(op)]; }

Binding Tighter(Binding binding) { return static_cast<Binding>(binding + 1); }

// Whether this is how `a <= b <= c` is kept.
bool IsChain(const Operation& operation) {
  if (operation.op != Operator::kAnd) return false;
  const Operation* previous = nullptr;
  for (const Expression& operand : operation.operands) {
    const auto* link = operand.As<Operation>();
    if (link == nullptr || !IsComparison(link->op)) return false;
    if (previous != nullptr && previous->operands[1] != link->operands[0]) return false;
    previous = link;
  }
  return true;
}

Binding BindingOf(const Expression& expression) {
  if (const auto* operation = expression.As<Operation>()) {
    return IsChain(*operation) ? kComparison : FormOf(operation->op).binding;
  }
  if (const auto* literal = expression.As<Literal>()) {
    const auto* number = std::get_if<Number>(&literal->value);
    if (number != nullptr && number->ToText().find('/') != std::string::npos) return kProduct;
  }
  return expression.As<IsA>() != nullptr ? kComparison : kAtom;
}

class Writer {
 public:
  explicit Writer(const NeedsOrigin& needs_origin) : needs_origin_(needs_origin) {}

  std::string Write(const Expression& expression, Binding at_least) const {
    const std::string text =
        std::visit([this](const auto& node) { return this->Write(node); }, expression.node());
    return BindingOf(expression) < at_least ? absl::StrCat("(", text, ")") : text;
  }

 private:
  static std::string Write(const Literal& literal) {
    return absl::StrCat(ToSource(literal.value), literal.unit.empty() ? "" : " ",
                        literal.unit.empty() ? "" : QuoteUnit(literal.unit));
  }

  std::string Write(const Read& read) const {
    std::string text;
    if (!read.enclosing.empty()) text = "enclosing " + QuoteName(read.enclosing);
    for (size_t i = 0; i < read.path.size(); ++i) {
      const Step& step = read.path[i];
      if (!text.empty()) text += '.';
      if (!step.origin.empty() && needs_origin_ && needs_origin_(read, i)) {
        absl::StrAppend(&text, QuoteName(step.origin), "::");
      }
      text += QuoteName(step.name);
      if (step.index != 0) absl::StrAppend(&text, "[", step.index, "]");
    }
    return text.empty() ? "self" : text;
  }

  std::string Write(const IsA& test) const {
    return absl::StrCat(Write(test.subject), " is ", QuoteName(test.type));
  }

  std::string Write(const Operation& operation) const {
    const auto& [word, binding] = FormOf(operation.op);
    const absl::Span<const Expression> operands = operation.operands;
    if (binding == kAtom) return absl::StrCat(word, "(", Join(operands, ", ", kIf), ")");
    if (IsChain(operation)) return WriteChain(operation);
    switch (operation.op) {
      case Operator::kNot:
        return "not " + Write(operands[0], kNot);
      case Operator::kNegate:
        // Without brackets, `-1` would be read as one literal.
        return operands[0].As<Literal>() != nullptr ? "-(" + Write(operands[0], kIf) + ")"
                                                    : "-" + Write(operands[0], kAtom);
      case Operator::kAnd:
      case Operator::kOr:
        return Join(operands, absl::StrCat(" ", word, " "), Tighter(binding));
      case Operator::kImplies:
        return absl::StrCat(Write(operands[0], kOr), " implies ", Write(operands[1], kImplies));
      case Operator::kIf:
        return absl::StrCat("if ", Write(operands[0], kImplies), " then ",
                            Write(operands[1], kImplies), " else ", Write(operands[2], kIf));
      case Operator::kIn:
        return absl::StrCat(Write(operands[0], kSum), " in {", Join(operands.subspan(1), ", ", kIf),
                            "}");
      case Operator::kWithin:
        return absl::StrCat(WriteSubjectOfRange(operands[0]), " in ", WriteEnd(operands[1]), "..",
                            WriteEnd(operands[2]));
      default:
        return absl::StrCat(Write(operands[0], binding == kComparison ? kSum : binding), " ", word,
                            " ", Write(operands[1], Tighter(binding)));
    }
  }

  // After a number `in` may be inches, so these two add brackets where a reader could be in doubt.
  std::string WriteSubjectOfRange(const Expression& subject) const {
    const std::string text = Write(subject, kSum);
    const bool ends_in_number = subject.As<Read>() == nullptr && absl::ascii_isdigit(text.back());
    return ends_in_number ? absl::StrCat("(", text, ")") : text;
  }

  std::string WriteEnd(const Expression& end) const {
    if (IsOpenEnd(end)) return "*";
    const std::string text = Write(end, kSum);
    return absl::StrContains(text, " in ") ? absl::StrCat("(", text, ")") : text;
  }

  std::string WriteChain(const Operation& chain) const {
    std::string text = Write(chain.operands[0].As<Operation>()->operands[0], kSum);
    for (const Expression& operand : chain.operands) {
      const Operation& link = *operand.As<Operation>();
      absl::StrAppend(&text, " ", FormOf(link.op).word, " ", Write(link.operands[1], kSum));
    }
    return text;
  }

  std::string Join(absl::Span<const Expression> operands, absl::string_view separator,
                   Binding at_least) const {
    return absl::StrJoin(operands, separator, [&](std::string* out, const Expression& operand) {
      *out += Write(operand, at_least);
    });
  }

  const NeedsOrigin& needs_origin_;
};

}  // namespace

std::string ToSource(const Expression& expression, const NeedsOrigin& needs_origin) {
  return Writer(needs_origin).Write(expression, kIf);
}

}  // namespace protean
