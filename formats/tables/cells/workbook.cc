#include "formats/tables/cells/workbook.h"

#include <algorithm>
#include <cstdint>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "formats/encoding.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

// Of sheets, relationships and styles. A spreadsheet allows fewer.
constexpr size_t kMaxEntries = 500'000;

int IntegerOrZero(absl::string_view text) {
  int number = 0;
  return absl::SimpleAtoi(text, &number) ? number : 0;
}

// The part that a relationship's `target`, which is a URL, names from within `folder`.
std::string PartAt(absl::string_view folder, absl::string_view target) {
  std::string path(target.find_first_of("/\\") == 0 ? "" : folder);
  for (size_t i = 0; i < target.size(); ++i) {
    uint32_t byte = 0;
    const bool escaped = target[i] == '%' && i + 2 < target.size() &&
                         absl::SimpleHexAtoi(target.substr(i + 1, 2), &byte);
    path += escaped ? static_cast<char>(byte) : target[i];
    if (escaped) i += 2;
  }
  std::vector<absl::string_view> steps;
  for (absl::string_view step : absl::StrSplit(path, absl::ByAnyChar("/\\"), absl::SkipEmpty())) {
    if (step == ".." && !steps.empty()) steps.pop_back();
    if (step != ".." && step != ".") steps.push_back(step);
  }
  return absl::StrJoin(steps, "/");
}

// A listener that keeps something of many tags.
class BoundedListener : public XmlListener {
 public:
  BoundedListener(std::string file, size_t most) : file_(std::move(file)), left_(most) {}

  absl::Status Open(const XmlTag& tag) final {
    if (Keep(tag) && left_-- == 0) {
      return BadInput(file_, " has more <", tag.name, "> entries than the limit");
    }
    return absl::OkStatus();
  }

 private:
  virtual bool Keep(const XmlTag& tag) = 0;

  std::string file_;
  size_t left_;
};

// Where the parts that one part refers to are, both by identifier and by kind.
class Relationships final : public BoundedListener {
 public:
  Relationships(const std::string& file, const std::string& part)
      : BoundedListener(file, kMaxEntries),
        folder_(part.substr(0, part.rfind('/') + 1)),
        own_part_(absl::StrCat(folder_, "_rels/", part.substr(folder_.size()), ".rels")) {}

  const std::string& own_part() const { return own_part_; }
  std::string OfKind(absl::string_view kind) { return by_kind_[kind]; }
  std::string Worksheet(absl::string_view id) { return worksheets_[id]; }

 private:
  bool Keep(const XmlTag& tag) override {
    const absl::string_view kind = tag["Type"].substr(tag["Type"].rfind('/') + 1);
    (kind == "worksheet" ? worksheets_[tag["Id"]] : by_kind_[kind]) =
        PartAt(folder_, tag["Target"]);
    return true;
  }

  std::string folder_;
  std::string own_part_;
  absl::flat_hash_map<std::string, std::string> by_kind_;
  absl::flat_hash_map<std::string, std::string> worksheets_;
};

struct TabListener final : BoundedListener {
  TabListener(const std::string& file, Relationships& relationships)
      : BoundedListener(file, kMaxEntries), relationships(relationships) {}

  bool Keep(const XmlTag& tag) override {
    from_1904 |= tag.name == "workbookPr" && tag.IsTrue("date1904");
    recalculates |= tag.name == "calcPr" && tag.IsTrue("fullCalcOnLoad");
    if (tag.name != "sheet") return false;
    Workbook::Tab tab{std::string(tag["name"]), relationships.Worksheet(tag["id"]),
                      !tag["state"].empty() && tag["state"] != "visible"};
    if (!tab.part.empty()) tabs.push_back(std::move(tab));
    return true;
  }

  Relationships& relationships;
  std::vector<Workbook::Tab> tabs;
  bool from_1904 = false;
  bool recalculates = false;
};

struct StyleListener final : BoundedListener {
  explicit StyleListener(const std::string& file) : BoundedListener(file, kMaxEntries) {}

  bool Keep(const XmlTag& tag) override {
    const int id = IntegerOrZero(tag["numFmtId"]);
    in_cell_styles |= tag.name == "cellXfs";
    if (tag.name == "numFmt") return formats.try_emplace(id, tag["formatCode"]).second;
    if (in_cell_styles && tag.name == "alignment" && !styles.empty()) {
      styles.back().indent = 2 * std::clamp(IntegerOrZero(tag["indent"]), 0, 255);
    }
    if (!in_cell_styles || tag.name != "xf") return false;
    styles.push_back({formats.contains(id) ? formats.at(id) : NumberFormat::BuiltIn(id)});
    return true;
  }

  absl::Status Close(absl::string_view name, absl::string_view /*text*/) override {
    in_cell_styles &= name != "cellXfs";
    return absl::OkStatus();
  }

  absl::flat_hash_map<int, NumberFormat> formats;
  std::vector<Workbook::Style> styles;
  bool in_cell_styles = false;
};

struct StringListener final : BoundedListener {
  explicit StringListener(const std::string& file) : BoundedListener(file, kMaxCells / 5) {}

  bool Keep(const XmlTag& tag) override {
    item.Open(tag);
    return tag.name == "si";
  }

  absl::Status Close(absl::string_view name, absl::string_view text) override {
    item.Close(name, text);
    if (name == "si") strings.push_back(item.Take());
    return absl::OkStatus();
  }

  RichText item;
  std::vector<std::string> strings;
};

absl::Status NoWorkbook(const InputFile& file) {
  return BadInput(file.name(), " is a zip archive, but not an xlsx workbook\n",
                  "hint: unpack it, or save it from a spreadsheet as .xlsx or .csv");
}

absl::Status ReadIfThere(XmlPackage& package, const std::string& part, XmlListener& listener) {
  return part.empty() || !package.Has(part) ? absl::OkStatus() : package.Read(part, listener);
}

}  // namespace

void RichText::Open(const XmlTag& tag) { phonetic_ |= tag.name == "rPh"; }

void RichText::Close(absl::string_view name, absl::string_view text) {
  if (name == "t" && !phonetic_) absl::StrAppend(&text_, text);
  phonetic_ &= name != "rPh";
}

std::string RichText::Take() {
  const std::string taken = std::exchange(text_, "");
  std::string text;
  for (absl::string_view rest = taken; !rest.empty();) {
    uint32_t code = 0;
    if (rest.size() >= 7 && absl::StartsWith(rest, "_x") && rest[6] == '_' &&
        std::all_of(rest.begin() + 2, rest.begin() + 6, absl::ascii_isxdigit) &&
        absl::SimpleHexAtoi(rest.substr(2, 4), &code)) {
      AppendUtf8(code, text);
      rest.remove_prefix(7);
    } else {
      text += rest.front();
      rest.remove_prefix(1);
    }
  }
  return text;
}

absl::StatusOr<Workbook> Workbook::Open(const InputFile& file) {
  PROTEAN_ASSIGN_OR_RETURN(XmlPackage package, XmlPackage::Open(file));
  Relationships of_package(file.name(), "");
  PROTEAN_RETURN_IF_ERROR(ReadIfThere(package, of_package.own_part(), of_package));
  std::string main = of_package.OfKind("officeDocument");
  if (main.empty()) main = "xl/workbook.xml";
  if (!absl::EndsWith(main, ".xml") || !package.Has(main)) {
    return NoWorkbook(file);
  }
  Relationships parts(file.name(), main);
  TabListener tabs(file.name(), parts);
  StyleListener styles(file.name());
  StringListener strings(file.name());
  PROTEAN_RETURN_IF_ERROR(package.Read(parts.own_part(), parts));
  PROTEAN_RETURN_IF_ERROR(package.Read(main, tabs));
  PROTEAN_RETURN_IF_ERROR(ReadIfThere(package, parts.OfKind("styles"), styles));
  PROTEAN_RETURN_IF_ERROR(ReadIfThere(package, parts.OfKind("sharedStrings"), strings));

  if (tabs.tabs.empty()) return NoWorkbook(file);

  Workbook workbook(file.name(), std::move(package));
  workbook.tabs_ = std::move(tabs.tabs);
  workbook.from_1904_ = tabs.from_1904;
  workbook.has_placeholders_ = tabs.recalculates;
  workbook.styles_ = std::move(styles.styles);
  workbook.strings_ = std::move(strings.strings);
  return workbook;
}

}  // namespace protean::formats
