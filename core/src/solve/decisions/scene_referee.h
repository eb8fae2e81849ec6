#pragma once

#include <map>
#include <optional>

#include "solve/decisions/foresight.h"
#include "solve/decisions/nearness.h"

namespace loomwright {

/// Holds a local search over a problem's hops to the scene's decisions, and to the bores of its gaps.
class SceneReferee final : public Referee {
 public:
  /// It also holds the minimum lengths if asked.
  SceneReferee(const Problem& problem, bool holdsLengths);

  double fineOf(const Routing& routing) override;
  void foresee(const Move& move, Tolls& tolls) override;
  bool objects(const Path& path) override;
  std::vector<const ArcOverlay*> lastingTolls(const Routing& routing) override;
  bool isPassedThrough(Node node) const override { return !problem_.itinerary().isConnector(node); }
  Work takeWork() override { return std::exchange(work_, 0); }

  /// With each stretch that is too short, if it holds those.
  std::vector<Fault> faultsIn(const Routing& routing);

 private:
  /// The tolls of one set of classes. They last until a stranger moves.
  struct Apart {
    Strangers strangers;
    ArcOverlay tolls;
  };

  /// Null where these hops keep apart from none.
  Apart* apartFor(const std::vector<int>& hops, const Routing& paths, const std::vector<int>& hopOfPath);

  const Problem& problem_;
  bool holdsLengths_;
  float unit_;  ///< The toll for a fine of 1, in units of cost: more than any detour.
  ClassSet separated_;
  std::map<std::uint32_t, Apart> apart_;
  std::optional<Foresight> foresight_;  ///< These two are of the last move.
  Apart* apartNow_ = nullptr;
  Work work_ = 0;
};

}  // namespace loomwright
