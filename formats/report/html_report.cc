#include "formats/report/html_report.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr size_t kDeepestIndent = 12;

constexpr char kStyle[] = R"(
@page { size: A4; margin: 16mm 15mm 18mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; color: #555 } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { font: 10pt/1.4 Inter, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif; color: #1a1d21;
  background: #fff; max-width: 190mm; margin: 12mm auto; padding: 0 5mm }
header { display: flex; justify-content: space-between; align-items: flex-end; gap: 8mm;
  border-bottom: 2px solid #1a1d21; padding-bottom: 3mm }
h1 { font-size: 24pt; line-height: 1.15; margin: 0; overflow-wrap: anywhere }
h2 { font-size: 13pt; margin: 8mm 0 1mm; break-after: avoid }
p { margin: 0 0 2mm; color: #4a5058 }
section > p { break-after: avoid }
.kind { text-transform: uppercase; letter-spacing: .1em; font-size: 8pt; font-weight: 600; margin: 0 }
.subtitle { font-size: 12pt; margin: 0 }
.badge { border: 1.5px solid; border-radius: 2mm; padding: 1mm 3mm; font-weight: 700; white-space: nowrap }
.good { color: #17663a } .doubtful { color: #7a5200 } .bad { color: #a3201b }
dl { display: grid; grid-template-columns: repeat(3, 1fr); gap: 2.5mm 6mm; margin: 4mm 0 0 }
dt { font-size: 8pt; color: #4a5058 } dd { margin: 0; font-weight: 600; overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse; font-size: 9pt }
th { text-align: left; font-size: 8pt; color: #4a5058; border-bottom: 1px solid #1a1d21 }
th, td { padding: 1mm 3mm 1mm 1mm; vertical-align: top }
td { border-bottom: .5px solid #cfd3d8; white-space: pre-line; overflow-wrap: anywhere; min-width: 14mm }
tr { break-inside: avoid }
tr.marked td { background: #fdf4d8 } tr.marked td:first-child { box-shadow: inset 2px 0 #7a5200 }
small { display: block; font-size: 8pt; color: #4a5058 }
.unbroken, .number { white-space: nowrap }
.number { text-align: right; font-variant-numeric: tabular-nums }
td.code { font: 7pt/1.6 ui-monospace, Menlo, Consolas, monospace; word-break: break-all }
a { color: inherit }
footer { margin-top: 8mm; padding-top: 2mm; border-top: 1px solid #1a1d21; font-size: 8pt; color: #4a5058;
  white-space: pre-line; overflow-wrap: anywhere; break-inside: avoid }
@media print { body { max-width: none; margin: 0; padding: 0 } }
)";

std::string Escaped(absl::string_view text) {
  return absl::StrReplaceAll(
      text, {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}});
}

// With no colon left, no path can be taken for an address with a scheme.
std::string RelativeAddress(absl::string_view path) {
  std::string address;
  for (const char c : path) {
    if (absl::ascii_isalnum(c) || c == '/' || c == '.' || c == '-') {
      address += c;
    } else {
      absl::StrAppendFormat(&address, "%%%02X", static_cast<unsigned char>(c));
    }
  }
  return address;
}

absl::string_view ClassAttribute(const ReportColumn& column) {
  constexpr absl::string_view kAttributes[] = {"", " class=unbroken", " class=number",
                                               " class=code"};
  return kAttributes[static_cast<size_t>(column.kind)];
}

void AppendCell(const ReportCell& cell, const ReportColumn& column, std::string& html) {
  absl::StrAppend(&html, "<td", ClassAttribute(column));
  if (cell.indent > 0) {
    absl::StrAppend(&html, " style=\"padding-left:", 1 + 4 * std::min(cell.indent, kDeepestIndent),
                    "mm\"");
  }
  html += ">";
  if (!cell.link.empty()) absl::StrAppend(&html, "<a href=\"", RelativeAddress(cell.link), "\">");
  absl::StrAppend(&html, Escaped(cell.text), cell.link.empty() ? "" : "</a>");
  if (!cell.remark.empty()) absl::StrAppend(&html, "<small>", Escaped(cell.remark), "</small>");
  html += "</td>";
}

std::vector<size_t> ColumnsInUse(const ReportSection& section) {
  std::vector<size_t> used;
  for (size_t column = 0; column < section.columns.size(); ++column) {
    const auto fills_it = [column](const ReportRow& row) {
      return !row.cells[column].text.empty() || !row.cells[column].remark.empty();
    };
    if (std::ranges::any_of(section.rows, fills_it)) used.push_back(column);
  }
  return used;
}

absl::Status WriteSection(const ReportSection& section, const ByteSink& sink) {
  std::string html = absl::StrCat("<section>\n<h2>", Escaped(section.heading), "</h2>\n");
  if (!section.introduction.empty()) {
    absl::StrAppend(&html, "<p>", Escaped(section.introduction), "</p>\n");
  }
  if (section.rows.empty()) return sink(html + "</section>\n");
  const std::vector<size_t> used = ColumnsInUse(section);
  html += "<table>\n<thead><tr>";
  for (const size_t column : used) {
    absl::StrAppend(&html, "<th scope=col", ClassAttribute(section.columns[column]), ">",
                    Escaped(section.columns[column].heading), "</th>");
  }
  html += "</tr></thead>\n<tbody>\n";
  for (const ReportRow& row : section.rows) {
    html += row.marked ? "<tr class=marked>" : "<tr>";
    for (const size_t column : used) AppendCell(row.cells[column], section.columns[column], html);
    html += "</tr>\n";
    if (html.size() > (64 << 10)) PROTEAN_RETURN_IF_ERROR(sink(std::exchange(html, {})));
  }
  return sink(html + "</tbody>\n</table>\n</section>\n");
}

std::string Opening(const HtmlReport& report) {
  constexpr absl::string_view kTones[] = {"good", "doubtful", "bad"};
  std::string html = absl::StrCat(
      "<!doctype html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n"
      "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=Content-Security-Policy "
      "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n<title>",
      Escaped(report.kind), " ", Escaped(report.title), "</title>\n<style>", kStyle,
      "</style>\n</head>\n<body>\n<header><div><p class=kind>", Escaped(report.kind), "</p><h1>",
      Escaped(report.title), "</h1><p class=subtitle>", Escaped(report.subtitle),
      "</p></div><span class=\"badge ", kTones[static_cast<size_t>(report.tone)], "\">",
      Escaped(report.badge), "</span></header>\n<main>\n<dl>\n");
  for (const auto& [term, text] : report.facts) {
    absl::StrAppend(&html, "<div><dt>", Escaped(term), "</dt><dd>", Escaped(text), "</dd></div>\n");
  }
  return html + "</dl>\n";
}

}  // namespace

absl::Status WriteHtml(const HtmlReport& report, const ByteSink& sink) {
  PROTEAN_RETURN_IF_ERROR(sink(Opening(report)));
  for (const ReportSection& section : report.sections) {
    PROTEAN_RETURN_IF_ERROR(WriteSection(section, sink));
  }
  return sink(
      absl::StrCat("</main>\n<footer>", Escaped(report.colophon), "</footer>\n</body>\n</html>\n"));
}

}  // namespace protean::formats
