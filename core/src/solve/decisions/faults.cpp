#include "solve/decisions/faults.h"

#include <map>
#include <numeric>
#include <tuple>

#include "harness/bundle_diameter.h"
#include "harness/ducts.h"
#include "solve/decisions/nearness.h"
#include "solve/rules/overfill.h"
#include "space/zones.h"
#include "support/disjoint_sets.h"

namespace loomwright {
namespace {

double growingFine(double fine, double actual, double limit) noexcept { return fine * (2 - limit / actual); }

class FaultFinder {
 public:
  FaultFinder(const Problem& problem, const Routing& routing, const Topology& topology)
      : problem_(problem),
        scene_(*problem.scene()),
        itinerary_(problem.itinerary()),
        places_(problem.grid()->places()),
        routing_(routing),
        topology_(topology) {}

  std::vector<Fault> find() {
    for (const Overfill& gap : overfills(problem_, topology_)) {
      faults_.push_back({Violation::Rule::kPassage,
                         gap.node,
                         gap.hops,
                         growingFine(fines::kOverfill, gap.diameter, gap.bore),
                         gap.diameter,
                         gap.bore,
                         -1,
                         {},
                         gap.throat.centre});
    }
    findInGrommets();
    findInDucts();
    findFolds();
    findNearness(problem_, topology_, faults_);
    findLoops();
    findInCables();
    return std::move(faults_);
  }

 private:
  void findInGrommets() {
    for (int index = 0; index < static_cast<int>(scene_.waypoints.size()); ++index) {
      const Waypoint& grommet = scene_.waypoints[index];
      const Node node = itinerary_.waypointNodes()[index];
      if (!grommet.isGrommet() || node == kNoNode) continue;
      const std::vector<int> hops = hopsThrough(topology_, node);
      const double diameter = diameterOf(problem_, hops);
      if (diameter <= grommet.bore) continue;
      faults_.push_back({Violation::Rule::kGrommet, node, hops,
                         growingFine(fines::kOverfill, diameter, grommet.bore), diameter, grommet.bore,
                         index});
    }
  }

  void findInDucts() {
    if (problem_.tightDucts().empty()) return;
    std::vector<std::vector<Vec3>> points;
    std::vector<LoadedLine> lines;
    for (const Topology::Bundle& bundle : topology_.bundles) {
      std::vector<Vec3>& line = points.emplace_back();
      for (const Node node : bundle.path) line.push_back(places_.point(node));
      lines.push_back({line, wireArea(scene_, itinerary_.cablesOf(bundle.demands))});
    }
    for (const Duct& duct : problem_.tightDucts()) {
      const DuctFill fullest = fillOf(duct, lines);
      if (fullest.fill <= duct.limit) continue;
      const Path& path = topology_.bundles[fullest.lines[0]].path;
      const Node nearest = *std::min_element(path.begin(), path.end(), [&](Node a, Node b) {
        return squaredLength(places_.point(a) - fullest.position) <
               squaredLength(places_.point(b) - fullest.position);
      });
      Fault fault{Violation::Rule::kDuctFill,
                  nearest,
                  {},
                  growingFine(fines::kOverfill, fullest.fill, duct.limit),
                  fullest.fill,
                  duct.limit,
                  duct.object};
      for (const int line : fullest.lines) {
        const std::vector<int>& hops = topology_.bundles[line].demands;
        fault.hops.insert(fault.hops.end(), hops.begin(), hops.end());
      }
      faults_.push_back(std::move(fault));
    }
  }

  /// A cable that runs through a bundle twice.
  void findFolds() {
    for (const Topology::Bundle& bundle : topology_.bundles) {
      const std::vector<int>& hops = bundle.demands;
      Fault fault{
          Violation::Rule::kFold, kNoNode, {}, fines::kFold * static_cast<double>(bundle.path.size() - 1)};
      for (std::size_t i = 1; i < hops.size(); ++i) {
        if (itinerary_.cableOf(hops[i - 1]) != itinerary_.cableOf(hops[i])) continue;
        fault.hops.insert(fault.hops.end(), {hops[i - 1], hops[i]});
        fault.node = problem_.hops()[hops[i - 1]].to;
      }
      if (!fault.hops.empty()) faults_.push_back(std::move(fault));
    }
  }

  void findLoops() {
    std::map<int, std::vector<int>> bundlesOfNet;
    for (int index = 0; index < static_cast<int>(topology_.bundles.size()); ++index) {
      if (!scene_.rules.allowsLoops) {
        bundlesOfNet[kNoNet].push_back(index);
        continue;
      }
      int last = kNoNet;
      for (const int hop : topology_.bundles[index].demands) {
        const int net = problem_.hops()[hop].net;
        if (net != std::exchange(last, net) && net != kNoNet) bundlesOfNet[net].push_back(index);
      }
    }
    for (auto& [net, bundles] : bundlesOfNet) findLoopsAmong(std::move(bundles), net);
  }

  // Each loop is laid to the bundle that is easiest to do without: Kruskal's algorithm leaves it over.
  void findLoopsAmong(std::vector<int> bundles, int net) {
    const auto firmness = [&](int index) {
      const Topology::Bundle& bundle = topology_.bundles[index];
      int decided = 0;
      for (const int hop : bundle.demands) {
        const int cable = itinerary_.cableOf(hop);
        if (itinerary_.hopCountOf(cable) > 1 || scene_.cables[cable].maxLength)
          decided = std::max(decided, 1);
        if (problem_.hops()[hop].isLocked) decided = 2;
      }
      return std::tuple{-decided, -bundle.weight.total, bundle.path.size(), index};
    };
    std::vector<std::tuple<int, double, std::size_t, int>> ranked(bundles.size());
    std::transform(bundles.begin(), bundles.end(), ranked.begin(), firmness);
    std::sort(ranked.begin(), ranked.end());
    DisjointSets joined(static_cast<int>(topology_.junctions.size()));
    for (const auto& rank : ranked) {
      const Topology::Bundle& bundle = topology_.bundles[std::get<3>(rank)];
      if (joined.join(bundle.front, bundle.back)) continue;
      Fault fault{Violation::Rule::kLoop,
                  bundle.path[bundle.path.size() / 2],
                  bundle.demands,
                  fines::kLoop,
                  1,
                  0,
                  net};
      std::erase_if(fault.hops, [&](int hop) { return net != kNoNet && problem_.hops()[hop].net != net; });
      faults_.push_back(std::move(fault));
    }
  }

  void findInCables() {
    for (int index = 0; index < static_cast<int>(scene_.cables.size()); ++index) {
      const Cable& cable = scene_.cables[index];
      const Zones& zones = problem_.keepIn(cable.wireClass);
      if (!cable.maxLength && zones.empty()) continue;
      std::vector<int> hops(itinerary_.hopCountOf(index));
      std::iota(hops.begin(), hops.end(), itinerary_.firstHopOf(index));
      double total = leadLengthOf(problem_, index);
      Node stray = kNoNode;
      for (const int hop : hops) {
        total += problem_.lengthOf(routing_[hop]);
        for (const Node node : routing_[hop]) {
          if (stray == kNoNode && !zones.empty() && !zones.holds(places_.point(node))) stray = node;
        }
      }
      if (stray != kNoNode) faults_.push_back({Violation::Rule::kKeepIn, stray, hops, fines::kStray});
      if (total <= cable.maxLength.value_or(kUnbounded) * (1 + 1e-12)) continue;
      const Path& middle = routing_[hops[hops.size() / 2]];
      faults_.push_back({Violation::Rule::kMaxLength, middle[middle.size() / 2], hops,
                         growingFine(fines::kTooLong, total, *cable.maxLength), total, *cable.maxLength});
    }
  }

  const Problem& problem_;
  const Scene& scene_;
  const Itinerary& itinerary_;
  const NodePlaces& places_;
  const Routing& routing_;
  const Topology& topology_;
  std::vector<Fault> faults_;
};

}  // namespace

std::vector<Fault> faultsOf(const Problem& problem, const Routing& routing, const Topology& topology) {
  return problem.scene() ? FaultFinder(problem, routing, topology).find() : std::vector<Fault>{};
}

double fineOf(const std::vector<Fault>& faults, std::size_t shortStretches) noexcept {
  double fine = fines::kShortStretch * static_cast<double>(shortStretches);
  for (const Fault& fault : faults) fine += fault.fine;
  return std::round(fine * 1024) / 1024;
}

double leadLengthOf(const Problem& problem, int cable) {
  const Scene& scene = *problem.scene();
  const NodePlaces& places = problem.grid()->places();
  return length(*scene.connectors[scene.cables[cable].from].position -
                places.point(problem.cables()[cable].from)) +
         length(*scene.connectors[scene.cables[cable].to].position -
                places.point(problem.cables()[cable].to));
}

}  // namespace loomwright
