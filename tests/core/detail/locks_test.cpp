#include <doctest/doctest.h>

#include "decided.h"

namespace loomwright::test {
namespace {

/// A trunk that forks, with a T, a waypoint, and a connector that is passed.
Sketch harnessToLock() {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.cable({{10, 100, 10}, {290, 100, 10}, {390, 20, 10}}, 3);
  sketch.cable({{10, 100, 10}, {290, 100, 10}, {390, 180, 10}}, 3);
  sketch.cable({{390, 20, 10}, {290, 100, 10}, {390, 180, 10}}, 2);
  sketch.cable({{10, 100, 10}, {80, 100, 10}}, 2);
  sketch.scene.connectors[0].direction = Vec3{1, 0, 0};
  addWaypoint(sketch, {252, 103, 12}, {0, 1}).kind = Waypoint::Kind::kClip;
  return sketch;
}

/// With a lock for each finished bundle, and routes that list every fifth of their points.
Sketch lockedAs(Sketch sketch, const Detail& finished) {
  Polyline nodes;
  for (const DetailBundle& bundle : finished.bundles) {
    sketch.scene.locks.push_back(
        {"L" + std::to_string(sketch.scene.locks.size()), bundle.cables, bundle.points});
    for (std::size_t i = 0; i < bundle.points.size(); i += 5) nodes.push_back(bundle.points[i]);
    nodes.push_back(bundle.points.back());
  }
  for (const Waypoint& waypoint : sketch.scene.waypoints) nodes.push_back(*waypoint.position);
  for (int cable = 0; cable < static_cast<int>(sketch.routes.size()); ++cable) {
    sketch.routes[cable] = lineOf(sketch, finished, cable);
    std::erase_if(sketch.routes[cable], [&](Vec3 point) { return !hasPoint(nodes, point); });
  }
  return sketch;
}

/// Adds a cable that follows the first one as far as `x`, and leaves it for a connector of its own.
void branchOff(Sketch& sketch, double x, const Polyline& corners) {
  Polyline route = sketch.routes[0];
  std::erase_if(route, [&](Vec3 point) { return point.x > x; });
  sketch.cable(corners);
  sketch.scene.cables.back().from = sketch.scene.cables[0].from;
  sketch.routes.back().insert(sketch.routes.back().begin(), route.begin(), route.end());
}

TEST_CASE("a harness that is locked whole is finished as it was") {
  const Detail first = harnessToLock().finish();
  const Detail again = lockedAs(harnessToLock(), first).finish();
  CHECK(brokenRules(first) == "");
  CHECK(brokenRules(again) == "");
  REQUIRE(again.bundles.size() == first.bundles.size());
  for (std::size_t i = 0; i < first.bundles.size(); ++i) {
    CHECK(again.bundles[i].points == first.bundles[i].points);
    CHECK(again.bundles[i].clips.size() == first.bundles[i].clips.size());
  }
}

TEST_CASE("a new wire branches off a lock along its tangent, and leaves the lock's points alone") {
  const Detail first = harnessToLock().finish();
  Sketch sketch = lockedAs(harnessToLock(), first);
  branchOff(sketch, 190, {{180, 120, 10}, {180, 190, 10}});
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  for (int cable = 0; cable < 4; ++cable)
    CHECK(lineOf(sketch, finished, cable) == lineOf(sketch, first, cable));
  CHECK(finished.cableBundles[4].size() == 3);
  CHECK(leastRadiusOf(lineOf(sketch, finished, 4)) >= 6);
}

TEST_CASE("a new wire that passes a locked connector joins the lock further along") {
  const Detail first = harnessToLock().finish();
  Sketch sketch = lockedAs(harnessToLock(), first);
  sketch.cable({{10, 10, 10}, {10, 90, 10}});
  sketch.scene.cables.back().to = sketch.scene.cables[3].to;
  sketch.routes.back().insert(sketch.routes.back().end(), sketch.routes[3].begin(), sketch.routes[3].end());
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  for (int cable = 0; cable < 4; ++cable)
    CHECK(lineOf(sketch, finished, cable) == lineOf(sketch, first, cable));
  CHECK(!hasPoint(lineOf(sketch, finished, 4), {10, 100, 10}));
}

TEST_CASE("a new wire from one lock of a connector to another takes a way of its own past it") {
  Sketch sketch;
  sketch.clippableFloor();
  for (const double x : {30.0, 370.0}) sketch.cable({{200, 30, 10}, {x, 170, 10}});
  sketch.scene.rules.branchToClip = LengthRange{2, 75};
  const Detail first = sketch.finish();
  sketch = lockedAs(sketch, first);
  Polyline route(sketch.routes[0].rbegin(), sketch.routes[0].rend());
  route.insert(route.end(), sketch.routes[1].begin() + 1, sketch.routes[1].end());
  for (const char* id : {"new", "newer"}) {
    sketch.routes.push_back(route);
    sketch.scene.cables.push_back({id, 1, 2, 1});
  }
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  for (const int cable : {0, 1}) CHECK(lineOf(sketch, finished, cable) == lineOf(sketch, first, cable));
  CHECK(finished.cableBundles[2] == finished.cableBundles[3]);
  CHECK(!hasPoint(lineOf(sketch, finished, 2), {200, 30, 10}));
}

TEST_CASE("a locked fork opens into a T for a new wire between its prongs, if no length changes by 1%") {
  for (const double diameter : {1.0, 6.0}) {
    Sketch sketch;
    sketch.clippableFloor();
    for (const double y : {20.0, 180.0})
      sketch.cable({{10, 100, 10}, {290, 100, 10}, {390, y, 10}}, diameter);
    const Detail first = sketch.finish();
    sketch = lockedAs(sketch, first);
    const Vec3 fork = first.bundles[0].points.back();
    const auto prongOf = [&](const Polyline& route) {
      return Polyline(std::find(route.begin(), route.end(), fork), route.end());
    };
    Polyline route = prongOf(sketch.routes[0]);
    const Polyline onward = prongOf(sketch.routes[1]);
    std::reverse(route.begin(), route.end());
    route.insert(route.end(), onward.begin() + 1, onward.end());
    sketch.routes.push_back(route);
    sketch.scene.cables.push_back({"new", 1, 2, 0.5});
    const Detail finished = sketch.finish();
    CHECK(brokenRules(finished) == (diameter == 1 ? "" : "fold "));
    CHECK(finished.warnings.size() == (diameter == 1 ? 1 : 0));
    for (const int cable : {0, 1})
      CHECK(std::abs(finished.cableLength(cable) / first.cableLength(cable) - 1) < 0.01);
  }
}

TEST_CASE("a lock that is partly released goes on smoothly to a connector that has moved") {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.cable({{10, 20, 10}, {120, 150, 10}, {390, 150, 10}}, 5);
  addWaypoint(sketch, {120, 150, 10}, {0});
  const Detail first = sketch.finish();
  for (const double released : {100.0, 140.0, 300.0}) {
    CAPTURE(released);
    Sketch moved = lockedAs(sketch, first);
    moved.scene.cables[0].via.clear();
    branchOff(moved, released, {{released, 130, 10}, {380, 30, 10}});
    moved.scene.cables = {moved.scene.cables.back()};
    moved.scene.cables[0].diameter = 5;
    moved.routes = {moved.routes.back()};
    const Detail finished = moved.finish();
    CHECK(brokenRules(finished) == "");
    const Polyline& line = finished.bundles[0].points;
    const Polyline& locked = first.bundles[0].points;
    for (std::size_t i = 0; locked[i].x < released - 20; ++i) REQUIRE(line[i] == locked[i]);
    CHECK(leastRadiusOf(line) >= 15);
  }
}

TEST_CASE("a lock with few points gets more between them, for its clips") {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.cable({{13, 100, 12}, {391, 120, 12}});
  sketch.routes[0] = {{13, 100, 12}, {391, 120, 12}};
  sketch.scene.locks.push_back({"L", {0}, sketch.routes[0]});
  const Detail finished = sketch.finish();
  CHECK(brokenRules(finished) == "");
  CHECK(finished.cableLength(0) == doctest::Approx(std::hypot(378, 20)).epsilon(1e-9));
  CHECK(widestStepOf(finished.bundles[0].points) <= 1.5);
}

}  // namespace
}  // namespace loomwright::test
