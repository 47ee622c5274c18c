#ifndef PROTEAN_OPERATIONS_ANSWERS_DEMO_H_
#define PROTEAN_OPERATIONS_ANSWERS_DEMO_H_

// What `demo` answers.

#include <string>
#include <vector>

#include "operations/schema/type.h"

namespace protean::answers {

struct DemoStep {
  std::string command;
  std::string output;
  int exit_code = 0;

  void Describe(Keys& keys) const {
    keys.Of("DemoStep", "One command of the tour");
    keys.Add("command", command, "As it would be typed");
    keys.Add("output", output, "What it printed");
    keys.Add("exit_code", exit_code, "How it ended");
  }
};

struct DemoChapter {
  std::string title;
  std::vector<DemoStep> steps;

  void Describe(Keys& keys) const {
    keys.Of("DemoChapter", "One part of the tour");
    keys.Add("title", title, "What it shows");
    keys.Add("steps", steps, "In order");
  }
};

struct Demo {
  std::string repository;
  std::vector<DemoChapter> chapters;

  void Describe(Keys& keys) const {
    keys.Of("Demo", "A sample repository, and a tour that has just run on it");
    keys.Add("repository", repository, "Its folder");
    keys.Add("chapters", chapters, "In order");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_DEMO_H_
