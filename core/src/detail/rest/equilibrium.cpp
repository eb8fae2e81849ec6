#include "detail/rest/equilibrium.h"

#include <numeric>

#include "support/disjoint_sets.h"

namespace loomwright {
namespace {

constexpr double kNewtonsPerGram = 9.80665e-3;
/// Past this many edges in all, they are made longer.
constexpr double kEdgeBudget = 12'000;
/// Enough for a clamped beam's sag to be right to 1%.
constexpr int kLeastEdges = 32;
/// Copper yields in a bend tighter than about this many diameters, and springs back only by that much.
constexpr double kElasticRadius = 30;

double edgeLengthFor(const Workpiece::Bundle& bundle) {
  return std::min(bundle.turnRadius / 2, 3 * bundle.diameter);
}

/// The equations of a net with more loops than this fill in, and take time that grows with their cube.
constexpr int kMostLoopsInPiece = 100;
constexpr int kBundlesInPart = 100;

bool hangsFree(const Workpiece::Bundle& bundle) {
  return std::all_of(bundle.supports.begin(), bundle.supports.end(), [](const Workpiece::Support& support) {
    return support.kind == Workpiece::Support::Kind::kBranchPoint;
  });
}

/// The branch points to hold in place, so that a large net with no clips falls into parts.
std::vector<bool> branchPointsToHold(const Workpiece& workpiece) {
  const int count = static_cast<int>(workpiece.junctions.size());
  DisjointSets nets(count);
  std::vector<int> closing;
  for (const Workpiece::Bundle& bundle : workpiece.bundles) {
    if (hangsFree(bundle) && !nets.join(bundle.ends[0], bundle.ends[1])) closing.push_back(bundle.ends[0]);
  }
  std::vector<int> loops(count);
  for (const int junction : closing) ++loops[nets.find(junction)];

  std::vector<bool> isHeld(count);
  DisjointSets parts(count);
  std::vector<int> sizes(count);
  for (const Workpiece::Bundle& bundle : workpiece.bundles) {
    const auto [from, to] = bundle.ends;
    if (!hangsFree(bundle) || loops[nets.find(from)] <= kMostLoopsInPiece || isHeld[from] || isHeld[to])
      continue;
    const int size =
        1 + sizes[parts.find(from)] + (parts.find(from) == parts.find(to) ? 0 : sizes[parts.find(to)]);
    if (size > kBundlesInPart) {
      isHeld[to] = true;
    } else {
      parts.join(from, to);
      sizes[parts.find(from)] = size;
    }
  }
  return isHeld;
}

}  // namespace

Equilibrium::Equilibrium(const DetailScene& scene, Workpiece& workpiece)
    : scene_(scene),
      workpiece_(workpiece),
      isHeld_(branchPointsToHold(workpiece)),
      junctionPoints_(workpiece.junctions.size(), -1),
      axisPoints_(workpiece.axes.size(), -1) {
  double edges = 0;
  DisjointSets joined(static_cast<int>(workpiece.junctions.size()));
  for (const Workpiece::Bundle& bundle : workpiece.bundles) {
    edges += bundle.length / edgeLengthFor(bundle);
    if (hangsFree(bundle) && !isHeld_[bundle.ends[0]] && !isHeld_[bundle.ends[1]])
      joined.join(bundle.ends[0], bundle.ends[1]);
  }
  std::vector<int> pieceOf(workpiece.junctions.size(), -1);
  for (int index = 0; index < static_cast<int>(workpiece.bundles.size()); ++index) {
    const Workpiece::Bundle& bundle = workpiece.bundles[index];
    for (std::size_t support = 0; support + 1 < bundle.supports.size(); ++support) {
      Rod rod{index, support, static_cast<int>(pieces_.size())};
      for (const int end : {0, 1}) {
        if (junctionAt(rod, end) == nullptr || !junctionAt(rod, end)->isBranchPoint() ||
            isHeld_[bundle.ends[end]])
          continue;
        int& piece = pieceOf[joined.find(bundle.ends[end])];
        if (piece < 0) piece = rod.piece;
        rod.piece = piece;
      }
      if (rod.piece == static_cast<int>(pieces_.size())) pieces_.emplace_back().sleeves = scene.sleeves;
      addRod(std::move(rod), std::max(1.0, edges / kEdgeBudget));
    }
  }
  for (const RodSystem& piece : pieces_) startPoints_.push_back(piece.points);
  moving_.resize(pieces_.size());
  std::iota(moving_.begin(), moving_.end(), 0);
}

const Workpiece::Junction* Equilibrium::junctionAt(const Rod& rod, int end) const {
  const Workpiece::Bundle& bundle = workpiece_.bundles[rod.bundle];
  using Kind = Workpiece::Support::Kind;
  const Kind kind = bundle.supports[rod.support + end].kind;
  return kind == Kind::kConnector || kind == Kind::kBranchPoint ? &workpiece_.at(bundle, end) : nullptr;
}

void Equilibrium::addRod(Rod rod, double coarsening) {
  const Workpiece::Bundle& bundle = workpiece_.bundles[rod.bundle];
  RodSystem& piece = pieces_[rod.piece];
  const int segments = static_cast<int>(bundle.points.size()) - 1;
  const int first = bundle.supports[rod.support].last;
  const int last = bundle.supports[rod.support + 1].first;
  const double rodLength = bundle.length * (last - first) / segments;
  const double wanted = std::max(rodLength / edgeLengthFor(bundle), 1.0 * kLeastEdges) / coarsening;
  const int count = std::min(last - first, static_cast<int>(wanted) + 1);
  for (int i = 0; i <= count; ++i) {
    rod.samples.push_back(first + static_cast<int>(std::int64_t{last - first} * i / count));
    const Vec3 position = bundle.points[rod.samples.back()];
    const int end = i == 0 ? 0 : 1;
    const Workpiece::Junction* junction = i % count == 0 ? junctionAt(rod, end) : nullptr;
    if (junction != nullptr && junction->isBranchPoint() && !isHeld_[bundle.ends[end]]) {
      int& shared = junctionPoints_[bundle.ends[end]];
      if (shared < 0) shared = piece.addPoint(position, false);
      rod.points.push_back(shared);
    } else {
      rod.points.push_back(piece.addPoint(position, i % count == 0));
    }
  }

  const Material material = materialOf(scene_.scene, bundle.cables);
  const double weight = kNewtonsPerGram * material.gramsPerLength;
  // With no stiffness at all, a rod that is pushed would crumple without end.
  const double bending =
      std::max(material.bendingStiffness, (weight * 8 * bundle.diameter + 1e-8 * material.axialStiffness) *
                                              bundle.diameter * bundle.diameter);
  const double load = weight + bending / std::pow(rodLength, 3) + 1e-8 * material.axialStiffness / rodLength;
  const double press = load * rodLength + bending / (bundle.turnRadius * bundle.turnRadius);
  rod.firstEdge = static_cast<int>(piece.edges.size());
  for (int i = 0; i < count; ++i) {
    const double size = std::max(length(piece.points[rod.points[i + 1]] - piece.points[rod.points[i]]),
                                 1e-6 * bundle.diameter);
    piece.edges.push_back({rod.points[i], rod.points[i + 1], size, material.axialStiffness, weight * size,
                           bundle.diameter / 2, 0.3 * load * size / rodLength, 40 * press / bundle.diameter,
                           weight * rodLength / 2});
    if (i == 0) continue;
    const double before = piece.edges[piece.edges.size() - 2].restLength;
    const Stencil turn{3,
                       {rod.points[i - 1], rod.points[i], rod.points[i + 1]},
                       {1 / before, -1 / before - 1 / size, 1 / size}};
    const int edge = rod.firstEdge + i;
    piece.addBend({turn, {}, 2 * bending / (before + size), edge - 1, edge},
                  (before + size) / 2 / (kElasticRadius * bundle.diameter));
  }
  for (const int end : {0, 1}) holdEnd(rod, end, bending);
  rods_.push_back(std::move(rod));
}

/// Bends the end's half edge against a clip, a connector's direction or a branch point's axis.
void Equilibrium::holdEnd(Rod& rod, int end, double bendingStiffness) {
  const Workpiece::Bundle& bundle = workpiece_.bundles[rod.bundle];
  RodSystem& piece = pieces_[rod.piece];
  const int index = end == 0 ? rod.firstEdge : static_cast<int>(piece.edges.size()) - 1;
  const RodSystem::Edge& edge = piece.edges[index];
  Stencil tangent{2, {edge.from, edge.to}, {-1 / edge.restLength, 1 / edge.restLength}};
  const double forward = end == 0 ? 1 : -1;
  const Workpiece::Junction* junction = junctionAt(rod, end);
  if (junction == nullptr) {
    rod.clamps[end] = tangentAt(bundle.points, end == 0 ? rod.samples.front() : rod.samples.back());
  } else if (junction->direction) {
    rod.clamps[end] = forward * *junction->direction;
  } else if (isHeld_[bundle.ends[end]]) {
    rod.clamps[end] = unitOr(piece.points[edge.to] - piece.points[edge.from], {});
  } else if (bundle.axis[end] >= 0) {
    int& axis = axisPoints_[bundle.axis[end]];
    if (axis < 0) axis = piece.addPoint(workpiece_.axes[bundle.axis[end]], false);
    rod.axes[end] = tangent.points[2] = axis;
    tangent.weights[tangent.size++] = -forward * bundle.sides[end];
  } else {
    return;
  }
  piece.addBend(
      {tangent, rod.clamps[end].value_or(Vec3{}), 2 * bendingStiffness / edge.restLength, -1, index},
      edge.restLength / 2 / (kElasticRadius * bundle.diameter));
}

bool Equilibrium::advance(ThreadPool& threads) {
  threads.forEach(static_cast<int>(moving_.size()), [&](int i) {
    if (!pieces_[moving_[i]].advance(scene_.geometry())) moving_[i] = -1;
  });
  std::erase(moving_, -1);
  return !moving_.empty();
}

}  // namespace loomwright
