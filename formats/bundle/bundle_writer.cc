#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "formats/bundle/bundle_text.h"
#include "formats/bundle/service_text.h"
#include "formats/bundle/syntax.h"
#include "formats/language/object_parser.h"
#include "formats/language/object_writer.h"
#include "model/errors/status.h"
#include "model/format.h"

namespace protean::formats {
namespace {

constexpr size_t kStatementIndent = 4;

std::string ObjectText(const std::string& name, const Object& object) {
  return absl::StrCat(
      WriteHeading(name, object.heading, object.basis), " ",
      WriteBoundBody(object.elements(), UsualMark(object.heading.role), kStatementIndent));
}

// A block lists its elements in key order, so a patch takes as many as its own order needs.
void AppendBlocks(absl::string_view word, absl::Span<const SharedElement> elements,
                  std::string& text) {
  while (!elements.empty()) {
    size_t sorted = 1;
    while (sorted < elements.size() && elements[sorted - 1].key() < elements[sorted].key())
      ++sorted;
    absl::StrAppend(&text, " ", word, " ",
                    WriteBoundBody(elements.first(sorted), Mark::kChoice, kStatementIndent));
    elements.remove_prefix(sorted);
  }
}

std::string PatchText(const std::string& name, const Statement::Patch& patch) {
  std::string text = "change";
  if (patch.basis) {
    absl::StrAppend(&text, " basis ", ToText(patch.basis->at), " ", ToText(patch.basis->known));
  }
  if (patch.drops_basis) text += " no basis";
  if (patch.former_heading)
    absl::StrAppend(&text, " was ", WriteHeading(name, *patch.former_heading, {}));
  if (patch.heading) absl::StrAppend(&text, " to ", WriteHeading(name, *patch.heading, {}));
  AppendBlocks("drop", patch.dropped, text);
  AppendBlocks("set", patch.set, text);
  AppendBlocks("restate", patch.restated, text);
  if (!patch.addressee.empty()) absl::StrAppend(&text, " through ", QuoteName(patch.addressee));
  return text;
}

std::string StatementText(const std::string& name, const Statement::Content& content) {
  using S = Statement;
  return std::visit(
      Overloaded{
          [&](const S::Whole& whole) { return ObjectText(name, *whole.object); },
          [&](const S::Lines& lines) { return "lines " + ObjectText(name, *lines.holder); },
          [&](const S::Patch& patch) { return PatchText(name, patch); },
          [](const S::Mention&) -> std::string { return "exists"; },
          [](const S::Retirement&) -> std::string { return "retired"; },
          [](const S::Label& label) { return "label " + QuoteText(label.text); },
          // A bundle holds objects, and this is never stated of one.
          [](const S::Review&) { return std::string(); },
          [](const S::Renaming& renaming) {
            return absl::StrCat("rename ", QuoteName(renaming.object), " to ",
                                QuoteName(renaming.name));
          },
          [](const S::Service& service) {
            return "service " + bundle::ServiceText(*service.record);
          },
          // A campaign is no object's statement, so no bundle holds one.
          [](const S::Campaign&) { return std::string(); },
          [](const S::Approval& approval) {
            return absl::StrCat("approved ", QuoteName(approval.party), " ",
                                QuoteText(approval.stamp));
          },
      },
      content);
}

void AppendChange(const ObjectChange& change, std::string& text) {
  absl::StrAppend(&text, "  object ", QuoteName(change.name), " {\n");
  for (const StatementId id : change.withdrawn) {
    absl::StrAppend(&text, "    withdraw ", ToText(id.at), " ", ToText(id.commit), "\n");
  }
  for (const Statement& statement : change.stated) {
    absl::StrAppend(&text, "    at ", ToText(statement.at), " ",
                    StatementText(change.name, statement.content), "\n");
  }
  for (const Boundary& start : change.added) {
    absl::StrAppend(&text, "    version ", start.number, " from ", ToText(start.from), " ",
                    bundle::kCauses[static_cast<size_t>(start.cause.kind)],
                    start.cause.object.empty() ? "" : " " + QuoteName(start.cause.object), "\n");
  }
  for (const Instant at : change.removed) absl::StrAppend(&text, "    join ", ToText(at), "\n");
  text += "  }\n";
}

std::string CommitText(const Commit& commit) {
  const CommitHeader& header = commit.header;
  std::string text =
      absl::StrCat("\ncommit ", ToText(header.id), " ", QuoteText(header.action), " by ",
                   QuoteText(header.author), " on ", ToText(header.recorded),
                   header.message.empty() ? "" : " " + QuoteText(header.message), " {\n");
  for (const ObjectChange& change : commit.changes) AppendChange(change, text);
  return text + "}\n";
}

// Appends `piece` with its hash, which takes the place of the one before.
void AppendSealed(std::string piece, std::string& hash, std::string& text) {
  const auto file = std::make_shared<const SourceFile>(SourceFile{"", std::move(piece)});
  std::vector<Diagnostic> problems;  // Reading the whole text back reports these.
  const std::vector<Token> tokens = Tokenize(file, problems);
  hash = bundle::HashOf(hash, absl::MakeConstSpan(tokens).first(tokens.size() - 1));
  absl::StrAppend(&text, file->text, "hash \"", hash, "\"\n");
}

bool SameStatements(const ObjectChange& a, const ObjectChange& b) {
  return std::equal(a.stated.begin(), a.stated.end(), b.stated.begin(), b.stated.end(),
                    [](const Statement& x, const Statement& y) {
                      return x.at == y.at && SayTheSame(x.content, y.content);
                    });
}

absl::Status CheckReadsBack(const Bundle& bundle, const std::string& text) {
  const absl::StatusOr<Bundle> read =
      ParseBundle(std::make_shared<const SourceFile>(SourceFile{"the bundle", text}));
  if (!read.ok()) {
    return Refused(bundle.subject, " cannot be written as a bundle: ", read.status().message());
  }
  for (size_t i = 0; i < bundle.commits.size(); ++i) {
    const std::vector<ObjectChange>& changes = bundle.commits[i].changes;
    const std::vector<ObjectChange>& again = read->commits[i].changes;
    const auto differs =
        std::mismatch(changes.begin(), changes.end(), again.begin(), again.end(), SameStatements);
    if (differs.first != changes.end()) {
      return Refused(differs.first->name, " holds something that the language cannot say exactly",
                     "\nhint: `protean dump` copies the whole repository");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::string> WriteBundle(const Bundle& bundle) {
  std::string text =
      "# A Protean bundle: one object with its history and everything that it needs.\n"
      "# Read it with `protean import`. Any edit but a comment breaks its hashes.\n";
  Format format = Format::k1;
  for (const Commit& commit : bundle.commits) format = std::max(format, FormatOf(commit));
  std::string hash;
  AppendSealed(
      absl::StrCat("bundle ", QuoteName(bundle.subject), " format ", ToNumber(format), " commits ",
                   bundle.commits.size(), "\npolicy ", ToText(bundle.policy.conformance), ", ",
                   ToText(bundle.policy.is_a), ", ", ToText(bundle.policy.has_part),
                   "  # conformance, is-a, has-part\n"),
      hash, text);
  for (const Commit& commit : bundle.commits) AppendSealed(CommitText(commit), hash, text);
  PROTEAN_RETURN_IF_ERROR(CheckReadsBack(bundle, text));
  return text;
}

}  // namespace protean::formats
