#include "harness/ducts.h"

#include <algorithm>
#include <tuple>

#include "harness/bundle_diameter.h"

namespace loomwright {
namespace {

constexpr double kQuarterPi = 0.78539816339744830962;
/// The cosine of 60°, so that a grid's diagonals count as running along.
constexpr double kLeastAlignment = 0.5;

}  // namespace

Duct::Duct(const SceneObject& source, int index)
    : object(index), shape(source), centre(source.position), limit(source.ductFill.value_or(1)) {
  const auto* box = std::get_if<Box>(&source.shape);
  const auto* cylinder = std::get_if<Cylinder>(&source.shape);
  const Vec3 size =
      box != nullptr ? box->size : Vec3{2 * cylinder->radius, 2 * cylinder->radius, cylinder->length};
  int longest = 2;
  for (int axis = 1; axis >= 0 && box != nullptr; --axis)
    longest = size[axis] >= size[longest] ? axis : longest;
  const Rotation rotation(source.rotation);
  for (int i = 0; i < 3; ++i) {
    Vec3 unit;
    unit[(longest + i) % 3] = 1;
    axes[i] = rotation.apply(unit);
    half[i] = size[(longest + i) % 3] / 2;
  }
  area = 4 * half.y * half.z * (box != nullptr ? 1 : kQuarterPi);
}

bool Duct::carries(Vec3 from, Vec3 to) const noexcept {
  return std::abs(dot(to - from, axes[0])) > kLeastAlignment * length(to - from) && holds(mix(from, to, 0.5));
}

std::vector<Duct> ductsOf(const Scene& scene) {
  std::vector<Duct> ducts;
  for (int index = 0; index < static_cast<int>(scene.objects.size()); ++index) {
    if (scene.objects[index].ductFill) ducts.emplace_back(scene.objects[index], index);
  }
  return ducts;
}

double wireArea(const Scene& scene, const std::vector<int>& cables) {
  double area = 0;
  for (const double diameter : wireDiameters(scene, cables)) area += kQuarterPi * diameter * diameter;
  return area;
}

// Sweeps along the duct. Where one step ends and another begins, the end comes first.
DuctFill fillOf(const Duct& duct, const std::vector<LoadedLine>& lines) {
  std::vector<std::tuple<double, int, int>> changes;
  for (int line = 0; line < static_cast<int>(lines.size()); ++line) {
    const std::span<const Vec3> points = lines[line].points;
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (!duct.carries(points[i - 1], points[i])) continue;
      const double one = duct.along(points[i - 1]);
      const double other = duct.along(points[i]);
      changes.emplace_back(std::min(one, other), 1, line);
      changes.emplace_back(std::max(one, other), -1, line);
    }
  }
  std::sort(changes.begin(), changes.end());
  DuctFill fullest{0, duct.centre, {}};
  std::vector<int> present;
  double area = 0;
  for (const auto& [along, change, line] : changes) {
    area += change * lines[line].area;
    if (change < 0) {
      present.erase(std::find(present.begin(), present.end(), line));
      continue;
    }
    present.push_back(line);
    if (area > fullest.fill * duct.area * (1 + 1e-9))
      fullest = {area / duct.area, duct.centre + along * duct.axes[0], present};
  }
  return fullest;
}

}  // namespace loomwright
