#pragma once

#include <array>
#include <span>
#include <vector>

#include "space/primitive.h"

namespace loomwright {

/// A zone that bundles run along.
struct Duct {
  Duct(const SceneObject& source, int index);

  bool holds(Vec3 point) const noexcept { return shape.distanceTo(point) == 0; }
  /// From its centre, along its longest side.
  double along(Vec3 point) const noexcept { return dot(point - centre, axes[0]); }
  /// Whether a step runs along it inside, and so takes room, and doesn't just cross or leave it.
  bool carries(Vec3 from, Vec3 to) const noexcept;

  int object;
  Primitive shape;
  Vec3 centre;
  std::array<Vec3, 3> axes{};  ///< The first runs along it.
  Vec3 half;                   ///< Half its extent along each of those.
  double area = 0;             ///< Of its cross-section.
  double limit;                ///< The share of that which wires may take.
};

std::vector<Duct> ductsOf(const Scene& scene);

/// The cross-section that these of the scene's cables take together, insulation included.
double wireArea(const Scene& scene, const std::vector<int>& cables);

/// A bundle's centre line, with the cross-section of its wires.
struct LoadedLine {
  std::span<const Vec3> points;
  double area = 0;
};

/// A duct at its fullest.
struct DuctFill {
  double fill = 0;  ///< As a share of its cross-section.
  Vec3 position;
  std::vector<int> lines;  ///< Those that run there.
};

DuctFill fillOf(const Duct& duct, const std::vector<LoadedLine>& lines);

}  // namespace loomwright
