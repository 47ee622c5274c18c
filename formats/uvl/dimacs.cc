// ParseDimacs: clauses as a UVL document in which every variable is an optional feature.
//
//   c 1 Kettle
//   c 2 Whistle
//   p cnf 2 1
//   1 -2 0        is the constraint Kettle | !Whistle

#include <cstdint>
#include <cstdlib>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "formats/uvl/syntax.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats::uvl {
namespace {

constexpr uint32_t kMaxVariables = 1'000'000;

std::vector<absl::string_view> WordsOf(absl::string_view line) {
  return absl::StrSplit(line, absl::ByAnyChar(" \t"), absl::SkipEmpty());
}

class DimacsParser {
 public:
  explicit DimacsParser(std::shared_ptr<const SourceFile> file)
      : document_{.file = std::move(file), .has_plain_names = true, .has_root = false} {}

  absl::StatusOr<Document> Run() && {
    for (absl::string_view line : absl::StrSplit(document_.file->text, '\n')) {
      ++line_;
      line = absl::StripAsciiWhitespace(line);
      if (line == "%") break;  // Some collections end their files so.
      if (line.empty()) continue;
      if (line[0] == 'c') ReadName(line.substr(1));
      if (line[0] != 'c')
        PROTEAN_RETURN_IF_ERROR(line[0] == 'p' ? ReadProblem(line) : ReadLiterals(line));
    }
    if (!variables_) return Fault("there is no line `p cnf VARIABLES CLAUSES`");
    // The last clause need not end in 0.
    if (!open_.literals.empty()) clauses_.push_back(std::move(open_));
    if (clauses_.size() < announced_)
      return Fault("the file is cut short: it has ", clauses_.size(), " of its ", announced_,
                   " clauses");
    AddFeatures();
    for (const Clause& clause : clauses_) document_.constraints.push_back(FormulaOf(clause));
    return std::move(document_);
  }

 private:
  struct Clause {
    Position position;
    std::vector<int32_t> literals;
  };

  template <typename... Text>
  absl::Status Fault(const Text&... text) const {
    return BadInput(document_.file->name, ":", line_, ": ", text...);
  }

  // `12 Name`, or `12$ Name` for a variable that a tool has added. Any other comment is passed
  // over.
  void ReadName(absl::string_view comment) {
    const std::pair<absl::string_view, absl::string_view> words = absl::StrSplit(
        absl::StripLeadingAsciiWhitespace(comment), absl::MaxSplits(absl::ByAnyChar(" \t"), 1));
    const absl::string_view name = absl::StripAsciiWhitespace(words.second);
    uint32_t variable = 0;
    if (absl::SimpleAtoi(absl::StripSuffix(words.first, "$"), &variable) && CheckName(name).ok())
      names_[variable] = name;
  }

  absl::Status ReadProblem(absl::string_view line) {
    const std::vector<absl::string_view> words = WordsOf(line);
    uint32_t variables = 0;
    if (variables_ || words.size() != 4 || words[1] != "cnf" ||
        !absl::SimpleAtoi(words[2], &variables) || !absl::SimpleAtoi(words[3], &announced_)) {
      return Fault("expected one line `p cnf VARIABLES CLAUSES`");
    }
    if (variables == 0 || variables > kMaxVariables)
      return Fault("a model has from 1 to ", kMaxVariables, " variables");
    variables_ = variables;
    return absl::OkStatus();
  }

  absl::Status ReadLiterals(absl::string_view line) {
    if (!variables_) return Fault("a clause comes before the line `p cnf VARIABLES CLAUSES`");
    for (const absl::string_view word : WordsOf(line)) {
      int32_t literal = 0;
      if (!absl::SimpleAtoi(word, &literal) || std::abs(int64_t{literal}) > *variables_) {
        return Fault(QuoteText(word.substr(0, 40)), " is not one of the ", *variables_,
                     " variables");
      }
      if (open_.literals.empty()) open_.position = {line_};
      if (literal != 0) open_.literals.push_back(literal);
      if (literal == 0) clauses_.push_back(std::exchange(open_, {}));
    }
    return absl::OkStatus();
  }

  // A variable without a name is `x12`, and one whose name is taken has its number added.
  void AddFeatures() {
    std::vector<Feature>& features = document_.root.groups.emplace_back().members;
    absl::flat_hash_set<std::string> taken = {"true", "false"};
    for (uint32_t variable = 1; variable <= *variables_; ++variable) {
      const auto named = names_.find(variable);
      std::string name =
          named != names_.end() ? std::string(named->second) : absl::StrCat("x", variable);
      while (!taken.insert(name).second) absl::StrAppend(&name, "_", variable);
      features.push_back({.name = std::move(name)});
    }
  }

  Formula FormulaOf(const Clause& clause) const {
    Formula any{.op = Operator::kOr, .position = clause.position};
    for (const int32_t literal : clause.literals) {
      Formula variable{.kind = Formula::Kind::kReference,
                       .position = clause.position,
                       .text = document_.root.groups[0].members[std::abs(literal) - 1].name};
      any.operands.push_back(
          literal > 0
              ? std::move(variable)
              : Formula{.op = Operator::kNot, .position = clause.position, .operands = {variable}});
    }
    if (any.operands.empty())
      return {.kind = Formula::Kind::kReference, .position = clause.position, .text = "false"};
    return any.operands.size() == 1 ? std::move(any.operands[0]) : std::move(any);
  }

  Document document_;
  uint32_t line_ = 0;
  std::optional<uint32_t> variables_;
  size_t announced_ = 0;
  std::map<uint32_t, absl::string_view> names_;
  std::vector<Clause> clauses_;
  Clause open_;
};

}  // namespace

absl::StatusOr<Document> ParseDimacs(std::shared_ptr<const SourceFile> file) {
  return DimacsParser(std::move(file)).Run();
}

}  // namespace protean::formats::uvl
