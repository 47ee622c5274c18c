#include "cli/configuring/text.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "absl/types/span.h"
#include "cli/terminal/table.h"
#include "operations/schema/answer.h"

namespace protean::cli {
namespace {

constexpr size_t kHeadingWidth = 16;
constexpr size_t kMaxNames = 60;
constexpr size_t kMaxOpenChoices = 20;
constexpr size_t kMaxMembers = 8;

struct Heading {
  const char* state;
  const char* text;
  Style style;
};

// In the order of answers::kOptionLists.
constexpr Heading kHeadings[] = {{"selected", "Selected", Style::kGood},
                                 {"selectable", "Selectable", Style::kBold},
                                 {"not_selectable", "Not selectable", Style::kBad},
                                 {"undecided", "Undecided", Style::kWarning}};

std::string ChoiceText(const answers::Choice& choice) {
  return (choice.action == "reject" ? "not " : "") + choice.option;
}

// The choices of a conflict or an explanation, with the rejected ones marked.
std::vector<std::string> InvolvedIn(const answers::Causes& causes) {
  std::vector<std::string> texts = causes.choices;
  const std::vector<std::string>& rejected = causes.rejected;
  for (std::string& text : texts) {
    if (std::count(rejected.begin(), rejected.end(), text) > 0) text.insert(0, "not ");
  }
  return texts;
}

std::string Few(std::vector<std::string> names) {
  if (names.size() > kMaxMembers + 1) {
    const size_t more = names.size() - kMaxMembers;
    names.resize(kMaxMembers);
    names.push_back(absl::StrCat("and ", Counted(more, "more", "more")));
  }
  return absl::StrJoin(names, ", ");
}

void PrintCauses(const answers::Causes& causes, Console& out) {
  const std::vector<std::string> choices = InvolvedIn(causes);
  if (!choices.empty()) {
    out.Line("  ", choices.size() == 1 ? "the choice " : "the choices ",
             Bold(absl::StrJoin(choices, ", ")));
  }
  PrintReasons(causes.reasons, out);
  if (causes.reasons.empty()) {
    out.Line("  ",
             Dim("what the types declare: each decision has one value, and only where it exists"));
  }
  if (!causes.minimal) out.Line(Dim("Time ran out, so some of these may play no part."));
}

std::string OpenText(const answers::OpenChoice& open, const answers::Standing& standing) {
  std::vector<std::string> names = open.members;
  for (std::string& name : names) name = std::string(absl::StripPrefix(name, open.name + "="));
  const std::string members = Few(std::move(names));
  if (open.kind == "number") {
    const answers::NumberRange* range = FindRange(standing.ranges, open.name);
    return "a number: " + RangeText(range != nullptr ? *range : answers::NumberRange());
  }
  if (open.kind == "text" || open.kind == "date") return "a " + open.kind;
  if (open.kind == "rule") return members.empty() ? "not met yet" : "not met yet; see " + members;
  return absl::StrCat(open.needed, " of ", members);
}

void PrintRanges(const answers::ByName<answers::NumberRange>& ranges, Console& out) {
  Table table;
  for (const auto& [path, range] : ranges) {
    // What components derive is only a step towards the numbers of the whole.
    if (range.derived && path.find('.') != std::string::npos) continue;
    const bool varies = range.value && (!range.min || range.min != range.max);
    table.Add({path, RangeText(range), varies ? "now " + range.value->ToDecimal() : "",
               Dim(range.derived ? "derived" : "")});
  }
  if (table.empty()) return;
  out.Line();
  out.Line(Bold("Numbers"));
  table.Print(out, 2);
}

}  // namespace

const answers::NumberRange* FindRange(const answers::ByName<answers::NumberRange>& ranges,
                                      absl::string_view path) {
  for (const auto& [name, range] : ranges) {
    if (name == path) return &range;
  }
  return nullptr;
}

void PrintNames(absl::string_view heading, const std::vector<std::string>& names, Style style,
                Console& out) {
  if (names.empty()) return;
  std::vector<std::string> shown(names.begin(), names.begin() + std::min(names.size(), kMaxNames));
  if (shown.size() < names.size()) {
    shown.push_back(absl::StrCat("and ", Counted(names.size() - shown.size(), "more", "more"),
                                 " (--format csv lists all)"));
  }
  out.Print({Styled(style, heading),
             std::string(kHeadingWidth - std::min(heading.size(), kHeadingWidth - 1), ' ')});
  size_t column = kHeadingWidth;
  for (size_t i = 0; i < shown.size(); ++i) {
    const bool wraps = i > 0 && column + shown[i].size() + 3 > out.width();
    if (i > 0) out.Write(wraps ? ",\n" + std::string(kHeadingWidth, ' ') : ", ");
    column = (wraps ? kHeadingWidth : column + (i > 0 ? 2 : 0)) + shown[i].size();
    out.Print({shown[i]});
  }
  out.Line();
}

void PrintChanges(const std::map<std::string, std::string>& states, Console& out) {
  for (const Heading& heading : kHeadings) {
    std::vector<std::string> names;
    for (const auto& [option, state] : states) {
      if (state == heading.state) names.push_back(option);
    }
    PrintNames(heading.text, names, heading.style, out);
  }
}

void PrintReasons(const std::vector<answers::Reason>& reasons, Console& out, size_t indent) {
  for (const answers::Reason& reason : reasons) {
    out.Line(std::string(indent, ' '), reason.source,
             Dim(absl::StrCat("  (", reason.origin, reason.path.empty() ? "" : ", at ", reason.path,
                              ")")));
  }
}

std::string RangeText(const answers::NumberRange& range) {
  const std::string unit = range.unit.empty() ? "" : " " + range.unit;
  const auto bound = [&](const char* words, const std::optional<Number>& number) {
    return number ? absl::StrCat(words, number->ToDecimal(), unit) : "";
  };
  const std::string low = range.min_undecided
                              ? "lower bound undecided"
                              : bound(range.min_exclusive ? "above " : "at least ", range.min);
  const std::string high = range.max_undecided
                               ? "upper bound undecided"
                               : bound(range.max_exclusive ? "below " : "at most ", range.max);
  if (low.empty() && high.empty()) return unit.empty() ? "any" : "any, in" + unit;
  if (low.empty() || high.empty()) return low + high;
  if (!range.min || !range.max || range.min_exclusive || range.max_exclusive)
    return absl::StrCat(low, ", ", high);
  if (range.min == range.max) return range.min->ToDecimal() + unit;
  return absl::StrCat(range.min->ToDecimal(), " to ", range.max->ToDecimal(), unit);
}

void PrintSummary(const answers::Standing& standing, Console& out) {
  const Piece name = Styled(Style::kName, standing.object.name);
  if (standing.complete) return out.Line(name, " is ", Styled(Style::kGood, "complete"), ".");
  out.Line(name, " has ", Styled(Style::kWarning, Counted(standing.open.size(), "open choice")),
           ".");
}

void PrintOpenChoices(const answers::Standing& standing, Console& out) {
  const std::vector<answers::OpenChoice>& open = standing.open_choices;
  Table table;
  for (size_t i = 0; i < open.size() && i < kMaxOpenChoices; ++i) {
    table.Add({Bold(open[i].name), OpenText(open[i], standing)});
  }
  table.Print(out, 2);
  if (open.size() > kMaxOpenChoices) {
    out.Line("  and ", Counted(open.size() - kMaxOpenChoices, "more", "more"));
  }
}

void PrintConflict(const std::string& name, const answers::Conflict& conflict, Console& out) {
  const std::optional<answers::Choice>& wanted = conflict.wanted;
  if (wanted) {
    out.Line(Styled(Style::kBad, "Cannot " + wanted->action), " ", Bold(wanted->option),
             ". These cannot all hold:");
  } else if (conflict.causes.choices.empty()) {
    out.Line(Styled(Style::kName, name), " has ", Styled(Style::kBad, "no valid product"),
             ". These cannot all hold:");
  } else {
    out.Line("The choices stored in ", Styled(Style::kName, name), " ",
             Styled(Style::kBad, "conflict"), ". These cannot all hold:");
  }
  PrintCauses(conflict.causes, out);
  if (conflict.causes.unselect) {
    out.Line(wanted ? "To have it" : "To go on", ", unselect ", Bold(*conflict.causes.unselect),
             ".");
  } else if (wanted) {
    out.Line("No other choices would allow it.");
  }
}

void PrintWhy(const answers::Explanation& why, Console& out) {
  const Piece option = Bold(why.option);
  if (why.state == "selectable") {
    return out.Line(option, " is selectable: some valid products have it, and some do not.");
  }
  if (why.state == "undecided") {
    return out.Line(option, " is undecided: time ran out. Try a longer --time-limit.");
  }
  const bool selected = why.state == "selected";
  if (why.causes.choices == std::vector{why.option} && why.causes.reasons.empty()) {
    return out.Line(
        option, selected ? " is selected because it was chosen."
                         : " is not selectable because it was rejected. To get it, unselect it.");
  }
  out.Line(option, " is ",
           selected ? Styled(Style::kGood, "selected") : Styled(Style::kBad, "not selectable"),
           " because of:");
  PrintCauses(why.causes, out);
  if (why.causes.unselect) {
    out.Line(selected ? "To do without it" : "To get it", ", unselect ", Bold(*why.causes.unselect),
             ".");
  } else if (!selected) {
    out.Line("No other choices would allow it.");
  }
}

void PrintProcedures(const std::vector<answers::Procedure>& procedures, Console& out) {
  Table table({{"No", Align::kRight}, "Sets", "Procedure", "From"});
  size_t number = 0;
  for (const answers::Procedure& procedure : procedures) {
    table.Add({++number, Bold(procedure.target), procedure.source, Dim(procedure.origin)});
  }
  if (table.empty()) out.Line("No procedure can run now.");
  table.Print(out);
}

void PrintAdded(absl::Span<const answers::Addition> additions, Console& out) {
  std::vector<std::string> plain;
  for (const answers::Addition& added : additions) {
    if (added.procedure.empty()) {
      plain.push_back(ChoiceText(added.choice));
    } else {
      out.Line("Ran `", added.procedure, "`: ", Bold(ChoiceText(added.choice)));
    }
  }
  PrintNames("Added", plain, Style::kBold, out);
}

void PrintBom(const answers::ConfiguredBom& bom, Console& out) {
  Table table({"Part", {"Quantity", Align::kRight}, "Unit"});
  for (const answers::PartTotal& total : bom.flat)
    table.Add({total.part, total.quantity, total.unit});
  if (table.empty()) out.Line("It has no parts so far.");
  table.Print(out);
  PrintNames("Not yet chosen", bom.open, Style::kWarning, out);
  PrintNames("Not yet known", bom.undecided, Style::kWarning, out);
}

void PrintRefusal(const answers::Refusal& refusal, Console& out) {
  PrintConflict(refusal.object.name, refusal.conflict, out);
  if (!refusal.object.procedures) return;
  out.Line();
  PrintProcedures(*refusal.object.procedures, out);
}

void PrintStanding(const answers::Standing& standing, Console& out) {
  PrintAdded(standing.added, out);
  if (standing.object.procedures) PrintProcedures(*standing.object.procedures, out);
  if (standing.why) PrintWhy(*standing.why, out);
  if (standing.object.procedures || standing.why) return;

  PrintSummary(standing, out);
  PrintOpenChoices(standing, out);
  size_t listed = standing.choices.size();
  for (const auto list : answers::kOptionLists) listed += (standing.*list).size();
  if (listed > 0) out.Line();
  std::vector<std::string> chosen;
  std::vector<std::string> filled;
  for (const answers::Choice& choice : standing.choices) {
    const bool is_filled =
        std::binary_search(standing.filled.begin(), standing.filled.end(), choice.option);
    (is_filled ? filled : chosen).push_back(ChoiceText(choice));
  }
  PrintNames("Choices", chosen, Style::kBold, out);
  PrintNames("Filled in", filled, Style::kBold, out);
  for (size_t state = 0; state < std::size(kHeadings); ++state) {
    PrintNames(kHeadings[state].text, standing.*answers::kOptionLists[state],
               kHeadings[state].style, out);
  }
  PrintRanges(standing.ranges, out);
  if (!standing.bom) return;
  out.Line();
  PrintBom(*standing.bom, out);
}

}  // namespace protean::cli
