#include <doctest/doctest.h>

#include <algorithm>

#include "space/sample_grid.h"

namespace loomwright::test {
namespace {

Scene sceneOf(const std::vector<Vec3>& positions, std::vector<SceneObject> objects = {}) {
  Scene scene;
  scene.objects = std::move(objects);
  for (const Vec3 position : positions) scene.connectors.push_back({"J", position, {}});
  if (positions.size() > 1) scene.cables = {{"W", 0, 1, 1}};
  return scene;
}

bool routable(const Scene& scene) {
  const SampledGrid grid = sampled(scene);
  std::vector<bool> seen(grid.nodeCost.size());
  std::vector<int> pending{grid.connectorNode[0]};
  while (!pending.empty() && !seen[grid.connectorNode[1]]) {
    const int node = pending.back();
    pending.pop_back();
    for (int bit = 0; bit < 27; ++bit) {
      if (((grid.openEdges[node] >> static_cast<unsigned>(bit)) & 1U) == 0) continue;
      const int other = node + grid.layout.index({bit % 3 - 1, bit / 3 % 3 - 1, bit / 9 - 1});
      if (!seen[other]) pending.push_back(other);
      seen[other] = true;
    }
  }
  return seen[grid.connectorNode[1]];
}

}  // namespace

TEST_CASE("an automatic grid holds the connectors in near-cubic cells, at any scale") {
  const std::vector<std::vector<Vec3>> layouts{{},
                                               {{5, 5, 5}, {5, 5, 5}},
                                               {{0, 0, 0}, {900, 0, 0}},
                                               {{0, 0, 7}, {900, 0, 7}, {300, 500, 7}},
                                               {{1e6, 0, 0}, {1e6 + 40, 30, 90}}};
  for (const double scale : {1e-3, 1.0, 1e5}) {
    for (std::vector<Vec3> positions : layouts) {
      for (Vec3& position : positions) position = scale * position;
      const GridLayout grid = gridOf(sceneOf(positions));
      CHECK(grid.nodeCount() >= 40'000);
      CHECK(grid.nodeCount() < 44'000);
      for (int axis = 0; axis < 3; ++axis) {
        CHECK(grid.step(axis) / grid.step((axis + 1) % 3) < 1.15);
        for (const Vec3 position : positions) {
          CHECK(position[axis] - grid.min[axis] > 2 * grid.step(axis));
          CHECK(grid.max[axis] - position[axis] > 2 * grid.step(axis));
        }
      }
    }
  }
}

TEST_CASE("an automatic grid has fewer nodes for many cables, and more for detailed solids") {
  Scene scene = sceneOf({{0, 0, 0}, {100, 50, 20}});
  scene.cables.resize(300);
  CHECK(gridOf(scene).nodeCount() < 22'000);
  CHECK(gridOf(sceneOf({{0, 0, 0}, {100, 50, 20}}, {objectAt({50, 9, 9}, sheet(20, 40))})).nodeCount() >
        70'000);
  scene.grid = GridLayout{{0, 0, 0}, {1, 1, 0}, {4, 5, 1}};
  CHECK(gridOf(scene).nodeCount() == 20);
}

TEST_CASE("an automatic grid ignores a huge floor, but gets round a wall that stands on it") {
  const std::vector<Vec3> ends{{0, 0, 5}, {100, 0, 5}};
  const SceneObject floor = objectAt({0, 0, -1}, Box{{1e5, 1e5, 2}});
  CHECK(gridOf(sceneOf(ends, {floor})).step(0) < 1.2 * gridOf(sceneOf(ends)).step(0));
  CHECK(routable(sceneOf(ends, {floor, objectAt({50, 0, 20}, Box{{2, 60, 40}})})));
  CHECK(routable(sceneOf(ends, {floor, objectAt({50, 0, 0}, sheet(900, 2))})));

  Scene panels = sceneOf(ends, {floor, objectAt({0, 0, 41}, Box{{1e5, 1e5, 2}})});
  panels.clearance = 3;
  for (int i = -6; i <= 6; ++i) panels.objects.push_back(objectAt({50, 30.0 * i, 20}, Box{{2, 30, 40}}));
  CHECK(routable(panels));
}

TEST_CASE("an automatic grid stays fine where the only way is a small hole") {
  Scene scene = sceneOf({{0, 0, 0}, {100, 0, 0}});
  for (const double side : {-998.6, 1003.6}) {
    scene.objects.push_back(objectAt({50, side, 0}, Box{{2, 2000, 4000}}));
    scene.objects.push_back(objectAt({50, 0, side}, Box{{2, 4000, 2000}}));
  }
  CHECK(gridOf(scene).step(0) < 3);
  CHECK(routable(scene));
}

TEST_CASE("an automatic grid takes in a tray nearby") {
  Scene scene = sceneOf({{0, 0, 0}, {100, 0, 0}}, {objectAt({50, 35, 0}, Box{{100, 6, 6}})});
  scene.objects[0].solid = false;
  scene.objects[0].costFactor = 0.2;
  CHECK(gridOf(scene).max.y > 35);
}

}  // namespace loomwright::test
