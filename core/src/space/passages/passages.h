#pragma once

#include <memory>
#include <vector>

#include "loomwright/node_places.h"
#include "space/passages/narrows.h"

namespace loomwright {

/// A grid node has no more links than fit in one row of a search.
constexpr int kMostLinksOnGrid = 4;
constexpr int kMostLinksOffGrid = 32;

/// The ways through a space that its grid misses, whatever the wiring.
struct Passages {
  struct Way {
    std::vector<int> nodes;  ///< From a grid node to a grid node. Ways may share nodes.
    double bore = 0;
  };

  NodePlaces places;
  std::vector<Way> ways;  ///< The widest first.
  /// For each grid node, the part of the grid that its edges keep it in. -1 for a node with no edges.
  std::vector<int> parts;
  int partCount = 0;
};

/// For a scene's own grid, which gets none. Here a free node with no edges is a part too.
Passages withoutPassages(const Space& space);

/// Finds a space's passages, a slice at a time. docs/passages.md has the method.
class PassageFinder {
 public:
  /// `space` must be built, and outlive it.
  PassageFinder(const Space& space, const Narrows::Inheritance& earlier);

  /// Works for about 20 ms. Returns false once they are found.
  bool advance(ThreadPool& pool) { return work_.advance(pool); }
  bool isDone() const { return work_.isDone(); }
  /// From 0 to 1.
  double progress() const { return isDone() ? 1 : work_.progress(); }

  const std::shared_ptr<Narrows>& narrows() const noexcept { return narrows_; }
  const Passages& passages() const noexcept { return passages_; }

 private:
  SlicedWork work_;
  std::shared_ptr<Narrows> narrows_;
  Passages passages_;
};

}  // namespace loomwright
