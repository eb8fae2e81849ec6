#include "space/placed_mesh.h"

#include "space/mesh_tree.h"

namespace loomwright {

PlacedMesh::PlacedMesh(SharedMesh mesh, Vec3 position, Vec3 degrees)
    : mesh_(std::move(mesh)), position_(position), rotation_(degrees), isTurned_(degrees != Vec3{}) {
  const Bounds turned = mesh_.tree().boundsAfter(degrees);
  bounds_ = {position + turned.min, position + turned.max};
  slack_ = slackOf(bounds_);
}

Triangle PlacedMesh::triangle(int index) const noexcept {
  const Mesh& mesh = mesh_.tree().mesh();
  const auto place = [&](std::uint32_t vertex) {
    return position_ + (isTurned_ ? rotation_.apply(mesh.vertices[vertex]) : mesh.vertices[vertex]);
  };
  const auto& [a, b, c] = mesh.triangles[index];
  return {place(a), place(b), place(c)};
}

PlacedMesh::Hit PlacedMesh::nearest(Vec3 point, double cutoff) const noexcept {
  Hit best{cutoff};
  const auto reach = [&] { return best.distance + 2 * slack_; };
  mesh_.tree().forEachNear(toLocal(point), reach(), [&](std::uint32_t index) noexcept {
    const Triangle candidate = triangle(static_cast<int>(index));
    if (candidate.bounds().squaredDistanceTo(point) > reach() * reach()) return reach();
    const double measured = length(point - candidate.closestTo(point));
    const double distance = measured <= slack_ ? 0 : measured;
    if (distance < best.distance) best = {distance, static_cast<int>(index)};
    return reach();
  });
  return best;
}

bool PlacedMesh::isWithin(Vec3 from, Vec3 to, double margin) const noexcept {
  const Bounds swept = Bounds{lowest(from, to), highest(from, to)}.grown(margin);
  return mesh_.tree().anyAlong(toLocal(from), toLocal(to), margin + 2 * slack_,
                               [&](std::uint32_t index) noexcept {
                                 const Triangle candidate = triangle(static_cast<int>(index));
                                 return candidate.bounds().grown(slack_).overlaps(swept) &&
                                        candidate.isWithin(from, to, margin + slack_);
                               });
}

}  // namespace loomwright
