#include "solve/auto/routing/local_search.h"

#include <utility>

#include "solve/auto/routing/move.h"
#include "solve/auto/tuning.h"

namespace loomwright {

LocalSearch::LocalSearch(const Arena& arena, std::uint64_t seed, Referee* referee)
    : arena_(arena),
      referee_(referee),
      random_(seed),
      search_(arena.graph),
      current_(arena.graph, arena.demands),
      guide_(arena.graph, 1) {
  if (referee != nullptr || !arePlain(arena.demands)) tolls_.emplace(arena.graph);
}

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
    if (referee_ != nullptr) work += referee_->takeWork();
  }
  return work;
}

void LocalSearch::beginPass() {
  if (referee_ != nullptr && stage_ == Stage::kInserting) fine_ = referee_->fineOf(routing());
  loose_ = std::exchange(changed_, std::vector<bool>(changed_.size()));
  const bool anyLoose = std::find(loose_.begin(), loose_.end(), true) != loose_.end();
  stage_ = anyLoose && passes_++ < task_.mostPasses ? Stage::kPlacing : Stage::kDone;
}

Work LocalSearch::insertNext(Deadline deadline) {
  const int demand = task_.insertions[inserted_++];
  const Demand ends = arena_.demands[demand];
  const double left = 1 - static_cast<double>(inserted_) / static_cast<double>(task_.insertions.size());
  const auto length = static_cast<float>((1 - arena_.bundleWeight) * ends.weight);
  const auto bundle = static_cast<float>(arena_.bundleWeight / (1 + (task_.optimism - 1) * left));
  const auto price = [loads = &current_.loads(), guide = &guide_, length, bundle](Node tail) {
    return [load = loads->block(tail), factor = guide->block(tail), length, bundle](const auto& row) {
      const simd::Mask unused = simd::load(load + row.slot) == simd::Floats{};
      return row.cost *
             (length + simd::select(unused, simd::load(factor + row.slot) * bundle, simd::Floats{}));
    };
  };
  Work work = 0;
  Path path;
  if (tolls_) {
    Move move{{demand}, ends.to, ends.from};
    path = tolledWay(move, {}, bundle, deadline, work);
  } else {
    work = search_.runFrom(ends.to, price,
                           {.goal = ends.from,
                            .estimate = estimateTowards(demand, ends.from, false, length),
                            .priceLevel = length + bundle / 2,
                            .deadline = deadline});
    if (search_.label(ends.from) != kUnreached) path = search_.pathFrom(ends.from);
  }
  if (deadline.passed()) return --inserted_, work;
  if (path.empty()) return stranded_ = demand, stage_ = Stage::kDone, work;
  current_.replace(demand, std::move(path));
  changed_[demand] = true;
  if (inserted_ == task_.insertions.size()) beginPass();
  return work + static_cast<Work>(current_.path(demand).size());
}

Work LocalSearch::placeBranchPoints() {
  if (!embedding_) embedding_.emplace(arena_, search_, referee_);
  embedding_->begin(routing(), loose_, random_);
  const float reach = arena_.graph.typicalEdge() * static_cast<float>(kTuning.moves.reach(random_));
  Work work = embedding_->place(reach, random_);
  Routing placed = embedding_->routing();
  std::vector<std::pair<int, Path>> changes;
  for (std::size_t k = 0; k < placed.size(); ++k) {
    work += static_cast<Work>(placed[k].size());
    // A sketch makes one link of two bundles between the same points, though one may be locked.
    if (placed[k] != routing()[k] && !arena_.demands[k].isLocked)
      changes.emplace_back(static_cast<int>(k), std::move(placed[k]));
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
    if (loose_[k] && !arena_.demands[k].isLocked && routing()[k].size() > 1)
      parties_.push_back({{static_cast<int>(k)}, kNoNode, kNoNode});
  }
  for (const Topology::Bundle& bundle : topology.bundles) {
    if (bundle.demands.size() == 1 ||
        std::none_of(bundle.demands.begin(), bundle.demands.end(), [&](int k) { return loose_[k]; }))
      continue;
    std::vector<int> members = bundle.demands;
    std::erase_if(members, [&](int k) { return arena_.demands[k].isLocked; });
    const std::size_t middle = bundle.path.size() / 2;
    if (members.size() > 1)
      parties_.push_back({std::move(members), bundle.path[middle - 1], bundle.path[middle]});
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

  // Searching towards the lead's start meets a shared connector last, where the harness is densest.
  const bool forwards = stretch.positions[0].step < 0;
  Move move{party.demands, forwards ? stretch.nodes.front() : stretch.nodes.back(),
            forwards ? stretch.nodes.back() : stretch.nodes.front()};
  Work work = 0;
  current_.shiftLoad(stretch.nodes, -static_cast<float>(party.demands.size()));
  Path detour = tolls_ ? tolledWay(move, stretch, static_cast<float>(arena_.bundleWeight), deadline, work)
                       : plainWay(move, stretch, deadline, work);
  current_.shiftLoad(stretch.nodes, static_cast<float>(party.demands.size()));
  if (!detour.empty()) {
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

Path LocalSearch::plainWay(const Move& move, const Stretch& stretch, Deadline deadline, Work& work) {
  double weight = 0;
  for (const int demand : move.party) weight += arena_.demands[demand].weight;
  const JoiningPrice price = current_.priceFor(weight, arena_.bundleWeight);
  const auto limit =
      static_cast<float>(current_.quote(stretch.nodes, price) * (1 - kTuning.moves.leastSaving));
  work += search_.runFrom(move.source, price,
                          {.goal = move.goal,
                           .estimate = estimateTowards(move.party[0], move.goal, false, price.shared),
                           .limit = limit,
                           .priceLevel = (price.shared + price.alone) / 2,
                           .deadline = deadline});
  return search_.label(move.goal) < limit ? search_.pathFrom(move.goal) : Path{};
}

Path LocalSearch::tolledWay(Move& move, const Stretch& stretch, float bundle, Deadline deadline, Work& work) {
  SharedWeight weight;
  double ownWeight = 0;
  const Graph* prices = nullptr;
  for (const int member : move.party) {
    const Demand& demand = arena_.demands[member];
    weight.add(demand);
    ownWeight += demand.net == kNoNet ? demand.weight : 0;
    prices = dearerAlong(stretch.nodes, prices, demand.prices);
  }
  const Graph& graph = prices != nullptr ? *prices : arena_.graph;
  const double lengthWeight = 1 - arena_.bundleWeight;
  const TolledPrice price{&*tolls_, &current_.loads(), stretch.nodes.empty() ? &guide_ : nullptr,
                          static_cast<float>(lengthWeight * weight.total), bundle};
  move.price = arena_.priceOf(weight.total);
  tolls_->clear();
  if (referee_ != nullptr || ownWeight < weight.total) {
    work += listRest(arena_.demands, routing(), stretch, move);
    rebateNets(arena_.demands, move, graph, lengthWeight, *tolls_);
  }
  if (referee_ != nullptr) referee_->foresee(move, *tolls_);
  if (graph.isGrid()) tolls_->nodeCosts = static_cast<const GridGraph&>(graph).rowNodeCosts();

  Path present = stretch.nodes;
  if (!present.empty() && present.front() != move.source) std::reverse(present.begin(), present.end());
  // A fault of the present way may have no toll until the referee has seen it.
  if (fine_ > 0 && !present.empty()) referee_->objects(present);
  for (int tries = 1;; ++tries) {
    const auto limit =
        present.empty() ? kUnreached
                        : static_cast<float>(price.quote(graph, present) * (1 - kTuning.moves.leastSaving));
    work += kTuning.effort.tolledNodes(search_.runFrom(
        move.source, price,
        {.goal = move.goal,
         .estimate =
             estimateTowards(move.party[0], move.goal, false, static_cast<float>(lengthWeight * ownWeight)),
         .limit = limit,
         .priceLevel = price.length + bundle / 2,
         .deadline = deadline,
         .costs = prices}));
    if (!(search_.label(move.goal) < limit)) return {};
    Path way = search_.pathFrom(move.goal);
    if (referee_ == nullptr || tries == kTuning.moves.mostTries || deadline.passed() ||
        !referee_->objects({way.rbegin(), way.rend()}))
      return way;
  }
}

bool LocalSearch::keepIfBetter(std::vector<std::pair<int, Path>> changes) {
  const double before = cost();
  for (auto& [demand, path] : changes) path = current_.replace(demand, std::move(path));
  bool isBetter = improves(cost(), before);
  if (referee_ != nullptr && !changes.empty() && (isBetter || fine_ > 0)) {
    const double fine = referee_->fineOf(routing());
    isBetter = fine < fine_ || (isBetter && fine == fine_);
    if (isBetter) fine_ = fine;
  }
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
