#ifndef PROTEAN_FORMATS_IMPORT_REPORT_H_
#define PROTEAN_FORMATS_IMPORT_REPORT_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "formats/input_file.h"
#include "formats/json.h"

namespace protean::formats {

// One way to settle a doubt.
struct ImportChoice {
  std::string label;  // What is then the case: `the indentation is the structure`.
  // What to add to the import, by name and value: `column`, `level=A`. A flag's value is `true`.
  std::vector<std::pair<std::string, std::string>> arguments;
};

// Something that a file does not settle. A grave one stops the import, and any other is a warning.
struct ImportDoubt {
  std::string question;
  std::vector<ImportChoice> choices;
};

// `--column level=A`, quoted for a shell.
std::string FlagsOf(const ImportChoice& choice);
// `if the indentation is the structure, add --column level=A; if …`
std::string HintFor(absl::Span<const ImportChoice> choices);

// How a file was read, so that its user can see a misreading before or after it is stored.
struct ImportReport {
  static constexpr size_t kPreviewRows = 10;

  struct Column {
    std::string header;
    std::string read_as;  // Empty if it was skipped.
    std::string letter;   // As a spreadsheet calls the column.
  };

  std::string file;
  std::string kind;                   // `bill of materials`
  std::string summary;                // `12 lines of 3 assemblies`
  std::vector<std::string> assumed;   // Routine decisions.
  std::vector<std::string> warnings;  // What may well be wrong.
  std::vector<ImportDoubt> doubts;    // If the reading failed, the last may be the reason.
  std::vector<std::string> skipped;
  std::vector<Column> columns;
  Json::Items preview;  // The first rows as they were understood, each an object.

  // Adds to `assumed`, unless it is there already.
  void Assume(std::string text);
  // Adds to `warnings` and, if there are choices, to `doubts`.
  void Warn(std::string text, std::vector<ImportChoice> choices = {});
  // Adds to `doubts`, and gives it as BadInput: its `place`, the question, an `excerpt` of the file
  // and the choices.
  absl::Status Stop(absl::string_view place, ImportDoubt doubt, absl::string_view excerpt = {});
  // Says which encoding was taken, unless it is UTF-8.
  void AssumeEncoding(const DecodedText& text);
};

// `row 3`, `rows 3, 5 and 8`, or the first few and how many more.
std::string NameRows(absl::Span<const uint32_t> numbers);
// `1 line`, `2 lines`. Without `plural`, it adds an s.
std::string NumberOf(size_t count, absl::string_view noun, absl::string_view plural = {});
// A user's text inside a message: in double quotes, on one line, and cut if it is long.
std::string Cited(absl::string_view text);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_IMPORT_REPORT_H_
