#pragma once

#include <memory>
#include <string>
#include <vector>

#include "graph/grid_graph.h"
#include "harness/ducts.h"
#include "harness/routing.h"
#include "loomwright/graph_problem.h"
#include "loomwright/options.h"
#include "loomwright/thread_pool.h"
#include "search/search.h"
#include "solve/decisions/itinerary.h"
#include "solve/throats.h"
#include "space/zones.h"
#include "support/index_map.h"
#include "support/lender.h"

namespace loomwright {

/// What a result and an error say of a cable.
struct CableInfo {
  std::string id;
  std::string fromName;
  std::string toName;
};

/// The paper's CHRP without its weight: a graph and cables, and the shortest paths that every method starts
/// from.
class Problem {
 public:
  Problem(const Scene& scene, SampledGrid grid, MemoryLimits memory = {});
  explicit Problem(const GraphProblem& input, MemoryLimits memory = {});

  /// Grows a few more shortest-path trees. Returns false once all are there, and the rest of the class may be
  /// used. Throws InputError for a cable with no way through. Past the deadline it gets no further.
  bool prepare(ThreadPool& pool, Deadline deadline = {});
  double prepared() const noexcept;
  /// The trees at the hops' starts come first. With them there are `shortestPaths` and `leastCost`.
  bool hasShortestPaths() const noexcept { return treesGrown_ >= startCount_; }
  /// How many searches of the whole graph take some milliseconds.
  int searchesPerSlice(const ThreadPool& pool) const noexcept;

  /// Takes the names and diameters of a scene that `routesAlike`.
  void relabel(const Scene& scene);
  /// Throws the InputError for a cable that has no way through.
  [[noreturn]] void refuseUnreachable(int cable) const;

  /// Empty for an explicit graph.
  const std::optional<Scene>& scene() const noexcept { return scene_; }
  const Graph& graph() const noexcept { return *graph_; }
  /// Null for an explicit graph.
  const GridGraph* grid() const noexcept;
  /// Only for a scene.
  const Space& space() const noexcept { return *space_; }
  const std::vector<Passage>& passages() const noexcept { return passages_; }
  /// Null unless the grid is automatic and there are solids.
  const Throats* throats() const noexcept { return throats_ ? &*throats_ : nullptr; }
  /// One demand for each cable.
  const std::vector<Demand>& cables() const noexcept { return cables_; }
  /// What a routing has a path for. They are the cables, unless some have waypoints or locks.
  const std::vector<Demand>& hops() const noexcept { return itinerary_->hops(); }
  const Itinerary& itinerary() const noexcept { return *itinerary_; }
  /// Whether the scene has decisions that a routing can break.
  bool isSteered() const noexcept { return isSteered_; }
  /// The stops near which the classes of one of the rules' separations need not keep apart.
  const std::vector<Vec3>& excuses(int separation) const noexcept { return excuses_[separation]; }
  /// Those that all wires together would overfill.
  const std::vector<Duct>& tightDucts() const noexcept { return tightDucts_; }
  /// The zones that keep a class in, or the cables with none. Only for a scene.
  const Zones& keepIn(int wireClass) const noexcept { return keepIn_[wireClass - kNoClass]; }
  const std::vector<CableInfo>& cableInfo() const noexcept { return info_; }
  /// In the scene's unit. An explicit graph has only costs, which stand in for lengths.
  double lengthOf(std::span<const Node> path) const noexcept;
  const Rules& rules() const noexcept { return rules_; }
  const MemoryLimits& memory() const noexcept { return memory_; }
  /// Whether every edge costs a whole number, so that a bound at weight 0 or 1 may be rounded up.
  bool hasWholeCosts() const noexcept { return hasWholeCosts_; }

  const Routing& shortestPaths() const noexcept { return shortestPaths_; }
  /// The cost of a hop's shortest path, or its locked one, rounded down far enough to be a proof.
  double leastCost(int hop) const noexcept { return leastCosts_[hop]; }
  /// Every node's distance from a hop's end, at the common graph's costs. Null for other nodes, and where the
  /// trees would not fit in memory.
  const float* distancesFrom(Node terminal) const noexcept;

  Lender<Search>::Loan borrowSearch() const { return searches_.borrow(); }

 private:
  void noteLimits(const Scene& scene);
  void listTerminals();
  void growTree(int terminal, Deadline deadline);

  std::optional<Scene> scene_;
  std::shared_ptr<const Space> space_;
  std::vector<Passage> passages_;
  std::unique_ptr<Graph> graph_;
  std::vector<std::unique_ptr<GridGraph>> classGraphs_;
  std::optional<Throats> throats_;
  std::vector<Demand> cables_;
  std::optional<Itinerary> itinerary_;
  bool isSteered_ = false;
  std::vector<std::vector<Vec3>> excuses_;
  std::vector<Duct> tightDucts_;
  std::vector<Zones> keepIn_;
  std::vector<CableInfo> info_;
  Rules rules_;
  bool hasWholeCosts_ = false;
  MemoryLimits memory_;

  IndexMap terminalIndex_;
  std::vector<Node> terminals_;
  std::vector<NodeValues> trees_;
  int startCount_ = 0;
  int treesKept_ = 0;
  int treesGrown_ = 0;
  Routing shortestPaths_;
  std::vector<double> leastCosts_;
  mutable Lender<Search> searches_{[this] { return std::make_unique<Search>(*graph_); }};
};

}  // namespace loomwright
