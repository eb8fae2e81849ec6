#include <doctest/doctest.h>

#include "solve/small_problems.h"

namespace loomwright::testing {
namespace {

Result steered(const Scene& scene, double weight = 0.5, Method method = Method::kAuto) {
  return route(scene, optionsFor(method, {weight}, 40), oneThread());
}

Scene fieldOfWalls(unsigned seed) { return randomScene(seed, {15, 9, 4}, 6, seed % 2 == 0); }

/// Edges beyond a forest's.
int loopsIn(const Harness& harness) {
  std::set<std::pair<int, int>> edges;
  for (const std::vector<int>& route : harness.routes) {
    for (std::size_t i = 1; i < route.size(); ++i) edges.insert(std::minmax(route[i - 1], route[i]));
  }
  std::map<int, int> parents;
  const auto root = [&](int node) {
    while (parents.count(node) > 0) node = parents[node];
    return node;
  };
  int loops = 0;
  for (const auto& [u, v] : edges) {
    const int one = root(u);
    const int other = root(v);
    one == other ? ++loops : parents[one] = other;
  }
  return loops;
}

TEST_CASE("with no loops, the harness is a forest for every method, and with the minimum lengths") {
  int loopsWithout = 0;
  for (unsigned seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Scene scene = fieldOfWalls(seed);
    // These make a ring of three connectors.
    const std::array ring{scene.cables[0].from, scene.cables[0].to, scene.cables[1].to};
    scene.cables.push_back({"ring1", ring[1], ring[2], 2});
    scene.cables.push_back({"ring2", ring[2], ring[0], 2});
    loopsWithout += loopsIn(bestOf(steered(scene, 0.05)));
    scene.rules.allowsLoops = false;
    if (seed >= 3) scene.rules.minBranchSpacing = scene.rules.minTerminalToBranch = 18;
    const Result result = steered(scene, 0.05, seed == 1 ? Method::kHrh : Method::kAuto);
    CHECK(loopsIn(bestOf(result)) == 0);
    CHECK(bestOf(result).violations.empty());
  }
  CHECK(loopsWithout > 0);
}

TEST_CASE("a locked cable stays though another takes a short cut beside it") {
  Scene scene;
  scene.grid = GridLayout{{}, {100, 60, 0}, {11, 7, 1}};
  scene.connectors = {{"A", Vec3{0, 0, 0}, {}}, {"B", Vec3{100, 0, 0}, {}}};
  scene.cables = {{"old", 0, 1, 2}, {"new", 0, 1, 2}};
  scene.locks = {{"L", {0}, {}}};
  for (int x = 0; x <= 100; x += 5)
    scene.locks[0].points.push_back({1.0 * x, std::max(0.0, 45.0 - 2 * std::abs(x - 50)), 0});
  for (const double weight : {0.1, 0.5, 0.95}) {
    const Result result = steered(scene, weight);
    for (const Candidate& candidate : result.candidates)
      CHECK(candidate.harness->network->cableLength(0) > 145);
    CHECK((bestOf(result).network->cableLength(1) > 145) == (weight > 0.9));
  }
}

TEST_CASE("a locked cable that crosses itself keeps its loop") {
  Scene scene;
  scene.grid = GridLayout{{}, {100, 60, 0}, {11, 7, 1}};
  scene.connectors = {{"A", Vec3{0, 21, 0}, {}}, {"B", Vec3{51, 0, 0}, {}}};
  scene.cables = {{"looped", 0, 1, 2}};
  const Vec3 crossing{51, 21, 0};
  scene.locks = {{"in", {0}, {{0, 21, 0}, {25, 21, 0}, crossing}},
                 {"round", {0}, {crossing, {81, 21, 0}, {81, 51, 0}, {51, 51, 0}, crossing}},
                 {"out", {0}, {crossing, {51, 10, 0}, {51, 0, 0}}}};
  const Result result = steered(scene);
  CHECK(bestOf(result).cableLength == doctest::Approx(51 + 120 + 21));
  CHECK(bestOf(result).violations.empty());

  // Here it comes back to where it was, and the way straight on would leave the loop out.
  scene.connectors[1].position = Vec3{100, 21, 0};
  scene.locks[1].points = {crossing, {61, 51, 0}, {41, 51, 0}, crossing};
  scene.locks[2].points = {crossing, {75, 21, 0}, {100, 21, 0}};
  const Result touching = steered(scene);
  CHECK(bestOf(touching).cableLength == doctest::Approx(100 + 20 + 2 * std::hypot(10, 30)));
}

TEST_CASE("a greatest length under the straight distance is named, and the other decisions are still kept") {
  Scene scene = fieldOfWalls(1);
  scene.rules.allowsLoops = false;
  scene.cables[2].maxLength = 5;
  const Result result = steered(scene, 0.05);
  const Harness& best = bestOf(result);
  REQUIRE(best.violations.size() == 1);
  CHECK(best.violations[0].rule == Violation::Rule::kMaxLength);
  CHECK(best.violations[0].cable == 2);
  CHECK(best.violations[0].message.find("Even straight") != std::string::npos);
  CHECK(loopsIn(best) == 0);
}

TEST_CASE("a bundle that is dragged aside passes its waypoint, and doesn't double back") {
  Scene scene = fieldOfWalls(2);
  scene.waypoints = {{"P", Waypoint::Kind::kPoint, Vec3{71, 77, 28}}};
  for (const int cable : {0, 1, 2}) scene.cables[cable].via = {0};
  for (const bool allowsLoops : {true, false}) {
    scene.rules.allowsLoops = allowsLoops;
    const Result result = steered(scene, 0.9);
    const NodePlaces places{*result.grid, result.offGrid};
    CHECK(bestOf(result).violations.empty());
    for (const int cable : {0, 1, 2}) {
      const std::vector<int>& route = bestOf(result).routes[cable];
      const auto at = std::find_if(route.begin(), route.end(), [&](int node) {
        return places.point(node) == Vec3{71, 77, 28};
      });
      REQUIRE(at != route.end());
      CHECK(at[-1] != at[1]);
    }
  }
}

TEST_CASE("the paper's methods refuse by name what their model lacks") {
  Scene scene = fieldOfWalls(0);
  scene.cables[3].costFactor = 2;
  CHECK_THROWS_WITH_AS(steered(scene, 0.5, Method::kShrh),
                       "The method shrh can't model a cable's costFactor, as of \"W3\". Only the method auto "
                       "takes every decision.",
                       InputError);
}

TEST_CASE("steering gives the same result for any number of threads") {
  Scene scene = randomScene(3, {12, 7, 3}, 4);
  scene.classes = {"power", "signal"};
  for (std::size_t k = 0; k < scene.cables.size(); ++k) scene.cables[k].wireClass = static_cast<int>(k % 2);
  scene.rules.separations = {{{0, 1}, 12}};
  scene.rules.allowsLoops = false;
  ThreadPool three(3);
  const Options options = optionsFor(Method::kAuto, {0.6}, 10);
  Result one = route(scene, options, oneThread());
  Result other = route(scene, options, three);
  one.seconds = other.seconds = 0;
  CHECK(toJson(one) == toJson(other));
  CHECK(bestOf(one).violations.empty());
}

}  // namespace
}  // namespace loomwright::testing
