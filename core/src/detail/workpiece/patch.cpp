#include "detail/workpiece/patch.h"

#include <numeric>

#include "support/random.h"

namespace loomwright {
namespace {

void sortOnce(std::vector<int>& list) {
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

/// -1 where the sorted list doesn't have it.
int placeIn(const std::vector<int>& list, int item) {
  const auto found = std::lower_bound(list.begin(), list.end(), item);
  return found != list.end() && *found == item ? static_cast<int>(found - list.begin()) : -1;
}

}  // namespace

Patch::Patch(const Workpiece& whole, const std::vector<int>& chosen, const std::vector<Bounds>& extents,
             double reach) {
  Bounds all;
  std::vector<Bounds> own;
  for (const int bundle : chosen) all.include(own.emplace_back(extents[bundle].grown(reach)));
  for (int bundle = 0; bundle < static_cast<int>(extents.size()); ++bundle) {
    const auto isNear = [&](const Bounds& bounds) { return bounds.overlaps(extents[bundle]); };
    if (!isNear(all) || std::none_of(own.begin(), own.end(), isNear)) continue;
    bundles_.push_back(bundle);
    for (const int end : {0, 1}) {
      junctions_.push_back(whole.bundles[bundle].ends[end]);
      if (whole.bundles[bundle].axis[end] >= 0) axes_.push_back(whole.bundles[bundle].axis[end]);
    }
  }
  sortOnce(junctions_);
  sortOnce(axes_);

  for (const int axis : axes_) piece.axes.push_back(whole.axes[axis]);
  for (const int index : junctions_) {
    std::vector<Workpiece::End>& ends = piece.junctions.emplace_back(whole.junctions[index]).ends;
    for (Workpiece::End& end : ends) end.bundle = ownIndex(end.bundle);
    std::erase_if(ends, [](const Workpiece::End& end) { return end.bundle < 0; });
  }
  for (const int index : bundles_) {
    Workpiece::Bundle& bundle = piece.bundles.emplace_back(whole.bundles[index]);
    for (const int end : {0, 1}) {
      bundle.ends[end] = placeIn(junctions_, bundle.ends[end]);
      bundle.axis[end] = placeIn(axes_, bundle.axis[end]);
    }
  }
  selected.resize(bundles_.size());
  for (const int bundle : chosen) selected[ownIndex(bundle)] = !whole.bundles[bundle].isLocked;
  for (const Workpiece::Limit& limit : whole.limits) {
    Workpiece::Limit part{limit.cable, {}};
    for (const int bundle : limit.bundles) {
      if (const int index = ownIndex(bundle); index >= 0 && selected[index]) {
        part.bundles.push_back(index);
      } else {
        part.elsewhere += whole.bundles[bundle].length;
      }
    }
    if (!part.bundles.empty()) piece.limits.push_back(std::move(part));
  }
}

int Patch::ownIndex(int bundle) const { return placeIn(bundles_, bundle); }

void Patch::writeTo(Workpiece& whole) const {
  for (std::size_t index = 0; index < bundles_.size(); ++index) {
    if (!selected[index]) continue;
    const Workpiece::Bundle& own = piece.bundles[index];
    Workpiece::Bundle& target = whole.bundles[bundles_[index]];
    const auto [ends, axis] = std::pair{target.ends, target.axis};
    target = own;
    target.ends = ends;
    for (const int end : {0, 1}) {
      target.axis[end] = own.axis[end] < 0 ? -1 : axis[end];
      const Workpiece::Junction& junction = piece.at(own, end);
      if (!piece.isFree(junction, selected)) continue;
      whole.junctions[ends[end]].position = junction.position;
      whole.junctions[ends[end]].trail = junction.trail;
      if (own.axis[end] >= 0) whole.axes[axis[end]] = piece.axes[own.axis[end]];
    }
  }
}

std::vector<std::vector<int>> groupsOf(const Workpiece& workpiece, std::size_t controls, int variant) {
  std::vector<int> seeds(workpiece.bundles.size());
  std::iota(seeds.begin(), seeds.end(), 0);
  const auto rank = [&](int bundle) {
    return mixBits(static_cast<std::uint64_t>(variant) << 32U | static_cast<unsigned>(bundle));
  };
  std::sort(seeds.begin(), seeds.end(), [&](int a, int b) { return rank(a) < rank(b); });
  std::vector<std::vector<int>> groups;
  std::vector<bool> isTaken(seeds.size());
  for (const int seed : seeds) {
    if (isTaken[seed]) continue;
    std::vector<int>& group = groups.emplace_back(1, seed);
    isTaken[seed] = true;
    std::size_t size = 0;
    for (std::size_t next = 0; next < group.size() && size < controls; ++next) {
      for (const int junction : workpiece.bundles[group[next]].ends) {
        for (const Workpiece::End& end : workpiece.junctions[junction].ends) {
          if (isTaken[end.bundle]) continue;
          isTaken[end.bundle] = true;
          group.push_back(end.bundle);
          size += workpiece.bundles[end.bundle].controls.size();
        }
      }
    }
  }
  return groups;
}

}  // namespace loomwright
