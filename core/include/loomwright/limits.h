#pragma once

#include <cstddef>

#include "scene_schema.h"

/// Input past these is refused before anything is allocated for it.
namespace loomwright::limits {

constexpr std::size_t kNodes = 2'000'000;
constexpr std::size_t kGraphFileEdges = 5'000'000;
constexpr std::size_t kCables = schema::kMostCables;
constexpr std::size_t kConnectors = schema::kMostConnectors;
constexpr std::size_t kObjects = schema::kMostObjects;
constexpr std::size_t kNets = schema::kMostNets;
constexpr std::size_t kWaypoints = schema::kMostWaypoints;
constexpr std::size_t kLocks = schema::kMostLocks;
constexpr std::size_t kClasses = schema::kMostClasses;
constexpr std::size_t kSeparations = schema::kMostSeparations;
/// Waypoints of one cable.
constexpr std::size_t kVia = schema::kMostVia;
/// Routes are solved from stop to stop, and each such leg counts.
constexpr std::size_t kLegs = 4 * kCables;
constexpr std::size_t kTriangles = 3'000'000;
constexpr std::size_t kFileBytes = std::size_t{256} << 20U;
constexpr std::size_t kNesting = 64;
/// Values in a JSON file: room for the most triangles, each with three vertices of its own.
constexpr std::size_t kJsonValues = 13 * kTriangles;
/// Those of them that are not in a flat list of numbers.
constexpr std::size_t kJsonEntries = 1'000'000;
/// The size of any number in a scene. One that must be above 0 is at least its inverse.
constexpr double kMagnitude = 1e12;
/// These keep edge costs, and their sums over all cables, within the range of a float.
constexpr double kLeastCell = 1e-9;
constexpr double kLeastNodeCost = 1e-12;
constexpr double kGreatestNodeCost = 1e15;
/// Warnings of one kind past this many are only counted.
constexpr std::size_t kWarnings = 20;
constexpr std::size_t kWeights = 101;
/// Of the flow model: to solve it, and to write it to a file.
constexpr std::size_t kExactVariables = 400'000;
constexpr std::size_t kMpsVariables = 5'000'000;
/// On the centre lines of one finished harness.
constexpr std::size_t kDetailPoints = 1'000'000;
/// A bundle's least bend radius, in diagonals of the scene.
constexpr std::size_t kBendRadiusPerScene = 100;
/// A study is answered in one go, so it must be small.
constexpr std::size_t kStudyNodes = 2'500;
constexpr std::size_t kStudyCables = 8;
constexpr int kStudySteps = 500;
constexpr std::size_t kStudyRoutings = 100'000;

}  // namespace loomwright::limits
