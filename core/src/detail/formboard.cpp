#include "detail/formboard.h"

#include <numbers>
#include <numeric>

#include "detail/math/polyline.h"
#include "support/disjoint_sets.h"

namespace loomwright {
namespace {

constexpr double kDegree = std::numbers::pi / 180;
/// In gaps: how far from the main trunk a branch may reach on a board that a builder can reach across.
constexpr double kHalfBoard = 18;

Vec3 turned(Vec3 vector, Vec3 turn) {
  return {turn.x * vector.x - turn.y * vector.y, turn.y * vector.x + turn.x * vector.y, 0};
}

Vec3 heading(double angle) { return {std::cos(angle), std::sin(angle), 0}; }

/// One harness with its loops opened, as a tree of straight arms. The equal-angle layout gives each subtree a
/// wedge of its own, so nothing crosses. Subtrees are then swung to rounder angles wherever that stays so.
class FlatTree {
 public:
  struct Arm {
    int bundle = -1;
    int farEnd = 0;  ///< Which of the bundle's ends is at the tip.
    int parent = -1;
    double length = 0;
    double diameter = 0;
    double angle = 0;
    Vec3 tip{};
    int after = 0;  ///< Arms are in depth-first order, and this is the first one past its subtree.
    int leaves = 0;
  };

  /// `arms[0]` is the root, a point. `gap` is the space wanted between bundles.
  FlatTree(std::vector<Arm> arms, double gap) : arms_(std::move(arms)), gap_(gap), children_(arms_.size()) {
    const int count = static_cast<int>(arms_.size());
    std::vector<double> bulk(count);
    for (int i = count - 1; i >= 0; --i) {
      Arm& arm = arms_[i];
      arm.leaves = std::max(arm.leaves, 1);
      arm.after = std::max(arm.after, i + 1);
      bulk[i] += arm.length * arm.diameter;
      std::stable_sort(children_[i].begin(), children_[i].end(),
                       [&](int a, int b) { return bulk[a] > bulk[b]; });
      if (i == 0) break;
      arms_[arm.parent].leaves += arm.leaves;
      arms_[arm.parent].after = std::max(arms_[arm.parent].after, arm.after);
      bulk[arm.parent] += bulk[i];
      children_[arm.parent].push_back(i);
    }
    spreadEvenly();
    for (int pass = 0; pass < 4; ++pass) {
      for (int i = 1; i < count && workLeft_ > 0; ++i) swing(pass % 2 == 0 ? i : count - i);
    }
    turnToLowest();
  }

  const std::vector<Arm>& arms() const { return arms_; }

 private:
  /// The bulkiest child is in the middle, and the others go to the sides in turn.
  void spreadEvenly() {
    const double perLeaf = 170 * kDegree / arms_[0].leaves;
    int side = 0;
    for (std::size_t i = 0; i < arms_.size(); ++i) {
      std::vector<int> order;
      for (const int child : children_[i]) {
        order.insert(!order.empty() && ++side % 2 == 0 ? order.begin() : order.end(), child);
      }
      double edge = arms_[i].angle - perLeaf * arms_[i].leaves / 2;
      for (const int child : order) {
        Arm& arm = arms_[child];
        arm.angle = edge + perLeaf * arm.leaves / 2;
        arm.tip = arms_[i].tip + arm.length * heading(arm.angle);
        edge += perLeaf * arm.leaves;
      }
    }
  }

  /// How badly a subtree would crowd the other arms if it were turned. Infinite where it would cross one.
  double crowding(int root, double angle) {
    const Vec3 pivot = arms_[arms_[root].parent].tip;
    const Vec3 turn = heading(angle);
    double sum = 0;
    for (int i = root; i < arms_[root].after; ++i) {
      const Arm& arm = arms_[i];
      const Vec3 from = pivot + turned(arms_[arm.parent].tip - pivot, turn);
      const Vec3 to = pivot + turned(arm.tip - pivot, turn);
      const Bounds around = Bounds{lowest(from, to), highest(from, to)}.grown(gap_ + arm.diameter);
      workLeft_ -= static_cast<double>(arms_.size());
      for (int j = 1; j < static_cast<int>(arms_.size()); ++j) {
        if (j >= root && j < arms_[root].after) continue;
        const Arm& other = arms_[j];
        const Vec3 start = arms_[other.parent].tip;
        if (!around.overlaps({lowest(start, other.tip), highest(start, other.tip)})) continue;
        if (i == root && (j == arm.parent || other.parent == arm.parent)) {
          const Vec3 away = (j == arm.parent ? start : other.tip) - pivot;
          const double cosine = dot(unitOr(away, {}), unitOr(to - from, {}));
          if (cosine > 1 - 1e-12) return kUnbounded;
          sum += 40 * std::max(0.0, cosine - std::cos(29 * kDegree));
          continue;
        }
        const auto [s, t] = closestShares(from, to, start, other.tip);
        const double distance = std::min({length(mix(from, to, s) - mix(start, other.tip, t)),
                                          length(from - closestOnSegment(from, start, other.tip)),
                                          length(to - closestOnSegment(to, start, other.tip))});
        if (distance <= 1e-9 * gap_) return kUnbounded;
        const double touching = (arm.diameter + other.diameter) / 2;
        sum += 6 * std::max(0.0, 1 - distance / (gap_ + touching)) +
               100 * std::max(0.0, 1 - distance / touching);
      }
    }
    return sum;
  }

  /// How badly a subtree would stick out over the board's long sides if it were turned.
  double overhang(int root, double angle) const {
    const Vec3 pivot = arms_[arms_[root].parent].tip;
    const Vec3 turn = heading(angle);
    double reach = 1;
    for (int i = root; i < arms_[root].after; ++i) {
      reach = std::max(reach, std::abs((pivot + turned(arms_[i].tip - pivot, turn)).y) / (kHalfBoard * gap_));
    }
    return 5 * std::log(reach);
  }

  bool isMainTrunk(int arm) const {
    while (arm > 0 && children_[arms_[arm].parent].front() == arm) arm = arms_[arm].parent;
    return arm == 0;
  }

  void swing(int root) {
    const Arm& arm = arms_[root];
    const Arm& parent = arms_[arm.parent];
    const bool isTrunk = children_[arm.parent].front() == root;
    const double present = arm.angle - parent.angle;
    const bool staysStraight = isMainTrunk(root);
    const auto oddness = [&](double angle) {
      const double degrees = std::abs(angle) / kDegree;
      return (isTrunk ? degrees / 30 : std::abs(degrees - 60) / 90) +
             std::abs(std::remainder(degrees, 15)) / 10 +
             (staysStraight ? 0 : overhang(root, angle - present));
    };
    double best = present;
    double bestPrice = oddness(present) + crowding(root, 0);
    for (int step = 0; step <= 20; ++step) {
      const int degrees = (step + 1) / 2 * (step % 2 == 0 ? 15 : -15);
      const double angle = degrees * kDegree;
      if (oddness(angle) >= bestPrice) continue;
      const double price = oddness(angle) + crowding(root, angle - present);
      if (price < bestPrice - 1e-9) best = angle, bestPrice = price;
    }
    for (int i = root; i < arm.after; ++i) {
      arms_[i].angle += best - present;
      arms_[i].tip = arms_[arms_[i].parent].tip + arms_[i].length * heading(arms_[i].angle);
    }
  }

  /// A board is long and low.
  void turnToLowest() {
    const auto heightAt = [&](Vec3 turn) {
      Bounds bounds;
      for (const Arm& arm : arms_) bounds.include(turned(arm.tip, turn));
      return bounds.extent().y;
    };
    Vec3 best{1, 0, 0};
    for (int degrees = -90; degrees < 90; degrees += 15) {
      if (heightAt(heading(degrees * kDegree)) < 0.85 * heightAt(best)) best = heading(degrees * kDegree);
    }
    for (Arm& arm : arms_) arm.tip = turned(arm.tip, best);
  }

  std::vector<Arm> arms_;
  double gap_;
  std::vector<std::vector<int>> children_;
  double workLeft_ = 3e7;  ///< In pairs of arms compared.
};

/// The arms that hang from a junction. `endsAt` lists each junction's bundle ends, less the opened ones.
std::vector<FlatTree::Arm> armsFrom(int root, const std::vector<DetailBundle>& bundles,
                                    const Formboard& board,
                                    const std::vector<std::vector<std::pair<int, int>>>& endsAt) {
  std::vector<FlatTree::Arm> arms;
  std::vector<FlatTree::Arm> pending(1);
  while (!pending.empty()) {
    const FlatTree::Arm arm = arms.emplace_back(pending.back());
    pending.pop_back();
    if (arm.bundle >= 0 && board.bundles[arm.bundle].openEnd == arm.farEnd) continue;
    for (const auto& [bundle, end] : endsAt[arm.bundle < 0 ? root : bundles[arm.bundle].ends[arm.farEnd]]) {
      if (bundle == arm.bundle) continue;
      pending.push_back({bundle, 1 - end, static_cast<int>(arms.size()) - 1, bundles[bundle].length,
                         bundles[bundle].diameter});
    }
  }
  return arms;
}

}  // namespace

Formboard layOutFormboard(const std::vector<DetailJunction>& junctions,
                          const std::vector<DetailBundle>& bundles, double millimetre) {
  Formboard board{{}, std::vector<Formboard::Run>(bundles.size()), std::vector<Vec3>(junctions.size())};
  std::vector<int> order(bundles.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return std::pair{-bundles[a].diameter, bundles[a].length} <
           std::pair{-bundles[b].diameter, bundles[b].length};
  });
  DisjointSets trees(static_cast<int>(junctions.size()));
  std::vector<std::vector<std::pair<int, int>>> endsAt(junctions.size());
  for (const int index : order) {
    const auto [front, back] = bundles[index].ends;
    endsAt[front].emplace_back(index, 0);
    if (trees.join(front, back)) {
      endsAt[back].emplace_back(index, 1);
    } else {
      board.bundles[index].openEnd = 1;
    }
  }

  // Each tree starts at the connector with its thickest bundle.
  std::vector<int> roots;
  for (const int index : order) {
    for (const int junction : bundles[index].ends) {
      if (!junctions[junction].connectors.empty()) roots.push_back(junction);
    }
  }
  for (int junction = 0; junction < static_cast<int>(junctions.size()); ++junction) roots.push_back(junction);
  const double gap = 30 * millimetre;
  std::vector<bool> isPlaced(junctions.size());
  double top = 0;
  for (const int root : roots) {
    if (isPlaced[trees.find(root)]) continue;
    isPlaced[trees.find(root)] = true;
    const FlatTree tree(armsFrom(root, bundles, board, endsAt), gap);
    Bounds bounds;
    for (const FlatTree::Arm& arm : tree.arms()) bounds.include(arm.tip);
    const Vec3 shift = Vec3{0, top, 0} - bounds.min;
    board.junctions[root] = shift;
    for (const FlatTree::Arm& arm : tree.arms()) {
      if (arm.bundle < 0) continue;
      Formboard::Run& run = board.bundles[arm.bundle];
      run.ends[arm.farEnd] = arm.tip + shift;
      run.ends[1 - arm.farEnd] = tree.arms()[arm.parent].tip + shift;
      if (run.openEnd != arm.farEnd) board.junctions[bundles[arm.bundle].ends[arm.farEnd]] = arm.tip + shift;
    }
    board.size = highest(board.size, bounds.max + shift);
    top = board.size.y + 2 * gap;
  }
  return board;
}

}  // namespace loomwright
