#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "formats/bundle/bundle_documents.h"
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

std::string CommitOpening(const CommitHeader& header) {
  return absl::StrCat("\ncommit ", ToText(header.id), " ", QuoteText(header.action), " by ",
                      QuoteText(header.author), " on ", ToText(header.recorded),
                      header.message.empty() ? "" : " " + QuoteText(header.message), " {\n");
}

std::string BundleOpening(const Bundle& bundle) {
  Format format = Format::k1;
  for (const Commit& commit : bundle.commits) format = std::max(format, FormatOf(commit));
  return absl::StrCat(
      "# A Protean bundle: one object with its history and everything that it needs.\n"
      "# Read it with `protean import`. Any edit but a comment breaks its hashes.\n",
      "bundle ", QuoteName(bundle.subject), " format ", ToNumber(format), " commits ",
      bundle.commits.size(), "\npolicy ", ToText(bundle.policy.conformance), ", ",
      ToText(bundle.policy.is_a), ", ", ToText(bundle.policy.has_part),
      "  # conformance, is-a, has-part\n");
}

bool SameStatements(const ObjectChange& a, const ObjectChange& b) {
  return std::equal(a.stated.begin(), a.stated.end(), b.stated.begin(), b.stated.end(),
                    [](const Statement& x, const Statement& y) {
                      return x.at == y.at && SayTheSame(x.content, y.content);
                    });
}

// Each piece is whole lines. It is split into tokens once, both to hash it and to read it back.
class BundleWriter {
 public:
  BundleWriter(const Bundle& bundle, const ByteSink& sink) : bundle_(bundle), sink_(sink) {}

  absl::Status Run() {
    PROTEAN_RETURN_IF_ERROR(WriteLines(BundleOpening(bundle_)));
    Seal();
    for (const Commit& commit : bundle_.commits) {
      PROTEAN_RETURN_IF_ERROR(WriteLines(CommitOpening(commit.header)));
      for (const ObjectChange& change : commit.changes) {
        PROTEAN_RETURN_IF_ERROR(WriteObject(change, commit.header.id));
      }
      PROTEAN_RETURN_IF_ERROR(WriteLines("}\n"));
      Seal();
    }
    PROTEAN_RETURN_IF_ERROR(sink_(unsent_));
    return WriteBundleDocuments(bundle_.documents, sink_);
  }

 private:
  static constexpr size_t kPieceBytes = 64 << 10;

  static std::shared_ptr<const SourceFile> AsFile(std::string text) {
    return std::make_shared<const SourceFile>(SourceFile{"the bundle", std::move(text)});
  }

  absl::Status WriteLines(std::string text) {
    const auto file = AsFile(std::move(text));
    return Write(*file, TokenReader(file, Dialect::kBound));
  }

  absl::Status WriteObject(const ObjectChange& change, CommitId commit) {
    std::string text;
    AppendChange(change, text);
    const auto file = AsFile(std::move(text));
    TokenReader in(file, Dialect::kBound);
    in.Take();
    const ObjectChange again = bundle::TakeObjectChange(in, commit);
    if (in.status().ok() && !SameStatements(change, again)) {
      return CannotWrite(change.name + " holds something that the language cannot say exactly");
    }
    return Write(*file, in);
  }

  absl::Status Write(const SourceFile& file, const TokenReader& in) {
    if (const absl::Status read = in.status(); !read.ok()) return CannotWrite(read.message());
    const absl::Span<const Token> tokens = in.tokens().first(in.tokens().size() - 1);
    hasher_.Add(tokens);
    token_count_ += tokens.size();
    if (token_count_ >= kMaxTokens) {
      return CannotWrite(absl::StrCat("it has more than ", kMaxTokens, " words and signs"));
    }
    unsent_ += file.text;
    return unsent_.size() < kPieceBytes ? absl::OkStatus() : sink_(std::exchange(unsent_, {}));
  }

  void Seal() {
    absl::StrAppend(&unsent_, "hash \"", hasher_.Seal(), "\"\n");
    token_count_ += 2;
  }

  absl::Status CannotWrite(absl::string_view why) const {
    return Refused(bundle_.subject, " cannot be written as a bundle: ", why,
                   "\nhint: ", Remedy::Command("dump"), " copies the whole repository");
  }

  const Bundle& bundle_;
  const ByteSink& sink_;
  bundle::TokenHasher hasher_{""};
  size_t token_count_ = 0;
  std::string unsent_;
};

}  // namespace

absl::Status WriteBundle(const Bundle& bundle, const ByteSink& sink) {
  return BundleWriter(bundle, sink).Run();
}

absl::StatusOr<std::string> WriteBundle(const Bundle& bundle) {
  std::string text;
  PROTEAN_RETURN_IF_ERROR(WriteBundle(bundle, [&](absl::string_view piece) {
    absl::StrAppend(&text, piece);
    return absl::OkStatus();
  }));
  return text;
}

}  // namespace protean::formats
