#pragma once

#include <span>
#include <vector>

#include "graph/arc_overlay.h"
#include "search/search.h"

namespace loomwright {

/// What one move pays beside length and bundles: less where its net runs already, and far more for whatever
/// would break a decision. Tolls are finite, so a search always finds the way that breaks least.
class Tolls {
 public:
  explicit Tolls(const Graph& graph) : arcs_(graph, 0), entering_(graph, 0), leaving_(graph, 0) {}

  void clear() noexcept;
  /// Adds to both arcs of an edge. A rebate is below 0.
  void addToEdge(const Graph& graph, Node u, Node v, float toll);
  /// For coming to the node, or going on from it, by an edge that no cable uses yet.
  void setEntering(Node node, float toll);
  void setLeaving(Node node, float toll);

  const ArcOverlay& arcs() const noexcept { return arcs_; }
  const NodeValues& entering() const noexcept { return entering_; }
  const NodeValues& leaving() const noexcept { return leaving_; }

  /// Null, or tolls that outlast the move, and their factor.
  const ArcOverlay* lasting = nullptr;
  float lastingFactor = 0;
  /// A price on true length, and the costs of the nodes, which tell it from an edge's cost.
  float perLength = 0;
  const float* nodeCosts = nullptr;

 private:
  ArcOverlay arcs_;
  NodeValues entering_;
  NodeValues leaving_;
  std::vector<Node> touched_;
};

/// What a joining cable pays, with its tolls.
struct TolledPrice {
  const Tolls* tolls;
  const ArcOverlay* loads;
  const ArcOverlay* guide;  ///< Null, or factors on the bundle price.
  float length;
  float bundle;

  auto operator()(Node u) const noexcept {
    return [*this, u, load = loads->block(u), arcs = tolls->arcs().block(u)](const auto& row) {
      const simd::Floats factor = guide == nullptr ? simd::splat(1) : simd::load(guide->block(u) + row.slot);
      const simd::Floats opening =
          row.cost * factor * bundle + row.of(tolls->entering().data()) + tolls->leaving()[u];
      simd::Floats price =
          row.cost * length + simd::load(arcs + row.slot) +
          simd::select(simd::load(load + row.slot) > simd::Floats{}, simd::Floats{}, opening);
      if (tolls->lasting != nullptr)
        price += simd::load(tolls->lasting->block(u) + row.slot) * tolls->lastingFactor;
      if (tolls->perLength > 0)
        price += 2 * tolls->perLength * row.cost / (row.of(tolls->nodeCosts) + tolls->nodeCosts[u]);
      return simd::max(price, simd::Floats{});
    };
  }

  /// What it asks for a path on this graph.
  double quote(const Graph& graph, std::span<const Node> path) const;
};

extern template Work Search::run(const TolledPrice&, const Query&);

}  // namespace loomwright
