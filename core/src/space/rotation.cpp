#include "space/rotation.h"

#include <cmath>
#include <utility>

#include "space/bounds.h"

namespace loomwright {
namespace {

std::pair<double, double> cosineAndSine(double degrees) {
  constexpr double kRadiansPerDegree = 3.14159265358979323846 / 180;
  const double turn = std::fmod(degrees, 360);
  const double quarters = std::round(turn / 90);
  const double rest = (turn - 90 * quarters) * kRadiansPerDegree;
  std::pair<double, double> result{std::cos(rest), std::sin(rest)};
  for (int i = 0; i < (static_cast<int>(quarters) + 4) % 4; ++i) result = {-result.second, result.first};
  return result;
}

}  // namespace

Rotation::Rotation(Vec3 degrees) {
  const auto [cx, sx] = cosineAndSine(degrees.x);
  const auto [cy, sy] = cosineAndSine(degrees.y);
  const auto [cz, sz] = cosineAndSine(degrees.z);
  rows_[0] = {cy * cz, -cy * sz, sy};
  rows_[1] = {cx * sz + sx * sy * cz, cx * cz - sx * sy * sz, -sx * cy};
  rows_[2] = {sx * sz - cx * sy * cz, sx * cz + cx * sy * sz, cx * cy};
}

Vec3 Rotation::halfExtentOf(Vec3 half) const noexcept {
  return {dot(absolute(rows_[0]), half), dot(absolute(rows_[1]), half), dot(absolute(rows_[2]), half)};
}

bool Rotation::keepsAxes() const noexcept { return halfExtentOf({1, 1, 1}) == Vec3{1, 1, 1}; }

}  // namespace loomwright
