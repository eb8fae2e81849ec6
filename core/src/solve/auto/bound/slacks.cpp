#include "solve/auto/bound/slacks.h"

#include "graph/with_graph.h"
#include "solve/auto/tuning.h"
#include "solve/price_scale.h"

namespace loomwright {
namespace {

simd::Floats need(simd::Floats rise, simd::Floats length) noexcept {
  return simd::max(simd::Floats{}, rise - length);
}

void addTo(float* values, simd::Floats change) noexcept { simd::store(values, simd::load(values) + change); }

template <class ConcreteGraph>
void exchangeAt(const ConcreteGraph& graph, std::span<const Node> nodes, const Claim before,
                const Claim after, float* leavingSlacks, float* enteringSlacks, bool isDirected) noexcept {
  for (const Node u : nodes) {
    const std::size_t first = graph.firstSlot(u);
    const simd::Floats ownBefore = simd::splat(before.potential[u]);
    const simd::Floats ownAfter = simd::splat(after.potential[u]);
    graph.forEachRow(
        u, [&](const auto& row) __attribute__((always_inline)) {
          const simd::Floats length = simd::floor(row.cost * after.lengthFactor);
          const simd::Floats oldRise = row.of(before.potential) - ownBefore;
          const simd::Floats newRise = row.of(after.potential) - ownAfter;
          simd::Floats leaving = need(oldRise, length) - need(newRise, length);
          simd::Floats entering = need(-oldRise, length) - need(-newRise, length);
          if (!isDirected) leaving = entering = leaving + entering;
          addTo(leavingSlacks + first + row.slot, leaving);
          if (enteringSlacks != nullptr) addTo(enteringSlacks + first + row.slot, entering);
        });
  }
}

}  // namespace

Slacks::Slacks(const Graph& graph, float bundleFactor, bool hasGroups, const Routing& locked)
    : graph_(graph), leaving_(graph.firstSlot(graph.nodeCount())), groupSupport_(graph.nodeCount()) {
  withGraph(graph, [&](const auto& concrete) {
    for (Node u = 0; u < concrete.nodeCount(); ++u) {
      float* slacks = leaving_.data() + concrete.firstSlot(u);
      concrete.forEachRow(u, [&](const auto& row) {
        simd::store(slacks + row.slot,
                    simd::min(simd::floor(row.cost * bundleFactor), simd::splat(PriceScale::kCeiling)));
      });
    }
  });
  for (const Path& path : locked) {
    for (std::size_t i = 1; i < path.size(); ++i) {
      leaving_[graph.firstSlot(path[i]) + graph.slotOf(path[i], path[i - 1])] = 0;
      leaving_[graph.firstSlot(path[i - 1]) + graph.slotOf(path[i - 1], path[i])] = 0;
    }
  }
  if (hasGroups) entering_ = leaving_;
}

void Slacks::lend(const Allowance& allowance, const std::vector<Claim>& members, float sign) {
  ArcOverlay factors(graph_, allowance.factor);
  for (const Path* path : allowance.paid) {
    for (std::size_t i = 1; i < path->size(); ++i) factors.setEdge((*path)[i - 1], (*path)[i], 0);
  }
  // Only a scene has nets.
  const auto& graph = static_cast<const GridGraph&>(*members.front().prices);
  for (Node u = 0; u < graph.nodeCount(); ++u) {
    const std::size_t first = graph.firstSlot(u);
    graph.forEachRow(u, [&](const auto& row) {
      simd::Floats along{};
      simd::Floats against{};
      for (const Claim& claim : members) {
        if (!claim.support->hasRoom()) continue;
        const simd::Floats rise = row.of(claim.potential) - claim.potential[u];
        along += need(rise, simd::Floats{}), against += need(-rise, simd::Floats{});
      }
      const simd::Floats whole = simd::min(simd::floor(row.cost * simd::load(factors.block(u) + row.slot)),
                                           simd::splat(PriceScale::kCeiling));
      const simd::Floats unused = sign * need(whole, simd::max(along, against));
      addTo(&leaving_[first + row.slot], unused), addTo(&entering_[first + row.slot], unused);
    });
  }
}

template <class Visit>
void Slacks::forEachRowPair(std::span<const Node> nodes, Visit visit) {
  withGraph(graph_, [&](const auto& graph) {
    for (const Node u : nodes) {
      for (std::size_t slot = graph.firstSlot(u), end = graph.firstSlot(u + 1); slot < end;
           slot += simd::kLanes) {
        simd::Floats leaving = simd::load(&leaving_[slot]);
        simd::Floats entering = simd::load(&entering_[slot]);
        visit(leaving, entering);
        simd::store(&leaving_[slot], leaving);
        simd::store(&entering_[slot], entering);
      }
    }
  });
}

void Slacks::openGroup(const std::vector<Claim>& members) {
  isOpen_ = true;
  // The two arrays start equal, so one of them can gather the entering total less the leaving one.
  for (const Claim& claim : members) {
    groupSupport_.add(*claim.support);
    withGraph(*claim.prices, [claim, slacks = leaving_.data()](const auto& graph) {
      for (const Node u : claim.support->list()) {
        const simd::Floats own = simd::splat(claim.potential[u]);
        graph.forEachRow(
            u, [&](const auto& row) __attribute__((always_inline)) {
              const simd::Floats length = simd::floor(row.cost * claim.lengthFactor);
              const simd::Floats rise = row.of(claim.potential) - own;
              addTo(slacks + graph.firstSlot(u) + row.slot, need(-rise, length) - need(rise, length));
            });
      }
    });
  }
  forEachRowPair(groupSupport_.list(), [](simd::Floats& leaving, simd::Floats& entering) {
    const simd::Floats surplus = leaving - entering;
    leaving = entering + simd::max(simd::Floats{}, surplus);
    entering += simd::max(simd::Floats{}, -surplus);
  });
}

void Slacks::closeGroup() {
  isOpen_ = false;
  forEachRowPair(groupSupport_.list(), [](simd::Floats& leaving, simd::Floats& entering) {
    leaving = entering = simd::min(leaving, entering);
  });
  groupSupport_.clear();
}

std::size_t Slacks::exchange(const Claim& before, const Claim& after, ThreadPool& threads) {
  NodeBits either = *after.support;
  either.add(*before.support);
  const std::vector<Node> changed = either.list();
  if (isOpen_) groupSupport_.add(*after.support);
  threads.forEachChunk(
      changed.size(), kTuning.chunks.slackNodes, [&](int /*chunk*/, std::size_t begin, std::size_t count) {
        withGraph(*after.prices, [&](const auto& graph) {
          exchangeAt(graph, std::span<const Node>(changed).subspan(begin, count), before, after,
                     leaving_.data(), entering_.empty() ? nullptr : entering_.data(), isOpen_);
        });
      });
  return changed.size();
}

}  // namespace loomwright
