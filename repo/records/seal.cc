#include "repo/records/seal.h"

#include <capnp/serialize.h>

#include "repo/records/fields.h"

namespace protean::repo {
namespace {

capnp::Data::Reader AsData(const Hash& hash) {
  return kj::arrayPtr(hash.bytes.data(), hash.bytes.size()).asBytes();
}

Hash DecodeHash(capnp::Data::Reader in) {
  return Hash::FromBytes({in.asChars().begin(), in.size()});
}

}  // namespace

std::string EncodeSeal(const Seal& seal) {
  const CommitHeader& header = seal.header;
  capnp::MallocMessageBuilder message;
  auto out = message.initRoot<record::Seal>();
  out.setNumber(header.id.number);
  out.setPrevious(AsData(seal.previous));
  out.setChanges(AsData(seal.changes));
  out.setRecorded(header.recorded.micros);
  out.setAuthor(AsText(header.author));
  out.setMessage(AsText(header.message));
  out.setAction(AsText(header.action));
  out.setConformance(static_cast<uint8_t>(header.policy.conformance));
  out.setIsA(static_cast<uint8_t>(header.policy.is_a));
  out.setHasPart(static_cast<uint8_t>(header.policy.has_part));
  if (header.reverts) out.getReverts().setCommit(header.reverts->number);
  out.setFormat(static_cast<uint8_t>(seal.format));
  if (const std::vector<std::string>& reviewers = header.review.reviewers; !reviewers.empty()) {
    auto list = out.initReviewers(reviewers.size());
    for (size_t i = 0; i < reviewers.size(); ++i) list.set(i, AsText(reviewers[i]));
  }
  out.setChangesRequired(header.review.changes_required);
  if (!header.change.empty()) out.setChange(AsText(header.change));
  if (!header.request.key.empty()) {
    out.setRequestKey(AsText(header.request.key));
    out.setRequestDigest(AsText(header.request.digest));
  }
  std::string bytes;
  AppendMessage(message, bytes);
  return bytes;
}

absl::StatusOr<Seal> DecodeSeal(const std::string& bytes) {
  return Guarded([&]() -> absl::StatusOr<Seal> {
    capnp::FlatArrayMessageReader message(AsWords(bytes), ReaderOptionsFor(bytes));
    const auto in = message.getRoot<record::Seal>();
    CommitHeader header{.id = {in.getNumber()},
                        .recorded = {in.getRecorded()},
                        .author = Decode(in.getAuthor()),
                        .message = Decode(in.getMessage()),
                        .action = Decode(in.getAction()),
                        .policy = {DecodeEnumeration(in.getConformance(), Conformance::kFiltering),
                                   DecodeEnumeration(in.getIsA(), Containment::kExistence),
                                   DecodeEnumeration(in.getHasPart(), Containment::kExistence)}};
    if (in.getReverts().isCommit()) header.reverts = CommitId{in.getReverts().getCommit()};
    for (const auto party : in.getReviewers()) header.review.reviewers.push_back(Decode(party));
    header.review.changes_required = in.getChangesRequired();
    header.change = Decode(in.getChange());
    header.request = {Decode(in.getRequestKey()), Decode(in.getRequestDigest())};
    return Seal{std::move(header), DecodeHash(in.getPrevious()), DecodeHash(in.getChanges()),
                DecodeEnumeration(in.getFormat(), kNewestFormat)};
  });
}

}  // namespace protean::repo
