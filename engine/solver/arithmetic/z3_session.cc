#include "engine/solver/arithmetic/z3_session.h"

#include <algorithm>
#include <chrono>
#include <future>
#include <string>
#include <thread>

namespace protean::engine {
namespace {

// The incremental solver answers most non-linear questions at once, and the rest never.
constexpr std::chrono::milliseconds kIncrementalPatience(100);
constexpr std::chrono::milliseconds kWatchInterval(10);

}  // namespace

const Z3Library& Z3Library::Get() {
  static const Z3Library& library = *new Z3Library;
  return library;
}

// In this kind of context, expressions live as long as it does.
Z3Session::Z3Session() : context(z3.Z3_mk_context(nullptr)) {
  z3.Z3_set_error_handler(context, nullptr);
  solver_ = z3.Z3_mk_simple_solver(context);
  z3.Z3_solver_inc_ref(context, solver_);
  for (Z3_params* params : {&params_, &timed_params_}) {
    *params = z3.Z3_mk_params(context);
    z3.Z3_params_inc_ref(context, *params);
    // Z3 would otherwise take over the process's interrupt signal.
    z3.Z3_params_set_bool(context, *params, z3.Z3_mk_string_symbol(context, "ctrl_c"), false);
  }
}

Z3Session::~Z3Session() {
  if (model_ != nullptr) z3.Z3_model_dec_ref(context, model_);
  z3.Z3_params_dec_ref(context, params_);
  z3.Z3_params_dec_ref(context, timed_params_);
  z3.Z3_solver_dec_ref(context, solver_);
  z3.Z3_del_context(context);
}

Z3_ast Z3Session::NewTruth() {
  return variables_.emplace_back(z3.Z3_mk_fresh_const(context, "p", z3.Z3_mk_bool_sort(context)));
}

Z3_ast Z3Session::NewNumber(bool integral) {
  Z3_sort sort = integral ? z3.Z3_mk_int_sort(context) : z3.Z3_mk_real_sort(context);
  return variables_.emplace_back(z3.Z3_mk_fresh_const(context, "x", sort));
}

Z3_ast Z3Session::Numeral(const Number& number, bool integral) const {
  Z3_sort sort = integral ? z3.Z3_mk_int_sort(context) : z3.Z3_mk_real_sort(context);
  return z3.Z3_mk_numeral(context, number.ToText().c_str(), sort);
}

Z3_ast Z3Session::Real(Z3_ast number) const {
  const bool integral = z3.Z3_get_sort(context, number) == z3.Z3_mk_int_sort(context);
  return integral ? z3.Z3_mk_int2real(context, number) : number;
}

Z3_ast Z3Session::All(const Asts& conditions) const {
  return z3.Z3_mk_and(context, conditions.size(), conditions.data());
}

void Z3Session::Assert(Z3_ast condition) {
  assertions_.push_back(condition);
  z3.Z3_solver_assert(context, solver_, condition);
}

void Z3Session::NoteProduct(const Asts& first, const Asts& second) {
  factors_[0].insert(factors_[0].end(), first.begin(), first.end());
  factors_[1].insert(factors_[1].end(), second.begin(), second.end());
}

Z3_params Z3Session::Limit(Deadline deadline) const {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline.left()).count();
  z3.Z3_params_set_uint(context, timed_params_, z3.Z3_mk_string_symbol(context, "timeout"),
                        std::clamp<int64_t>(left, 1, 1'000'000'000));
  return timed_params_;
}

// Z3 4.8.12 deadlocks if a tactic starts a timer after the solver's own has run out, and knows
// nothing of cancelled work. So solvers have no timer, and are interrupted from outside.
Z3_lbool Z3Session::Watched(Deadline deadline, absl::FunctionRef<Z3_lbool()> check,
                            absl::FunctionRef<void()> interrupt) {
  std::promise<void> finished;
  std::thread watchdog([&, cancelled = CurrentCancellation(), done = finished.get_future()] {
    while (done.wait_for(kWatchInterval) == std::future_status::timeout) {
      if (deadline.passed() || (cancelled && cancelled())) interrupt();
    }
  });
  const Z3_lbool result = check();
  finished.set_value();
  watchdog.join();
  return result;
}

Answer Z3Session::Check(const Asts& assumptions, Z3_ast condition, Deadline deadline) {
  if (deadline.passed()) return Answer::kUndecided;
  if (condition != nullptr) {
    z3.Z3_solver_push(context, solver_);
    z3.Z3_solver_assert(context, solver_, condition);
  }
  const Deadline first(std::min<Deadline::Clock::duration>(
      deadline.left() / 2,
      std::max<Deadline::Clock::duration>(kIncrementalPatience, deadline.left() / 50)));
  const Answer answer = Run(solver_, assumptions, is_linear() ? deadline : first);
  if (condition != nullptr) z3.Z3_solver_pop(context, solver_, 1);
  if (answer != Answer::kUndecided || deadline.passed()) return answer;

  Asts conditions = assertions_;
  conditions.insert(conditions.end(), assumptions.begin(), assumptions.end());
  if (condition != nullptr) conditions.push_back(condition);
  const Answer afresh = RunAfresh(conditions, deadline);
  blamed_ = {assumptions.begin(), assumptions.end()};
  return afresh;
}

Answer Z3Session::RunAfresh(const Asts& conditions, Deadline deadline) {
  Z3_solver solver = z3.Z3_mk_solver(context);
  z3.Z3_solver_inc_ref(context, solver);
  for (Z3_ast condition : conditions) z3.Z3_solver_assert(context, solver, condition);
  const Answer answer = Run(solver, {}, deadline);
  z3.Z3_solver_dec_ref(context, solver);
  return answer;
}

Answer Z3Session::Run(Z3_solver solver, const Asts& assumptions, Deadline deadline) {
  z3.Z3_solver_set_params(context, solver, params_);
  const Z3_lbool result = Watched(
      deadline,
      [&] {
        return z3.Z3_solver_check_assumptions(context, solver, assumptions.size(),
                                              assumptions.data());
      },
      [&] { z3.Z3_solver_interrupt(context, solver); });
  if (result == Z3_L_UNDEF) return Answer::kUndecided;
  if (result == Z3_L_TRUE) {
    Z3_model model = z3.Z3_solver_get_model(context, solver);
    if (model == nullptr) return Answer::kUndecided;
    z3.Z3_model_inc_ref(context, model);
    if (model_ != nullptr) z3.Z3_model_dec_ref(context, model_);
    model_ = model;
    return Answer::kYes;
  }
  blamed_.clear();
  if (assumptions.empty()) return Answer::kNo;
  Z3_ast_vector core = z3.Z3_solver_get_unsat_core(context, solver);
  if (core == nullptr) return Answer::kUndecided;
  z3.Z3_ast_vector_inc_ref(context, core);
  for (unsigned i = 0; i < z3.Z3_ast_vector_size(context, core); ++i) {
    blamed_.insert(z3.Z3_ast_vector_get(context, core, i));
  }
  z3.Z3_ast_vector_dec_ref(context, core);
  return Answer::kNo;
}

Z3_ast Z3Session::Evaluate(Z3_ast expression) const {
  Z3_ast value = nullptr;
  return z3.Z3_model_eval(context, model_, expression, true, &value) ? value : expression;
}

bool Z3Session::Holds(Z3_ast condition) const {
  return z3.Z3_get_bool_value(context, Evaluate(condition)) == Z3_L_TRUE;
}

std::optional<Number> Z3Session::ValueOf(Z3_ast number) const { return ToNumber(Evaluate(number)); }

std::optional<Number> Z3Session::ToNumber(Z3_ast numeral) const {
  if (!z3.Z3_is_numeral_ast(context, numeral)) return std::nullopt;
  return Number::Parse(z3.Z3_get_numeral_string(context, numeral));
}

}  // namespace protean::engine
