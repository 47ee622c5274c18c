#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_NUMBER_ROLES_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_NUMBER_ROLES_H_

// Which of a problem's numbers are listed value by value, and which stay free.
//
// An integer with few values is listed, as is any number with just one. Other reals are free, and
// so is an integer with many values, unless a rule relates it to another free number: regions are
// exact for one integer only. In `1000 * (3 * seats + standing) <= 12 * length`, the 10,001 lengths
// stay free, and the 201 numbers of standing places are listed.

#include <cstdint>
#include <vector>

#include "engine/solver/problem.h"
#include "engine/solver/summary/function.h"

namespace protean::engine::summary {

struct NumberRoles {
  struct Listed {
    Problem::Unknown number;
    Function least;  // A constant. It is a fraction only if that is the one value.
    uint32_t count;
  };

  std::vector<Listed> listed;
  // The free numbers, together where a comparison relates them. A group is one integer, or reals.
  std::vector<std::vector<Term>> groups;
};

// For a summary that holds `rules` and is asked about `asked` and `measured`. A number that can
// have neither role is in neither list.
NumberRoles AssignRoles(const Problem& problem, LitSpan rules, LitSpan asked,
                        const std::vector<Term>& measured);

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_NUMBER_ROLES_H_
