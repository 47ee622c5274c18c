// The texts of `configure --spares` and `check --models`.

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "cli/configuring/text.h"
#include "cli/terminal/table.h"

namespace protean::cli {
namespace {

constexpr size_t kMaxRedundantShown = 50;

std::string Since(const answers::Death& death) {
  return absl::StrCat("version ", death.version, ", ", ShortInterval(death.from, death.until));
}

// Options that died together share a heading.
void PrintDeaths(const std::vector<answers::Death>& all, const char* verb, Style style,
                 Console& out) {
  for (size_t first = 0, next = 0; first < all.size(); first = next) {
    const answers::Death& death = all[first];
    std::vector<std::string> options;
    for (;
         next < all.size() && all[next].object == death.object && Since(all[next]) == Since(death);
         ++next) {
      if (!all[next].option.empty()) options.push_back(all[next].option);
    }
    out.Line(Styled(Style::kName, death.object), " ", verb, " ",
             Styled(style,
                    options.empty() ? "no valid product" : Counted(options.size(), "dead option")),
             " since ", Since(death));
    PrintNames("", options, Style::kPlain, out);
    if (death.reasons) PrintReasons(*death.reasons, out);
  }
}

}  // namespace

void PrintSpares(const answers::Spares& found, Console& out) {
  const size_t count = found.spares.size();
  out.Line(
      count == 0 ? Styled(Style::kBad, "No spare") : Styled(Style::kGood, Counted(count, "spare")),
      count > 1 ? " fit at " : " fits at ", Bold(found.path), " in ",
      Styled(Style::kName, found.name), count == 0 ? "." : ":");
  Table table;
  for (const std::string& type : found.spares) {
    const auto described = std::find_if(found.descriptions.begin(), found.descriptions.end(),
                                        [&](const auto& entry) { return entry.first == type; });
    table.Add({type, described != found.descriptions.end() ? described->second : ""});
  }
  table.Print(out, 2);
  for (const auto& [type, successor] : found.successors) {
    out.Line(Bold(type), " has the successor ", Bold(successor), ".");
  }
  for (const answers::UnfitSpare& unfit : found.unfit) {
    out.Line("Not ", Bold(unfit.type), ", because of:");
    PrintReasons(unfit.reasons, out);
  }
  PrintNames("Undecided", found.undecided, Style::kWarning, out);
  if (found.already_broken.empty()) return;
  out.Line(Styled(Style::kWarning, "Whatever is fitted there"), ", the unit still breaks:");
  PrintReasons(found.already_broken, out);
}

void PrintModelFaults(const answers::ModelAudit& audit, Console& out) {
  PrintDeaths(audit.voids, "has", Style::kBad, out);
  PrintDeaths(audit.dead, "has", Style::kBad, out);
  PrintDeaths(audit.formerly_dead, "had", Style::kPlain, out);
  const std::vector<answers::RedundantRule>& redundant = audit.redundant;
  for (size_t i = 0; i < redundant.size() && i < kMaxRedundantShown; ++i) {
    out.Line(Styled(Style::kName, redundant[i].object), " ",
             Styled(Style::kWarning, "does not need"), " ", redundant[i].reason.source);
  }
  if (redundant.size() > kMaxRedundantShown) {
    out.Line(
        Dim(absl::StrCat("and ", Counted(redundant.size() - kMaxRedundantShown, "more", "more"),
                         " (--format csv lists all)")));
  }
  std::map<std::string, std::vector<std::string>> undecided;
  for (const answers::UndecidedOption& entry : audit.undecided)
    undecided[entry.object].push_back(entry.option);
  for (const auto& [object, names] : undecided) {
    out.Line(Styled(Style::kName, object), " leaves these ", Styled(Style::kWarning, "undecided"),
             " within the time limit");
    PrintNames("", names, Style::kPlain, out);
  }
  for (const answers::UncheckedModel& entry : audit.unchecked) {
    out.Print(
        {Styled(Style::kName, entry.object), Styled(Style::kBad, " cannot be checked"), ": "});
    out.Lines(entry.problem);
  }
  out.Line(Counted(audit.models, "type"), " checked: ", audit.voids.size(), " void, ",
           Counted(audit.dead.size(), "dead option"), ", ",
           Counted(redundant.size(), "redundant relationship"), ".");
}

}  // namespace protean::cli
