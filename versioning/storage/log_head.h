#ifndef PROTEAN_VERSIONING_STORAGE_LOG_HEAD_H_
#define PROTEAN_VERSIONING_STORAGE_LOG_HEAD_H_

#include "repo/log/head.h"
#include "versioning/maintenance.h"

namespace protean {

inline LogHead ToLogHead(const repo::Position& position) {
  return {position.commit, position.hash.ToHex(), position.offset};
}

}  // namespace protean

#endif  // PROTEAN_VERSIONING_STORAGE_LOG_HEAD_H_
