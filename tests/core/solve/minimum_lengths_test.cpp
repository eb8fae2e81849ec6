#include <doctest/doctest.h>

#include "solve/measure.h"
#include "solve/rules/mender.h"
#include "solve/small_problems.h"
#include "space/grid_builder.h"

namespace loomwright::testing {
namespace {

/// Measures the routes themselves.
int countShortStretches(const Harness& harness, const GridLayout& grid, const Rules& rules) {
  std::map<int, std::set<int>> neighbours;
  for (const std::vector<int>& nodes : harness.routes) {
    for (std::size_t i = 1; i < nodes.size(); ++i)
      neighbours[nodes[i]].insert(nodes[i - 1]), neighbours[nodes[i - 1]].insert(nodes[i]);
  }
  int count = 0;
  for (const std::vector<int>& nodes : harness.routes) {
    std::vector<double> stretches{0};
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (i > 0) stretches.back() += length(grid.point(nodes[i]) - grid.point(nodes[i - 1]));
      if (neighbours[nodes[i]].size() >= 3) stretches.push_back(0);
    }
    for (std::size_t i = 0; i < stretches.size() && stretches.size() > 1; ++i) {
      const bool isOuter = i == 0 || i + 1 == stretches.size();
      count += static_cast<int>(stretches[i] <
                                (isOuter ? rules.minTerminalToBranch : rules.minBranchSpacing) - 1e-9);
    }
  }
  return count;
}

Routing mendedBy(Mender mender) {
  while (!mender.isDone()) mender.advance(100'000, {});
  return mender.routing();
}

}  // namespace

TEST_CASE("the best harness keeps both minimum lengths, at a small cost, under the same bound") {
  int mended = 0;
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Method method =
        std::array{Method::kAuto, Method::kHrh, Method::kShrh, Method::kAlpha, Method::kPso}[seed % 5];
    CAPTURE(seed);
    Scene scene = randomScene(seed, {21, 11, seed < 3 ? 1 : 4}, 6, seed % 2 == 1);
    const Options options = optionsFor(method, {0.3, 0.8}, method == Method::kPso ? 2 : 25);
    const Result free = route(scene, options, oneThread());
    scene.rules.minBranchSpacing = 35;
    scene.rules.minTerminalToBranch = 18;
    const Result result = route(scene, options, oneThread());
    for (std::size_t i = 0; i < 2; ++i) {
      CHECK(countShortStretches(bestOf(result, i), *scene.grid, scene.rules) == 0);
      CHECK(result.weights[i].upperBound <= 1.3 * free.weights[i].upperBound);
      CHECK(result.weights[i].lowerBound.value_or(0) <= result.weights[i].upperBound);
    }
    for (const Candidate& candidate : result.candidates) {
      const Harness& harness = *candidate.harness;
      CHECK(harness.violations.empty() == (countShortStretches(harness, *scene.grid, scene.rules) == 0));
      if (!harness.unmended) continue;
      ++mended;
      CHECK(countShortStretches(*harness.unmended, *scene.grid, scene.rules) > 0);
    }
  }
  CHECK(mended > 10);
}

TEST_CASE("a thorough mender keeps the rules, and saves some of what the greedy one adds") {
  int cheaper = 0;
  for (unsigned seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    Scene scene = randomScene(seed, {21, 11, seed < 2 ? 1 : 3}, 7, seed % 2 == 1);
    const Routing found = bestOf(route(scene, optionsFor(Method::kHrh, {0.8}), oneThread())).routes;
    scene.rules.minBranchSpacing = 45;
    scene.rules.minTerminalToBranch = seed == 0 ? 0 : 25;
    GridBuilder builder(scene);
    while (builder.advance(oneThread())) {
    }
    Problem problem(scene, builder.take());
    while (problem.prepare(oneThread())) {
    }
    const Routing greedy = mendedBy({problem, 0.8, found, false});
    const Routing thorough = mendedBy({problem, 0.8, greedy, true});
    const auto costOf = [&](const Routing& routing) {
      return costsOf(problem.graph(), problem.cables(), routing).at(0.8);
    };
    CHECK(countShortStretches(measure(problem, {thorough}), *scene.grid, scene.rules) == 0);
    CHECK(costOf(thorough) <= costOf(greedy));
    cheaper += static_cast<int>(costOf(thorough) < 0.99 * costOf(greedy));
    for (std::size_t k = 0; k < found.size(); ++k) {
      CHECK(thorough[k].front() == found[k].front());
      CHECK(thorough[k].back() == found[k].back());
    }
  }
  CHECK(cheaper >= 1);
}

TEST_CASE("a harness that can't be mended is marked, with where and why") {
  // A corridor in the shape of a T has a connector at each end.
  Scene scene = randomScene(1, {9, 3, 1}, 0);
  for (int side = 0; side < 2; ++side) {
    scene.objects[side].shape = Box{{54, 34, 10}};
    scene.objects[side].position = {10.0 + 60 * side, 20, 0};
  }
  scene.connectors = {{"hub", Vec3{0, 0, 0}, {}}, {"J1", Vec3{80, 0, 0}, {}}, {"J2", Vec3{40, 20, 0}, {}}};
  for (int k = 0; k < 2; ++k) {
    Cable& cable = scene.cables.emplace_back();
    cable.id = "W" + std::to_string(k), cable.to = k + 1;
  }
  scene.rules.minTerminalToBranch = 500;
  const Result result = route(scene, optionsFor(Method::kHrh, {0.1}), oneThread());
  const Harness& best = bestOf(result);
  REQUIRE(best.violations.empty() == (countShortStretches(best, *scene.grid, scene.rules) == 0));
  REQUIRE_FALSE(best.violations.empty());
  CHECK(best.violations[0].required == 500);
  CHECK(std::count(best.branchPoints.begin(), best.branchPoints.end(), best.violations[0].node) == 1);
  CHECK(best.violations[0].message.find("no room") != std::string::npos);
}

}  // namespace loomwright::testing
