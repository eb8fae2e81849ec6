#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "loomwright/diagnostics.h"
#include "loomwright/mesh.h"
#include "loomwright/thread_pool.h"
#include "loomwright/vec3.h"

namespace loomwright {

/// Every length in a scene is in the scene's unit.
enum class Unit { kMillimetre, kCentimetre, kMetre, kInch };

double millimetresPer(Unit unit);

struct Box {
  Vec3 size;

  bool operator==(const Box&) const = default;
};

struct Sphere {
  double radius = 0;

  bool operator==(const Sphere&) const = default;
};

/// Along z, before its rotation.
struct Cylinder {
  double radius = 0;
  double length = 0;

  bool operator==(const Cylinder&) const = default;
};

/// A cost that changes linearly with distance, by `penalty` over `range`.
struct Falloff {
  double range = 0;
  double penalty = 0;

  bool operator==(const Falloff&) const = default;
};

/// A cost that rises with the distance from where a fitter's hand can get to.
struct Reach {
  Falloff falloff;
  double hand = 0;  ///< The narrowest gap that it gets through.

  bool operator==(const Reach&) const = default;
};

/// A cable's class is an index into the scene's, or this.
constexpr int kNoClass = -1;

/// Some of a scene's classes, a bit for each.
struct ClassSet {
  std::uint32_t bits = 0;

  bool operator==(const ClassSet&) const = default;
  bool empty() const noexcept { return bits == 0; }
  bool has(int wireClass) const noexcept { return wireClass != kNoClass && (bits >> wireClass & 1U) != 0; }
  void add(int wireClass) noexcept { bits |= wireClass == kNoClass ? 0 : 1U << wireClass; }
};

struct SceneObject {
  std::string id;
  std::variant<Box, Sphere, Cylinder, SharedMesh> shape;
  Vec3 position;
  Vec3 rotation;  ///< Degrees, Euler order XYZ.
  bool solid = true;
  bool clippable = false;
  std::optional<Falloff> heat;
  double costFactor = 1;  ///< Above 0. Multiplies the cost of the nodes that a primitive holds.
  ClassSet classes{};     ///< Those that `heat`, `costFactor` and `keepsIn` are for. Empty for all cables.
  /// These four are for primitives only, and all but `takesNoClips` for those that aren't solid.
  bool keepsIn = false;
  bool takesNoClips = false;
  bool isOpening = false;
  std::optional<double> ductFill{};  ///< Makes it a duct: the share of its cross-section that wires may take.

  bool appliesTo(int wireClass) const noexcept { return classes.empty() || classes.has(wireClass); }
  /// Whether the two fill the same space.
  bool isPlacedAs(const SceneObject& other) const {
    return shape == other.shape && position == other.position && rotation == other.rotation;
  }
};

struct Connector {
  std::string id;
  std::optional<Vec3> position;   ///< Empty until it is placed.
  std::optional<Vec3> direction;  ///< Unit vector: the way a cable leaves.
};

struct Waypoint {
  enum class Kind { kPoint, kClip, kGrommet };

  std::string id;
  Kind kind = Kind::kPoint;
  std::optional<Vec3> position{};   ///< Empty until it is placed.
  std::optional<Vec3> direction{};  ///< Unit vector. Bundles pass along it, either way.
  double bore = 0;                  ///< These two are a grommet's.
  double length = 0;

  bool isGrommet() const noexcept { return kind == Kind::kGrommet; }
};

constexpr int kNoNet = -1;

/// What has a route: a cable, or a leg of a net, which runs from the net's first end to another.
struct Cable {
  std::string id;
  int from = 0;  ///< Index into the scene's connectors.
  int to = 0;
  double diameter = 0;  ///< The schema's default where the file gives none.
  /// Whatever the scene's unit: g/m, N·mm² and N. Where absent, they follow from the diameter.
  std::optional<double> massPerLength{};
  std::optional<double> bendingStiffness{};
  std::optional<double> axialStiffness{};
  std::vector<int> via{};  ///< Indices into the scene's waypoints.
  int wireClass = kNoClass;
  std::optional<double> maxLength{};
  double minBendRadius = 0;
  double costFactor = 1;
  int net = kNoNet;  ///< The net that it is a leg of. Legs of one net are one wire where they run together.
};

/// One wire tree. The leg to end `i` is the scene's cable `firstLeg + i - 1`.
struct Net {
  struct End {
    int connector = 0;
    std::string pin;
  };

  /// A wire that the net replaces.
  struct Wire {
    std::array<int, 2> ends{};
    double diameter = 0;
    std::optional<double> crossSection{};  ///< In mm².
  };

  struct Gauge {
    double diameter = 0;
    std::optional<double> crossSection{};
  };

  std::string id;
  std::vector<End> ends;
  int firstLeg = 0;
  std::vector<Wire> wires{};
  std::optional<double> diameter{};  ///< These two are the user's own, for every piece.
  std::optional<double> crossSection{};
  double leastDiameter = 0;  ///< Of a piece that replaces no wire.

  /// The size of a piece that these legs run through. They are indices into the scene's cables.
  Gauge gaugeOf(const std::vector<int>& legs) const;
};

/// A finished bundle that routing keeps.
struct Lock {
  std::string id;
  std::vector<int> cables;
  std::vector<Vec3> points;
  std::array<int, 2> connectors{-1, -1};  ///< At its first and last point, when it was locked.
};

/// Nodes from `min` to `max` inclusive, numbered with x running fastest.
struct GridLayout {
  Vec3 min;
  Vec3 max;
  std::array<int, 3> size{1, 1, 1};

  bool operator==(const GridLayout&) const = default;

  int nodeCount() const { return size[0] * size[1] * size[2]; }
  /// The distance between neighbours along an axis; 0 along a flat one.
  double step(int axis) const { return size[axis] > 1 ? (max[axis] - min[axis]) / (size[axis] - 1) : 0; }
  std::array<int, 3> cell(int index) const {
    return {index % size[0], index / size[0] % size[1], index / (size[0] * size[1])};
  }
  int index(std::array<int, 3> cell) const { return cell[0] + size[0] * (cell[1] + size[1] * cell[2]); }
  Vec3 point(int index) const {
    const auto [x, y, z] = cell(index);
    return {min.x + x * step(0), min.y + y * step(1), min.z + z * step(2)};
  }
  /// The node nearest to a point, which may lie outside.
  int nearestIndex(Vec3 position) const {
    std::array<int, 3> nearest{};
    for (int axis = 0; axis < 3; ++axis) {
      const double along = size[axis] > 1 ? std::round((position[axis] - min[axis]) / step(axis)) : 0;
      nearest[axis] = static_cast<int>(std::fmin(std::fmax(along, 0), size[axis] - 1));
    }
    return index(nearest);
  }
};

struct LengthRange {
  double least = 0;
  double greatest = 0;
};

/// Two classes that share no bundle, and whose centre lines keep a distance.
struct Separation {
  std::array<int, 2> classes{};
  double distance = 0;

  bool operator==(const Separation&) const = default;
};

struct Rules {
  double minBranchSpacing = 0;
  double minTerminalToBranch = 0;
  std::optional<double> bendRadiusFactor;
  std::optional<LengthRange> clipSpacing;
  std::optional<LengthRange> branchToClip;
  std::optional<double> maxClipHeight;
  bool allowsLoops = true;
  std::vector<Separation> separations;
};

struct Scene {
  std::string name;
  Unit unit = Unit::kMillimetre;
  std::optional<GridLayout> grid;
  double clearance = 0;
  std::optional<Falloff> clipField;
  std::optional<Falloff> openSpaceField;
  std::optional<Reach> reachField;
  std::vector<SceneObject> objects;
  std::vector<Connector> connectors;
  std::vector<Waypoint> waypoints;
  std::vector<Cable> cables;  ///< The file's, and after them the legs of its nets.
  std::vector<Net> nets;
  std::vector<Lock> locks;
  std::vector<std::string> classes;
  Rules rules;
};

template <class Item>
std::vector<std::string> idsOf(const std::vector<Item>& items) {
  std::vector<std::string> ids;
  ids.reserve(items.size());
  for (const Item& item : items) ids.push_back(item.id);
  return ids;
}

/// Meshes that come beside a scene's JSON, by the index of their object. They stand in for its two lists.
using GivenMeshes = std::map<std::size_t, SharedMesh>;

/// Reads and validates a scene from UTF-8 JSON, and appends to `warnings`. Throws InputError.
Scene parseScene(std::string_view json, std::vector<Diagnostic>& warnings, const GivenMeshes& meshes = {});

/// Whether two scenes differ at most in what routing ignores: names, diameters and the rules for finishing.
bool routesAlike(const Scene& one, const Scene& other);

/// The scene's own grid, or one chosen to hold its connectors with a way round its solids.
GridLayout gridOf(const Scene& scene);
/// The same, with help for the hierarchies of its meshes.
GridLayout gridOf(const Scene& scene, ThreadPool& threads);

}  // namespace loomwright
