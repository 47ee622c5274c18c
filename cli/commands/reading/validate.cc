#include <string>

#include "absl/strings/str_cat.h"
#include "cli/command.h"

namespace protean::cli {
namespace {

// Of each kind; --format json has them all.
constexpr size_t kMaxShown = 50;

void PrintRest(size_t count, Console& out) {
  if (count <= kMaxShown) return;
  out.Line("  ", Dim(absl::StrCat("and ", Counted(count - kMaxShown, "more", "more"),
                                  "; --format csv lists them all")));
}

void PrintFinding(const Json& finding, Style style, Console& out) {
  const std::string path = finding["path"].text();
  out.Line("  ", Styled(style, finding["rule"]), path.empty() ? "" : " at ", Bold(path),
           Dim(" (from " + finding["origin"].text() + ")"),
           finding["message"].is_null() ? "" : ": ", finding["message"]);
  if (finding["source"] != finding["rule"]) out.Line("    ", Dim(finding["source"]));
  if (!finding["read"].text().empty()) out.Line("    ", finding["read"]);
}

void PrintFindings(const char* heading, const Json::Items& findings, Style style, Console& out) {
  if (findings.empty()) return;
  out.Line();
  out.Line(heading);
  for (size_t i = 0; i < findings.size() && i < kMaxShown; ++i)
    PrintFinding(findings[i], style, out);
  PrintRest(findings.size(), out);
}

std::string Circumstances(const Json& body) {
  std::string text;
  if (!body["whole"].is_null()) absl::StrAppend(&text, " within ", body["whole"].text());
  if (!body["against"].is_null()) {
    absl::StrAppend(&text, " against its type as of ", ShortTime(body["against"]));
  }
  return text;
}

void PrintValidate(const Json& body, Invocation& invocation) {
  Console& out = invocation.out();
  const std::string verdict = body["verdict"].text();
  if (verdict == "unknown") {
    out.Line("The verdict on ", Styled(Style::kName, body["name"]), Circumstances(body), " is ",
             Styled(Style::kWarning, verdict));
  } else {
    out.Line(Styled(Style::kName, body["name"]), " is ",
             Styled(verdict == "valid" ? Style::kGood : Style::kBad, verdict), Circumstances(body));
  }
  PrintFindings("Violated:", body["violated"].items(), Style::kBad, out);
  const Json::Items& missing = body["missing"].items();
  if (!missing.empty()) {
    out.Line();
    out.Line("Missing:");
    for (size_t i = 0; i < missing.size() && i < kMaxShown; ++i) out.Line("  ", missing[i]);
    PrintRest(missing.size(), out);
  }
  PrintFindings("Undecided:", body["undecided"].items(), Style::kWarning, out);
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
