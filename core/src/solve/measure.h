#pragma once

#include <span>

#include "loomwright/result.h"
#include "solve/problem.h"

namespace loomwright {

/// A path's length in the scene's unit. An explicit graph has only costs, which stand in for lengths.
double trueLength(const Problem& problem, std::span<const Node> path);

Harness measure(const Problem& problem, const Routing& routing);

}  // namespace loomwright
