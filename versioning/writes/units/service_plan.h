#ifndef PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_PLAN_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_PLAN_H_

// From the tasks of a service, which go by position, to patches on the individuals that are there.

#include <map>
#include <set>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "model/service_record.h"
#include "versioning/resolution.h"
#include "versioning/writes/edit.h"

namespace protean {

// One position of a unit, with what is there.
struct UnitPosition {
  std::string path;  // From the unit, as ToText writes it.
  std::string holder;
  bool self_contained;
  Step step;
  std::string type;      // As declared.
  std::string occupant;  // Empty if there is none.
};

// BadInput unless `part` is of the type that the position takes.
absl::Status CheckFits(const UnitPosition& position, const Prototype& part);

// Stores nothing, so it can also try out what a recorded service would do now. Each task sees the
// unit as those before it left it.
class ServicePlan {
 public:
  ServicePlan(View view, std::string unit, Instant at);

  // Takes `name` to be `object` at the start, in place of what the view has.
  void Suppose(const std::string& name, ObjectPtr object);

  absl::StatusOr<UnitPosition> Locate(const std::string& path);
  // Fits a part, or none, with no check of its type.
  absl::Status Assign(const UnitPosition& position, Value value);
  // The swaps and lots among `tasks` apply in `place`.
  absl::Status Do(absl::Span<const ServiceTask> tasks, absl::Span<const std::string> place = {});

  const std::vector<NamedPatch>& patches() const { return patches_; }
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  absl::Status Remove(const ServiceTask& task);
  absl::Status Install(const ServiceTask& task);
  absl::Status ChangeLines(absl::Span<const ServiceTask> tasks,
                           absl::Span<const std::string> place);
  absl::Status AddSwaps(const std::vector<Swap>& swaps);
  absl::Status Edit(absl::Span<const ServiceTask> tasks);
  absl::Status Migrate(const std::string& individual, const ServiceTask& task, size_t depth);

  absl::StatusOr<ObjectPtr> Present(const std::string& name);
  absl::StatusOr<Resolved> ResolveAs(ObjectPtr unit);
  absl::Status CatchUp();

  View view_;
  std::string unit_;
  Instant at_;
  std::vector<NamedPatch> patches_;
  // The individuals that differ from the view's, once the first `applied_` patches are made.
  std::map<std::string, ObjectPtr> supposed_;
  size_t applied_ = 0;
  std::set<std::string> filled_;
  std::vector<std::string> notes_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_PLAN_H_
