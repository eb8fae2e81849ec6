#pragma once

#include "space/graph_draft.h"

namespace loomwright {

/// Adds to an automatic grid the passages that a scene's cables can use, and a lead for each connector that
/// sees no node.
class Linker {
 public:
  /// The arguments must outlive it. A connector that needs a lead has -1 in `connectorNode`.
  Linker(const Scene& scene, GraphDraft& draft, std::vector<int>& connectorNode);

  /// Gives the connector a node, if it has none. Where there is no way out, that node has no links.
  void leadOut(int connector);
  /// Looks harder for ways between the ends of cables that are still apart.
  void joinEnds();
  /// The same from a waypoint, which is left by `doors`, to a connector's node.
  void joinStop(const std::vector<int>& doors, int end);

 private:
  /// A passage that is too thin for any cable is still better than none: the overfill is then reported.
  void addThinPassages(const std::function<bool()>& isAnyApart);

  const Scene& scene_;
  GraphDraft& draft_;
  std::vector<int>& connectorNode_;
  int failures_ = 0;
};

}  // namespace loomwright
