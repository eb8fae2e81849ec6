#pragma once

#include "loomwright/options.h"
#include "solve/problem.h"

namespace loomwright {

/// The options' old routes, mended to fit this problem: each cable follows its old route wherever it still
/// can. A cable that has none takes its shortest path.
Routing startRouting(const Problem& problem, const Options& options);

}  // namespace loomwright
