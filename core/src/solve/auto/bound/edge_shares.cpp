#include "solve/auto/bound/edge_shares.h"

#include <algorithm>
#include <array>
#include <vector>

#include "solve/auto/tuning.h"

namespace loomwright {

double chargeOf(std::span<const Share> shares) noexcept {
  double charge = 0;
  for (std::size_t i = 0; i < shares.size();) {
    std::array<double, 3> totals{};
    const double allowance = shares[i].allowance();
    for (const int group = shares[i].group; i < shares.size() && shares[i].group == group; ++i) {
      totals[shares[i].way] += shares[i].value;
    }
    charge += std::max({totals[0], totals[1], totals[2], allowance}) - allowance;
  }
  return charge;
}

bool runsBothWays(std::span<const Share> shares) noexcept {
  for (std::size_t i = 1; i < shares.size(); ++i) {
    if (shares[i].group == shares[i - 1].group && shares[i].way != shares[i - 1].way) return true;
  }
  return false;
}

// All values drop by one shift and stop at 0. Newton's method finds it from below (Michelot, 1986).
void projectOneWay(std::span<Share> shares, float budget) noexcept {
  float shift = 0;
  for (int before = 0;;) {
    float sum = 0;
    int above = 0;
    for (const Share& share : shares) {
      const int isAbove = static_cast<int>(share.value > shift);
      sum += share.value * static_cast<float>(isAbove);
      above += isAbove;
    }
    if (sum <= budget || (before > 0 && above >= before)) break;
    before = above;
    shift = (sum - budget) / static_cast<float>(above);
  }
  for (Share& share : shares) share.value = std::max(0.0F, share.value - shift);
}

// Each group splits the one shift between its two directions, so that their totals come out level if they
// can.
void projectBothWays(std::span<Share> shares, float budget) {
  struct Side {
    float shift = 0;
    float sum = 0;
    float count = 0;
  };
  struct Group {
    std::array<Side, 2> sides;
    std::size_t end = 0;
  };
  thread_local std::vector<Group> groups;
  groups.clear();
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (i == 0 || shares[i].group != shares[i - 1].group) groups.emplace_back();
    groups.back().end = i + 1;
  }
  const auto forEachShare = [&](auto visit) {
    std::size_t i = 0;
    for (Group& group : groups) {
      for (; i < group.end; ++i) visit(shares[i], group.sides[shares[i].way == Share::kAgainst ? 1 : 0]);
    }
  };
  // Splits a shift, and returns the group's charge and how fast that falls with the shift.
  const auto split = [](Group& group, float shift) -> std::pair<float, float> {
    const bool swapped = group.sides[0].sum < group.sides[1].sum;
    Side& more = group.sides[swapped ? 1 : 0];
    Side& less = group.sides[swapped ? 0 : 1];
    if (more.count == 0) return {0, 0};
    if (less.count == 0 || more.sum - more.count * shift >= less.sum) {
      more.shift = shift, less.shift = 0;
      return {more.sum - more.count * shift, more.count};
    }
    more.shift = (more.sum - less.sum + less.count * shift) / (more.count + less.count);
    less.shift = shift - more.shift;
    return {more.sum - more.count * more.shift, more.count * less.count / (more.count + less.count)};
  };

  float shift = 0;
  for (int step = 0; step < kTuning.direction.mostProjectionSteps; ++step) {
    for (Group& group : groups) {
      for (Side& side : group.sides) side.sum = side.count = 0;
    }
    forEachShare([](const Share& share, Side& side) {
      if (share.value > side.shift) side.sum += share.value, ++side.count;
    });
    float charge = 0;
    float slope = 0;
    for (Group& group : groups) {
      const auto [groupCharge, groupSlope] = split(group, shift);
      charge += groupCharge, slope += groupSlope;
    }
    if (charge <= budget * (1 + kTuning.direction.projectionTolerance)) break;
    shift += (charge - budget) / slope;
    for (Group& group : groups) split(group, shift);
  }
  forEachShare(
      [](Share& share, const Side& side) { share.value = std::max(0.0F, share.value - side.shift); });
}

// One shift sets each group's level, or its allowance does where that is higher. Each of its directions then
// drops to that level.
void projectWithNets(std::span<Share> shares, float budget) noexcept {
  const auto forEachRun = [](std::span<Share> all, auto isAlike, auto visit) {
    for (std::size_t begin = 0, end = 0; begin < all.size(); begin = end) {
      while (end < all.size() && isAlike(all[begin], all[end])) ++end;
      visit(all.subspan(begin, end - begin));
    }
  };
  const auto sameGroup = [](const Share& a, const Share& b) { return a.group == b.group; };
  const auto sameWay = [](const Share& a, const Share& b) { return a.way == b.way; };
  // With how fast it falls as the shift grows.
  const auto levelOf = [&](std::span<Share> group, float shift) {
    std::pair<float, float> level{static_cast<float>(group[0].allowance()), 0};
    forEachRun(group, sameWay, [&](std::span<Share> side) {
      std::pair<float, float> own{};
      for (const Share& share : side) {
        if (share.value > shift) own.first += share.value - shift, ++own.second;
      }
      if (own.first > level.first) level = own;
    });
    return level;
  };

  float shift = 0;
  for (int step = 0; step < kTuning.direction.mostProjectionSteps; ++step) {
    float charge = 0;
    float slope = 0;
    forEachRun(shares, sameGroup, [&](std::span<Share> group) {
      const auto [level, fall] = levelOf(group, shift);
      charge += level - static_cast<float>(group[0].allowance()), slope += fall;
    });
    if (charge <= budget * (1 + kTuning.direction.projectionTolerance)) break;
    shift += (charge - budget) / slope;
  }
  forEachRun(shares, sameGroup, [&](std::span<Share> group) {
    const float level = levelOf(group, shift).first;
    forEachRun(group, sameWay, [&](std::span<Share> side) { projectOneWay(side, level); });
  });
}

}  // namespace loomwright
