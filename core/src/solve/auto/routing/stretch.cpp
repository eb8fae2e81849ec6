#include "solve/auto/routing/stretch.h"

namespace loomwright {

Stretch sharedStretch(const Routing& routing, const std::vector<int>& demands, Node u, Node v) {
  Stretch stretch;
  int before = std::numeric_limits<int>::max();
  int after = before;
  const Path& lead = routing[demands[0]];
  for (const int demand : demands) {
    const Path& path = routing[demand];
    const int size = static_cast<int>(path.size());
    const int at = static_cast<int>(std::find(path.begin(), path.end(), u) - path.begin());
    const auto holds = [&](int index, Node node) {
      return index >= 0 && index < size && path[index] == node;
    };
    if (at == size || (!holds(at + 1, v) && !holds(at - 1, v))) return {};
    stretch.positions.push_back({at, holds(at + 1, v) ? 1 : -1});
    const int step = stretch.positions.back().step;
    const int leadAt = stretch.positions[0].first;
    const int leadStep = stretch.positions[0].step;
    const auto agrees = [&](int offset) {
      const int index = leadAt + offset * leadStep;
      return index >= 0 && index < static_cast<int>(lead.size()) && holds(at + offset * step, lead[index]);
    };
    int back = 0;
    int ahead = 0;
    while (back < before && agrees(-back - 1)) ++back;
    while (ahead < after && agrees(ahead + 1)) ++ahead;
    before = back, after = ahead;
  }
  for (Stretch::Position& position : stretch.positions) position.first -= before * position.step;
  for (int i = 0; i <= before + after; ++i)
    stretch.nodes.push_back(lead[stretch.positions[0].first + i * stretch.positions[0].step]);
  return stretch;
}

Path spliced(const Path& path, Stretch::Position position, std::size_t length, const Path& detour) {
  const int last = position.first + position.step * static_cast<int>(length - 1);
  Path walk(path.begin(), path.begin() + std::min(position.first, last));
  if (position.step > 0) {
    walk.insert(walk.end(), detour.begin(), detour.end());
  } else {
    walk.insert(walk.end(), detour.rbegin(), detour.rend());
  }
  walk.insert(walk.end(), path.begin() + std::max(position.first, last) + 1, path.end());
  return withoutLoops(walk);
}

}  // namespace loomwright
