#include "solve/measure.h"

#include "harness/build_network.h"
#include "harness/bundle_diameter.h"
#include "harness/splices.h"
#include "scene/wording.h"
#include "solve/decisions/describe_fault.h"
#include "solve/rules/short_stretches.h"

namespace loomwright {

namespace {

std::string describe(const Problem& problem, const Violation& violation, bool passesConnector,
                     Find::Fault fault) {
  const std::string place = formatPoint(problem.grid()->places().point(violation.node));
  const bool endsAtConnector = violation.rule == Violation::Rule::kMinTerminalToBranch;
  const std::string stretch =
      "Cable " + inQuotes(problem.cableInfo()[violation.cable].id) + " runs " +
      (passesConnector
           ? "through another cable's connector at " + place + ", which makes a branch point there."
           : formatNumber(violation.length, 4) +
                 (endsAtConnector ? " from its connector" : " from one branch point") +
                 " to the branch point at " + place + ", where the rules ask for " +
                 formatNumber(violation.required) + ".");
  if (fault == Find::Fault::kNone) return stretch;
  return stretch + (fault == Find::Fault::kUnmendable
                        ? " There is no room to move or merge that branch point: "
                          "try a finer or larger grid, or a shorter minimum."
                        : " The solver was stopped before it had mended this.");
}

}  // namespace

Harness measure(const Problem& problem, const Find& find) {
  const Routing& routing = find.routing;
  Harness harness;
  const Costs costs = costsOf(problem.graph(), problem.hops(), routing);
  harness.cableCost = costs.cable;
  harness.bundleCost = costs.bundle;
  harness.routes = problem.itinerary().routesOf(routing);
  const std::optional<Scene>& scene = problem.scene();
  if (scene)
    harness.network = spliced(*scene, buildNetwork(*scene, problem.grid()->places(), harness.routes).network);

  const Topology topology(problem.hops(), routing);
  for (const Topology::Junction& junction : topology.junctions) {
    if (junction.isBranchPoint()) harness.branchPoints.push_back(junction.node);
  }
  for (const Topology::Bundle& bundle : topology.bundles) {
    const std::vector<int> cables = problem.itinerary().cablesOf(bundle.demands);
    const std::vector<double> wires =
        scene ? wireDiameters(*scene, cables) : std::vector<double>(cables.size());
    harness.bundles.push_back({cables, bundleDiameter(wires), bundle.path});

    const double length = problem.lengthOf(bundle.path);
    harness.bundleLength += length;
    harness.cableLength += static_cast<double>(wires.size()) * length;
    if (topology.junctions[bundle.front].isBranchPoint() && topology.junctions[bundle.back].isBranchPoint()) {
      harness.commonLength += length;
    }
  }
  for (const ShortStretch& stretch : shortStretches(problem, topology)) {
    Violation& violation = harness.violations.emplace_back(Violation{
        stretch.endsAtConnector ? Violation::Rule::kMinTerminalToBranch : Violation::Rule::kMinBranchSpacing,
        stretch.cable,
        topology.junctions[stretch.branchPoint].node,
        stretch.length,
        stretch.required,
        {}});
    violation.message = describe(problem, violation, stretch.passesConnector, find.fault);
  }
  for (const Fault& fault : faultsOf(problem, routing, topology))
    harness.violations.push_back(violationOf(problem, fault, find.fault));
  if (!find.unmended.empty()) harness.unmended = std::make_shared<Harness>(measure(problem, {find.unmended}));
  return harness;
}

}  // namespace loomwright
