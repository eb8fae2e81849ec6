#pragma once

#include <cstddef>

/// Input past these is refused before anything is allocated for it.
namespace loomwright::limits {

constexpr std::size_t kNodes = 2'000'000;
constexpr std::size_t kGraphFileEdges = 5'000'000;
constexpr std::size_t kCables = 5'000;
constexpr std::size_t kConnectors = 10'000;
constexpr std::size_t kObjects = 10'000;
constexpr std::size_t kTriangles = 3'000'000;
constexpr std::size_t kFileBytes = std::size_t{256} << 20U;
constexpr std::size_t kNesting = 64;
constexpr std::size_t kWeights = 101;

}  // namespace loomwright::limits
