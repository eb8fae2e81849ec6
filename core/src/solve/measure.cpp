#include "solve/measure.h"

#include "harness/bundle_diameter.h"
#include "harness/topology.h"

namespace loomwright {

double trueLength(const Problem& problem, std::span<const Node> path) {
  const GridGraph* grid = problem.grid();
  double total = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    total += grid == nullptr ? problem.graph().cost(path[i - 1], path[i])
                             : length(grid->layout().point(path[i]) - grid->layout().point(path[i - 1]));
  }
  return total;
}

Harness measure(const Problem& problem, const Routing& routing) {
  Harness harness;
  const Costs costs = costsOf(problem.graph(), problem.cables(), routing);
  harness.cableCost = costs.cable;
  harness.bundleCost = costs.bundle;
  harness.routes = routing;

  const Topology topology(problem.cables(), routing);
  for (const Topology::Junction& junction : topology.junctions) {
    if (junction.isBranchPoint()) harness.branchPoints.push_back(junction.node);
  }
  for (const Topology::Bundle& bundle : topology.bundles) {
    std::vector<double> diameters;
    diameters.reserve(bundle.demands.size());
    for (const int cable : bundle.demands) diameters.push_back(problem.cableInfo()[cable].diameter);
    harness.bundles.push_back({bundle.demands, bundleDiameter(diameters), bundle.path});

    const double length = trueLength(problem, bundle.path);
    harness.bundleLength += length;
    harness.cableLength += bundle.cableCount * length;
    if (topology.junctions[bundle.front].isBranchPoint() && topology.junctions[bundle.back].isBranchPoint()) {
      harness.commonLength += length;
    }
  }
  return harness;
}

}  // namespace loomwright
