#pragma once

#include "solve/problem.h"

namespace loomwright {

/// Says which end of a cable with no way through is cut off from the rest, what space it has, and where a
/// grommet would best open it. The problem must be a scene's.
Diagnostic explainCutOff(const Problem& problem, int cable);

}  // namespace loomwright
