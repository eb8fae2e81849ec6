#include <doctest/doctest.h>

#include "space/plain_geometry.h"
#include "space/scene_geometry.h"

namespace loomwright::test {
namespace {

bool blocks(const SceneObject& object, Vec3 from, Vec3 to, double margin) {
  Scene scene;
  scene.objects = {object};
  return SceneGeometry(scene).blocks(from, to, margin);
}

}  // namespace

TEST_CASE("a rotation turns about z, then y, then x, and is exact at right angles") {
  CHECK(Rotation({0, 0, 90}).apply({1, 2, 3}) == Vec3{-2, 1, 3});
  CHECK(Rotation({90, 0, 90}).apply({1, 0, 0}) == Vec3{0, 0, 1});
  CHECK(Rotation({-270, 720, 180}).apply({1, 2, 3}) == Vec3{-1, -3, -2});
  const Vec3 plain = turned(turned(turned({1, 2, 3}, 2, 200), 1, -50), 0, 30);
  CHECK(length(Rotation({30, -50, 200}).apply({1, 2, 3}) - plain) < 1e-12);
}

TEST_CASE("a segment is blocked from exactly its distance up, for every shape") {
  RandomShapes random(1);
  int crossings = 0;
  for (int round = 0; round < 1200; ++round) {
    CAPTURE(round);
    const SceneObject object = random.object(round);
    const Vec3 from = object.position + random.point(-4, 4);
    const Vec3 to = round % 7 == 0 ? from : object.position + random.point(-4, 4);
    const double distance = plainDistance(object, from, to);
    crossings += distance < 1e-7 ? 1 : 0;
    REQUIRE(blocks(object, from, to, 0) == (distance < 1e-7));
    REQUIRE(blocks(object, from, to, distance + 1e-7));
    if (distance > 1e-6) REQUIRE(!blocks(object, from, to, distance - 1e-6));
  }
  CHECK(crossings > 50);
}

TEST_CASE("touching counts") {
  const SceneObject box = objectAt({}, Box{{2, 4, 6}}, {90, 0, 0});
  CHECK(blocks(box, {2, 2, 0}, {0, 4, 0}, 0));
  CHECK(blocks(box, {-5, 0, 2}, {5, 0, 2}, 0));
  CHECK(blocks(box, {-5, 0, 3}, {9, 0, 3}, 1));
  CHECK(!blocks(box, {-5, 0, 2.000001}, {5, 0, 2.000001}, 0));
  const SceneObject tube = objectAt({}, Cylinder{1, 4}, {0, 90, 0});
  CHECK(blocks(tube, {0, -3, 1}, {0, 3, 1}, 0));
  CHECK(blocks(tube, {3, 0, 0}, {1, 0, 2}, 0));
  CHECK(blocks(tube, {5, -1, 5}, {5, 2, 5}, 5));
  CHECK(blocks(objectAt({}, Sphere{1}), {-1, 1, 0}, {1, 1, 0}, 0));
  CHECK(blocks(objectAt({0.1, 0, 0}, Sphere{0.2}), {3 * 0.1, 0, 0}, {1, 0, 0}, 0));
  CHECK(blocks(objectAt({}, Box{{0, 4, 4}}, {10, 20, 30}), {-1, 0, 0}, {1, 0, 0}, 0));
  const SceneObject line = objectAt({}, Mesh{{{0, 0, 0}, {1, 1, 1}, {3, 3, 3}}, {{0, 1, 2}}});
  CHECK(blocks(line, {2, 2, 0}, {2, 2, 5}, 0));
  CHECK(!blocks(line, {4, 4, 0}, {4, 4, 5}, 0));
}

TEST_CASE("a mesh has no cracks at its corners, along its sides or in its plane") {
  RandomShapes random(2);
  for (int round = 0; round < 60; ++round) {
    CAPTURE(round);
    Mesh mesh = sheet(8, 4);
    // Down to slivers a trillion times longer than wide.
    const double squeeze = std::pow(10.0, -(round % 13));
    for (Vec3& vertex : mesh.vertices) vertex.z *= squeeze;
    Scene scene;
    scene.objects = {objectAt(random.point(-100, 100), mesh, random.point(0, 360))};
    const SceneGeometry geometry(scene);
    const Rotation rotation(scene.objects[0].rotation);
    const auto place = [&](Vec3 point) { return scene.objects[0].position + rotation.apply(point); };
    for (const auto& corners : mesh.triangles) {
      const Vec3 a = mesh.vertices[corners[0]];
      const Vec3 side = mesh.vertices[corners[1]] - a;
      const Vec3 onSide = a + random.number(0, 1) * side;
      for (const Vec3 target : {a, onSide, 0.5 * (onSide + mesh.vertices[corners[2]])}) {
        const Vec3 across = random.point(-1, 1);
        for (const Vec3 way : {across, Vec3{0, across.y, across.z}, 0.01 * side}) {
          REQUIRE(geometry.blocks(place(target - way), place(target + way), 0));
        }
      }
    }
    CHECK(!geometry.blocks(place({1e-6, -9, 0}), place({1e-6, 9, 0}), 0));
  }
}

TEST_CASE("the hierarchy finds what a look at every object finds") {
  RandomShapes random(3);
  for (const int objectCount : {0, 1, 5, 60}) {
    Scene scene;
    for (int i = 0; i < objectCount; ++i) {
      scene.objects.push_back(random.object(i));
      scene.objects.back().position = random.point(0, 25);
      scene.objects.back().solid = i % 5 != 2;
      scene.objects.back().clippable = i % 3 == 0;
    }
    if (objectCount >= 5) {
      Mesh waves = sheet(25, 24);
      for (Vec3& vertex : waves.vertices) vertex.x = 2 * std::sin(vertex.y / 3) * std::cos(vertex.z / 4);
      scene.objects.push_back(objectAt({12, 12, 12}, waves, random.point(0, 360)));
      scene.objects.push_back(objectAt({}, Mesh{}));
    }
    const SceneGeometry geometry(scene);
    CHECK(geometry.isDetailed() == (objectCount >= 5));
    for (int round = 0; round < 120; ++round) {
      const Vec3 point = random.point(-5, 30);
      const Vec3 end = point + random.point(-2, 2);
      const double cutoff = random.number(1, 25);
      const double margin = random.number(0, 2);
      double solid = cutoff;
      double clippable = cutoff;
      bool blocked = false;
      for (int i = 0; i < static_cast<int>(scene.objects.size()); ++i) {
        const SceneObject& object = scene.objects[i];
        const double distance = std::min(cutoff, plainDistance(object, point));
        REQUIRE(std::abs(geometry.distanceToObject(point, i, cutoff) - distance) < 1e-9);
        if (object.clippable) clippable = std::min(clippable, distance);
        if (object.solid) solid = std::min(solid, distance);
        blocked = blocked || (object.solid && plainDistance(object, point, end, margin) <= margin);
      }
      REQUIRE(geometry.blocks(point, end, margin) == blocked);
      REQUIRE(std::abs(geometry.distance(point, Role::kClippable, cutoff) - clippable) < 1e-9);
      const auto nearest = geometry.nearest(point, Role::kSolid, cutoff);
      REQUIRE(nearest.has_value() == (solid < cutoff));
      if (!nearest) continue;
      REQUIRE(std::abs(nearest->distance - solid) < 1e-9);
      REQUIRE(std::abs(length(nearest->point - point) - solid) < 1e-9);
      REQUIRE(plainDistance(scene.objects[nearest->object], nearest->point) < 1e-9);
    }
  }
}

}  // namespace loomwright::test
