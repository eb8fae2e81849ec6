#pragma once

#include <numeric>
#include <vector>

namespace loomwright {

/// Union-find over the numbers from 0 to `count`.
class DisjointSets {
 public:
  explicit DisjointSets(int count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

  int size() const noexcept { return static_cast<int>(parents_.size()); }

  /// One more item, in a set of its own.
  int add() { return parents_.emplace_back(size()); }

  int find(int item) noexcept {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }

  /// Says whether they were apart.
  bool join(int a, int b) noexcept {
    a = find(a);
    b = find(b);
    parents_[b] = a;
    return a != b;
  }

 private:
  std::vector<int> parents_;
};

}  // namespace loomwright
