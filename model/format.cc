#include "model/format.h"

#include <algorithm>
#include <variant>

namespace protean {
namespace {

// Each IsNew says whether its argument holds anything that format 1 cannot say. Every kind of
// element and statement has one, so a kind that is added does not compile until it is decided.

bool IsNew(const Expression& expression) {
  if (!expression) return false;
  const auto* operation = expression.As<Operation>();
  return operation != nullptr &&
         (operation->op > Operator::kNumberOf ||
          std::any_of(operation->operands.begin(), operation->operands.end(),
                      [](const Expression& operand) { return IsNew(operand); }));
}

bool IsNew(const Attribute& attribute) { return attribute.range.is_bounded(); }
bool IsNew(const Part&) { return false; }
bool IsNew(const Assignment&) { return false; }
bool IsNew(const Fixation&) { return false; }
bool IsNew(const Definition& definition) { return IsNew(definition.formula); }
bool IsNew(const Line& line) {
  return line.details || IsNew(line.formula) || IsNew(line.condition);
}
bool IsNew(const Rule& rule) { return IsNew(rule.condition); }
bool IsNew(const Option&) { return false; }
bool IsNew(const Group&) { return false; }
bool IsNew(const Classification&) { return false; }
bool IsNew(const Relationship&) { return false; }
bool IsNew(const Table& table) {
  return std::any_of(table.columns.begin(), table.columns.end(),
                     [](const Table::Column& column) { return !column.patterns.empty(); });
}
bool IsNew(const Procedure& procedure) { return IsNew(procedure.formula); }
bool IsNew(const Party&) { return false; }
bool IsNew(const Swap& swap) { return !swap.lot.empty() || !swap.place.empty(); }
bool IsNew(const LaterRules&) { return true; }
bool IsNew(const Waiver&) { return false; }
bool IsNew(const Document&) { return true; }
bool IsNew(const Revision&) { return true; }
bool IsNew(const Successor&) { return true; }

bool AnyIsNew(const std::vector<SharedElement>& elements) {
  return std::any_of(elements.begin(), elements.end(),
                     [](const SharedElement& element) { return FormatOf(*element) > Format::k1; });
}

bool IsNew(const Statement::Whole& whole) { return AnyIsNew(whole.object->elements()); }
bool IsNew(const Statement::Lines& lines) { return AnyIsNew(lines.holder->elements()); }
bool IsNew(const Statement::Mention&) { return false; }
bool IsNew(const Statement::Patch& patch) {
  return AnyIsNew(patch.set) || AnyIsNew(patch.dropped) || !patch.restated.empty() ||
         !patch.addressee.empty();
}
bool IsNew(const Statement::Retirement&) { return false; }
bool IsNew(const Statement::Label&) { return false; }
bool IsNew(const Statement::Approval&) { return false; }
bool IsNew(const Statement::Service&) { return true; }
bool IsNew(const Statement::Campaign&) { return true; }
bool IsNew(const Statement::Renaming&) { return true; }
bool IsNew(const Statement::Review&) { return true; }

bool IsNew(const CommitHeader& header) {
  return header.review != ReviewPolicy() || !header.change.empty();
}

// Versions need no look: all that they hold was stated, in this commit or an earlier one.
bool IsNew(const ObjectChange& change) {
  return std::any_of(change.stated.begin(), change.stated.end(), [](const Statement& statement) {
    return FormatOf(statement.content) > Format::k1;
  });
}

Format FormatIf(bool is_new) { return is_new ? Format::k2 : Format::k1; }

}  // namespace

Format FormatOf(const Element& element) {
  return FormatIf(std::visit([](const auto& body) { return IsNew(body); }, element.body));
}

Format FormatOf(const Statement::Content& statement) {
  return FormatIf(std::visit([](const auto& content) { return IsNew(content); }, statement));
}

Format FormatOf(const Commit& commit) {
  return FormatIf(IsNew(commit.header) || !commit.documents.empty() ||
                  std::any_of(commit.changes.begin(), commit.changes.end(),
                              [](const ObjectChange& change) { return IsNew(change); }));
}

}  // namespace protean
