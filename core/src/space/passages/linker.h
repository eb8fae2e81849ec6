#pragma once

#include <map>
#include <set>

#include "space/passages/flood.h"
#include "space/passages/passages.h"
#include "space/passages/point_buckets.h"
#include "space/sampled_grid.h"
#include "space/space.h"
#include "support/disjoint_sets.h"

namespace loomwright {

/// Adds to an automatic grid the passages that a scene's cables can use, and a lead for each connector that
/// sees no node.
class Linker {
 public:
  /// The arguments must outlive it. A connector that needs a lead has -1 in `grid.connectorNode`.
  Linker(const Scene& scene, const Space& space, SampledGrid& grid);

  /// Gives the connector a node, if it has none. Where there is no way out, that node has no links.
  void leadOut(int connector);
  /// Looks harder for ways between the ends of cables that are still apart, and writes the links.
  void finish();

 private:
  struct Chain {
    std::vector<int> nodes;
    double bore;  ///< 0 for a lead, which belongs to its connector.
  };

  int partOf(int node) const noexcept;
  int groupOf(int node) noexcept { return groups_.find(partOf(node)); }
  bool isApart(const Cable& cable) noexcept;
  int addNode(Vec3 point, int part);
  void addChain(Chain chain);
  /// The nearest node that a ball sees, outside the group, or -1.
  int nodeSeenFrom(const Ball& ball, int group);
  /// Floods from a node, and links it to the first of another group that it meets.
  bool breakOut(int node, double leastRadius);
  std::vector<bool> usefulChains();
  void write(const std::vector<bool>& isUseful);

  const Scene& scene_;
  const Space& space_;
  const Passages& passages_;
  SampledGrid& grid_;
  NodePlaces places_;
  std::vector<int> offGridParts_;
  int partCount_;
  DisjointSets groups_;
  PointBuckets offGrid_;
  std::vector<Chain> chains_;
  std::map<int, std::set<int>> neighbours_;
  int failures_ = 0;
};

}  // namespace loomwright
