#include <doctest/doctest.h>

#include "decided.h"
#include "detail/detail_scene.h"
#include "harness/build_network.h"

namespace loomwright::test {
namespace {

/// A cable of 300 mm as the crow flies, which heat pushes aside.
Sketch cablePastHeat() {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.cable({{50, 60, 10}, {200, 170, 10}, {350, 60, 10}});
  addZone(sketch, {190, 30, -10}, {210, 50, 100}).heat = Falloff{120, 6};
  return sketch;
}

TEST_CASE("a cable's own bend radius holds for each bundle that it is in, and no other") {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.box({100, -50, -10}, {140, 120, 150});
  for (const double y : {20.0, 180.0})
    sketch.cable({{60, 20, 10}, {60, 140, 10}, {250, 140, 10}, {390, y, 10}});
  sketch.scene.cables[0].minBendRadius = 45;
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  for (const DetailBundle& bundle : finished.bundles) {
    CHECK(bundle.minBendRadius == (bundle.cables[0] == 0 ? 45 : 6));
    CHECK(leastRadiusOf(bundle.points) >= bundle.minBendRadius);
  }
}

TEST_CASE("a cable is pulled tight to its greatest length") {
  Sketch sketch = cablePastHeat();
  CHECK(lengthOf(sketch.finish().bundles[0].points) > 350);
  for (const double most : {340.0, 303.0}) {
    sketch.scene.cables[0].maxLength = most;
    const Detail finished = sketch.finish();
    CHECK(brokenRules(finished) == "");
    CHECK(lengthOf(finished.bundles[0].points) <= most);
  }
}

TEST_CASE("a greatest length under the straight distance is named with that cause") {
  Sketch sketch = cablePastHeat();
  sketch.scene.cables[0].maxLength = 280;
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "maxLength ");
  CHECK(violationOf(finished, "maxLength").actual == doctest::Approx(lengthOf(finished.bundles[0].points)));
  CHECK(mentions(violationOf(finished, "maxLength"), "straight distance is 300 mm"));
}

TEST_CASE("a cable with a high cost factor draws the branch point its way") {
  Sketch sketch;
  for (const double y : {10.0, 190.0}) sketch.cable({{10, 100, 50}, {250, 100, 50}, {390, y, 50}});
  const double even = sketch.finish().cableLength(0);
  sketch.scene.cables[0].costFactor = 25;
  CHECK(sketch.finish().cableLength(0) < even - 3);
}

TEST_CASE("a branch point in mid air slides to within reach of its connector") {
  Sketch sketch;
  sketch.box({150, -50, -20}, {450, 250, -10}).clippable = true;
  sketch.scene.rules.branchToClip = LengthRange{10, 110};
  for (const double y : {60.0, 140.0})
    sketch.cable({{10, 100, 100}, {160, 100, 90}, {240, y, 10}, {390, y, 10}});
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  CHECK(lengthOf(finished.bundles[0].points) <= 110);
}

TEST_CASE("where loops are forbidden no wire runs loose, and a routed loop is named") {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.scene.rules.bendRadiusFactor = 6;
  sketch.cable({{20, 100, 10}, {380, 100, 10}}, 8);
  sketch.cable({{20, 100, 10}, {30, 100, 10}, {30, 110, 10}}, 1);
  sketch.cable({{30, 110, 10}, {30, 100, 10}, {380, 100, 10}}, 1);
  const auto hasLoop = [](const Detail& detail) { return detail.bundles.size() >= detail.junctions.size(); };
  CHECK(hasLoop(sketch.finish()));
  sketch.scene.rules.allowsLoops = false;
  CHECK(!hasLoop(sketch.finish()));
  sketch.cable({{20, 100, 10}, {200, 20, 10}, {380, 100, 10}}, 1);
  CHECK(violationOf(sketch.finish(), "loop").rule == "loop");
}

TEST_CASE("a net's legs weigh as one wire, and fork outside their first connector") {
  Sketch sketch;
  sketch.clippableFloor();
  for (const double x : {30.0, 370.0}) sketch.cable({{200, 100, 10}, {x, 150, 10}});
  for (Cable& leg : sketch.scene.cables) leg.net = 0, leg.massPerLength = 10;
  sketch.scene.nets.push_back({"N", {{0, ""}, {1, ""}, {2, ""}}, 0, {}, 2.0});
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  CHECK(finished.splices.size() == 1);
  const DetailBundle& first = finished.bundles[0];
  CHECK(first.points[0] == Vec3{200, 100, 10});
  CHECK(first.diameter == 2);
  CHECK(materialOf(sketch.scene, {0, 1}).gramsPerLength == doctest::Approx(0.01));
  CHECK(materialOf(sketch.scene, {0, 1}).bendingStiffness == 20 * 16);
}

TEST_CASE("the rough network of a route that doubles back or loops has the route's length") {
  const Polyline spur{{50, 50, 10}, {200, 50, 10}, {200, 150, 10}, {200, 50, 10}, {350, 50, 10}};
  const Polyline loop{{50, 80, 10}, {260, 80, 10}, {260, 160, 10}, {160, 160, 10}, {160, 10, 10}};
  for (const Polyline& corners : {spur, loop}) {
    Sketch sketch;
    for (int i = 0; i < 2; ++i) sketch.cable(corners);
    sketch.cable({corners.rbegin(), corners.rend()});
    Routing routing(3);
    for (int k = 0; k < 3; ++k) {
      for (const Vec3 point : sketch.routes[k]) routing[k].push_back(sketch.scene.grid->nearestIndex(point));
    }
    const Network network = buildNetwork(sketch.scene, {*sketch.scene.grid}, routing).network;
    REQUIRE(network.bundles.size() == 3);
    for (const Bundle& bundle : network.bundles) CHECK(bundle.cables == std::vector{0, 1, 2});
    for (int k = 0; k < 3; ++k) CHECK(network.cableLength(k) == doctest::Approx(lengthOf(corners)));
  }
}

}  // namespace
}  // namespace loomwright::test
