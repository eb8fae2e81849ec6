#include "graph/with_graph.h"
#include "scene/sample_scene.h"
#include "solve/best_wall.h"
#include "space/automatic_grid.h"
#include "space/grommet.h"
#include "space/plain_graph.h"

namespace loomwright::test {
namespace {

Scene roomWithStop(Vec3 position, std::optional<Vec3> direction = {}) {
  Scene scene = emptyRoom();
  scene.waypoints = {{"P", Waypoint::Kind::kPoint, position, direction}};
  scene.cables[0].via = {0};
  return scene;
}

SceneObject wallAcross(double x, double thickness) {
  return objectAt({x, 80, 60}, Box{{thickness, 900, 900}});
}

/// From the first connector to the waypoint, and from there to the second.
std::array<std::vector<Vec3>, 2> legsOf(const PlainGraph& graph) {
  REQUIRE(graph.grid.waypointNode[0] >= 0);
  return {graph.way(graph.grid.connectorNode[0], graph.grid.waypointNode[0]),
          graph.way(graph.grid.waypointNode[0], graph.grid.connectorNode[1])};
}

}  // namespace

TEST_CASE("waypoints get links that keep the clearance, on any grid, and the search sees them") {
  int reached = 0;
  for (unsigned seed = 1; seed <= 18; ++seed) {
    CAPTURE(seed);
    RandomShapes random(seed);
    Scene scene = emptyRoom();
    scene.clearance = seed % 2 == 0 ? 0 : 2;
    const bool isFlat = seed % 3 == 0;
    if (isFlat) scene.grid = GridLayout{{0, 0, 60}, {200, 160, 60}, {11, 9, 1}};
    scene.objects = {objectAt({100, 80, 60}, Box{{30, 50, 40}}, random.point(0, 90))};
    while (scene.waypoints.size() < 12) {
      Waypoint waypoint{"P" + std::to_string(scene.waypoints.size())};
      waypoint.position = Vec3{100, 80, 60} + random.point(-45, 45);
      if (isFlat) waypoint.position->z = 60;
      if (scene.waypoints.size() % 2 == 0) waypoint.direction = turned({1, 0, 0}, 2, random.number(0, 360));
      if (plainDistance(scene.objects[0], *waypoint.position) < 12) continue;
      scene.cables[0].via.push_back(static_cast<int>(scene.waypoints.size()));
      scene.waypoints.push_back(waypoint);
    }
    const PlainGraph graph = graphInRoom(scene, seed % 3 == 1);
    for (const auto& [u, v] : graph.grid.links)
      REQUIRE(missesSolids(scene, {graph.places.point(u), graph.places.point(v)}, scene.clearance - 1e-6));
    const std::vector<double> distances = graph.distancesFrom(graph.grid.connectorNode[0]);
    for (std::size_t i = 0; i < scene.waypoints.size(); ++i) {
      const int node = graph.grid.waypointNode[i];
      REQUIRE(node >= 0);
      CHECK(graph.places.point(node) == scene.waypoints[i].position);
      reached += distances[node] < INFINITY ? 1 : 0;
      const std::vector<int>& next = graph.neighbours[node];
      CHECK(next.size() >= 2);
      if (!scene.waypoints[i].direction) continue;
      REQUIRE(next.size() == 2);
      const auto along = [&](int gate) {
        return dot(unitOr(graph.places.point(gate) - graph.places.point(node), {}),
                   *scene.waypoints[i].direction);
      };
      CHECK(along(next[0]) * along(next[1]) == doctest::Approx(-1));
    }
    const GridGraph searched(graph.grid);
    for (Node u = 0; u < searched.nodeCount(); ++u) {
      std::vector<int> seen;
      forEachNeighbour(searched, u, [&](Node v, int slot, float cost) {
        seen.push_back(v);
        REQUIRE((slot == searched.slotOf(u, v) && slot < searched.mostSlots()));
        REQUIRE(cost == doctest::Approx(graph.cost(u, v)));
        REQUIRE(searched.cost(u, v) == doctest::Approx(graph.cost(u, v)));
      });
      REQUIRE(std::is_permutation(seen.begin(), seen.end(), graph.neighbours[u].begin(),
                                  graph.neighbours[u].end()));
    }
  }
  CHECK(reached == 18 * 12);
}

TEST_CASE("a waypoint on a node is that node, and none changes the scene's own grid") {
  const PlainGraph bare = graphInRoom(emptyRoom(), true);
  const PlainGraph onNode = graphInRoom(roomWithStop({100, 20, 100}), true);
  CHECK(onNode.grid.waypointNode[0] == kRoomGrid.index({5, 1, 5}));
  CHECK(onNode.grid.links.empty());
  const PlainGraph between = graphInRoom(roomWithStop({100, 20, 100}, Vec3{0, 0, 1}), true);
  CHECK(between.grid.offGrid.size() == 3);
  CHECK(between.grid.openEdges == bare.grid.openEdges);
  CHECK(std::equal(bare.grid.nodeCost.begin(), bare.grid.nodeCost.end(), between.grid.nodeCost.begin()));
  Scene unnamed = roomWithStop({101, 22, 103});
  unnamed.cables[0].via.clear();
  CHECK(graphInRoom(unnamed, true).grid.offGrid.empty());
}

TEST_CASE(
    "a waypoint in a channel that is narrower than a cell is entered at one end and left at the other") {
  for (const int variant : {0, 1, 2, 3}) {
    CAPTURE(variant);
    Scene scene = roomWithStop({103, 70, 50}, variant % 2 == 0 ? std::optional(Vec3{1, 0, 0}) : std::nullopt);
    for (const double side : {-1, 1}) {
      scene.objects.push_back(objectAt({100, 70 + side * 9, 50}, Box{{110, 12, 30}}));
      scene.objects.push_back(objectAt({100, 70, 50 + side * 9}, Box{{110, 6, 12}}));
    }
    const auto [before, after] = legsOf(graphInRoom(scene, variant < 2));
    REQUIRE((before.size() > 1 && after.size() > 1));
    CHECK((missesSolids(scene, before) && missesSolids(scene, after)));
    CHECK(before[before.size() - 2].x < 103);
    CHECK(after[1].x > 103);
  }
}

TEST_CASE("a clip on a surface is reached from one side, though within the clearance") {
  for (const int variant : {0, 1, 2, 3, 4, 5, 6, 7}) {
    CAPTURE(variant);
    Scene scene = roomWithStop({110 + (variant < 4 ? 0 : 1e-5), 73, 51});
    if (variant % 2 == 0) scene.waypoints[0].direction = Vec3{0, 1, 0};
    scene.clearance = 4;
    scene.connectors[1].position = Vec3{20, 140, 80};
    scene.objects = {variant % 4 < 2 ? wallAcross(115, 10) : objectAt({110, 80, 60}, sheet(900, 2))};
    const PlainGraph graph = graphInRoom(scene, variant < 4);
    CHECK(graph.grid.warnings.empty());
    const auto [before, after] = legsOf(graph);
    CHECK((!before.empty() && !after.empty()));
    CHECK(graph.way(graph.grid.connectorNode[0], kRoomGrid.index({9, 4, 3})).empty());
  }
}

TEST_CASE("a waypoint that can't be passed is named with its place, and an unplaced one is refused") {
  for (const bool isOwnGrid : {true, false}) {
    Scene scene = roomWithStop({100, 30, 90});
    scene.objects = {objectAt({100, 30, 90}, Sphere{15})};
    const PlainGraph buried = graphInRoom(scene, isOwnGrid);
    CHECK(buried.grid.waypointNode[0] == -1);
    CHECK(buried.warns(R"(("P"): it is inside the solid)"));
    CHECK(buried.grid.warnings[0].position == Vec3{100, 30, 90});

    scene = roomWithStop({171, 30, 90});
    scene.connectors[1].position = Vec3{20, 140, 80};
    scene.objects = {wallAcross(110, 4)};
    const PlainGraph sealed = graphInRoom(scene, isOwnGrid);
    CHECK(sealed.grid.waypointNode[0] == -1);
    CHECK(sealed.warns(R"(("P"): solids seal it off)"));

    scene.waypoints[0] = {"P", Waypoint::Kind::kClip, Vec3{108, 30, 90}, Vec3{1, 0, 0}};
    CHECK(graphInRoom(scene, isOwnGrid).warns("its direction runs into a solid"));
    scene.waypoints[0].position.reset();
    checkRefusal([&] { graphInRoom(scene, isOwnGrid); }, "waypoints[0].position",
                 R"(("P"): this waypoint is not placed)");
  }
}

TEST_CASE("a grommet opens a wall or a sheet to any cable, along its axis only") {
  for (const int variant : {0, 1, 2, 3, 4, 5}) {
    CAPTURE(variant);
    Scene scene = emptyRoom();
    scene.clearance = variant % 3;
    const Vec3 centre{104, 71, 52};
    const Vec3 normal = turned({1, 0, 0}, 2, 20);
    scene.objects = {objectAt(centre, Box{{8, 900, 900}}, {0, 0, 20})};
    if (variant >= 4) scene.objects[0].shape = sheet(900, 3);
    scene.waypoints = {grommetAt(centre, variant < 2 ? std::optional(normal) : std::nullopt, 8)};
    const PlainGraph graph = graphInRoom(scene, variant % 2 == 0);
    CHECK(graph.grid.warnings.empty());
    const std::vector<Vec3> way = graph.way(graph.grid.connectorNode[0], graph.grid.connectorNode[1]);
    const auto at = std::find(way.begin(), way.end(), centre);
    REQUIRE(at != way.end());
    CHECK(dot(unitOr(at[1] - at[-1], {}), normal) == doctest::Approx(1));
    CHECK(missesSolids(scene, {way.begin(), at}, scene.clearance));
    CHECK(missesSolids(scene, {at + 1, way.end()}, scene.clearance));
  }
}

TEST_CASE("a grommet that is too short says what length would do") {
  for (const bool isHollow : {false, true}) {
    Scene scene = emptyRoom();
    scene.objects = {wallAcross(110, 14)};
    if (isHollow)
      scene.objects = {objectAt({103, 80, 60}, sheet(170, 1)), objectAt({117, 80, 60}, sheet(170, 1))};
    // Between the sheets, four sides close a pocket round it.
    for (const double side : {-1, 1}) {
      scene.objects.push_back(objectAt({110, 71 + side * 9, 52}, Box{{14, 1, 20}}));
      scene.objects.push_back(objectAt({110, 71, 52 + side * 9}, Box{{14, 20, 1}}));
    }
    scene.waypoints = {grommetAt({110, 71, 52}, Vec3{1, 0, 0}, 10)};
    const PlainGraph blocked = graphInRoom(scene, true);
    CHECK(blocked.grid.waypointNode[0] == -1);
    REQUIRE(blocked.warns("a length of "));
    const std::string& message = blocked.grid.warnings[0].message;
    scene.waypoints[0].length = std::stod(message.substr(message.find("a length of ") + 12));
    CHECK(scene.waypoints[0].length < 17);
    const PlainGraph open = graphInRoom(scene, true);
    CHECK(!open.way(open.grid.connectorNode[0], open.grid.connectorNode[1]).empty());
  }
}

TEST_CASE("grommets at the best walls, one after another, lead through several") {
  Scene scene = emptyRoom();
  // The first wall is thin only at its top, which is out of the way.
  scene.objects = {objectAt({50, 80, -160}, Box{{16, 900, 500}}), wallAcross(50, 2),
                   objectAt({131, 80, 60}, sheet(900, 1)), objectAt({134, 80, 60}, sheet(900, 1))};
  for (const double thickness : {2, 3}) {
    const PlainGraph graph = graphInRoom(scene, false);
    const auto best = bestWallBetween(GridGraph(graph.grid), *graph.grid.space, graph.grid.connectorNode[0],
                                      graph.grid.connectorNode[1]);
    REQUIRE(best);
    CHECK(best->wall.thickness == doctest::Approx(thickness).epsilon(1e-3));
    CHECK(best->isLast == (thickness == 3));
    scene.waypoints.push_back(grommetAt(best->wall.position, best->wall.through, thickness + 1));
  }
  const PlainGraph graph = graphInRoom(scene, false);
  CHECK(!graph.way(graph.grid.connectorNode[0], graph.grid.connectorNode[1]).empty());
}

TEST_CASE("the automatic grid holds what is decided, and stays while a waypoint moves within it") {
  Scene scene = roomWithStop({100, 80, 60});
  const SceneGeometry geometry(scene);
  const GridLayout first = gridOf(scene);
  CHECK(first == gridOf(emptyRoom()));
  scene.waypoints[0].position = first.max;
  CHECK(stillSuits(first, scene, geometry));
  scene.waypoints[0].position = Vec3{100, 80, 400};
  CHECK(!stillSuits(first, scene, geometry));
  const GridLayout stretched = gridOf(scene);
  CHECK(stretched.max.z > 400);
  scene.waypoints[0].position = Vec3{100, 80, 60};
  CHECK(stillSuits(stretched, scene, geometry));

  scene.waypoints.push_back(grommetAt({100, -100, 60}, Vec3{0, 1, 0}, 40));
  scene.locks = {{"L", {0}, {{20, 40, 40}, {-90, 40, 40}}}};
  scene.objects = {zoneAt({100, 160, 60}, {100, 20, 20})};
  scene.objects[0].ductFill = 0.4;
  const GridLayout wide = gridOf(scene);
  CHECK((wide.min.y < -120 && wide.min.x < -89.99 && wide.max.y >= 170));

  SpaceCache cache;
  const auto space = graphInRoom(roomWithStop({90, 33, 71}), false, &cache).grid.space;
  CHECK(graphInRoom(roomWithStop({50, 99, 12}), false, &cache).grid.space == space);
}

}  // namespace loomwright::test
