#pragma once

#include <vector>

#include "space/graph_draft.h"

/// How an added node finds others to link to: in a straight line, or else by a lead.
namespace loomwright {

/// The length of a cell's mean side, which spaces added nodes.
double cellOf(const Lattice& lattice) noexcept;

/// Whether a straight link keeps the clearance, or as much of it as its ends do.
bool isClearWay(const Space& space, Vec3 from, Vec3 to) noexcept;

struct Look {
  Vec3 eye;
  int most;          ///< Of the nodes that it returns.
  HalfSpace side{};  ///< Where they must be.
  int spare = 0;     ///< Links that each must have left over, for leads.
  bool seesDucts = false;
  bool seesLocks = true;
  int node = -1;  ///< That looks. It doesn't see those that it is joined to.
};

/// Nodes nearby that can be linked to, the nearest in each direction.
std::vector<int> nodesInSight(const GraphDraft& draft, const Look& look);
/// Links `look.node` to them, and says how many they are.
int linkRound(GraphDraft& draft, Look look);

struct LeadSearch {
  double leastRadius;
  int mostBalls = 3000;
  /// Whether it must end in another group, or at any node that the start isn't linked to.
  bool leavesGroup = true;
  std::optional<Vec3> eye{};  ///< Where it starts, for a node on a surface.
  HalfSpace side{};           ///< Close to the start it keeps to this, and to the node's own side.
};

/// Floods from a node, and links it by a chain to the first node that it meets.
bool leadFrom(GraphDraft& draft, int node, const LeadSearch& search);
/// The same, through gaps that keep the clearance, or else through tighter ones.
bool squeezeFrom(GraphDraft& draft, int node, LeadSearch search);

}  // namespace loomwright
