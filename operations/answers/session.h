#ifndef PROTEAN_OPERATIONS_ANSWERS_SESSION_H_
#define PROTEAN_OPERATIONS_ANSWERS_SESSION_H_

// What `/session` answers.

#include <string>
#include <vector>

#include "operations/schema/type.h"

namespace protean::answers {

struct Session {
  std::string user;
  std::string role;
  bool token = false;
  std::vector<std::string> may;
  std::vector<std::string> parties;
  CommitId commit;
  Instant now;
  std::string version;

  void Describe(Keys& keys) const {
    keys.Of("Session", "Who is asking, and how far the repository has got");
    keys.Add("user", user, "The author of their commits");
    keys.AddChoice("role", role, {"reader", "editor", "administrator"}, "What they may do");
    keys.Add("token", token, "A token says who the user is");
    keys.Add("may", may, "Their rights, of products, orders, units and back-date");
    keys.Add("parties", parties, "Those that their token signs for");
    keys.Add("commit", commit, "The latest commit");
    keys.Add("now", now, "The repository's present");
    keys.Add("version", version, "That of the program");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_SESSION_H_
