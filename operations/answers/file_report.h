#ifndef PROTEAN_OPERATIONS_ANSWERS_FILE_REPORT_H_
#define PROTEAN_OPERATIONS_ANSWERS_FILE_REPORT_H_

// How an import read a file, whether or not it went on to store it.

#include <string>
#include <vector>

#include "operations/schema/type.h"

namespace protean::answers {

struct Argument {
  std::string name;
  std::string value;

  void Describe(Keys& keys) const {
    keys.Of("Argument", "One argument of an operation");
    keys.Add("name", name, "The parameter's name");
    keys.Add("value", value, "Empty for a flag, or where the user must choose");
  }
};

struct ImportedColumn {
  std::string header;
  std::string read_as;
  std::string letter;

  void Describe(Keys& keys) const {
    keys.Of("ImportedColumn", "One column of a table, and how it was read");
    keys.Add("header", header, "As the file has it");
    keys.AddOrNull("read_as", read_as,
                   "The field or the declaration that it gives; null if it was skipped");
    keys.Add("letter", letter, "As a spreadsheet calls the column");
  }
};

struct ImportChoice {
  std::string label;
  std::vector<Argument> arguments;

  void Describe(Keys& keys) const {
    keys.Of("ImportChoice", "One way to settle a doubt");
    keys.Add("label", label, "What is then the case");
    keys.Add("arguments", arguments, "What to add to the import");
  }
};

struct ImportDoubt {
  std::string question;
  std::vector<ImportChoice> choices;

  void Describe(Keys& keys) const {
    keys.Of("ImportDoubt", "Something that a file does not settle");
    keys.Add("question", question, "The doubt, in words");
    keys.Add("choices", choices, "The ways to settle it");
  }
};

struct FileReport {
  std::string file;
  std::string kind;
  std::string summary;
  std::vector<std::string> assumed;
  std::vector<std::string> skipped;
  std::vector<ImportedColumn> columns;
  std::vector<ByName<AnyJson>> preview;
  std::vector<std::string> warnings;
  std::vector<ImportDoubt> doubts;

  void Describe(Keys& keys) const {
    keys.Of("FileReport", "How one file was read");
    keys.Add("file", file, "Its name");
    keys.Add("kind", kind, "What it holds, such as a bill of materials");
    keys.Add("summary", summary, "How much of that");
    keys.Add("assumed", assumed, "Routine decisions");
    keys.Add("skipped", skipped, "What was left out");
    keys.Add("columns", columns, "Those of a table");
    keys.Add("preview", preview, "The first rows as they were understood, by field");
    keys.Add("warnings", warnings, "What may well be wrong");
    keys.Add("doubts", doubts,
             "What an argument can settle: warnings and, last, the reason for a failure");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_FILE_REPORT_H_
