#include "space/passages/surface_samples.h"

#include <cstring>
#include <numbers>

namespace loomwright {
namespace {

constexpr int kTrianglesPerPart = 8192;
/// In voxels.
constexpr double kFaceSpacing = 1.25;
constexpr double kRimSpacing = 0.4;

/// A primitive's surface as rings about its own z axis, each a radius and a height.
std::vector<Triangle> facetsOf(const SceneObject& object) {
  std::vector<std::pair<double, double>> rings;
  int sides = 24;
  Vec3 scale{1, 1, 1};
  if (const auto* sphere = std::get_if<Sphere>(&object.shape)) {
    for (int i = 0; i <= 12; ++i) {
      const double angle = i * std::numbers::pi / 12;
      rings.emplace_back(i % 12 == 0 ? 0 : sphere->radius * std::sin(angle),
                         sphere->radius * std::cos(angle));
    }
  } else if (const auto* cylinder = std::get_if<Cylinder>(&object.shape)) {
    const double half = cylinder->length / 2;
    rings = {{0, half}, {cylinder->radius, half}, {cylinder->radius, -half}, {0, -half}};
  } else {
    rings = {{0, 1}, {std::numbers::sqrt2, 1}, {std::numbers::sqrt2, -1}, {0, -1}};
    sides = 4;
    scale = 0.5 * std::get<Box>(object.shape).size;
  }
  const Rotation rotation(object.rotation);
  const auto corner = [&](std::size_t ring, int side) {
    const double angle = (2 * (side % sides) + 1) * std::numbers::pi / sides;
    const auto [radius, height] = rings[ring];
    return object.position + rotation.apply({scale.x * radius * std::cos(angle),
                                             scale.y * radius * std::sin(angle), scale.z * height});
  };
  std::vector<Triangle> facets;
  for (std::size_t ring = 1; ring < rings.size(); ++ring) {
    for (int side = 0; side < sides; ++side) {
      facets.push_back({corner(ring - 1, side), corner(ring, side), corner(ring, side + 1)});
      facets.push_back({corner(ring - 1, side), corner(ring, side + 1), corner(ring - 1, side + 1)});
    }
  }
  return facets;
}

std::uint64_t hashOfPoint(Vec3 point) noexcept {
  std::uint64_t hash = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double value = point[axis] + 0.0;  // -0 becomes 0.
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    hash = (hash ^ bits ^ (bits >> 32U)) * 0x9e3779b97f4a7c15ULL + axis;
  }
  return hash ^ (hash >> 29U);
}

/// Visits the middles of even steps along a line, as far as they may be in a region.
template <class Visit>
void forEachStep(Vec3 start, Vec3 way, double span, double spacing, const Bounds& region, Visit visit) {
  if (span <= spacing) return visit(span / 2);
  const double step = span / std::ceil(span / spacing);
  const double middle = dot(region.centre() - start, way);
  const double reach = dot(absolute(way), region.extent()) / 2;
  const double first = std::max(0.0, std::floor((middle - reach) / step));
  const double count = std::min(span, middle + reach + step) / step - first - 0.5;
  for (int i = 0; i < count; ++i) visit((first + i + 0.5) * step);
}

}  // namespace

Bounds Voxels::round(const Bounds& region) const noexcept {
  Bounds rounded;
  for (int axis = 0; axis < 3; ++axis) {
    rounded.min[axis] = origin[axis] + side * std::floor((region.min[axis] - origin[axis]) / side);
    rounded.max[axis] = origin[axis] + side * std::ceil((region.max[axis] - origin[axis]) / side);
  }
  return rounded;
}

SurfaceSampler::SurfaceSampler(const SceneObject& object, int index, const SceneGeometry& geometry,
                               Voxels voxels, const Bounds& region)
    : mesh_(geometry.meshOf(index)),
      facets_(mesh_ == nullptr ? facetsOf(object) : std::vector<Triangle>{}),
      triangleCount_(static_cast<int>(
          mesh_ == nullptr ? facets_.size() : std::get<SharedMesh>(object.shape)->triangles.size())),
      voxels_(voxels),
      region_(region),
      parts_((triangleCount_ + kTrianglesPerPart - 1) / kTrianglesPerPart) {}

void SurfaceSampler::samplePart(int index) {
  Part& part = parts_[index];
  const int first = index * kTrianglesPerPart;
  const int end = std::min(triangleCount_, first + kTrianglesPerPart);
  part.rimIndex = IndexMap(2 * static_cast<std::size_t>(end - first));
  part.rims.reserve(2 * static_cast<std::size_t>(end - first));
  for (int i = first; i < end; ++i) {
    const Triangle triangle = mesh_ != nullptr ? mesh_->triangle(i) : facets_[i];
    if (!triangle.bounds().overlaps(region_)) continue;
    const auto& [a, b, c] = triangle;
    const Vec3 normal = unitOr(cross(b - a, c - a), {});
    if (normal == Vec3{}) continue;
    sampleFace(triangle, normal, part);
    for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, a}}) {
      add(Rim{from, to, unitOr(cross(to - from, normal), {})}, part);
    }
  }
  // An edge with one triangle may have its other in another part.
  for (const Rim& rim : part.rims) {
    if (rim.triangles > 1) sampleRim(rim, part);
  }
  std::erase_if(part.rims, [](const Rim& rim) { return rim.triangles > 1; });
  part.rims.shrink_to_fit();
  part.seen = part.rimIndex = IndexMap();
}

std::vector<SurfaceSample> SurfaceSampler::take() {
  Part whole;
  for (Part& part : parts_) {
    for (const SurfaceSample& sample : part.samples) add(sample, whole);
    for (const Rim& rim : part.rims) add(rim, whole);
    part = Part();
  }
  for (const Rim& rim : whole.rims) sampleRim(rim, whole);
  std::vector<SurfaceSample> samples;
  for (const SurfaceSample& sample : whole.samples) {
    samples.push_back(sample);
    // Nothing says which side of a face is its outside.
    if (!sample.isRim) samples.push_back({sample.point, -1 * sample.away});
  }
  return samples;
}

// In rows across its longest side, so that a sliver gets no more than its length asks for.
void SurfaceSampler::sampleFace(Triangle triangle, Vec3 normal, Part& part) const {
  Vec3& a = triangle.a;
  Vec3& b = triangle.b;
  Vec3& c = triangle.c;
  const double spacing = kFaceSpacing * voxels_.side;
  if (squaredLength(c - a) > squaredLength(b - a)) std::swap(b, c);
  if (squaredLength(c - b) > squaredLength(b - a)) std::swap(a, c);
  if (squaredLength(b - a) <= spacing * spacing)
    return add(SurfaceSample{(1.0 / 3) * (a + b + c), normal}, part);
  const double base = length(b - a);
  const Vec3 along = (1 / base) * (b - a);
  const double foot = dot(c - a, along);
  const Vec3 rise = c - a - foot * along;
  const Vec3 up = unitOr(rise, {});
  forEachStep(a, along, base, spacing, region_, [&](double x) {
    const Vec3 start = a + x * along;
    const double height = length(rise) * (x < foot ? x / foot : (base - x) / (base - foot));
    forEachStep(start, up, height, spacing, region_, [&](double y) {
      add(SurfaceSample{start + y * up, normal}, part);
    });
  });
}

void SurfaceSampler::sampleRim(const Rim& rim, Part& part) const {
  // The faces turn by under 30 degrees.
  if (squaredLength(rim.outward) < 0.27) return;
  const Vec3 along = unitOr(rim.to - rim.from, {});
  const Vec3 away = unitOr(rim.outward, {});
  const bool isBlade = length(rim.outward) > 0.95 * rim.triangles;
  forEachStep(rim.from, along, length(rim.to - rim.from), kRimSpacing * voxels_.side, region_, [&](double x) {
    const Vec3 point = rim.from + x * along;
    add(SurfaceSample{point, away, true}, part);
    if (!isBlade) return;
    for (const double side : {-1, 1})
      add(SurfaceSample{point, unitOr(away + side * cross(along, away), {}), true}, part);
  });
}

void SurfaceSampler::add(const SurfaceSample& sample, Part& part) const {
  if (region_.squaredDistanceTo(sample.point) > 0) return;
  // Rims are few, and mark the smallest holes, so they get cubes of half the side.
  const double perSide = (sample.isRim ? 2 : 1) / voxels_.side;
  std::uint64_t key = sample.isRim ? 1 : 0;
  for (int axis = 0; axis < 3; ++axis) {
    const auto voxel = static_cast<std::uint32_t>((sample.point[axis] - voxels_.origin[axis]) * perSide);
    key = (key << 18U | voxel) << 2U | static_cast<unsigned>(1.49 * sample.away[axis] + 1.5);
  }
  if (part.seen.add(key).second) part.samples.push_back(sample);
}

void SurfaceSampler::add(const Rim& rim, Part& part) {
  const auto [index, isNew] = part.rimIndex.add(hashOfPoint(rim.from) + hashOfPoint(rim.to));
  if (isNew) return part.rims.push_back(rim);
  part.rims[index].outward = part.rims[index].outward + rim.outward;
  ++part.rims[index].triangles;
}

}  // namespace loomwright
