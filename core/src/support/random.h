#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace loomwright {

/// The output function of SplitMix64 (Steele, Lea and Flood, 2014), which is a good hash too.
inline std::uint64_t mixBits(std::uint64_t bits) noexcept {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31U);
}

/// The standard library's distributions differ between platforms, and results must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mixBits(seed)) {}

  std::uint64_t next() noexcept { return mixBits(state_ += 0x9e3779b97f4a7c15ULL); }
  /// From 0 to `count - 1`.
  int below(std::size_t count) noexcept { return static_cast<int>(next() % count); }
  /// From 0 up to 1.
  double unit() noexcept { return static_cast<double>(next() >> 11U) * 0x1p-53; }

  template <class Item>
  void shuffle(std::vector<Item>& items) noexcept {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

  /// The numbers from 0 to `count - 1`, shuffled.
  std::vector<int> order(std::size_t count) {
    std::vector<int> numbers(count);
    for (std::size_t i = 0; i < count; ++i) numbers[i] = static_cast<int>(i);
    shuffle(numbers);
    return numbers;
  }

 private:
  std::uint64_t state_;
};

}  // namespace loomwright
