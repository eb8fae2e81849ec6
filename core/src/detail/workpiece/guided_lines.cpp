// Changes to the lines of bundles that leave their guides alone.

#include "detail/workpiece/guides.h"

namespace loomwright {

void moveBranchPoint(const DetailScene& scene, Workpiece& workpiece, Workpiece::Junction& junction,
                     Vec3 place) {
  junction.home = junction.position = place;
  for (const Workpiece::End& end : junction.ends) {
    Polyline& path = workpiece.bundles[end.bundle].points;
    const std::vector<Workpiece::Guide>& guides = workpiece.bundles[end.bundle].guides;
    Vec3& tip = end.end == 0 ? path.front() : path.back();
    const bool isGuided = !guides.empty() &&
                          tip == (end.end == 0 ? guides.front().points.front() : guides.back().points.back());
    if (isGuided || scene.blocks(place, pointFrom(path, end.end, 1))) {
      path.insert(end.end == 0 ? path.begin() : path.end(), place);
    } else {
      tip = place;
    }
  }
}

std::vector<Polyline> sectionsOf(const Workpiece::Bundle& bundle, const Polyline& line) {
  std::vector<Polyline> sections;
  auto start = line.begin();
  const auto findFrom = [&](Polyline::const_iterator from, Vec3 point) {
    return std::find(from, line.end() - 1, point);
  };
  for (const Workpiece::Guide& guide : bundle.guides) {
    const auto first = findFrom(start, guide.points.front());
    sections.emplace_back(start, first + 1);
    start = guide.points.size() == 1 || first + 1 == line.end() ? first
                                                                : findFrom(first + 1, guide.points.back());
  }
  sections.emplace_back(start, line.end());
  return sections;
}

Polyline joinSections(const Workpiece::Bundle& bundle, const std::vector<Polyline>& sections) {
  Polyline line = sections.front();
  for (std::size_t i = 0; i < bundle.guides.size(); ++i) {
    line.insert(line.end(), bundle.guides[i].points.begin() + 1, bundle.guides[i].points.end());
    line.insert(line.end(), sections[i + 1].begin() + 1, sections[i + 1].end());
  }
  return line;
}

bool startsLocked(const Workpiece& workpiece, Workpiece::End end) noexcept {
  const Workpiece::Bundle& bundle = workpiece.bundles[end.bundle];
  if (bundle.guides.empty()) return false;
  const Workpiece::Guide& guide = end.end == 0 ? bundle.guides.front() : bundle.guides.back();
  return guide.isLock && pointFrom(guide.points, end.end, 0) == workpiece.at(bundle, end.end).position;
}

}  // namespace loomwright
