#include "solve/auto/routing/local_search.h"

#include <utility>

#include "solve/auto/routing/stretch.h"
#include "solve/auto/tuning.h"

namespace loomwright {

LocalSearch::LocalSearch(const Arena& arena, std::uint64_t seed)
    : arena_(arena),
      random_(seed),
      search_(arena.graph),
      current_(arena.graph, arena.demands),
      guide_(arena.graph, 1) {}

void LocalSearch::begin(Task task) {
  task_ = std::move(task);
  for (std::size_t k = 0; k < task_.start.size(); ++k) {
    if (task_.start[k] != routing()[k]) current_.replace(static_cast<int>(k), std::move(task_.start[k]));
  }
  changed_.assign(arena_.demands.size(), !task_.onlyChanges);
  inserted_ = 0;
  passes_ = 0;
  stage_ = Stage::kInserting;
  if (task_.insertions.empty()) beginPass();
}

Work LocalSearch::advance(Work budget, Deadline deadline) {
  Work work = 0;
  while (!isDone() && work < budget && !deadline.passed()) {
    if (stage_ == Stage::kInserting) {
      work += insertNext(deadline);
    } else if (stage_ == Stage::kPlacing) {
      if (task_.movesBranchPoints) work += placeBranchPoints();
      work += listParties();
      stage_ = Stage::kRerouting;
    } else if (parties_.empty()) {
      beginPass();
    } else {
      work += reroute(parties_.back(), deadline);
      parties_.pop_back();
    }
  }
  return work;
}

void LocalSearch::beginPass() {
  loose_ = std::exchange(changed_, std::vector<bool>(changed_.size()));
  const bool anyLoose = std::find(loose_.begin(), loose_.end(), true) != loose_.end();
  stage_ = anyLoose && passes_++ < task_.mostPasses ? Stage::kPlacing : Stage::kDone;
}

Work LocalSearch::insertNext(Deadline deadline) {
  const int demand = task_.insertions[inserted_++];
  const Demand ends = arena_.demands[demand];
  const double left = 1 - static_cast<double>(inserted_) / static_cast<double>(task_.insertions.size());
  const auto length = static_cast<float>((1 - arena_.bundleWeight) * ends.count);
  const auto bundle = static_cast<float>(arena_.bundleWeight / (1 + (task_.optimism - 1) * left));
  const auto price = [loads = &current_.loads(), guide = &guide_, length, bundle](Node tail) {
    return [load = loads->block(tail), factor = guide->block(tail), length, bundle](const auto& row) {
      const simd::Mask unused = simd::load(load + row.slot) == simd::Floats{};
      return row.cost *
             (length + simd::select(unused, simd::load(factor + row.slot) * bundle, simd::Floats{}));
    };
  };
  const Work work = search_.runFrom(ends.to, price,
                                    {.goal = ends.from,
                                     .estimate = estimateTowards(demand, ends.from, false, length),
                                     .priceLevel = length + bundle / 2,
                                     .deadline = deadline});
  if (deadline.passed()) return --inserted_, work;
  current_.replace(demand, search_.pathFrom(ends.from));
  changed_[demand] = true;
  if (inserted_ == task_.insertions.size()) beginPass();
  return work + static_cast<Work>(current_.path(demand).size());
}

Work LocalSearch::placeBranchPoints() {
  if (!embedding_) embedding_.emplace(arena_, search_);
  embedding_->begin(routing(), loose_, random_);
  const float reach = arena_.graph.typicalEdge() * static_cast<float>(kTuning.moves.reach(random_));
  Work work = embedding_->place(reach, random_);
  Routing placed = embedding_->routing();
  std::vector<std::pair<int, Path>> changes;
  for (std::size_t k = 0; k < placed.size(); ++k) {
    work += static_cast<Work>(placed[k].size());
    if (placed[k] != routing()[k]) changes.emplace_back(static_cast<int>(k), std::move(placed[k]));
  }
  keepIfBetter(std::move(changes));
  return work;
}

Work LocalSearch::listParties() {
  const Topology topology(arena_.demands, routing());
  parties_.clear();
  Work work = 0;
  for (std::size_t k = 0; k < routing().size(); ++k) {
    loose_[k] = loose_[k] || changed_[k];
    work += kTuning.effort.tracedNodes(routing()[k].size());
    if (loose_[k]) parties_.push_back({{static_cast<int>(k)}, kNoNode, kNoNode});
  }
  for (const Topology::Bundle& bundle : topology.bundles) {
    const bool isLoose =
        std::any_of(bundle.demands.begin(), bundle.demands.end(), [&](int k) { return loose_[k]; });
    const std::size_t middle = bundle.path.size() / 2;
    if (isLoose && bundle.demands.size() > 1)
      parties_.push_back({bundle.demands, bundle.path[middle - 1], bundle.path[middle]});
  }
  random_.shuffle(parties_);
  return work;
}

Estimate LocalSearch::estimateTowards(int demand, Node goal, bool towardsEnd, float factor) const noexcept {
  const float* distances = towardsEnd ? arena_.landmarks[demand].to : arena_.landmarks[demand].from;
  return distances == nullptr || factor == 0 ? Estimate{} : Estimate{distances, factor, distances[goal]};
}

Work LocalSearch::reroute(const Party& party, Deadline deadline) {
  const int lead = party.demands[0];
  const Stretch stretch = party.demands.size() == 1
                              ? Stretch{current_.path(lead), {{0, 1}}}
                              : sharedStretch(routing(), party.demands, party.u, party.v);
  if (stretch.nodes.empty()) return 1;
  int cableCount = 0;
  for (const int demand : party.demands) cableCount += arena_.demands[demand].count;
  const JoiningPrice price = current_.priceFor(cableCount, arena_.bundleWeight);

  // Searching towards the lead's start meets a shared connector last, where the harness is densest.
  const bool forwards = stretch.positions[0].step < 0;
  const Node source = forwards ? stretch.nodes.front() : stretch.nodes.back();
  const Node goal = forwards ? stretch.nodes.back() : stretch.nodes.front();
  current_.shiftLoad(stretch.nodes, -static_cast<float>(party.demands.size()));
  const auto limit =
      static_cast<float>(current_.quote(stretch.nodes, price) * (1 - kTuning.moves.leastSaving));
  const Work work = search_.runFrom(source, price,
                                    {.goal = goal,
                                     .estimate = estimateTowards(lead, goal, false, price.shared),
                                     .limit = limit,
                                     .priceLevel = (price.shared + price.alone) / 2,
                                     .deadline = deadline});
  current_.shiftLoad(stretch.nodes, static_cast<float>(party.demands.size()));
  if (search_.label(goal) < limit) {
    Path detour = search_.pathFrom(goal);
    if (forwards) std::reverse(detour.begin(), detour.end());
    std::vector<std::pair<int, Path>> changes;
    for (std::size_t i = 0; i < party.demands.size(); ++i) {
      const int demand = party.demands[i];
      changes.emplace_back(
          demand, spliced(current_.path(demand), stretch.positions[i], stretch.nodes.size(), detour));
    }
    keepIfBetter(std::move(changes));
  }
  return work + static_cast<Work>(stretch.nodes.size() + party.demands.size());
}

bool LocalSearch::keepIfBetter(std::vector<std::pair<int, Path>> changes) {
  const double before = cost();
  for (auto& [demand, path] : changes) path = current_.replace(demand, std::move(path));
  const bool isBetter = improves(cost(), before);
  for (auto& [demand, path] : changes) {
    if (isBetter) {
      changed_[demand] = true;
    } else {
      current_.replace(demand, std::move(path));
    }
  }
  return isBetter;
}

}  // namespace loomwright
