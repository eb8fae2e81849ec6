#pragma once

#include "solve/decisions/faults.h"
#include "solve/run.h"

namespace loomwright {

/// Says what is broken, where, and what would help. `state` is how far mending came.
Violation violationOf(const Problem& problem, const Fault& fault, Find::Fault state);

}  // namespace loomwright
