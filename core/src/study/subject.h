#pragma once

#include <string>
#include <vector>

#include "scene/json_reader.h"
#include "solve/problem.h"

namespace loomwright::studies {

/// A small scene, ready to be studied, and its parts to and from JSON.
class Subject {
 public:
  /// Throws InputError for a scene that is too large to study, or can't be routed.
  Subject(const Scene& scene, ThreadPool& threads);

  const Problem& problem() const noexcept { return problem_; }
  const GridGraph& grid() const noexcept { return *problem_.grid(); }
  ThreadPool& threads() const noexcept { return threads_; }
  int cableCount() const noexcept { return static_cast<int>(problem_.cables().size()); }
  /// Each edge once, from its lower node.
  const std::vector<Edge>& edges() const noexcept { return edges_; }
  /// The place in `edges` of the edge between two neighbours.
  int edgeIndex(Node u, Node v) const noexcept { return edgeIndex_.find(edgeKey(u, v)); }

  /// The node nearest to a point. It must be free.
  Node readNode(const JsonValue& point) const;
  /// The index of the cable with this id. `place` is blamed where there is none.
  int readCable(const std::string& id, const JsonValue& place) const;
  /// Each cable from its start to its end, by way of the points that the question's `via` gives it.
  Routing readRouting(const JsonValue& question) const;

  std::string pointJson(Node node) const;
  std::string pathJson(const Path& path) const;
  /// The routings, measured, as the candidates of a result.
  std::string resultJson(const std::vector<Routing>& routings) const;

 private:
  ThreadPool& threads_;
  Problem problem_;
  std::vector<Edge> edges_;
  IndexMap edgeIndex_;
};

}  // namespace loomwright::studies
