#include <algorithm>
#include <cmath>

#include "loomwright/scene.h"

namespace loomwright {

// A piece stands in for each wire that has one end beyond it, and has their copper and their insulation.
Net::Gauge Net::gaugeOf(const std::vector<int>& legs) const {
  std::vector<bool> isBeyond(ends.size());
  for (const int leg : legs) isBeyond[leg - firstLeg + 1] = true;
  double squares = 0;
  double copper = 0;
  bool knowsCopper = true;
  for (const Wire& wire : wires) {
    if (isBeyond[wire.ends[0]] == isBeyond[wire.ends[1]]) continue;
    squares += wire.diameter * wire.diameter;
    copper += wire.crossSection.value_or(0);
    knowsCopper = knowsCopper && wire.crossSection;
  }
  Gauge gauge{std::max(std::sqrt(squares), leastDiameter), crossSection};
  if (knowsCopper && copper > 0) {
    if (crossSection) gauge.diameter *= std::sqrt(*crossSection / copper);
    gauge.crossSection = crossSection.value_or(copper);
  }
  gauge.diameter = diameter.value_or(gauge.diameter);
  return gauge;
}

}  // namespace loomwright
