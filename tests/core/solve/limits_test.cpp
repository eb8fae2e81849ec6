#include <doctest/doctest.h>

#include "solve/auto/bound/potentials.h"
#include "solve/decided_problems.h"

namespace loomwright::testing {
namespace {

/// Runs to the end, and holds both bounds to the optimum at every step.
Result solvedWithin(const GraphProblem& problem, const Options& options) {
  const auto networks = everyNetwork(problem);
  Solver solver(problem, options, oneThread());
  for (bool more = true; more;) {
    more = solver.advance();
    for (const WeightResult& at : solver.result().weights) {
      const double optimum = optimumOf(networks, at.bundleWeight);
      REQUIRE(at.lowerBound.value() <= optimum);
      REQUIRE(at.upperBound >= optimum * (1 - 1e-12));
    }
  }
  return solver.result();
}

int countStopped(const Result& result, StopReason reason) {
  return static_cast<int>(std::count_if(result.weights.begin(), result.weights.end(),
                                        [&](const WeightResult& at) { return at.stopped == reason; }));
}

std::string untimedJson(Result result) {
  result.seconds = 0;
  return toJson(result);
}

TEST_CASE("demands whose potentials don't fit weaken the bound, and leave it a proof") {
  std::array<double, 3> shares{};
  for (unsigned seed = 300; seed < 316; ++seed) {
    CAPTURE(seed);
    const GraphProblem problem = randomGraph(seed, 7, 4, 6);
    const std::size_t bytes = Potentials::bytesPerDemand(Problem(problem).graph());
    for (std::size_t i = 0; i < shares.size(); ++i) {
      Options options = optionsFor(Method::kAuto, {seed % 2 == 0 ? 0.7 : 1}, 60);
      options.memory.potentials = std::array{0, 2, 100}[i] * bytes;
      const WeightResult at = solvedWithin(problem, options).weights[0];
      CHECK(at.stopped.has_value());
      shares[i] += at.upperBound > 0 ? *at.lowerBound / at.upperBound : 1;
    }
  }
  CHECK(shares[0] < shares[1]);
  CHECK(shares[1] < shares[2]);
}

TEST_CASE("the bound stays a proof where memory runs out inside a net, or beside other decisions") {
  for (unsigned seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Scene scene = decidedScene(seed, kNets | 1U << seed % kDecisionCount);
    Options options = optionsFor(Method::kAuto, {0.8}, 60);
    // Room for about one to four demands.
    options.memory.potentials = (1 + seed % 4) * 9 * static_cast<std::size_t>(scene.grid->nodeCount());
    const WeightResult at = route(scene, options, oneThread()).weights[0];
    const double optimum = EveryRouting(scene).optimum(0.8, false, at.upperBound * (1 + 1e-9));
    REQUIRE(optimum < kNever);
    CHECK(*at.lowerBound <= optimum);
  }
}

TEST_CASE("a weight whose contested edges don't fit stops for memory, with valid bounds") {
  int stopped = 0;
  for (unsigned seed = 320; seed < 344; ++seed) {
    CAPTURE(seed);
    const GraphProblem problem = randomGraph(seed, 7, 5, 6);
    Options options = optionsFor(Method::kAuto, {0.6, 1}, 60);
    options.targetGap = 0;
    CHECK(countStopped(route(problem, options, oneThread()), StopReason::kMemory) == 0);
    options.memory.contestedEdges = 1;
    const Result result = solvedWithin(problem, options);
    const int count = countStopped(result, StopReason::kMemory);
    CHECK((toJson(result).find(R"("stopped":"memory")") != std::string::npos) == (count > 0));
    stopped += count;
  }
  CHECK(stopped >= 6);
}

TEST_CASE("with room for one weight at a time and for no trees, each still gets its optimum") {
  for (unsigned seed = 350; seed < 358; ++seed) {
    CAPTURE(seed);
    const GraphProblem problem = randomGraph(seed, 7, 4, 5);
    Options options = optionsFor(Method::kAuto, {0.3, 0.6, 1}, 60);
    options.memory.runs = options.memory.trees = 0;
    const auto networks = everyNetwork(problem);
    for (const WeightResult& at : solvedWithin(problem, options).weights)
      CHECK(at.upperBound <= optimumOf(networks, at.bundleWeight) * (1 + 2e-4));
  }
}

TEST_CASE("a limit on effort stops every weight, alike on any number of threads") {
  ThreadPool three(3);
  Scene scene = randomScene(3, {24, 12, 4}, 8);
  Options options = optionsFor(Method::kAuto, {0.8, 0.9, 1});
  options.targetGap = 0;
  options.effort = 0.003;
  SUBCASE("side by side") {}
  SUBCASE("one weight at a time") { options.memory.runs = 0; }
  SUBCASE("while mending") { scene.rules.minBranchSpacing = 40; }
  const Result result = route(scene, options, oneThread());
  CHECK(countStopped(result, StopReason::kEffort) == 3);
  CHECK(untimedJson(route(scene, options, three)) == untimedJson(result));
  options.effort *= 3;
  const Result longer = route(scene, options, oneThread());
  for (std::size_t i = 0; i < result.weights.size(); ++i) {
    CHECK(result.weights[i].iterations > 0);
    CHECK(longer.weights[i].iterations > result.weights[i].iterations);
  }
}

TEST_CASE("a limit on effort that isn't reached changes nothing") {
  const Scene scene = randomScene(4, {12, 8, 2}, 4);
  Options options = optionsFor(Method::kAuto, {0.2, 0.5});
  const std::string unlimited = untimedJson(route(scene, options, oneThread()));
  options.effort = 1;
  CHECK(untimedJson(route(scene, options, oneThread())) == unlimited);
}

TEST_CASE("the first routing and bound come before the trees that only serve as estimates") {
  const Scene scene = randomScene(5, {60, 60, 30}, 4, true);
  Options options = optionsFor(Method::kAuto, {0, 0.5});
  options.timeLimit = 0;
  Solver solver(scene, options, oneThread());
  while (solver.advance()) {
  }
  CHECK_FALSE(solver.isPrepared());
  const Result result = solver.result();
  CHECK(result.phase == Phase::kDone);
  CHECK(bestOf(result).routes.size() == 4);
  CHECK(*result.weights[0].lowerBound == doctest::Approx(result.weights[0].upperBound).epsilon(1e-4));
  CHECK(result.weights[1].stopped == StopReason::kTimeLimit);
}

}  // namespace
}  // namespace loomwright::testing
