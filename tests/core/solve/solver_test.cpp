#include <doctest/doctest.h>

#include <thread>

#include "solve/small_problems.h"

namespace loomwright::testing {
namespace {

constexpr std::array kAllMethods{Method::kAuto, Method::kHrh, Method::kShrh, Method::kAlpha, Method::kPso};

std::string withoutTiming(Result result) {
  result.seconds = 0;
  return toJson(result);
}

}  // namespace

TEST_SUITE("threads") {
  TEST_CASE("results are the same for any number of threads") {
    ThreadPool three(3);
    for (const Method method : kAllMethods) {
      for (const bool hub : {false, true}) {
        CAPTURE(nameOf(method));
        Scene scene = randomScene(7, {14, 8, 3}, 5, hub);
        if (hub) scene.rules.minBranchSpacing = 25;
        const Options options = optionsFor(method, hub ? std::vector{0.9} : std::vector{0.3, 0.8},
                                           method == Method::kPso ? 2 : 45);
        CHECK(withoutTiming(route(scene, options, oneThread())) ==
              withoutTiming(route(scene, options, three)));
      }
    }
  }

  TEST_CASE("an interrupt from another thread leaves true bounds, wherever it lands") {
    ThreadPool two(2);
    const Scene scene = randomScene(7, {14, 8, 3}, 5);
    const WeightResult solved = route(scene, optionsFor(Method::kAuto, {0.8}, 60), two).weights[0];
    for (const Method method : kAllMethods) {
      for (const int microseconds : {0, 300, 3000, 30'000}) {
        CAPTURE(nameOf(method));
        std::atomic<int> word{0};
        const Interrupt interrupt(word, 7);
        Solver solver(scene, optionsFor(method, {0.8}, 1000), two);
        solver.cancelOn(interrupt);
        std::thread raiser([&] {
          std::this_thread::sleep_for(std::chrono::microseconds(microseconds));
          word = 7;
        });
        while (solver.advance()) {
        }
        raiser.join();
        for (const WeightResult& at : solver.result().weights) {
          CHECK(at.stopped.value_or(StopReason::kTimeLimit) != StopReason::kTimeLimit);
          CHECK(at.lowerBound.value_or(0) <= solved.upperBound);
          CHECK(at.upperBound >= *solved.lowerBound);
        }
      }
    }
  }

  TEST_CASE("nested loops run every index once, and pass exceptions on") {
    ThreadPool pool(4);
    std::vector<int> visits(400);
    pool.forEach(20, [&](int outer) { pool.forEach(20, [&](int inner) { ++visits[20 * outer + inner]; }); });
    CHECK(std::count(visits.begin(), visits.end(), 1) == 400);
    CHECK_THROWS_AS(pool.forEach(50,
                                 [](int i) {
                                   if (i == 31) throw std::out_of_range("31");
                                 }),
                    std::out_of_range);
  }
}

TEST_CASE("with no time at all there is still a routing and a bound for each weight") {
  for (const Method method : kAllMethods) {
    Options options = optionsFor(method, {0, 0.5, 1});
    options.timeLimit = 0;
    const Result result = route(randomScene(1, {12, 8, 2}, 4), options, oneThread());
    REQUIRE(result.weights.size() == 3);
    for (const WeightResult& at : result.weights) {
      CHECK(at.stopped == StopReason::kTimeLimit);
      CHECK(at.upperBound > 0);
      CHECK((at.lowerBound.value_or(0) > 0) == (method == Method::kAuto || method == Method::kShrh));
    }
  }
}

TEST_CASE("a scene with no cables, or only cables that go nowhere, costs nothing") {
  for (const Method method : kAllMethods) {
    for (const int cables : {0, 2}) {
      Scene scene = randomScene(1, {9, 5, 1}, 2);
      scene.cables.resize(cables);
      for (Cable& cable : scene.cables) cable.to = cable.from;
      scene.rules.minTerminalToBranch = 20;
      const Result result = route(scene, optionsFor(method, {0.5}), oneThread());
      CHECK(result.weights[0].upperBound == 0);
      for (const std::vector<int>& nodes : bestOf(result).routes) CHECK(nodes.size() == 1);
    }
  }
}

TEST_CASE("cancelling keeps the best so far, at any stage") {
  for (int steps = 0; steps < 8; ++steps) {
    Solver solver(randomScene(2, {16, 10, 3}, 6), optionsFor(Method::kShrh, {0.7}), oneThread());
    for (int i = 0; i < steps; ++i) solver.advance();
    const Result before = solver.result();
    solver.cancel();
    CHECK_FALSE(solver.advance());
    const Result after = solver.result();
    CHECK(after.candidates.size() == before.candidates.size());
    for (const WeightResult& at : after.weights) CHECK(at.stopped == StopReason::kCancelled);
  }
}

TEST_CASE("an interrupt cancels only the solver whose ticket it is, and for good") {
  std::atomic<int> word{1};
  const Interrupt interrupt(word, 2);
  Solver solver(randomScene(2, {16, 10, 3}, 6), optionsFor(Method::kShrh, {0.7}), oneThread());
  solver.cancelOn(interrupt);
  for (int i = 0; i < 8; ++i) REQUIRE(solver.advance());
  word = 2;
  CHECK(interrupt.isRaised());
  word = 3;
  CHECK_FALSE(solver.advance());
  CHECK(solver.result().weights.at(0).stopped == StopReason::kCancelled);
}

TEST_CASE("a new weight is answered at once from its neighbours, and then refined") {
  Solver solver(randomScene(3, {14, 9, 2}, 5), optionsFor(Method::kAuto, {0.2, 0.6}, 100), oneThread());
  while (solver.advance()) {
  }
  solver.focus(0.4);
  const Result atOnce = solver.result();
  REQUIRE(atOnce.weights.size() == 3);
  CHECK(*atOnce.weights[2].lowerBound >=
        0.999 * (*atOnce.weights[0].lowerBound + *atOnce.weights[1].lowerBound) / 2);
  while (solver.advance()) {
  }
  const WeightResult refined = solver.result().weights[2];
  CHECK(*refined.lowerBound > *atOnce.weights[2].lowerBound);
  CHECK(refined.upperBound <= atOnce.weights[2].upperBound);
  CHECK_THROWS_AS(solver.focus(1.5), InputError);
}

TEST_CASE("exploring adds weights across the whole range, and ends") {
  Options options = optionsFor(Method::kAuto, {0.5}, 30);
  options.explore = true;
  const Result result = route(randomScene(4, {12, 7, 1}, 4), options, oneThread());
  std::set<int> fifths;
  for (const WeightResult& at : result.weights) fifths.insert(static_cast<int>(at.bundleWeight * 4.999));
  CHECK(fifths.size() == 5);
}

TEST_CASE("old routes are the start after an edit") {
  Scene scene = randomScene(5, {18, 10, 2}, 6);
  const Result before = route(scene, optionsFor(Method::kAuto, {0.8}, 60), oneThread());
  Options options = optionsFor(Method::kAuto, {0.8});
  options.timeLimit = 0;
  scene.objects[0].position.y += 10;
  const double cold = route(scene, options, oneThread()).weights[0].upperBound;
  for (std::size_t k = 0; k < scene.cables.size(); ++k) {
    for (const int node : bestOf(before).routes[k])
      options.startFrom[scene.cables[k].id].push_back(before.grid->point(node));
  }
  options.startFrom["gone"] = {{1e9, 0, 0}};
  const double warm = route(scene, options, oneThread()).weights[0].upperBound;
  CHECK(warm < 0.9 * cold);
  CHECK(warm < 1.15 * before.weights[0].upperBound);
}

TEST_CASE("a solver says why it stopped") {
  const Scene scene = randomScene(6, {14, 9, 1}, 6);
  Options loose = optionsFor(Method::kAuto, {0.5});
  loose.targetGap = 0.05;
  const WeightResult atGap = route(scene, loose, oneThread()).weights[0];
  CHECK(atGap.stopped == StopReason::kGap);
  CHECK(atGap.upperBound <= 1.05 * *atGap.lowerBound);
  CHECK(route(scene, optionsFor(Method::kAuto, {0.95}), oneThread()).weights[0].stopped ==
        StopReason::kStagnation);
  CHECK(route(scene, optionsFor(Method::kHrh, {0.5}), oneThread()).weights[0].stopped ==
        StopReason::kLocalOptimum);
  for (const Method method : {Method::kAuto, Method::kShrh}) {
    const WeightResult counted = route(scene, optionsFor(method, {0.9}, 7), oneThread()).weights[0];
    CHECK(counted.stopped == StopReason::kIterations);
    CHECK(counted.iterations == 7);
    Options few = optionsFor(method, {0.3, 0.9});
    few.candidates = 2;
    const Result result = route(scene, few, oneThread());
    std::set<int> topologies;
    for (const Candidate& candidate : result.candidates) topologies.insert(candidate.topology);
    CHECK(topologies.size() >= 2);
    CHECK(result.weights[1].stopped == StopReason::kCandidates);
  }
}

TEST_CASE("a cable with no way through is named, with the connector that is shut in") {
  Scene scene = randomScene(1, {12, 8, 1}, 2);
  scene.connectors[3].position = Vec3{110, 0, 0};
  SceneObject wall;
  wall.shape = Box{{60, 1, 10}};
  wall.position = {107.5, 2.5, 0};
  wall.rotation = {0, 0, 45};
  scene.objects.push_back(wall);
  try {
    route(scene, optionsFor(Method::kAuto, {0.5}), oneThread());
    FAIL("it was routed");
  } catch (const InputError& error) {
    CHECK(error.diagnostic().place == "cables[1]");
    CHECK(error.diagnostic().message.find("shut in \"J4\"") != std::string::npos);
    CHECK(error.diagnostic().position == Vec3{110, 0, 0});
  }
}

}  // namespace loomwright::testing
