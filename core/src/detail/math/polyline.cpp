#include "detail/math/polyline.h"

namespace loomwright {

std::pair<double, double> closestShares(Vec3 a, Vec3 aEnd, Vec3 b, Vec3 bEnd) noexcept {
  const Vec3 alongB = bEnd - b;
  const Vec3 normal = cross(aEnd - a, alongB);
  const double skew = squaredLength(normal);
  const double onA = skew > 0 ? std::clamp(dot(cross(b - a, alongB), normal) / skew, 0.0, 1.0) : 0.5;
  const double onB = shareAlong(mix(a, aEnd, onA), b, bEnd);
  return {shareAlong(mix(b, bEnd, onB), a, aEnd), onB};
}

std::vector<double> distancesAlong(const Polyline& line) {
  std::vector<double> along(line.size());
  for (std::size_t i = 1; i < line.size(); ++i) along[i] = along[i - 1] + length(line[i] - line[i - 1]);
  return along;
}

double lengthOf(const Polyline& line) noexcept {
  double total = 0;
  for (std::size_t i = 1; i < line.size(); ++i) total += length(line[i] - line[i - 1]);
  return total;
}

Polyline evenlySpaced(const Polyline& line, int pieces) {
  const std::vector<double> along = distancesAlong(line);
  Polyline even(pieces + 1, line.front());
  std::size_t next = 1;
  for (int i = 1; i < pieces; ++i) {
    const double wanted = along.back() * i / pieces;
    while (next + 1 < line.size() && along[next] < wanted) ++next;
    const double piece = along[next] - along[next - 1];
    even[i] = mix(line[next - 1], line[next], piece > 0 ? (wanted - along[next - 1]) / piece : 0);
  }
  even.back() = line.back();
  return even;
}

Vec3 tangentAt(const Polyline& line, std::size_t point) noexcept {
  return unitOr(line[std::min(point + 1, line.size() - 1)] - line[point > 0 ? point - 1 : 0], {});
}

std::size_t nearestPointOf(const Polyline& line, Vec3 point) noexcept {
  std::size_t nearest = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    if (squaredLength(line[i] - point) < squaredLength(line[nearest] - point)) nearest = i;
  }
  return nearest;
}

Polyline refined(const Polyline& line, double greatestGap) {
  // The cosine of 20 degrees. A sharper turn is a corner, and not a sample of a curve.
  constexpr double kGentle = 0.94;
  Polyline finer{line.front()};
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Vec3 chord = line[i] - line[i - 1];
    const double size = length(chord);
    // How far the tangent of the circle through three points leans off this chord, times its length.
    const auto lean = [&](Vec3 other) {
      if (dot(other, chord) <= kGentle * size * length(other)) return Vec3{};
      return size / (size + length(other)) * (size * unitOr(other, {}) - chord);
    };
    const Vec3 before = i > 1 ? lean(line[i - 1] - line[i - 2]) : Vec3{};
    const Vec3 after = i + 1 < line.size() ? lean(line[i + 1] - line[i]) : Vec3{};
    const int pieces = size <= greatestGap ? 1 : static_cast<int>(1.05 * size / greatestGap) + 1;
    for (int k = 1; k < pieces; ++k) {
      const double t = static_cast<double>(k) / pieces;
      finer.push_back(mix(line[i - 1], line[i], t) + t * (1 - t) * ((1 - t) * before - t * after));
    }
    finer.push_back(line[i]);
  }
  return finer;
}

double bendRadiusAt(const Polyline& line, std::size_t point) noexcept {
  if (point == 0 || point + 1 >= line.size()) return kUnbounded;
  const Vec3 in = line[point] - line[point - 1];
  const Vec3 out = line[point + 1] - line[point];
  if (dot(in, out) <= 0) return 0;
  const double turn = length(cross(in, out));
  return turn > 0 ? length(in) * length(out) * length(in + out) / (2 * turn) : kUnbounded;
}

}  // namespace loomwright
