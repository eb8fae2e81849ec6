#include "solve/measure.h"

#include "harness/build_network.h"
#include "harness/bundle_diameter.h"
#include "harness/splices.h"
#include "scene/wording.h"
#include "solve/rules/overfill.h"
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

Violation violationOf(const Problem& problem, const Overfill& gap, Find::Fault fault) {
  const std::size_t others = gap.cables.size() - 1;
  std::string message = "Cable " + inQuotes(problem.cableInfo()[gap.cables[0]].id) +
                        (others > 0 ? " and " + formatCount(others) + " more are " : " is ") +
                        formatNumber(gap.diameter, 3) + " thick, and the gap at " +
                        formatPoint(gap.throat.centre) + " takes " + formatNumber(gap.bore, 3) + ".";
  if (fault == Find::Fault::kUnmendable)
    message += " No other way was found: widen the gap, or make another.";
  if (fault == Find::Fault::kNotMended) message += " The solver was stopped before it had mended this.";
  return {Violation::Rule::kPassage, gap.cables[0], gap.node, gap.bore, gap.diameter, message};
}

}  // namespace

Harness measure(const Problem& problem, const Find& find) {
  const Routing& routing = find.routing;
  Harness harness;
  const Costs costs = costsOf(problem.graph(), problem.cables(), routing);
  harness.cableCost = costs.cable;
  harness.bundleCost = costs.bundle;
  harness.routes = routing;
  const std::optional<Scene>& scene = problem.scene();
  if (scene)
    harness.network = spliced(*scene, buildNetwork(*scene, problem.grid()->places(), routing).network);

  const Topology topology(problem.cables(), routing);
  for (const Topology::Junction& junction : topology.junctions) {
    if (junction.isBranchPoint()) harness.branchPoints.push_back(junction.node);
  }
  for (const Topology::Bundle& bundle : topology.bundles) {
    const double diameter = scene ? bundleDiameter(*scene, bundle.demands) : 0;
    harness.bundles.push_back({bundle.demands, diameter, bundle.path});

    const double length = problem.lengthOf(bundle.path);
    harness.bundleLength += length;
    harness.cableLength += bundle.cableCount * length;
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
  for (const Overfill& gap : overfills(problem, routing))
    harness.violations.push_back(violationOf(problem, gap, find.fault));
  if (!find.unmended.empty()) harness.unmended = std::make_shared<Harness>(measure(problem, {find.unmended}));
  return harness;
}

}  // namespace loomwright
