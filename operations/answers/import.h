#ifndef PROTEAN_OPERATIONS_ANSWERS_IMPORT_H_
#define PROTEAN_OPERATIONS_ANSWERS_IMPORT_H_

// What `import` answers.

#include <string>
#include <vector>

#include "operations/answers/file_report.h"
#include "operations/answers/impact.h"
#include "operations/schema/type.h"

namespace protean::answers {

struct ImportImpact {
  Impact impact;
  std::vector<FileReport> files;

  void Describe(Keys& keys) const {
    keys.Of("ImportImpact", "What an import did, and how it read each file");
    keys.Embed(impact);
    keys.Add("files", files, "In the order given");
  }
};

struct SavedReading {
  std::string name;
  std::vector<Argument> arguments;

  void Describe(Keys& keys) const {
    keys.Of("SavedReading", "A way to read an export that arrives again and again");
    keys.Add("name", name, "For the argument `reading` of an import");
    keys.Add("arguments", arguments, "What it stands for");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_IMPORT_H_
