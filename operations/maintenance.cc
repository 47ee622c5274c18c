#include "operations/maintenance.h"

namespace protean::operations {
namespace {

absl::string_view ToText(SiteStatus::State state) {
  switch (state) {
    case SiteStatus::State::kEmbedded:
      return "embedded";
    case SiteStatus::State::kCurrent:
      return "current";
    case SiteStatus::State::kBehind:
      return "behind";
    case SiteStatus::State::kCutOff:
      return "cut-off";
    case SiteStatus::State::kDiverged:
      break;
  }
  return "diverged";
}

}  // namespace

answers::LogHead ToAnswer(const LogHead& head) { return {head.commit, head.hash, head.bytes}; }

Reply ToReply(const SiteStatus& status) {
  return {.answer = answers::SiteStatus{.head = ToAnswer(status.head),
                                        .state = std::string(ToText(status.state)),
                                        .log = status.log,
                                        .trouble = status.trouble},
          .negative = !status.trouble.empty(),
          .notes = status.notes};
}

}  // namespace protean::operations
