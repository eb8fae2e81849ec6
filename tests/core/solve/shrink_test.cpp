#include <doctest/doctest.h>

#include <numeric>

#include "solve/auto/shrink/shrinker.h"
#include "solve/candidate_pool.h"
#include "solve/decided_problems.h"

namespace loomwright::testing {
namespace {

/// A bound that is taken round by round.
struct Rounds {
  Rounds(Problem& problem, double weight)
      : model(prepared(problem)),
        pool(problem),
        turn{oneThread(), pool, 0, {}},
        dual(problem, model, weight) {}

  static const Problem& prepared(Problem& problem) {
    while (problem.prepare(oneThread())) {
    }
    return problem;
  }

  void reach(int round, double upperBound) {
    while (dual.rounds() < round) dual.advance(turn, 1, upperBound, 1'000'000);
  }

  void complete(Remainder& remainder) const {
    while (!remainder.isComplete()) remainder.addNext(turn);
  }

  DemandModel model;
  CandidatePool pool;
  Turn turn;
  DualSolver dual;
};

bool keepsEdge(const Remainder& remainder, Node u, Node v) {
  const auto keepsArc = [&](int tail, int head) {
    return std::any_of(remainder.arcsInto(head).begin(), remainder.arcsInto(head).end(),
                       [&](const Remainder::Arc& arc) { return arc.tail == tail; });
  };
  const int one = remainder.indexOf(u);
  const int other = remainder.indexOf(v);
  return one >= 0 && other >= 0 && (keepsArc(one, other) || keepsArc(other, one));
}

/// For each edge, the cheapest routing that uses it and has no loop.
std::vector<double> cheapestForestsThrough(const GraphProblem& problem, double weight) {
  const std::size_t count = problem.edges.size();
  std::vector<double> cheapest(count, kNever);
  for (unsigned chosen = 0; chosen < 1U << count; ++chosen) {
    // Each node's edges to the root of its tree.
    std::vector<unsigned> ways(problem.nodeCount);
    std::vector<int> trees(problem.nodeCount);
    std::iota(trees.begin(), trees.end(), 0);
    bool isRouting = true;
    for (std::size_t e = 0; e < count && isRouting; ++e) {
      if ((chosen >> e & 1U) == 0) continue;
      const auto [u, v, cost] = problem.edges[e];
      const int moved = trees[v];
      const unsigned change = ways[u] ^ ways[v] ^ 1U << e;
      isRouting = trees[u] != moved;
      for (int node = 0; node < problem.nodeCount; ++node) {
        if (trees[node] == moved) trees[node] = trees[u], ways[node] ^= change;
      }
    }
    const auto costOf = [&](unsigned edges) {
      double total = 0;
      for (std::size_t e = 0; e < count; ++e) total += (edges >> e & 1U) * problem.edges[e].cost;
      return total;
    };
    unsigned used = 0;
    double total = weight * costOf(chosen);
    for (const auto& cable : problem.cables) {
      isRouting = isRouting && trees[cable.from] == trees[cable.to];
      used |= ways[cable.from] ^ ways[cable.to];
      if (isRouting) total += (1 - weight) * costOf(ways[cable.from] ^ ways[cable.to]);
    }
    for (std::size_t e = 0; e < count && isRouting && used == chosen; ++e) {
      if ((chosen >> e & 1U) != 0) cheapest[e] = std::min(cheapest[e], total);
    }
  }
  return cheapest;
}

/// Cables from node 0 to the next few.
GraphProblem hubGraph(unsigned seed, int nodes, int extraEdges, int cables) {
  GraphProblem problem = randomGraph(seed, nodes, extraEdges, cables);
  for (int k = 0; k < cables; ++k) problem.cables[k].from = 0, problem.cables[k].to = 1 + k;
  // A tree's early nodes lie close together.
  std::vector<int> names(nodes);
  for (int node = 0; node < nodes; ++node) names[node] = nodes - 1 - node;
  for (auto& edge : problem.edges) edge.u = names[edge.u], edge.v = names[edge.v];
  return problem;
}

/// The least spanning tree of every set of nodes that holds the first few.
double steinerOptimum(GraphProblem problem, int terminals) {
  std::sort(problem.edges.begin(), problem.edges.end(),
            [](const auto& a, const auto& b) { return a.cost < b.cost; });
  double best = kNever;
  for (unsigned others = 0; others < 1U << (problem.nodeCount - terminals); ++others) {
    const auto isIn = [&](int node) { return node < terminals || (others >> (node - terminals) & 1U) != 0; };
    std::vector<int> parents(problem.nodeCount, -1);
    const auto root = [&](int node) {
      while (parents[node] >= 0) node = parents[node];
      return node;
    };
    double total = 0;
    int parts = terminals + __builtin_popcount(others);
    for (const auto& [u, v, cost] : problem.edges) {
      if (isIn(u) && isIn(v) && root(u) != root(v)) parents[root(u)] = root(v), total += cost, --parts;
    }
    if (parts == 1) best = std::min(best, total);
  }
  return best;
}

/// Says whether there was a gap for the search to close.
bool checkSubtreeSearch(const GraphProblem& input, double weight, double optimum, int round) {
  Problem problem(input);
  Rounds rounds(problem, weight);
  REQUIRE(SubtreeSearch::suits(rounds.model));
  rounds.reach(round, 1.3 * optimum);
  for (const double cutoff : {optimum * 0.9999 - 1e-3, optimum, optimum * 1.03}) {
    Remainder remainder(problem, rounds.model, rounds.dual.multipliers(), cutoff);
    if (!remainder.isWithinReach()) continue;
    rounds.complete(remainder);
    SubtreeSearch search(problem, rounds.model, rounds.dual.multipliers(), remainder, weight);
    double highest = search.lowerBound();
    while (!search.isDone()) search.advance(1), highest = std::max(highest, search.lowerBound());
    REQUIRE(highest <= optimum);
    const std::optional<Routing> routing = search.routing();
    REQUIRE(routing.has_value() == (cutoff >= optimum));
    if (!routing) continue;
    REQUIRE(costsOf(problem.graph(), problem.hops(), rounds.model.toHops(*routing)).at(weight) ==
            doctest::Approx(optimum).epsilon(1e-9));
  }
  return rounds.dual.lowerBound() < optimum * 0.999;
}

}  // namespace

TEST_CASE("reduced costs remove no edge of a routing within the cutoff, and most others") {
  int needless = 0;
  int removed = 0;
  for (unsigned seed = 0; seed < 48; ++seed) {
    const GraphProblem input = randomGraph(seed, 7, 5, 2 + static_cast<int>(seed % 5));
    for (const double weight : {0.4, 1.0}) {
      CAPTURE(seed);
      Problem problem(input);
      Rounds rounds(problem, weight);
      if (rounds.model.size() == 0) continue;
      const std::vector<double> cheapest = cheapestForestsThrough(input, weight);
      for (const int round : {1, 3, 6}) {
        rounds.reach(round, *std::min_element(cheapest.begin(), cheapest.end()) * (seed % 3 == 0 ? 9 : 1.1));
        for (const double cutoff : std::set<double>(cheapest.begin(), cheapest.end())) {
          Remainder remainder(problem, rounds.model, rounds.dual.multipliers(), cutoff);
          if (!remainder.isWithinReach()) continue;
          rounds.complete(remainder);
          for (std::size_t e = 0; e < cheapest.size(); ++e) {
            const bool isKept = keepsEdge(remainder, input.edges[e].u, input.edges[e].v);
            REQUIRE((isKept || cheapest[e] > cutoff));
            needless += static_cast<int>(cheapest[e] > cutoff), removed += static_cast<int>(!isKept);
          }
        }
      }
    }
  }
  CHECK(removed > needless / 2);
}

TEST_CASE("the subtree search finds the optimum at any weight, and its bound never passes it") {
  int gaps = 0;
  for (unsigned seed = 0; seed < 32; ++seed) {
    CAPTURE(seed);
    GraphProblem input = hubGraph(seed, 7, 5, 2 + static_cast<int>(seed % 3));
    input.cables.push_back({"twin", 1, 0});
    const auto networks = everyNetwork(input);
    for (const double weight : {0.3, 0.8, 1.0})
      gaps += static_cast<int>(checkSubtreeSearch(input, weight, optimumOf(networks, weight), seed % 5 + 1));
  }
  CHECK(gaps >= 3);
}

TEST_CASE("the subtree search finds Steiner trees with many terminals") {
  int gaps = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const int terminals = 5 + static_cast<int>(seed % 9);
    GraphProblem input = hubGraph(seed, terminals + 9, terminals + 20, terminals - 1);
    const double optimum = steinerOptimum(input, terminals);
    // A chain of terminals from the root pushes the others across the two words of a set.
    const int chain = seed % 5 == 0 ? 61 : 0;
    for (int i = 0; i < chain; ++i, ++input.nodeCount) {
      input.edges.push_back({input.nodeCount, i == 0 ? 0 : input.nodeCount - 1, 1});
      input.cables.insert(input.cables.begin(), {"chain" + std::to_string(i), 0, input.nodeCount});
    }
    gaps += static_cast<int>(checkSubtreeSearch(input, 1, optimum + chain, seed % 3 + 1));
  }
  CHECK(gaps >= 10);
}

TEST_CASE("auto proves an optimum that the directed relaxation falls short of") {
  // Every two of three terminals share a neighbour, and so does the root with all: half of each will do.
  GraphProblem input{7, {}, {{"a", 0, 1}, {"b", 0, 2}, {"c", 0, 3}}};
  for (int i = 0; i < 3; ++i) {
    for (const int terminal : {0, 1 + i, 1 + (i + 1) % 3}) input.edges.push_back({4 + i, terminal, 10});
  }
  const double optimum = steinerOptimum(input, 4);
  Problem problem(input);
  Rounds rounds(problem, 1);
  rounds.reach(30, optimum);
  CHECK(rounds.dual.lowerBound() < optimum - 1);
  const WeightResult result = route(input, optionsFor(Method::kAuto, {1}), oneThread()).weights[0];
  CHECK(result.lowerBound == optimum);
  CHECK(result.stopped == StopReason::kGap);
}

TEST_CASE("auto proves Steiner trees alike on any number of threads, with a valid bound at every step") {
  ThreadPool threads(3);
  for (unsigned seed = 100; seed < 124; ++seed) {
    CAPTURE(seed);
    const GraphProblem input = hubGraph(seed, 20, 35, 9);
    const double optimum = steinerOptimum(input, 10);
    Solver solver(input, optionsFor(Method::kAuto, {1}), oneThread());
    while (solver.advance()) REQUIRE(solver.result().weights[0].lowerBound.value_or(0) <= optimum);
    const Result result = solver.result();
    REQUIRE(*result.weights[0].lowerBound <= optimum);
    CHECK(result.weights[0].stopped == StopReason::kGap);
    const Result other = route(input, optionsFor(Method::kAuto, {1}), threads);
    CHECK(other.weights[0].lowerBound == result.weights[0].lowerBound);
    CHECK(bestOf(other).routes == bestOf(result).routes);
  }
}

TEST_CASE("the subtree search agrees with every routing of a hub's cables, with the designer's decisions") {
  int searched = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const std::array<unsigned, 8> kinds{0, kDucts, kGrommets, kReach, kClassZones, kLocks, kVia, kKeepIn};
    Scene scene = decidedScene(seed, kCostFactors | kinds[seed % 8]);
    for (Cable& cable : scene.cables) cable.from = scene.cables[0].from;
    const double weight = seed % 3 == 0 ? 1 : 0.8;
    GridBuilder builder(scene);
    while (builder.advance(oneThread())) {
    }
    Problem problem(scene, builder.take());
    Rounds rounds(problem, weight);
    if (!SubtreeSearch::suits(rounds.model)) continue;
    const double optimum = EveryRouting(scene).optimum(weight, false, 1e4);
    rounds.reach(1, optimum * 1.1);
    Remainder remainder(problem, rounds.model, rounds.dual.multipliers(), optimum * 1.05);
    rounds.complete(remainder);
    SubtreeSearch search(problem, rounds.model, rounds.dual.multipliers(), remainder, weight);
    search.advance(1'000'000);
    REQUIRE(search.routing().has_value());
    CHECK(search.lowerBound() <= optimum);
    CHECK(search.lowerBound() == doctest::Approx(optimum).epsilon(1e-8));
    ++searched;
  }
  CHECK(searched >= 20);
}

}  // namespace loomwright::testing
