#include "loomwright/space_cache.h"

#include <doctest/doctest.h>

#include "space/automatic_grid.h"
#include "space/plain_geometry.h"

namespace loomwright::test {
namespace {

SampledGrid sampledWith(const Scene& scene, SpaceCache& cache) {
  ThreadPool pool(2);
  GridBuilder builder(scene, &cache);
  while (builder.advance(pool)) {
  }
  return builder.take();
}

void editAtRandom(Scene& scene, RandomShapes& random, int round) {
  const auto index = static_cast<std::size_t>(random.number(0, static_cast<double>(scene.objects.size())));
  SceneObject& object = scene.objects[index];
  switch (round % 10) {
    case 0:
      object.solid = !object.solid;
      break;
    case 1:
      object.clippable = !object.clippable;
      break;
    case 2:
      object.heat = Falloff{random.number(1, 9), random.number(0, 3)};
      break;
    case 3:
      scene.clipField = Falloff{random.number(1, 12), 1};
      break;
    case 4:
      scene.openSpaceField = Falloff{random.number(1, 9), 1};
      break;
    case 5:
      scene.clearance = random.number(0, 1);
      break;
    case 6:
      scene.objects.erase(scene.objects.begin() + static_cast<std::ptrdiff_t>(index));
      scene.objects.insert(scene.objects.begin(), random.object(round / 10));
      scene.objects.front().position = random.point(0, 25);
      break;
    case 7:
      object.rotation = random.point(0, 360);
      break;
    default:
      object.position = object.position + random.point(-3, 3);
  }
}

}  // namespace

TEST_CASE("after any edits, a space that was kept gives the very grid that a new one does") {
  RandomShapes random(5);
  Scene scene;
  scene.grid = GridLayout{{0, 0, 0}, {25, 25, 25}, {13, 12, 11}};
  for (int i = 0; i < 7; ++i) {
    scene.objects.push_back(random.object(i));
    scene.objects.back().position = random.point(0, 25);
    scene.objects.back().clippable = i % 2 == 0;
  }
  scene.objects.push_back(objectAt({12, 12, 12}, sheet(14, 6), {20, 30, 0}));
  scene.objects.back().heat = Falloff{6, 2};
  SpaceCache cache;
  for (int round = 0; round < 70; ++round) {
    CAPTURE(round);
    const SampledGrid kept = sampledWith(scene, cache);
    const SampledGrid fresh = sampled(scene);
    REQUIRE(kept.nodeCost == fresh.nodeCost);
    REQUIRE(kept.openEdges == fresh.openEdges);
    editAtRandom(scene, random, round);
  }
}

TEST_CASE("connectors and penalties leave a space as it is, and an equal mesh is shared") {
  Scene scene;
  const GridLayout grid{{0, 0, 0}, {10, 10, 10}, {5, 5, 5}};
  scene.objects = {objectAt({5, 5, 5}, sheet(4, 2))};
  scene.objects[0].heat = Falloff{3, 1};
  scene.clipField = Falloff{3, 1};
  SpaceCache cache;
  const std::shared_ptr<Space> space = cache.spaceFor(scene, grid);

  scene.connectors.push_back({"J1", Vec3{1, 1, 1}, {}});
  scene.clipField->penalty = scene.objects[0].heat->penalty = 7;
  scene.objects[0].shape = sheet(4, 2);
  cache.shareMeshes(scene);
  CHECK(cache.spaceFor(scene, grid) == space);
  scene.objects[0].shape = sheet(5, 2);
  cache.shareMeshes(scene);
  CHECK(cache.spaceFor(scene, grid) != space);
}

TEST_CASE("an automatic grid is kept while it holds the connectors, and is about fine enough") {
  Scene scene;
  scene.connectors = {{"A", Vec3{0, 0, 0}, {}}, {"B", Vec3{100, 50, 20}, {}}};
  const GridLayout grid = gridOf(scene);
  const auto suitsWithBAt = [&](Vec3 position) {
    scene.connectors[1].position = position;
    return stillSuits(grid, scene, SceneGeometry(scene));
  };
  CHECK(suitsWithBAt({105, 55, 10}));
  CHECK(!suitsWithBAt({115, 50, 20}));
  CHECK(!suitsWithBAt({20, 10, 5}));
}

}  // namespace loomwright::test
