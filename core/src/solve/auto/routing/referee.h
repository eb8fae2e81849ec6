#pragma once

#include <vector>

#include "harness/routing.h"
#include "solve/auto/routing/tolls.h"

namespace loomwright {

/// A search for a new way for some demands, together.
struct Move {
  std::vector<int> party;  ///< In order.
  Node source = 0;
  Node goal = 0;
  float price = 0;  ///< What it pays for each unit of cost on a new edge.
  /// All that stays meanwhile: whole paths, what the party's have before and after the way, and the ends of
  /// demands with no path yet.
  Routing rest{};
  std::vector<int> demandOfRest{};
};

/// Holds a local search to rules that it knows nothing of.
class Referee {
 public:
  virtual ~Referee() = default;

  /// 0 for a routing that keeps all rules. A lower fine counts for more than any cost.
  virtual double fineOf(const Routing& routing) = 0;
  /// Adds tolls that foresee what the move could break.
  virtual void foresee(const Move& move, Tolls& tolls) = 0;
  /// Looks at a path of the last move foreseen, from its source. If it breaks what could not be foreseen,
  /// adds tolls for another try, and says so.
  virtual bool objects(const Path& path) = 0;
  /// For each demand, null or the tolls that hold wherever its bundles go, in units of cost.
  virtual std::vector<const ArcOverlay*> lastingTolls(const Routing& routing) = 0;
  /// Whether cables must pass through the node, so that no bundle may end there.
  virtual bool isPassedThrough(Node node) const = 0;
  /// Since it was last asked.
  virtual Work takeWork() = 0;
};

}  // namespace loomwright
