#include "solve/paper/hrh.h"

#include "solve/paper/bundle_move.h"
#include "solve/paper/joining_path.h"

namespace loomwright {

Hrh::Hrh(const Problem& problem, double bundleWeight)
    : problem_(problem),
      bundleWeight_(bundleWeight),
      current_(problem.graph(), problem.cables()),
      trees_(problem),
      ownEdges_([&problem] { return std::make_unique<ArcOverlay>(problem.graph(), 0); }) {}

std::size_t Hrh::mostBytes(const Graph& graph) noexcept {
  return TreeCache::mostBytes(graph) + 6 * sizeof(float) * graph.nodeCount();
}

void Hrh::start(const Routing& routing) {
  current_.assign(routing);
  stage_ = Stage::kCables;
  next_ = failures_ = moves_ = 0;
  endSpentStages();
}

int Hrh::moveCount() const noexcept {
  return static_cast<int>(stage_ == Stage::kCables ? routing().size() : topology_->bundles.size());
}

Work Hrh::advance(const Turn& turn, Work budget, int mostMoves) {
  Work work = 0;
  while (!isDone() && work < budget && moves_ < mostMoves && !turn.deadline.passed()) {
    const int count = moveCount();
    const int first = next_;
    std::vector<Attempt> attempts(std::clamp(turn.threads.idleThreads() + 1, 1, count - failures_));
    turn.threads.forEach(static_cast<int>(attempts.size()), [&](int i) {
      const int move = (first + i) % count;
      attempts[i] = stage_ == Stage::kCables ? tryCable(move) : tryBundle(move);
    });
    for (const Attempt& attempt : attempts) {
      work += attempt.work;
      conclude(attempt);
      if (attempt.better || work >= budget) break;
    }
    endSpentStages();
  }
  return work;
}

Hrh::Try Hrh::tryNext() {
  const int move = next_ % moveCount();
  Try tried;
  if (stage_ == Stage::kCables) {
    tried.cable = move;
  } else if (isWorthMoving(*topology_, move)) {
    tried.bundle = topology_->bundles[move].path;
  }
  const Attempt attempt = stage_ == Stage::kCables ? tryCable(move) : tryBundle(move);
  tried.improved = attempt.better.has_value();
  conclude(attempt);
  endSpentStages();
  return tried;
}

void Hrh::conclude(const Attempt& attempt) {
  next_ = (next_ + 1) % moveCount();
  ++failures_;
  if (attempt.better) take(*attempt.better);
}

// One turn of the loop in Algorithm 2.
Hrh::Attempt Hrh::tryCable(int cable) {
  const Path& old = current_.path(cable);
  const Graph& graph = problem_.graph();
  const auto own = ownEdges_.borrow();
  own->clear();
  for (std::size_t i = 1; i < old.size(); ++i) own->setEdge(old[i - 1], old[i], 1);
  const auto priceOf = [&](const Path& path) {
    double total = 0;
    for (std::size_t i = 1; i < path.size(); ++i) {
      const Node u = path[i - 1];
      const int slot = graph.slotOf(u, path[i]);
      total += graph.costAt(u, slot) *
               (current_.loads().block(u)[slot] > own->block(u)[slot] ? 1 - bundleWeight_ : 1);
    }
    return total;
  };

  Attempt attempt;
  const double before = priceOf(old);
  Path path = joiningPath(problem_, cable, bundleWeight_, current_.loads(), *own, static_cast<float>(before),
                          attempt.work);
  if (path.empty() || !improves(priceOf(path), before)) return attempt;
  attempt.better = routing();
  (*attempt.better)[cable] = std::move(path);
  return attempt;
}

Hrh::Attempt Hrh::tryBundle(int bundle) {
  if (!isWorthMoving(*topology_, bundle)) return {};
  // The work is nominal: what it really takes depends on the trees that other threads have grown.
  Attempt attempt{moveBundle(problem_, *topology_, bundle, bundleWeight_, trees_),
                  problem_.graph().nodeCount()};
  if (attempt.better &&
      !improves(costsOf(problem_.graph(), problem_.cables(), *attempt.better).at(bundleWeight_), cost())) {
    attempt.better.reset();
  }
  return attempt;
}

void Hrh::take(const Routing& better) {
  for (std::size_t k = 0; k < better.size(); ++k) {
    if (better[k] != routing()[k]) current_.replace(static_cast<int>(k), better[k]);
  }
  ++moves_;
  // A cable that has just been rerouted needs no second try, but bundles are numbered anew.
  failures_ = stage_ == Stage::kCables ? 1 : 0;
  if (stage_ == Stage::kBundles) topology_.emplace(problem_.cables(), routing());
}

void Hrh::endSpentStages() {
  if (stage_ == Stage::kCables && failures_ >= moveCount()) {
    topology_.emplace(problem_.cables(), routing());
    stage_ = Stage::kBundles;
    next_ = failures_ = 0;
  }
  if (stage_ == Stage::kBundles && failures_ >= moveCount()) stage_ = Stage::kDone;
}

}  // namespace loomwright
