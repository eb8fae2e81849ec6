#pragma once

#include <array>
#include <cstdint>

namespace loomwright {

/// Some of a group's demands, by their numbers.
struct DemandSet {
  static constexpr int kMostDemands = 128;

  std::array<std::uint64_t, 2> words{};

  static DemandSet of(int demand) noexcept {
    DemandSet set;
    set.words[demand / 64] = std::uint64_t{1} << (demand % 64);
    return set;
  }

  DemandSet operator|(const DemandSet& other) const noexcept {
    return {{words[0] | other.words[0], words[1] | other.words[1]}};
  }
  DemandSet without(const DemandSet& other) const noexcept {
    return {{words[0] & ~other.words[0], words[1] & ~other.words[1]}};
  }
  bool meets(const DemandSet& other) const noexcept {
    return ((words[0] & other.words[0]) | (words[1] & other.words[1])) != 0;
  }
  bool has(int demand) const noexcept { return (words[demand / 64] >> (demand % 64) & 1U) != 0; }
  int size() const noexcept { return __builtin_popcountll(words[0]) + __builtin_popcountll(words[1]); }

  template <class Visit>
  void forEach(Visit visit) const {
    for (int i = 0; i < 2; ++i) {
      for (std::uint64_t word = words[i]; word != 0; word &= word - 1) visit(64 * i + __builtin_ctzll(word));
    }
  }
};

}  // namespace loomwright
