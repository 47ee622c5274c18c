#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"

namespace protean::cli {
namespace {

constexpr size_t kVersionsAfterCommit = 10;
constexpr size_t kChangesAfterCommit = 20;
constexpr size_t kNamesReached = 50;

std::string ReasonFor(const answers::VersionMade& made) {
  std::vector<std::string> reasons;
  if (made.cause == Cause::Kind::kCarriedForward) reasons.push_back("carried forward");
  if (made.cause == Cause::Kind::kIsA) reasons.push_back("inherits from " + made.because_of);
  if (made.cause == Cause::Kind::kHasPart) reasons.push_back("contains " + made.because_of);
  if (made.cause == Cause::Kind::kConformance) reasons.push_back("conforms to " + made.because_of);
  if (made.cause == Cause::Kind::kReverted) reasons.push_back("reverted");
  if (made.supersedes != 0) reasons.push_back(absl::StrCat("supersedes version ", made.supersedes));
  return absl::StrJoin(reasons, "; ");
}

void PrintVersions(const answers::Impact& impact, size_t limit, Console& out) {
  const size_t shown = std::min(impact.versions.size(), limit);
  Table table;
  for (size_t i = 0; i < shown; ++i) {
    const answers::VersionMade& made = impact.versions[i];
    table.Add({Styled(Style::kName, made.object),
               made.version == 0 ? "retired" : absl::StrCat("version ", made.version),
               ShortInterval(made.from, made.until), Dim(ReasonFor(made))});
  }
  table.Print(out, 2);
  const size_t all = std::max(impact.versions.size(), impact.version_count);
  if (all > shown) out.Line(Dim("  and " + Counted(all - shown, "more", "more")));
}

// Removals come first, so that a cut list cannot hide them. What a new object holds is in the file
// or the order that it comes from, so only a dry run spells it out.
void PrintChanges(const answers::Impact& impact, Console& out) {
  std::vector<std::pair<const answers::VersionMade*, const answers::VersionChange*>> rows;
  size_t count = 0;
  for (const answers::VersionMade& made : impact.versions) {
    if (made.first && !impact.dry_run) continue;
    count += made.change_count;
    for (const answers::VersionChange& change : made.changes) rows.emplace_back(&made, &change);
  }
  if (rows.empty()) return;
  std::stable_partition(rows.begin(), rows.end(),
                        [](const auto& row) { return row.second->change == "removed"; });
  if (!impact.dry_run) rows.resize(std::min(rows.size(), kChangesAfterCommit));
  Table table;
  for (const auto& [made, change] : rows) {
    table.Add(
        {Styled(Style::kName, absl::StrCat(made->object, "@", made->version)),
         change->change == "removed" ? Styled(Style::kBad, change->text) : Piece(change->text)});
  }
  out.Line("Changes:");
  table.Print(out, 2);
  if (count > rows.size()) out.Line(Dim("  and " + Counted(count - rows.size(), "more", "more")));
}

void PrintReached(const std::vector<answers::Reached>& reached, absl::string_view as, bool affected,
                  Console& out) {
  std::vector<std::string> names;
  size_t count = 0;
  for (const answers::Reached& item : reached) {
    if (item.as != as || item.affected != affected) continue;
    if (++count <= kNamesReached) names.push_back(item.object);
  }
  if (count == 0) return;
  if (count > names.size()) names.push_back("and " + Counted(count - names.size(), "more", "more"));
  if (affected) {
    out.Line("The change shows in ", Counted(count, as), ":");
  } else {
    out.Line(Counted(count, as), count == 1 ? " keeps its basis" : " keep their basis",
             " and will not change:");
  }
  out.Write("  ");
  PrintWrapped(out, absl::StrJoin(names, ", "), 2);
}

std::string Extent(const answers::Impact& impact) {
  const size_t count = impact.version_count;
  if (count == 0) return "no new version";
  const size_t retirements = std::count_if(impact.versions.begin(), impact.versions.end(),
                                           [](const auto& made) { return made.version == 0; });
  std::vector<std::string> parts;
  if (count > retirements) parts.push_back(Counted(count - retirements, "new version"));
  if (retirements > 0) parts.push_back(Counted(retirements, "retirement"));
  const size_t objects = impact.object_count;
  return absl::StrJoin(parts, " and ") + (objects > 1 ? " of " + Counted(objects, "object") : "");
}

void PrintEdits(const answers::Impact& impact, Console& out) {
  const size_t count = impact.edits.size();
  out.Line(impact.dry_run ? Styled(Style::kWarning, "Dry run")
                          : Styled(Style::kGood, "Committed " + Piece(impact.commit).text),
           impact.dry_run ? ": would add " : ": added ", Counted(count, "edit"), " to ",
           Styled(Style::kName, impact.change));
  const size_t shown = impact.dry_run ? count : std::min(count, kVersionsAfterCommit);
  for (size_t i = 0; i < shown; ++i) out.Line("  ", impact.edits[i]);
  if (count > shown) out.Line(Dim("  and " + Counted(count - shown, "more", "more")));
  if (impact.dry_run) out.Line("Nothing was stored.");
}

}  // namespace

void PrintImpact(const answers::Impact& impact, Invocation& invocation) {
  Console& out = invocation.out();
  const bool dry_run = impact.dry_run;
  if (!impact.commit) {
    out.Line(dry_run ? "Dry run: nothing would change."
                     : "Nothing changed, so no commit was made.");
    return;
  }
  if (impact.replayed) return out.Line("Committed earlier as ", ToText(*impact.commit), ".");
  if (!impact.edits.empty()) return PrintEdits(impact, out);
  if (!dry_run) {
    out.Line(Styled(Style::kGood, "Committed " + ToText(*impact.commit)), ": ", Extent(impact));
    PrintVersions(impact, kVersionsAfterCommit, out);
    PrintChanges(impact, out);
    return;
  }
  out.Line(Styled(Style::kWarning, "Dry run"), ": would commit ",
           impact.version_count == 0 ? "a record, with " : "", Extent(impact));
  PrintVersions(impact, impact.versions.size(), out);
  PrintChanges(impact, out);
  for (const bool affected : {true, false}) {
    for (const char* as : {"subtype", "whole", "order", "unit"}) {
      PrintReached(impact.reached, as, affected, out);
    }
  }
  out.Line("Nothing was stored.");
}

}  // namespace protean::cli
