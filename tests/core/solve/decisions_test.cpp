#include <doctest/doctest.h>

#include "solve/decided_problems.h"

namespace loomwright::testing {
namespace {

struct DecidedTally {
  int cases = 0;
  int keepable = 0;
  int kept = 0;
  int optimal = 0;
  double boundShares = 0;
};

/// The bound is held to the optimum of all routings, which is no more than that of those that keep the rules.
void checkAgainstEveryRouting(unsigned seed, unsigned decisions, DecidedTally& tally) {
  CAPTURE(seed);
  CAPTURE(decisions);
  const Scene scene = decidedScene(seed, decisions);
  const EveryRouting every(scene);
  const double weight = std::array{0.0, 0.3, 0.6, 0.9, 1.0}[seed % 5];
  Solver solver(scene, optionsFor(Method::kAuto, {weight}, 150), oneThread());
  while (solver.advance()) {
  }
  const Result result = solver.result();
  for (const Candidate& candidate : result.candidates) {
    const Harness& harness = *candidate.harness;
    REQUIRE(every.isRouting(harness.routes));
    CHECK(harness.cableCost == doctest::Approx(every.costOf(harness.routes, 0)));
    CHECK(harness.bundleCost == doctest::Approx(every.costOf(harness.routes, 1)));
    CHECK(harness.violations.empty() == every.keepsDecisions(harness.routes));
  }
  const double upper = result.weights[0].upperBound;
  const double unruled = every.optimum(weight, false, upper * (1 + 1e-9));
  REQUIRE(unruled < kNever);
  CHECK(*result.weights[0].lowerBound <= unruled);

  const bool isKept = bestOf(result).violations.empty();
  const double ruled = every.optimum(weight, true, upper * (isKept ? 1 + 1e-9 : 2));
  ++tally.cases;
  tally.keepable += ruled < kNever ? 1 : 0;
  tally.kept += isKept ? 1 : 0;
  tally.optimal += isKept && upper <= ruled * (1 + 1e-6) ? 1 : 0;
  tally.boundShares += *result.weights[0].lowerBound / unruled;
}

void checkTally(const DecidedTally& tally) {
  CHECK(tally.keepable >= tally.cases / 5);
  CHECK(tally.kept >= 0.9 * tally.keepable);
  CHECK(tally.optimal >= 0.8 * tally.keepable);
  CHECK(tally.boundShares / tally.cases > 0.8);
}

TEST_CASE("each decision alone has a valid bound, and is kept at the least cost") {
  for (int decision = 0; decision < kDecisionCount; ++decision) {
    CAPTURE(decision);
    DecidedTally tally;
    for (unsigned seed = 0; seed < 5; ++seed) checkAgainstEveryRouting(seed, 1U << decision, tally);
    checkTally(tally);
  }
}

TEST_CASE("decisions in combination have a valid bound, and are kept where they can be") {
  std::mt19937 random(1);
  DecidedTally tally;
  for (unsigned seed = 0; seed < 25; ++seed) {
    unsigned decisions = 0;
    for (int count = 0; count < 4; ++count) decisions |= 1U << random() % kDecisionCount;
    // Together they have too many routings to try.
    if ((decisions & kLocks) != 0) decisions &= ~kGrommets;
    checkAgainstEveryRouting(100 + seed, decisions, tally);
  }
  checkTally(tally);
}

}  // namespace
}  // namespace loomwright::testing
