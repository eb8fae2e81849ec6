#include "space/plain_graph.h"

namespace loomwright::test {
namespace {

/// An arch from one connector to the other, in 400 steps.
Scene lockedRoom() {
  Scene scene = emptyRoom();
  scene.connectors[0].position = Vec3{11, 43, 21};
  scene.connectors[1].position = Vec3{191, 43, 21};
  Lock lock{"L", {0}, {}, {0, 1}};
  for (int i = 0; i <= 400; ++i)
    lock.points.push_back({11 + 180 * i / 400.0, 43, 21 + i * (400 - i) / 500.0});
  scene.locks = {lock};
  return scene;
}

std::vector<Vec3> pointsOfRun(const PlainGraph& graph, int run) {
  std::vector<Vec3> points;
  for (const int node : graph.grid.lockedRuns[run].nodes) points.push_back(graph.places.point(node));
  return points;
}

SceneObject ductAt(Vec3 position, Vec3 size) {
  SceneObject duct = zoneAt(position, size);
  duct.ductFill = 0.4;
  return duct;
}

}  // namespace

TEST_CASE("a lock becomes a run of its own points, a cell apart, that others can join") {
  for (const bool isOwnGrid : {true, false}) {
    Scene scene = lockedRoom();
    const std::vector<Vec3> points = scene.locks[0].points;
    scene.locks = {{"L1", {0}, {points.begin(), points.begin() + 151}, {0, -1}},
                   {"L2", {0}, {points.begin() + 150, points.end()}, {-1, 1}}};
    scene.waypoints = {{"P", Waypoint::Kind::kClip, points[303], unitOr(points[304] - points[302], {})}};
    scene.cables[0].via = {0};
    const PlainGraph graph = graphInRoom(scene, isOwnGrid);
    CHECK(graph.grid.warnings.empty());
    REQUIRE(graph.grid.lockedRuns.size() == 2);
    std::vector<int> nodes = graph.grid.lockedRuns[0].nodes;
    const std::vector<int>& second = graph.grid.lockedRuns[1].nodes;
    CHECK(nodes.back() == second.front());
    nodes.insert(nodes.end(), second.begin() + 1, second.end());
    CHECK(graph.grid.connectorNode == std::vector{nodes.front(), nodes.back()});
    CHECK(std::count(nodes.begin(), nodes.end(), graph.grid.waypointNode[0]) == 1);
    CHECK(graph.places.point(graph.grid.waypointNode[0]) == points[303]);
    CHECK(graph.grid.offGrid.size() == nodes.size());
    CHECK(nodes.size() < 25);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      CHECK(std::count(points.begin(), points.end(), graph.places.point(nodes[i])) == 1);
      CHECK((graph.neighbours[nodes[i]].size() > 2) == (nodes[i] != graph.grid.waypointNode[0]));
      for (std::size_t j = 0; j < i; ++j) CHECK(graph.joins(nodes[i], nodes[j]) == (j + 1 == i));
    }
  }
}

TEST_CASE("a lock along the scene's own grid uses its nodes") {
  Scene scene = emptyRoom();
  scene.locks = {{"L", {0}, {{20, 40, 40}, {40, 40, 40}, {180, 40, 40}, {180, 120, 80}}, {0, 1}}};
  const PlainGraph graph = graphInRoom(scene, true);
  CHECK(graph.grid.offGrid.empty());
  CHECK(graph.grid.links.size() == 2);
  CHECK(pointsOfRun(graph, 0) == scene.locks[0].points);
}

TEST_CASE("a lock's chords miss a solid that it passes closely") {
  Scene scene = lockedRoom();
  scene.objects = {objectAt({101, 43, 61}, Cylinder{39.98, 30}, {90, 0, 0})};
  const PlainGraph graph = graphInRoom(scene, true);
  REQUIRE(graph.grid.lockedRuns.size() == 1);
  CHECK(missesSolids(scene, pointsOfRun(graph, 0)));
}

TEST_CASE("a lock is released near a connector that has moved or turned") {
  Scene scene = lockedRoom();
  const std::vector<Vec3> points = scene.locks[0].points;
  scene.connectors[0].direction = unitOr(points[1] - points[0], {});
  scene.connectors[1].position->y += 10;
  const PlainGraph moved = graphInRoom(scene, false);
  CHECK(moved.warns(R"(("B"): it has moved by 10)"));
  REQUIRE(moved.grid.lockedRuns.size() == 1);
  CHECK(pointsOfRun(moved, 0).front() == points.front());
  CHECK(length(pointsOfRun(moved, 0).back() - points.back()) == doctest::Approx(70).epsilon(0.1));

  scene.connectors[0].direction = Vec3{0, 1, 0};
  const PlainGraph both = graphInRoom(scene, false);
  CHECK(both.warns(R"(("A"): it has turned)"));
  CHECK(length(pointsOfRun(both, 0).front() - points.front()) > 30);
  scene.connectors[1].position->y += 80;
  CHECK(graphInRoom(scene, false).grid.lockedRuns.empty());
}

TEST_CASE("a lock is released near a waypoint that has left it, unless that is for the cable's free part") {
  Scene scene = lockedRoom();
  scene.waypoints = {{"P", Waypoint::Kind::kPoint, Vec3{101, 73, 101}}};
  scene.cables[0].via = {0};
  const PlainGraph whole = graphInRoom(scene, false);
  CHECK(whole.warns(R"(("P"): it is 30 from the lock "L")"));
  CHECK(whole.grid.lockedRuns.size() == 2);
  CHECK(whole.places.point(whole.grid.waypointNode[0]) == scene.waypoints[0].position);
  scene.locks[0].points.resize(150);
  scene.locks[0].connectors[1] = -1;
  const PlainGraph part = graphInRoom(scene, false);
  CHECK(part.grid.warnings.empty());
  CHECK(pointsOfRun(part, 0).back() == scene.locks[0].points.back());
}

TEST_CASE("a lock is cut where a solid has come, unless a grommet or a connector's seat excuses it") {
  Scene scene = lockedRoom();
  const Vec3 top = scene.locks[0].points[200];
  scene.objects = {objectAt(top, Box{{6, 30, 30}}), objectAt({11, 43, 11}, Box{{20, 20, 20}})};
  const PlainGraph cut = graphInRoom(scene, false);
  REQUIRE(cut.grid.warnings.size() == 1);
  CHECK(cut.warns(R"(("L"): it passes through a solid)"));
  CHECK(length(*cut.grid.warnings[0].position - top) < 4);
  REQUIRE(cut.grid.lockedRuns.size() == 2);
  const std::vector<Vec3> round =
      cut.way(cut.grid.lockedRuns[0].nodes.back(), cut.grid.lockedRuns[1].nodes.front());
  CHECK((!round.empty() && missesSolids(scene, round)));

  scene.waypoints = {grommetAt(top, {}, 8)};
  const PlainGraph whole = graphInRoom(scene, false);
  CHECK(whole.grid.warnings.empty());
  REQUIRE(whole.grid.lockedRuns.size() == 1);
  const std::vector<int>& nodes = whole.grid.lockedRuns[0].nodes;
  CHECK(std::count(nodes.begin(), nodes.end(), whole.grid.waypointNode[0]) == 1);
}

TEST_CASE("a wire goes squarely to a duct, along the centre lines, and round their corner") {
  Scene scene = emptyRoom();
  scene.connectors = {{"A", Vec3{13, 52, 61}, Vec3{0, -1, 0}}, {"B", Vec3{147, 148, 61}, {}}};
  scene.objects = {ductAt({100, 14, 61}, {200, 24, 20}), ductAt({186, 93, 61}, {24, 134, 20})};
  const PlainGraph graph = graphInRoom(scene, false);
  const std::vector<Vec3> way = graph.way(graph.grid.connectorNode[0], graph.grid.connectorNode[1]);
  const std::vector<Vec3> corners{{13, 52, 61}, {13, 14, 61}, {186, 14, 61}, {186, 148, 61}, {147, 148, 61}};
  for (const Vec3 corner : corners) {
    CHECK(std::any_of(way.begin(), way.end(), [&](Vec3 point) { return length(point - corner) < 1e-3; }));
  }
  // The grid in a duct stays, at the price of open space.
  CHECK(graph.grid.nodeCost[kRoomGrid.index({5, 1, 3})] == 1);
  for (const auto& [u, v] : graph.grid.links) {
    const bool isOnFirstLine = graph.places.point(u).y == 14 && graph.grid.nodeCost[u] == 0.3;
    const Vec3 step = absolute(graph.places.point(v) - graph.places.point(u));
    if (isOnFirstLine) CHECK(largestOf(step) == doctest::Approx(length(step)));
  }

  const PlainGraph own = graphInRoom(scene, true);
  CHECK(own.grid.offGrid.empty());
  CHECK(own.grid.nodeCost[kRoomGrid.index({5, 1, 3})] == 1);
}

TEST_CASE("a wall breaks a duct's line, and a grommet on it joins it again") {
  Scene scene = emptyRoom();
  scene.connectors = {{"A", Vec3{13, 52, 61}, {}}, {"B", Vec3{187, 52, 61}, {}}};
  scene.objects = {ductAt({100, 14, 61}, {200, 24, 20}), objectAt({107, 80, 60}, Box{{2, 900, 900}})};
  const PlainGraph broken = graphInRoom(scene, false);
  CHECK(broken.way(broken.grid.connectorNode[0], broken.grid.connectorNode[1]).empty());
  scene.waypoints = {grommetAt({107, 14, 61}, Vec3{1, 0, 0}, 12)};
  const PlainGraph joined = graphInRoom(scene, false);
  const double cost = joined.distancesFrom(joined.grid.connectorNode[0])[joined.grid.connectorNode[1]];
  CHECK(cost < 0.3 * 174 + 2 * 38);
}

}  // namespace loomwright::test
