#include <algorithm>
#include <array>

#include "loomwright/limits.h"
#include "loomwright/options.h"
#include "scene/json_reader.h"
#include "scene/read_grid.h"

namespace loomwright {
namespace {

/// In the order of `Method`.
constexpr std::array<std::string_view, 6> kMethodNames{"auto", "hrh", "shrh", "alpha", "pso", "exact"};

void readCount(const JsonValue& object, std::string_view key, int& count,
               int greatest = std::numeric_limits<int>::max()) {
  if (const auto value = object.find(key)) {
    count = static_cast<int>(value->integerIn(1, greatest));
  }
}

void readPositive(const JsonValue& object, std::string_view key, double greatest, double& number) {
  if (const auto value = object.find(key)) {
    number = value->positive();
    value->numberIn(0, greatest);
  }
}

std::vector<double> readWeights(const JsonValue& list) {
  std::vector<double> weights;
  for (const JsonValue& item : list.items(limits::kWeights, "weights"))
    weights.push_back(item.numberIn(0, 1));
  if (weights.empty()) list.fail("give one weight at least.");
  return weights;
}

ShrhOptions readShrh(const JsonValue& object) {
  object.expectFields(
      {"hrhInterval", "stagnationWindow", "stagnationTolerance", "initialStep", "stepDecay", "stepPatience"});
  ShrhOptions shrh;
  readCount(object, "hrhInterval", shrh.hrhInterval);
  readCount(object, "stagnationWindow", shrh.stagnationWindow);
  readPositive(object, "stagnationTolerance", 1, shrh.stagnationTolerance);
  readPositive(object, "initialStep", 2, shrh.initialStep);
  readPositive(object, "stepDecay", 1, shrh.stepDecay);
  readCount(object, "stepPatience", shrh.stepPatience);
  return shrh;
}

AlphaOptions readAlpha(const JsonValue& object) {
  object.expectFields({"stretch", "paths", "initialRoutings"});
  AlphaOptions alpha;
  if (const auto stretch = object.find("stretch")) alpha.stretch = stretch->numberIn(1, 100);
  readCount(object, "paths", alpha.paths, 100);
  readCount(object, "initialRoutings", alpha.initialRoutings, 1000);
  return alpha;
}

PsoOptions readPso(const JsonValue& object) {
  object.expectFields({"setting", "particles", "generations", "patternSearch"});
  PsoOptions pso;
  if (const auto setting = object.find("setting")) {
    pso.setting = static_cast<PsoSetting>(setting->choice({"constriction", "inertia"}));
  }
  readCount(object, "particles", pso.particles, 1000);
  readCount(object, "generations", pso.generations);
  if (const auto pattern = object.find("patternSearch")) pso.patternSearch = pattern->boolean();
  return pso;
}

ExactOptions readExact(const JsonValue& object) {
  object.expectFields({"relaxationOnly"});
  const auto relaxationOnly = object.find("relaxationOnly");
  return {relaxationOnly && relaxationOnly->boolean()};
}

RoutesById readRoutes(const JsonValue& object) {
  RoutesById routes;
  for (const auto& [id, route] : object.entries()) {
    std::vector<Vec3>& points = routes[id];
    for (const JsonValue& point : route.items(limits::kNodes, "points")) points.push_back(point.vec3());
  }
  return routes;
}

}  // namespace

std::string_view nameOf(Method method) { return kMethodNames[static_cast<std::size_t>(method)]; }

Options parseOptions(std::string_view json, std::vector<Diagnostic>& warnings) {
  JsonDocument document(json, "options", warnings);
  const JsonValue root = document.root();
  root.expectFields({"method", "weights", "timeLimit", "iterations", "effort", "seed", "targetGap", "explore",
                     "startFrom", "inHand", "keepGrid", "candidates", "shrh", "alpha", "pso", "exact"});
  Options options;
  if (const auto method = root.find("method")) {
    options.method = static_cast<Method>(method->choice({kMethodNames.begin(), kMethodNames.end()}));
  }
  if (const auto weights = root.find("weights")) options.weights = readWeights(*weights);
  if (const auto limit = root.find("timeLimit")) options.timeLimit = limit->nonNegative();
  readCount(root, "iterations", options.iterations);
  if (const auto effort = root.find("effort")) {
    options.effort = effort->positive();
    if (options.method != Method::kAuto) effort->fail("only the method auto counts its effort.");
  }
  if (const auto seed = root.find("seed")) options.seed = seed->integerIn(0, 0xffffffffLL);
  if (const auto gap = root.find("targetGap")) options.targetGap = gap->nonNegative();
  if (const auto explore = root.find("explore")) options.explore = explore->boolean();
  if (const auto routes = root.find("startFrom")) options.startFrom = readRoutes(*routes);
  if (const auto routes = root.find("inHand")) options.inHand = readRoutes(*routes);
  if (const auto grid = root.find("keepGrid")) options.keepGrid = readGrid(*grid);
  if (const auto shrh = root.find("shrh")) options.shrh = readShrh(*shrh);
  if (const auto alpha = root.find("alpha")) options.alpha = readAlpha(*alpha);
  if (const auto pso = root.find("pso")) options.pso = readPso(*pso);
  if (const auto exact = root.find("exact")) options.exact = readExact(*exact);
  readCount(root, "candidates", options.candidates);
  return options;
}

GridLayout parseGrid(std::string_view json) {
  std::vector<Diagnostic> warnings;
  JsonDocument document(R"({"grid":)" + std::string(json) + "}", "routing", warnings);
  return readGrid(document.root().at("grid"));
}

}  // namespace loomwright
