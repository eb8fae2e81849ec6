#pragma once

#include "space/graph_draft.h"

namespace loomwright {

/// Adds the runs of a scene's locks to the draft and to `grid`, with their warnings, and gives the connectors
/// and waypoints that are on them their nodes.
void addLockedRuns(const Scene& scene, GraphDraft& draft, SampledGrid& grid);

/// Links a run to the nodes round it, so that other cables can join and leave it.
void openLockedRun(GraphDraft& draft, const SampledGrid::LockedRun& run);

/// Finds a lead for each loose end of a run that sees no node.
void leadOutLockedRun(GraphDraft& draft, const SampledGrid& grid, const SampledGrid::LockedRun& run);

}  // namespace loomwright
