#include "model/element.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

// Names hold no control characters, so these keep keys unambiguous.
constexpr char kField[] = "\x01";
constexpr char kStepEnd[] = "\x02";

std::string KeyOf(const Step& step) {
  // Padded, so that positions sort as numbers.
  return absl::StrCat(step.name, kField, step.origin, kField,
                      step.index == 0 ? "" : absl::StrCat(absl::Dec(step.index, absl::kZeroPad6)));
}

}  // namespace

bool operator==(const Element& a, const Element& b) {
  return a.body == b.body && a.owner == b.owner && a.origin == b.origin;
}

SharedElement::SharedElement(Element element) {
  std::string key = IdentityOf(element.body, element.origin);
  if (!element.owner.empty()) key.insert(0, KeyPrefixOf(element.owner));
  data_ = std::make_shared<const Data>(Data{std::move(key), std::move(element)});
}

SharedElement::SharedElement(Element::Body body) : SharedElement(Element{std::move(body)}) {}

absl::string_view NameOf(const Element& element) {
  return std::visit(
      [](const auto& body) -> absl::string_view {
        if constexpr (requires { body.name; }) {
          return body.name;
        } else {
          return {};
        }
      },
      element.body);
}

bool IsInherited(const Element& element) {
  return element.As<Revision>() == nullptr && element.As<Successor>() == nullptr;
}

bool OutlastsRestating(const Element& element) {
  return element.As<Revision>() != nullptr || element.As<Successor>() != nullptr ||
         (element.As<Document>() != nullptr && element.owner.empty());
}

// The first letters give the order in which an object lists its elements.
std::string IdentityOf(const Element::Body& body, absl::string_view origin) {
  return std::visit(
      Overloaded{
          [&](const Attribute& e) { return absl::StrCat("A", e.name, kField, origin); },
          [&](const Part& e) { return absl::StrCat("A", e.name, kField, origin); },
          [&](const Assignment& e) { return absl::StrCat("B", KeyOf(e.target)); },
          [&](const Fixation& e) { return absl::StrCat("C", KeyPrefixOf(e.target)); },
          [&](const Definition& e) {
            return absl::StrCat("D", KeyPrefixOf(e.target), kField, origin);
          },
          [&](const Line& e) {
            std::string key = "E" + e.part.name;
            if (e.part.is_static() || e.condition || !e.details->item.empty()) {
              absl::StrAppend(&key, kField, e.part.version, kField,
                              e.condition ? ToSource(e.condition) : "", kField, e.details->item);
            }
            return key;
          },
          [&](const Option& e) { return absl::StrCat("F", e.name); },
          [&](const Group& e) { return absl::StrCat("G", e.name); },
          [&](const Classification& e) { return absl::StrCat("H", e.name); },
          [&](const Relationship& e) { return absl::StrCat("I", ToSource(e)); },
          [&](const Rule& e) { return absl::StrCat("J", e.name, kField, origin); },
          [&](const Table& e) { return absl::StrCat("K", e.name, kField, origin); },
          [&](const Procedure& e) {
            return absl::StrCat("L", e.fixes, kField, KeyPrefixOf(e.target), e.priority);
          },
          [&](const Party& e) { return absl::StrCat("M", e.name); },
          [&](const Swap& e) {
            return absl::StrCat("N", e.old_part, kField, e.basis.at.micros,
                                e.only_names_lot() ? kField : "", kStepEnd,
                                absl::StrJoin(e.place, kField));
          },
          [&](const LaterRules&) { return std::string("N"); },
          [&](const Waiver& e) { return absl::StrCat("O", KeyOf(e.element)); },
          [&](const Revision&) { return std::string("9revision"); },
          [&](const Successor&) { return std::string("9successor"); },
          [&](const Document& e) { return absl::StrCat("W", e.name); },
      },
      body);
}

std::string KeyPrefixOf(const Path& path) {
  std::string prefix;
  for (const Step& step : path) absl::StrAppend(&prefix, "Z", KeyOf(step), kStepEnd);
  return prefix;
}

Path AssignedPath(const Element& assignment) {
  Path path = assignment.owner;
  path.push_back(assignment.As<Assignment>()->target);
  return path;
}

SharedElement MakeAssignment(Path path, Value value, Mark mark) {
  Step target = std::move(path.back());
  path.pop_back();
  return SharedElement(
      Element{Assignment{std::move(target), std::move(value), mark}, std::move(path)});
}

}  // namespace protean
