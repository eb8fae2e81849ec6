#include <doctest/doctest.h>

#include "sketch.h"

namespace loomwright::test {
namespace {

double leastGapBetween(const Polyline& a, const Polyline& b) {
  double least = kUnbounded;
  for (const Vec3 p : a) {
    for (const Vec3 q : b) least = std::min(least, length(p - q));
  }
  return least;
}

/// A wall across the scene, with a slot of 4 mm at y = 100, and perhaps a wide way round.
Sketch slottedWall(bool hasWayRound) {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.box({185, -500, -15}, {215, 98, 500});
  sketch.box({185, 102, -15}, {215, hasWayRound ? 150.0 : 500.0, 500});
  sketch.cable({{50, 100, 20}, {350, 100, 20}}, 8);
  return sketch;
}

TEST_CASE("a bundle starts at its connector's true place, along its direction, even to turn back") {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.cable({{103, 98, 21}, {300, 100, 20}}, 4);
  sketch.scene.connectors[0].direction = Vec3{-1, 0, 0};
  sketch.scene.connectors[1].direction = Vec3{0, 0.6, 0.8};
  const Detail finished = sketch.finish();
  const Polyline& points = finished.bundles[0].points;
  CHECK(brokenRules(finished) == "");
  CHECK(points[0] == Vec3{103, 98, 21});
  CHECK(unitOr(points[1] - points[0], {}).x == doctest::Approx(-1).epsilon(1e-12));
  CHECK(unitOr(points[points.size() - 2] - points.back(), {}).z == doctest::Approx(0.8).epsilon(1e-9));
}

TEST_CASE("a bundle that is too thick for a gap goes another way") {
  const Detail finished = slottedWall(true).finish();
  CHECK(brokenRules(finished) == "");
  for (const Vec3 point : finished.bundles[0].points) {
    if (point.x > 185 && point.x < 215) REQUIRE(point.y >= 154);
  }
}

TEST_CASE("with no other way, the squeeze is reported with its place and size") {
  const Detail finished = slottedWall(false).finish();
  REQUIRE(!finished.violations.empty());
  const DetailViolation& violation = finished.violations[0];
  CHECK(violation.rule == "collision");
  CHECK(std::abs(violation.position.x - 200) < 20);
  CHECK(violation.limit == 4);
  CHECK(violation.actual > 0);
  CHECK(violation.actual <= 2);
}

TEST_CASE("bundles that cross between the nodes of a flat scene pass over each other") {
  Sketch sketch;
  sketch.scene.grid = GridLayout{{0, 0, 0}, {400, 200, 0}, {41, 21, 1}};
  sketch.clippableFloor();
  sketch.cable({{100, 50, 0}, {210, 160, 0}}, 5);
  sketch.cable({{100, 160, 0}, {210, 50, 0}}, 5);
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  CHECK(leastGapBetween(finished.bundles[0].points, finished.bundles[1].points) >= 5);
}

TEST_CASE("a crossing, a passed connector and one-cell bundles grow to the minimum lengths") {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.scene.rules.minBranchSpacing = 60;
  sketch.scene.rules.minTerminalToBranch = 30;
  sketch.cable({{0, 100, 10}, {400, 100, 10}});
  sketch.cable({{200, 0, 10}, {200, 200, 10}});
  sketch.cable({{210, 100, 10}, {400, 100, 10}});
  sketch.cable({{0, 100, 10}, {190, 100, 10}, {190, 110, 10}});
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  CHECK(finished.bundles.size() == 8);
  for (const DetailBundle& bundle : finished.bundles) {
    const bool isInner = finished.junctions[bundle.ends[0]].connectors.empty() &&
                         finished.junctions[bundle.ends[1]].connectors.empty();
    CHECK(lengthOf(bundle.points) >= (isInner ? 60 : 30));
  }
}

TEST_CASE("ends that share a node are joined, and ends that share a connector need no bundle") {
  Sketch sketch;
  sketch.cable({{97, 100, 50}, {104, 100, 50}});
  sketch.cable({{200, 100, 50}});
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  CHECK(finished.bundles.size() == 1);
  CHECK(finished.cableLength(0) == doctest::Approx(7).epsilon(0.01));
  CHECK(finished.cableLength(1) == 0);
  CHECK(Sketch().finish().bundles.empty());
}

TEST_CASE("a connector on a surface has a lead-out, and one inside a solid is reported") {
  for (const double face : {100.0, 104.0}) {
    Sketch sketch;
    sketch.clippableFloor();
    sketch.scene.clearance = 3;
    sketch.box({50, 50, 0}, {face, 150, 60});
    sketch.cable({{110, 100, 30}, {300, 100, 30}});
    sketch.scene.connectors[0] = {"on the box", Vec3{100, 100, 30}, Vec3{1, 0, 0}};
    CHECK(brokenRules(sketch.finish()) == (face == 100 ? "" : "collision "));
  }
}

TEST_CASE("a bundle keeps its distance from a heater instead of pulling straight") {
  Sketch sketch;
  sketch.box({190, 10, 0}, {210, 30, 100}).heat = Falloff{90, 5};
  sketch.cable({{20, 50, 50}, {100, 130, 50}, {300, 130, 50}, {380, 50, 50}});
  const Detail finished = sketch.finish();
  CHECK(leastGapBetween(finished.bundles[0].points, {{200, 30, 50}}) > 80);
  CHECK(finished.cableLength(0) < lengthOf(sketch.routes[0]));
  CHECK(brokenRules(finished) == "clipSpacing ");
}

TEST_CASE("neither the unit nor the number of threads changes a harness") {
  Sketch sketch = slottedWall(true);
  sketch.cable({{50, 100, 20}, {100, 100, 20}, {100, 20, 60}});
  const Detail finished = sketch.finish();
  CHECK(sketch.finish(3).bundles[0].rest.points == finished.bundles[0].rest.points);

  Scene& scene = sketch.scene;
  scene.unit = Unit::kMetre;
  scene.grid->max = 1e-3 * scene.grid->max;
  for (SceneObject& object : scene.objects) {
    object.position = 1e-3 * object.position;
    object.shape = Box{1e-3 * std::get<Box>(object.shape).size};
  }
  for (Connector& connector : scene.connectors) connector.position = 1e-3 * *connector.position;
  for (Cable& cable : scene.cables) cable.diameter *= 1e-3;
  for (Polyline& route : sketch.routes) {
    for (Vec3& point : route) point = 1e-3 * point;
  }
  const Detail inMetres = sketch.finish();
  CHECK(brokenRules(inMetres) == brokenRules(finished));
  CHECK(1000 * inMetres.cableLength(0) == doctest::Approx(finished.cableLength(0)).epsilon(0.02));
  CHECK(inMetres.mass == doctest::Approx(finished.mass).epsilon(0.02));
}

TEST_CASE("routes that can't be the scene's are refused") {
  const auto refusal = [](auto change) {
    Sketch sketch;
    sketch.cable({{0, 100, 50}, {100, 100, 50}});
    change(sketch);
    try {
      sketch.finish();
    } catch (const InputError& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  const auto names = [](const std::string& message, const char* cause) {
    return message.find(cause) != std::string::npos;
  };
  CHECK(names(refusal([](Sketch& s) { s.routes[0][3].y += 4; }), "leaves the scene's grid"));
  CHECK(names(refusal([](Sketch& s) { s.routes[0][3].y += 30; }), "skips a node"));
  CHECK(names(refusal([](Sketch& s) { s.routes[0].pop_back(); }), "but its connector"));
  CHECK(names(refusal([](Sketch& s) { s.box({45, 0, 0}, {45, 200, 99}); }), "meets a solid"));
  CHECK(names(refusal([](Sketch& s) { s.scene.cables[0].diameter = 1e-6; }), "more than the limit"));
}

}  // namespace
}  // namespace loomwright::test
