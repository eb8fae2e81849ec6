#include "detail/workpiece/rerouting.h"
#include "support/index_map.h"

namespace loomwright {

// Cables that come back alike share the new nodes, and so stay one bundle.
Routing withLapsApart(const DetailScene& scene, Routing routing, NodePlaces& places) {
  const int firstCopy = places.nodeCount();
  IndexMap copies;
  for (std::size_t k = 0; k < routing.size(); ++k) {
    const std::vector<int>& via = scene.scene.cables[k].via;
    Path& path = routing[k];
    if (via.empty()) continue;
    IndexMap seen(path.size());
    std::vector<std::uint64_t> visits;
    const auto countVisit = [&](int node) {
      const auto [index, isNew] = seen.add(node);
      if (isNew) visits.push_back(0);
      return visits[index]++;
    };
    countVisit(path.front());
    countVisit(path.back());
    std::size_t stop = 0;
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
      Vec3 point = places.point(path[i]);
      const bool isStop = stop < via.size() && scene.scene.waypoints[via[stop]].position == point;
      stop += isStop ? 1 : 0;
      const std::uint64_t lap = countVisit(path[i]);
      if (lap == 0 || scene.locks.has(point)) continue;
      // A hair off a waypoint that it only happens to pass, so that it isn't held there.
      if (!isStop && scene.waypointAt(point) >= 0 && !scene.isInSleeve(point))
        point = mix(point, places.point(path[i - 1]), 0.01);
      const auto [copy, isNew] = copies.add(lap << 32U | static_cast<unsigned>(path[i]));
      if (isNew) places.offGrid.push_back(point);
      path[i] = firstCopy + copy;
    }
  }
  return routing;
}

}  // namespace loomwright
