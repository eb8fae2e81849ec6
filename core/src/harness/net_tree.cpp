#include "harness/net_tree.h"

#include <algorithm>
#include <numeric>

#include "harness/bundle_diameter.h"

namespace loomwright {

std::vector<Limb::Step> stepsOf(const Scene& scene, const Network& network, int cable) {
  std::vector<Limb::Step> steps;
  const std::vector<int>& bundles = network.cableBundles[cable];
  if (bundles.empty()) return steps;
  const std::array<int, 2> first = network.bundles[bundles[0]].ends;
  const std::vector<int>& plugged = network.junctions[first[0]].connectors;
  int at = first[std::count(plugged.begin(), plugged.end(), scene.cables[cable].from) > 0 ? 0 : 1];
  for (const int bundle : bundles) {
    const auto [front, back] = network.bundles[bundle].ends;
    steps.push_back({bundle, front != at});
    at = front != at ? front : back;
  }
  return steps;
}

std::vector<Limb> limbsOf(const Scene& scene, const Network& network, const Net& net) {
  std::vector<Limb> limbs(1);
  limbs[0].legs.resize(net.ends.size() - 1);
  std::iota(limbs[0].legs.begin(), limbs[0].legs.end(), net.firstLeg);
  const auto bundleAt = [&](int leg, std::size_t depth) {
    return depth < network.cableBundles[leg].size() ? network.cableBundles[leg][depth] : -1;
  };
  for (int index = 0; index < static_cast<int>(limbs.size()); ++index) {
    const std::size_t depth = limbs[index].depth + limbs[index].steps.size();
    std::vector<std::vector<int>> branches;
    for (const int leg : limbs[index].legs) {
      const auto same = std::find_if(branches.begin(), branches.end(), [&](const std::vector<int>& legs) {
        return bundleAt(leg, depth) >= 0 && bundleAt(legs[0], depth) == bundleAt(leg, depth);
      });
      (same == branches.end() ? branches.emplace_back() : *same).push_back(leg);
    }
    for (const std::vector<int>& legs : branches) {
      Limb limb{index, legs, depth};
      const std::vector<Limb::Step> steps = stepsOf(scene, network, legs[0]);
      for (std::size_t next = depth; next < steps.size(); ++next) {
        const auto follows = [&](int leg) { return bundleAt(leg, next) == steps[next].bundle; };
        if (!std::all_of(legs.begin(), legs.end(), follows)) break;
        limb.steps.push_back(steps[next]);
      }
      if (!limb.steps.empty()) limbs.push_back(std::move(limb));
    }
    limbs[index].branches = std::move(branches);
  }
  return limbs;
}

void widenBeforeForks(const Scene& scene, Network& network) {
  if (scene.nets.empty()) return;
  std::vector<std::vector<double>> wires(network.bundles.size());
  for (int cable = 0; cable < scene.nets[0].firstLeg; ++cable) {
    for (const int bundle : network.cableBundles[cable])
      wires[bundle].push_back(scene.cables[cable].diameter);
  }
  for (const Net& net : scene.nets) {
    for (const Limb& limb : limbsOf(scene, network, net)) {
      if (limb.steps.empty()) continue;
      for (std::size_t i = 0; i + 1 < limb.steps.size(); ++i)
        wires[limb.steps[i].bundle].push_back(net.gaugeOf(limb.legs).diameter);
      for (const std::vector<int>& legs : limb.branches)
        wires[limb.steps.back().bundle].push_back(net.gaugeOf(legs).diameter);
    }
  }
  for (std::size_t i = 0; i < wires.size(); ++i)
    network.bundles[i].diameter = std::max(network.bundles[i].diameter, bundleDiameter(wires[i]));
}

}  // namespace loomwright
