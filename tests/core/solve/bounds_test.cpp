#include <doctest/doctest.h>

#include "solve/auto/bound/dual_solver.h"
#include "solve/auto/bound/edge_shares.h"
#include "solve/bound_envelope.h"
#include "solve/candidate_pool.h"
#include "solve/paper/simplex_projection.h"
#include "solve/small_problems.h"

namespace loomwright::testing {
namespace {

void checkRoutesOn(const GraphProblem& problem, const Harness& harness) {
  std::map<std::pair<int, int>, double> cheapest;
  for (const auto& [u, v, cost] : problem.edges) {
    double& known = cheapest.try_emplace(std::minmax(u, v), cost).first->second;
    known = std::min(known, cost);
  }
  std::set<std::pair<int, int>> used;
  double cable = 0;
  double bundle = 0;
  for (std::size_t k = 0; k < problem.cables.size(); ++k) {
    const std::vector<int>& route = harness.routes[k];
    REQUIRE(route.front() == problem.cables[k].from);
    REQUIRE(route.back() == problem.cables[k].to);
    REQUIRE(std::set<int>(route.begin(), route.end()).size() == route.size());
    for (std::size_t i = 1; i < route.size(); ++i) {
      const std::pair<int, int> edge = std::minmax(route[i - 1], route[i]);
      cable += cheapest.at(edge);
      if (used.insert(edge).second) bundle += cheapest.at(edge);
    }
  }
  REQUIRE(harness.cableCost == doctest::Approx(cable).epsilon(1e-12));
  REQUIRE(harness.bundleCost == doctest::Approx(bundle).epsilon(1e-12));
}

}  // namespace

TEST_CASE("every method's bounds enclose the brute-force optimum, at every step") {
  int solved = 0;
  int proven = 0;
  int cases = 0;
  for (unsigned seed = 0; seed < 48; ++seed) {
    const GraphProblem problem = randomGraph(seed, 7, 5, 2 + static_cast<int>(seed % 5));
    const auto networks = everyNetwork(problem);
    for (const Method method : {Method::kAuto, Method::kShrh, Method::kHrh, Method::kAlpha}) {
      CAPTURE(seed);
      CAPTURE(nameOf(method));
      Solver solver(problem, optionsFor(method, {0, 0.35, 0.8, 1}, 60), oneThread());
      for (bool more = true; more;) {
        more = solver.advance();
        const Result result = solver.result();
        for (const WeightResult& at : result.weights) {
          const double optimum = optimumOf(networks, at.bundleWeight);
          REQUIRE(at.lowerBound.has_value() == (method == Method::kAuto || method == Method::kShrh));
          REQUIRE(at.lowerBound.value_or(0) <= optimum);
          REQUIRE(at.upperBound >= optimum * (1 - 1e-12));
          if (more || method != Method::kAuto) continue;
          ++cases;
          solved += static_cast<int>(at.upperBound <= optimum * (1 + 2e-4));
          proven += static_cast<int>(*at.lowerBound >= optimum * 0.99);
        }
      }
      for (const Candidate& candidate : solver.result().candidates)
        checkRoutesOn(problem, *candidate.harness);
    }
  }
  CHECK(solved == cases);
  CHECK(proven >= 0.9 * cases);
}

// The sweep stops as soon as the gap closes, and a poor upper bound makes steps overshoot. This meets both.
TEST_CASE("directed multipliers stay a proof however long and wildly they are stepped") {
  for (unsigned seed = 100; seed < 160; ++seed) {
    const GraphProblem input = randomGraph(seed, 7, 5, 6);
    const auto networks = everyNetwork(input);
    Problem problem(input);
    while (problem.prepare(oneThread())) {
    }
    const DemandModel model(problem);
    const CandidatePool pool(problem);
    for (const double weight : {0.5, 1.0}) {
      CAPTURE(seed);
      const double optimum = optimumOf(networks, weight);
      DualSolver dual(problem, model, weight);
      dual.advance({oneThread(), pool, 0, {}}, 1'000'000, optimum * (seed % 2 == 0 ? 1.02 : 30), 300);
      REQUIRE(dual.lowerBound() <= optimum);
    }
  }
}

TEST_CASE("a chord between proven bounds is a proven bound") {
  for (unsigned seed = 200; seed < 212; ++seed) {
    const auto networks = everyNetwork(randomGraph(seed, 7, 4, 5));
    const BoundEnvelope envelope(
        {{0.9, optimumOf(networks, 0.9)}, {0.5, 0}, {0.1, optimumOf(networks, 0.1)}});
    for (double weight = 0; weight <= 1; weight += 0.05)
      CHECK(envelope.at(weight) <= optimumOf(networks, weight));
    CHECK(envelope.at(0.5) == doctest::Approx((optimumOf(networks, 0.1) + optimumOf(networks, 0.9)) / 2));
    CHECK(envelope.at(0.95) == 0);
  }
}

TEST_CASE("directed multipliers close a gap that the paper's leave") {
  // Three terminals on a triangle: undirected, half of every edge is enough.
  const GraphProblem triangle{3, {{0, 1, 2.5}, {1, 2, 2.5}, {0, 2, 2.5}}, {{"a", 0, 1}, {"b", 2, 0}}};
  CHECK(*route(triangle, optionsFor(Method::kShrh, {1}), oneThread()).weights[0].lowerBound <= 3.75);
  CHECK(*route(triangle, optionsFor(Method::kAuto, {1}), oneThread()).weights[0].lowerBound > 4.99);
}

TEST_CASE("the simplex projection agrees with bisection on the shift") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<double> values(1 + random() % 9);
    for (double& value : values) value = static_cast<double>(random() % 100) / 10;
    const double total = static_cast<double>(random() % 100) / 5;
    double low = -100;
    double high = 100;
    for (int i = 0; i < 60; ++i) {
      double sum = 0;
      for (const double value : values) sum += std::max(0.0, value - (low + high) / 2);
      (sum > total ? low : high) = (low + high) / 2;
    }
    std::vector<double> projected = values;
    projectOntoSimplex(projected, total);
    for (std::size_t i = 0; i < values.size(); ++i)
      REQUIRE(projected[i] == doctest::Approx(std::max(0.0, values[i] - high)));
  }
}

TEST_CASE("the directed projection is feasible, and no feasible point is nearer") {
  std::mt19937 random(2);
  const auto randomise = [&](std::vector<Share> shares) {
    for (Share& share : shares) share.value = static_cast<float>(random() % 1000);
    return shares;
  };
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Share> layout;
    for (std::uint16_t group = 0; group < 3; ++group) {
      for (const Share::Way way : {Share::kAlong, Share::kAgainst})
        layout.insert(layout.end(), random() % 3, {.group = group, .way = way});
    }
    const std::vector<Share> start = randomise(layout);
    std::vector<Share> projected = start;
    projectBothWays(projected, 1000);
    REQUIRE(chargeOf(projected) <= 1000.1);
    for (int rival = 0; rival < 20; ++rival) {
      const std::vector<Share> other = randomise(layout);
      const double scale = 1000 / std::max(1000.0, chargeOf(other));
      double alignment = 0;
      for (std::size_t i = 0; i < start.size(); ++i) {
        alignment += (start[i].value - projected[i].value) * (scale * other[i].value - projected[i].value);
      }
      REQUIRE(alignment <= 100);
    }
  }
}

}  // namespace loomwright::testing
