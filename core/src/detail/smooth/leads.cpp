#include "detail/smooth/seed.h"
#include "detail/workpiece/guides.h"
#include "detail/workpiece/piercing.h"
#include "space/passages/flood.h"

namespace loomwright {
namespace {

constexpr int kMostLeadBalls = 6000;

/// `path` starts at the connector.
void clearLead(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
               const Workpiece::Junction& connector, Polyline& path) {
  const auto isBlocked = [&](std::size_t i) {
    return pierces(scene, workpiece, bundle, path[i], path[i + 1]);
  };
  if (!isBlocked(0)) return;
  const std::size_t start = connector.mouth != path[0] ? 1 : 0;
  if (start == 1) path.insert(path.begin() + 1, connector.mouth);
  if (!isBlocked(start)) return;
  // A grid of the scene's own joins a hidden connector through the wall. Any point of the route will do
  // instead.
  std::size_t seen = 0;
  const auto seesRoute = [&](const Ball& ball) {
    for (seen = std::min(path.size() - 1, start + 8); seen > start; --seen) {
      if (!scene.geometry().blocks(ball.centre, path[seen], std::min(ball.radius / 2, scene.scene.clearance)))
        return true;
    }
    return false;
  };
  const Vec3 next = path[start + 1];
  const Flood flood{std::min(bundle.diameter, scene.cell) / 4, scene.cell, kMostLeadBalls,
                    [&](Vec3 point) { return length(next - point); }};
  const Polyline way = floodFrom(scene.geometry(), path[start], flood, seesRoute);
  if (way.empty()) return;
  const auto first = path.begin() + static_cast<std::ptrdiff_t>(start);
  path.insert(path.erase(first, path.begin() + static_cast<std::ptrdiff_t>(seen)), way.begin(), way.end());
}

/// A spline starts with one straight span, which must end short of any solid.
void fitToDirection(const DetailScene& scene, Workpiece::Bundle& bundle, Workpiece::Junction& connector) {
  const auto isBlockedWithin = [&](double reach) {
    return scene.blocks(connector.mouth, connector.mouth + reach * *connector.direction);
  };
  if (isBlockedWithin(bundle.diameter / 2)) {
    connector.direction.reset();
    connector.facesSolid = true;
    return;
  }
  while (bundle.span > bundle.diameter / 4 && isBlockedWithin(2 * bundle.span)) bundle.span *= 0.7;
}

}  // namespace

void clearLeads(const DetailScene& scene, Workpiece& workpiece) {
  for (Workpiece::Bundle& bundle : workpiece.bundles) {
    std::vector<Polyline> sections = sectionsOf(bundle, bundle.points);
    for (const int end : {0, 1}) {
      Workpiece::Junction& junction = workpiece.junctions[bundle.ends[end]];
      Polyline& section = end == 0 ? sections.front() : sections.back();
      if (end == 1) std::reverse(section.begin(), section.end());
      if (!junction.isBranchPoint() && section.size() > 1)
        clearLead(scene, workpiece, bundle, junction, section);
      if (junction.direction) fitToDirection(scene, bundle, junction);
      if (end == 1) std::reverse(section.begin(), section.end());
    }
    bundle.points = joinSections(bundle, sections);
  }
}

}  // namespace loomwright
