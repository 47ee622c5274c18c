// ImportStructures: dated lines as statements.
//
// An assembly gets one statement of all its lines for each date on which they change. The file
// overrules what was said of it before, from its first date there to the file's last date. If every
// line of the file ends, as in a deviation for March, the file says nothing of the time after: in
// April each assembly has again what it would have had without it.

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "model/errors/status.h"
#include "model/possessions.h"
#include "versioning/resolution.h"
#include "versioning/writes/imports/early_mentions.h"
#include "versioning/writes/imports/line_versions.h"
#include "versioning/writes/imports/modelled_lines.h"
#include "versioning/writes/imports/nameplates.h"
#include "versioning/writes/imports/product_data.h"
#include "versioning/writes/imports/restating.h"

namespace protean {
namespace {

using Item = ProductStructure::Item;
using Usage = ProductStructure::Usage;

// Every version of an assembly holds all its lines, so this bounds their sum over one file.
constexpr size_t kMaxLinesInVersions = 50'000'000;

// What the files so far have said about the lines of one assembly.
struct Claim {
  std::string file;
  Interval dates;
  std::vector<DatedStatement> statements;
};
using Claims = absl::flat_hash_map<std::string, std::vector<Claim>>;

bool IsLine(const Element& element) {
  return element.As<Line>() != nullptr && element.owner.empty();
}

bool Ends(const ProductStructure& structure) {
  const auto all_end = [](const Item& item) {
    return std::all_of(item.lines.begin(), item.lines.end(),
                       [](const Usage& line) { return line.effectivity.until != kForever; });
  };
  return std::all_of(structure.items.begin(), structure.items.end(), all_end);
}

class StructureImport {
 public:
  // `claims` may be null if there is just one file.
  StructureImport(ChangeSet& change, const ProductStructure& structure, Claims* claims)
      : change_(change),
        view_(change.view()),
        structure_(structure),
        claims_(claims),
        ends_(Ends(structure)),
        lines_(view_, structure),
        early_(change, structure.file) {
    for (const Item& item : structure.items) {
      for (const Usage& line : item.lines) {
        const auto [from, until] = line.effectivity;
        if (from < until) last_ = std::max(last_, until == kForever ? from : until);
      }
    }
    const Instant first = FirstDateOf(structure);
    undated_ = change.date().value_or(first == kForever ? change.at() : first);
  }

  absl::Status Run() {
    PROTEAN_RETURN_IF_ERROR(NumberUnits());
    for (uint32_t item = 0; item < structure_.items.size(); ++item) {
      change_.progress().Report("importing parts", item, structure_.items.size());
      if (structure_.items[item].is_mentioned())
        PROTEAN_RETURN_IF_ERROR(State(structure_.items[item], lines_.NameOf(item)));
    }
    early_.Note();
    if (ended_ > 0) {
      change_.Note(absl::StrCat(structure_.file, ": lines that have no start and end by ",
                                ToText(undated_), " are left out (", ended_, "); --at dates them"));
    }
    if (!resumed_.empty()) {
      change_.Note(absl::StrCat("all lines of ", structure_.file,
                                " end, and then the earlier lines hold again in ",
                                NameSome(resumed_)));
    }
    return ImportNameplates(change_, structure_, undated_);
  }

 private:
  // Gives each end item of a serial range its `unit_number`, from the first date that needs it.
  absl::Status NumberUnits() {
    std::map<std::string, Instant> starts;
    for (const Item& item : structure_.items) {
      for (size_t i = 0; i < item.lines.size() && structure_.particulars.size() > 1; ++i) {
        const std::optional<UnitRange>& units =
            structure_.particulars[item.lines[i].particulars].units;
        if (!units) continue;
        Instant& start =
            starts.try_emplace(std::string(view_.CurrentName(units->end_item)), kForever)
                .first->second;
        start = std::min(start, item.FirstMention(undated_));
      }
    }
    for (uint32_t item = 0; item < structure_.items.size() && !starts.empty(); ++item) {
      const auto start = starts.find(lines_.NameOf(item));
      if (start == starts.end()) continue;
      start->second = std::min(start->second, structure_.items[item].FirstMention(undated_));
      PROTEAN_ASSIGN_OR_RETURN(const bool known, HasType(view_, start->first, structure_.file));
      if (!known)
        PROTEAN_RETURN_IF_ERROR(
            change_.State(start->first, {{DateOf(change_, start->second), Statement::Mention{}}}));
    }
    for (const auto& [end_item, start] : starts)
      PROTEAN_RETURN_IF_ERROR(NumberUnitsOf(end_item, start));
    return absl::OkStatus();
  }

  absl::Status NumberUnitsOf(const std::string& end_item, Instant at) {
    PROTEAN_ASSIGN_OR_RETURN(const bool known, HasType(view_, end_item, structure_.file));
    if (!known) {
      return BadInput(structure_.file, ": the end item ", end_item,
                      " is neither in this file nor in the repository");
    }
    PROTEAN_RETURN_IF_ERROR(early_.Reach(end_item, at, /*is_described=*/true));
    PROTEAN_ASSIGN_OR_RETURN(const Resolved type, Resolve(view_, {end_item}, at));
    const Possessions possessions(*type.prototype);
    const std::string name(kUnitNumber);
    const Possessed* declared = possessions.Declaration({name});
    lines_.SetUnitNumber(end_item, declared != nullptr ? declared->step() : Step{name, end_item});
    if (declared == nullptr) {
      const SharedElement number(Attribute{.name = name, .kind = Attribute::Kind::kInteger});
      return change_.State(end_item, {{DateOf(change_, at), Statement::Patch{.set = {number}}}});
    }
    const auto* attribute = declared->As<Attribute>();
    if (attribute != nullptr && (attribute->kind == Attribute::Kind::kInteger ||
                                 attribute->kind == Attribute::Kind::kNumber))
      return absl::OkStatus();
    return Refused(structure_.file, " has serial ranges, but ", name, " of ", end_item,
                   " is not a number");
  }

  absl::Status State(const Item& item, const std::string& name) {
    PROTEAN_ASSIGN_OR_RETURN(const bool known, HasType(view_, name, structure_.file));
    const Instant first = item.FirstMention(undated_);
    const std::vector<Usage> lines = EffectiveLines(item);
    std::vector<Instant> dates = LineVersions::DatesOf(lines);
    if (known) PROTEAN_RETURN_IF_ERROR(early_.Reach(name, first, !lines.empty()));
    if (known && dates.empty()) return absl::OkStatus();  // It exists by now, and that is all.
    if (known) {
      PROTEAN_RETURN_IF_ERROR(
          AddDatesToRestate(view_, name, ends_ ? dates.back() : last_, IsLine, dates));
    }
    if ((stored_lines_ += LineVersions::Count(lines, dates)) > kMaxLinesInVersions) {
      return BadInput(structure_.file, ": with ", name, ", the versions of its assemblies hold ",
                      "more than the limit of ", kMaxLinesInVersions, " lines in all\n",
                      "hint: import fewer assemblies or fewer years at a time");
    }
    PROTEAN_ASSIGN_OR_RETURN(auto versions, lines_.Make(name, lines, dates));
    if (known) PROTEAN_RETURN_IF_ERROR(FitToWhatIsKnown(name, dates, versions));
    std::vector<DatedStatement> statements;
    statements.reserve(dates.size() + 1);
    for (size_t i = 0; i < dates.size(); ++i) {
      statements.push_back(
          {DateOf(change_, dates[i]), Statement::Lines{Share(Object({}, std::move(versions[i])))}});
    }
    if (claims_ != nullptr && !dates.empty()) {
      PROTEAN_RETURN_IF_ERROR(AddClaim(
          name,
          {structure_.file, {dates[0], ends_ ? dates.back() : dates.back().Next()}, statements}));
    }
    if (dates.empty() || first < dates.front()) {
      statements.insert(statements.begin(), {DateOf(change_, first), Statement::Mention{}});
    }
    inheritance_.Forget(name);
    return change_.State(name, std::move(statements));
  }

  absl::Status FitToWhatIsKnown(const std::string& name, const std::vector<Instant>& dates,
                                std::vector<std::vector<SharedElement>>& versions) {
    for (size_t i = 0; i < dates.size(); ++i) {
      PROTEAN_RETURN_IF_ERROR(
          FitToModel(view_, inheritance_, name, dates[i], structure_.file, versions[i]));
    }
    if (!ends_ || dates.empty()) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const auto afterwards, view_.Find(name, dates.back()));
    if (!afterwards) return absl::OkStatus();
    versions.back() = afterwards->object->elements();
    std::erase_if(versions.back(), [](const SharedElement& element) { return !IsLine(*element); });
    if (!versions.back().empty()) resumed_.push_back(name);
    return absl::OkStatus();
  }

  std::vector<Usage> EffectiveLines(const Item& item) {
    std::vector<Usage> lines;
    lines.reserve(item.lines.size());
    for (Usage line : item.lines) {
      const bool undated = line.effectivity.from == kBeginning;
      if (undated) line.effectivity.from = undated_;
      if (!line.effectivity.empty()) lines.push_back(line);
      ended_ += undated && line.effectivity.empty() ? 1 : 0;
    }
    lines_.Sort(lines);
    return lines;
  }

  absl::Status AddClaim(const std::string& name, Claim claim) {
    const auto same = [](const DatedStatement& a, const DatedStatement& b) {
      return a.at == b.at && SayTheSame(a.content, b.content);
    };
    for (const Claim& other : (*claims_)[name]) {
      if (!other.dates.Overlaps(claim.dates) ||
          std::equal(other.statements.begin(), other.statements.end(), claim.statements.begin(),
                     claim.statements.end(), same)) {
        continue;
      }
      return BadInput(other.file, " and ", claim.file, " give ", name, " different lines\n",
                      "hint: if they are successive versions, import them one at a time with --at");
    }
    (*claims_)[name].push_back(std::move(claim));
    return absl::OkStatus();
  }

  ChangeSet& change_;
  const View& view_;
  const ProductStructure& structure_;
  Claims* claims_;
  const bool ends_;
  LineVersions lines_;
  EarlyMentions early_;
  Inheritance inheritance_{view_};
  Instant undated_;            // When the lines without a date start.
  Instant last_ = kBeginning;  // The file's last date.
  size_t stored_lines_ = 0;
  size_t ended_ = 0;
  std::vector<std::string> resumed_;
};

}  // namespace

Instant FirstDateOf(const ProductStructure& structure) {
  Instant first = kForever;
  for (const Item& item : structure.items) first = std::min(first, item.first_dated);
  return first;
}

absl::Status ImportStructures(ChangeSet& change, absl::Span<const ProductStructure> structures) {
  Claims claims;
  // One that ends gives way again to the others, so they go first.
  for (const bool ending : {false, true}) {
    for (const ProductStructure& structure : structures) {
      if (Ends(structure) != ending) continue;
      PROTEAN_RETURN_IF_ERROR(
          StructureImport(change, structure, structures.size() > 1 ? &claims : nullptr).Run());
    }
  }
  return absl::OkStatus();
}

}  // namespace protean
