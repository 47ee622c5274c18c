#ifndef PROTEAN_CLI_DEMO_TOUR_H_
#define PROTEAN_CLI_DEMO_TOUR_H_

#include <filesystem>
#include <vector>

#include "absl/status/statusor.h"
#include "operations/answers/demo.h"

namespace protean::cli::demo {

// Makes a repository in `folder`, which holds the example files, and runs the tour's commands on
// it. Fails if a command does not end as the tour expects.
absl::StatusOr<std::vector<answers::DemoChapter>> RunTour(const std::filesystem::path& folder);

}  // namespace protean::cli::demo

#endif  // PROTEAN_CLI_DEMO_TOUR_H_
