#ifndef PROTEAN_OPERATIONS_ANSWERS_DOCUMENTS_H_
#define PROTEAN_OPERATIONS_ANSWERS_DOCUMENTS_H_

// What `documents` answers.

#include <cstdint>
#include <string>

#include "operations/schema/type.h"

namespace protean::answers {

struct DocumentRecord {
  std::string object;
  std::string name;
  uint64_t size = 0;
  std::string sha256;

  void Describe(Keys& keys) const {
    keys.Of("DocumentRecord", "A file that is attached to an object");
    keys.Add("object", object, "What it was attached to: the object, one of its types, or a part");
    keys.Add("name", name, "The file's name");
    keys.Add("size", size, "In bytes");
    keys.Add("sha256", sha256, "The hash of its bytes, in hexadecimal");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_DOCUMENTS_H_
