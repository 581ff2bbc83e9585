// What a search sees of the run that it is part of: the budget, and the gate for its layouts.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "model/layout.hpp"

namespace phinest {

class Run {
 public:
  virtual ~Run() = default;

  // Differs between the islands of one run.
  virtual std::uint64_t Seed() const = 0;
  virtual int Island() const = 0;
  virtual int Islands() const = 0;

  // Whether Best() comes from earlier work, the user's or a lost worker's. Otherwise it may still
  // be there at the first step, from an island that started a moment sooner.
  virtual bool Resumed() const = 0;

  // The share of the budget that is spent, from 0 to 1. Under a budget in steps it does not change
  // within a step, so a search that decides by it repeats bit for bit.
  virtual double Progress() const = 0;

  // Whether a long step should return now. Never true under a budget in steps.
  virtual bool OutOfTime() const = 0;

  // Infinite under a budget in steps.
  virtual double SecondsLeft() const = 0;

  // Hands in a layout. One that ranks better than Best() is verified, and if valid is published at
  // once; the result says whether that happened. An invalid one is kept to explain a failure.
  virtual bool Offer(const Layout& layout) = 0;

  // The best verified layout that this island knows, from any island or from the user; or null.
  virtual const Layout* Best() const = 0;

  // Raises the lower bound on the objective, by proof.
  virtual void Prove(double lower_bound) = 0;

  // Adds a row to the solution's log, such as the size and cost of one nonlinear programme.
  virtual void Log(const std::string& event, const std::map<std::string, double>& figures) = 0;
};

}  // namespace phinest
