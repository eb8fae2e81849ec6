#include "space/passages/linker.h"

#include "space/mouth.h"
#include "space/sight.h"

namespace loomwright {
namespace {

/// A flood that fails is slow, and after a few the scene will be refused whatever else is found.
constexpr int kMostFailures = 4;

}  // namespace

Linker::Linker(const Scene& scene, GraphDraft& draft, std::vector<int>& connectorNode)
    : scene_(scene), draft_(draft), connectorNode_(connectorNode) {
  double thinnest = kUnbounded;
  for (const Cable& cable : scene.cables) thinnest = std::min(thinnest, cable.diameter);
  for (const Passages::Way& way : draft.passages().ways) {
    if (way.bore >= thinnest) draft.addChain({way.nodes, way.bore});
  }
}

void Linker::leadOut(int connector) {
  const Space& space = draft_.space();
  const Connector& subject = scene_.connectors[connector];
  int& node = connectorNode_[connector];
  if (node >= 0 || !subject.position) return;
  const Vec3 mouth = mouthOf(scene_, subject, space.geometry(), space.lattice()).point;
  // Connectors in one place share their lead.
  node = draft_.offGridNodeAt(mouth, 0);
  if (node >= 0) return;
  node = draft_.addNode(mouth);
  const auto hasIt = [&](const Cable& cable) { return cable.from == connector || cable.to == connector; };
  if (failures_ >= kMostFailures || std::none_of(scene_.cables.begin(), scene_.cables.end(), hasIt)) return;
  // A connector may sit in a pocket that is tighter than the clearance.
  failures_ += squeezeFrom(draft_, node, {Narrows::leastGap(space)}) ? 0 : 1;
}

void Linker::addThinPassages(const std::function<bool()>& isAnyApart) {
  if (!isAnyApart()) return;
  for (const Passages::Way& way : draft_.passages().ways) {
    const auto isFull = [&](int end) { return draft_.linkCount(end) >= kMostLinksOnGrid; };
    const int from = way.nodes.front();
    const int to = way.nodes.back();
    if (draft_.groupOf(from) == draft_.groupOf(to) || isFull(from) || isFull(to)) continue;
    draft_.addChain({way.nodes, way.bore});
    if (!isAnyApart()) return;
  }
}

void Linker::joinEnds() {
  const auto isApart = [&](const Cable& cable) {
    return draft_.groupOf(connectorNode_[cable.from]) != draft_.groupOf(connectorNode_[cable.to]);
  };
  addThinPassages([&] { return std::any_of(scene_.cables.begin(), scene_.cables.end(), isApart); });
  const LeadSearch search{scene_.clearance + Narrows::leastGap(draft_.space())};
  for (const Cable& cable : scene_.cables) {
    while (failures_ < kMostFailures && isApart(cable)) {
      if (!leadFrom(draft_, connectorNode_[cable.from], search) &&
          !leadFrom(draft_, connectorNode_[cable.to], search))
        failures_ = kMostFailures;
    }
  }
}

void Linker::joinStop(const std::vector<int>& doors, int end) {
  const auto isApart = [&] { return draft_.groupOf(doors.front()) != draft_.groupOf(end); };
  // Only where they help: for a waypoint that stays sealed off, they would just open ways that nothing fits.
  DisjointSets joined(draft_.groupCount());
  for (const Passages::Way& way : draft_.passages().ways)
    joined.join(draft_.groupOf(way.nodes.front()), draft_.groupOf(way.nodes.back()));
  if (joined.find(draft_.groupOf(doors.front())) == joined.find(draft_.groupOf(end)))
    addThinPassages(isApart);
  const LeadSearch search{scene_.clearance + Narrows::leastGap(draft_.space())};
  while (failures_ < kMostFailures && isApart()) {
    if (std::any_of(doors.begin(), doors.end(), [&](int door) { return leadFrom(draft_, door, search); }))
      continue;
    ++failures_;
    return;
  }
}

}  // namespace loomwright
