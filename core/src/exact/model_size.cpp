#include "exact/model_size.h"

#include <set>

#include "graph/graph.h"
#include "loomwright/diagnostics.h"
#include "loomwright/limits.h"
#include "scene/wording.h"

namespace loomwright {
namespace {

template <class Cables>
std::size_t distinctEnds(const Cables& cables) {
  std::set<std::uint64_t> ends;
  for (const auto& cable : cables) {
    if (cable.from != cable.to) ends.insert(edgeKey(cable.from, cable.to));
  }
  return ends.size();
}

/// `formatCount` takes a `size_t`, which has 32 bits in WebAssembly.
std::string formatLargeCount(std::uint64_t count) {
  if (count < 1000) return std::to_string(count);
  return formatLargeCount(count / 1000) + "," + std::to_string(1000 + count % 1000).substr(1);
}

void checkVariables(std::uint64_t edges, std::uint64_t flows, ModelUse use, const std::string& smaller) {
  const std::uint64_t variables = edges * (1 + 2 * flows);
  const bool solves = use == ModelUse::kSolve;
  const std::size_t limit = solves ? limits::kExactVariables : limits::kMpsVariables;
  if (variables <= limit) return;
  std::string message =
      std::string("This is too large for ") + (solves ? "the exact method" : "an MPS file") + ": " +
      formatLargeCount(edges) + " edges and " + formatLargeCount(flows) + (flows == 1 ? " pair" : " pairs") +
      " of cable ends make " + formatLargeCount(variables) + " variables, and the limit is " +
      formatCount(limit) + ". Try " + smaller + ", or the method auto, which proves a bound too.";
  if (solves && variables <= limits::kMpsVariables) {
    message += " `loomwright export --format mps` writes this model for another solver.";
  }
  throw InputError({message});
}

}  // namespace

void checkModelSize(const Scene& scene, const GridLayout& grid, ModelUse use) {
  // Along an axis of n nodes, 3n - 2 ordered pairs are at most a step apart.
  std::uint64_t pairs = 1;
  for (const int nodes : grid.size) pairs *= 3 * nodes - 2;
  checkVariables((pairs - grid.nodeCount()) / 2, distinctEnds(scene.cables), use,
                 "a coarser or flat grid, fewer cables");
}

void checkModelSize(const GraphProblem& graph, ModelUse use) {
  checkVariables(graph.edges.size(), distinctEnds(graph.cables), use, "fewer terminals");
}

}  // namespace loomwright
