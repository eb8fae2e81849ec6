#include "solve/auto/bound/potentials.h"

#include <array>

namespace loomwright {
namespace {

using simd::Floats;

/// What one demand pays for the arcs at a node, those that leave it (`sign` 1) or those that enter it (-1).
struct AscentPrice {
  const Graph* graph;
  const float* potential;
  const float* room;
  const ArcOverlay* contested;
  float lengthFactor;
  float share;
  float sign;
  float otherSign;  ///< A demand that is alone in its group has one multiplier for both directions.

  auto operator()(Node u) const noexcept {
    return [*this, own = simd::splat(potential[u]), roomAt = room + graph->firstSlot(u),
            stored = contested->block(u)](const auto& row) {
      const Floats length = simd::floor(row.cost * lengthFactor);
      const Floats rise = row.of(potential) - own;
      const Floats needed = simd::max(length, simd::max(rise * sign, rise * otherSign));
      const Floats multiplier = simd::load(stored + row.slot);
      return simd::select(multiplier < Floats{}, needed + simd::floor(simd::load(roomAt + row.slot) * share),
                          length + multiplier);
    };
  }
};

Floats need(Floats rise, Floats length) noexcept { return simd::max(Floats{}, rise - length); }

void addTo(float* values, Floats change) noexcept { simd::store(values, simd::load(values) + change); }

/// Lists and clears the marked nodes.
std::vector<Node> takeMarked(std::vector<std::uint8_t>& marks) {
  std::vector<Node> nodes;
  for (std::size_t first = 0; first < marks.size(); first += sizeof(std::uint64_t)) {
    std::uint64_t word = 0;
    std::memcpy(&word, &marks[first], sizeof word);
    if (word == 0) continue;
    for (; word != 0; word &= word - 1) nodes.push_back(static_cast<Node>(first) + __builtin_ctzll(word) / 8);
    std::memset(&marks[first], 0, sizeof word);
  }
  return nodes;
}

}  // namespace

/// A demand's searches from both its ends.
struct Potentials::Searches {
  const Search& forward;
  const Search& backward;
  Estimate toEnd;
  Estimate toStart;
  float distance;
};

Potentials::Potentials(const Problem& problem, const DemandModel& model, const PriceScale& scale,
                       int demandCount)
    : problem_(problem),
      model_(model),
      scale_(scale),
      values_(demandCount),
      supports_(demandCount),
      roomLeaving_(problem.graph().firstSlot(problem.graph().nodeCount())),
      scratch_(problem.graph(), 0),
      marks_((problem.graph().nodeCount() / 8 + 1) * std::size_t{8}),
      groupMarks_(marks_) {
  withGraph(problem.graph(), [&](const auto& graph) {
    const float factor = scale.bundleFactor();
    for (Node u = 0; u < graph.nodeCount(); ++u) {
      float* room = roomLeaving_.data() + graph.firstSlot(u);
      graph.forEachRow(u, [&](const auto& row) {
        simd::store(room + row.slot,
                    simd::min(simd::floor(row.cost * factor), simd::splat(PriceScale::kCeiling)));
      });
    }
  });
  if (demandCount > 0 && model.groupOf(0).size() > 1) roomEntering_ = roomLeaving_;
}

std::size_t Potentials::bytesPerDemand(const Graph& graph) noexcept {
  return (sizeof(float) + sizeof(Node)) * (graph.nodeCount() + graph.margin());
}

std::size_t Potentials::sharedBytes(const Graph& graph) noexcept {
  return sizeof(float) * (2 * graph.firstSlot(graph.nodeCount()) + std::size_t{8} * graph.nodeCount());
}

Potentials::Ascent Potentials::ascend(int demand, const Plan& plan, Contested contested,
                                      ThreadPool& threads) {
  if (values_[demand].empty()) values_[demand] = NodeValues(problem_.graph(), 0);
  const bool directed = model_.groupOf(demand).size() > 1;
  const Demand ends = model_.demands()[demand];
  const float lengthFactor = scale_.lengthFactor(ends.count);
  const auto priceFor = [&](const float* room, const ArcOverlay& stored, float sign) {
    return AscentPrice{
        &problem_.graph(),      values_[demand].data(), room, &stored, lengthFactor, plan.share, sign,
        directed ? sign : -sign};
  };
  const std::array prices{priceFor(roomEntering(), contested.entering, -1),
                          priceFor(roomLeaving_.data(), contested.leaving, 1)};
  const std::array estimates{scale_.estimateTo(ends.from, ends.count),
                             scale_.estimateTo(ends.to, ends.count)};
  const auto backward = problem_.borrowSearch();
  const auto forward = problem_.borrowSearch();
  const bool oneSided = plan.corridor == nullptr && directed;
  std::array<Work, 2> work{};
  threads.forEach(oneSided ? 1 : 2, [&](int side) {
    const Query query{.goal = side == 0 ? ends.from : ends.to,
                      .estimate = estimates[side],
                      .beyondGoal = plan.width,
                      .priceLevel = lengthFactor + 0.1F * scale_.bundleFactor(),
                      .mostNodes = plan.mostNodes};
    work[side] =
        (side == 0 ? *backward : *forward).runFrom(side == 0 ? ends.to : ends.from, prices[side], query);
  });

  const float distance = std::floor(
      std::min({backward->label(ends.from), backward->limit(), oneSided ? kUnreached : forward->limit()}));
  const Searches searches{oneSided ? *backward : *forward, *backward, estimates[1], estimates[0], distance};
  Ascent ascent{distance, distance == backward->label(ends.from), 3 * (work[0] + work[1]) / 2};
  if (distance <= plan.least) return ascent;
  threads.forEach(plan.corridor == nullptr ? 1 : 2, [&](int task) {
    if (task == 0) {
      setPotential(oneSided ? 0 : directed ? 0.25 : 0.5, searches);
    } else {
      ascent.work += fillCorridor(demand, searches, prices[1], plan.width, *plan.corridor);
    }
  });
  ascent.work += returnUnneeded(demand, searches, threads) + problem_.graph().nodeCount() / 64;
  return ascent;
}

// Each search gives a potential that the prices can pay for, cut off where its estimate takes over. Their
// mean can be paid for too, and asks for less on arcs that only one of the two trees uses.
void Potentials::setPotential(float al, const Searches& searches) {
  const Floats distance = simd::splat(searches.distance);
  const auto estimated = [&](const Estimate& estimate, Node node) {
    if (estimate.distances == nullptr) return Floats{};
    return simd::min(distance, simd::floor(simd::load(estimate.distances + node) * estimate.factor));
  };
  for (Node node = 0; node < problem_.graph().nodeCount(); node += simd::kLanes) {
    const Floats sinceStart = simd::min(simd::load(searches.forward.labels().data() + node),
                                        distance - estimated(searches.toEnd, node));
    const Floats untilEnd = simd::min(simd::load(searches.backward.labels().data() + node),
                                      distance - estimated(searches.toStart, node));
    simd::store(scratch_.data() + node, simd::floor(sinceStart * al + (distance - untilEnd) * (1 - al)));
  }
}

Work Potentials::returnUnneeded(int demand, const Searches& searches, ThreadPool& threads) {
  const bool directed = model_.groupOf(demand).size() > 1;
  for (const Search* search : {&searches.forward, &searches.backward}) {
    for (const Node node : search->reached()) marks_[node] = 1;
  }
  std::vector<Node> support = takeMarked(marks_);
  std::vector<Node> changed(support.size() + supports_[demand].size());
  changed.erase(std::set_union(support.begin(), support.end(), supports_[demand].begin(),
                               supports_[demand].end(), changed.begin()),
                changed.end());

  constexpr std::size_t kChunk = 1024;
  const float lengthFactor = scale_.lengthFactor(model_.demands()[demand].count);
  const float* before = values_[demand].data();
  const float* after = scratch_.data();
  const bool twoRooms = !roomEntering_.empty();
  threads.forEach(static_cast<int>((changed.size() + kChunk - 1) / kChunk), [&](int chunk) {
    withGraph(problem_.graph(), [&, lengthFactor, before, after, directed, twoRooms](const auto& graph) {
      for (std::size_t i = chunk * kChunk; i < std::min(changed.size(), (chunk + 1) * kChunk); ++i) {
        const Node u = changed[i];
        float* leaving = roomLeaving_.data() + graph.firstSlot(u);
        float* entering = roomEntering() + graph.firstSlot(u);
        const Floats ownBefore = simd::splat(before[u]);
        const Floats ownAfter = simd::splat(after[u]);
        graph.forEachRow(
            u, [&](const auto& row) __attribute__((always_inline)) {
              const Floats length = simd::floor(row.cost * lengthFactor);
              const Floats oldRise = row.of(before) - ownBefore;
              const Floats newRise = row.of(after) - ownAfter;
              const Floats freedLeaving = need(oldRise, length) - need(newRise, length);
              const Floats freedEntering = need(-oldRise, length) - need(-newRise, length);
              addTo(leaving + row.slot, directed ? freedLeaving : freedLeaving + freedEntering);
              if (twoRooms)
                addTo(entering + row.slot, directed ? freedEntering : freedLeaving + freedEntering);
            });
      }
    });
  });
  if (directed) {
    for (const Node node : support) groupMarks_[node] = 1;
  }
  std::swap(values_[demand], scratch_);
  supports_[demand] = std::move(support);
  return static_cast<Work>(changed.size() / 3);
}

// A group is charged the larger of its two directions' totals, so the other direction has that much more
// room.
void Potentials::openGroup(DemandModel::Group group) {
  if (group.size() == 1) return;
  group.end = std::min(group.end, static_cast<int>(values_.size()));
  for (int k = group.begin; k < group.end; ++k) {
    for (const Node node : supports_[k]) groupMarks_[node] = 1;
  }
  withGraph(problem_.graph(), [&](const auto& graph) {
    // First the leaving room drops by the leaving total less the entering one, and both rooms then follow
    // from it.
    for (int k = group.begin; k < group.end; ++k) {
      const float lengthFactor = scale_.lengthFactor(model_.demands()[k].count);
      const float* potential = values_[k].data();
      for (const Node u : supports_[k]) {
        float* leaving = roomLeaving_.data() + graph.firstSlot(u);
        const Floats own = simd::splat(potential[u]);
        graph.forEachRow(
            u, [&](const auto& row) __attribute__((always_inline)) {
              const Floats length = simd::floor(row.cost * lengthFactor);
              const Floats rise = row.of(potential) - own;
              addTo(leaving + row.slot, need(-rise, length) - need(rise, length));
            });
      }
    }
    for (Node u = 0; u < graph.nodeCount(); ++u) {
      if (groupMarks_[u] == 0) continue;
      for (std::size_t slot = graph.firstSlot(u); slot < graph.firstSlot(u + 1); slot += simd::kLanes) {
        const Floats room = simd::load(&roomEntering_[slot]);
        const Floats surplus = simd::load(&roomLeaving_[slot]) - room;
        simd::store(&roomLeaving_[slot], room + simd::max(Floats{}, surplus));
        simd::store(&roomEntering_[slot], room + simd::max(Floats{}, -surplus));
      }
    }
  });
}

void Potentials::closeGroup(DemandModel::Group group) {
  if (group.size() == 1) return;
  withGraph(problem_.graph(), [&](const auto& graph) {
    for (const Node u : takeMarked(groupMarks_)) {
      for (std::size_t slot = graph.firstSlot(u); slot < graph.firstSlot(u + 1); slot += simd::kLanes) {
        const Floats room = simd::min(simd::load(&roomLeaving_[slot]), simd::load(&roomEntering_[slot]));
        simd::store(&roomLeaving_[slot], room);
        simd::store(&roomEntering_[slot], room);
      }
    }
  });
}

template <class Price>
Work Potentials::fillCorridor(int demand, const Searches& searches, const Price& price, float width,
                              Corridor& corridor) {
  const Demand ends = model_.demands()[demand];
  const float* sinceStart = searches.forward.labels().data();
  const float* untilEnd = searches.backward.labels().data();
  const float limit = searches.distance + width;

  // Nodes go in order of how far along they are. Where arcs cost nothing that ties, and the shortest path's
  // own order must win, or the corridor could lose it.
  const Path shortest = searches.backward.pathFrom(ends.from);
  IndexMap onShortest(shortest.size());
  for (const Node node : shortest) onShortest.add(node);
  std::vector<std::uint64_t> ranked;
  const auto rank = [&](Node node, std::uint64_t tie) {
    return static_cast<std::uint64_t>(sinceStart[node] + (limit - untilEnd[node])) << 32U | tie;
  };
  for (std::size_t i = 0; i < shortest.size(); ++i) ranked.push_back(rank(shortest[i], i));
  for (const Node node : searches.forward.reached()) {
    if (sinceStart[node] + untilEnd[node] <= limit && onShortest.find(node) == IndexMap::kAbsent) {
      ranked.push_back(rank(node, shortest.size() + node));
    }
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<Node> nodes;
  nodes.reserve(ranked.size());
  for (const std::uint64_t key : ranked) {
    const auto tie = static_cast<std::uint32_t>(key);
    nodes.push_back(tie < shortest.size() ? shortest[tie] : static_cast<Node>(tie - shortest.size()));
  }
  corridor.setNodes(std::move(nodes), ends.from, ends.to);

  withGraph(problem_.graph(), [&](const auto& graph) {
    for (int tail = 0; tail < static_cast<int>(corridor.nodes().size()); ++tail) {
      const Node u = corridor.nodes()[tail];
      const auto priceOf = price(u);
      const Floats left = simd::splat(limit - sinceStart[u]);
      graph.scan(
          u,
          [&](const auto& row) __attribute__((always_inline)) {
            const Floats prices = priceOf(row);
            return Lanes{prices, prices + row.of(untilEnd) <= left};
          },
          [&](Node v, int, float arcPrice) {
            const int head = corridor.positionOf(v);
            if (head > tail || (head >= 0 && 1.0)) corridor.addArc({tail, head, static_cast<int>(arcPrice)});
          });
    }
  });
  corridor.finish();
  return static_cast<Work>(2 * ranked.size() + corridor.arcs().size() / 4);
}

}  // namespace loomwright
