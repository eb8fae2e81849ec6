#include "detail/workpiece/rerouting.h"
#include "harness/bundle_diameter.h"
#include "support/index_map.h"

namespace loomwright {
namespace {

/// A step off a lock, and the cables that take it either way.
struct LockExit {
  Node on;
  Node off;
  std::vector<int> cables;
};

class JoinSlider {
 public:
  JoinSlider(const DetailScene& scene, Routing& routing, const NodePlaces& places)
      : scene_(scene), routing_(routing), places_(places) {
    IndexMap exitAt;
    for (int k = 0; k < static_cast<int>(routing.size()); ++k) {
      const Path& path = routing[k];
      for (const Node end : {path.front(), path.back()}) useOf(end).isTerminal = true;
      for (std::size_t i = 0; i < path.size(); ++i) {
        if (!scene.locks.has(places.point(path[i]))) continue;
        for (const std::size_t next : {i - 1, i + 1}) {
          if (next >= path.size()) continue;
          if (scene.locks.isStep(places.point(path[i]), places.point(path[next]))) {
            Path& along = useOf(path[i]).along;
            if (std::find(along.begin(), along.end(), path[next]) == along.end()) along.push_back(path[next]);
            continue;
          }
          const auto [index, isNew] =
              exitAt.add(static_cast<std::uint64_t>(path[i]) << 32U | static_cast<unsigned>(path[next]));
          if (isNew) exits_.push_back({path[i], path[next], {}}), ++useOf(path[i]).exits;
          exits_[index].cables.push_back(k);
        }
      }
    }
  }

  void slideAll() {
    for (int cable = 0; cable < static_cast<int>(routing_.size()); ++cable) bridgeConnectors(cable);
    for (const LockExit& exit : exits_) {
      const Use use = useOf(exit.on);
      if (use.isTerminal && !use.along.empty()) leaveConnector(exit, use.along);
      if (!use.isTerminal && use.along.size() == 2 && use.exits == 1) makeRoomToTurn(exit, use.along);
    }
  }

 private:
  struct Use {
    Path along;  ///< Its neighbours on locks.
    int exits = 0;
    bool isTerminal = false;
  };

  /// A cable's route, turned so that it takes the exit forwards, from the node at `at`.
  struct Passing {
    Path path;
    std::size_t at;
    bool isReversed;
  };

  Use& useOf(Node node) {
    const auto [index, isNew] = useAt_.add(node);
    return isNew ? uses_.emplace_back() : uses_[index];
  }

  std::optional<Passing> passing(int cable, const LockExit& exit) const {
    Path path = routing_[cable];
    for (const bool isReversed : {false, true}) {
      for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        if (path[i] == exit.on && path[i + 1] == exit.off) return Passing{std::move(path), i, isReversed};
      }
      std::reverse(path.begin(), path.end());
    }
    return {};
  }

  /// The lock's nodes from one through its neighbour, up to the next junction.
  Path runFrom(Node first, Node second) {
    Path run{first, second};
    for (;;) {
      const Use& use = useOf(run.back());
      if (use.along.size() != 2 || use.exits > 0 || use.isTerminal || run.back() == first) return run;
      run.push_back(use.along[use.along[0] == run[run.size() - 2] ? 1 : 0]);
    }
  }

  Polyline pointsOf(const Path& path) const {
    Polyline line;
    for (const Node node : path) line.push_back(places_.point(node));
    return line;
  }

  double radiusOf(const std::vector<int>& cables) const {
    double radius = std::max(scene_.rules.bendRadiusFactor, 1.5) * bundleDiameter(scene_.scene, cables);
    for (const int cable : cables) radius = std::max(radius, scene_.scene.cables[cable].minBendRadius);
    return radius;
  }

  /// What a bundle needs from a new branch point to the junction at this node.
  double roomTo(Node node) {
    const DetailRules& rules = scene_.rules;
    return useOf(node).isTerminal ? rules.minTerminalToBranch
                                  : std::max(rules.minBranchSpacing, 2.4 * rules.branchToClip.least);
  }

  /// To the first node of a run that is `wanted` away, or as near to that as leaves the room at the far end.
  std::size_t stepsAlong(const Path& run, double wanted, double room) const {
    const std::vector<double> along = distancesAlong(pointsOf(run));
    std::size_t steps = 0;
    while (steps + 2 < run.size() && along[steps] < wanted && along.back() - along[steps + 1] >= room)
      ++steps;
    return steps;
  }

  /// Moves the exit along `run`, which starts at it.
  void slide(const LockExit& exit, const Path& run, std::size_t steps) {
    while (steps > 0 && scene_.blocks(places_.point(run[steps]), places_.point(exit.off))) --steps;
    if (steps == 0) return;
    for (const int cable : exit.cables) {
      std::optional<Passing> found = passing(cable, exit);
      if (!found) continue;
      const Path& path = found->path;
      Path moved(path.data(), path.data() + found->at + 1);
      if (found->at >= steps && path[found->at - steps] == run[steps]) {
        moved.resize(moved.size() - steps);
      } else if (found->at == 0) {
        moved.insert(moved.end(), run.data() + 1, run.data() + steps + 1);
      } else {
        moved.back() = run[steps];
      }
      moved.insert(moved.end(), path.data() + found->at + 1, path.data() + path.size());
      if (found->isReversed) std::reverse(moved.begin(), moved.end());
      routing_[cable] = std::move(moved);
    }
    --useOf(exit.on).exits;
    ++useOf(run[steps]).exits;
  }

  /// How far along a lock from a connector these cables branch off, and what must be left beyond.
  std::pair<double, double> stubOn(const Path& run, const std::vector<int>& cables) {
    return {std::max(roomTo(run.front()), 2 * radiusOf(cables)),
            std::min(roomTo(run.back()), lengthOf(pointsOf(run)) / 2)};
  }

  /// A cable that comes to a connector along one lock and goes on along another leaves the first one early.
  /// That makes an exit, which then slides along the second.
  void bridgeConnectors(int cable) {
    Path& path = routing_[cable];
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
      const auto isLocked = [&](std::size_t other) {
        return scene_.locks.isStep(places_.point(path[i]), places_.point(path[other]));
      };
      if (!isLocked(i - 1) || !isLocked(i + 1) || !useOf(path[i]).isTerminal) continue;
      const Path run = runFrom(path[i], path[i - 1]);
      // Another cable may have left there already.
      const auto isTaken = [&](const LockExit& exit) { return exit.on == path[i] && exit.off == run.back(); };
      auto exit = std::find_if(exits_.begin(), exits_.end(), isTaken);
      const auto [wanted, room] = stubOn(run, {cable});
      const std::size_t steps = exit != exits_.end() ? run.size() - 1 : stepsAlong(run, wanted, room);
      if (steps < 2 || steps > i || path[i - steps] != run[steps]) continue;
      if (exit == exits_.end()) {
        exit = exits_.insert(exit, {path[i], run[steps], {}});
        ++useOf(path[i]).exits;
        ++useOf(run[steps]).exits;
      }
      exit->cables.push_back(cable);
      path.erase(path.begin() + static_cast<std::ptrdiff_t>(i - steps + 1),
                 path.begin() + static_cast<std::ptrdiff_t>(i));
      i -= steps - 1;
    }
  }

  /// No cable can pass through a connector, and no net can fork in one, so they branch off further along.
  void leaveConnector(const LockExit& exit, const Path& along) {
    Node next = along[0];
    const auto passes = [&](int cable) {
      const std::optional<Passing> found = passing(cable, exit);
      if (found && found->at > 0 &&
          std::find(along.begin(), along.end(), found->path[found->at - 1]) != along.end())
        next = found->path[found->at - 1];
      if (!found || found->at > 0) return found.has_value();
      const int net = scene_.scene.cables[cable].net;
      for (std::size_t leg = 0; leg < routing_.size() && net != kNoNet && !found->isReversed; ++leg) {
        if (scene_.scene.cables[leg].net == net && routing_[leg].size() > 1 && routing_[leg][1] != exit.off)
          return true;
      }
      return false;
    };
    if (std::none_of(exit.cables.begin(), exit.cables.end(), passes)) return;
    const Path run = runFrom(exit.on, next);
    const auto [wanted, room] = stubOn(run, exit.cables);
    slide(exit, run, stepsAlong(run, wanted, room));
  }

  /// Cables that all come along the lock from one side start their turn earlier.
  void makeRoomToTurn(const LockExit& exit, const Path& along) {
    std::optional<Passing> found;
    Node from = -1;
    for (const int cable : exit.cables) {
      found = passing(cable, exit);
      if (!found || found->at == 0 || (from >= 0 && found->path[found->at - 1] != from)) return;
      from = found->path[found->at - 1];
    }
    if ((from != along[0] && from != along[1]) || scene_.waypointAt(places_.point(exit.on)) >= 0) return;
    const double radius = radiusOf(exit.cables);
    const Vec3 start = places_.point(exit.on);
    std::size_t ahead = found->at + 1;
    while (ahead + 1 < found->path.size() && length(places_.point(found->path[ahead]) - start) < 2 * radius)
      ++ahead;
    const double cosine =
        dot(unitOr(start - places_.point(from), {}), unitOr(places_.point(found->path[ahead]) - start, {}));
    Path run = runFrom(exit.on, from);
    // The cables stay on the lock up to any waypoint there.
    const auto stop = std::find_if(run.begin(), run.end(),
                                   [&](Node node) { return scene_.waypointAt(places_.point(node)) >= 0; });
    if (stop != run.end()) run.erase(stop + 1, run.end());
    const Path behind = runFrom(exit.on, along[from == along[0] ? 1 : 0]);
    const double lacking = roomTo(behind.back()) - lengthOf(pointsOf(behind));
    slide(exit, run, stepsAlong(run, std::max(lacking, 1.3 * radius * (1 - cosine)), roomTo(run.back())));
  }

  const DetailScene& scene_;
  Routing& routing_;
  const NodePlaces& places_;
  IndexMap useAt_;
  std::vector<Use> uses_;
  std::vector<LockExit> exits_;
};

}  // namespace

Routing withRoomAtLocks(const DetailScene& scene, Routing routing, const NodePlaces& places) {
  if (!scene.scene.locks.empty()) JoinSlider(scene, routing, places).slideAll();
  return routing;
}

}  // namespace loomwright
