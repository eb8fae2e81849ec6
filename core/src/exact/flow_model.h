#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "loomwright/exact.h"
#include "solve/problem.h"

namespace loomwright {

/// The paper's model (3): a binary x for each edge, and for each cable a unit of flow that may use an edge,
/// one way or the other, as far as x allows. Cables with the same two ends share a flow, which changes
/// neither the optimum nor the relaxation.
///
/// Columns: each edge's x, then for each flow and edge the two ways. Rows: for each flow and vertex the
/// balance, then for each flow and edge the selection. A vertex is a node that has an edge.
class FlowModel {
 public:
  struct Link {
    std::array<int, 2> ends;  ///< Vertices.
    double cost;
  };

  struct Flow {
    int from;  ///< Vertices.
    int to;
    int firstCable;
    int count;
  };

  explicit FlowModel(const Problem& problem);

  const std::vector<Node>& nodes() const noexcept { return nodes_; }  ///< By vertex.
  const std::vector<Link>& links() const noexcept { return links_; }
  const std::vector<Flow>& flows() const noexcept { return flows_; }

  /// With its costs multiplied by `scale`, and `start` as its feasible solution.
  LinearProgram program(double bundleWeight, double scale, const Routing& start) const;
  /// Each cable's cheapest path over the edges that `x` selects, where a fraction makes an edge dearer.
  /// Nothing if they don't join some cable's ends.
  std::optional<Routing> routingOver(std::span<const double> x) const;
  /// A lower bound from any potentials by flow and vertex, so it doesn't rely on the solver that gave them.
  double boundFrom(std::span<const double> potentials, double bundleWeight, double scale) const;

 private:
  Path pathOver(std::span<const double> x, const Flow& flow) const;
  std::vector<double> columnsOf(const Routing& routing) const;
  int across(int link, int vertex) const noexcept {
    return links_[link].ends[0] + links_[link].ends[1] - vertex;
  }

  const Problem& problem_;
  std::vector<Node> nodes_;
  IndexMap vertexOf_;
  std::vector<Link> links_;
  std::vector<std::vector<int>> linksAt_;
  std::vector<Flow> flows_;
  std::vector<int> flowOf_;  ///< By cable; -1 where its ends share a node.
};

}  // namespace loomwright
