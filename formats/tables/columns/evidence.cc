#include "formats/tables/columns/evidence.h"

#include <algorithm>
#include <functional>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "formats/tables/values/date_spelling.h"
#include "formats/tables/values/numbers.h"

namespace protean::formats {
namespace {

constexpr size_t kSampleSize = 1000;
constexpr absl::string_view kDigits = "0123456789";

// The letters of one kind of component stand together, the usual one first.
constexpr absl::string_view kDesignatorKinds[] = {
    "R", "C",    "L fb", "D led", "Q t",    "U u$ ic", "J jp p x con cn", "K",    "F",
    "Y", "S sw", "TP",   "RN",    "ANT ae", "BT",      "RV vr",           "TH rt"};

template <typename Test>
bool Mostly(const Sheet& sheet, size_t column, Test test) {
  const std::vector<Cell> cells = Sample(sheet, column);
  return 2 * std::count_if(cells.begin(), cells.end(), test) > std::ssize(cells);
}

template <typename Test>
bool Anywhere(const Sheet& sheet, size_t column, Test test) {
  const std::vector<Cell> cells = Sample(sheet, column);
  return std::any_of(cells.begin(), cells.end(), test);
}

// `7`, `0010`, `1.2.3` or `1-2`
bool IsPosition(const Cell& cell) {
  size_t digits = 0;
  return std::all_of(cell.text.begin(), cell.text.end(), [&](char c) {
    digits = absl::ascii_isdigit(c) ? digits + 1 : 0;
    return digits == 0 ? c == '.' || c == ',' || c == '-' : digits <= 4;
  });
}

// Empty unless all are.
std::vector<int> WholeNumbers(const Sheet& sheet, size_t column) {
  std::vector<int> numbers;
  for (const Cell& cell : Sample(sheet, column)) {
    if (!absl::SimpleAtoi(cell.text, &numbers.emplace_back())) return {};
  }
  return numbers;
}

// Whether one text of `column` goes with several of `other`, counting only those that `counts`.
bool GoesWithSeveral(const Sheet& sheet, size_t column, size_t other,
                     bool (*counts)(absl::string_view) = nullptr) {
  absl::flat_hash_map<absl::string_view, absl::string_view> firsts;
  for (size_t row = 0; row < sheet.rows() && other != kNoColumn; ++row) {
    const absl::string_view key = sheet.text(row, column);
    const absl::string_view text = sheet.text(row, other);
    if (key.empty() || SaysNothing(text) || (counts != nullptr && !counts(text))) continue;
    if (firsts.try_emplace(key, text).first->second != text) return true;
  }
  return false;
}

// Small whole numbers that do not just rise from row to row.
bool HoldsCounts(const Sheet& sheet, size_t column) {
  const std::vector<int> numbers = WholeNumbers(sheet, column);
  if (numbers.empty()) return false;
  const auto [least, most] = std::minmax_element(numbers.begin(), numbers.end());
  const bool counts_up =
      numbers.front() <= 1 &&
      std::adjacent_find(numbers.begin(), numbers.end(), std::greater_equal()) == numbers.end();
  return *least <= 10 && *most < 10'000 && !(counts_up && sheet.Means(column, Meaning::kRowNumber));
}

// Whole numbers that go down and up as the levels of a tree do.
bool HoldsLevels(const Sheet& sheet, size_t column) {
  const std::vector<int> levels = WholeNumbers(sheet, column);
  if (levels.empty() || levels.front() < 0 || levels.front() > 1) return false;
  const auto breaks = [&](int above, int level) {
    return level < levels.front() || level - 1 > above;
  };
  return std::adjacent_find(levels.begin(), levels.end(), breaks) == levels.end() &&
         *std::max_element(levels.begin(), levels.end()) > levels.front();
}

bool HoldsDesignators(const Sheet& sheet, size_t column) {
  return Mostly(sheet, column,
                [](const Cell& cell) { return !KindOfDesignator(cell.text).empty(); });
}

// Weighs the cells of one column against the headers of the others, so it makes no difference which
// fields have been assigned so far.
class Witness {
 public:
  Witness(const Sheet& sheet, const Columns& columns, size_t column)
      : sheet_(sheet), columns_(columns), column_(column) {}

  bool BearsOut(Meaning meaning) const {
    switch (meaning) {
      case Meaning::kParent:
        return !IsFlag();
      case Meaning::kUsedOn:
        return !IsFlag() && !HoldsLevels(sheet_, columns_.Likeliest(f_.level));
      case Meaning::kLevelLike:
        return HoldsLevels(sheet_, column_);
      case Meaning::kPlainNumber:
        return HoldsCounts(sheet_, column_);
      case Meaning::kFindNumber:
        return !f_.part.Rank(sheet_.meanings(column_)) || NumbersRows(sheet_, column_) ||
               Anywhere(sheet_, column_,
                        [](const Cell& cell) { return cell.text.size() <= 3 && IsPosition(cell); });
      case Meaning::kComponent:
      case Meaning::kItem:
        return !NumbersRows(sheet_, column_) && !NamesCategories();
      case Meaning::kPart:
        return !NamesSymbols() && !NamesCategories() && !NamesPlaces();
      case Meaning::kItemNumber:
      case Meaning::kIdentifier:
      case Meaning::kWhole:
        return !NumbersRows(sheet_, column_);
      case Meaning::kLibraryName:
        return !NamesSymbols();
      case Meaning::kMaterial:
        return !NamesSubstances();
      case Meaning::kReference:
        return !NamesPlaces();
      case Meaning::kAlternates:
        return !HoldsMarks(sheet_, column_) && WholeNumbers(sheet_, column_).empty()
                   ? true
                   : HoldsLongNumbers();
      case Meaning::kPlainDate:
        return DatesEveryRow();
      case Meaning::kRevision:
        return !Anywhere(sheet_, column_,
                         [](const Cell& cell) { return cell.kind == Cell::Kind::kDate; });
      default:
        return true;
    }
  }

  // `Reference` heads the designators in most board editors, and `Part` in some.
  bool NamesPlaces() const {
    const bool has_values = columns_.Likeliest(f_.value) != kNoColumn;
    if (sheet_.Means(column_, Meaning::kPart)) {
      return has_values && columns_.Likeliest(f_.parent) == kNoColumn &&
             HoldsDesignators(sheet_, column_);
    }
    if (has_values || columns_.Likeliest(f_.footprint) != kNoColumn) return true;
    // `R1` may be a part number too, where nothing else could be.
    const bool is_english = absl::StartsWithIgnoreCase(sheet_.headers()[column_], "ref");
    return is_english || columns_.Candidates(f_.part).size() > 1
               ? HoldsDesignators(sheet_, column_)
               : ListsDesignators(sheet_, column_);
  }

 private:
  // `Assembly` may only say whether a part is one.
  bool IsFlag() const {
    return Folded(sheet_.headers()[column_]) != "parent" &&
           !Anywhere(sheet_, column_,
                     [](const Cell& cell) { return !SaysYes(cell.text) && !SaysNo(cell.text); });
  }

  // `Capacitor`, beside a maker's numbers of which it has several.
  bool NamesCategories() const {
    if (Mostly(sheet_, column_, [](const Cell& cell) { return HasDigit(cell.text); })) return false;
    const std::vector<size_t> numbers =
        columns_.Headed({Meaning::kMakerNumber, Meaning::kPartNumberLike, Meaning::kSupplierNumber,
                         Meaning::kDrawingNumber});
    return std::any_of(numbers.begin(), numbers.end(),
                       [&](size_t other) { return GoesWithSeveral(sheet_, column_, other); });
  }

  // A symbol such as `R`, which has many values.
  bool NamesSymbols() const {
    const size_t values = columns_.Likeliest(f_.value);
    const auto is_size = [](absl::string_view value) { return absl::ascii_isdigit(value.front()); };
    if (GoesWithSeveral(sheet_, column_, values, is_size)) return true;
    for (size_t row = 0; row < sheet_.rows() && values != kNoColumn; ++row) {
      const absl::string_view value = sheet_.text(row, values);
      if (!value.empty() && is_size(value) && IsAmong(sheet_.text(row, column_), "r c l res cap") &&
          std::any_of(value.begin(), value.end(), absl::ascii_isalpha)) {
        return true;
      }
    }
    return false;
  }

  // What a part is made of. Systems that call a part a material give its number first, and one
  // description.
  bool NamesSubstances() const {
    const size_t described =
        std::min(columns_.Likeliest(f_.name), columns_.Likeliest(f_.description));
    const auto is_word = [](const Cell& cell) {
      return absl::StrContains(cell.text, ' ') || !HasDigit(cell.text);
    };
    return described < column_ || Anywhere(sheet_, column_, is_word) ||
           GoesWithSeveral(sheet_, column_, described);
  }

  // Short ones under `Alternative` number the bills or rank the lines.
  bool HoldsLongNumbers() const {
    return Anywhere(sheet_, column_,
                    [](const Cell& cell) { return cell.text.size() > 2 && HasDigit(cell.text); });
  }

  bool DatesEveryRow() const {
    for (size_t row = 0; row < sheet_.rows(); ++row) {
      if (sheet_.text(row, column_).empty() && sheet_.filled(row) > 1) return false;
    }
    return Anywhere(sheet_, column_, [](const Cell& cell) {
      return DateReadings(cell.text).is_date() || NumberReadings(cell).is_number();
    });
  }

  const Sheet& sheet_;
  const Columns& columns_;
  const size_t column_;
  const PartFields& f_ = Fields();
};

}  // namespace

std::vector<size_t> Believed(const Sheet& sheet, const Columns& columns,
                             const std::vector<Meaning>& meanings) {
  // These head something else too, and among designators the cells must show the opposite.
  const bool for_designators = meanings.front() == Meaning::kDesignators;
  std::vector<size_t> believed = columns.Headed(meanings);
  std::erase_if(believed, [&](size_t column) {
    const Witness witness(sheet, columns, column);
    return std::none_of(meanings.begin(), meanings.end(), [&](Meaning meaning) {
      if (!sheet.Means(column, meaning)) return false;
      return for_designators && meaning != Meaning::kDesignators ? witness.NamesPlaces()
                                                                 : witness.BearsOut(meaning);
    });
  });
  return believed;
}

std::vector<Cell> Sample(const Sheet& sheet, size_t column) {
  std::vector<Cell> cells;
  for (size_t row = 0; column != kNoColumn && row < sheet.rows() && cells.size() < kSampleSize;
       ++row) {
    const Cell cell = sheet.at(row, column);
    if (!SaysNothing(cell.text) && sheet.filled(row) > 1) cells.push_back(cell);
  }
  return cells;
}

bool NumbersRows(const Sheet& sheet, size_t column) {
  const auto is_first = [](const Cell& cell) {
    int number = 0;
    return absl::SimpleAtoi(cell.text, &number) && number <= 10;
  };
  const bool vague =
      sheet.Means(column, Meaning::kFindNumber) || sheet.Means(column, Meaning::kRowNumber) ||
      sheet.Means(column, Meaning::kComponent) || sheet.Means(column, Meaning::kItem);
  return vague && Mostly(sheet, column, IsPosition) && Anywhere(sheet, column, is_first);
}

bool HoldsNumbers(const Sheet& sheet, size_t column) {
  return Mostly(sheet, column, [](const Cell& cell) { return NumberReadings(cell).is_number(); });
}

bool HoldsMarks(const Sheet& sheet, size_t column) {
  return !Anywhere(sheet, column, [](const Cell& cell) {
    return !SaysYes(cell.text) && !SaysNo(cell.text) && !IsAmong(cell.text, "0 1 x * ✓");
  });
}

bool ListsDesignators(const Sheet& sheet, size_t column) {
  const auto is_list = [](const Cell& cell) {
    const absl::string_view last = cell.text.substr(cell.text.find_last_of(",; ") + 1);
    return last != cell.text && !KindOfDesignator(last).empty();
  };
  return HoldsDesignators(sheet, column) && Anywhere(sheet, column, is_list);
}

bool DescribesParents(const Sheet& sheet, size_t column, size_t parent_column) {
  bool spans_rows = false;
  size_t head = 0;
  for (size_t row = 1; row < sheet.rows(); ++row) {
    const absl::string_view parent = sheet.text(row, parent_column);
    if (!parent.empty() && parent != sheet.text(head, parent_column)) head = row;
    const absl::string_view text = sheet.text(row, column);
    if (!text.empty() && text != sheet.text(head, column)) return false;
    spans_rows |= head != row;
  }
  return spans_rows;
}

absl::string_view KindOfDesignator(absl::string_view text) {
  const absl::string_view first = text.substr(0, text.find_first_of(",; -\n"));
  const size_t letters = first.find_last_not_of(kDigits) + 1;
  if (letters == first.size() || first.size() - letters > 3) return "";
  for (absl::string_view kind : kDesignatorKinds) {
    const absl::string_view usual = kind.substr(0, kind.find(' '));
    if (absl::EqualsIgnoreCase(first.substr(0, letters), usual) ||
        IsAmong(first.substr(0, letters), kind))
      return usual;
  }
  return "";
}

bool HasDigit(absl::string_view text) { return text.find_first_of(kDigits) != text.npos; }

}  // namespace protean::formats
