// A Run for tests: one island, a budget in steps, and the real verifier as its gate.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/bounds.hpp"
#include "model/run.hpp"
#include "model/units.hpp"
#include "model/verifier.hpp"

namespace phinest::testing {

class StepRun final : public Run {
 public:
  // The problem outlives the run.
  StepRun(const Problem& problem, int budget, std::uint64_t seed = 1)
      : problem_(problem), budget_(budget), seed_(seed), lower_bound_(LowerBound(problem)) {}

  // Calls `step` until it returns false, the budget is spent or the best layout reaches the bound.
  template <typename Step>
  void Drive(Step step) {
    while (steps_ < budget_ && !(best_ && ReachesBound(problem_, *best_, lower_bound_))) {
      const bool more = step();
      ++steps_;
      if (!more) break;
    }
  }

  std::uint64_t Seed() const override { return seed_; }
  int Island() const override { return 0; }
  int Islands() const override { return 1; }
  bool Resumed() const override { return false; }
  double Progress() const override { return static_cast<double>(steps_) / budget_; }
  bool OutOfTime() const override { return false; }
  double SecondsLeft() const override { return kInfinity; }

  bool Offer(const Layout& layout) override {
    if (best_ && !(RankOf(problem_, layout) < RankOf(problem_, *best_))) return false;
    Report report = Verify(problem_, layout, kValidViolation / 10, false);
    if (!report.Valid()) {
      rejections.push_back(std::move(report));
      return false;
    }
    best_ = layout;
    return true;
  }

  const Layout* Best() const override { return best_ ? &*best_ : nullptr; }
  void Prove(double lower_bound) override { lower_bound_ = std::max(lower_bound_, lower_bound); }
  void Log(const std::string& event, const std::map<std::string, double>& figures) override {
    log.emplace_back(event, figures);
  }

  int steps() const { return steps_; }
  // Both in the user's units. The objective is infinite while there is no layout.
  double BestObjective() const {
    return best_ ? ObjectiveToUser(problem_, Objective(problem_, *best_)) : kInfinity;
  }
  double ProvedBound() const { return ObjectiveToUser(problem_, lower_bound_); }

  std::vector<Report> rejections;
  std::vector<std::pair<std::string, std::map<std::string, double>>> log;

 private:
  const Problem& problem_;
  int budget_, steps_ = 0;
  std::uint64_t seed_;
  double lower_bound_;
  std::optional<Layout> best_;
};

}  // namespace phinest::testing
