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

Json ToJson(const LogHead& head) {
  return Json::Object({{"commit", head.commit}, {"hash", head.hash}, {"bytes", head.bytes}});
}

Reply ToReply(const SiteStatus& status) {
  Reply reply{
      .body = ToJson(status.head), .negative = !status.trouble.empty(), .notes = status.notes};
  reply.body.Add("state", ToText(status.state))
      .Add("log", Json::TextOrNull(status.log))
      .Add("trouble", Json::TextOrNull(status.trouble));
  return reply;
}

}  // namespace protean::operations
