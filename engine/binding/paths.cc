#include "engine/binding/paths.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/binding/names.h"
#include "model/errors/limits.h"
#include "model/notation/notation.h"

namespace protean::engine::binding {
namespace {

bool TestsPrefix(const IsA& test, const Read& read, size_t length) {
  const Path& subject = test.subject.path;
  return test.subject.enclosing == read.enclosing && subject.size() == length &&
         std::equal(subject.begin(), subject.end(), read.path.begin(),
                    [](const Step& a, const Step& b) { return a.name == b.name; });
}

// What step `i` of `read` names in a more special type than `declared`: one that the element tests
// for, or one that the step gives as its origin.
const Possessed* LookupInSubtype(const ElementSite& site, const Read& read, size_t i,
                                 const Prototype& declared) {
  const Step& step = read.path[i];
  const auto lookup = [&](const Prototype* type) {
    return type == nullptr ? nullptr : Lookup(site.context.ScopeOf(*type).possessions(), step);
  };
  for (const IsA& test : site.tests) {
    if (!TestsPrefix(test, read, i)) continue;
    if (const Possessed* named = lookup(site.context.Find({test.type}, site.writer))) return named;
  }
  if (step.origin.empty()) return nullptr;
  const Prototype* origin = site.context.Find({step.origin}, site.writer);
  if (origin == nullptr) return nullptr;
  const bool related =
      origin->Is(declared.name) || origin->heading().mixin || declared.heading().mixin;
  return related ? lookup(origin) : nullptr;
}

bool LeadsOn(const Possessed& named) {
  const auto* attribute = named.As<Attribute>();
  return named.As<Part>() != nullptr || (attribute != nullptr && !attribute->referent.empty());
}

void Append(BoundPath& bound, const Step& step, const Possessed& named) {
  const auto* part = named.As<Part>();
  if (part != nullptr && part->indexed && step.index == 0 && !bound.spread) {
    bound.spread = bound.path.size();
  }
  bound.path.push_back(BoundStep(step, named));
  bound.named = &named;
}

// Joins each run of steps that means nothing as a path, but spells a declared name with dots in it.
Path JoinDottedNames(Scope* whole, Path path) {
  for (auto step = path.begin(); step != path.end() && whole != nullptr; ++step) {
    Step joined = *step;
    auto next = step + 1;
    const Possessed* named = Lookup(whole->possessions(), joined);
    for (; named == nullptr && next != path.end() && joined.index == 0; ++next) {
      absl::StrAppend(&joined.name, ".", next->name);
      joined.index = next->index;
      named = Lookup(whole->possessions(), joined);
    }
    if (named == nullptr) break;
    *step = std::move(joined);
    if (path.erase(step + 1, next) == path.end()) break;
    whole = whole->Component(BoundStep(*step, *named));
  }
  return path;
}

}  // namespace

std::optional<BoundPath> BindDeclaredPath(const ElementSite& site, const Read& read,
                                          const Place& place) {
  Context& context = site.context;
  Scope* declared = &site.scope;
  if (!read.enclosing.empty()) {
    const Prototype* whole = context.Require({read.enclosing}, site.writer, place);
    if (whole == nullptr) return std::nullopt;
    declared = &context.ScopeOf(*whole);
  }
  if (read.path.size() > kMaxNesting) {
    context.Report(place, absl::StrCat("a path has more than ", kMaxNesting, " steps"));
    return std::nullopt;
  }
  Scope* present = declared;
  BoundPath bound;
  for (size_t i = 0; i < read.path.size(); ++i) {
    const Step& step = read.path[i];
    const Possessed* named = Lookup(declared->possessions(), step);
    if (named == nullptr) named = LookupInSubtype(site, read, i, declared->prototype());
    if (named == nullptr && present != nullptr) named = Lookup(present->possessions(), step);
    if (named == nullptr) {
      ReportUnknownStep(context, declared->possessions(), declared->prototype(), step, place);
      return std::nullopt;
    }
    if (!CheckPosition(context, *named, step, place)) return std::nullopt;
    Append(bound, step, *named);
    if (i + 1 == read.path.size()) break;

    const Prototype* type = context.DeclaredType(*named);
    if (!LeadsOn(*named)) ReportNoComponent(context, *named, step, place);
    if (type == nullptr) return std::nullopt;
    declared = &context.ScopeOf(*type);
    if (present != nullptr) present = present->Component(bound.path.back());
  }
  return bound;
}

bool IsDeclared(const ElementSite& site, const Step& step) {
  return Lookup(site.scope.possessions(), step) != nullptr ||
         LookupInSubtype(site, Read{{step}}, 0, site.scope.prototype()) != nullptr;
}

std::optional<BoundPath> BindPresentPath(Context& context, Scope& scope, const Path& path,
                                         const Place& place) {
  Scope* whole = &scope;
  BoundPath bound;
  for (const Step& step : path) {
    if (bound.named != nullptr) whole = whole->Component(bound.path.back());
    if (whole == nullptr) {
      ReportNoComponent(context, *bound.named, bound.path.back(), place);
      return std::nullopt;
    }
    const Possessed* named = Lookup(whole->possessions(), step);
    if (named == nullptr) {
      ReportUnknownStep(context, whole->possessions(), whole->prototype(), step, place);
      return std::nullopt;
    }
    if (!CheckPosition(context, *named, step, place)) return std::nullopt;
    Append(bound, step, *named);
  }
  return bound;
}

std::optional<Path> ParseTypedPath(Context& context, Scope& scope, absl::string_view text) {
  const Step whole{std::string(text)};
  if (Lookup(scope.possessions(), whole) != nullptr) return Path{whole};
  absl::StatusOr<Path> path = ParsePath(text);
  if (path.ok()) return JoinDottedNames(&scope, *std::move(path));
  context.Report({}, std::string(path.status().message()));
  return std::nullopt;
}

}  // namespace protean::engine::binding
