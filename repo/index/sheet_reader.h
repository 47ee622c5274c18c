#ifndef PROTEAN_REPO_INDEX_SHEET_READER_H_
#define PROTEAN_REPO_INDEX_SHEET_READER_H_

#include <memory>

#include "repo/index/sheet_buckets.h"
#include "repo/sheets.h"

namespace protean::repo {

// `buckets` must outlive the result.
std::unique_ptr<SheetReader> ReadSheetsIn(const SheetBuckets& buckets);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_SHEET_READER_H_
