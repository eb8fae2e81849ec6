#include "loomwright/limits.h"
#include "loomwright/scene.h"
#include "scene/json_reader.h"
#include "scene/read_classes.h"
#include "scene/read_grid.h"
#include "scene/read_objects.h"
#include "scene/read_wiring.h"
#include "scene/wording.h"
#include "scene_schema.h"

namespace loomwright {
namespace {

using schema::kSceneVersion;

void checkVersion(const JsonValue& version) {
  if (version.number() > kSceneVersion) {
    version.fail("the scene is version " + formatNumber(version.number()) +
                 ", which is newer than this Loomwright reads (version " + std::to_string(kSceneVersion) +
                 "). Update Loomwright.");
  }
  if (version.number() != kSceneVersion) version.failExpecting(std::to_string(kSceneVersion));
}

LengthRange readRange(const JsonValue& value) {
  if (!value.isList() || value.size() != 2) value.failExpecting("two numbers, as [least, greatest]");
  const LengthRange range{value.item(0).nonNegative(), value.item(1).nonNegative()};
  if (range.least > range.greatest) {
    value.fail("the least distance comes first, but " + formatNumber(range.least) + " is above " +
               formatNumber(range.greatest) + ". Swap them.");
  }
  value.item(1).positive();
  return range;
}

Separation readSeparation(const JsonValue& entry, const std::vector<std::string>& classes) {
  entry.expectFields(schema::kSeparationFields);
  const JsonValue pair = entry.at("classes");
  if (!pair.isList() || pair.size() != 2) pair.failExpecting(R"(two classes, as ["power", "signal"])");
  const Separation separation{{classNamed(pair.item(0), classes), classNamed(pair.item(1), classes)},
                              entry.at("distance").nonNegative()};
  if (separation.classes[0] == separation.classes[1]) {
    pair.fail("the class " + inQuotes(pair.item(0).text()) + " can't keep apart from itself. Name two.");
  }
  return separation;
}

Rules readRules(const JsonValue& value, const std::vector<std::string>& classes) {
  value.expectFields(schema::kRulesFields);
  Rules rules;
  if (const auto rule = value.find("minBranchSpacing")) rules.minBranchSpacing = rule->nonNegative();
  if (const auto rule = value.find("minTerminalToBranch")) rules.minTerminalToBranch = rule->nonNegative();
  if (const auto rule = value.find("bendRadiusFactor")) rules.bendRadiusFactor = rule->nonNegative();
  if (const auto rule = value.find("clipSpacing")) rules.clipSpacing = readRange(*rule);
  if (const auto rule = value.find("branchToClip")) rules.branchToClip = readRange(*rule);
  if (const auto height = value.find("maxClipHeight")) rules.maxClipHeight = height->positive();
  if (const auto loops = value.find("loops")) rules.allowsLoops = loops->boolean();
  if (const auto list = value.find("separation")) {
    for (const JsonValue& entry : list->items(limits::kSeparations, "separations"))
      rules.separations.push_back(readSeparation(entry, classes));
  }
  return rules;
}

void readField(const JsonValue& value, Scene& scene) {
  value.expectFields(schema::kFieldFields);
  if (const auto clip = value.find("clip")) scene.clipField = readFalloff(*clip);
  if (const auto openSpace = value.find("openSpace")) scene.openSpaceField = readFalloff(*openSpace);
  if (const auto reach = value.find("reach")) {
    reach->expectFields(schema::kReachFields);
    const auto hand = reach->find("hand");
    scene.reachField = {{reach->at("range").positive(), reach->at("penalty").nonNegative()},
                        hand ? hand->positive() : schema::kHandMillimetres / millimetresPer(scene.unit)};
  }
}

}  // namespace

double millimetresPer(Unit unit) {
  constexpr std::array<double, 4> kMillimetres{1, 10, 1000, 25.4};
  return kMillimetres[static_cast<std::size_t>(unit)];
}

Scene parseScene(std::string_view json, std::vector<Diagnostic>& warnings, const GivenMeshes& meshes) {
  JsonDocument document(json, "scene", warnings);
  const JsonValue root = document.root();
  // First, since any other complaint about a newer file would mislead.
  if (const auto version = root.find("version")) checkVersion(*version);
  if (root.has("candidates") && !root.has("connectors")) {
    root.fail("this is a routing result. Open the scene that it was routed from.");
  }
  root.expectFields(schema::kSceneFields);

  Scene scene;
  if (const auto name = root.find("name")) scene.name = name->text();
  if (const auto description = root.find("description")) description->text();
  if (const auto units = root.find("units")) {
    scene.unit = static_cast<Unit>(units->choice(schema::kUnits));
  }
  if (const auto grid = root.find("grid")) scene.grid = readGrid(*grid);
  if (const auto clearance = root.find("clearance")) scene.clearance = clearance->nonNegative();
  if (const auto field = root.find("field")) readField(*field, scene);
  scene.classes = readClasses(root);
  if (const auto objects = root.find("objects")) scene.objects = readObjects(*objects, meshes, scene.classes);
  readWiring(root, scene);
  if (const auto rules = root.find("rules")) scene.rules = readRules(*rules, scene.classes);
  return scene;
}

}  // namespace loomwright
