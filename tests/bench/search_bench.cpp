// Times full shortest-path trees on a scene's graph: the core's search, and natively Boost.Graph's beside it.
// usage: search_bench < SCENE     prints a line of JSON for each

#include <cstdio>
#include <iostream>
#include <iterator>

#include "search/search.h"
#include "space/grid_builder.h"
#include "support/deadline.h"

#ifndef __EMSCRIPTEN__
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#endif

namespace loomwright {
namespace {

constexpr int kRepeats = 5;

/// Prints the median over the repeats of the mean time for a tree, and a sum of distances to compare by.
template <class Grow>
void report(const char* name, const std::vector<Node>& sources, Grow grow) {
  std::vector<double> times;
  double checksum = 0;
  for (int repeat = 0; repeat < kRepeats; ++repeat) {
    const double started = secondsNow();
    checksum = 0;
    for (const Node source : sources) {
      const float* distances = grow(source);
      for (const Node other : sources) checksum += distances[other];
    }
    times.push_back((secondsNow() - started) / static_cast<double>(sources.size()));
  }
  std::sort(times.begin(), times.end());
  std::printf("{\"name\":\"%s\",\"seconds\":%g,\"checksum\":%.9g}\n", name, times[kRepeats / 2], checksum);
}

#ifndef __EMSCRIPTEN__
void reportBoost(const Graph& graph, const std::vector<Node>& sources) {
  using Compressed = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, float,
                                                        boost::no_property, unsigned, unsigned>;
  std::vector<std::pair<unsigned, unsigned>> arcs;
  std::vector<float> costs;
  for (Node u = 0; u < graph.nodeCount(); ++u) {
    forEachNeighbour(graph, u,
                     [&](Node v, int, float cost) { arcs.emplace_back(u, v), costs.push_back(cost); });
  }
  const Compressed compressed(boost::edges_are_sorted, arcs.begin(), arcs.end(), costs.begin(),
                              graph.nodeCount());
  std::vector<float> distances(graph.nodeCount());
  std::vector<unsigned> parents(graph.nodeCount());
  const auto index = boost::get(boost::vertex_index, compressed);
  const auto parameters = [&](auto grow) {
    return [&, grow](Node source) {
      grow(source, boost::weight_map(boost::get(boost::edge_bundle, compressed))
                       .distance_map(boost::make_iterator_property_map(distances.begin(), index))
                       .predecessor_map(boost::make_iterator_property_map(parents.begin(), index)));
      return distances.data();
    };
  };
  report("Boost.Graph", sources, parameters([&](Node source, auto named) {
           boost::dijkstra_shortest_paths(compressed, source, named);
         }));
  report("Boost.Graph, no colour map", sources, parameters([&](Node source, auto named) {
           boost::dijkstra_shortest_paths_no_color_map(compressed, source, named);
         }));
}
#endif

void run(const std::string& text) {
  std::vector<Diagnostic> warnings;
  const Scene scene = parseScene(text, warnings);
  ThreadPool oneThread(1);
  GridBuilder builder(scene);
  while (builder.advance(oneThread)) {
  }
  const SampledGrid sampled = builder.take();
  const GridGraph graph(sampled);
  std::vector<Node> sources = sampled.connectorNode;
  std::erase(sources, kNoNode);
  sources.resize(std::min<std::size_t>(sources.size(), 20));
  Search search(graph);
  report("Loomwright", sources, [&](Node source) {
    search.runFrom(source, ScaledCost{}, {});
    return search.labels().data();
  });
#ifndef __EMSCRIPTEN__
  reportBoost(graph, sources);
#endif
}

}  // namespace
}  // namespace loomwright

int main() { loomwright::run({std::istreambuf_iterator<char>(std::cin), {}}); }
