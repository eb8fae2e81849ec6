#include "scene/sample_scene.h"
#include "space/plain_geometry.h"

namespace loomwright::test {
namespace {

double plainCost(const Scene& scene, Vec3 point) {
  const auto near = [](double d, Falloff f) { return f.penalty * std::max(0.0, 1 - d / f.range); };
  double solid = INFINITY;
  double clippable = INFINITY;
  double cost = 1;
  double factor = 1;
  for (const SceneObject& object : scene.objects) {
    const double distance = plainDistance(object, point);
    if (object.solid) solid = std::min(solid, distance);
    if (object.clippable) clippable = std::min(clippable, distance);
    if (object.heat) cost += near(distance, *object.heat);
    if (distance == 0) factor *= object.costFactor;
  }
  if (scene.openSpaceField) cost += near(solid, *scene.openSpaceField);
  if (scene.clipField && std::isfinite(clippable)) {
    cost += scene.clipField->penalty * std::min(1.0, clippable / scene.clipField->range);
  }
  return solid <= scene.clearance ? 0 : cost * factor;
}

bool plainlyOpen(const Scene& scene, Vec3 from, Vec3 to) {
  return std::none_of(scene.objects.begin(), scene.objects.end(), [&](const SceneObject& object) {
    return object.solid && plainDistance(object, from, to, scene.clearance + 1e-7) <= scene.clearance + 1e-7;
  });
}

Scene randomScene(unsigned seed, int objectCount) {
  RandomShapes random(seed);
  Scene scene;
  scene.clearance = seed % 2 == 0 ? 0 : random.number(0, 0.8);
  if (seed % 3 != 0) scene.openSpaceField = Falloff{random.number(0.5, 5), 0.5};
  if (seed % 4 != 0) scene.clipField = Falloff{random.number(0.5, 9), 2};
  for (int i = 0; i < objectCount; ++i) {
    SceneObject object = random.object(i);
    object.solid = random.number(0, 1) < 0.6;
    object.clippable = random.number(0, 1) < 0.3;
    if (random.number(0, 1) < 0.3) object.heat = Falloff{random.number(1, 4), 3};
    if (!object.solid && i % 4 != 3) object.costFactor = random.number(0.2, 3);
    scene.objects.push_back(object);
  }
  return scene;
}

bool hasEdge(const SampledGrid& grid, int node, int bit) {
  return ((grid.openEdges[node] >> static_cast<unsigned>(bit)) & 1U) != 0;
}

}  // namespace

TEST_CASE("costs and edges equal those of a plain reference") {
  for (unsigned seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Scene scene = randomScene(seed, 8);
    GridLayout layout{{0, 1, 2}, {10, 9, 8}, {8, 7, 4}};
    if (seed >= 4) {
      layout = {{1, 1, 1}, {9, 9, 9}, {13, 13, 13}};
      layout.size[seed % 3] = 1;
      layout.min[static_cast<int>(seed % 3)] = 5;
    }
    scene.grid = layout;
    const SampledGrid grid = sampled(scene);
    for (int node = 0; node < layout.nodeCount(); ++node) {
      REQUIRE(std::abs(grid.nodeCost[node] - plainCost(scene, layout.point(node))) < 1e-9);
      REQUIRE(!hasEdge(grid, node, 13));
      for (int bit = 0; bit < 27; ++bit) {
        auto cell = layout.cell(node);
        bool inside = true;
        for (int axis = 0, rest = bit; axis < 3; ++axis, rest /= 3) {
          cell[axis] += rest % 3 - 1;
          inside = inside && cell[axis] >= 0 && cell[axis] < layout.size[axis];
        }
        const int other = layout.index(cell);
        const bool open = inside && (bit > 13 ? plainlyOpen(scene, layout.point(node), layout.point(other))
                                              : hasEdge(grid, other, 26 - bit));
        REQUIRE(hasEdge(grid, node, bit) == open);
      }
    }
  }
}

TEST_CASE("a fine grid among many objects has the reference's costs, whatever the thread count") {
  for (const unsigned seed : {1U, 2U}) {
    Scene scene = randomScene(seed, 40);
    for (SceneObject& object : scene.objects) object.position = 2 * object.position;
    if (seed == 2) scene.objects.push_back(objectAt({9, 9, 9}, sheet(12, 24), {10, 20, 30}));
    scene.grid = GridLayout{{0, 0, 0}, {20, 20, 20}, {30, 28, 26}};
    scene.connectors = {{"A", Vec3{3, 4, 5}, Vec3{0, 0, 1}}, {"B", Vec3{15, 9, 7}, {}}};
    const SampledGrid alone = sampled(scene);
    const SampledGrid together = sampled(scene, 3);
    CHECK(alone.nodeCost == together.nodeCost);
    CHECK(alone.openEdges == together.openEdges);
    CHECK(alone.connectorNode == together.connectorNode);
    for (int node = alone.layout.nodeCount() / 2; node < alone.layout.nodeCount(); node += 37) {
      REQUIRE(std::abs(alone.nodeCost[node] - plainCost(scene, alone.layout.point(node))) < 1e-9);
    }
  }
}

TEST_CASE("a sheet between two layers of nodes cuts every edge across, and no other") {
  Scene scene;
  scene.grid = GridLayout{{0, -0.4, -0.4}, {0.3, 0.4, 0.4}, {4, 9, 9}};
  // Its corners and sides lie where edges cross it.
  scene.objects = {objectAt({0.15, 0, 0}, sheet(0.8, 16))};
  const SampledGrid grid = sampled(scene);
  for (int node = 0; node < grid.layout.nodeCount(); ++node) {
    const int x = grid.layout.cell(node)[0];
    CHECK(hasEdge(grid, node, edgeBit(1, 0, 0)) == (x % 2 == 0));
    for (int bit = 2; bit < 27 && x == 1; bit += 3) CHECK(!hasEdge(grid, node, bit));
  }
}

TEST_CASE("progress rises to 1") {
  Scene scene = randomScene(1, 8);
  ThreadPool pool(1);
  GridBuilder builder(scene);
  double last = builder.progress();
  CHECK(last == 0);
  while (builder.advance(pool)) {
    CHECK(builder.progress() >= last);
    last = builder.progress();
  }
  CHECK(builder.progress() == 1);
}

TEST_CASE("a grid with no free node, or with costs past a float's reach, is refused") {
  Scene scene;
  scene.grid = GridLayout{{0, 0, 0}, {1, 1, 1}, {2, 2, 2}};
  scene.objects.assign(4, objectAt({}, Sphere{5}));
  checkRefusal([&] { sampled(scene); }, "grid", "every node");
  for (const double factor : {1e-11, 1e11}) {
    for (SceneObject& object : scene.objects) {
      object.solid = false;
      object.costFactor = factor;
    }
    checkRefusal([&] { sampled(scene); }, "objects", "the cost at [0, 0, 0]");
  }
}

}  // namespace loomwright::test
