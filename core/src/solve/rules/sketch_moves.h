#pragma once

#include <vector>

#include "solve/rules/sketch_gauge.h"

namespace loomwright {

/// Changes of a harness's shape around one point or link. Each returns sketches whose branch points have been
/// placed anew, good and bad alike.
class SketchMoves {
 public:
  SketchMoves(const Problem& problem, SketchGauge& gauge, double bundleWeight)
      : problem_(problem), gauge_(gauge), bundleWeight_(bundleWeight) {}

  /// Moves a branch point or merges it with a neighbour, or takes a connector out of other cables' way.
  std::vector<Sketch> atPoint(const Sketch& sketch, int point);
  /// Cuts the link, and joins its cables up again between points or links nearby.
  std::vector<Sketch> atLink(const Sketch& sketch, int tail, int head);

  Work work() const noexcept { return work_; }

 private:
  /// Shortest ways from one point through a sketch's links.
  struct Ways {
    std::vector<double> costs;
    std::vector<int> parents;

    void appendWayBack(Sketch::Walk& walk, int point) const;
  };

  /// A cable that a cut has severed.
  struct Severed {
    std::size_t cable;
    Ways fromStart;
    Ways fromEnd;
  };

  struct Bridge {
    double price;
    int tail;
    int head;
  };

  /// `sketch` may have been changed from `before` already.
  std::vector<Sketch> rejoin(const Sketch& before, const Sketch& sketch, int tail, int head);
  Ways waysFrom(const Sketch& sketch, const std::vector<double>& linkCosts, int source);
  std::vector<Bridge> bestBridges(const Sketch& sketch, const std::vector<Severed>& severed, int tail,
                                  int head);
  Sketch bridged(Sketch sketch, const std::vector<Severed>& severed, const Bridge& bridge);
  void addForks(std::vector<Sketch>& sketches, const Sketch& before, const Sketch& sketch, int point,
                int other);
  /// Drops points where nothing branches, keeps branch points off connectors, and places those that changed.
  Sketch settled(const Sketch& before, Sketch sketch);

  const Problem& problem_;
  SketchGauge& gauge_;
  double bundleWeight_;
  Work work_ = 0;
};

}  // namespace loomwright
