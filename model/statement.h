#ifndef PROTEAN_MODEL_STATEMENT_H_
#define PROTEAN_MODEL_STATEMENT_H_

// What users say about an object. Its versions are these statements replayed in effective order,
// and in commit order within one instant.

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "model/object.h"

namespace protean {

struct CampaignStep;
struct ChangeStep;
struct ServiceRecord;

struct Statement {
  // The object is exactly this, but for what OutlastsRestating.
  struct Whole {
    ObjectPtr object;
  };
  // Its own bill-of-material lines are exactly those of `holder`. It exists, as a type if it is
  // new.
  struct Lines {
    ObjectPtr holder;
  };
  // It exists, as an empty type if it is new.
  struct Mention {};
  // Single elements change: first the drops, then the others in order. A copy, which is an element
  // with an origin, never replaces one without.
  struct Patch {
    std::shared_ptr<const Heading> heading;  // Null to keep it.
    std::optional<Basis> basis;              // A new basis.
    bool drops_basis = false;
    std::vector<SharedElement> dropped;
    std::vector<SharedElement> set;
    // The heading that `heading` was made from. If it is given, only what differs is stated.
    std::shared_ptr<const Heading> former_heading;
    // Those of `set` that give a component the type that it has anyway, by inheritance or by
    // default. So what the object says about that component stays.
    std::vector<SharedElement> restated;
    // The individual to which the service that this is an effect of was addressed. Empty if that
    // is plain: the patched individual itself, which had never been fitted in another.
    std::string addressee;
  };
  // Its effectivity ends. Nothing that follows has any effect.
  struct Retirement {};
  // Names this instant of its history, as `as-built` does.
  struct Label {
    std::string text;
  };
  // A partner's sign-off. `stamp` identifies the content signed, so any change voids it.
  struct Approval {
    std::string party;
    std::string stamp;
  };
  // A step in the life of a change. It is stated of the change's record, never of an object.
  struct Review {
    std::shared_ptr<const ChangeStep> step;
  };
  // The object that is stored as `object` goes by `name` from this commit on; see model/naming.h.
  struct Renaming {
    std::string object;
    std::string name;
  };
  // A service of this individual as it was asked for. Patches carry out its changes.
  struct Service {
    std::shared_ptr<const ServiceRecord> record;
  };
  // A step in the life of a campaign. It is stated of the campaign's record, never of an object.
  struct Campaign {
    std::shared_ptr<const CampaignStep> step;
  };
  using Content = std::variant<Whole, Lines, Mention, Patch, Retirement, Label, Approval, Review,
                               Renaming, Service, Campaign>;

  Instant at;
  CommitId commit;
  Content content;

  template <typename Kind>
  const Kind* As() const {
    return std::get_if<Kind>(&content);
  }
};

bool SayTheSame(const Statement::Content& a, const Statement::Content& b);

// The state after `statement`, given the state before it; null is "does not exist". Returns
// `before` itself if nothing changes.
ObjectPtr Replay(const ObjectPtr& before, const Statement::Content& statement);

}  // namespace protean

#endif  // PROTEAN_MODEL_STATEMENT_H_
