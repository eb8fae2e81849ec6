// The subgradient harness routing heuristic: Algorithm 4 of Karlsson, Åblad, Hermansson, Carlson and Tenfält,
// "Automatic cable harness layout routing in a customizable 3D environment", with its step and stopping
// rules.
//
// The step length of Step 2 needs the best cost so far, so the update of λ waits until Step 3 has run.

#include "solve/paper/shrh.h"

#include "solve/methods.h"
#include "solve/paper/multipliers.h"

namespace loomwright {
namespace {

constexpr std::size_t kMostMultiplierBytes = std::size_t{400} << 20U;
constexpr int kCablesPerBatch = 32;

std::size_t expectedMultiplierBytes(const Problem& problem) {
  const std::size_t touchedEdges = std::min(problem.graph().nodeCount(), 200'000);
  return std::min<std::uint64_t>(
      kMostMultiplierBytes, std::uint64_t{touchedEdges} * (problem.cables().size() * sizeof(float) + 200));
}

}  // namespace

// Step 1: i = 0 and δ = δ⁰. The multipliers come at λ⁰, which splits each edge's w_B c evenly.
ShrhRun::ShrhRun(const Problem& problem, const Options& options, double bundleWeight,
                 std::unique_ptr<LagrangianRelaxation> multipliers)
    : problem_(problem),
      options_(options),
      multipliers_(std::move(multipliers)),
      hrh_(problem, bundleWeight),
      solutions_(problem.cables().size()) {
  latest_.stepFactor = options.shrh.initialStep;
}

void ShrhRun::step(const Turn& turn) {
  const int iteration = report_.iterations;
  for (Work work = 0; work < turn.budget && report_.iterations == iteration && !turn.deadline.passed();) {
    if (solved_ < solutions_.size()) {
      work += solveSubproblem(turn);  // Step 2: ξ
    } else if (!hrh_.isDone()) {
      work += runHrh(turn, turn.budget - work);  // Step 3
    } else {
      finishIteration();  // Step 4, and Step 2: λ
    }
  }
}

// Equation (6) is a shortest path for each cable, under w_L c + λ.
Work ShrhRun::solveSubproblem(const Turn& turn) {
  const std::size_t first = solved_;
  // Batches stay short on a large graph, and the same for any number of threads.
  const int batch = std::clamp(2'000'000 / problem_.graph().nodeCount(), 2, kCablesPerBatch);
  solved_ = std::min(first + batch, solutions_.size());
  turn.threads.forEach(static_cast<int>(solved_ - first), [&](int i) {
    solutions_[first + i] = multipliers_->solve(static_cast<int>(first) + i);
  });
  Work work = 0;
  for (std::size_t k = first; k < solved_; ++k) work += solutions_[k].work;
  if (solved_ == solutions_.size()) takeSubgradient();
  return work;
}

void ShrhRun::takeSubgradient() {
  // ξ is those paths, and h(λ) the sum of their prices.
  latest_.subgradient.clear();
  latest_.prices.clear();
  double value = 0;
  rounding_ = 0;
  for (LagrangianRelaxation::Solution& solution : solutions_) {
    value += latest_.prices.emplace_back(solution.cost);
    rounding_ += solution.rounding;
    latest_.subgradient.push_back(std::move(solution.path));
  }
  values_.push_back(value);

  // h(λ) is a lower bound. δ shrinks whenever that has stalled.
  if (!report_.lowerBound || value > *report_.lowerBound) {
    report_.lowerBound = value;
    stalled_ = 0;
  } else if (++stalled_ % options_.shrh.stepPatience == 0) {
    latest_.stepFactor *= options_.shrh.stepDecay;
  }

  // Step 3 is due where i is divisible by i_HRH.
  if (report_.iterations % options_.shrh.hrhInterval == 0) hrh_.start(latest_.subgradient);
}

// Step 3: the HRH, from the subproblem's solution. Its outcome is a candidate, and may lower ĥ.
Work ShrhRun::runHrh(const Turn& turn, Work budget) {
  const Work work = hrh_.advance(turn, budget);
  report_.finds.push_back({hrh_.routing(), !hrh_.isDone()});
  latest_.upperBound = std::min(latest_.upperBound, hrh_.cost());
  return work;
}

// Step 4: i := i + 1, and back to Step 2 unless a stopping criterion is met.
void ShrhRun::finishIteration() {
  report_.stopped = reasonToStop();
  ++report_.iterations;
  latest_.stepLength = 0;
  if (!report_.stopped) updateMultipliers();
}

// Step 2: λ := P_Ω(λ + η ξ), with Polyak's step length η = δ (ĥ - h(λ)) / ‖ξ‖².
void ShrhRun::updateMultipliers() {
  double squaredNorm = 0;
  for (const Path& path : latest_.subgradient) squaredNorm += static_cast<double>(path.size() - 1);
  latest_.stepLength = latest_.stepFactor * (latest_.upperBound - values_.back()) / squaredNorm;
  multipliers_->step(latest_.subgradient, latest_.stepLength);
  solved_ = 0;
}

std::optional<StopReason> ShrhRun::reasonToStop() const {
  if (values_.empty() || latest_.upperBound - *report_.lowerBound <= rounding_) return StopReason::kGap;
  if (report_.iterations >= options_.shrh.stagnationWindow) {
    const double earlier = values_[report_.iterations - options_.shrh.stagnationWindow];
    if (*report_.lowerBound - earlier <= options_.shrh.stagnationTolerance * earlier)
      return StopReason::kStagnation;
  }
  if (report_.iterations + 1 >= options_.iterations) return StopReason::kIterations;
  if (multipliers_->bytes() > kMostMultiplierBytes) return StopReason::kMemory;
  return std::nullopt;
}

MethodPlan planShrh(const Problem& problem, const Options& options) {
  MethodPlan plan;
  plan.start = [&](double weight) {
    return std::make_unique<ShrhRun>(problem, options, weight,
                                     std::make_unique<Multipliers>(problem, weight));
  };
  // Under equal shares every price is a multiple of the cost, so the shortest paths give h at the start.
  plan.firstBound = [&](double weight) {
    const int cables = static_cast<int>(problem.cables().size());
    double bound = 0;
    for (int k = 0; k < cables; ++k) bound += (1 - weight + weight / cables) * problem.leastCost(k);
    return bound;
  };
  plan.bytesPerRun = Hrh::mostBytes(problem.graph()) + expectedMultiplierBytes(problem);
  return plan;
}

}  // namespace loomwright
