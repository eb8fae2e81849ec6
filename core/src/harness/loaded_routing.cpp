#include "harness/loaded_routing.h"

#include <utility>

namespace loomwright {

LoadedRouting::LoadedRouting(const Graph& graph, const std::vector<Demand>& demands)
    : graph_(graph), demands_(demands), routing_(demands.size()), loads_(graph, 0) {}

void LoadedRouting::assign(const Routing& routing) {
  loads_.clear();
  costs_ = {};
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
    costs_.cable += demands_[demand].count * cost;
    if (load == 0 || load == sign) costs_.bundle += cost;
  }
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
