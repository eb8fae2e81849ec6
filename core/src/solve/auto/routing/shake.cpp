#include "solve/auto/routing/shake.h"

#include "solve/auto/tuning.h"

namespace loomwright {

LocalSearch::Task shakeTask(const std::vector<Demand>& demands, const Routing& routing, Random& random,
                            ArcOverlay& guide) {
  const Topology topology(demands, routing);
  const Topology::Bundle& bundle = topology.bundles[random.below(topology.bundles.size())];
  std::vector<int> torn = bundle.demands;
  for (const int other : topology.junctions[random.below(2) == 0 ? bundle.front : bundle.back].bundles) {
    const std::vector<int>& members = topology.bundles[other].demands;
    if (members.size() <= kTuning.shakes.tornRatio * bundle.demands.size() + kTuning.shakes.tornMargin)
      torn.insert(torn.end(), members.begin(), members.end());
  }
  for (int extra = random.below(kTuning.shakes.mostBystanders + 1); extra > 0; --extra)
    torn.push_back(random.below(demands.size()));
  std::sort(torn.begin(), torn.end());
  torn.erase(std::unique(torn.begin(), torn.end()), torn.end());
  std::erase_if(torn, [&](int demand) { return demands[demand].isLocked; });
  random.shuffle(torn);

  LocalSearch::Task task{.start = routing, .insertions = torn, .onlyChanges = true};
  task.optimism = 1 + random.unit() * std::max(0.0, static_cast<double>(torn.size()) - 1);
  for (const int demand : torn) task.start[demand].clear();
  const auto penalty = static_cast<float>(kTuning.shakes.penalty(random));
  for (std::size_t i = 1; i < bundle.path.size(); ++i)
    guide.setEdge(bundle.path[i - 1], bundle.path[i], penalty);
  return task;
}

}  // namespace loomwright
