#pragma once

#include <vector>

#include "solve/auto/bound/contested_edges.h"
#include "solve/run.h"

namespace loomwright {

/// Raises the Lagrangian bound at one weight. It alternates a round of ascents, which proves a bound on the
/// whole graph and lays out each demand's corridor, with many cheap subgradient steps inside those corridors.
class DualSolver {
 public:
  DualSolver(const Problem& problem, const DemandModel& model, double bundleWeight);

  /// `upperBound` sets the length of steps.
  Work advance(const Turn& turn, Work budget, double upperBound, int mostIterations);

  /// The best proven so far.
  double lowerBound() const noexcept { return lowerBound_; }
  /// Rounds of ascents and subgradient steps together.
  int iterations() const noexcept { return rounds_ + steps_; }
  int rounds() const noexcept { return rounds_; }
  bool hasStagnated() const noexcept;
  bool isOutOfMemory() const noexcept;
  std::vector<Flow> flows() const { return contested_.flows(); }

  static std::size_t expectedBytes(const Problem& problem, const DemandModel& model) noexcept;

 private:
  Work ascend(ThreadPool& threads, double upperBound);
  Potentials::Plan planFor(int demand, double upperBound);
  void finishPass();
  void finishRound(double upperBound);
  Work takeStep(ThreadPool& threads, double upperBound);
  double provenBound() const noexcept;

  const DemandModel& model_;
  PriceScale scale_;
  std::vector<Corridor> corridors_;
  Potentials potentials_;
  ContestedEdges contested_;
  /// Each demand's share of the bound, in units: from its last ascent, or else the price of its length alone.
  std::vector<double> distances_;
  std::vector<double> history_;  ///< The best bound after each round.
  double lowerBound_ = 0;
  double upperBound_ = 0;

  int moatNodes_ = 2;  ///< 0 once all moats have arrived.
  std::vector<bool> arrived_;
  bool directed_;
  int rounds_ = 0;
  int steps_ = 0;
  int nextDemand_ = 0;
  int stepsLeft_ = 0;
  Work roundWork_ = 0;
  Work stepWork_ = 0;
  double stepFactor_;
  double widthFactor_;
  double bestValue_ = 0;
  double lastValue_ = 0;
  int stalled_ = 0;
  int phaseSteps_ = 0;
};

}  // namespace loomwright
