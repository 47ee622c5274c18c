#include "repo/index/indexer.h"

#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "repo/records/seal.h"

namespace protean::repo {
namespace {

// An object is new with its version 1. A record has no versions, so it always may be.
bool MayBeNew(const PieceReader::Outline& piece) {
  const auto is_first = [](const PieceReader::Added& added) { return added.number == 1; };
  return (piece.extent.last_number == 0 && piece.ordinal == 0) ||
         std::any_of(piece.added.begin(), piece.added.end(), is_first);
}

}  // namespace

absl::Status Indexer::Add(const Block& block) {
  content_bytes_ += block.content.size();
  if (block.kind == Block::Kind::kBytes) return documents_.AddBytes(block);
  if (block.kind == Block::Kind::kDocument) {
    changes_.Add(block.content);
    return documents_.AddHeading(block, commit().number, run_);
  }
  PROTEAN_RETURN_IF_ERROR(documents_.CheckComplete());
  return block.kind == Block::Kind::kSeal ? AddSeal(block) : AddPieces(block);
}

absl::Status Indexer::AddCommit(const File& log) {
  for (uint64_t offset = position_.offset;;) {
    PROTEAN_ASSIGN_OR_RETURN(const Block block, ReadBlock(log, offset));
    if (const absl::Status added = Add(block); !added.ok()) {
      return LogDamaged(log, offset, added.message());
    }
    if (block.kind == Block::Kind::kSeal) return absl::OkStatus();
    offset = block.end;
  }
}

Run Indexer::TakeEntries() {
  run_.Sort();
  return std::exchange(run_, {});
}

absl::Status Indexer::AddPieces(const Block& block) {
  changes_.Add(block.content);
  Packer names;
  for (Location location{block.offset}; location.offset < block.content.size();) {
    PROTEAN_ASSIGN_OR_RETURN(
        PieceReader reader,
        PieceReader::Of(absl::string_view(block.content).substr(location.offset)));
    const PieceReader::Outline& piece = reader.outline();
    if (piece.ordinal == 0) {
      names.Name(piece.name);
      referrers_.StartObject(piece.name);
    }
    if (MayBeNew(piece)) {
      run_.Add(KeyIn(Space::kAppearance, piece.name).Ordered(commit().number).bytes(), "");
    }
    ChangeEntry{commit(), piece.ordinal, location, piece.extent}.Pack(piece.name, key_, value_);
    Emit();
    AddMoments(piece, location);
    AddNumbers(piece, location);
    PROTEAN_RETURN_IF_ERROR(
        sheets_.Add(piece, absl::string_view(block.content).substr(location.offset, piece.size)));
    PROTEAN_RETURN_IF_ERROR(reader.ForEachLink([&](const Link& link) { AddLink(link); }));
    location.offset += piece.size;
  }
  run_.Add(KeyIn(Space::kNames).Ordered(commit().number).Ordered(blocks_++).bytes(), names.bytes());
  return absl::OkStatus();
}

absl::Status Indexer::AddSeal(const Block& block) {
  PROTEAN_ASSIGN_OR_RETURN(const Seal seal, DecodeSeal(block.content));
  if (seal.header.id != commit()) {
    return RepositoryFailed(ToText(seal.header.id), " stands where ", ToText(commit()), " should");
  }
  if (seal.previous != position_.hash) {
    return RepositoryFailed(ToText(commit()), " does not carry the hash of the commit before it");
  }
  if (seal.changes != changes_.Digest()) {
    return RepositoryFailed("the changes of ", ToText(commit()), " do not match their hash");
  }
  referrers_.EndCommit(commit(), run_);
  AddEnclosing();
  sheets_.EndCommit(commit(), run_);
  if (const std::string& key = seal.header.request.key; !key.empty()) {
    run_.Add(KeyIn(Space::kRequest, key).Ordered(commit().number).bytes(), "");
  }
  const CommitEntry entry{
      {commit(), block.end, Hash::Of(block.content), seal.format}, position_.offset, block.offset};
  entry.Pack(key_, value_);
  Emit();
  position_ = entry.position;
  changes_.Reset();
  blocks_ = 0;
  return absl::OkStatus();
}

void Indexer::AddLink(const Link& link) {
  referrers_.Add(link);
  if (link.is_whole_of_line) enclosing_.emplace(link.target);
}

void Indexer::AddEnclosing() {
  if (enclosing_.empty()) return;
  Packer names;
  for (const std::string& name : std::exchange(enclosing_, {})) names.Name(name);
  run_.Add(KeyIn(Space::kEnclosing).Ordered(commit().number).bytes(), names.bytes());
}

void Indexer::AddMoments(const PieceReader::Outline& piece, Location location) {
  moments_.clear();
  const auto note = [&](Instant at, uint8_t deeds) {
    auto place = std::partition_point(moments_.begin(), moments_.end(),
                                      [&](const Moment& moment) { return moment.at < at; });
    if (place == moments_.end() || place->at != at) {
      place = moments_.insert(place, {at, commit(), 0, location});
    }
    place->deeds |= deeds;
  };
  for (const Instant at : piece.stated) note(at, Moment::kStates);
  for (const StatementId id : piece.withdrawn) note(id.at, Moment::kWithdraws);
  for (const Instant at : piece.removed) note(at, Moment::kRemoves);
  for (const PieceReader::Added& added : piece.added) {
    note(added.from, added.number == 0 ? Moment::kAdds | Moment::kRetires : Moment::kAdds);
  }
  for (const Moment& moment : moments_) {
    moment.Pack(piece.name, key_, value_);
    Emit();
  }
}

void Indexer::AddNumbers(const PieceReader::Outline& piece, Location location) {
  NumberEntry entry{.commit = commit(), .piece = location};
  const auto flush = [&] {
    if (entry.first == 0) return;
    entry.Pack(piece.name, key_, value_);
    Emit();
    entry.first = 0;
  };
  for (const PieceReader::Added& added : piece.added) {
    if (added.number != entry.last + 1) flush();
    if (entry.first == 0) entry.first = added.number;
    entry.last = added.number;
  }
  flush();
}

}  // namespace protean::repo
