#include "space/connectors.h"

#include "scene/sample_scene.h"
#include "space/plain_geometry.h"

namespace loomwright::test {
namespace {

/// Nodes at whole numbers from 0 to 10.
Scene sceneWith(Vec3 connector, std::vector<SceneObject> objects, std::optional<Vec3> direction = {}) {
  Scene scene;
  scene.grid = GridLayout{{0, 0, 0}, {10, 10, 10}, {11, 11, 11}};
  scene.objects = std::move(objects);
  scene.connectors = {{"J1", connector, direction}};
  return scene;
}

Vec3 jointOf(const Scene& scene) {
  const SampledGrid grid = sampled(scene);
  return grid.layout.point(grid.connectorNode[0]);
}

std::vector<SceneObject> cageRound(Vec3 centre, double side) {
  std::vector<SceneObject> walls;
  for (const double shift : {-side / 2, side / 2}) {
    walls.push_back(objectAt(centre + Vec3{shift, 0, 0}, sheet(side, 1)));
    walls.push_back(objectAt(centre + Vec3{0, shift, 0}, sheet(side, 1), {0, 0, 90}));
    walls.push_back(objectAt(centre + Vec3{0, 0, shift}, sheet(side, 1), {0, 90, 0}));
  }
  return walls;
}

}  // namespace

TEST_CASE("a connector joins at the nearest free node in sight, as a look at every node finds") {
  RandomShapes random(4);
  for (int round = 0; round < 40; ++round) {
    CAPTURE(round);
    Scene scene = sceneWith({}, {random.object(0), random.object(round), random.object(3)});
    scene.grid = GridLayout{{0, 0, 0}, {10, 10, 10}, {9, 6, round % 5 == 0 ? 1 : 7}};
    scene.clearance = round % 2 == 0 ? 0 : 1;
    const Vec3 position =
        round % 3 == 0 ? random.point(-20, 30) : scene.objects[1].position + random.point(-1, 1);
    scene.connectors[0].position = position;
    const auto hidden = [&](Vec3 point) {
      return std::any_of(scene.objects.begin(), scene.objects.end(), [&](const SceneObject& object) {
        return plainDistance(object, position, point, 1e-7) < 1e-7;
      });
    };
    const SampledGrid grid = sampled(scene);
    const bool inSolid = hidden(position);
    int best = -1;
    for (int node = 0; node < grid.layout.nodeCount(); ++node) {
      const Vec3 point = grid.layout.point(node);
      if (best >= 0 && length(point - position) >= length(grid.layout.point(best) - position)) continue;
      if (grid.openEdges[node] != 0 && (inSolid || !hidden(point))) best = node;
    }
    CHECK(grid.connectorNode[0] == best);
  }
}

TEST_CASE("a connector stays on its side of a sheet") {
  const SceneObject wall = objectAt({5.1, 5, 5}, sheet(30, 2));
  CHECK(jointOf(sceneWith({5.2, 5, 5}, {wall})) == Vec3{6, 5, 5});
  CHECK(jointOf(sceneWith({5.1, 5, 5}, {wall})) == Vec3{5, 5, 5});
  CHECK(jointOf(sceneWith({5.1, 5, 5}, {wall}, Vec3{1, 0, 0})) == Vec3{6, 5, 5});
  CHECK(jointOf(sceneWith({5.099999, 5, 5}, {wall}, Vec3{1, 0, 0})) == Vec3{6, 5, 5});
}

TEST_CASE("a connector passes over a node with no edges") {
  Scene scene = sceneWith({5, 5, 5}, {objectAt({5, 5, 5}, Sphere{0.01})});
  for (const SceneObject& wall : cageRound({5, 5, 5}, 1)) scene.objects.push_back(wall);
  scene.objects[0].position = {5.2, 5, 5};
  scene.connectors[0].position = Vec3{5.2, 5, 5};
  CHECK(jointOf(scene) == Vec3{6, 5, 5});
  // In the open it sees no other node, and may not cross the cage.
  CHECK(jointOf(sceneWith({5.2, 5, 5}, cageRound({5, 5, 5}, 1))) == Vec3{5, 5, 5});
}

TEST_CASE("a connector that joins far away, or through a solid, gets a warning") {
  const SceneObject ball = objectAt({5, 5, 5}, Sphere{3});
  CHECK(sampled(sceneWith({5, 5, 8}, {ball})).warnings.empty());
  const Diagnostic buried = sampled(sceneWith({5, 5, 5}, {ball})).warnings.at(0);
  CHECK(buried.place == "connectors[0].position");
  CHECK(mentions(buried, "inside the solid objects[0]"));
  CHECK(buried.position == Vec3{5, 5, 5});
  CHECK(mentions(sampled(sceneWith({50, 5, 5}, {})).warnings.at(0),
                 "outside the grid. It joins the grid 40 away"));
  CHECK(
      mentions(sampled(sceneWith({5.5, 5.5, 5.5}, cageRound({5.5, 5.5, 5.5}, 0.5))).warnings.at(0), "hide"));

  Scene flood = sceneWith({50, 5, 5}, {});
  flood.connectors.assign(100, Connector(flood.connectors[0]));
  CHECK(sampled(flood).warnings.size() == 21);
}

TEST_CASE("unplaced connectors are named where cables need them") {
  Scene scene = sceneWith({1, 1, 1}, {});
  scene.connectors.push_back({"J2", {}, {}});
  scene.connectors.push_back({"J3", {}, {}});
  CHECK(sampled(scene).connectorNode[1] == -1);
  scene.cables = {{"W1", 0, 2, 1}, {"W2", 2, 1, 1}};
  checkRefusal([&] { sampled(scene); }, "connectors[1].position", R"(("J2"): this connector is not placed)");
  checkRefusal([&] { sampled(scene); }, "connectors[1].position", R"(Also unplaced: "J3".)");
}

TEST_CASE("nodes behind a connector cost more, by one factor") {
  Scene scene = sceneWith({5, 5, 1}, {}, Vec3{1, 0, 0});
  scene.connectors.push_back({"J2", Vec3{5.1, 5, 1}, Vec3{1, 0, 0}});
  const SampledGrid grid = sampled(scene);
  for (int node = 0; node < grid.layout.nodeCount(); ++node) {
    const auto [x, y, z] = grid.layout.cell(node);
    const bool behind = (x == 3 || x == 4) && y >= 3 && y <= 7 && z <= 3;
    REQUIRE(grid.nodeCost[node] == (behind ? kBehindConnectorFactor : 1));
  }
}

}  // namespace loomwright::test
