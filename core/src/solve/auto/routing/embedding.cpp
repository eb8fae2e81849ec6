#include "solve/auto/routing/embedding.h"

#include "solve/auto/tuning.h"

namespace loomwright {

Embedding::Embedding(const Arena& arena, Search& search, Referee* referee)
    : arena_(arena),
      search_(search),
      referee_(referee),
      sums_(arena.graph.nodeCount()),
      counts_(arena.graph.nodeCount()),
      parents_(arena.graph.nodeCount()) {}

void Embedding::begin(const Routing& routing, const std::vector<bool>& loose, Random& random) {
  const Topology topology(arena_.demands, routing);
  sketch_.emplace(topology);
  std::vector<bool> isLoose(topology.junctions.size());
  for (std::size_t k = 0; k < routing.size(); ++k) {
    for (const int point : sketch_->walks()[k]) isLoose[point] = isLoose[point] || loose[k];
  }
  std::vector<bool> isLocked(isLoose.size());
  for (std::size_t k = 0; k < routing.size(); ++k) {
    if (!arena_.demands[k].isLocked) continue;
    for (const int point : sketch_->walks()[k]) isLocked[point] = true;
  }
  if (referee_ != nullptr) tollsOfDemand_ = referee_->lastingTolls(routing);
  isFixed_.assign(isLoose.size(), true);
  for (int point = 0; point < static_cast<int>(isLoose.size()); ++point) {
    if (!isLoose[point] || isLocked[point]) continue;
    const Topology::Junction& junction = topology.junctions[point];
    isFixed_[point] = junction.isTerminal;
    if (referee_ != nullptr && junction.isTerminal && referee_->isPassedThrough(junction.node)) continue;
    if (junction.bundles.size() >= (junction.isTerminal ? 2U : 4U)) split(point, random);
  }
  layLinks(topology);
}

void Embedding::split(int point, Random& random) {
  std::vector<int> neighbours = sketch_->neighbours(point);
  if (neighbours.size() < 2) return;
  std::sort(neighbours.begin(), neighbours.end());
  random.shuffle(neighbours);
  isFixed_.push_back(false);
  sketch_->divert(point, {neighbours[0], neighbours[1]}, sketch_->addPoint(sketch_->points()[point].node));
}

void Embedding::layLinks(const Topology& topology) {
  links_.assign(sketch_->arcs().size() / 2, {});
  arcsFrom_.assign(sketch_->points().size(), {});
  for (std::size_t k = 0; k < topology.steps.size(); ++k) {
    const Sketch::Walk& walk = sketch_->walks()[k];
    auto step = topology.steps[k].begin();
    for (std::size_t i = 1; i < walk.size(); ++i) {
      const int arc = sketch_->arcBetween(walk[i - 1], walk[i]);
      const Node tail = sketch_->points()[walk[i - 1]].node;
      const bool isStub = tail == sketch_->points()[walk[i]].node;
      Link& link = links_[arc / 2];
      if (link.path.empty()) {
        link.path = isStub ? Path{tail} : topology.bundles[step->bundle].path;
        if (link.path.front() != tail) std::reverse(link.path.begin(), link.path.end());
        arcsFrom_[walk[i - 1]].push_back(arc);
        arcsFrom_[walk[i]].push_back(arc + 1);
      }
      link.weight.add(arena_.demands[k]);
      link.prices = dearerAlong(link.path, link.prices, arena_.demands[k].prices);
      if (referee_ != nullptr && tollsOfDemand_[k] != nullptr) link.tolls = tollsOfDemand_[k];
      if (!isStub) ++step;
    }
  }
}

/// Fixes free points, in random order, wherever one would close a cycle among the others.
void Embedding::breakCycles(Random& random) {
  std::vector<int> treeOf(isFixed_.size(), -1);
  const auto rootOf = [&](int point) {
    while (treeOf[point] != point) point = treeOf[point] = treeOf[treeOf[point]];
    return point;
  };
  std::vector<int> trees;
  for (const int point : random.order(isFixed_.size())) {
    if (isFixed_[point]) continue;
    trees.clear();
    for (const int arc : arcsFrom_[point]) {
      const int other = sketch_->arcs()[arc].head;
      if (treeOf[other] >= 0) trees.push_back(rootOf(other));
    }
    std::sort(trees.begin(), trees.end());
    if (std::adjacent_find(trees.begin(), trees.end()) != trees.end()) {
      isFixed_[point] = true;
      continue;
    }
    treeOf[point] = point;
    for (const int tree : trees) treeOf[tree] = point;
  }
}

Work Embedding::place(float reach, Random& random) {
  reach_ = reach;
  work_ = 0;
  offers_.resize(std::max(offers_.size(), links_.size()));
  breakCycles(random);
  for (const int root : random.order(isFixed_.size())) {
    if (isFixed_[root]) continue;
    gather(root, -1);
    Node best = sketch_->points()[root].node;
    for (const Node node : search_.reached()) {
      if (search_.label(node) < search_.label(best)) best = node;
    }
    settle(root, -1, best);
  }
  return work_;
}

// Seeds the search with the cost of all below the point, for each node where it could be.
void Embedding::gather(int point, int upLink) {
  std::vector<int> below;
  for (const int arc : arcsFrom_[point]) {
    if (arc / 2 == upLink || isFixed_[point]) continue;
    below.push_back(arc / 2);
    offer(arc, point);
  }
  search_.clear();
  if (below.empty()) search_.seed(sketch_->points()[point].node);
  for (const int link : below) {
    for (const Offer& offer : offers_[link]) sums_[offer.node] += offer.cost, ++counts_[offer.node];
  }
  for (const int link : below) {
    for (const Offer& offer : offers_[link]) {
      if (counts_[offer.node] == static_cast<int>(below.size())) search_.seed(offer.node, sums_[offer.node]);
      sums_[offer.node] = 0, counts_[offer.node] = 0;
    }
  }
}

void Embedding::offer(int arc, int upperPoint) {
  const Link& link = links_[arc / 2];
  const float price = arena_.priceOf(link.weight.total);
  gather(sketch_->arcs()[arc].head, arc / 2);
  const Query query{.goal = sketch_->points()[upperPoint].node,
                    .beyondGoal = price * reach_,
                    .priceLevel = price,
                    .costs = link.prices};
  if (link.tolls != nullptr) {
    if (!tolls_) tolls_.emplace(arena_.graph);
    tolls_->lasting = link.tolls, tolls_->lastingFactor = price;
  }
  work_ += kTuning.effort.offeredNodes(
      link.tolls == nullptr ? search_.run(ScaledCost{price}, query)
                            : search_.run(TolledPrice{&*tolls_, &tolls_->arcs(), nullptr, price, 0}, query));
  std::vector<Offer>& offers = offers_[arc / 2];
  offers.clear();
  for (const Node node : search_.reached())
    offers.push_back({node, search_.parent(node), search_.label(node)});
}

void Embedding::settle(int point, int upLink, Node node) {
  if (isFixed_[point]) return;
  sketch_->move(point, node);
  isFixed_[point] = true;
  for (const int arc : arcsFrom_[point]) {
    if (arc / 2 == upLink) continue;
    for (const Offer& offer : offers_[arc / 2]) parents_[offer.node] = offer.parent;
    Path& path = links_[arc / 2].path;
    path.clear();
    for (Node next = node; next != kNoNode; next = parents_[next]) path.push_back(next);
    const Node lower = path.back();
    if (arc % 2 == 1) std::reverse(path.begin(), path.end());
    settle(sketch_->arcs()[arc].head, arc / 2, lower);
  }
}

Routing Embedding::routing() const {
  Routing routing;
  routing.reserve(sketch_->walks().size());
  for (const Sketch::Walk& points : sketch_->walks()) {
    Path walk{sketch_->points()[points.front()].node};
    for (std::size_t i = 1; i < points.size(); ++i) {
      const int arc = sketch_->arcBetween(points[i - 1], points[i]);
      const Path& path = links_[arc / 2].path;
      if (arc % 2 == 0) {
        walk.insert(walk.end(), path.begin() + 1, path.end());
      } else {
        walk.insert(walk.end(), path.rbegin() + 1, path.rend());
      }
    }
    routing.push_back(withoutLoops(walk));
  }
  return routing;
}

}  // namespace loomwright
