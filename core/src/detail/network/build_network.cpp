#include <map>

#include "detail/network/network.h"
#include "harness/bundle_diameter.h"
#include "harness/topology.h"
#include "loomwright/limits.h"
#include "scene/wording.h"

namespace loomwright {
namespace {

/// Past this many control points in all, they are spread more thinly.
constexpr double kControlBudget = 20'000;
constexpr const char* kCheckSizes = " Check the scene's units, the cables' diameters and the rules.";

/// Gives connectors vertices of their own, numbered after the grid's nodes. Those with the same place and
/// direction share one.
class Plugs {
 public:
  Plugs(const DetailScene& scene, const Routing& paths) : first_(scene.grid.nodeCount()) {
    vertices_.resize(scene.scene.connectors.size(), -1);
    for (std::size_t k = 0; k < paths.size(); ++k) {
      add(scene.scene, scene.scene.cables[k].from, paths[k].front());
      add(scene.scene, scene.scene.cables[k].to, paths[k].back());
    }
    for (const Path& path : paths) {
      for (std::size_t i = 1; i + 1 < path.size(); ++i) {
        if (const auto found = atNode_.find(path[i]); found != atNode_.end()) found->second.isPassed = true;
      }
    }
  }

  /// A connector that has its node to itself takes the node's place. Any other gets a bundle of its own to
  /// the node, since no cable can run through a connector.
  Path extend(const Cable& cable, Path path) const {
    const auto attach = [&](Node node, Node vertex, bool atFront) {
      const Use& use = atNode_.at(node);
      if (use.isPassed || use.plugs.size() > 1) {
        path.insert(atFront ? path.begin() : path.end(), vertex);
      } else {
        (atFront ? path.front() : path.back()) = vertex;
      }
    };
    if (vertices_[cable.from] == vertices_[cable.to]) return {vertices_[cable.from]};
    attach(path.front(), vertices_[cable.from], true);
    attach(path.back(), vertices_[cable.to], false);
    return path;
  }

  struct Plug {
    Node node;
    std::vector<int> connectors;
  };
  const Plug* find(Node vertex) const { return vertex >= first_ ? &plugs_[vertex - first_] : nullptr; }

 private:
  struct Use {
    std::vector<int> plugs;
    bool isPassed = false;
  };

  void add(const Scene& scene, int index, Node node) {
    if (vertices_[index] >= 0) return;
    const Connector& connector = scene.connectors[index];
    std::vector<int>& here = atNode_[node].plugs;
    auto same = std::find_if(here.begin(), here.end(), [&](int plug) {
      const Connector& other = scene.connectors[plugs_[plug].connectors.front()];
      return other.position == connector.position && other.direction == connector.direction;
    });
    if (same == here.end()) {
      same = here.insert(here.end(), static_cast<int>(plugs_.size()));
      plugs_.push_back({node, {}});
    }
    plugs_[*same].connectors.push_back(index);
    vertices_[index] = first_ + *same;
  }

  Node first_;
  std::vector<Plug> plugs_;
  std::vector<Node> vertices_;
  std::map<Node, Use> atNode_;
};

Network::Junction junctionAt(const DetailScene& scene, const Plugs& plugs, Node vertex) {
  Network::Junction junction;
  const Plugs::Plug* plug = plugs.find(vertex);
  if (plug == nullptr) {
    junction.home = junction.position = scene.grid.point(vertex);
    return junction;
  }
  const Connector& connector = scene.scene.connectors[plug->connectors.front()];
  junction.connectors = plug->connectors;
  junction.position = *connector.position;
  junction.home = scene.grid.point(plug->node);
  junction.direction = connector.direction;
  junction.room = scene.geometry.distance(junction.position, Role::kSolid);
  const double hair = 1e-3 * scene.cell;
  for (int axis = 0; axis < 6 && junction.room <= hair; ++axis) {
    Vec3 beside = junction.position;
    beside[axis / 2] += (axis % 2 == 0 ? 10 : -10) * hair;
    if (scene.geometry.distance(beside, Role::kSolid, hair) > 0) junction.isMounted = true;
  }
  return junction;
}

void applyRules(const DetailScene& scene, const Network& network, Network::Bundle& bundle) {
  const DetailRules& rules = scene.rules;
  std::vector<double> diameters;
  for (const int cable : bundle.cables) diameters.push_back(scene.scene.cables[cable].diameter);
  bundle.diameter = bundleDiameter(diameters);
  bundle.minBendRadius = rules.bendRadiusFactor * bundle.diameter;
  bundle.room = bundle.diameter / 2 + scene.scene.clearance;
  bundle.turnRadius = std::max(bundle.minBendRadius, 1.5 * bundle.diameter);
  if (bundle.turnRadius > limits::kBendRadiusPerScene * std::max(length(scene.space.extent()), scene.cell)) {
    throw InputError({"The bundle of " + inQuotes(scene.scene.cables[bundle.cables.front()].id) +
                      " can't bend tighter than a radius of " + formatNumber(bundle.turnRadius, 2) +
                      ", which is over " + formatCount(limits::kBendRadiusPerScene) +
                      " times the scene's size." + kCheckSizes});
  }
  bundle.pitch = (bundle.minBendRadius > 0 ? bundle.minBendRadius : bundle.diameter) / 4;
  bundle.span = std::min(0.8 * bundle.turnRadius, 6 * bundle.room);
  bundle.leastLength =
      std::array{0.0, rules.minTerminalToBranch, rules.minBranchSpacing}[network.branchPointsOf(bundle)];
}

void fitToBudget(Network& network) {
  double controls = 0;
  double points = 0;
  for (const Network::Bundle& bundle : network.bundles) {
    const double length = std::max(lengthOf(bundle.points), bundle.leastLength);
    // However short a bundle is on the grid, it may have to swing out by its bend radius.
    controls += std::max(length, bundle.turnRadius) / bundle.span;
    points += std::max(length, bundle.minBendRadius) / bundle.pitch;
  }
  checkPointCount(points);
  for (Network::Bundle& bundle : network.bundles) {
    bundle.span *= std::max(1.0, controls / kControlBudget);
    const double length = std::max({lengthOf(bundle.points), bundle.leastLength, bundle.turnRadius});
    bundle.mostSpans = 200 + 8 * length / bundle.span;
  }
}

}  // namespace

void checkPointCount(double points) {
  if (points <= limits::kDetailPoints) return;
  throw InputError({"At a quarter of the bend radius apart, this harness needs about " +
                    formatNumber(points, 2) + " points, more than the limit of " +
                    formatCount(limits::kDetailPoints) + "." + kCheckSizes});
}

Network buildNetwork(const DetailScene& scene, const Routes& routes) {
  Routing paths = nodesOfRoutes(scene, routes);
  const Plugs plugs(scene, paths);
  std::vector<Demand> demands;
  for (std::size_t k = 0; k < paths.size(); ++k) {
    paths[k] = plugs.extend(scene.scene.cables[k], paths[k]);
    demands.push_back({paths[k].front(), paths[k].back()});
  }
  const Topology topology(demands, paths);

  Network network;
  for (const Topology::Junction& junction : topology.junctions) {
    network.junctions.push_back(junctionAt(scene, plugs, junction.node));
  }
  for (const Topology::Bundle& source : topology.bundles) {
    Network::Bundle bundle;
    bundle.ends = {source.front, source.back};
    bundle.cables = source.demands;
    bundle.points = {network.at(bundle, 0).position};
    for (const Node vertex : source.path) {
      const Plugs::Plug* plug = plugs.find(vertex);
      bundle.points.push_back(scene.grid.point(plug != nullptr ? plug->node : vertex));
    }
    bundle.points.push_back(network.at(bundle, 1).position);
    bundle.points.erase(std::unique(bundle.points.begin(), bundle.points.end()), bundle.points.end());
    if (bundle.points.size() == 1) bundle.points.push_back(bundle.points.front());
    applyRules(scene, network, bundle);
    for (const int end : {0, 1}) {
      network.junctions[bundle.ends[end]].ends.push_back({static_cast<int>(network.bundles.size()), end});
    }
    network.bundles.push_back(std::move(bundle));
  }
  for (const std::vector<Topology::Step>& steps : topology.steps) {
    std::vector<int>& bundles = network.cableBundles.emplace_back();
    for (const Topology::Step& step : steps) bundles.push_back(step.bundle);
  }
  fitToBudget(network);
  return network;
}

}  // namespace loomwright
