#ifndef PROTEAN_CLI_COMMANDS_READING_QUERY_TEXT_H_
#define PROTEAN_CLI_COMMANDS_READING_QUERY_TEXT_H_

// Wording that the commands which read have in common.

#include <cstddef>
#include <string>
#include <vector>

#include "cli/terminal/console.h"
#include "operations/answers/shared.h"

namespace protean::cli {

// `0.5 m`; empty for null. A number keeps its exact spelling.
std::string WithUnit(const Json& value, const Json& unit);

// `a, b, c and 4 more`, where `count` is how many there are in all.
std::string FirstFew(const Json& items, size_t most, size_t count, const char* separator = ", ");

// Why a version was made and what it changed, from the keys `cause`, `caused_by` and `changes`.
std::string WhatChanged(const Json& record);

std::string FirstFew(const std::vector<std::string>& items, size_t most, size_t count,
                     const char* separator = ", ");
std::string WhatChanged(const std::vector<std::string>& changes,
                        const answers::VersionCause& cause);

}  // namespace protean::cli

#endif  // PROTEAN_CLI_COMMANDS_READING_QUERY_TEXT_H_
