#pragma once

#include <cmath>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <vector>

#include "loomwright/detail.h"
#include "loomwright/solver.h"
#include "loomwright/study.h"
#include "scene/decided_scene.h"
#include "space/grid_builder.h"

// Each text that the core reads, with a sample. What is accepted is then used, since most faults show there.
namespace loomwright::fuzz {

struct Reader {
  const char* name;
  std::string sample;
  void (*use)(std::string_view text);  ///< May throw InputError, and nothing else.
};

constexpr std::string_view kScene = R"({
"version": 1, "name": "Bay", "units": "cm", "clearance": 0.5,
"grid": {"min": [0, 0, 0], "max": [40, 20, 10], "size": [5, 3, 2]},
"field": {"clip": {"range": 8, "penalty": 1}, "openSpace": {"range": 3, "penalty": 0.25}},
"objects": [
{"id": "rib", "shape": "box", "position": [15, 0, 5], "size": [1, 9, 10], "clippable": true},
{"id": "lamp", "shape": "sphere", "radius": 2, "heat": {"range": 12, "penalty": 4}, "color": "#ff8800"},
{"shape": "cylinder", "radius": 3, "length": 9, "rotation": [0, 90, 0], "solid": false, "costFactor": 0.7},
{"id": "sheet", "shape": "mesh", "vertices": [25,0,0, 25,4,0, 25,0,9], "triangles": [0, 1, 2]}],
"connectors": [
{"id": "A", "position": [1, 19, 9]}, {"id": "B", "position": [40, 20, 10], "direction": [-1, 0, 0]},
{"id": "C", "position": [39, 1, 9]}],
"cables": [
{"id": "W1", "from": "A", "to": "B", "diameter": 0.3, "crossSection": 1.5}, {"id": "W2", "from": "A", "to": "C"}],
"rules": {"minBranchSpacing": 8, "minTerminalToBranch": 5, "bendRadiusFactor": 6,
"clipSpacing": [4, 15], "branchToClip": [2, 7]}
})";

constexpr const char* kRoutes = R"({"W1": [[0,20,10], [10,20,10], [20,20,10], [30,20,10], [40,20,10]],
"W2": [[0,20,10], [10,20,10], [20,20,10], [30,10,10], [40,0,10]]})";

constexpr const char* kSteiner = R"(33D32945 STP File
SECTION Comment
Name "E 9 9 9 END"
END
SECTION Graph
Nodes 5
Edges 5
E 1 2 3
E 2 3 4.5
E 2 4 1
E 4 5 7
E 5 1 2
END
SECTION Terminals
Terminals 3
T 3
T 1
T 5
END
EOF
)";

inline void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

inline void requireJson(const std::string& text) { require(nlohmann::json::accept(text), "broken JSON"); }

inline ThreadPool& threads() {
  static ThreadPool pool(1);
  return pool;
}

inline Scene readScene(std::string_view text) {
  std::vector<Diagnostic> warnings;
  Scene scene = parseScene(text, warnings);
  requireJson(toJson(GridLayout{}, warnings));
  return scene;
}

/// Valid input may ask for any amount of work, so this stops after a few steps.
inline void solveBriefly(Solver&& solver) {
  for (int step = 0; step < 30 && solver.advance(); ++step) {
  }
  const Result result = solver.result();
  requireJson(toJson(result));
  for (const WeightResult& at : result.weights) {
    require(std::isfinite(at.upperBound), "a harness has no finite cost");
    require(at.lowerBound.value_or(0) <= at.upperBound, "the bounds cross");
  }
}

inline Options twoIterationsAt(double weight) {
  Options options;
  options.weights = {weight};
  options.iterations = 2;
  return options;
}

inline void routeScene(std::string_view text) {
  Scene scene = readScene(text);
  if (scene.grid && scene.grid->nodeCount() < 500)
    solveBriefly(Solver(std::move(scene), twoIterationsAt(0.5), threads()));
}

/// Ducts and leads need an automatic grid, so the scene's own is made to stand in for one.
inline void addNodes(std::string_view text) {
  Scene scene = readScene(text);
  if (!scene.grid || scene.grid->nodeCount() >= 500 || scene.grid->nodeCount() < 8) return;
  const std::optional<GridLayout> grid = std::exchange(scene.grid, {});
  GridBuilder builder(scene, nullptr, {grid, true});
  for (int step = 0; step < 30 && builder.advance(threads()); ++step) {
  }
}

inline void routeWithOptions(std::string_view text) {
  std::vector<Diagnostic> warnings;
  solveBriefly(Solver(readScene(kScene), parseOptions(text, warnings), threads()));
}

inline void routeSteinerFile(std::string_view text) {
  const GraphProblem graph = parseSteinerFile(text);
  if (graph.nodeCount < 500) solveBriefly(Solver(graph, twoIterationsAt(1), threads()));
}

inline void finishBriefly(std::string_view sceneText, std::string_view routes) {
  const std::shared_ptr<DetailScene> scene = prepareForDetail(readScene(sceneText));
  Detailer detailer(scene, parseRoutes(routes, *scene), {}, threads());
  for (int step = 0; step < 3; ++step) {
    if (!detailer.advance()) return requireJson(toJson(detailer.result(), *scene));
  }
}

inline void ask(std::string_view topic, std::string_view question) {
  requireJson(study(readScene(kScene), topic, question, threads()));
}

inline std::vector<Reader> readers() {
  const auto optionsFor = [](const std::string& method, const std::string& more) {
    return R"({"method": ")" + method + R"(", "weights": [0.4], "iterations": 2, "seed": 7, )" + more + "}";
  };
  return {
      {"a scene", std::string(kScene), routeScene},
      {"a scene with decisions", std::string(test::kDecidedScene), routeScene},
      {"decisions on an automatic grid", std::string(test::kDecidedScene), addNodes},
      {"a scene to finish", std::string(kScene), [](std::string_view text) { finishBriefly(text, kRoutes); }},
      {"routes to finish", kRoutes, [](std::string_view text) { finishBriefly(kScene, text); }},
      {"a Steiner tree file", kSteiner, routeSteinerFile},
      {"options of auto",
       optionsFor("auto", R"("targetGap": 0.01, "candidates": 9, "startFrom": )" + std::string(kRoutes)),
       routeWithOptions},
      {"options of shrh",
       optionsFor("shrh", R"("shrh": {"hrhInterval": 1, "initialStep": 1.5, "stepDecay": 0.8})"),
       routeWithOptions},
      {"options of alpha",
       optionsFor("alpha", R"("alpha": {"stretch": 1.2, "paths": 3, "initialRoutings": 2})"),
       routeWithOptions},
      {"options of pso",
       optionsFor("pso", R"("pso": {"particles": 3, "generations": 2, "patternSearch": true})"),
       routeWithOptions},
      {"a study of the search", R"({"cable": "W2", "estimate": "straightLine"})",
       [](std::string_view text) { ask("search", text); }},
      {"a study of the HRH", R"({"bundleWeight": 0.6, "via": {"W1": [[20, 10, 0], [30, 20, 0]], "W2": []}})",
       [](std::string_view text) { ask("hrh", text); }},
      {"a study of the SHRH", R"({"bundleWeight": 0.6, "steps": 2, "initialStep": 1,
"splits": [{"from": [0, 20, 10], "to": [10, 20, 10], "proportions": [1, 3]}]})",
       [](std::string_view text) { ask("shrh", text); }},
  };
}

}  // namespace loomwright::fuzz
