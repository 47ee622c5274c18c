// ParseFeatureIde: the XML of FeatureIDE as a UVL document.
//
//   <struct><and name="Kettle"><feature name="Lid" mandatory="true"/><alt name="Plug">…</alt></and>
//   <constraints><rule><imp><var>Lid</var><var>Euro</var></imp></rule>
//
// The tag of a feature says how its children are grouped. Below `and`, each says for itself whether
// it is mandatory.

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "formats/uvl/syntax.h"
#include "formats/xml_parser.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats::uvl {
namespace {

// A long clause may be written as a chain of pairs.
constexpr size_t kMaxXmlDepth = 100'000;
constexpr size_t kPieceBytes = 1 << 18;
// "At most one" becomes a clause for each pair.
constexpr size_t kMaxAtMostOne = 200;

constexpr std::pair<absl::string_view, Operator> kOperators[] = {
    {"not", Operator::kNot},     {"conj", Operator::kAnd}, {"disj", Operator::kOr},
    {"imp", Operator::kImplies}, {"eq", Operator::kEqual}, {"atmost1", Operator::kCount}};

bool IsFeatureTag(absl::string_view name) {
  return name == "feature" || name == "and" || name == "or" || name == "alt";
}

// They say nothing of which products are valid.
bool IsRemarkTag(absl::string_view name) {
  return name == "description" || name == "graphics" || name == "tags" || name == "property" ||
         name == "properties" || name == "calculations";
}

Value AttributeValue(absl::string_view type, absl::string_view text) {
  if (type == "boolean") return text == "true";
  const std::optional<Number> number = type == "string" ? std::nullopt : Number::Parse(text);
  return number ? Value(*number) : Text{std::string(text)};
}

Formula Applied(Operator op, std::vector<Formula> operands) {
  if (operands.size() == 1 && op != Operator::kNot) return std::move(operands[0]);
  const Position position = operands[0].position;
  return {.op = op,
          .equivalence = op == Operator::kEqual,
          .position = position,
          .operands = std::move(operands)};
}

Formula AtMostOne(const std::vector<Formula>& operands) {
  std::vector<Formula> pairs;
  for (size_t i = 0; i < operands.size(); ++i) {
    for (size_t j = 0; j < i; ++j)
      pairs.push_back(Applied(Operator::kAnd, {operands[j], operands[i]}));
  }
  return Applied(Operator::kNot, {Applied(Operator::kOr, std::move(pairs))});
}

class Listener final : public XmlListener {
 public:
  explicit Listener(std::shared_ptr<const SourceFile> file)
      : document_{.file = std::move(file), .has_plain_names = true} {}

  absl::StatusOr<Document> Run() && {
    const absl::string_view text = document_.file->text;
    for (size_t at = 0; at < text.size(); at += kPieceBytes)
      PROTEAN_RETURN_IF_ERROR(parser_.Parse(text.substr(at, kPieceBytes)));
    PROTEAN_RETURN_IF_ERROR(parser_.Parse(""));
    if (document_.root.name.empty()) return BadInput(document_.file->name, " has no features");
    return std::move(document_);
  }

  absl::Status Open(const XmlTag& tag) override {
    ++depth_;
    if (passed_over_from_ != 0 || depth_ == 1) return absl::OkStatus();
    if (depth_ == 2 && (tag.name == "struct" || tag.name == "constraints")) {
      in_tree_ = tag.name == "struct";
      return absl::OkStatus();
    }
    if (depth_ == 2 || IsRemarkTag(tag.name) || tag.name == "attribute") {
      if (tag.name == "attribute" && !features_.empty() && !tag["value"].empty()) {
        features_.back().feature.notes.emplace_back(tag["name"],
                                                    AttributeValue(tag["type"], tag["value"]));
      }
      passed_over_from_ = depth_;
      return absl::OkStatus();
    }
    return in_tree_ ? OpenFeature(tag) : OpenFormula(tag);
  }

  absl::Status Close(absl::string_view name, absl::string_view text) override {
    const size_t depth = depth_--;
    if (passed_over_from_ != 0 || depth <= 2) {
      if (passed_over_from_ == depth) passed_over_from_ = 0;
      return absl::OkStatus();
    }
    return in_tree_ ? CloseFeature() : CloseFormula(name, text);
  }

 private:
  struct OpenedFeature {
    Feature feature;
    bool is_mandatory;
    FeatureGroup mandatory = {.mandatory = true};
    FeatureGroup others = {};
  };
  struct OpenedFormula {
    std::string tag;
    std::vector<Formula> operands = {};
    size_t repeats = 0;  // Tags of its own kind that are open directly inside it.
  };

  template <typename... Text>
  absl::Status Fault(const Text&... text) const {
    return BadInput(document_.file->name, ":", parser_.line(), ": ", text...);
  }

  absl::Status OpenFeature(const XmlTag& tag) {
    if (!IsFeatureTag(tag.name)) return Fault("<", tag.name, "> is no feature");
    if (features_.empty() && !document_.root.name.empty())
      return Fault("a model has one root feature");
    if (features_.size() == kMaxDepth) return Fault("features lie more than ", kMaxDepth, " deep");
    if (const absl::Status status = CheckName(tag["name"]); !status.ok())
      return Fault(status.message());
    OpenedFeature opened{{.name = std::string(tag["name"]), .position = {parser_.line()}},
                         tag.IsTrue("mandatory")};
    for (const absl::string_view flag : {"abstract", "hidden"}) {
      if (tag.IsTrue(flag)) opened.feature.notes.emplace_back(flag, true);
    }
    opened.others.bounds = tag.name == "alt"  ? Bounds{1, 1}
                           : tag.name == "or" ? Bounds{1}
                                              : Bounds{};
    features_.push_back(std::move(opened));
    return absl::OkStatus();
  }

  absl::Status CloseFeature() {
    OpenedFeature closed = std::move(features_.back());
    features_.pop_back();
    Notes& notes = closed.feature.notes;
    std::stable_sort(notes.begin(), notes.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    for (size_t i = 0; i < notes.size(); ++i) {
      if (!CheckName(notes[i].first).ok() || (i > 0 && notes[i].first == notes[i - 1].first)) {
        return Fault("each attribute of ", closed.feature.name, " needs a name of its own");
      }
    }
    for (FeatureGroup* group : {&closed.mandatory, &closed.others}) {
      group->position = closed.feature.position;
      if (!group->members.empty()) closed.feature.groups.push_back(std::move(*group));
    }
    if (features_.empty()) {
      document_.root = std::move(closed.feature);
      return absl::OkStatus();
    }
    OpenedFeature& parent = features_.back();
    const bool is_mandatory = closed.is_mandatory && parent.others.bounds.min == 0;
    (is_mandatory ? parent.mandatory : parent.others).members.push_back(std::move(closed.feature));
    return absl::OkStatus();
  }

  absl::Status OpenFormula(const XmlTag& tag) {
    const auto is_named = [&](const auto& entry) { return entry.first == tag.name; };
    const bool fits = formulas_.empty()
                          ? tag.name == "rule"
                          : formulas_.back().tag != "var" &&
                                (tag.name == "var" || std::any_of(std::begin(kOperators),
                                                                  std::end(kOperators), is_named));
    if (!fits) return Fault("<", tag.name, "> cannot be read here in a constraint");
    if ((tag.name == "conj" || tag.name == "disj") && formulas_.back().tag == tag.name) {
      ++formulas_.back().repeats;
    } else {
      formulas_.push_back({std::string(tag.name)});
    }
    return formulas_.size() <= kMaxDepth
               ? absl::OkStatus()
               : Fault("this constraint is more than ", kMaxDepth, " levels deep");
  }

  absl::Status CloseFormula(absl::string_view name, absl::string_view text) {
    if (formulas_.back().repeats > 0) {
      --formulas_.back().repeats;
      return absl::OkStatus();
    }
    std::vector<Formula> operands = std::move(formulas_.back().operands);
    formulas_.pop_back();
    if (name == "var") {
      formulas_.back().operands.push_back({.kind = Formula::Kind::kReference,
                                           .position = {parser_.line()},
                                           .text = std::string(absl::StripAsciiWhitespace(text))});
      return absl::OkStatus();
    }
    const auto is_variable = [](const Formula& operand) {
      return operand.kind == Formula::Kind::kReference;
    };
    const size_t count = operands.size();
    const bool fits = name == "rule" || name == "not" ? count == 1
                      : name == "imp" || name == "eq" ? count == 2
                      : name == "atmost1"
                          ? count >= 2 && count <= kMaxAtMostOne &&
                                std::all_of(operands.begin(), operands.end(), is_variable)
                          : count >= 1;
    if (!fits) return Fault("this <", name, "> cannot be read with ", count, " operands");
    if (name == "rule") document_.constraints.push_back(std::move(operands[0]));
    for (const auto& [tag, op] : kOperators) {
      if (tag != name) continue;
      formulas_.back().operands.push_back(
          op == Operator::kCount ? AtMostOne(operands) : Applied(op, std::move(operands)));
      break;
    }
    return absl::OkStatus();
  }

  Document document_;
  XmlParser parser_{*this, kMaxXmlDepth,
                    [this](absl::string_view what) { return Fault("this ", what); }, "UTF-8"};
  size_t depth_ = 0;
  size_t passed_over_from_ = 0;  // The depth of the open element that does not matter, or 0.
  bool in_tree_ = false;
  std::vector<OpenedFeature> features_;
  std::vector<OpenedFormula> formulas_;
};

}  // namespace

absl::StatusOr<Document> ParseFeatureIde(std::shared_ptr<const SourceFile> file) {
  return Listener(std::move(file)).Run();
}

}  // namespace protean::formats::uvl
