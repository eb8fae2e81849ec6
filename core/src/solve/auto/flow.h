#pragma once

#include "graph/graph.h"

namespace loomwright {

/// How much of an edge the relaxation builds, from 0 to 1: an estimate of the LP's x.
struct Flow {
  Node u;
  Node v;
  float amount;
};

}  // namespace loomwright
