#include <string>

#include "cli/command.h"
#include "model/errors/status.h"
#include "operations/maintenance.h"

namespace protean::cli {
namespace {

absl::StatusOr<Answer> RunSite(Invocation& invocation) {
  const Request& request = invocation.request();
  const bool joins = request.Has("log");
  const bool leaves = request.Has("embedded");
  if (joins && leaves) return BadInput("give either --log or --embedded");
  if (request.Has("force") && !leaves) return BadInput("--force goes with --embedded");
  if (!joins && !leaves) return invocation.RunOperation();

  PROTEAN_ASSIGN_OR_RETURN(const std::string folder, invocation.RepositoryFolder());
  PROTEAN_ASSIGN_OR_RETURN(const SiteStatus status,
                           joins ? JoinLog(folder, request.Get("log"), request.progress)
                                 : LeaveLog(folder, request.Has("force"), request.progress));
  return invocation.Present(operations::ToReply(status));
}

void PrintSite(const answers::SiteStatus& site, Invocation& invocation) {
  Console& out = invocation.out();
  if (site.log.empty()) {
    out.Line("Log: embedded in this repository");
  } else {
    out.Line("Log: ", site.log);
    out.Line("State: ", Styled(site.trouble.empty() ? Style::kGood : Style::kBad, site.state));
  }
  out.Line("Head: ", site.head.commit, " ", Bold(site.head.hash));
  if (!site.trouble.empty()) out.Lines(site.trouble);
}

}  // namespace

Command SiteCommand() {
  return {
      .name = "site",
      .topic = Topic::kAdminister,
      .summary = "Show where the commit log lives, or move it to PostgreSQL and back",
      .description =
          "Several sites can share one commit log in PostgreSQL. Each keeps its own copy and "
          "indexes, so it answers reads even when cut off. --log makes this repository such a "
          "site: whichever of the two has the shorter history gets the rest of the other's. "
          "`protean init --log` makes a further site. Hashes never change on the way. A password "
          "is never stored: keep it in ~/.pgpass or $PGPASSWORD.",
      .examples = {"protean site",
                   "protean site --log postgresql://protean@db.example.com/products",
                   "protean site --embedded"},
      .parameters = {{"log", Kind::kOption, "URL", "Keep the log in this PostgreSQL database"},
                     {"embedded", Kind::kFlag, "", "Catch up, then stop following the shared log"},
                     {"force", Kind::kFlag, "", "With --embedded: even if it cannot catch up"}},
      .print = PrintSite,
      .run = RunSite};
}

}  // namespace protean::cli
