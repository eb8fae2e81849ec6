#include "detail/smooth/shape_energy.h"

namespace loomwright {

/// Length times cost, and the damping that keeps a step where the cost's slope holds.
double ShapeEnergy::ofLength(const Chain& chain, const std::vector<Vec3>& points,
                             BlockSystem* system) const noexcept {
  double energy = 0;
  for (std::size_t i = 0; i < chain.points.size(); ++i) {
    const int point = chain.points[i];
    const DetailScene::Cost& cost = chain.costs[i];
    const double share = chain.weight * chain.span * (i == 0 || i + 1 == chain.points.size() ? 0.5 : 1);
    const double damping =
        share * std::max(chain.damping * cost.value, stride * length(cost.slope)) / (stride * stride);
    const Vec3 moved = points[point] - start[point];
    energy += share * dot(cost.slope, moved) + damping / 2 * squaredLength(moved);
    if (system != nullptr) {
      system->add({1, {point}, {1}}, share * cost.slope + damping * moved, Block::diagonal(damping));
    }
    if (i == 0) continue;

    const Vec3 edge = points[point] - points[chain.points[i - 1]];
    const double size = std::max(length(edge), 1e-3 * chain.span);
    const double pull = chain.weight * (cost.value + chain.costs[i - 1].value) / 2;
    energy += pull * size;
    if (system == nullptr) continue;
    const Vec3 tangent = (1 / size) * edge;
    system->add({2, {chain.points[i - 1], point}, {-1, 1}}, pull * tangent,
                Block::about(tangent, 0, pull / size));
  }
  return energy;
}

/// At a knot the spline's curvature is at most |acceleration| / |velocity|², and between knots hardly more.
double ShapeEnergy::ofBends(const Chain& chain, const std::vector<Vec3>& points,
                            BlockSystem* system) const noexcept {
  const double span = chain.span;
  const double fairness = chain.weight * chain.fairness / (span * span * span);
  const double bendWeight = stiffness * chain.weight * chain.bendRadius / (span * span * span * span);
  const double spanWeight = 4 * stiffness * chain.weight * std::max(span, chain.bendRadius) / (span * span);
  double energy = 0;
  for (std::size_t i = 1; i + 1 < chain.points.size(); ++i) {
    const std::array<int, 3> three{chain.points[i - 1], chain.points[i], chain.points[i + 1]};
    const Vec3 velocity = 0.5 * (points[three[2]] - points[three[0]]);
    const Vec3 acceleration = points[three[0]] + points[three[2]] - 2 * points[three[1]];
    const double speed = length(velocity);
    const double turn = length(acceleration);
    const double overbent = std::max(0.0, chain.bendRadius * turn - speed * speed);
    const double shortfall = std::max(0.0, chain.leastSpan - speed);
    energy +=
        (fairness * turn * turn + bendWeight * overbent * overbent + spanWeight * shortfall * shortfall) / 2;
    if (system == nullptr) continue;

    Block hessian = Block::diagonal(fairness);
    if (overbent > 0) {
      const Vec3 inward = (1 / turn) * acceleration;
      const Vec3 slope = chain.bendRadius * inward;
      system->addSquare(three, {slope + velocity, -2 * slope, slope - velocity}, overbent, bendWeight);
      hessian.add(1, Block::about(inward, 0, bendWeight * overbent * chain.bendRadius / turn));
    }
    system->add({3, {three[0], three[1], three[2]}, {1, -2, 1}}, fairness * acceleration, hessian);
    if (shortfall > 0 && speed > 0) {
      const Vec3 tangent = (1 / speed) * velocity;
      system->add({2, {three[0], three[2]}, {-0.5, 0.5}}, -spanWeight * shortfall * tangent,
                  Block::about(tangent, spanWeight, 0));
    }
  }
  return energy;
}

double ShapeEnergy::evaluate(const std::vector<Vec3>& points, BlockSystem* system) const noexcept {
  double energy = 0;
  for (const Chain& chain : chains)
    energy += ofLength(chain, points, system) + ofBends(chain, points, system);
  for (const Spring& spring : springs) {
    const Vec3 stretch = spring.stencil.of(points) - spring.target;
    energy += spring.weight / 2 * squaredLength(stretch);
    if (system != nullptr)
      system->add(spring.stencil, spring.weight * stretch, Block::diagonal(spring.weight));
  }
  for (const Wall& wall : walls) {
    const double depth = wall.offset - dot(wall.normal, wall.stencil.of(points));
    if (depth <= 0 && !wall.isTwoSided) continue;
    energy += wall.weight / 2 * depth * depth;
    if (system == nullptr) continue;
    system->add(wall.stencil, -wall.weight * depth * wall.normal, Block::about(wall.normal, wall.weight, 0));
  }
  return energy;
}

}  // namespace loomwright
