#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "operations/answers/validation.h"

namespace protean::cli {
namespace {

// Of each kind; --format json has them all.
constexpr size_t kMaxShown = 50;

void PrintRest(size_t count, Console& out) {
  if (count <= kMaxShown) return;
  out.Line("  ", Dim(absl::StrCat("and ", Counted(count - kMaxShown, "more", "more"),
                                  "; --format csv lists them all")));
}

void PrintFinding(const answers::Finding& finding, Style style, Console& out) {
  const answers::Reason& reason = finding.reason;
  out.Line("  ", Styled(style, reason.rule), reason.path.empty() ? "" : " at ", Bold(reason.path),
           Dim(" (from " + reason.origin + ")"), reason.message.empty() ? "" : ": ",
           reason.message);
  if (reason.source != reason.rule) out.Line("    ", Dim(reason.source));
  if (!finding.read.empty()) out.Line("    ", finding.read);
}

void PrintFindings(const char* heading, const std::vector<answers::Finding>& findings, Style style,
                   Console& out) {
  if (findings.empty()) return;
  out.Line();
  out.Line(heading);
  for (size_t i = 0; i < findings.size() && i < kMaxShown; ++i)
    PrintFinding(findings[i], style, out);
  PrintRest(findings.size(), out);
}

std::string Circumstances(const answers::Validation& validation) {
  std::string text;
  if (!validation.whole.empty()) absl::StrAppend(&text, " within ", validation.whole);
  if (validation.against) {
    absl::StrAppend(&text, " against its type as of ", ShortTime(*validation.against));
  }
  return text;
}

void PrintValidate(const answers::Validation& validation, Invocation& invocation) {
  Console& out = invocation.out();
  const std::string& verdict = validation.verdict;
  if (verdict == "unknown") {
    out.Line("The verdict on ", Styled(Style::kName, validation.name), Circumstances(validation),
             " is ", Styled(Style::kWarning, verdict));
  } else {
    out.Line(Styled(Style::kName, validation.name), " is ",
             Styled(verdict == "valid" ? Style::kGood : Style::kBad, verdict),
             Circumstances(validation));
  }
  PrintFindings("Violated:", validation.violated, Style::kBad, out);
  const std::vector<std::string>& missing = validation.missing;
  if (!missing.empty()) {
    out.Line();
    out.Line("Missing:");
    for (size_t i = 0; i < missing.size() && i < kMaxShown; ++i) out.Line("  ", missing[i]);
    PrintRest(missing.size(), out);
  }
  PrintFindings("Undecided:", validation.undecided, Style::kWarning, out);
}

}  // namespace

Command ValidateCommand() {
  return {
      .name = "validate",
      .topic = Topic::kConfigure,
      .description =
          "The verdict is invalid if any rule is false; else unknown if a rule is undecided or a "
          "mandatory attribute, part or choice is missing; else valid. Only valid exits with 0. "
          "A fitted component is judged within its whole.",
      .examples = {"protean validate station_tower", "protean validate L-1701 --at as-built",
                   "protean validate L-1902 --against now"},
      .print = PrintValidate};
}

}  // namespace protean::cli
