#ifndef PROTEAN_CLI_CONFIGURING_TEXT_H_
#define PROTEAN_CLI_CONFIGURING_TEXT_H_

// The configurator's answers as people read them.

#include <map>
#include <string>
#include <vector>

#include "absl/types/span.h"
#include "cli/terminal/console.h"
#include "operations/answers/audit.h"
#include "operations/answers/configuration.h"

namespace protean::cli {

void PrintStanding(const answers::Standing& standing, Console& out);
void PrintRefusal(const answers::Refusal& refusal, Console& out);
void PrintSpares(const answers::Spares& spares, Console& out);
void PrintModelFaults(const answers::ModelAudit& audit, Console& out);

// Parts of the first two. `name` is the object's.
void PrintSummary(const answers::Standing& standing, Console& out);
void PrintOpenChoices(const answers::Standing& standing, Console& out);
void PrintConflict(const std::string& name, const answers::Conflict& conflict, Console& out);
void PrintWhy(const answers::Explanation& why, Console& out);
void PrintProcedures(const std::vector<answers::Procedure>& procedures, Console& out);
void PrintAdded(absl::Span<const answers::Addition> additions, Console& out);
void PrintBom(const answers::ConfiguredBom& bom, Console& out);
// `0.8 to 1.2 m/s`
std::string RangeText(const answers::NumberRange& range);
// Null if there is none at that path.
const answers::NumberRange* FindRange(const answers::ByName<answers::NumberRange>& ranges,
                                      absl::string_view path);

// Options under the heading of their state.
void PrintChanges(const std::map<std::string, std::string>& states, Console& out);
// One line for each rule: its source, where it is, and its message.
void PrintReasons(const std::vector<answers::Reason>& reasons, Console& out, size_t indent = 2);
// `heading`, then the names, wrapped and cut short if there are very many. Nothing if none.
void PrintNames(absl::string_view heading, const std::vector<std::string>& names, Style style,
                Console& out);

}  // namespace protean::cli

#endif  // PROTEAN_CLI_CONFIGURING_TEXT_H_
