#include "repo/records/change_steps.h"
#include "repo/records/fields.h"
#include "repo/records/piece.h"
#include "repo/records/service_records.h"

namespace protean::repo {
namespace {

constexpr size_t kScratchWords = 8192;

}  // namespace

const Object* ObjectOf(const Statement& statement) {
  if (const auto* whole = statement.As<Statement::Whole>()) return whole->object.get();
  if (const auto* lines = statement.As<Statement::Lines>()) return lines->holder.get();
  return nullptr;
}

// Fills one Piece message, pooling its elements and headings on the way.
class PieceWriter::Encoder {
 public:
  Encoder(const PieceWriter& writer, record::Piece::Builder piece)
      : writer_(writer), piece_(piece) {}

  void WriteObjects() {
    if (writer_.objects_.empty()) return;
    auto objects = piece_.initObjects(writer_.objects_.size());
    for (size_t i = 0; i < objects.size(); ++i) Write(writer_.objects_[i], objects[i]);
  }

  void WriteSlice(const ChangeSlice& slice) {
    if (!slice.stated.empty()) {
      auto stated = piece_.initStated(slice.stated.size());
      for (size_t i = 0; i < stated.size(); ++i) Write(slice.stated[i], stated[i]);
    }
    if (!slice.withdrawn.empty()) {
      auto withdrawn = piece_.initWithdrawn(slice.withdrawn.size());
      for (size_t i = 0; i < withdrawn.size(); ++i) {
        Encode(Basis{slice.withdrawn[i].at, slice.withdrawn[i].commit}, withdrawn[i]);
      }
    }
    if (!slice.added.empty()) {
      auto added = piece_.initAdded(slice.added.size());
      for (size_t i = 0; i < added.size(); ++i) Write(slice.added[i], added[i]);
    }
    if (!slice.removed.empty()) {
      auto removed = piece_.initRemoved(slice.removed.size());
      for (size_t i = 0; i < removed.size(); ++i) removed.set(i, slice.removed[i].micros);
    }
  }

  void WritePools() {
    if (!elements_.empty()) {
      auto elements = piece_.initElements(elements_.size());
      for (size_t i = 0; i < elements.size(); ++i) Encode(*elements_[i], elements[i]);
    }
    if (!headings_.empty()) {
      auto headings = piece_.initHeadings(headings_.size());
      for (size_t i = 0; i < headings.size(); ++i) Encode(*headings_[i], headings[i]);
    }
  }

 private:
  uint32_t Pool(const SharedElement& element) {
    const auto [entry, fresh] = by_key_.try_emplace(element.key(), elements_.size());
    if (fresh || (elements_[entry->second] != &*element && *elements_[entry->second] != *element)) {
      entry->second = elements_.size();
      elements_.push_back(&*element);
    }
    return entry->second;
  }

  void Pool(const std::vector<SharedElement>& elements, capnp::List<uint32_t>::Builder out) {
    for (size_t i = 0; i < elements.size(); ++i) out.set(i, Pool(elements[i]));
  }

  void Write(const Entry& entry, record::Object::Builder out) {
    const Object& object = *entry.object;
    if (headings_.empty() || *headings_.back() != object.heading) {
      headings_.push_back(&object.heading);
    }
    out.setHeading(headings_.size() - 1);
    if (object.basis) Encode(*object.basis, out.initBasis());

    const Delta& delta = entry.delta;
    const auto& elements = delta.derivation.base == 0 ? object.elements() : delta.set;
    if (!elements.empty()) Pool(elements, out.initElements(elements.size()));
    if (delta.derivation.base == 0) return;
    auto fields = out.initDelta();
    fields.setBase(delta.derivation.base);
    fields.setGeneration(delta.derivation.generation);
    if (!delta.dropped.empty()) Pool(delta.dropped, fields.initDropped(delta.dropped.size()));
  }

  void Write(const Boundary& boundary, record::Boundary::Builder out) {
    out.setFrom(boundary.from.micros);
    out.setNumber(boundary.number);
    if (boundary.object) out.setObject(PositionOf(boundary.object));
    out.setCause(static_cast<uint8_t>(boundary.cause.kind));
    if (!boundary.cause.object.empty()) out.setCauseObject(AsText(boundary.cause.object));
  }

  void Write(const Statement::Patch& patch, record::Statement::Patch::Builder out) {
    if (patch.heading) Encode(*patch.heading, out.initHeading());
    if (patch.former_heading) Encode(*patch.former_heading, out.initFormerHeading());
    if (patch.basis) Encode(*patch.basis, out.initBasis());
    out.setDropsBasis(patch.drops_basis);
    if (!patch.dropped.empty()) Pool(patch.dropped, out.initDropped(patch.dropped.size()));
    if (!patch.set.empty()) Pool(patch.set, out.initSet(patch.set.size()));
    if (!patch.addressee.empty()) out.setAddressee(AsText(patch.addressee));
    if (!patch.restated.empty()) Pool(patch.restated, out.initRestated(patch.restated.size()));
  }

  void Write(const ChangeStep& step, record::ChangeStep::Builder out) {
    EncodeStep(
        step, [&](const Statement& held, record::Statement::Builder to) { Write(held, to); }, out);
  }

  void Write(const Statement& statement, record::Statement::Builder out) {
    out.setAt(statement.at.micros);
    std::visit(Overloaded{
                   [&](const Statement::Whole& whole) { out.setWhole(PositionOf(whole.object)); },
                   [&](const Statement::Lines& lines) { out.setLines(PositionOf(lines.holder)); },
                   [&](const Statement::Mention&) { out.setMention(); },
                   [&](const Statement::Patch& patch) { Write(patch, out.initPatch()); },
                   [&](const Statement::Retirement&) { out.setRetirement(); },
                   [&](const Statement::Label& label) { out.setLabel(AsText(label.text)); },
                   [&](const Statement::Renaming& renaming) {
                     auto fields = out.initRenaming();
                     fields.setObject(AsText(renaming.object));
                     fields.setName(AsText(renaming.name));
                   },
                   [&](const Statement::Service& service) {
                     EncodeService(*service.record, out.initService());
                   },
                   [&](const Statement::Campaign& campaign) {
                     EncodeCampaign(*campaign.step, out.initCampaign());
                   },
                   [&](const Statement::Approval& approval) {
                     auto fields = out.initApproval();
                     fields.setParty(AsText(approval.party));
                     fields.setStamp(AsText(approval.stamp));
                   },
                   [&](const Statement::Review& review) { Write(*review.step, out.initReview()); },
               },
               statement.content);
  }

  uint32_t PositionOf(const ObjectPtr& object) const {
    const auto found = writer_.positions_.find(object.get());
    KJ_REQUIRE(found != writer_.positions_.end(), "a statement lacks its object");
    return found->second;
  }

  const PieceWriter& writer_;
  record::Piece::Builder piece_;
  std::vector<const Element*> elements_;
  absl::flat_hash_map<absl::string_view, uint32_t> by_key_;  // The latest with each key.
  std::vector<const Heading*> headings_;
};

PieceWriter::PieceWriter() : scratch_(kScratchWords) {}

std::optional<Derivation> PieceWriter::Find(const Object& object) const {
  const auto found = positions_.find(&object);
  if (found == positions_.end()) return std::nullopt;
  return objects_[found->second].delta.derivation;
}

void PieceWriter::Add(const Object& object, Delta delta) {
  positions_[&object] = objects_.size();
  objects_.push_back({&object, std::move(delta)});
}

absl::Status PieceWriter::Finish(const std::string& name, uint32_t ordinal, const Extent& extent,
                                 const ChangeSlice& slice, std::string& out) {
  absl::Status status = Guarded([&] {
    capnp::MallocMessageBuilder message(
        kj::arrayPtr(reinterpret_cast<capnp::word*>(scratch_.data()), scratch_.size()));
    auto piece = message.initRoot<record::Piece>();
    piece.setName(AsText(name));
    piece.setOrdinal(ordinal);
    piece.setLastNumber(extent.last_number);
    piece.setEmpty(extent.empty);
    piece.setFirst(extent.first.micros);
    piece.setLast(extent.last.micros);
    piece.setRetired(extent.retired);
    Encoder encoder(*this, piece);
    encoder.WriteObjects();
    encoder.WriteSlice(slice);
    encoder.WritePools();
    AppendMessage(message, out);
    return absl::OkStatus();
  });
  objects_.clear();
  positions_.clear();
  return status;
}

}  // namespace protean::repo
