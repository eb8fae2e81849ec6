#pragma once

#include <vector>

#include "space/passages/balls.h"
#include "space/passages/point_buckets.h"
#include "space/space.h"

namespace loomwright {

/// Joins wedged balls to each other and to the grid. Each belongs to the grid node that it reaches most
/// easily, so a way between two nodes shows as a step between balls of different nodes (Mehlhorn, "A faster
/// approximation algorithm for the Steiner problem in graphs", 1988).
class Roadmap {
 public:
  /// From one grid node to another, through one ball at least.
  struct Crossing {
    int from;
    int to;
    std::vector<int> balls;
    double length;
    double narrowest;
    double effort;
  };

  Roadmap(const Space& space, std::vector<Ball> balls);

  const std::vector<Ball>& balls() const noexcept { return balls_; }
  /// Finds what one ball sees. Balls may do so side by side.
  void look(int ball);
  /// Once all have looked: for each pair of nodes that no edge joins, the easiest way between them.
  std::vector<Crossing> crossings();

 private:
  struct Stop {
    std::vector<int> neighbours;
    std::array<int, 2> nodes{-1, -1};  ///< In sight: the nearest, and the nearest the other way.
    double effort = kUnbounded;
    int source = -1;
    int parent = -1;
  };

  bool sees(const Ball& ball, const Ball& other) const noexcept;
  /// Length, weighted so that a wide way wins over a narrow one.
  double effortOf(int ball, Vec3 to, double radius) const noexcept;
  void growForest();
  Crossing crossing(int ball, int otherBall, int to, double effort) const;

  const Space& space_;
  std::vector<Ball> balls_;
  PointBuckets buckets_;
  std::vector<Stop> stops_;
};

}  // namespace loomwright
