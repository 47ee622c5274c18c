#ifndef PROTEAN_MODEL_EXCHANGE_BUNDLE_H_
#define PROTEAN_MODEL_EXCHANGE_BUNDLE_H_

#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "model/commit.h"

namespace protean {

inline constexpr size_t kMaxBundleCommits = 10'000;

// The whole history of one object and of all that it needs, apart from any repository.
struct Bundle {
  std::string subject;
  Policy policy;  // Of the repository that it came from.
  // Numbered from 1; bases and withdrawals count in these numbers. The boundaries only say where
  // each version starts and why: they have no content, since replaying the statements gives it.
  std::vector<Commit> commits;
  // The bytes of the documents that they state.
  std::vector<DocumentContent> documents;
};

// The statement with the commit of each basis in it replaced. If there is none, it shares its
// content with `content`.
Statement::Content WithCommits(const Statement::Content& content,
                               absl::FunctionRef<CommitId(Basis)> commit_for);

}  // namespace protean

#endif  // PROTEAN_MODEL_EXCHANGE_BUNDLE_H_
