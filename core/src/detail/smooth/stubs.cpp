#include "detail/smooth/seed.h"
#include "detail/workpiece/guides.h"

namespace loomwright {
namespace {

/// Where the branch point at the far end of a connector's own short bundle could go instead.
std::optional<Vec3> placeForStub(const DetailScene& scene, const Workpiece& workpiece, Workpiece::End stub) {
  const Workpiece::Bundle& bundle = workpiece.bundles[stub.bundle];
  const Workpiece::Junction& branch = workpiece.at(bundle, stub.end);
  const Workpiece::Junction& connector = workpiece.at(bundle, 1 - stub.end);
  Vec3 onward;
  for (const Workpiece::End& end : branch.ends) {
    const Workpiece::Bundle& other = workpiece.bundles[end.bundle];
    if (end.bundle == stub.bundle) continue;
    if (std::find(other.cables.begin(), other.cables.end(), bundle.cables[0]) == other.cables.end()) continue;
    onward = other.points[end.end == 0 ? 1 : other.points.size() - 2] - branch.position;
  }
  onward = unitOr(onward, {1, 0, 0});
  const Vec3 side = sidewaysOf(onward);
  const Vec3 ahead = connector.direction ? 2 * *connector.direction + 0.5 * onward : onward;
  for (double reach = std::max(2 * bundle.turnRadius, scene.cell / 2), least = reach / 100; reach > least;
       reach /= 2) {
    for (const double sideways : {0.4, -0.4, 0.0}) {
      const Vec3 place = branch.position + reach * unitOr(ahead + sideways * side, side);
      if (!scene.geometry().blocks(branch.position, place, 0)) return place;
    }
  }
  return {};
}

}  // namespace

void openStubs(const DetailScene& scene, Workpiece& workpiece) {
  for (Workpiece::Junction& junction : workpiece.junctions) {
    if (!junction.isBranchPoint() || junction.isFixed) continue;
    const auto stub =
        std::find_if(junction.ends.begin(), junction.ends.end(), [&](const Workpiece::End& end) {
          const Workpiece::Bundle& bundle = workpiece.bundles[end.bundle];
          return !workpiece.at(bundle, 1 - end.end).isBranchPoint() &&
                 lengthOf(bundle.points) < scene.cell / 4;
        });
    if (stub == junction.ends.end()) continue;
    if (const std::optional<Vec3> place = placeForStub(scene, workpiece, *stub))
      moveBranchPoint(scene, workpiece, junction, *place);
  }
}

}  // namespace loomwright
