#pragma once

#include <map>

#include "harness/sketch.h"
#include "solve/problem.h"

namespace loomwright {

/// Prices a sketch as if each link took its shortest path, whatever other links are in the way, and finds the
/// best places for its branch points.
class SketchGauge {
 public:
  SketchGauge(const Problem& problem, double bundleWeight);

  /// Whether a shortest-path tree for each junction fits in memory.
  bool fitsInMemory(const Topology& topology) const;
  /// Names the real harness that the next sketches are variations of. Its bundles lend links their true
  /// lengths. Grows one junction's tree, and returns true once all have one.
  bool prepareFor(const Topology& topology);

  /// The objective, plus a fine for each stretch that is too short.
  double priceOf(const Sketch& sketch);
  /// The cost of the shortest path.
  double distance(Node from, Node to);
  /// Moves a branch point to the cheapest node nearby that leaves its stretches long enough, if there is one.
  void place(Sketch& sketch, int point);

  Work work() const noexcept { return work_; }

 private:
  struct Arm {
    const float* distances;
    std::array<int, 3> cell;
    float price;
    double leastLength;
  };

  /// Calls `visit(walk, first, last, missing)` for each cable's stretch, where `missing` is how much too
  /// short it is.
  template <class Visit>
  void forEachStretch(const Sketch& sketch, Visit visit);
  std::vector<Arm> armsOf(const Sketch& sketch, int point);
  const float* knownTree(Node root) const;
  const float* treeFrom(Node root);
  double lengthBetween(Node from, Node to) const;
  double leastLengthBetween(std::array<int, 3> from, std::array<int, 3> to) const noexcept;

  const Problem& problem_;
  const NodePlaces& places_;
  const GridLayout& layout_;
  double bundleWeight_;
  std::map<Node, NodeValues> trees_;
  std::map<std::uint64_t, double> trueLengths_;
  std::array<double, 8> edgeLengths_{};  ///< By a bit for each axis that the edge moves along.
  double fine_ = 0;
  Work work_ = 0;
};

}  // namespace loomwright
