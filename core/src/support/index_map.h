#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace loomwright {

/// A flat hash map from keys to indices. The solvers build thousands a second, where node-based maps
/// would spend most of the time allocating.
class IndexMap {
 public:
  static constexpr int kAbsent = -1;

  explicit IndexMap(std::size_t expected = 0) {
    while ((std::size_t{1} << bits_) < 2 * expected) ++bits_;
    cells_.resize(std::size_t{1} << bits_);
  }

  int size() const noexcept { return size_; }
  int find(std::uint64_t key) const noexcept { return cells_[cellOf(key)].index; }

  /// The key's index, and whether it is new. Keys are numbered from 0 in the order they are added.
  std::pair<int, bool> add(std::uint64_t key) {
    if (2 * static_cast<std::size_t>(size_) >= cells_.size()) grow();
    Cell& cell = cells_[cellOf(key)];
    if (cell.index != kAbsent) return {cell.index, false};
    cell = {key, size_++};
    return {cell.index, true};
  }

 private:
  struct Cell {
    std::uint64_t key = 0;
    int index = kAbsent;
  };

  std::size_t cellOf(std::uint64_t key) const noexcept {
    auto cell = static_cast<std::size_t>((key * 0x9e3779b97f4a7c15ULL) >> (64U - bits_));
    while (cells_[cell].index != kAbsent && cells_[cell].key != key) cell = (cell + 1) & (cells_.size() - 1);
    return cell;
  }

  void grow() {
    const std::vector<Cell> old = std::exchange(cells_, std::vector<Cell>(std::size_t{1} << ++bits_));
    for (const Cell& cell : old) {
      if (cell.index != kAbsent) cells_[cellOf(cell.key)] = cell;
    }
  }

  std::vector<Cell> cells_;
  unsigned bits_ = 4;
  int size_ = 0;
};

}  // namespace loomwright
