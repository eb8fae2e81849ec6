#pragma once

#include "loomwright/result.h"
#include "solve/run.h"

namespace loomwright {

Harness measure(const Problem& problem, const Find& find);

}  // namespace loomwright
