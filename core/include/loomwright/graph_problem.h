#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace loomwright {

/// Cables on any undirected graph. Nodes are numbered from 0 here, and from 1 in files and results.
struct GraphProblem {
  struct Edge {
    int u;
    int v;
    double cost;  ///< 0 or more.
  };

  struct Cable {
    std::string id;
    int from;
    int to;
  };

  int nodeCount = 0;
  std::vector<Edge> edges;
  std::vector<Cable> cables;
};

/// Reads SteinLib's `.stp` or PACE 2018's `.gr`, with a cable from the first terminal to each other one.
/// Throws InputError.
GraphProblem parseSteinerFile(std::string_view text);

}  // namespace loomwright
