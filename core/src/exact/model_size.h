#pragma once

#include "loomwright/graph_problem.h"
#include "loomwright/scene.h"

namespace loomwright {

enum class ModelUse { kSolve, kExport };

/// Throws InputError where the flow model would have too many variables. It needs no grid to be built, so it
/// counts the edges that solids remove too.
void checkModelSize(const Scene& scene, const GridLayout& grid, ModelUse use);
void checkModelSize(const GraphProblem& graph, ModelUse use);

}  // namespace loomwright
