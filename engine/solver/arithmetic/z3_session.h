#ifndef PROTEAN_ENGINE_SOLVER_ARITHMETIC_Z3_SESSION_H_
#define PROTEAN_ENGINE_SOLVER_ARITHMETIC_Z3_SESSION_H_

#include <z3.h>

#include <array>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/functional/function_ref.h"
#include "engine/solver/oracle.h"
#include "model/runtime/shared_library.h"

namespace protean::engine {

struct Z3Library : SharedLibrary {
  Z3Library() : SharedLibrary("libz3.so.4", "libz3-4") {}
  static const Z3Library& Get();

  PROTEAN_LIBRARY_FUNCTION(Z3_mk_context);
  PROTEAN_LIBRARY_FUNCTION(Z3_del_context);
  PROTEAN_LIBRARY_FUNCTION(Z3_interrupt);
  PROTEAN_LIBRARY_FUNCTION(Z3_set_error_handler);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_string_symbol);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_params);
  PROTEAN_LIBRARY_FUNCTION(Z3_params_inc_ref);
  PROTEAN_LIBRARY_FUNCTION(Z3_params_set_uint);
  PROTEAN_LIBRARY_FUNCTION(Z3_params_set_bool);
  PROTEAN_LIBRARY_FUNCTION(Z3_params_dec_ref);

  PROTEAN_LIBRARY_FUNCTION(Z3_mk_bool_sort);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_int_sort);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_real_sort);
  PROTEAN_LIBRARY_FUNCTION(Z3_get_sort);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_fresh_const);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_numeral);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_not);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_and);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_or);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_eq);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_le);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_lt);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_add);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_mul);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_div);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_int2real);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_real2int);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_forall_const);
  PROTEAN_LIBRARY_FUNCTION(Z3_to_app);
  PROTEAN_LIBRARY_FUNCTION(Z3_substitute);
  PROTEAN_LIBRARY_FUNCTION(Z3_simplify);
  PROTEAN_LIBRARY_FUNCTION(Z3_is_numeral_ast);
  PROTEAN_LIBRARY_FUNCTION(Z3_get_numeral_string);
  PROTEAN_LIBRARY_FUNCTION(Z3_get_bool_value);
  PROTEAN_LIBRARY_FUNCTION(Z3_ast_vector_inc_ref);
  PROTEAN_LIBRARY_FUNCTION(Z3_ast_vector_dec_ref);
  PROTEAN_LIBRARY_FUNCTION(Z3_ast_vector_size);
  PROTEAN_LIBRARY_FUNCTION(Z3_ast_vector_get);

  PROTEAN_LIBRARY_FUNCTION(Z3_mk_solver);
  PROTEAN_LIBRARY_FUNCTION(Z3_mk_simple_solver);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_inc_ref);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_dec_ref);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_set_params);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_assert);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_push);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_pop);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_check_assumptions);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_interrupt);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_get_model);
  PROTEAN_LIBRARY_FUNCTION(Z3_solver_get_unsat_core);
  PROTEAN_LIBRARY_FUNCTION(Z3_model_inc_ref);
  PROTEAN_LIBRARY_FUNCTION(Z3_model_dec_ref);
  PROTEAN_LIBRARY_FUNCTION(Z3_model_eval);

  PROTEAN_LIBRARY_FUNCTION(Z3_mk_optimize);
  PROTEAN_LIBRARY_FUNCTION(Z3_optimize_inc_ref);
  PROTEAN_LIBRARY_FUNCTION(Z3_optimize_dec_ref);
  PROTEAN_LIBRARY_FUNCTION(Z3_optimize_set_params);
  PROTEAN_LIBRARY_FUNCTION(Z3_optimize_assert);
  PROTEAN_LIBRARY_FUNCTION(Z3_optimize_minimize);
  PROTEAN_LIBRARY_FUNCTION(Z3_optimize_check);
  PROTEAN_LIBRARY_FUNCTION(Z3_optimize_get_lower_as_vector);
};

// One Z3 context with what was asserted in it. Z3's own errors come out as undecided answers.
class Z3Session {
 public:
  using Asts = std::vector<Z3_ast>;

  // The library must have loaded.
  Z3Session();
  Z3Session(const Z3Session&) = delete;
  Z3Session& operator=(const Z3Session&) = delete;
  ~Z3Session();

  Z3_ast NewTruth();
  Z3_ast NewNumber(bool integral);
  Z3_ast Numeral(const Number& number, bool integral = false) const;
  Z3_ast Real(Z3_ast number) const;
  Z3_ast All(const Asts& conditions) const;
  void Assert(Z3_ast condition);
  // Declares the variables of the two sides of a product or a quotient, divisor first.
  void NoteProduct(const Asts& first, const Asts& second);

  // `assumptions` are truth variables or their negations; `condition` may be anything, or null.
  Answer Check(const Asts& assumptions, Z3_ast condition, Deadline deadline);
  // After a yes. An irrational value gives nothing.
  bool Holds(Z3_ast condition) const;
  std::optional<Number> ValueOf(Z3_ast number) const;
  // After a no.
  bool Blames(Z3_ast assumption) const { return blamed_.contains(assumption); }

  // z3_infimum.cc. The assumptions must have a solution.
  Infimum Minimize(Z3_ast number, const Asts& assumptions, Deadline deadline);

  const Z3Library& z3 = Z3Library::Get();
  const Z3_context context;

 private:
  class Descent;

  bool is_linear() const { return factors_[0].empty(); }
  Answer Run(Z3_solver solver, const Asts& assumptions, Deadline deadline);
  static Z3_lbool Watched(Deadline deadline, absl::FunctionRef<Z3_lbool()> check,
                          absl::FunctionRef<void()> interrupt);
  // Checks `conditions` alone, by the tactic that Z3 picks for them.
  Answer RunAfresh(const Asts& conditions, Deadline deadline);
  // For the optimiser.
  Z3_params Limit(Deadline deadline) const;
  Z3_ast Evaluate(Z3_ast expression) const;
  std::optional<Number> ToNumber(Z3_ast numeral) const;

  Z3_solver solver_;
  Z3_params params_ = nullptr;
  Z3_params timed_params_ = nullptr;
  Z3_model model_ = nullptr;
  Asts assertions_;
  Asts variables_;
  // Fixing all the variables of either list makes every assertion linear.
  std::array<Asts, 2> factors_;
  absl::flat_hash_set<Z3_ast> blamed_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_ARITHMETIC_Z3_SESSION_H_
