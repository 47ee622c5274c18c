#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "formats/bundle/bundle_text.h"
#include "formats/bundle/service_text.h"
#include "formats/bundle/syntax.h"
#include "formats/language/object_parser.h"
#include "formats/language/term_parser.h"
#include "model/errors/status.h"
#include "model/format.h"

namespace protean::formats {
namespace {

bool IsKnownFormat(uint32_t number) {
  return number >= 1 && number <= static_cast<uint32_t>(kNewestFormat);
}

constexpr char kExportAgain[] =
    "a bundle cannot be edited; export it again, or import the original and then make the change";

bool IsSeal(absl::Span<const Token> tokens, size_t position) {
  return tokens[position].starts_line && tokens[position].Is("hash") &&
         tokens[position + 1].kind == Token::Kind::kText;
}

// Before anything is parsed, so that an edit is reported as one, whatever else it breaks.
void CheckHashes(TokenReader& in) {
  const absl::Span<const Token> tokens = in.tokens();
  std::string hash;
  size_t first = 0;
  size_t sealed = 0;
  for (size_t i = 0; i + 1 < tokens.size(); ++i) {
    if (!IsSeal(tokens, i)) continue;
    hash = bundle::HashOf(hash, tokens.subspan(first, i - first));
    if (tokens[i + 1].text != absl::StrCat("\"", hash, "\"")) {
      return in.Report(
          in.PlaceOf(tokens[first]),
          absl::StrCat("this bundle was changed after it was exported: ",
                       sealed == 0 ? "its heading" : absl::StrCat("its commit c", sealed),
                       " does not match the hash on line ", tokens[i].line),
          kExportAgain);
    }
    first = i + 2;
    ++sealed;
  }
  if (first + 1 != tokens.size()) {
    in.Report(in.PlaceOf(tokens[first]),
              "this bundle was cut short or added to: from here on it has no hash", kExportAgain);
  }
}

Object ObjectOf(Heading heading, std::vector<Element> written, std::optional<Basis> basis) {
  std::vector<SharedElement> elements;
  elements.reserve(written.size());
  for (Element& element : written) elements.emplace_back(std::move(element));
  return {std::move(heading), std::move(elements), basis};
}

class Parser {
 public:
  explicit Parser(TokenReader& in) : in_(in) {}

  Bundle Run() && {
    const size_t commits = TakeHeader();
    while (!in_.AtEnd()) bundle_.commits.push_back(TakeCommitBlock());
    if (bundle_.commits.size() != commits) {
      in_.Fail(in_.Here(),
               absl::StrCat("this bundle was cut short: it has ", bundle_.commits.size(),
                            " of its ", commits, " commits"),
               "copy or export it again");
    }
    return std::move(bundle_);
  }

  ObjectChange RunOnObject(CommitId commit) && {
    commit_ = commit;
    return TakeChange();
  }

 private:
  void Expect(absl::string_view word) { in_.Expect(word, "in a bundle"); }

  void TakeSeal() {
    Expect("hash");
    TakeText(in_, "a hash");
  }

  template <typename Choice>
  Choice TakeChoice(absl::StatusOr<Choice> (*parse)(absl::string_view)) {
    const absl::StatusOr<Choice> choice = parse(in_.Peek().text);
    if (!choice.ok()) in_.FailExpecting("a policy");
    in_.Take();
    in_.TakeIf(",");
    return choice.value_or(Choice{});
  }

  size_t TakeHeader() {
    Expect("bundle");
    bundle_.subject = TakeName(in_, "the bundle's object");
    Expect("format");
    const Place place = in_.Here();
    if (const uint32_t format = TakeCount(in_, "a format number"); !IsKnownFormat(format)) {
      in_.Fail(place,
               absl::StrCat("this bundle has format ", format, "; this Protean reads up to format ",
                            ToNumber(kNewestFormat)),
               "import it with a newer Protean");
    }
    Expect("commits");
    const size_t commits = TakeCount(in_, "the number of commits");
    if (commits > kMaxBundleCommits) {
      in_.Fail(place, absl::StrCat("a bundle has at most ", kMaxBundleCommits, " commits"));
    }
    Expect("policy");
    bundle_.policy.conformance = TakeChoice(ParseConformance);
    bundle_.policy.is_a = TakeChoice(ParseContainment);
    bundle_.policy.has_part = TakeChoice(ParseContainment);
    TakeSeal();
    return commits;
  }

  Commit TakeCommitBlock() {
    Commit commit;
    CommitHeader& header = commit.header;
    const Place place = in_.Here();
    Expect("commit");
    header.id = commit_ = TakeCommit(in_);
    if (commit_.number != bundle_.commits.size() + 1)
      in_.Fail(place, "this commit is out of order");
    header.action = TakeText(in_, "the kind of commit");
    Expect("by");
    header.author = TakeText(in_, "an author");
    Expect("on");
    header.recorded = TakeInstant(in_);
    if (!in_.At("{")) header.message = TakeText(in_, "a message");
    Expect("{");
    while (in_.At("object")) {
      const Place start = in_.PlaceOf(in_.Take());
      ObjectChange change = TakeChange();
      if (!commit.changes.empty() && commit.changes.back().name >= change.name) {
        in_.Fail(start, "the objects of a commit come in the order of their names");
      }
      commit.changes.push_back(std::move(change));
    }
    Expect("}");
    TakeSeal();
    return commit;
  }

  ObjectChange TakeChange() {
    ObjectChange change{TakeName(in_, "an object's name")};
    Expect("{");
    while (in_.TakeIf("withdraw")) {
      const Basis id = TakeBasis(in_);
      change.withdrawn.push_back({id.at, id.known});
    }
    while (in_.TakeIf("at")) change.stated.push_back(TakeStatement());
    while (in_.TakeIf("version")) change.added.push_back(TakeBoundary());
    while (in_.TakeIf("join")) change.removed.push_back(TakeInstant(in_));
    Expect("}");
    return change;
  }

  Boundary TakeBoundary() {
    Boundary boundary;
    boundary.number = TakeCount(in_, "a version number");
    Expect("from");
    boundary.from = TakeInstant(in_);
    const auto* cause =
        std::find(std::begin(bundle::kCauses), std::end(bundle::kCauses), in_.Peek().text);
    if (cause == std::end(bundle::kCauses)) in_.FailExpecting("why the version was made");
    if (in_.failed()) return boundary;
    in_.Take();
    boundary.cause.kind = static_cast<Cause::Kind>(cause - std::begin(bundle::kCauses));
    if (!in_.AtSeparator()) boundary.cause.object = TakeName(in_, "an object's name");
    return boundary;
  }

  Statement TakeStatement() {
    const Place place = in_.Here();
    Statement statement{TakeInstant(in_), commit_, TakeContent()};
    WithCommits(statement.content, [&](Basis basis) {
      if (basis.known > commit_) in_.Fail(place, "a basis cannot lie in a later commit");
      return basis.known;
    });
    return statement;
  }

  Statement::Content TakeContent() {
    if (in_.TakeIf("exists")) return Statement::Mention{};
    if (in_.TakeIf("retired")) return Statement::Retirement{};
    if (in_.TakeIf("label")) return Statement::Label{TakeText(in_, "a label")};
    if (in_.TakeIf("approved")) {
      return Statement::Approval{TakeName(in_, "a party"), TakeText(in_, "what was approved")};
    }
    if (in_.TakeIf("rename")) return TakeRenaming();
    if (in_.TakeIf("service")) {
      return Statement::Service{std::make_shared<const ServiceRecord>(bundle::TakeService(in_))};
    }
    if (in_.TakeIf("change")) return TakePatch();
    if (in_.TakeIf("lines")) return Statement::Lines{TakeObject()};
    return Statement::Whole{TakeObject()};
  }

  Statement::Renaming TakeRenaming() {
    Statement::Renaming renaming{TakeName(in_, "an object's name")};
    Expect("to");
    renaming.name = TakeName(in_, "its new name");
    return renaming;
  }

  ObjectPtr TakeObject() {
    const StatedObject stated = TakeHeading(in_);
    return Share(
        ObjectOf(stated.heading, TakeBody(in_, UsualMark(stated.heading.role)), stated.basis));
  }

  Statement::Patch TakePatch() {
    Statement::Patch patch;
    if (in_.TakeIf("basis")) patch.basis = TakeBasis(in_);
    patch.drops_basis = in_.TakeIf("no");
    if (patch.drops_basis) Expect("basis");
    if (in_.TakeIf("was"))
      patch.former_heading = std::make_shared<const Heading>(TakeHeading(in_).heading);
    if (in_.TakeIf("to")) patch.heading = std::make_shared<const Heading>(TakeHeading(in_).heading);
    TakeBlocks("drop", patch.dropped);
    TakeBlocks("set", patch.set);
    TakeBlocks("restate", patch.restated);
    if (in_.TakeIf("through")) patch.addressee = TakeName(in_, "a serial");
    return patch;
  }

  void TakeBlocks(absl::string_view word, std::vector<SharedElement>& elements) {
    while (in_.TakeIf(word)) {
      const Object block = ObjectOf({}, TakeBody(in_, Mark::kChoice), {});
      elements.insert(elements.end(), block.elements().begin(), block.elements().end());
    }
  }

  TokenReader& in_;
  Bundle bundle_;
  CommitId commit_;  // The one being read.
};

}  // namespace

ObjectChange bundle::TakeObjectChange(TokenReader& in, CommitId commit) {
  return Parser(in).RunOnObject(commit);
}

bool IsBundle(absl::string_view text) {
  text = absl::StripLeadingAsciiWhitespace(text);
  while (absl::StartsWith(text, "#")) {
    text = absl::StripLeadingAsciiWhitespace(text.substr(std::min(text.find('\n'), text.size())));
  }
  return absl::StartsWith(text, "bundle ");
}

absl::StatusOr<Bundle> ParseBundle(std::shared_ptr<const SourceFile> file) {
  TokenReader in(std::move(file), Dialect::kBound);
  // A later format may hash in another way, and is refused for what it is.
  uint32_t format = 0;
  const bool is_known = absl::SimpleAtoi(in.Peek(3).text, &format) && IsKnownFormat(format);
  if (is_known || !in.Peek(2).Is("format")) CheckHashes(in);
  PROTEAN_RETURN_IF_ERROR(in.status());
  Bundle bundle = Parser(in).Run();
  PROTEAN_RETURN_IF_ERROR(in.status());
  return bundle;
}

}  // namespace protean::formats
