// What lies between an object's braces.

#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "formats/language/element_parser.h"
#include "formats/language/expression_parser.h"
#include "formats/language/line_parser.h"
#include "formats/language/object_parser.h"
#include "formats/language/term_parser.h"
#include "model/errors/limits.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

// Components may nest to the limit, each with a `from` block.
constexpr size_t kMaxBlocks = 2 * kMaxNesting + 1;

// Where the elements being read belong.
struct Scope {
  Path owner;
  std::string origin;
};

// The words before an assignment.
struct Manner {
  Mark mark;
  bool fixed = false;
  bool written = false;
};

class BodyParser {
 public:
  BodyParser(TokenReader& in, Mark mark) : in_(in), mark_(mark) {}

  std::vector<Element> Run() && {
    Block({});
    DeclareMembers();
    return std::move(elements_);
  }

 private:
  using Reader = void (BodyParser::*)();
  static const std::pair<absl::string_view, Reader> kKeywords[];

  void Add(Element::Body body) {
    if (in_.failed()) return;
    elements_.push_back({std::move(body), scope_.owner, scope_.origin, place_});
  }

  void Block(Scope scope) {
    const Place opening = in_.Here();
    in_.Expect("{", "to open the elements");
    if (blocks_ == kMaxBlocks || scope.owner.size() > kMaxNesting) {
      in_.Fail(opening, absl::StrCat("components lie more than ", kMaxNesting, " deep"));
    }
    if (in_.failed()) return;
    ++blocks_;
    std::swap(scope, scope_);
    while (!in_.AtEnd() && !in_.At("}") && !in_.AtNewObject()) {
      if (in_.TakeIf(";")) continue;
      const size_t start = in_.position();
      AnyElement();
      if (!in_.AtSeparator()) {
        in_.FailExpecting("the end of the element", "elements are separated by line ends or ';'");
      }
      in_.Recover(start);
    }
    if (!in_.TakeIf("}") && !std::exchange(unclosed_, true)) {
      in_.Report(opening, "this '{' is never closed");
    }
    std::swap(scope, scope_);
    --blocks_;
  }

  // A word is a keyword only where it could not be a name.
  bool AtKeyword() const {
    const Token& next = in_.Peek(1);
    if (in_.Peek().kind != Token::Kind::kWord || AtRelationship(in_)) return false;
    for (absl::string_view sign : {":", "=", ":=", ".", "[", "::", "{"}) {
      if (next.Is(sign)) return false;
    }
    return true;
  }

  void AnyElement();
  void FailUnknownElement();

  template <auto kTake>
  void Single() {
    Add(kTake(in_));
  }

  template <Classification::Kind kKind>
  void Classifications() {
    EachName([](std::string name) { return Classification{std::move(name), kKind}; });
  }

  void Parties() {
    EachName([](std::string name) { return Party{std::move(name)}; });
  }

  template <typename Make>
  void EachName(const Make& make) {
    do {
      place_ = in_.Here();
      if (in_.AtNewElement()) in_.FailExpecting("a name");
      Add(make(TakeName(in_, "a name")));
    } while (in_.TakeIf(","));
  }

  void Copies() {
    std::string origin = TakeName(in_, "the object that these elements were copied from");
    Block({scope_.owner, std::move(origin)});
  }

  void RuleOrFixation() {
    if (!in_.At("fixed") || !IsName(in_.Peek(1))) return Add(TakeRule(in_));
    in_.Take();
    Path target = TakePath(in_, "what is fixed");
    in_.Expect("=", "before the fixed value");
    Add(Fixation{std::move(target), TakeValue(in_)});
  }

  template <Attribute::Level kLevel>
  void Declaration() {
    Attribute attribute = TakeAttribute(in_);
    const Path target = {{attribute.name}};
    const bool defined = in_.At(":=");
    if (defined && kLevel == Attribute::Level::kCatalogue) {
      in_.Fail(in_.Here(), "a catalogue value is given, not computed", "declare it as 'derived'");
    }
    attribute.level = defined ? Attribute::Level::kDerived : kLevel;
    Add(std::move(attribute));
    if (in_.TakeIf(":=")) return Add(Definition{target, TakeExpression(in_)});
    if (kLevel == Attribute::Level::kDerived && in_.At("=")) {
      in_.Fail(in_.Here(), "a derived attribute is defined, not assigned", "write := for =");
    }
    if (in_.At("=") || manner_.written) Assign(target);
  }

  void PartDeclaration() {
    Part part = TakePart(in_);
    const Path target = {{part.name}};
    Add(std::move(part));
    if (in_.At("=") || manner_.written) Assign(target);
  }

  void Assign(const Path& target) {
    in_.Expect("=", "and a value");
    const Value value = TakeValue(in_);
    const std::string unit = std::holds_alternative<Number>(value) ? TakeUnitOfValue() : "";
    if (!in_.AtSeparator() && in_.Peek().kind == Token::Kind::kSign && !in_.At("{")) {
      in_.FailExpecting("the end of the element",
                        in_.At(",") ? "the decimal mark is a point, and ';' separates elements"
                                    : "'=' takes a plain value; a formula is defined with :=");
    }
    if (manner_.fixed) Add(Fixation{target, value});
    Scope component = Within(target);
    if (in_.failed()) return;
    elements_.push_back({Assignment{target.back(), value, manner_.mark, unit},
                         Path(component.owner.begin(), component.owner.end() - 1), scope_.origin,
                         place_});
    if (in_.At("{")) Block(std::move(component));
  }

  std::string TakeUnitOfValue() {
    const bool starts_element = in_.Peek(1).Is("=") || in_.Peek(1).Is(":");
    return UnitLength(in_) == 0 || starts_element ? "" : TakeUnit(in_);
  }

  Scope Within(const Path& path) {
    Scope scope = scope_;
    scope.owner.insert(scope.owner.end(), path.begin(), path.end());
    if (scope.owner.size() > kMaxNesting + 1) {
      in_.Fail(place_, absl::StrCat("components lie more than ", kMaxNesting, " deep"));
    }
    return scope;
  }

  // An element that starts with a path.
  void Statement() {
    const Path target = TakePath(in_, "an element");
    if (in_.At("=") || manner_.written) return Assign(target);
    if (in_.TakeIf(":=")) return Add(Definition{target, TakeExpression(in_)});
    if (in_.At("{")) return Block(Within(target));
    in_.FailExpecting("':' to declare, '=' to assign or ':=' to define",
                      in_.At("==") ? "a condition goes in a rule: rule name: a == b" : "");
  }

  void Options() {
    size_t first = elements_.size();
    do {
      place_ = in_.Here();
      Add(TakeOption(in_));
      if (in_.Peek().starts_line || !in_.TakeIf("under")) continue;
      const std::string under = TakeName(in_, "an option after 'under'");
      for (; first < elements_.size(); ++first) {
        std::get<Option>(elements_[first].body).under = under;
      }
    } while (in_.TakeIf(","));
  }

  void OuterGroup() { GroupAt(1); }

  // Returns its name.
  std::string GroupAt(size_t depth) {
    const Place place = place_;
    if (depth > kMaxNesting) {
      in_.Fail(place, absl::StrCat("groups lie more than ", kMaxNesting, " deep"));
    }
    Group group{TakeName(in_, "the group's name")};
    if (in_.Peek().kind == Token::Kind::kNumber) group.bounds = TakeBounds(in_);
    in_.Expect("{", "before the group's members");
    while (!in_.AtEnd() && !in_.At("}") && !in_.AtNewObject()) {
      group.members.push_back(Member(depth));
      if (!in_.TakeIf(",") && !in_.TakeIf(";") && !in_.Peek().starts_line) break;
    }
    if (!in_.TakeIf("}")) in_.FailExpecting("',' or '}'");
    std::string name = group.name;
    place_ = place;
    Add(std::move(group));
    return name;
  }

  std::string Member(size_t depth) {
    place_ = in_.Here();
    const bool prefixed = IsName(in_.Peek(1)) && !in_.Peek(1).starts_line;
    if (prefixed && in_.TakeIf("group")) return GroupAt(depth + 1);
    if (prefixed && in_.TakeIf("inherited")) return TakeName(in_, "an option or a group");
    const Option option = TakeOption(in_);
    (option.notes.empty() ? members_ : elements_)
        .push_back({option, scope_.owner, scope_.origin, place_});
    return option.name;
  }

  // Naming a member declares it as an option, unless the object declares it elsewhere.
  void DeclareMembers() {
    if (members_.empty()) return;
    const auto key = [](const Element& e) { return absl::StrCat(KeyPrefixOf(e.owner), NameOf(e)); };
    absl::flat_hash_set<std::string> declared;
    for (const Element& element : elements_) {
      if (element.As<Option>() != nullptr || element.As<Group>() != nullptr) {
        declared.insert(key(element));
      }
    }
    for (Element& member : members_) {
      if (declared.insert(key(member)).second) elements_.push_back(std::move(member));
    }
  }

  void TakeManner() {
    manner_ = {mark_};
    while (AtKeyword() && (in_.At("fixed") || in_.At("default") || in_.At("chosen"))) {
      const Token& word = in_.Take();
      manner_.written = true;
      if (word.Is("fixed")) {
        manner_.fixed = true;
      } else {
        manner_.mark = word.Is("chosen") ? Mark::kChoice : Mark::kDefault;
      }
    }
  }

  TokenReader& in_;
  const Mark mark_;
  std::vector<Element> elements_;
  std::vector<Element> members_;
  Scope scope_;
  size_t blocks_ = 0;
  bool unclosed_ = false;  // Then so are all the blocks around that one.
  // Of the element being read.
  Place place_;
  Manner manner_{Mark::kDefault};
};

const std::pair<absl::string_view, BodyParser::Reader> BodyParser::kKeywords[] = {
    {"uses", &BodyParser::Single<TakeLine>},
    {"rule", &BodyParser::RuleOrFixation},
    {"part", &BodyParser::PartDeclaration},
    {"catalogue", &BodyParser::Declaration<Attribute::Level::kCatalogue>},
    {"derived", &BodyParser::Declaration<Attribute::Level::kDerived>},
    {"options", &BodyParser::Options},
    {"option", &BodyParser::Options},
    {"group", &BodyParser::OuterGroup},
    {"included", &BodyParser::Classifications<Classification::Kind::kIncluded>},
    {"required", &BodyParser::Classifications<Classification::Kind::kRequired>},
    {"optional", &BodyParser::Classifications<Classification::Kind::kOptional>},
    {"table", &BodyParser::Single<TakeTable>},
    {"generate", &BodyParser::Single<TakeGeneration>},
    {"fix", &BodyParser::Single<TakeFix>},
    {"approvals", &BodyParser::Parties},
    {"swap", &BodyParser::Single<TakeSwap>},
    {"lot", &BodyParser::Single<TakeLot>},
    {"rules", &BodyParser::Single<TakeLaterRules>},
    {"waive", &BodyParser::Single<TakeWaiver>},
    {"revision", &BodyParser::Single<TakeRevision>},
    {"successor", &BodyParser::Single<TakeSuccessor>},
    {"document", &BodyParser::Single<TakeDocument>},
    {"from", &BodyParser::Copies}};

void BodyParser::AnyElement() {
  place_ = in_.Here();
  TakeManner();
  if (AtKeyword() && (!manner_.written || in_.At("part") || in_.At("catalogue"))) {
    for (const auto& [word, read] : kKeywords) {
      if (in_.TakeIf(word)) return (this->*read)();
    }
  }
  const Token& next = in_.Peek(1);
  if (!manner_.written && AtRelationship(in_)) return Add(TakeRelationship(in_));
  if (next.Is(":")) return Declaration<Attribute::Level::kConfiguration>();
  const bool two_words = !next.starts_line && !next.attached && next.kind != Token::Kind::kSign;
  if (IsName(in_.Peek()) && two_words && next.kind != Token::Kind::kInvalid) FailUnknownElement();
  Statement();
}

// Two words of which neither is a keyword: one of them is probably mistyped.
void BodyParser::FailUnknownElement() {
  Suggestion keyword(in_.Peek().text);
  for (const auto& known : kKeywords) keyword.Consider(known.first);
  for (absl::string_view word : {"fixed", "default", "chosen"}) keyword.Consider(word);
  Suggestion verb(in_.Peek(1).text);
  for (absl::string_view word : {"includes", "excludes", "removes", "requires"})
    verb.Consider(word);
  if (manner_.written) {
    in_.Fail(place_, "only an assignment can be fixed, default or chosen");
  } else if (!verb.Hint().empty() || keyword.Hint().empty()) {
    in_.Take();
    in_.FailExpecting("':', '=' or a word such as 'excludes'",
                      verb.Hint().empty() ? "a name with spaces goes in `backticks`" : verb.Hint());
  } else {
    in_.Fail(in_.Here(), absl::StrCat("no element starts with '", in_.Peek().text, "'"),
             keyword.Hint());
  }
}

}  // namespace

std::vector<Element> TakeBody(TokenReader& in, Mark mark) { return BodyParser(in, mark).Run(); }

}  // namespace protean::formats
