#include <doctest/doctest.h>

#include "solve/small_problems.h"
#include "solve/sweep.h"
#include "space/grid_builder.h"
#include "space/plain_graph.h"
#include "space/sample_grid.h"

namespace loomwright::testing {
namespace {

using test::objectAt;
using test::plainDistance;
using test::turned;

const GridLayout kCoarseGrid{{0, 0, 0}, {240, 200, 160}, {9, 8, 7}};

/// A wall across the grid, turned a little, with a small square hole. One connector is before it and two
/// behind.
Scene holedWall(unsigned seed) {
  std::mt19937 random(seed);
  const auto within = [&](double low, double high) {
    return low + (high - low) * (random() % 1000) / 1000.0;
  };
  const Vec3 hole{120, within(50, 150), within(40, 120)};
  const double turn = within(-15, 15);
  const double half = within(4, 7);
  const double thickness = within(1, 30);
  Scene scene;
  scene.clearance = seed % 2 == 0 ? 0 : 1.5;
  const auto addSlab = [&](Vec3 offset, Vec3 size) {
    scene.objects.push_back(objectAt(hole + turned(offset, 2, turn), Box{size}, {0, 0, turn}));
  };
  for (const double side : {-1, 1}) {
    addSlab({0, side * (half + 200), 0}, {thickness, 400, 900});
    addSlab({0, 0, side * (half + 200)}, {thickness, 2 * half, 400});
  }
  for (const double x : {15, 225, 210}) {
    scene.connectors.push_back(
        {"J" + std::to_string(scene.connectors.size()), Vec3{x, within(10, 190), within(10, 150)}, {}});
  }
  scene.cables = {{"A", 0, 1, 1}, {"B", 0, 2, 1}};
  return scene;
}

SampledGrid withPassages(const Scene& scene, SpaceCache* cache = nullptr, int threads = 1) {
  ThreadPool pool(threads);
  GridBuilder builder(scene, cache, {kCoarseGrid, true});
  while (builder.advance(pool)) {
  }
  return builder.take();
}

std::vector<double> plainDistancesFrom(const SampledGrid& grid, int source) {
  return test::PlainGraph(grid).distancesFrom(source);
}

}  // namespace

TEST_CASE("links keep the clearance, and the bounds enclose the optimum of the graph that has them") {
  int withLinks = 0;
  for (unsigned seed = 1; seed <= 8; ++seed) {
    CAPTURE(seed);
    const Scene scene = holedWall(seed);
    const SampledGrid grid = withPassages(scene);
    const NodePlaces places{grid.layout, grid.offGrid};
    withLinks += grid.links.empty() ? 0 : 1;
    for (const auto& [u, v] : grid.links) {
      for (const SceneObject& object : scene.objects)
        CHECK(plainDistance(object, places.point(u), places.point(v)) > scene.clearance);
    }

    std::vector<std::vector<double>> distances;
    for (const int node : grid.connectorNode) distances.push_back(plainDistancesFrom(grid, node));
    Problem problem(scene, grid);
    while (problem.prepare(oneThread())) {
    }
    for (const Method method : {Method::kAuto, Method::kShrh}) {
      const Options options = optionsFor(method, {0.3, 0.9}, 40);
      Sweep sweep(problem, options, oneThread(), {}, nullptr);
      while (sweep.advance()) {
      }
      for (const WeightResult& weight : sweep.weights()) {
        // Two cables from one connector share a trunk up to one node.
        double optimum = kNever;
        for (int fork = 0; fork < places.nodeCount(); ++fork) {
          optimum = std::min(optimum, (2 - weight.bundleWeight) * distances[0][fork] + distances[1][fork] +
                                          distances[2][fork]);
        }
        CHECK(*weight.lowerBound <= optimum * (1 + 1e-12));
        CHECK(*weight.lowerBound > 0.9 * optimum);
        CHECK(weight.upperBound >= optimum * (1 - 1e-12));
      }
    }
  }
  CHECK(withLinks >= 6);
}

TEST_CASE("passages are the same after any edits as when found anew, and on any number of threads") {
  Scene scene = holedWall(3);
  scene.objects.push_back(objectAt({60, 100, 80}, Sphere{25}));
  SpaceCache cache;
  for (const Vec3 place :
       {Vec3{60, 100, 80}, Vec3{85, 60, 80}, Vec3{900, 60, 80}, Vec3{900, 90, 80}, Vec3{160, 150, 30}}) {
    scene.objects.back().position = place;
    const SampledGrid edited = withPassages(scene, &cache, 2);
    const SampledGrid anew = withPassages(scene);
    CHECK(!anew.links.empty());
    CHECK(edited.offGrid == anew.offGrid);
    CHECK(edited.links == anew.links);
  }
}

}  // namespace loomwright::testing
