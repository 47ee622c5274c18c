#include "operations/pairs.h"

#include "absl/strings/ascii.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::operations {

absl::StatusOr<Pair> SplitPair(absl::string_view text, absl::string_view shape) {
  bool quoted = false;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '`') quoted = !quoted;
    if (text[i] != '=' || quoted || i == 0) continue;
    return Pair(absl::StripAsciiWhitespace(text.substr(0, i)), text.substr(i + 1));
  }
  return BadInput("expected ", shape, ", not ", QuoteText(text),
                  "\nhint: write no spaces around the =");
}

absl::StatusOr<std::vector<Pair>> GetPairs(const Request& request, absl::string_view name,
                                           absl::string_view shape) {
  std::vector<Pair> pairs;
  for (const std::string& text : request.GetAll(name)) {
    PROTEAN_ASSIGN_OR_RETURN(pairs.emplace_back(), SplitPair(text, shape));
  }
  return pairs;
}

absl::StatusOr<std::vector<engine::Edit>> GetValues(const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const auto pairs, GetPairs(request, "values", "PATH=VALUE"));
  std::vector<engine::Edit> edits;
  for (const auto& [path, value] : pairs) edits.push_back({engine::Edit::Kind::kSet, path, value});
  return edits;
}

absl::StatusOr<Serials> GetSerials(const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const auto pairs, GetPairs(request, "serial", "PATH=SERIAL"));
  Serials serials;
  for (const auto& [text, serial] : pairs) {
    PROTEAN_ASSIGN_OR_RETURN(const Path path, ParsePath(text));
    if (!serials.emplace(ToText(path), serial).second) {
      return BadInput(Remedy::Flag("serial"), " names ", text, " twice");
    }
  }
  return serials;
}

}  // namespace protean::operations
