#pragma once

#include <functional>
#include <map>
#include <set>

#include "space/passages/point_buckets.h"
#include "space/sampled_grid.h"
#include "space/space.h"
#include "support/disjoint_sets.h"

namespace loomwright {

/// One side of a plane, or everywhere if `way` is zero.
struct HalfSpace {
  Vec3 origin{};
  Vec3 way{};

  bool holds(Vec3 point) const noexcept { return way == Vec3{} || dot(point - origin, way) > 0; }
};

/// A grid's graph while nodes and links are added to it. It knows which nodes are joined, and keeps each
/// within its limit of links.
class GraphDraft {
 public:
  /// What an added node is for, as far as other nodes' links care.
  struct Traits {
    HalfSpace side{};       ///< Links may come from there only.
    bool isClosed = false;  ///< It takes no more links.
    bool isLocked = false;
    bool isInDuct = false;  ///< It is on a duct's centre line, or priced as if it were.
  };

  /// Links that are dropped again if they lead nowhere.
  struct Chain {
    std::vector<int> nodes;
    double bore;  ///< 0 for a lead.
  };

  /// The arguments must outlive it.
  GraphDraft(const Space& space, const Passages& passages);

  const Space& space() const noexcept { return space_; }
  const Passages& passages() const noexcept { return passages_; }
  Vec3 point(int node) const noexcept { return places_.point(node); }
  bool isOnGrid(int node) const noexcept { return places_.isOnGrid(node); }
  /// The free grid node within `tolerance` of a point, or -1.
  int gridNodeAt(Vec3 point, double tolerance) const noexcept;
  /// An added node within `tolerance` of a point, or -1.
  int offGridNodeAt(Vec3 point, double tolerance) const;
  /// Calls `visit(node, squaredDistance)` for the nodes in these cells, and the added ones within `reach`.
  void forEachNear(Vec3 point, const CellRange& cells, double reach,
                   const std::function<void(int, double)>& visit) const;

  /// Nodes are in one group where edges and links join them.
  int groupOf(int node) noexcept { return groups_.find(partOf(node)); }
  /// Above the number of any group.
  int groupCount() const noexcept { return groups_.size(); }
  const std::set<int>& linkedTo(int node) const noexcept;
  int linkCount(int node) const noexcept { return static_cast<int>(linkedTo(node).size()); }
  bool areJoined(int one, int other) const noexcept;
  /// Whether it takes a link from a point, and then has room for `spare` more.
  bool accepts(int node, Vec3 from, int spare = 0) const noexcept;
  const Traits& traitsOf(int node) const noexcept;
  Traits& editTraits(int node) { return traits_[node]; }

  /// A node that nothing is joined to yet. It stays in the graph.
  int addNode(Vec3 point);
  /// A node for a chain that starts at `start`. It goes if the chain does.
  int addChainNode(Vec3 point, int start) { return place(point, partOf(start)); }
  void addChain(Chain chain);
  /// A link that stays, unless the two are joined already.
  void link(int one, int other);

  /// Writes the nodes, links and passages, and renumbers the nodes that `grid` names. Returns those that are
  /// `isInDuct`, by their place in `grid.offGrid`.
  std::vector<bool> write(SampledGrid& grid);

 private:
  int partOf(int node) const noexcept;
  int place(Vec3 point, int part);
  void join(int one, int other);
  std::vector<bool> usefulChains(const SampledGrid& grid);

  const Space& space_;
  const Passages& passages_;
  NodePlaces places_;
  std::vector<int> offGridParts_;
  DisjointSets groups_;
  PointBuckets offGrid_;
  std::vector<Chain> chains_;
  std::vector<std::pair<int, int>> links_;
  std::map<int, std::set<int>> neighbours_;
  std::map<int, Traits> traits_;
};

}  // namespace loomwright
