#include "engine/solver/summariser.h"

#include <algorithm>
#include <utility>

#include "engine/solver/summary/summary.h"

namespace protean::engine {
namespace {

using summary::Summary;

// A pair of rows takes four bytes and some 20 ns. The slower the other way is, the more are tried.
constexpr size_t kPairsInPlaceOfZ3 = 60'000'000;
constexpr size_t kPairsInPlaceOfSumClauses = 16'000'000;
constexpr size_t kPairsInPlaceOfCores = 1'000'000;
// For a summary that serves only some choices.
constexpr size_t kPairsPerClick = 12'000'000;
constexpr size_t kMaxRules = 100'000;
constexpr int kMaxRemakes = 3;

}  // namespace

Summariser::Summariser(const Problem& problem, Lits base)
    : problem_(problem), base_(std::move(base)) {}
Summariser::~Summariser() = default;

size_t Summariser::MaxPairs() const {
  if (problem_.rules.size() > kMaxRules) return 0;
  if (!base_.empty()) return kPairsPerClick;
  if (problem_.formula.has_atoms()) return kPairsInPlaceOfZ3;
  return problem_.formula.compares_sums() ? kPairsInPlaceOfSumClauses : kPairsInPlaceOfCores;
}

bool Summariser::Remake(std::vector<Extra> extras, std::optional<Term> measured,
                        Deadline deadline) {
  Summary::Request request{problem_.rules, problem_.watched, problem_.measured, MaxPairs()};
  if (!extras.empty() || measured) request.max_pairs = std::min(request.max_pairs, kPairsPerClick);
  request.rules.insert(request.rules.end(), base_.begin(), base_.end());
  request.asked.insert(request.asked.end(), problem_.exposed.begin(), problem_.exposed.end());
  for (const Extra& extra : extras) request.asked.push_back(extra.part);
  if (measured) request.measured.push_back(*measured);
  const Deadline share = deadline.Share(2);
  std::unique_ptr<Summary> made = Summary::Of(problem_, request, share);
  if (made == nullptr) {
    timed_out_ = timed_out_ || share.passed();
    return false;
  }
  summary_ = std::move(made);
  extras_ = std::move(extras);
  measured_ = measured;
  return true;
}

std::vector<Summariser::Extra> Summariser::Assume(LitSpan assumptions) {
  const Lits& present = summary_->assumptions();
  const auto differs =
      std::mismatch(assumptions.begin(), assumptions.end(), present.begin(), present.end());
  summary_->PopTo(differs.first - assumptions.begin());
  std::vector<Extra> lacking;
  for (const Lit lit : assumptions.subspan(present.size())) {
    Lits parts;
    summary_->Push(lit, optimum_ != nullptr && optimum_->lit == lit ? optimum_.get() : nullptr,
                   parts);
    for (const Lit part : parts) lacking.push_back({lit, part});
  }
  return lacking;
}

Summary* Summariser::Under(LitSpan assumptions, Deadline deadline) {
  if (assumptions.first(std::min(base_.size(), assumptions.size())) != LitSpan(base_))
    return nullptr;
  assumptions.remove_prefix(base_.size());
  if (summary_ == nullptr && (pairs_tried_ >= MaxPairs() || !Remake({}, std::nullopt, deadline))) {
    pairs_tried_ = MaxPairs();
    return nullptr;
  }
  for (int remakes = 0;; ++remakes) {
    const std::vector<Extra> lacking = Assume(assumptions);
    if (lacking.empty()) return summary_->failed() ? nullptr : summary_.get();
    const auto was_tried = [&](const Extra& extra) { return parts_tried_.contains(extra.part); };
    if (std::any_of(lacking.begin(), lacking.end(), was_tried)) return nullptr;
    std::vector<Extra> extras = extras_;
    std::erase_if(extras, [&](const Extra& extra) {
      return std::find(assumptions.begin(), assumptions.end(), extra.assumption) ==
             assumptions.end();
    });
    extras.insert(extras.end(), lacking.begin(), lacking.end());
    if (remakes < kMaxRemakes && Remake(std::move(extras), measured_, deadline)) continue;
    for (const Extra& extra : lacking) parts_tried_.insert(extra.part);
    return nullptr;
  }
}

std::optional<Infimum> Summariser::Extreme(LitSpan assumptions, Term term, End end, Lit where,
                                           Deadline deadline) {
  if (terms_tried_.contains(term)) return std::nullopt;
  const auto ask = [&]() -> std::optional<Infimum> {
    Summary* summary = Under(assumptions, deadline);
    std::optional<Infimum> found =
        summary == nullptr ? std::nullopt : summary->Extreme(term, end, where);
    return found && !summary->failed() ? found : std::nullopt;
  };
  std::optional<Infimum> found = ask();
  if (found || Under(assumptions, deadline) == nullptr) return found;
  const std::vector<Term>& measured = problem_.measured;
  const bool was_measured = std::find(measured.begin(), measured.end(), term) != measured.end();
  std::vector<Extra> extras = extras_;
  extras.push_back({where, where});
  if (!was_measured && Remake(std::move(extras), term, deadline)) found = ask();
  if (!found) terms_tried_.insert(term);
  return found;
}

void Summariser::Note(const summary::Optimum& optimum) {
  optimum_ = std::make_unique<summary::Optimum>(optimum);
}

Answer Summariser::Admits(Lits required, Deadline deadline) const {
  if (deadline.passed()) return Answer::kUndecided;
  const auto summary = Summary::Of(problem_, {std::move(required), {}, {}, MaxPairs()}, deadline);
  if (summary == nullptr) return Answer::kUndecided;
  return summary->HasSolution() ? Answer::kYes : Answer::kNo;
}

void Summariser::ForgetTimeouts() {
  if (!std::exchange(timed_out_, false)) return;
  pairs_tried_ = 0;
  parts_tried_.clear();
  terms_tried_.clear();
}

}  // namespace protean::engine
