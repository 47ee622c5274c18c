// ImportAttributes: the values of an item master as statements.

#include <algorithm>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "versioning/resolving/inheritance.h"
#include "versioning/writes/imports/early_mentions.h"
#include "versioning/writes/imports/product_data.h"
#include "versioning/writes/imports/restating.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

using Item = AttributeTable::Item;
using Record = AttributeTable::Record;

// The attribute that a column sets in one part.
struct Target {
  SharedElement declaration;
  std::string origin;
  bool is_own = true;  // Then it is stated with each value, which may be back-dated to before it.
};

absl::StatusOr<Value> ValueFor(const Attribute& attribute, const AttributeTable::Column& column,
                               const AttributeTable::Entry& entry) {
  const Attribute& read = column.declaration;
  if (attribute.level == Attribute::Level::kDerived) {
    return BadInput(attribute.name, " is derived, so it cannot be given");
  }
  const auto* number = std::get_if<Number>(&entry.value);
  const bool numeric =
      attribute.kind == Attribute::Kind::kNumber ||
      (attribute.kind == Attribute::Kind::kInteger && number && number->is_integer());
  if (number != nullptr && numeric && !read.unit.empty() && read.unit != attribute.unit) {
    return BadInput("the table has ", read.unit, ", but the attribute is `",
                    ToSource(Element::Body(attribute)), "`");
  }
  if (attribute.kind == read.kind || (number != nullptr && numeric)) return entry.value;
  return ParseValue(attribute, entry.text);
}

Instant FirstDateOf(const AttributeTable& table) {
  Instant first = kForever;
  for (const Item& item : table.items) {
    for (const Record& record : item.records) {
      if (record.effectivity.from != kBeginning) first = std::min(first, record.effectivity.from);
    }
  }
  return first;
}

// What the files of one import mean for each other. Of a value that both give, a dated table says
// when it is what, and an item master without dates what it is at all other times.
struct OtherFiles {
  using Key = std::pair<std::string, std::string>;  // A part, and an attribute taken loosely.
  struct Standing {
    const AttributeTable::Column* column;
    const AttributeTable::Entry* entry;
  };

  Instant first = kForever;  // Of all their dates.
  absl::flat_hash_map<Key, Instant> dated_from;
  absl::flat_hash_map<Key, Standing> standing;
};

void Register(const View& view, const AttributeTable& table, OtherFiles& others) {
  const bool is_dated = FirstDateOf(table) != kForever;
  for (const Item& item : table.items) {
    for (size_t i = 0; i < table.columns.size() && !item.records.empty(); ++i) {
      const AttributeTable::Column& column = table.columns[i];
      const OtherFiles::Key key(view.CurrentName(item.name), Loosely(column.declaration.name));
      if (is_dated) others.dated_from[key] = item.records[0].effectivity.from;
      if (!is_dated) others.standing[key] = {&column, &column.entries[item.records[0].entries[i]]};
    }
  }
}

class AttributeImport {
 public:
  AttributeImport(ChangeSet& change, const AttributeTable& table, const OtherFiles& others)
      : change_(change), table_(table), others_(others), early_(change, table.file) {
    for (const AttributeTable::Column& column : table.columns) {
      columns_.emplace(Loosely(column.declaration.name), declarations_.size());
      declarations_.emplace_back(column.declaration);
    }
    for (const Item& item : table.items) {
      for (const Record& record : item.records) {
        const auto [from, until] = record.effectivity;
        last_ = std::max(last_, until == kForever ? from : until);
        ends_ &= until != kForever;
      }
    }
  }

  absl::Status Run() {
    // Supertypes go first, so that their subtypes inherit what is declared for them.
    std::vector<std::pair<size_t, const Item*>> order;
    for (const Item& item : table_.items) {
      PROTEAN_ASSIGN_OR_RETURN(const size_t ancestors, CountAncestors(CurrentName(item)));
      order.emplace_back(ancestors, &item);
    }
    // By name, the index and the log are read from start to end.
    std::sort(order.begin(), order.end(), [](const auto& a, const auto& b) {
      return std::tie(a.first, a.second->name) < std::tie(b.first, b.second->name);
    });
    for (size_t i = 0; i < order.size(); ++i) {
      change_.progress().Report("importing attributes", i, order.size());
      PROTEAN_RETURN_IF_ERROR(State(*order[i].second));
    }
    early_.Note();
    if (older_parts_ > 0) {
      change_.Note(absl::StrCat(
          table_.file, " has no dates, so its values start only today, though ", older_parts_,
          " of its parts are older; to describe them from the start, import it with --at ",
          ToText(oldest_)));
    }
    if (dated_by_others_) {
      change_.Note(absl::StrCat(
          table_.file,
          " has no dates, so it describes new parts from when the other files first use them, ",
          ToText(others_.first), " at the earliest; --at gives another date"));
    }
    if (new_parts_ > 0) {
      change_.Note(absl::StrCat(table_.file, ": ", new_parts_, " of its ", order.size(),
                                " parts were not in the repository before"));
    }
    return modelled_.empty() ? absl::OkStatus() : CheckModels(change_, modelled_, earliest_);
  }

 private:
  absl::StatusOr<size_t> CountAncestors(std::string name) const {
    for (size_t count = 0;; ++count) {
      PROTEAN_ASSIGN_OR_RETURN(const auto version, change_.view().Find(name, change_.at()));
      if (!version || version->object->heading.parent.empty()) return count;
      name = version->object->heading.parent;
    }
  }

  std::string CurrentName(const Item& item) const {
    return std::string(change_.view().CurrentName(item.name));
  }

  bool Concerns(const Element& element) const {
    const auto* assignment = element.As<Assignment>();
    return assignment != nullptr && element.owner.empty() &&
           ColumnFor(assignment->target.name).has_value();
  }

  // When the part's records that have no date start.
  absl::StatusOr<Instant> StartOfUndated(const Item& item, const std::string& name, bool known) {
    if (change_.date() || first_ != kForever) return change_.date().value_or(first_);
    const View& view = change_.view();
    if (others_.first != kForever &&
        !HasObject(view.AsKnownAt(change_.commit().Previous()), name)) {
      dated_by_others_ = true;
      return known ? view.Lifetime(name)->from : others_.first;
    }
    PROTEAN_ASSIGN_OR_RETURN(const auto version, view.Find(name, change_.at()));
    if (!version) return change_.at();
    const std::vector<SharedElement>& elements = version->object->elements();
    const auto is_set = [&](const SharedElement& element) { return Concerns(*element); };
    std::ptrdiff_t filled = 0;
    for (size_t i = 0; i < table_.columns.size() && !item.records.empty(); ++i) {
      filled += IsUnknown(table_.columns[i].entries[item.records[0].entries[i]].value) ? 0 : 1;
    }
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(name));
    const bool is_older = lifetime.from.micros + kMicrosPerDay < change_.at().micros;
    // One that has most of the values already is only being brought up to date.
    if (is_older && 2 * std::count_if(elements.begin(), elements.end(), is_set) < filled) {
      ++older_parts_;
      oldest_ = std::min(oldest_, lifetime.from);
    }
    return change_.at();
  }

  absl::Status State(const Item& item) {
    const std::string name = CurrentName(item);
    PROTEAN_ASSIGN_OR_RETURN(const bool known, HasType(change_.view(), name, table_.file));
    new_parts_ += known ? 0 : 1;
    PROTEAN_ASSIGN_OR_RETURN(const Instant undated, StartOfUndated(item, name, known));
    const auto interval_of = [&](const Record& record) {
      const auto [from, until] = record.effectivity;
      return Interval{from == kBeginning ? undated : from, until};
    };
    std::vector<Instant> dates;
    for (const Record& record : item.records) {
      const Interval interval = interval_of(record);
      if (interval.empty()) continue;
      if (dates.empty() || dates.back() < interval.from) dates.push_back(interval.from);
      if (interval.until != kForever) dates.push_back(interval.until);
    }
    if (dates.empty()) return absl::OkStatus();
    if (known) PROTEAN_RETURN_IF_ERROR(early_.Reach(name, dates.front(), /*is_described=*/true));
    PROTEAN_RETURN_IF_ERROR(AddDatesToRestate(
        change_.view(), name, ends_ ? dates.back() : last_,
        [&](const Element& element) { return Concerns(element); }, dates));
    earliest_ = std::min(earliest_, dates.front());

    std::vector<DatedStatement> statements{{DateOf(change_, dates.front()), Statement::Mention{}}};
    auto record = item.records.begin();
    for (const Instant at : dates) {
      while (record != item.records.end() && record->effectivity.until <= at) ++record;
      const bool holds = record != item.records.end() && interval_of(*record).Contains(at);
      PROTEAN_ASSIGN_OR_RETURN(auto patch, PatchFor(name, at, holds ? &*record : nullptr));
      if (ends_ && at == dates.back()) PROTEAN_RETURN_IF_ERROR(Resume(name, at, patch));
      statements.push_back({DateOf(change_, at), std::move(patch)});
    }
    inheritance_.Forget(name);
    return change_.State(name, std::move(statements));
  }

  // A table in which everything ends says nothing of the time after, so what was known holds again.
  absl::Status Resume(const std::string& name, Instant at, Statement::Patch& patch) const {
    PROTEAN_ASSIGN_OR_RETURN(const auto version, change_.view().Find(name, at));
    if (!version) return absl::OkStatus();
    for (const SharedElement& element : version->object->elements()) {
      if (Concerns(*element)) patch.set.push_back(element);
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<Target>> FindTargets(const std::string& name, Instant at) {
    std::vector<Target> targets;
    for (const SharedElement& declaration : declarations_) targets.push_back({declaration, name});
    PROTEAN_ASSIGN_OR_RETURN(const auto version, change_.view().Find(name, at));
    if (!version) return targets;
    const Object& object = *version->object;
    if (object.heading != Heading()) modelled_.try_emplace(name);
    if (!object.heading.parent.empty() || !object.heading.mixins.empty()) {
      PROTEAN_ASSIGN_OR_RETURN(const Possessions* inherited, inheritance_.Of(object.heading, at));
      PROTEAN_RETURN_IF_ERROR(FindTargetsIn(*inherited, name, targets));
    }
    const auto is_value_or_line = [](const SharedElement& element) {
      return element->As<Assignment>() != nullptr || element->As<Line>() != nullptr;
    };
    if (std::all_of(object.elements().begin(), object.elements().end(), is_value_or_line))
      return targets;
    const Prototype alone{name, version->number, version->object};
    PROTEAN_RETURN_IF_ERROR(FindTargetsIn(Possessions(alone), name, targets));
    return targets;
  }

  // The declarations among `possessions` take the place of those in `targets`.
  absl::Status FindTargetsIn(const Possessions& possessions, const std::string& name,
                             std::vector<Target>& targets) {
    for (const Possessed& possessed : possessions.elements()) {
      const auto* attribute = possessed.As<Attribute>();
      if (possessed.As<Fixation>() != nullptr) modelled_.try_emplace(name);
      if (attribute == nullptr && possessed.As<Part>() == nullptr) continue;
      const std::optional<size_t> column = ColumnFor(NameOf(**possessed.element));
      if (!column) continue;
      if (attribute == nullptr) {
        return BadInput(table_.file, ": ", Loosely(NameOf(**possessed.element)), " is a part of ",
                        name, ", not an attribute");
      }
      targets[*column] = {*possessed.element, possessed.origin(), possessed.holder->name == name};
    }
    return absl::OkStatus();
  }

  // The same few attributes are asked about for every part.
  std::optional<size_t> ColumnFor(absl::string_view attribute) const {
    const auto [entry, is_new] = columns_by_attribute_.try_emplace(attribute);
    if (is_new) {
      const auto column = columns_.find(Loosely(attribute));
      if (column != columns_.end()) entry->second = column->second;
    }
    return entry->second;
  }

  // Parts that inherit an attribute and give it one value share the element that says so.
  absl::StatusOr<SharedElement> AssignmentFor(const Target& target,
                                              const OtherFiles::Standing& cell) {
    const std::pair key(&*target.declaration, cell.entry);
    if (const auto known = assignments_.find(key);
        !target.is_own && known != assignments_.end() &&
        known->second.second->As<Assignment>()->target.origin == target.origin) {
      return known->second.second;
    }
    const Attribute& attribute = *target.declaration->As<Attribute>();
    PROTEAN_ASSIGN_OR_RETURN(Value value, ValueFor(attribute, *cell.column, *cell.entry));
    SharedElement made =
        MakeAssignment({{attribute.name, target.origin}}, std::move(value), Mark::kDefault);
    if (!target.is_own) assignments_.insert_or_assign(key, std::pair(target.declaration, made));
    return made;
  }

  // Without a record, it unsets every column that no item master gives.
  absl::StatusOr<Statement::Patch> PatchFor(const std::string& name, Instant at,
                                            const Record* record) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Target> targets, FindTargets(name, at));
    Statement::Patch patch;
    for (size_t i = 0; i < targets.size(); ++i) {
      const Attribute& attribute = *targets[i].declaration->As<Attribute>();
      const AttributeTable::Column& column = table_.columns[i];
      OtherFiles::Standing cell{&column,
                                record != nullptr ? &column.entries[record->entries[i]] : nullptr};
      if (!others_.dated_from.empty()) {
        const OtherFiles::Key key(name, Loosely(attribute.name));
        const auto dated = others_.dated_from.find(key);
        if (first_ == kForever && dated != others_.dated_from.end() && dated->second <= at)
          continue;
        if (record == nullptr && others_.standing.contains(key)) cell = others_.standing.at(key);
      }
      if (cell.entry == nullptr || IsUnknown(cell.entry->value)) {
        patch.dropped.push_back(
            MakeAssignment({{attribute.name, targets[i].origin}}, Unknown(), Mark::kDefault));
        continue;
      }
      absl::StatusOr<SharedElement> value = AssignmentFor(targets[i], cell);
      if (!value.ok()) {
        return BadInput(
            table_.file,
            record == nullptr || record->row == 0 ? "" : absl::StrCat(":", record->row),
            ": column ", QuoteText(column.declaration.name), " of ", name, ": ",
            value.status().message(),
            "\nhint: mend the cell, or leave the column out with --column ignore=HEADER");
      }
      if (targets[i].is_own) patch.set.push_back(targets[i].declaration);
      patch.set.push_back(*std::move(value));
    }
    return patch;
  }

  ChangeSet& change_;
  const AttributeTable& table_;
  const OtherFiles& others_;
  EarlyMentions early_;
  Inheritance inheritance_{change_.view()};
  mutable absl::flat_hash_map<std::string, std::optional<size_t>> columns_by_attribute_;
  // By declaration and cell. Each keeps its declaration, so that the address stays taken.
  absl::flat_hash_map<std::pair<const Element*, const AttributeTable::Entry*>,
                      std::pair<SharedElement, SharedElement>>
      assignments_;
  absl::flat_hash_map<std::string, size_t> columns_;  // By their names, taken loosely.
  std::vector<SharedElement> declarations_;           // For each column.
  const Instant first_ = FirstDateOf(table_);
  Instant last_ = kBeginning;
  bool ends_ = true;
  Instant earliest_ = kForever;  // Of the statements.
  PlacedNames modelled_;         // The parts whose models have a say in their values.
  // For the notes.
  size_t new_parts_ = 0;
  size_t older_parts_ = 0;
  Instant oldest_ = kForever;
  bool dated_by_others_ = false;
};

}  // namespace

absl::Status ImportAttributes(ChangeSet& change, const AttributeTable& table) {
  return AttributeImport(change, table, {}).Run();
}

absl::Status ImportParts(ChangeSet& change, absl::Span<const ProductStructure> structures,
                         absl::Span<const AttributeTable> tables) {
  PROTEAN_RETURN_IF_ERROR(ImportStructures(change, structures));
  OtherFiles others;
  for (const ProductStructure& structure : structures)
    others.first = std::min(others.first, FirstDateOf(structure));
  std::vector<const AttributeTable*> dated;
  std::vector<const AttributeTable*> undated;
  for (const AttributeTable& table : tables) {
    const Instant first = FirstDateOf(table);
    others.first = std::min(others.first, first);
    (first == kForever ? undated : dated).push_back(&table);
  }
  for (const AttributeTable& table : tables) {
    if (!dated.empty() && !undated.empty()) Register(change.view(), table, others);
  }
  for (const auto* group : {&dated, &undated}) {
    for (const AttributeTable* table : *group)
      PROTEAN_RETURN_IF_ERROR(AttributeImport(change, *table, others).Run());
  }
  return absl::OkStatus();
}

}  // namespace protean
