#include "detail/detail_scene.h"

#include "scene/wording.h"
#include "space/placing.h"

namespace loomwright {
namespace {

DetailRules rulesWithDefaults(const Scene& scene) {
  const double millimetre = 1 / millimetresPer(scene.unit);
  const Rules& given = scene.rules;
  return {given.minBranchSpacing,
          given.minTerminalToBranch,
          given.bendRadiusFactor.value_or(6),
          given.clipSpacing.value_or(LengthRange{37.5 * millimetre, 150 * millimetre}),
          given.branchToClip.value_or(LengthRange{18.75 * millimetre, 75 * millimetre}),
          given.maxClipHeight.value_or(scene.clearance + 40 * millimetre)};
}

}  // namespace

DetailScene::DetailScene(Scene source, std::optional<GridLayout> routedOn, SpaceCache* cache)
    : scene(std::move(source)),
      rules(rulesWithDefaults(scene)),
      bores(boresOf(scene)),
      ducts(ductsOf(scene)),
      locks(scene.locks),
      builder_(scene, cache != nullptr ? *cache : ownCache_, {routedOn, true}) {
  requirePlaces(scene);
}

bool DetailScene::prepare(ThreadPool& threads) {
  if (prices_) return false;
  if (builder_.advance(threads)) return true;
  const Lattice& lattice = builder_.space()->lattice();
  grid = lattice.layout;
  bounds = lattice.boundsOf(lattice.all());
  int axes = 0;
  for (int axis = 0; axis < 3; ++axis) {
    cell += grid.step(axis);
    axes += grid.size[axis] > 1 ? 1 : 0;
  }
  cell = axes > 0 ? cell / axes : 10 / millimetresPer(scene.unit);
  for (const Connector& connector : scene.connectors) {
    if (connector.position) bounds.include(*connector.position);
  }
  prices_.emplace(scene, *builder_.space(), lattice.all());
  nodeCosts_ = std::vector<std::atomic<float>>(grid.nodeCount());
  return false;
}

float DetailScene::nodeCost(int node) {
  float cost = nodeCosts_[node].load(std::memory_order_relaxed);
  if (cost == 0)
    nodeCosts_[node].store(cost = static_cast<float>(prices_->costAt(grid.cell(node))),
                           std::memory_order_relaxed);
  return cost;
}

std::string DetailScene::amount(double length) const {
  return formatNumber(length, 4) + std::array{" mm", " cm", " m", " in"}[static_cast<int>(scene.unit)];
}

DetailScene::Cost DetailScene::costAt(Vec3 point) {
  struct Tap {
    int index;
    double weight;
    double slope;
  };
  std::array<std::array<Tap, 3>, 3> taps{};
  for (int axis = 0; axis < 3; ++axis) {
    const int last = grid.size[axis] - 1;
    const double perStep = last > 0 ? last / (grid.max[axis] - grid.min[axis]) : 0;
    const double along = std::fmin(std::fmax((point[axis] - grid.min[axis]) * perStep, -1.0), last + 1.0);
    const double middle = std::floor(along + 0.5);
    const double t = along - middle;
    const auto index = [&](int offset) { return std::clamp(static_cast<int>(middle) + offset, 0, last); };
    taps[axis] = {{{index(-1), (t - 0.5) * (t - 0.5) / 2, (t - 0.5) * perStep},
                   {index(0), 0.75 - t * t, -2 * t * perStep},
                   {index(1), (t + 0.5) * (t + 0.5) / 2, (t + 0.5) * perStep}}};
  }
  Cost cost;
  for (const Tap& z : taps[2]) {
    for (const Tap& y : taps[1]) {
      double value = 0;
      double slope = 0;
      for (const Tap& x : taps[0]) {
        const double node = nodeCost(grid.index({x.index, y.index, z.index}));
        value += x.weight * node;
        slope += x.slope * node;
      }
      cost.value += value * y.weight * z.weight;
      cost.slope = cost.slope +
                   Vec3{slope * y.weight * z.weight, value * y.slope * z.weight, value * y.weight * z.slope};
    }
  }
  return cost;
}

Material materialOf(const Scene& scene, const std::vector<int>& cables) {
  const double millimetres = millimetresPer(scene.unit);
  Material sum;
  for (const int index : cables) {
    const Cable& cable = scene.cables[index];
    const double square = cable.diameter * cable.diameter * millimetres * millimetres;
    sum.gramsPerLength += cable.massPerLength.value_or(2.9 * square) * millimetres / 1000;
    sum.bendingStiffness += cable.bendingStiffness.value_or(20 * square * square) / millimetres / millimetres;
    sum.axialStiffness += cable.axialStiffness.value_or(10'000 * square);
  }
  return sum;
}

std::shared_ptr<DetailScene> prepareForDetail(Scene scene, std::optional<GridLayout> grid,
                                              SpaceCache* cache) {
  return std::make_shared<DetailScene>(std::move(scene), grid, cache);
}

}  // namespace loomwright
