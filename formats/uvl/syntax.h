#ifndef PROTEAN_FORMATS_UVL_SYNTAX_H_
#define PROTEAN_FORMATS_UVL_SYNTAX_H_

// One UVL file as it is written.

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/uvl/scanner.h"
#include "model/element.h"

namespace protean::formats::uvl {

inline constexpr size_t kMaxBytes = size_t{64} << 20;
// Levels of the feature tree, and of brackets.
inline constexpr size_t kMaxDepth = 500;

// A constraint, or a piece of one.
struct Formula {
  enum class Kind : uint8_t {
    kReference,  // `text`, with dots between its names.
    kNumber,
    kString,
    kCall,       // Of the function `text`.
    kOperation,  // kSum stands for a run of + and -, with what is subtracted under kNegate.
  };

  Kind kind = Kind::kOperation;
  Operator op = Operator::kNot;
  bool equivalence = false;  // For kEqual: it is written `<=>`.
  uint16_t depth = 1;
  Position position;
  std::string text;
  std::vector<Formula> operands;
};

// Nested attributes have dotted keys. A list is kept as its text, under a key that ends in `[]`.
using Notes = std::vector<std::pair<std::string, Value>>;

struct Feature;

struct FeatureGroup {
  bool mandatory = false;
  Bounds bounds;  // Unless it is mandatory.
  Position position;
  std::vector<Feature> members;
};

struct Feature {
  std::string name;  // It has dots if it stands for the root of an imported model.
  Attribute::Kind kind = Attribute::Kind::kBool;
  std::optional<Bounds> cardinality;
  Notes notes;  // By key.
  std::vector<FeatureGroup> groups;
  Position position;
};

struct Import {
  std::string path;  // With dots for slashes, and no ending.
  std::string alias;
  Position position;
};

struct Document {
  std::shared_ptr<const SourceFile> file;
  std::string name_space;
  std::vector<Import> imports;
  Feature root;
  std::vector<Formula> constraints;  // With those that are written as attributes.
  // For formats other than UVL.
  bool has_plain_names = false;  // A dot in a feature's name means nothing.
  bool has_root = true;          // If not, `root` only holds the features, and is none itself.

  Place PlaceOf(Position position) const { return {file, position.line, position.column}; }
};

absl::StatusOr<Document> ParseDocument(std::shared_ptr<const SourceFile> file);
// The same from other formats. These do not check the size of the file.
absl::StatusOr<Document> ParseFeatureIde(std::shared_ptr<const SourceFile> file);
absl::StatusOr<Document> ParseDimacs(std::shared_ptr<const SourceFile> file);

Formula TakeFormula(Scanner& in);
// `a.b."c d"`, giving `a.b.c d`.
std::string TakeReference(Scanner& in, absl::string_view what);

}  // namespace protean::formats::uvl

#endif  // PROTEAN_FORMATS_UVL_SYNTAX_H_
