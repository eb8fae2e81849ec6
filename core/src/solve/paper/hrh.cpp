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
  stage_ = Stage::kRerouteCables;
  next_ = failures_ = moves_ = 0;
  endSpentStages();
}

int Hrh::moveCount() const noexcept {
  return static_cast<int>(stage_ == Stage::kRerouteCables ? routing().size() : topology_->bundles.size());
}

Work Hrh::advance(const Turn& turn, Work budget, int mostMoves) {
  Work work = 0;
  while (!isDone() && work < budget && moves_ < mostMoves && !turn.deadline.passed()) {
    const int count = moveCount();
    const int first = next_;
    std::vector<Attempt> attempts(std::clamp(turn.threads.idleThreads() + 1, 1, count - failures_));
    turn.threads.forEach(static_cast<int>(attempts.size()),
                         [&](int i) { attempts[i] = attempt((first + i) % count); });
    for (const Attempt& made : attempts) {
      work += made.work;
      conclude(made);
      if (made.better || work >= budget) break;
    }
    endSpentStages();
  }
  return work;
}

Hrh::Try Hrh::tryNext() {
  const int move = next_ % moveCount();
  Try tried;
  if (stage_ == Stage::kRerouteCables) {
    tried.cable = move;
  } else if (isWorthMoving(*topology_, move)) {
    tried.bundle = topology_->bundles[move].path;
  }
  const Attempt made = attempt(move);
  tried.improved = made.better.has_value();
  conclude(made);
  endSpentStages();
  return tried;
}

Hrh::Attempt Hrh::attempt(int move) {
  return stage_ == Stage::kRerouteCables ? tryCable(move) : tryBundle(move);
}

// Algorithm 2, from the top of its loop to its test.
Hrh::Attempt Hrh::tryCable(int cable) {
  // Φ := the paths of all cables but k̃. That is the loads on the edges, less its own.
  const Path& old = current_.path(cable);
  const Graph& graph = problem_.graph();
  const auto own = ownEdges_.borrow();
  own->clear();
  for (std::size_t i = 1; i < old.size(); ++i) own->setEdge(old[i - 1], old[i], 1);
  // With Φ fixed, f_y changes by just what this gives for the path of k̃.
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

  // y_new := y_best, with the path of k̃ from Algorithm 3.
  Attempt attempt;
  const double before = priceOf(old);
  Path path = joiningPath(problem_, cable, bundleWeight_, current_.loads(), *own, static_cast<float>(before),
                          attempt.work);

  // If f_y(y_new) < f_y(y_best):
  if (path.empty() || !improves(priceOf(path), before)) return attempt;
  attempt.better = routing();
  (*attempt.better)[cable] = std::move(path);
  return attempt;
}

// Algorithm 1, Step 2, for one bundle.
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

// The rest of Algorithm 2's loop. Step 2 counts its bundles in the same way.
void Hrh::conclude(const Attempt& attempt) {
  // i := i + 1, and k̃ := the next, round and round.
  ++failures_;
  next_ = (next_ + 1) % moveCount();
  if (!attempt.better) return;

  // y_best := y_new.
  const Routing& better = *attempt.better;
  for (std::size_t k = 0; k < better.size(); ++k) {
    if (better[k] != routing()[k]) current_.replace(static_cast<int>(k), better[k]);
  }
  ++moves_;
  // i starts again. A cable that has just been rerouted needs no second try, but bundles are numbered anew.
  failures_ = stage_ == Stage::kRerouteCables ? 1 : 0;
  if (stage_ == Stage::kMoveBundles) topology_.emplace(problem_.cables(), routing());
}

// The loop's own test: Step 1 leads to Step 2, and that to the end, once every move has failed.
void Hrh::endSpentStages() {
  if (stage_ == Stage::kRerouteCables && failures_ >= moveCount()) {
    topology_.emplace(problem_.cables(), routing());
    stage_ = Stage::kMoveBundles;
    next_ = failures_ = 0;
  }
  if (stage_ == Stage::kMoveBundles && failures_ >= moveCount()) stage_ = Stage::kDone;
}

}  // namespace loomwright
