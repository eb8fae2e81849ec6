#pragma once

#include "loomwright/detail.h"

namespace loomwright {

/// Lays the harness flat. Each loop is opened at the last point of its thinnest bundle, the longest of those
/// if several are as thin. No two bundles cross, and separate harnesses lie one above the other.
Formboard layOutFormboard(const std::vector<DetailJunction>& junctions,
                          const std::vector<DetailBundle>& bundles, double millimetre);

}  // namespace loomwright
