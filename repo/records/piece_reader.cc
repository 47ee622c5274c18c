#include <capnp/serialize.h>

#include "model/service_record.h"
#include "repo/records/change_steps.h"
#include "repo/records/fields.h"
#include "repo/records/piece.h"
#include "repo/records/service_records.h"

namespace protean::repo {

class PieceReader::Message {
 public:
  explicit Message(absl::string_view bytes)
      : start_(bytes.data()),
        reader_(AsWords(bytes), ReaderOptionsFor(bytes)),
        piece_(reader_.getRoot<record::Piece>()),
        objects_(piece_.getObjects()),
        headings_(piece_.getHeadings()),
        stated_(piece_.getStated()),
        pool_(piece_.getElements()) {}
  // Cap'n Proto's destructors may throw in general, but a reader's of plain memory does not.
  ~Message() noexcept {}  // NOLINT(modernize-use-equals-default)

  Outline ReadOutline() const {
    Outline outline{
        .name = Decode(piece_.getName()),
        .ordinal = piece_.getOrdinal(),
        .extent = {piece_.getLastNumber(), piece_.getEmpty(), Instant{piece_.getFirst()},
                   Instant{piece_.getLast()}, piece_.getRetired()},
        .size = static_cast<size_t>(reinterpret_cast<const char*>(reader_.getEnd()) - start_)};
    outline.stated.reserve(stated_.size());
    for (const auto statement : stated_) outline.stated.push_back({statement.getAt()});
    for (const auto id : piece_.getWithdrawn()) {
      outline.withdrawn.push_back({{id.getAt()}, {id.getKnown()}});
    }
    const auto added = piece_.getAdded();
    outline.added.reserve(added.size());
    for (const auto boundary : added) {
      outline.added.push_back({{boundary.getFrom()},
                               boundary.getNumber(),
                               boundary.getObject(),
                               {DecodeEnumeration(boundary.getCause(), Cause::Kind::kReverted),
                                Decode(boundary.getCauseObject())}});
    }
    for (const int64_t micros : piece_.getRemoved()) outline.removed.push_back({micros});
    return outline;
  }

  absl::StatusOr<StoredObject> ReadObject(uint32_t position, VersionSource bases) {
    const auto in = At(objects_, position);
    std::vector<SharedElement> elements = Elements(in.getElements());
    Derivation derivation;
    if (in.hasDelta()) {
      const auto delta = in.getDelta();
      derivation = {delta.getBase(), delta.getGeneration()};
      PROTEAN_ASSIGN_OR_RETURN(const StoredObject base, bases(derivation.base));
      elements =
          ApplyDelta(*base.object, {derivation, std::move(elements), Elements(delta.getDropped())});
    }
    return StoredObject{std::make_shared<const Object>(Decode(At(headings_, in.getHeading())),
                                                       std::move(elements), BasisOf(in)),
                        derivation};
  }

  absl::StatusOr<Statement::Content> ReadStatement(uint32_t position, ObjectSource objects) {
    return ReadStatement(At(stated_, position), objects);
  }

  absl::StatusOr<Statement::Content> ReadStatement(record::Statement::Reader in,
                                                   ObjectSource objects) {
    switch (in.which()) {
      case record::Statement::MENTION:
        return Statement::Mention{};
      case record::Statement::WHOLE: {
        PROTEAN_ASSIGN_OR_RETURN(StoredObject stored, objects(in.getWhole()));
        return Statement::Whole{std::move(stored.object)};
      }
      case record::Statement::LINES: {
        PROTEAN_ASSIGN_OR_RETURN(StoredObject stored, objects(in.getLines()));
        return Statement::Lines{std::move(stored.object)};
      }
      case record::Statement::PATCH:
        return ReadPatch(in.getPatch());
      case record::Statement::RETIREMENT:
        return Statement::Retirement{};
      case record::Statement::LABEL:
        return Statement::Label{Decode(in.getLabel())};
      case record::Statement::RENAMING:
        return Statement::Renaming{Decode(in.getRenaming().getObject()),
                                   Decode(in.getRenaming().getName())};
      case record::Statement::SERVICE:
        return DecodeService(in.getService());
      case record::Statement::CAMPAIGN:
        return DecodeCampaign(in.getCampaign());
      case record::Statement::APPROVAL:
        return Statement::Approval{Decode(in.getApproval().getParty()),
                                   Decode(in.getApproval().getStamp())};
      case record::Statement::REVIEW:
        return DecodeStep(in.getReview(), [&](record::Statement::Reader held) {
          return ReadStatement(held, objects);
        });
    }
    KJ_FAIL_REQUIRE("unknown kind of statement");
  }

  void ForEachLink(const std::vector<Added>& added,
                   absl::FunctionRef<void(const Link&)> visit) const {
    std::vector<bool> seen;
    std::optional<uint32_t> heading;
    Object bare;
    for (const Added& boundary : added) {
      if (boundary.number == 0) continue;
      const auto object = At(objects_, boundary.object);
      if (heading != object.getHeading()) {
        heading = object.getHeading();
        bare.heading = Decode(At(headings_, *heading));
        protean::ForEachLink(bare, visit);
        seen.assign(pool_.size(), false);  // The role may have changed, and the links with it.
      }
      for (const uint32_t position : object.getElements()) {
        if (position < seen.size() && seen[position]) continue;
        const auto element = At(pool_, position);
        seen[position] = true;
        if (element.isPlainLine() && bare.heading.role == Role::kType) {
          visit({LinkKind::kHasPart, ViewOf(element.getPlainLine().getPart())});
        } else {
          protean::ForEachLink(Decode(element), bare.heading.role, visit);
          if (element.isSwap() && element.getSwap().hasLot()) {
            visit({LinkKind::kMentions, LotKey(ViewOf(element.getSwap().getLot()))});
          }
        }
      }
    }
  }

  Makeup ReadMakeup(uint32_t position, std::vector<uint32_t>& lines) const {
    lines.clear();
    const auto object = At(objects_, position);
    const auto heading = At(headings_, object.getHeading());
    const Role role = DecodeEnumeration(heading.getRole(), Role::kIndividual);
    if (role == Role::kIndividual) return Makeup::kIndividual;
    if (role != Role::kType || object.hasDelta() || heading.getParent().size() > 0 ||
        heading.getMixins().size() > 0) {
      return Makeup::kOther;
    }
    for (const uint32_t line : object.getElements()) {
      const auto element = At(pool_, line);
      if (element.isPlainLine()) {
        if (element.getPlainLine().getQuantity() != 0) lines.push_back(line);
      } else if (element.isPart() ||
                 (element.isLine() && !Decode(element).As<Line>()->is_plain())) {
        return Makeup::kOther;
      } else if (element.isLine() && ReadLine(line).quantity != 0) {
        lines.push_back(line);
      }
    }
    return Makeup::kPlainLines;
  }

  LineFields ReadLine(uint32_t position) const {
    const auto element = At(pool_, position);
    if (element.isPlainLine()) {
      const auto line = element.getPlainLine();
      return {ViewOf(line.getPart()), 0, line.getQuantity()};
    }
    KJ_REQUIRE(element.isLine(), "an element is not a line");
    const auto line = element.getLine();
    return {ViewOf(line.getPart().getName()), line.getPart().getVersion(),
            Decode(element).As<Line>()->quantity, ViewOf(line.getUnit())};
  }

 private:
  static absl::string_view ViewOf(capnp::Text::Reader text) { return {text.begin(), text.size()}; }

  template <typename Reader>
  static std::optional<Basis> BasisOf(Reader in) {
    return in.hasBasis() ? std::optional(Decode(in.getBasis())) : std::nullopt;
  }

  Statement::Patch ReadPatch(record::Statement::Patch::Reader in) {
    return {in.hasHeading() ? std::make_shared<const Heading>(Decode(in.getHeading())) : nullptr,
            BasisOf(in),
            in.getDropsBasis(),
            Elements(in.getDropped()),
            Elements(in.getSet()),
            in.hasFormerHeading() ? std::make_shared<const Heading>(Decode(in.getFormerHeading()))
                                  : nullptr,
            Elements(in.getRestated()),
            Decode(in.getAddressee())};
  }

  std::vector<SharedElement> Elements(capnp::List<uint32_t>::Reader positions) {
    decoded_.resize(pool_.size());
    std::vector<SharedElement> elements;
    elements.reserve(positions.size());
    for (const uint32_t position : positions) {
      const auto element = At(pool_, position);
      if (!decoded_[position]) decoded_[position].emplace(Decode(element));
      elements.push_back(*decoded_[position]);
    }
    return elements;
  }

  const char* start_;
  capnp::FlatArrayMessageReader reader_;
  record::Piece::Reader piece_;
  capnp::List<record::Object>::Reader objects_;
  capnp::List<record::Heading>::Reader headings_;
  capnp::List<record::Statement>::Reader stated_;
  capnp::List<record::Element>::Reader pool_;
  std::vector<std::optional<SharedElement>> decoded_;
};

PieceReader::PieceReader(std::unique_ptr<Message> message, Outline outline)
    : message_(std::move(message)), outline_(std::move(outline)) {}
PieceReader::PieceReader(PieceReader&&) noexcept = default;
PieceReader& PieceReader::operator=(PieceReader&&) noexcept = default;
PieceReader::~PieceReader() = default;

absl::StatusOr<PieceReader> PieceReader::Of(absl::string_view bytes) {
  return Guarded([&]() -> absl::StatusOr<PieceReader> {
    KJ_REQUIRE(bytes.size() >= sizeof(capnp::word), "a piece is cut short");
    auto message = std::make_unique<Message>(bytes);
    Outline outline = message->ReadOutline();
    return PieceReader(std::move(message), std::move(outline));
  });
}

absl::StatusOr<StoredObject> PieceReader::ReadObject(uint32_t position, VersionSource bases) {
  return Guarded([&] { return message_->ReadObject(position, bases); });
}

absl::StatusOr<Statement::Content> PieceReader::ReadStatement(uint32_t position,
                                                              ObjectSource objects) {
  return Guarded([&] { return message_->ReadStatement(position, objects); });
}

absl::StatusOr<PieceReader::Makeup> PieceReader::ReadMakeup(uint32_t object,
                                                            std::vector<uint32_t>& lines) {
  return Guarded([&]() -> absl::StatusOr<Makeup> { return message_->ReadMakeup(object, lines); });
}

absl::StatusOr<PieceReader::LineFields> PieceReader::ReadLine(uint32_t position) {
  return Guarded([&]() -> absl::StatusOr<LineFields> { return message_->ReadLine(position); });
}

absl::Status PieceReader::ForEachLink(absl::FunctionRef<void(const Link&)> visit) {
  return Guarded([&] {
    message_->ForEachLink(outline_.added, visit);
    return absl::OkStatus();
  });
}

}  // namespace protean::repo
