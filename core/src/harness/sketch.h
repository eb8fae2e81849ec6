#pragma once

#include <vector>

#include "harness/topology.h"

namespace loomwright {

/// A harness without its paths: points on the grid, and the points that each cable passes. It is quick to
/// copy and to change.
class Sketch {
 public:
  struct Point {
    Node node = 0;
    bool isConnector = false;
    int degree = 0;
    int firstArc = -1;
  };

  /// One way along a link between two points. Arc `i ^ 1` is the other way.
  struct Arc {
    int head = 0;
    int next = -1;  ///< The next that leaves the same point.
    int cables = 0;
  };

  using Walk = std::vector<int>;

  /// Points are numbered as the junctions are.
  explicit Sketch(const Topology& topology);

  const std::vector<Point>& points() const noexcept { return points_; }
  const std::vector<Arc>& arcs() const noexcept { return arcs_; }
  const std::vector<Walk>& walks() const noexcept { return walks_; }
  /// -1 where there is none.
  int arcBetween(int tail, int head) const noexcept;
  std::vector<int> neighbours(int point) const;

  int addPoint(Node node);
  void move(int point, Node node) noexcept { points_[point].node = node; }
  void setWalks(std::vector<Walk> walks);
  /// Cables between `point` and any of `others` go by way of `via`.
  void divert(int point, const std::vector<int>& others, int via);
  /// Cables that only pass the point go straight from the one before to the one after.
  void skip(int point);
  /// Cables that only pass the point pass `other` instead.
  void replace(int point, int other);

 private:
  void link();

  std::vector<Point> points_;
  std::vector<Walk> walks_;
  std::vector<Arc> arcs_;
};

}  // namespace loomwright
