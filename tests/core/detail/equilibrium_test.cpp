#include "detail/rest/equilibrium.h"

#include <doctest/doctest.h>

#include "detail/clips.h"
#include "sketch.h"

namespace loomwright::test {
namespace {

/// Of a cable of 10 g/m, in N/mm.
constexpr double kWeight = 10 * 9.80665e-6;

doctest::Approx within2Percent(double value) { return doctest::Approx(value).epsilon(0.02).scale(0); }

/// One cable of 2 mm along a given line, between two connectors, with no smoothing.
struct Span {
  Sketch sketch;
  Workpiece workpiece;

  Span(const Polyline& line, double bendingStiffness) {
    sketch.cable({{0, 0, 0}, {10, 0, 0}});
    sketch.scene.cables[0].massPerLength = 10;
    sketch.scene.cables[0].bendingStiffness = bendingStiffness;
    workpiece.junctions.resize(2);
    workpiece.junctions[0].connectors = workpiece.junctions[1].connectors = {0};
    Workpiece::Bundle& bundle = workpiece.bundles.emplace_back();
    bundle.ends = {0, 1};
    bundle.cables = {0};
    bundle.diameter = 2;
    bundle.turnRadius = 6;
    bundle.length = lengthOf(line);
    bundle.points = evenlySpaced(line, 2 * static_cast<int>(bundle.length / 3));
  }

  const RestShape& settle() {
    ThreadPool pool(1);
    DetailScene scene(sketch.scene, {}, nullptr);
    while (scene.prepare(pool)) {
    }
    Workpiece::Bundle& bundle = workpiece.bundles[0];
    bundle.supports = givenSupports(scene, workpiece, bundle, bundle.points).supports;
    Equilibrium equilibrium(scene, workpiece);
    while (equilibrium.advance(pool)) {
    }
    std::vector<DetailViolation> violations;
    equilibrium.finish(violations);
    CHECK(violations.empty());
    return workpiece.bundles[0].rest;
  }
};

TEST_CASE("a limp cable hangs as a catenary") {
  for (const double parameter : {300.0, 700.0, 3000.0}) {
    const double half = parameter * std::sinh(500 / parameter);
    const double depth = parameter * (std::cosh(500 / parameter) - 1);
    // It starts as a level V, so it has to swing down as well as bend.
    Span span({{0, 0, 0}, {500, std::sqrt(half * half - 500 * 500), 0}, {1000, 0, 0}}, 0);
    const RestShape& rest = span.settle();
    CHECK(rest.sag == within2Percent(depth));
    for (const Vec3 point : rest.points) {
      const double height = parameter * (std::cosh((point.x - 500) / parameter) - 1) - depth;
      REQUIRE(std::hypot(point.y, point.z - height) < 0.02 * depth);
    }
    CHECK(rest.tensions[rest.tensions.size() / 2] == within2Percent(kWeight * parameter));
    CHECK(rest.tensions.front() == within2Percent(kWeight * (parameter + depth)));
    CHECK(span.workpiece.junctions[0].force.x == within2Percent(kWeight * parameter));
    CHECK(span.workpiece.junctions[0].force.z == within2Percent(-kWeight * half));
  }
}

TEST_CASE("a cantilever's tip drops by wL⁴/8EI") {
  for (const double length : {40.0, 200.0}) {
    Span span({{0, 0, 0}, {length, 0, 0}}, 5000);
    span.workpiece.junctions[0].direction = Vec3{1, 0, 0};
    span.workpiece.junctions[1].connectors.clear();
    CHECK(-span.settle().points.back().z == within2Percent(kWeight * std::pow(length, 4) / (8 * 5000)));
    CHECK(span.workpiece.junctions[0].force.z == within2Percent(-kWeight * length));
  }
}

TEST_CASE("a beam sags by wL⁴/384EI when clamped, and five times that when pinned") {
  for (const bool isClamped : {true, false}) {
    Sketch sketch;
    sketch.cable({{100, 100, 50}, {250, 100, 50}});
    sketch.scene.cables[0].massPerLength = 10;
    sketch.scene.cables[0].bendingStiffness = 50'000;
    if (isClamped) {
      sketch.scene.connectors[0].direction = Vec3{1, 0, 0};
      sketch.scene.connectors[1].direction = Vec3{-1, 0, 0};
    }
    const double sag = kWeight * std::pow(150, 4) / (384 * 50'000);
    CHECK(sketch.finish().bundles[0].rest.sag == within2Percent(isClamped ? sag : 5 * sag));
  }
}

TEST_CASE("a slack cable comes to lie on a sheet, which carries what the connectors don't") {
  Span span({{0, 0, 0}, {200, 0, -10}, {250, 120, -10}, {300, 0, -10}, {500, 0, 0}}, 5);
  span.sketch.box({-100, -300, -30}, {600, 300, -30});
  const RestShape& rest = span.settle();
  double lowest = 0;
  for (const Vec3 point : rest.points) lowest = std::min(lowest, point.z);
  CHECK(lowest == doctest::Approx(-29).epsilon(0.003));
  double onSheet = 0;
  for (const Contact& contact : rest.contacts) onSheet += contact.force.z;
  const double weight = kWeight * span.workpiece.bundles[0].length;
  CHECK(-onSheet > weight / 2);
  CHECK(onSheet + span.workpiece.junctions[0].force.z + span.workpiece.junctions[1].force.z ==
        within2Percent(-weight));
}

TEST_CASE("clips stay put, and with the connectors carry a branched harness's weight") {
  Sketch sketch;
  sketch.clippableFloor();
  sketch.cable({{0, 100, 20}, {200, 100, 20}, {400, 20, 20}}, 3);
  sketch.cable({{0, 100, 20}, {200, 100, 20}, {400, 180, 40}});
  const Detail finished = sketch.finish();
  Vec3 carried;
  for (const DetailJunction& junction : finished.junctions) carried = carried + junction.force;
  for (const DetailBundle& bundle : finished.bundles) {
    CHECK(!bundle.clips.empty());
    for (const Clip& clip : bundle.clips) {
      CHECK(length(bundle.rest.points[clip.point] - bundle.points[clip.point]) < 1e-9);
      carried = carried + clip.force;
    }
  }
  const double weight = finished.mass * 9.80665e-3;
  CHECK(length(carried - Vec3{0, 0, -weight}) < 0.02 * weight);
}

}  // namespace
}  // namespace loomwright::test
