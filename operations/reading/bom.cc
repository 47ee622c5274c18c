#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "formats/tree_guide.h"
#include "model/errors/status.h"
#include "operations/reading.h"
#include "operations/reading/bom_rows.h"
#include "operations/reading/bom_text.h"
#include "operations/reading/long_list.h"
#include "versioning/configuring/selection.h"

namespace protean::operations {
namespace {

constexpr size_t kMostNamesInNote = 10;
constexpr size_t kRowsMeasured = 1000;

ExplosionOptions GetOptions(const Request& request) {
  ExplosionOptions options{.versions = request.Has("versions"),
                           .nameplates = true,
                           .optional_lines = !request.Has("flat") && !request.Has("sum")};
  std::vector<std::string> names;
  for (const std::string& list : request.GetAll("column")) {
    for (absl::string_view name : absl::StrSplit(list, ',', absl::SkipEmpty())) {
      names.emplace_back(name);
    }
  }
  if (request.Has("sum")) names.push_back(request.Get("sum"));
  for (const std::string& name : names) {
    if (std::count(options.attributes.begin(), options.attributes.end(), name) == 0) {
      options.attributes.push_back(name);
    }
  }
  return options;
}

template <typename Names>
void Note(absl::string_view lead, const Names& names, Reply& reply) {
  if (names.empty()) return;
  const size_t shown = std::min(names.size(), kMostNamesInNote);
  std::string note =
      absl::StrCat(lead, absl::StrJoin(names.begin(), std::next(names.begin(), shown), ", "));
  if (shown < names.size()) absl::StrAppend(&note, " and ", names.size() - shown, " more");
  reply.notes.push_back(std::move(note));
}

// One answer, in the format that the request asks for.
class Report {
 public:
  Report(const Request& request, Explosion& explosion, Use top, size_t depth, Page page)
      : request_(request), explosion_(explosion), top_(top), depth_(depth), page_(page) {}

  absl::StatusOr<Reply> Make() {
    const bool flat = request_.Has("flat");
    if (flat || request_.Has("sum")) PROTEAN_RETURN_IF_ERROR(Total());
    PROTEAN_RETURN_IF_ERROR(CheckAttributes());
    if (request_.Has("sum")) PROTEAN_RETURN_IF_ERROR(Sum());
    if (request_.stream && (request_.format == "csv" || request_.format == "xlsx")) {
      PROTEAN_RETURN_IF_ERROR(StreamTable(flat));
      return std::move(reply_);
    }
    uint64_t rows = flat_.totals.size();
    if (!flat) {
      PROTEAN_ASSIGN_OR_RETURN(rows, CountRows(explosion_, *top_.item, depth_));
    }
    reply_.total = rows;
    const bool large =
        std::min(rows - std::min(rows, page_.offset), page_.limit) > kMostRecordsHeld;
    if (flat) {
      PROTEAN_RETURN_IF_ERROR((Hold<answers::SummedTotals, PartTotal>()));
    } else if (!large || !request_.stream) {
      PROTEAN_RETURN_IF_ERROR((Hold<answers::SummedTree, BomRow>()));
    } else {
      PROTEAN_RETURN_IF_ERROR(request_.format == "json" ? StreamJson() : StreamText());
    }
    return std::move(reply_);
  }

 private:
  absl::Status Total() {
    PROTEAN_ASSIGN_OR_RETURN(flat_, Flatten(explosion_, top_, depth_));
    Note("left out of the totals, as nothing is chosen there yet: ", flat_.open, reply_);
    Note("left out of the totals, as it is not decided yet: ", flat_.undecided, reply_);
    return absl::OkStatus();
  }

  // An attribute may be found only in a part that has not been read yet.
  absl::Status CheckAttributes() {
    if (!explosion_.CheckAttributes().ok()) {
      PROTEAN_RETURN_IF_ERROR(CountRows(explosion_, *top_.item, kAllLevels).status());
    }
    return explosion_.CheckAttributes();
  }

  absl::Status Sum() {
    const std::string attribute = request_.Get("sum");
    const std::vector<std::string>& all = columns_.options.attributes;
    PROTEAN_ASSIGN_OR_RETURN(
        roll_up_,
        RollUpOf(explosion_, top_, std::find(all.begin(), all.end(), attribute) - all.begin(),
                 request_.Has("add-own") ? OwnValue::kAddsToParts : OwnValue::kCoversParts));
    columns_.roll_up = &roll_up_;
    Note(absl::StrCat("the sum of their parts replaces the ", attribute,
                      " of these assemblies (--add-own adds it instead): "),
         roll_up_.passed_over, reply_);
    return absl::OkStatus();
  }

  answers::Sum SumAnswer() const {
    const Amount& amount = roll_up_.amounts.at(top_.item);
    const bool single = amount.size() == 1;
    const auto names = [](const auto& set) {
      return std::vector<std::string>(set.begin(), set.end());
    };
    return {.attribute = request_.Get("sum"),
            .total = single ? std::optional(amount.begin()->second) : std::nullopt,
            .unit = single ? std::string(amount.begin()->first) : "",
            .totals = TermsOf(amount),
            .complete = roll_up_.complete,
            .lacking = names(roll_up_.lacking),
            .passed_over = names(roll_up_.passed_over),
            .doubts = names(roll_up_.doubts)};
  }

  // For a stream, whose rows have no place for the sum.
  void NoteSum() {
    if (columns_.roll_up == nullptr) return;
    std::vector<std::string> terms;
    for (const auto& [unit, number] : roll_up_.amounts.at(top_.item)) {
      terms.push_back(absl::StrCat(number.ToText(), unit.empty() ? "" : " ", unit));
    }
    Note(absl::StrCat("total ", request_.Get("sum"), ": "), terms, reply_);
    Note(absl::StrCat("without ", request_.Get("sum"), ": "), roll_up_.lacking, reply_);
    Note("the sum is incomplete: ", roll_up_.doubts, reply_);
  }

  // Gives `take` each row on the page: a BomRow of the tree, or a PartTotal.
  template <typename Row, typename Take>
  absl::Status ForEachRow(Take take) {
    absl::Status status;
    size_t position = 0;
    const auto visit = [&](const auto& row) {
      if (page_.Contains(position)) status = take(row);
      return status.ok() && (++position < page_.offset || page_.Contains(position));
    };
    if constexpr (std::same_as<Row, PartTotal>) {
      std::find_if_not(flat_.totals.begin(), flat_.totals.end(), visit);
    } else {
      PROTEAN_RETURN_IF_ERROR(Unfold(explosion_, *top_.item, depth_, visit));
    }
    return status;
  }

  template <typename Summed, typename Row>
  absl::Status Hold() {
    Summed summed;
    PROTEAN_RETURN_IF_ERROR(ForEachRow<Row>([&](const Row& row) -> absl::Status {
      PROTEAN_ASSIGN_OR_RETURN(summed.lines.emplace_back(), ToAnswer(row, columns_));
      return absl::OkStatus();
    }));
    if (columns_.roll_up == nullptr) {
      reply_.answer = std::move(summed.lines);
    } else {
      summed.sum = SumAnswer();
      reply_.answer = std::move(summed);
    }
    return absl::OkStatus();
  }

  absl::Status StreamTable(bool flat) {
    const auto format =
        request_.format == "csv" ? formats::TableFormat::kCsv : formats::TableFormat::kXlsx;
    PROTEAN_ASSIGN_OR_RETURN(
        const std::unique_ptr<formats::RowWriter> writer,
        formats::RowWriter::Start(format, HeaderOf(columns_, flat), request_.stream));
    const auto write = [&](const auto& row) { return WriteCells(row, columns_, *writer); };
    PROTEAN_RETURN_IF_ERROR(flat ? ForEachRow<PartTotal>(write) : ForEachRow<BomRow>(write));
    reply_.streamed_type = std::string(formats::MediaTypeOf(format));
    NoteSum();
    return writer->Finish();
  }

  // Lets `append` add each line of the tree to `piece`, which is sent whenever it is full.
  template <typename Append>
  absl::Status StreamLines(std::string& piece, Append append) {
    return ForEachRow<BomRow>([&](const BomRow& row) -> absl::Status {
      PROTEAN_ASSIGN_OR_RETURN(const answers::BomLine line, ToAnswer(row, columns_));
      append(line, row.last);
      return piece.size() < kStreamPieceBytes ? absl::OkStatus()
                                              : request_.stream(std::exchange(piece, {}));
    });
  }

  absl::Status StreamJson() {
    const bool summed = columns_.roll_up != nullptr;
    std::string piece = "[";
    if (summed)
      piece = absl::StrCat(R"({"sum": )", answers::JsonOf(SumAnswer()).Write(), R"(, "lines": [)");
    const char* separator = "\n";
    PROTEAN_RETURN_IF_ERROR(StreamLines(piece, [&](const answers::BomLine& line, bool /*last*/) {
      piece += std::exchange(separator, ",\n");
      answers::AppendJson(*TypeOf<answers::BomLine>(), &line, /*indented=*/false, piece);
    }));
    reply_.streamed_type = "application/json";
    return request_.stream(piece + (summed ? "\n]}\n" : "\n]\n"));
  }

  absl::Status StreamText() {
    formats::TreeGuide guide;
    const auto cells_of = [&](const answers::BomLine& line, bool last) {
      std::vector<std::string> cells = CellsOf(line, /*deep=*/true);
      cells.front().insert(0, guide.Next(line.level, last));
      return cells;
    };
    // The first rows set the widths of the columns.
    TextColumns aligned;
    std::vector<std::string> headings;
    size_t measured = 0;
    PROTEAN_RETURN_IF_ERROR(Unfold(explosion_, *top_.item, depth_, [&](const BomRow& row) {
      const absl::StatusOr<answers::BomLine> line = ToAnswer(row, columns_);
      if (!line.ok()) return false;
      if (measured == 0)
        headings = ListOf(HeadingsOf(*line, request_.Get("sum")),
                          [](const BomHeading& heading) { return heading.text; });
      aligned.Measure(cells_of(*line, row.last));
      return ++measured < kRowsMeasured;
    }));
    aligned.Measure(headings);
    std::string piece;
    aligned.Append(headings, piece);
    aligned.Append({std::string(top_.part)}, piece);
    PROTEAN_RETURN_IF_ERROR(StreamLines(piece, [&](const answers::BomLine& line, bool last) {
      aligned.Append(cells_of(line, last), piece);
    }));
    NoteSum();
    reply_.streamed_type = "text/plain; charset=utf-8";
    return request_.stream(piece);
  }

  const Request& request_;
  Explosion& explosion_;
  Use top_;
  size_t depth_;
  Page page_;
  BomColumns columns_{explosion_.options()};
  FlatBom flat_;
  RollUp roll_up_;
  Reply reply_;
};

absl::StatusOr<Reply> RunBom(const Repository& repository, const Request& request) {
  if (request.Has("add-own") && !request.Has("sum")) return BadInput("--add-own needs --sum");
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<size_t> depth, request.GetCount("depth"));
  if (depth == 0) return BadInput("--depth must be at least 1");
  PROTEAN_ASSIGN_OR_RETURN(const Page page, GetPage(request));
  PROTEAN_ASSIGN_OR_RETURN(Explosion explosion,
                           ExplodeWithChoices(reading.view, reading.reference, reading.at,
                                              request.GetAll("select"), GetOptions(request)));
  std::vector<std::string> steps = request.GetAll("under");
  for (std::string& step : steps) step = std::string(reading.view.CurrentName(step));
  PROTEAN_ASSIGN_OR_RETURN(const Use top, Descend(explosion, steps));
  return Report(request, explosion, top, depth.value_or(kAllLevels), page).Make();
}

Json Rows(const Json& body) { return body.is_array() ? body : body["lines"]; }

}  // namespace

Operation BomOperation() {
  return {
      .name = "bom",
      .summary = "Show what an object is made of, as a tree or as totals",
      .route = "GET /objects/{object}/bom",
      .parameters = WithReadParameters(WithPageParameters({
          ObjectParameter("A type, an order or a unit; NAME@N is one version of it"),
          {"flat", Kind::kFlag, "", "Each part once, with its total quantity"},
          {"select", Kind::kOptions, "OPTION",
           "Under this choice: sunroof, colour=red, unit_number=120"},
          {"depth", Kind::kCount, "N", "Stop after this many levels"},
          {"under", Kind::kOptions, "PART", "Start at this part or position; repeat to go deeper"},
          {"versions", Kind::kFlag, "", "Show which version of each part is meant"},
          {"column", Kind::kOptions, "ATTR", "Add a column with this attribute of each part"},
          {"sum", Kind::kOption, "ATTR", "Add up a cost or a mass, and say which parts lack it"},
          {"add-own", Kind::kFlag, "", "With --sum, add an assembly's own value to its parts'"},
      })),
      .run = RunBom,
      .rows = Rows,
      .answers = {TypeOf<std::vector<answers::BomLine>>(),
                  TypeOf<std::vector<answers::PartTotal>>(), TypeOf<answers::SummedTree>(),
                  TypeOf<answers::SummedTotals>()}};
}

}  // namespace protean::operations
