#pragma once

#include <vector>

#include "solve/auto/bound/corridor.h"
#include "solve/auto/bound/slacks.h"
#include "solve/auto/demand_model.h"
#include "solve/price_scale.h"

namespace loomwright {

/// The multipliers of all edges that aren't contested, stored as one potential for each demand and node, and
/// raised by dual ascent (after Wong, 1984). All values are whole units, so none of this rounds.
class Potentials {
 public:
  /// Only the first `demandCount` demands get multipliers.
  Potentials(const Problem& problem, const DemandModel& model, const PriceScale& scale, int demandCount);

  /// A demand's multipliers on contested edges, by the arcs that leave and that enter each node. Other arcs
  /// have -1.
  struct Contested {
    const ArcOverlay& leaving;
    const ArcOverlay& entering;
  };

  struct Plan {
    float share = 0;  ///< Of each arc's slack that the demand may use, below 1.
    /// Where not null, gets the arcs of paths that are at most `width` dearer than the shortest.
    Corridor* corridor = nullptr;
    float width = 0;
    /// Makes it a moat: the searches end early, and the potential rises only as far as they came.
    int mostNodes = std::numeric_limits<int>::max();
    float least = -1;  ///< Nothing changes unless the distance comes out higher.
  };

  struct Ascent {
    float distance = 0;  ///< No path costs the demand less, under multipliers that are feasible.
    bool arrived = false;
    Work work = 0;
  };

  /// Lends the demand slack, searches under the raised prices, and takes back what its new potential doesn't
  /// need. Its group must be open, and only that one. Past the deadline it changes nothing, and its distance
  /// is 0.
  Ascent ascend(int demand, const Plan& plan, Contested contested, ThreadPool& threads, Deadline deadline);
  Work openGroup(DemandModel::Group group);
  Work closeGroup(DemandModel::Group group);

  /// What a demand of the open group pays with this share of the slack, searching from its start or its end.
  AscentPrice priceOf(int demand, float share, Contested contested, bool isForward) const noexcept;
  /// For the `Query` of such a search.
  float priceLevelOf(int demand) const noexcept;

  /// π(v) - π(u).
  float rise(int demand, Node u, Node v) const noexcept { return values_[demand][v] - values_[demand][u]; }

  static std::size_t bytesPerDemand(const Graph& graph) noexcept;
  static std::size_t sharedBytes(const Graph& graph) noexcept;

 private:
  Claim claimOf(int demand) const noexcept;
  std::vector<Claim> claimsOf(DemandModel::Group group) const;
  Work lend(DemandModel::Group net, float sign);
  /// Writes the new potential to `spare_`, and returns its support.
  NodeBits blend(const AscentSearches& searches, float forwardShare);

  const Problem& problem_;
  const DemandModel& model_;
  const PriceScale& scale_;
  std::vector<NodeValues> values_;
  std::vector<NodeBits> supports_;
  Slacks slacks_;
  NodeValues spare_;
};

}  // namespace loomwright
