#include "scene/sample_scene.h"
#include "space/plain_graph.h"
#include "space/space.h"
#include "space/zones.h"

namespace loomwright::test {
namespace {

/// A sealed partition at x = 110 but for a square hole of this side, with an opening before it.
Scene partedRoom(double hole) {
  Scene scene = emptyRoom();
  scene.connectors[1].position = Vec3{20, 120, 80};
  scene.reachField = Reach{{100, 3}, 30};
  for (const double side : {-1, 1}) {
    scene.objects.push_back(objectAt({110, 73 + side * (hole / 2 + 200), 60}, Box{{2, 400, 900}}));
    scene.objects.push_back(objectAt({110, 73, 55 + side * (hole / 2 + 200)}, Box{{2, hole, 400}}));
  }
  scene.objects.push_back(zoneAt({7, 80, 60}, {1, 40, 40}));
  scene.objects.back().isOpening = true;
  return scene;
}

}  // namespace

TEST_CASE("each class pays as if the scene had only the objects that apply to it") {
  for (const bool isOwnGrid : {true, false}) {
    Scene scene = emptyRoom();
    scene.classes = {"power", "signal", "data"};
    scene.connectors[0].direction = Vec3{1, 0, 0};
    scene.waypoints = {{"P", Waypoint::Kind::kPoint, Vec3{93, 71, 52}}};
    scene.cables.resize(4, scene.cables[0]);
    for (int k = 0; k < 3; ++k) scene.cables[k].wireClass = k;
    scene.cables[0].via = {0};
    scene.objects = {zoneAt({100, 80, 60}, {50, 50, 50}), zoneAt({60, 60, 60}, {130, 90, 90}),
                     zoneAt({150, 80, 60}, {60, 60, 60})};
    scene.objects[0].heat = Falloff{70, 4};
    scene.objects[0].classes = {0b110};
    scene.objects[1].keepsIn = true;
    scene.objects[1].costFactor = 0.5;
    scene.objects[1].classes = {0b001};
    scene.objects[2].costFactor = 3;
    const SampledGrid grid = graphInRoom(scene, isOwnGrid).grid;
    CHECK(grid.costsOfCable == std::vector{0, 1, 1, 2});
    std::vector<double> least(grid.nodeCost.size(), INFINITY);
    for (int k = 0; k < 4; ++k) {
      Scene alone = scene;
      std::erase_if(alone.objects,
                    [&](const SceneObject& object) { return !object.appliesTo(k < 3 ? k : kNoClass); });
      for (SceneObject& object : alone.objects) object.classes = {};
      const SampledGrid plain = graphInRoom(alone, isOwnGrid).grid;
      CHECK(plain.classCosts.empty());
      REQUIRE(grid.classCosts[grid.costsOfCable[k]] == plain.nodeCost);
      for (std::size_t node = 0; node < least.size(); ++node)
        least[node] = std::min(least[node], plain.nodeCost[node]);
    }
    CHECK(grid.nodeCost == least);
    CHECK(grid.classCosts[0][kRoomGrid.index({5, 2, 2})] == 0.5);
    CHECK(grid.classCosts[0][kRoomGrid.index({10, 0, 0})] == kKeepInFactor);
    CHECK((isKeptIn(scene, 0, {60, 60, 60}) && !isKeptIn(scene, 0, {190, 0, 0}) &&
           isKeptIn(scene, 1, {190, 0, 0})));
  }
}

TEST_CASE("more cost fields than fit in memory are refused before any work") {
  Scene scene = emptyRoom();
  scene.grid = GridLayout{{0, 0, 0}, {100, 100, 100}, {125, 125, 125}};
  for (int k = 0; k < 12; ++k) {
    scene.cables.push_back(scene.cables[0]);
    scene.cables.back().wireClass = k;
    scene.objects.push_back(zoneAt({}, {1, 1, 1}));
    scene.objects.back().costFactor = 2;
    scene.objects.back().classes.add(k);
  }
  checkRefusal([&] { GridBuilder{scene}; }, "objects", "13 different cost fields");
}

TEST_CASE("the clip field is out of range where no clips go, and met in a duct") {
  Scene scene = emptyRoom();
  scene.clipField = Falloff{100, 2};
  scene.objects = {objectAt({100, 80, -15}, Box{{900, 900, 10}}), zoneAt({100, 80, 0}, {30, 30, 30}),
                   zoneAt({100, 140, 100}, {150, 30, 30})};
  scene.objects[0].clippable = true;
  scene.objects[1].takesNoClips = true;
  scene.objects[2].ductFill = 0.4;
  const std::vector<double> costs = graphInRoom(scene, false).grid.nodeCost;
  CHECK(costs[kRoomGrid.index({8, 4, 0})] == doctest::Approx(1.2));
  CHECK(costs[kRoomGrid.index({5, 4, 0})] == 3);
  CHECK(costs[kRoomGrid.index({5, 7, 5})] == 1);
  CHECK(graphInRoom(scene, true).grid.nodeCost[kRoomGrid.index({5, 7, 5})] == 3);
}

TEST_CASE("reach is measured round walls, from where the hand gets to") {
  const int before = kRoomGrid.index({5, 0, 3});
  const int behindHole = kRoomGrid.index({7, 4, 3});
  const int behindWall = kRoomGrid.index({6, 0, 3});
  const SampledGrid narrow = graphInRoom(partedRoom(20), true).grid;
  CHECK(narrow.reach[before] < 0.05);
  // The hand ends at the wall, 30 from the one node, and 30 and 90 along the way to the other.
  CHECK(narrow.reach[behindHole] == doctest::Approx(0.3).epsilon(0.1));
  CHECK(narrow.reach[behindWall] > 0.75);
  CHECK(narrow.nodeCost[behindWall] == doctest::Approx(1 + 3 * narrow.reach[behindWall]));
  // No node is in the middle of this hole.
  CHECK(graphInRoom(partedRoom(36), true).grid.reach[behindHole] == 0);

  Scene fromOutside = partedRoom(20);
  fromOutside.objects.pop_back();
  CHECK(graphInRoom(fromOutside, true).grid.reach[behindHole] == 0);
  Scene huge = partedRoom(20);
  huge.reachField->hand = 400;
  const PlainGraph nowhere = graphInRoom(huge, true);
  CHECK(nowhere.warns("gets nowhere"));
  CHECK(nowhere.grid.reach[before] == 1);
}

TEST_CASE("a reach's penalty only reprices, and at 0 its values are still given") {
  SpaceCache cache;
  Scene scene = partedRoom(20);
  const SampledGrid first = graphInRoom(scene, true, &cache).grid;
  const auto field = first.space->keptReach(scene);
  scene.reachField->falloff.penalty = 0;
  const SampledGrid free = graphInRoom(scene, true, &cache).grid;
  CHECK((field != nullptr && free.space->keptReach(scene) == field));
  CHECK(free.reach == first.reach);
  CHECK(*std::max_element(free.nodeCost.begin(), free.nodeCost.end()) == 1);
  scene.reachField->hand = 10;
  CHECK(graphInRoom(scene, true, &cache).grid.reach != first.reach);
}

}  // namespace loomwright::test
