// The α-shortest paths harness routing heuristic: section 3.3 of the paper.
//
//   1. Find each cable's α-shortest paths: `SharedAlphaPaths`.
//   2. Choose orders of the cables: `distinctOrders`.
//   3. For each order, start Φ as all those paths. Each cable in turn takes its own out of Φ, gets a route
//   from
//      Algorithm 3, and puts that in: `AlphaStart::advance`.
//   4. Run the HRH on each such routing.

#include <set>

#include "solve/methods.h"
#include "solve/paper/alpha_paths.h"
#include "solve/paper/hrh.h"
#include "solve/paper/joining_path.h"
#include "support/random.h"

namespace loomwright {
namespace {

constexpr std::size_t kMostStartsAtOnce = 8;

/// The α-shortest paths don't depend on the weight, so all runs share them. Whoever asks first finds them.
class SharedAlphaPaths {
 public:
  SharedAlphaPaths(const Problem& problem, const AlphaOptions& options)
      : problem_(problem),
        options_(options),
        locks_(problem.cables().size()),
        paths_(problem.cables().size()) {}

  const std::vector<Path>& of(int cable) {
    const std::lock_guard lock(locks_[cable]);
    if (paths_[cable].empty()) paths_[cable] = alphaPaths(problem_, cable, options_);
    return paths_[cable];
  }

 private:
  const Problem& problem_;
  const AlphaOptions& options_;
  std::vector<std::mutex> locks_;
  std::vector<std::vector<Path>> paths_;
};

/// Up to `count` different orders of the cables. A few cables have fewer.
std::vector<std::vector<int>> distinctOrders(std::size_t cables, int count, std::uint64_t seed) {
  Random random(seed);
  std::set<std::vector<int>> seen;
  std::vector<std::vector<int>> orders;
  for (int tries = 0; static_cast<int>(orders.size()) < count && tries < 50 * count; ++tries) {
    std::vector<int> order = random.order(cables);
    if (seen.insert(order).second) orders.push_back(std::move(order));
  }
  return orders;
}

/// One initial routing, from one order of the cables, and the HRH on it.
class AlphaStart {
 public:
  AlphaStart(const Problem& problem, SharedAlphaPaths& paths, double bundleWeight, std::vector<int> order)
      : problem_(problem),
        paths_(paths),
        bundleWeight_(bundleWeight),
        order_(std::move(order)),
        routing_(order_.size()),
        offered_(problem.graph(), problem.cables()),
        nothing_(problem.graph(), 0),
        hrh_(problem, bundleWeight) {
    for (const int cable : order_) shiftAlphaPaths(cable, 1);
  }

  void advance(const Turn& turn) {
    Work work = 0;
    // Each cable gives up its α-shortest paths, and joins what the others still offer or have chosen.
    while (!isRouted() && work < turn.budget && !turn.deadline.passed()) {
      const int cable = order_[routed_++];
      shiftAlphaPaths(cable, -1);
      routing_[cable] =
          joiningPath(problem_, cable, bundleWeight_, offered_.loads(), nothing_, kUnreached, work);
      offered_.shiftLoad(routing_[cable], 1);
      if (isRouted()) hrh_.start(routing_);
    }
    if (!isRouted()) return;
    hrh_.advance(turn, turn.budget - work);
    // Moved branch points can give single cables new ways to improve, so the HRH runs until it changes
    // nothing.
    if (hrh_.isDone() && hrh_.moves() > 0) hrh_.start(Routing(hrh_.routing()));
  }

  bool isRouted() const noexcept { return routed_ == order_.size(); }
  bool isDone() const noexcept { return isRouted() && hrh_.isDone(); }
  const Routing& routing() const noexcept { return hrh_.routing(); }

 private:
  void shiftAlphaPaths(int cable, float by) {
    for (const Path& path : paths_.of(cable)) offered_.shiftLoad(path, by);
  }

  const Problem& problem_;
  SharedAlphaPaths& paths_;
  double bundleWeight_;
  std::vector<int> order_;
  std::size_t routed_ = 0;
  Routing routing_;
  LoadedRouting offered_;  ///< Only its loads are used: those of all paths in Φ.
  ArcOverlay nothing_;
  Hrh hrh_;
};

/// An iteration is one initial routing, taken to its local optimum.
class AlphaRun final : public Run {
 public:
  AlphaRun(const Problem& problem, const Options& options, SharedAlphaPaths& paths, double bundleWeight)
      : problem_(problem),
        paths_(paths),
        bundleWeight_(bundleWeight),
        isCutShort_(options.iterations < options.alpha.initialRoutings),
        orders_(distinctOrders(problem.cables().size(),
                               std::min(options.iterations, options.alpha.initialRoutings), options.seed)) {}

  void step(const Turn& turn) override {
    const int cableCount = static_cast<int>(problem_.cables().size());
    if (cablesReady_ < cableCount) {
      const int batch =
          std::min(cableCount - cablesReady_, std::max(2, 100'000 / problem_.graph().nodeCount()));
      turn.threads.forEach(batch, [&](int i) { paths_.of(cablesReady_ + i); });
      cablesReady_ += batch;
      return;
    }
    for (; starts_.size() < kMostStartsAtOnce && !orders_.empty(); orders_.pop_back()) {
      starts_.push_back(
          std::make_unique<AlphaStart>(problem_, paths_, bundleWeight_, std::move(orders_.back())));
    }
    turn.threads.forEach(static_cast<int>(starts_.size()), [&](int i) { starts_[i]->advance(turn); });
    for (const auto& start : starts_) {
      if (start->isRouted()) report_.finds.push_back({start->routing(), !start->isDone()});
    }
    report_.iterations +=
        static_cast<int>(std::erase_if(starts_, [](const auto& start) { return start->isDone(); }));
    if (starts_.empty() && orders_.empty())
      report_.stopped = isCutShort_ ? StopReason::kIterations : StopReason::kLocalOptimum;
  }

 private:
  const Problem& problem_;
  SharedAlphaPaths& paths_;
  double bundleWeight_;
  bool isCutShort_;
  std::vector<std::vector<int>> orders_;
  std::vector<std::unique_ptr<AlphaStart>> starts_;
  int cablesReady_ = 0;
};

}  // namespace

MethodPlan planAlpha(const Problem& problem, const Options& options) {
  const auto paths = std::make_shared<SharedAlphaPaths>(problem, options.alpha);
  MethodPlan plan;
  plan.start = [&, paths](double weight) {
    return std::make_unique<AlphaRun>(problem, options, *paths, weight);
  };
  plan.bytesPerRun = std::min<std::size_t>(kMostStartsAtOnce, options.alpha.initialRoutings) *
                     Hrh::mostBytes(problem.graph());
  return plan;
}

}  // namespace loomwright
