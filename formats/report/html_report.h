#ifndef PROTEAN_FORMATS_REPORT_HTML_REPORT_H_
#define PROTEAN_FORMATS_REPORT_HTML_REPORT_H_

// A document of headed tables as one HTML file that needs no other, and is set for screen and
// paper. Every text in it is shown as text.

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "model/runtime/bytes.h"

namespace protean::formats {

struct ReportColumn {
  enum class Kind { kText, kUnbroken, kNumber, kCode };

  std::string heading;
  Kind kind = Kind::kText;
};

struct ReportCell {
  // A line break in a text stays one.
  std::string text;
  std::string remark;  // Smaller, below the text.
  std::string link;    // The path of a file beside the report.
  size_t indent = 0;
};

struct ReportRow {
  std::vector<ReportCell> cells;
  bool marked = false;
};

struct ReportSection {
  std::string heading;
  std::string introduction;
  // Those in which no row has anything are left out.
  std::vector<ReportColumn> columns;
  std::vector<ReportRow> rows;
};

struct HtmlReport {
  enum class Tone { kGood, kDoubtful, kBad };

  std::string kind;  // Above the title, such as `Unit dossier`.
  std::string title;
  std::string subtitle;
  std::string badge;
  Tone tone = Tone::kGood;
  std::vector<std::pair<std::string, std::string>> facts;
  std::vector<ReportSection> sections;
  std::string colophon;
};

absl::Status WriteHtml(const HtmlReport& report, const ByteSink& sink);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_REPORT_HTML_REPORT_H_
