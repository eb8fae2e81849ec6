#include "harness/build_network.h"

#include <map>
#include <utility>

#include "harness/bundle_diameter.h"
#include "harness/topology.h"

namespace loomwright {
namespace {

/// Gives connectors vertices of their own, numbered after the grid's nodes. Those with the same place and
/// direction share one.
class Plugs {
 public:
  Plugs(const Scene& scene, const NodePlaces& places, const Routing& paths) : first_(places.nodeCount()) {
    vertices_.resize(scene.connectors.size(), -1);
    for (std::size_t k = 0; k < paths.size(); ++k) {
      add(scene, scene.cables[k].from, paths[k].front());
      add(scene, scene.cables[k].to, paths[k].back());
    }
    for (const Path& path : paths) {
      for (std::size_t i = 1; i + 1 < path.size(); ++i) {
        if (const auto found = atNode_.find(path[i]); found != atNode_.end()) found->second.isPassed = true;
      }
    }
    // A net can't fork in its connector, where there is no room for a splice.
    for (const Net& net : scene.nets) {
      Node way = -1;
      for (std::size_t leg = 0; leg + 1 < net.ends.size(); ++leg) {
        const Path& path = paths[net.firstLeg + leg];
        if (path.size() < 2) continue;
        if (way >= 0 && way != path[1]) atNode_[path.front()].isPassed = true;
        way = path[1];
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
    if (vertices_[cable.from] == vertices_[cable.to] && path.size() <= 2) return {vertices_[cable.from]};
    attach(path.front(), vertices_[cable.from], true);
    attach(path.back(), vertices_[cable.to], false);
    return path;
  }

  struct Plug {
    Node node;
    std::vector<int> connectors;
  };
  const Plug* find(Node vertex) const { return vertex >= first_ ? &plugs_[vertex - first_] : nullptr; }
  Node nodeOf(Node vertex) const { return vertex >= first_ ? plugs_[vertex - first_].node : vertex; }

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

/// The routes, cut wherever one turns straight back, since a bundle must end there.
struct Parts {
  explicit Parts(const Routing& routing) {
    for (std::size_t k = 0; k < routing.size(); ++k) {
      const Path& path = routing[k];
      std::size_t start = 0;
      for (std::size_t i = 0; i < path.size(); ++i) {
        if (i + 1 < path.size() && (i == 0 || path[i - 1] != path[i + 1])) continue;
        paths.emplace_back(path.data() + start, path.data() + i + 1);
        demands.push_back({path[start], path[i]});
        cables.push_back(static_cast<int>(k));
        start = i;
      }
    }
  }

  /// Each once, however often it runs there.
  std::vector<int> cablesOf(const Topology::Bundle& bundle) const {
    std::vector<int> members;
    for (const int part : bundle.demands) {
      if (members.empty() || members.back() != cables[part]) members.push_back(cables[part]);
    }
    return members;
  }

  Routing paths;
  std::vector<Demand> demands;
  std::vector<int> cables;
};

}  // namespace

GridNetwork buildNetwork(const Scene& scene, const NodePlaces& places, Routing routing,
                         const std::vector<bool>& loose) {
  Routing loosePaths(routing.size());
  for (std::size_t k = 0; k < loose.size(); ++k) {
    if (loose[k]) loosePaths[k] = std::exchange(routing[k], {routing[k].front(), routing[k].back()});
  }
  const Plugs plugs(scene, places, routing);
  for (std::size_t k = 0; k < routing.size(); ++k) {
    routing[k] = plugs.extend(scene.cables[k], std::move(routing[k]));
    if (!loosePaths[k].empty() && routing[k].size() > 2) routing[k] = {routing[k].front(), routing[k].back()};
  }
  const Parts parts(routing);
  const Topology topology(parts.demands, parts.paths);

  GridNetwork built;
  Network& network = built.network;
  for (const Topology::Junction& junction : topology.junctions) {
    const Plugs::Plug* plug = plugs.find(junction.node);
    built.junctionNodes.push_back(plugs.nodeOf(junction.node));
    network.junctions.push_back(
        plug == nullptr ? Junction{places.point(junction.node), {}}
                        : Junction{*scene.connectors[plug->connectors.front()].position, plug->connectors});
  }
  for (const Topology::Bundle& source : topology.bundles) {
    std::vector<Vec3> points{network.junctions[source.front].position};
    const std::vector<int> cables = parts.cablesOf(source);
    Path path = loosePaths[cables.front()];
    if (!path.empty() && source.path.front() != routing[cables.front()].front())
      std::reverse(path.begin(), path.end());
    for (const Node vertex : path.empty() ? source.path : path)
      points.push_back(places.point(plugs.nodeOf(vertex)));
    points.push_back(network.junctions[source.back].position);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() == 1) points.push_back(points.front());
    double total = 0;
    for (std::size_t i = 1; i < points.size(); ++i) total += length(points[i] - points[i - 1]);
    network.bundles.push_back(
        {{source.front, source.back}, cables, bundleDiameter(scene, cables), total, std::move(points)});
  }
  network.cableBundles.resize(routing.size());
  for (std::size_t part = 0; part < parts.cables.size(); ++part) {
    for (const Topology::Step& step : topology.steps[part])
      network.cableBundles[parts.cables[part]].push_back(step.bundle);
  }
  return built;
}

}  // namespace loomwright
