#ifndef PROTEAN_REPO_RECORDS_SEAL_H_
#define PROTEAN_REPO_RECORDS_SEAL_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/commit.h"
#include "model/format.h"
#include "repo/log/hash.h"

namespace protean::repo {

// The record that ends a commit and chains it to the one before. Its hash is the commit's.
struct Seal {
  CommitHeader header;
  Hash previous;
  Hash changes;
  Format format = Format::k1;  // Of the log up to here, so it never falls.
};

std::string EncodeSeal(const Seal& seal);
absl::StatusOr<Seal> DecodeSeal(const std::string& bytes);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_RECORDS_SEAL_H_
