// Builds a linear hierarchy (Lauterbach et al., "Fast BVH construction on GPUs", 2009): triangles are sorted
// along a Morton curve, and each node cuts its share where the curve makes its longest jumps.
#include "space/mesh_tree.h"

#include <algorithm>
#include <memory>

#include "space/triangle.h"

namespace loomwright {
namespace {

constexpr int kTrianglesPerTask = 16384;
constexpr std::uint32_t kTrianglesPerLeaf = 6;
constexpr unsigned kBitsPerAxis = 10;

/// Adds normals whichever way their triangles are wound.
Vec3 alignedSum(Vec3 a, Vec3 b) noexcept { return dot(a, b) < 0 ? a - b : a + b; }

/// Puts two zeros after each of ten bits.
std::uint32_t everyThirdBit(std::uint32_t bits) noexcept {
  bits = (bits | bits << 16U) & 0x030000FFU;
  bits = (bits | bits << 8U) & 0x0300F00FU;
  bits = (bits | bits << 4U) & 0x030C30C3U;
  return (bits | bits << 2U) & 0x09249249U;
}

}  // namespace

/// Holds what only the build needs. Its steps are public, for the tree's queue of work to call in order.
class MeshTree::Builder {
 public:
  explicit Builder(MeshTree& tree) : tree_(tree), count_(static_cast<int>(tree.mesh_.triangles.size())) {}

  static void queue(MeshTree& tree) {
    const auto builder = std::make_shared<Builder>(tree);
    SlicedWork& work = tree.work_;
    work.addStep([builder] { builder->measure(); });
    work.addBatches(builder->count_, kTrianglesPerTask, 0.2,
                    [builder](int begin, int end) { builder->encode(begin, end); });
    for (unsigned digit = 0; digit < 3; ++digit) work.addStep([builder, digit] { builder->sortBy(digit); });
    work.addStep([builder, &work] {
      builder->layOut();
      work.addLoop(static_cast<int>(builder->subtrees_.size()), 0.8,
                   [builder](int subtree) { builder->fitSubtree(subtree); });
      work.addStep([builder] { builder->fitTop(); });
    });
  }

 private:
  struct Range {
    std::uint32_t begin;
    std::uint32_t end;

    std::uint32_t size() const noexcept { return end - begin; }
  };

  /// What holds a child, measured from the tree's origin.
  struct Hull {
    Bounds bounds;
    Disc disc;
  };

  struct Subtree {
    std::uint32_t root;
    Hull hull{};
  };

  Triangle cornersOf(std::uint32_t triangle) const noexcept {
    const std::vector<Vec3>& vertices = tree_.mesh_.vertices;
    const auto& [a, b, c] = tree_.mesh_.triangles[triangle];
    return {vertices[a] - tree_.origin_, vertices[b] - tree_.origin_, vertices[c] - tree_.origin_};
  }

  void measure() {
    const Mesh& mesh = tree_.mesh_;
    std::vector<std::uint8_t> isUsed(mesh.vertices.size());
    for (const auto& [a, b, c] : mesh.triangles) isUsed[a] = isUsed[b] = isUsed[c] = 1;
    for (std::size_t i = 0; i < isUsed.size(); ++i) {
      if (isUsed[i] != 0) tree_.bounds_.include(mesh.vertices[i]);
    }
    tree_.origin_ = tree_.bounds_.centre();
    tree_.size_ = length(tree_.bounds_.extent());
    keys_.resize(count_);
  }

  void encode(int begin, int end) noexcept {
    constexpr double kCells = 1U << kBitsPerAxis;
    const double side = largestOf(tree_.bounds_.extent());
    const double scale = side > 1e-300 ? kCells / side : 0;
    const Vec3 corner = tree_.bounds_.min - tree_.origin_;
    const auto bitsOf = [&](double along) {
      return everyThirdBit(static_cast<std::uint32_t>(std::clamp(along * scale, 0.0, kCells - 1)));
    };
    for (int triangle = begin; triangle < end; ++triangle) {
      const Vec3 centre = cornersOf(triangle).bounds().centre() - corner;
      const std::uint64_t code = bitsOf(centre.x) << 2U | bitsOf(centre.y) << 1U | bitsOf(centre.z);
      keys_[triangle] = code << 32U | static_cast<std::uint32_t>(triangle);
    }
  }

  /// One pass of a radix sort.
  void sortBy(unsigned digit) {
    constexpr std::uint32_t kValues = 1U << kBitsPerAxis;
    const auto valueOf = [shift = 32 + digit * kBitsPerAxis](std::uint64_t key) {
      return static_cast<std::uint32_t>(key >> shift) % kValues;
    };
    std::array<std::uint32_t, kValues> starts{};
    for (const std::uint64_t key : keys_) ++starts[valueOf(key)];
    std::uint32_t total = 0;
    for (std::uint32_t& start : starts) total += std::exchange(start, total);
    spare_.resize(keys_.size());
    for (const std::uint64_t key : keys_) spare_[starts[valueOf(key)]++] = key;
    keys_.swap(spare_);
  }

  /// Where the highest bit changes in which the range's codes differ, or its middle if they are all one.
  std::uint32_t cutOf(Range range) const noexcept {
    const std::uint64_t differing = (keys_[range.begin] ^ keys_[range.end - 1]) >> 32U;
    if (differing == 0) return range.begin + range.size() / 2;
    const std::uint64_t bit = std::uint64_t{1} << static_cast<unsigned>(95 - __builtin_clzll(differing));
    const auto cut = std::partition_point(keys_.data() + range.begin, keys_.data() + range.end,
                                          [bit](std::uint64_t key) { return (key & bit) == 0; });
    return static_cast<std::uint32_t>(cut - keys_.data());
  }

  void layOut() {
    spare_ = {};
    tree_.order_.assign(keys_.begin(), keys_.end());
    tree_.nodes_.reserve(count_ / 8 + 1);
    addNode({0, static_cast<std::uint32_t>(count_)}, false);
    keys_ = {};
  }

  /// The largest of its children is cut until there are four.
  std::uint32_t addNode(Range whole, bool isInSubtree) {
    const auto index = static_cast<std::uint32_t>(tree_.nodes_.size());
    tree_.nodes_.emplace_back();
    if (!isInSubtree && whole.size() <= kTrianglesPerTask) {
      subtrees_.push_back({index});
      isInSubtree = true;
    }
    std::array<Range, simd::kLanes> ranges{whole};
    unsigned lanes = 1;
    for (; lanes < simd::kLanes; ++lanes) {
      Range& largest = *std::max_element(ranges.begin(), ranges.begin() + lanes,
                                         [](Range a, Range b) { return a.size() < b.size(); });
      if (largest.size() <= kTrianglesPerLeaf) break;
      ranges[lanes] = {cutOf(largest), largest.end};
      largest.end = ranges[lanes].begin;
    }
    for (unsigned lane = 0; lane < lanes; ++lane) {
      const bool isLeaf = ranges[lane].size() <= kTrianglesPerLeaf;
      const std::uint32_t first = isLeaf ? ranges[lane].begin : addNode(ranges[lane], isInSubtree);
      Node& node = tree_.nodes_[index];
      node.first[lane] = first;
      node.count[lane] = static_cast<std::uint8_t>(isLeaf ? ranges[lane].size() : 0);
      node.lanesInUse |= 1U << lane;
    }
    return index;
  }

  Hull leafHull(Child leaf) const noexcept {
    std::array<Triangle, kTrianglesPerLeaf> triangles;
    Bounds bounds;
    Vec3 normal;
    for (std::uint32_t i = 0; i < leaf.count; ++i) {
      const Triangle& triangle = triangles[i] = cornersOf(tree_.order_[leaf.first + i]);
      bounds.include(triangle.bounds());
      normal = alignedSum(normal, cross(triangle.b - triangle.a, triangle.c - triangle.a));
    }
    Disc disc(bounds, normal);
    for (std::uint32_t i = 0; i < leaf.count; ++i) {
      for (const Vec3 corner : {triangles[i].a, triangles[i].b, triangles[i].c}) {
        disc.include(corner - bounds.centre(), 0);
      }
    }
    return {bounds, disc};
  }

  /// Writes a node's boxes and discs, and returns what holds them all.
  template <class InnerHull>
  Hull fit(std::uint32_t index, InnerHull innerHull) const noexcept {
    Node& node = tree_.nodes_[index];
    const int lanes = __builtin_popcount(node.lanesInUse);
    std::array<Hull, simd::kLanes> hulls;
    Bounds bounds;
    Vec3 normal;
    for (int lane = 0; lane < lanes; ++lane) {
      const Child child{node.first[lane], node.count[lane]};
      const Hull& hull = hulls[lane] = child.count > 0 ? leafHull(child) : innerHull(child.first);
      for (int axis = 0; axis < 3; ++axis) {
        node.centre[axis][lane] = static_cast<float>(hull.bounds.centre()[axis]);
        node.half[axis][lane] = static_cast<float>(hull.bounds.extent()[axis] / 2);
        node.normal[axis][lane] = static_cast<float>(hull.disc.normal[axis]);
      }
      node.radius[lane] = static_cast<float>(hull.disc.radius);
      node.low[lane] = static_cast<float>(hull.disc.low);
      node.high[lane] = static_cast<float>(hull.disc.high);
      bounds.include(hull.bounds);
      normal = alignedSum(normal, hull.disc.radius * hull.disc.radius * hull.disc.normal);
    }
    Disc disc(bounds, normal);
    for (int lane = 0; lane < lanes; ++lane) {
      disc.include(hulls[lane].bounds.centre() - bounds.centre(), hulls[lane].disc);
    }
    return {bounds, disc};
  }

  Hull fitBelow(std::uint32_t index) const noexcept {
    return fit(index, [this](std::uint32_t child) noexcept { return fitBelow(child); });
  }

  void fitSubtree(int subtree) noexcept { subtrees_[subtree].hull = fitBelow(subtrees_[subtree].root); }

  Hull fitTop(std::uint32_t index = 0) const noexcept {
    const auto known = std::partition_point(subtrees_.begin(), subtrees_.end(),
                                            [&](const Subtree& subtree) { return subtree.root < index; });
    if (known != subtrees_.end() && known->root == index) return known->hull;
    return fit(index, [this](std::uint32_t child) noexcept { return fitTop(child); });
  }

  MeshTree& tree_;
  int count_;
  std::vector<std::uint64_t> keys_;  ///< A Morton code above a triangle's index.
  std::vector<std::uint64_t> spare_;
  std::vector<Subtree> subtrees_;  ///< Each is one task. By their roots, ascending.
};

MeshTree::MeshTree(Mesh mesh) : mesh_(std::move(mesh)) {
  if (!mesh_.triangles.empty()) Builder::queue(*this);
}

bool MeshTree::advance(ThreadPool& pool) {
  const std::lock_guard lock(mutex_);
  return work_.advance(pool);
}

Bounds MeshTree::boundsAfter(Vec3 degrees) {
  const Rotation rotation(degrees);
  Bounds bounds;
  if (bounds_.empty()) return bounds;
  if (rotation.keepsAxes()) {
    for (const Vec3 corner : {bounds_.min, bounds_.max}) bounds.include(rotation.apply(corner));
    return bounds;
  }
  const std::lock_guard lock(mutex_);
  for (const auto& [known, turned] : turnedBounds_) {
    if (known == degrees) return turned;
  }
  for (const auto& corners : mesh_.triangles) {
    for (const std::uint32_t corner : corners) bounds.include(rotation.apply(mesh_.vertices[corner]));
  }
  constexpr std::size_t kMostTurns = 64;
  if (turnedBounds_.size() == kMostTurns) turnedBounds_.erase(turnedBounds_.begin());
  turnedBounds_.emplace_back(degrees, bounds);
  return bounds;
}

SharedMesh::SharedMesh(Mesh mesh) : tree_(std::make_shared<MeshTree>(std::move(mesh))) {}

const Mesh& SharedMesh::operator*() const noexcept { return tree_->mesh(); }

}  // namespace loomwright
