#include "harness/bundle_diameter.h"

#include <cmath>
#include <map>

#include "scene_schema.h"

namespace loomwright {

std::vector<double> wireDiameters(const Scene& scene, const std::vector<int>& members) {
  std::vector<double> diameters;
  std::map<int, std::vector<int>> legsOfNet;
  for (const int member : members) {
    const Cable& cable = scene.cables[member];
    cable.net == kNoNet ? diameters.push_back(cable.diameter) : legsOfNet[cable.net].push_back(member);
  }
  for (const auto& [net, legs] : legsOfNet) diameters.push_back(scene.nets[net].gaugeOf(legs).diameter);
  return diameters;
}

double bundleDiameter(const std::vector<double>& wires) {
  if (wires.size() == 1) return wires[0];
  double squares = 0;
  for (const double diameter : wires) squares += diameter * diameter;
  return schema::kBundleFactor * std::sqrt(squares);
}

}  // namespace loomwright
