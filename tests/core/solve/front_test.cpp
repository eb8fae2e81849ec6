#include <doctest/doctest.h>

#include "solve/candidate_pool.h"
#include "solve/small_problems.h"

namespace loomwright::testing {
namespace {

/// Two cables from node 0 to node 3, which two ways join: one edge, and three.
std::vector<bool> frontFlagsWith(double directCost) {
  const GraphProblem input{
      4, {{0, 1, 0.1}, {1, 2, 0.2}, {2, 3, 0.3}, {0, 3, directCost}}, {{"a", 0, 3}, {"b", 0, 3}}};
  const Problem problem(input);
  CandidatePool pool(problem);
  pool.add({{{0, 1, 2, 3}, {0, 1, 2, 3}}});
  pool.add({{{0, 3}, {0, 3}}});
  return {pool.isPareto(pool.entries()[0]), pool.isPareto(pool.entries()[1])};
}

TEST_CASE("rounding alone puts no routing off the Pareto front") {
  REQUIRE(0.1 + 0.2 + 0.3 != 0.6);
  CHECK(frontFlagsWith(0.6) == std::vector{true, true});
  CHECK(frontFlagsWith(0.599'999) == std::vector{false, true});
  CHECK(frontFlagsWith(0.600'001) == std::vector{true, false});
}

TEST_CASE("rounding alone puts no routing on the Pareto front") {
  // A triangle's cables can do without the edge 0-1 or the edge 0-2, which cost the same but for rounding.
  const GraphProblem input{
      3, {{0, 1, 0.1 + 0.2}, {0, 2, 0.3}, {1, 2, 0.125}}, {{"a", 0, 1}, {"b", 0, 1}, {"c", 0, 2}}};
  const Problem problem(input);
  CandidatePool pool(problem);
  pool.add({{{0, 1}, {0, 1}, {0, 1, 2}}});
  pool.add({{{0, 2, 1}, {0, 2, 1}, {0, 2}}});
  const CandidatePool::Entry& shorter = pool.entries()[0];
  const CandidatePool::Entry& longer = pool.entries()[1];
  REQUIRE(longer.costs.bundle < shorter.costs.bundle);
  REQUIRE(longer.costs.cable > shorter.costs.cable + 0.1);
  CHECK(pool.isPareto(shorter));
  CHECK_FALSE(pool.isPareto(longer));
  CHECK(pool.bestIndexAt(1) == 0);
}

}  // namespace
}  // namespace loomwright::testing
