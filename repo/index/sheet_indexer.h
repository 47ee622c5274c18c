#ifndef PROTEAN_REPO_INDEX_SHEET_INDEXER_H_
#define PROTEAN_REPO_INDEX_SHEET_INDEXER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "repo/index/packing.h"
#include "repo/index/run.h"
#include "repo/index/sheet_entries.h"
#include "repo/records/layout_reader.h"
#include "repo/records/piece.h"

namespace protean::repo {

// Takes the versions of one commit's types apart, into the entries of sheet_entries.h.
class SheetIndexer {
 public:
  // `bytes` are those of the piece.
  absl::Status Add(const PieceReader::Outline& outline, absl::string_view bytes);
  void EndCommit(CommitId commit, Run& run);

 private:
  // What one element of the piece adds to each version that has it.
  struct Share {
    enum class Kind { kUnread, kValue, kLine, kForm };

    Kind kind = Kind::kUnread;
    uint32_t offset = 0;  // Of a value or a line, in the pool.
    std::string form;
  };
  struct LineHash {
    size_t operator()(const Line& line) const;
  };

  // Makes `boundary` a sheet, unless its form is too large to be worth sharing.
  absl::Status MakeSheet(absl::string_view type, LayoutReader& piece, SheetBoundary& boundary);
  void AddShare(Element& element, absl::string_view type, Share& share);
  uint32_t NumberOfShape(const Line& line);
  uint32_t NumberOfForm(const std::string& form);

  // Of the commit.
  absl::flat_hash_map<size_t, Packer> buckets_;
  std::vector<std::string> shapes_;  // And forms, by number.
  absl::flat_hash_map<Line, uint32_t, LineHash> shape_numbers_;
  absl::flat_hash_map<std::string, uint32_t> form_numbers_;

  // Of the piece, and of one of its versions.
  std::vector<Share> shares_;
  Packer pool_;
  Packer boundaries_;
  Layout layout_;
  Packer form_;
  Packer values_;
  Packer lines_;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_SHEET_INDEXER_H_
