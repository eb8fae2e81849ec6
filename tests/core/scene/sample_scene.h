#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "loomwright/scene.h"

namespace loomwright::test {

/// Uses every field.
constexpr std::string_view kSampleScene = R"({
"$schema": "scene.schema.json", "version": 1, "name": "Bay", "description": "All fields", "units": "cm",
"grid": {"min": [0, 0, 0], "max": [100, 40, 20], "size": [6, 4, 3]},
"clearance": 0.5,
"field": {"clip": {"range": 8, "penalty": 1}, "openSpace": {"range": 3, "penalty": 0.25}},
"objects": [
{"id": "rib", "shape": "box", "position": [40, 10, 5], "size": [1, 20, 10], "clippable": true},
{"id": "lamp", "shape": "sphere", "radius": 2, "heat": {"range": 12, "penalty": 4}, "color": "#ff8800"},
{"shape": "cylinder", "radius": 3, "length": 9, "rotation": [0, 90, 0], "solid": false, "costFactor": 0.7},
{"id": "sheet", "shape": "mesh", "vertices": [70,0,0, 70,9,0, 70,0,9], "triangles": [0, 1, 2]}],
"connectors": [
{"id": "J1", "position": [4, 30, 3], "description": "Fuse box"},
{"id": "J2", "position": [95, 28, 9], "direction": [-3, 4, 0]},
{"id": "__proto__", "position": null}],
"cables": [
{"id": "W1", "from": "J1", "to": "J2", "diameter": 0.3, "crossSection": 1.5},
{"id": "W2", "from": "J2", "to": "J1"}],
"rules": {"minBranchSpacing": 8, "minTerminalToBranch": 5, "bendRadiusFactor": 6,
"clipSpacing": [4, 15], "branchToClip": [2, 7]}
})";

inline std::string sampleWith(std::string_view old, std::string_view replacement) {
  std::string text(kSampleScene);
  REQUIRE(text.find(old) != std::string::npos);
  return text.replace(text.find(old), old.size(), replacement);
}

inline Scene parsed(std::string_view text) {
  std::vector<Diagnostic> warnings;
  return parseScene(text, warnings);
}

inline std::vector<Diagnostic> warningsOf(std::string_view text) {
  std::vector<Diagnostic> warnings;
  parseScene(text, warnings);
  return warnings;
}

inline bool mentions(const Diagnostic& diagnostic, std::string_view words) {
  return diagnostic.message.find(words) != std::string::npos;
}

template <class Action>
void checkRefusal(Action action, const std::string& place, const std::string& cause) {
  Diagnostic diagnostic{"(accepted)"};
  try {
    action();
  } catch (const InputError& error) {
    diagnostic = error.diagnostic();
  }
  INFO(diagnostic.message, " | wanted: ", cause);
  CHECK(diagnostic.place == place);
  CHECK(diagnostic.message.starts_with(place));
  CHECK(mentions(diagnostic, cause));
}

inline void checkRefused(std::string_view text, const std::string& place, const std::string& cause) {
  checkRefusal([&] { parsed(text); }, place, cause);
}

}  // namespace loomwright::test
