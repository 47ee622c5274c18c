#include "model/name_translator.h"

#include <algorithm>
#include <type_traits>
#include <vector>

#include "model/change_step.h"
#include "model/service_record.h"

namespace protean {
namespace {

// Visits every name of an object in an element. The same walk serves to look, on a const element,
// and to translate, on a copy; so an element is copied only if it has something to translate.
template <bool kChanges>
class NameWalk {
  template <typename T>
  using Ref = std::conditional_t<kChanges, T&, const T&>;

 public:
  explicit NameWalk(const NameTranslator& translator) : translator_(translator) {}

  // Whether any name so far had to be translated.
  bool found() const { return found_; }

  void Name(Ref<std::string> name) {
    if (name.empty() || translator_.Of(name) == name) return;
    found_ = true;
    if constexpr (kChanges) translator_.Translate(name);
  }

  void operator()(Ref<Element> element) {
    Name(element.origin);
    Each(element.owner);
    std::visit(*this, element.body);
  }

  void operator()(Ref<Heading> heading) {
    Name(heading.parent);
    for (auto& mixin : heading.mixins) Name(mixin);
    for (auto& former : heading.lineage) Name(former);
  }

  void operator()(Ref<Expression> expression) {
    if (!expression) return;
    if constexpr (kChanges) {
      Expression::Node node = expression.node();
      std::visit(*this, node);
      expression = Expression(std::move(node), expression.place());
    } else {
      std::visit(*this, expression.node());
    }
  }

  void operator()(Ref<Literal> literal) { InValue(literal.value); }
  void operator()(Ref<Operation> operation) { Each(operation.operands); }
  void operator()(Ref<Step> step) { Name(step.origin); }
  void operator()(Ref<Read> read) {
    Each(read.path);
    Name(read.enclosing);
  }
  void operator()(Ref<IsA> test) {
    (*this)(test.subject);
    Name(test.type);
  }

  // Every kind of element is listed, so one that is added does not compile until it is decided.
  void operator()(Ref<Attribute> attribute) { Name(attribute.referent); }
  void operator()(Ref<Part> part) { Name(part.type.name); }
  void operator()(Ref<Assignment> assignment) {
    (*this)(assignment.target);
    InValue(assignment.value);
  }
  void operator()(Ref<Fixation> fixation) {
    Each(fixation.target);
    InValue(fixation.value);
  }
  void operator()(Ref<Definition> definition) {
    Each(definition.target);
    (*this)(definition.formula);
  }
  void operator()(Ref<Line> line) {
    Name(line.part.name);
    (*this)(line.formula);
    (*this)(line.condition);
    if constexpr (kChanges) {
      LineDetails details = *line.details;
      for (Reference& alternate : details.alternates) Name(alternate.name);
      line.details = std::move(details);
    } else {
      for (const Reference& alternate : line.details->alternates) Name(alternate.name);
    }
  }
  void operator()(Ref<Rule> rule) { (*this)(rule.condition); }
  void operator()(Ref<Option>) {}
  void operator()(Ref<Group>) {}
  void operator()(Ref<Classification>) {}
  void operator()(Ref<Relationship>) {}
  void operator()(Ref<Table> table) {
    for (auto& column : table.columns) {
      Each(column.path);
      for (auto& value : column.values) InValue(value);
      for (auto& [position, pattern] : column.patterns) {
        auto* members = std::get_if<std::vector<Value>>(&pattern);
        if (members == nullptr) continue;
        for (auto& member : *members) InValue(member);
      }
    }
  }
  void operator()(Ref<Procedure> procedure) {
    Each(procedure.target);
    Each(procedure.by);
    (*this)(procedure.formula);
  }
  void operator()(Ref<Party>) {}
  void operator()(Ref<Document>) {}
  void operator()(Ref<Swap> swap) {
    Name(swap.old_part);
    if (!swap.only_names_lot()) Name(swap.new_part.name);
    for (auto& step : swap.place) Name(step);
  }
  void operator()(Ref<LaterRules>) {}
  void operator()(Ref<Waiver> waiver) { (*this)(waiver.element); }
  void operator()(Ref<Revision>) {}
  void operator()(Ref<Successor> successor) {
    Name(successor.part);
    for (auto& whole : successor.wholes) Name(whole);
  }

 private:
  void Each(auto& items) {
    for (auto& item : items) (*this)(item);
  }

  void InValue(Ref<Value> value) {
    if (auto* reference = std::get_if<Reference>(&value)) Name(reference->name);
    if (auto* fitted = std::get_if<Fitted>(&value)) Name(fitted->of.name);
  }

  const NameTranslator& translator_;
  bool found_ = false;
};

template <typename Thing>
bool NeedsTranslating(const Thing& thing, const NameTranslator& translator) {
  NameWalk<false> walk(translator);
  walk(thing);
  return walk.found();
}

struct StatementTranslator {
  NameTranslator& translator;

  void Each(auto& items) const {
    for (auto& item : items) translator.Translate(item);
  }

  template <typename Thing>
  void BothSides(Proposal<Thing>& proposal) const {
    if (proposal.before) translator.Translate(*proposal.before);
    if (proposal.after) translator.Translate(*proposal.after);
  }

  void operator()(Statement::Whole& whole) const { translator.Translate(whole.object); }
  void operator()(Statement::Lines& lines) const { translator.Translate(lines.holder); }
  void operator()(Statement::Patch& patch) const {
    for (std::shared_ptr<const Heading>* shared : {&patch.heading, &patch.former_heading}) {
      if (*shared == nullptr) continue;
      Heading heading = **shared;
      translator.Translate(heading);
      *shared = std::make_shared<const Heading>(std::move(heading));
    }
    Each(patch.dropped);
    Each(patch.set);
    Each(patch.restated);
    if (!patch.addressee.empty()) translator.Translate(patch.addressee);
  }
  void operator()(Statement::Service& service) const {
    using Kind = ServiceTask::Kind;
    ServiceRecord record = *service.record;
    for (ServiceTask& task : record.tasks) {
      if (task.kind == Kind::kSwap || task.kind == Kind::kLot) translator.Translate(task.subject);
      if (task.kind == Kind::kSwap || task.kind == Kind::kInstall || task.kind == Kind::kReplace) {
        translator.Translate(task.value);
      }
    }
    Each(record.place);
    Each(record.holders);
    service.record = std::make_shared<const ServiceRecord>(std::move(record));
  }
  void operator()(Statement::Campaign& campaign) const {
    CampaignStep step = *campaign.step;
    translator.Translate(step.exempted.empty() ? step.part : step.exempted);
    campaign.step = std::make_shared<const CampaignStep>(std::move(step));
  }
  void operator()(Statement::Review& review) const {
    ChangeStep step = *review.step;
    for (ObjectEdit& edit : step.edits) {
      translator.Translate(edit.object);
      if (edit.heading) BothSides(*edit.heading);
      for (Proposal<SharedElement>& element : edit.elements) BothSides(element);
      Each(edit.remarks);
    }
    review.step = std::make_shared<const ChangeStep>(std::move(step));
  }
  void operator()(Statement::Mention&) const {}
  void operator()(Statement::Retirement&) const {}
  void operator()(Statement::Label&) const {}
  // These two always hold stored names.
  void operator()(Statement::Approval&) const {}
  void operator()(Statement::Renaming&) const {}
};

}  // namespace

void NameTranslator::Translate(std::string& name) const { name = std::string(Of(name)); }

void NameTranslator::Translate(Expression& expression) const { NameWalk<true>{*this}(expression); }

void NameTranslator::Translate(Heading& heading) const { NameWalk<true>{*this}(heading); }

void NameTranslator::Translate(StatedObject& stated) const {
  Translate(stated.name);
  Translate(stated.heading);
  for (Element& element : stated.elements) NameWalk<true>{*this}(element);
}

void NameTranslator::Translate(SharedElement& element) {
  if (!NeedsTranslating(*element, *this)) return;
  auto found = elements_.find(&*element);
  if (found == elements_.end()) {
    Element copy = *element;
    NameWalk<true>{*this}(copy);
    found = elements_.try_emplace(&*element, element, SharedElement(std::move(copy))).first;
  }
  element = found->second.second;
}

void NameTranslator::Translate(ObjectPtr& object) {
  const auto needs_it = [this](const SharedElement& e) { return NeedsTranslating(*e, *this); };
  if (object == nullptr ||
      (!NeedsTranslating(object->heading, *this) &&
       std::none_of(object->elements().begin(), object->elements().end(), needs_it))) {
    return;
  }
  auto found = objects_.find(object.get());
  if (found == objects_.end()) {
    Heading heading = object->heading;
    Translate(heading);
    std::vector<SharedElement> elements = object->elements();
    for (SharedElement& element : elements) Translate(element);
    ObjectPtr translated = Share(Object(std::move(heading), std::move(elements), object->basis));
    found = objects_.try_emplace(object.get(), object, std::move(translated)).first;
  }
  object = found->second.second;
}

void NameTranslator::Translate(Statement::Content& statement) {
  std::visit(StatementTranslator{*this}, statement);
}

void NameTranslator::Translate(Version& version) {
  Translate(version.object);
  Translate(version.cause.object);
}

void NameTranslator::Translate(ObjectChange& change) {
  Translate(change.name);
  for (Statement& statement : change.stated) Translate(statement.content);
  for (Boundary& boundary : change.added) {
    Translate(boundary.object);
    Translate(boundary.cause.object);
  }
}

void NameTranslator::Translate(Commit& commit) {
  for (ObjectChange& change : commit.changes) Translate(change);
  std::sort(commit.changes.begin(), commit.changes.end(),
            [](const ObjectChange& a, const ObjectChange& b) { return a.name < b.name; });
}

}  // namespace protean
