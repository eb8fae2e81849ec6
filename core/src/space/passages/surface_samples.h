#pragma once

#include <vector>

#include "space/passages/balls.h"
#include "support/index_map.h"

namespace loomwright {

/// Cubes in which surfaces that face the same way share one sample. Whole cubes can be sampled again alone.
struct Voxels {
  Vec3 origin;
  double side;

  /// The cubes that a region touches.
  Bounds round(const Bounds& region) const noexcept;
};

/// Samples one solid's faces and rims within a region. However small a face or a hole, it gets a sample.
class SurfaceSampler {
 public:
  SurfaceSampler(const SceneObject& object, int index, const SceneGeometry& geometry, Voxels voxels,
                 const Bounds& region);

  /// Parts may be sampled side by side.
  int partCount() const noexcept { return static_cast<int>(parts_.size()); }
  void samplePart(int index);
  /// Once, after all parts.
  std::vector<SurfaceSample> take();

 private:
  /// An edge, and the sum of the ways out of its triangles, each within its own plane.
  struct Rim {
    Vec3 from;
    Vec3 to;
    Vec3 outward;
    int triangles = 1;
  };

  struct Part {
    IndexMap seen;
    std::vector<SurfaceSample> samples;
    IndexMap rimIndex;
    std::vector<Rim> rims;
  };

  void sampleFace(Triangle triangle, Vec3 normal, Part& part) const;
  void sampleRim(const Rim& rim, Part& part) const;
  void add(const SurfaceSample& sample, Part& part) const;
  static void add(const Rim& rim, Part& part);

  const PlacedMesh* mesh_;
  std::vector<Triangle> facets_;  ///< Of a primitive.
  int triangleCount_;
  Voxels voxels_;
  Bounds region_;
  std::vector<Part> parts_;
};

}  // namespace loomwright
