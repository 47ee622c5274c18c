#ifndef PROTEAN_MODEL_RUNTIME_RANDOM_NAME_H_
#define PROTEAN_MODEL_RUNTIME_RANDOM_NAME_H_

#include <random>
#include <string>

#include "absl/strings/str_format.h"

namespace protean {

// 128 random bits in hexadecimal: a name that nobody else will choose.
inline std::string RandomName() {
  std::random_device random;
  return absl::StrFormat("%08x%08x%08x%08x", random(), random(), random(), random());
}

}  // namespace protean

#endif  // PROTEAN_MODEL_RUNTIME_RANDOM_NAME_H_
