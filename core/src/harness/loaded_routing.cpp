#include "harness/loaded_routing.h"

#include <utility>

namespace loomwright {

LoadedRouting::LoadedRouting(const Graph& graph, const std::vector<Demand>& demands)
    : graph_(graph), demands_(demands), routing_(demands.size()), loads_(graph, 0) {
  if (arePlain(demands)) return;
  for (const Demand& demand : demands) {
    const Graph* prices = &demand.pricesOr(graph);
    if (std::find(priceGraphs_.begin(), priceGraphs_.end(), prices) == priceGraphs_.end())
      priceGraphs_.push_back(prices);
  }
}

void LoadedRouting::assign(const Routing& routing) {
  loads_.clear();
  costs_ = {};
  std::fill(tallies_.begin(), tallies_.end(), 0);
  routing_ = routing;
  for (std::size_t k = 0; k < routing_.size(); ++k) count(static_cast<int>(k), 1);
}

Path LoadedRouting::replace(int demand, Path path) {
  count(demand, -1);
  std::swap(routing_[demand], path);
  count(demand, 1);
  return path;
}

void LoadedRouting::count(int demand, float sign) {
  const Path& path = routing_[demand];
  for (std::size_t i = 1; i < path.size(); ++i) {
    const int slot = graph_.slotOf(path[i - 1], path[i]);
    const double cost = sign * graph_.costAt(path[i - 1], slot);
    const float load = loads_.at(path[i - 1], slot) += sign;
    loads_.at(path[i], graph_.slotOf(path[i], path[i - 1])) = load;
    if (!priceGraphs_.empty()) {
      charge(demands_[demand], path[i - 1], path[i], static_cast<int>(sign));
      continue;
    }
    costs_.cable += demands_[demand].weight * cost;
    if (load == 0 || load == sign) costs_.bundle += cost;
  }
}

void LoadedRouting::charge(const Demand& demand, Node u, Node v, int sign) {
  const auto isFirstOrLast = [&](int tag) {
    const int users = tally(u, v, tag) += sign;
    return users == 0 || users == sign;
  };
  const Graph& prices = demand.pricesOr(graph_);
  const int graphs = static_cast<int>(priceGraphs_.size());
  if (demand.net == kNoNet || isFirstOrLast(graphs + demand.net))
    costs_.cable += sign * demand.weight * prices.cost(u, v);
  const auto own = std::find(priceGraphs_.begin(), priceGraphs_.end(), &prices) - priceGraphs_.begin();
  if (!isFirstOrLast(static_cast<int>(own))) return;
  costs_.bundle += sign * std::max(0.0, prices.cost(u, v) - dearestOther(u, v, prices));
}

int& LoadedRouting::tally(Node u, Node v, int tag) {
  const auto [index, isNew] = tallyIndex_.add(taggedEdge(u, v, tag));
  return isNew ? tallies_.emplace_back(0) : tallies_[index];
}

double LoadedRouting::dearestOther(Node u, Node v, const Graph& own) {
  double dearest = 0;
  for (int tag = 0; tag < static_cast<int>(priceGraphs_.size()); ++tag) {
    if (priceGraphs_[tag] != &own && tally(u, v, tag) > 0)
      dearest = std::max(dearest, priceGraphs_[tag]->cost(u, v));
  }
  return dearest;
}

void LoadedRouting::shiftLoad(std::span<const Node> stretch, float paths) {
  for (std::size_t i = 1; i < stretch.size(); ++i) {
    loads_.at(stretch[i - 1], graph_.slotOf(stretch[i - 1], stretch[i])) += paths;
    loads_.at(stretch[i], graph_.slotOf(stretch[i], stretch[i - 1])) += paths;
  }
}

double LoadedRouting::quote(std::span<const Node> stretch, const JoiningPrice& price) const noexcept {
  double total = 0;
  for (std::size_t i = 1; i < stretch.size(); ++i) {
    const int slot = graph_.slotOf(stretch[i - 1], stretch[i]);
    total += graph_.costAt(stretch[i - 1], slot) *
             (loads_.block(stretch[i - 1])[slot] > 0 ? price.shared : price.alone);
  }
  return total;
}

}  // namespace loomwright
