#include "space/decisions/waypoint_nodes.h"

#include "scene/wording.h"
#include "space/placing.h"
#include "space/sight.h"

namespace loomwright {
namespace {

constexpr int kLinksOfWaypoint = 16;
constexpr int kLinksOfGate = 8;
/// The cosine of the angle within which all links would make a cable turn back.
constexpr double kOneSided = 0.7;
/// A second lead only spares a cable that turn, so it gets fewer balls.
constexpr int kBallsOfSecondLead = 600;
constexpr int kMostFailedLeads = 16;

}  // namespace

WaypointNodes::WaypointNodes(const Scene& scene, GraphDraft& draft, SampledGrid& grid)
    : scene_(scene), draft_(draft), grid_(grid) {
  const std::vector<bool> isNamed = namedWaypoints(scene);
  // Those with a direction go first, so that one without can share their node.
  for (const bool hasDirection : {true, false}) {
    for (int index = 0; index < static_cast<int>(scene.waypoints.size()); ++index) {
      const Waypoint& waypoint = scene.waypoints[index];
      const bool isWanted = waypoint.position && (isNamed[index] || waypoint.isGrommet());
      if (isWanted && grid.waypointNode[index] < 0 &&
          hasDirection == (waypoint.direction || waypoint.isGrommet()))
        add(index);
    }
  }
}

std::vector<int> WaypointNodes::endsOf(int waypoint) const {
  std::set<int> ends;
  for (const Cable& cable : scene_.cables) {
    if (std::find(cable.via.begin(), cable.via.end(), waypoint) == cable.via.end()) continue;
    ends.insert({grid_.connectorNode[cable.from], grid_.connectorNode[cable.to]});
  }
  ends.erase(-1);
  return {ends.begin(), ends.end()};
}

void WaypointNodes::giveUp(int waypoint, const std::string& cause) {
  grid_.waypointNode[waypoint] = -1;
  warnings_.push_back(aboutWaypoint(scene_, waypoint, cause));
}

void WaypointNodes::add(int waypoint) {
  const Vec3 position = *scene_.waypoints[waypoint].position;
  const double rounding = 1e-9 * cellOf(draft_.space().lattice());
  const WaypointPlace place = placeWaypoint(scene_, scene_.waypoints[waypoint], draft_, endsOf(waypoint));
  if (!place.trouble.empty()) return giveUp(waypoint, place.trouble);
  int& node = grid_.waypointNode[waypoint];
  node = draft_.offGridNodeAt(position, rounding);
  if (node < 0 && place.gates.empty()) node = draft_.gridNodeAt(position, rounding);
  if (node >= 0) return;
  node = draft_.addNode(position);
  Stop stop{waypoint, node, {}, place.eye};
  for (const WaypointPlace::Gate& gate : place.gates) {
    stop.doors.push_back(draft_.addNode(gate.point));
    draft_.editTraits(stop.doors.back()).side = gate.side;
    draft_.link(node, stop.doors.back());
  }
  // Others would look at it, and not at its eye.
  draft_.editTraits(node).isClosed = !stop.doors.empty() || place.eye != position;
  if (stop.doors.empty()) stop.doors.push_back(node);
  stops_.push_back(std::move(stop));
}

void WaypointNodes::look() {
  for (const Stop& stop : stops_) {
    for (const int door : stop.doors) {
      const GraphDraft::Traits traits = draft_.traitsOf(door);
      Look look{stop.eye, kLinksOfWaypoint, {}, 0, traits.isInDuct, true, door};
      if (door == stop.node) {
        linkRound(draft_, look);
        continue;
      }
      // Ahead of the gate if it can be, so that no cable turns back there.
      look.eye = draft_.point(door);
      look.most = kLinksOfGate;
      look.side = {mix(look.eye, stop.eye, 0.01), traits.side.way};
      if (linkRound(draft_, look) > 0) continue;
      look.side = traits.side;
      linkRound(draft_, look);
    }
  }
}

void WaypointNodes::leadOut(int index) {
  const Stop& stop = stops_[index];
  const auto lead = [&](int door, LeadSearch search) {
    search.leavesGroup = false;
    if (failures_ < kMostFailedLeads && !squeezeFrom(draft_, door, search)) ++failures_;
  };
  LeadSearch search{Narrows::leastGap(draft_.space())};
  if (stop.doors.front() != stop.node) {
    for (const int gate : stop.doors) {
      if (draft_.linkCount(gate) < 2) lead(gate, search);
    }
    return;
  }
  search.eye = stop.eye;
  if (draft_.linkCount(stop.node) == 0) lead(stop.node, search);
  std::vector<Vec3> ways;
  Vec3 sum;
  for (const int other : draft_.linkedTo(stop.node))
    sum = sum + ways.emplace_back(unitOr(draft_.point(other) - stop.eye, {}));
  const Vec3 mean = unitOr(sum, {});
  if (ways.empty() ||
      std::any_of(ways.begin(), ways.end(), [&](Vec3 way) { return dot(way, mean) < kOneSided; }))
    return;
  search.side = {stop.eye, -1 * mean};
  search.mostBalls = kBallsOfSecondLead;
  lead(stop.node, search);
}

void WaypointNodes::settle(Linker* linker) {
  for (const Stop& stop : stops_) {
    const Waypoint& waypoint = scene_.waypoints[stop.waypoint];
    const auto shut = std::find_if(stop.doors.begin(), stop.doors.end(),
                                   [&](int gate) { return draft_.linkCount(gate) < 2; });
    if (waypoint.isGrommet() && shut != stop.doors.end())
      giveUp(stop.waypoint, blockedGrommet(waypoint, draft_, draft_.traitsOf(*shut).side.way));
  }
  for (int index = 0; index < static_cast<int>(scene_.waypoints.size()); ++index) {
    const int node = grid_.waypointNode[index];
    if (node < 0) continue;
    const std::vector<int> ends = endsOf(index);
    const auto isJoined = [&](int end) { return draft_.groupOf(end) == draft_.groupOf(node); };
    const auto own =
        std::find_if(stops_.begin(), stops_.end(), [&](const Stop& stop) { return stop.node == node; });
    for (const int end : ends) {
      if (linker != nullptr && !isJoined(end))
        linker->joinStop(own == stops_.end() ? std::vector{node} : own->doors, end);
    }
    if (ends.empty() || std::any_of(ends.begin(), ends.end(), isJoined)) continue;
    giveUp(index, "solids seal it off, at " + formatPoint(*scene_.waypoints[index].position) +
                      ", so no cable passes it. Move it, or open a way with a grommet.");
  }
  appendWarnings(grid_.warnings, std::move(warnings_), "waypoints");
}

}  // namespace loomwright
