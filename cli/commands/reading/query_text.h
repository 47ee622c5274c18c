#ifndef PROTEAN_CLI_COMMANDS_READING_QUERY_TEXT_H_
#define PROTEAN_CLI_COMMANDS_READING_QUERY_TEXT_H_

// Wording that the commands which read have in common.

#include <cstddef>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "operations/answers/attribution.h"
#include "operations/answers/shared.h"

namespace protean::cli {

// `type`, `abstract type`, `mixin`, `configuration` or `individual`.
absl::string_view RoleInWords(const answers::ObjectRecord& object);

// `a, b, c and 4 more`, where `count` is how many there are in all.
std::string FirstFew(const std::vector<std::string>& items, size_t most, size_t count,
                     const char* separator = ", ");

// What a version changed, and why it was made if nobody stated it.
std::string WhatChanged(const std::vector<std::string>& changes,
                        const answers::VersionCause& cause);

// `c7 by Ana: WO-77`
std::string ByWhom(const answers::StatedBy& by);

}  // namespace protean::cli

#endif  // PROTEAN_CLI_COMMANDS_READING_QUERY_TEXT_H_
