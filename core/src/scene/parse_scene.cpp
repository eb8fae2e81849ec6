#include <algorithm>
#include <cmath>

#include "loomwright/limits.h"
#include "loomwright/scene.h"
#include "scene/id_table.h"
#include "scene/json_reader.h"
#include "scene/read_grid.h"
#include "scene/read_objects.h"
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

Vec3 readDirection(const JsonValue& value) {
  const Vec3 given = value.vec3();
  // Scaled first, so that the squares of tiny components don't vanish.
  const double largest = std::max({std::abs(given.x), std::abs(given.y), std::abs(given.z)});
  if (largest == 0) value.fail("a direction must not be zero. Leave it out where any way will do.");
  const Vec3 scaled{given.x / largest, given.y / largest, given.z / largest};
  return (1 / length(scaled)) * scaled;
}

std::vector<Connector> readConnectors(const JsonValue& list, IdTable& ids) {
  std::vector<Connector> connectors;
  for (const JsonValue& item : list.items(limits::kConnectors, "connectors")) {
    Connector connector;
    connector.id = ids.add(item.at("id"), list.path(), static_cast<int>(connectors.size()));
    const JsonValue entry = item.named(connector.id);
    entry.expectFields(schema::kConnectorFields);
    // Null means unplaced, while a missing position is more likely a slip.
    entry.at("position");
    if (const auto position = entry.find("position")) connector.position = position->vec3();
    if (const auto direction = entry.find("direction")) connector.direction = readDirection(*direction);
    checkDisplayFields(entry);
    connectors.push_back(std::move(connector));
  }
  return connectors;
}

std::vector<Cable> readCables(const JsonValue& list, const IdTable& connectorIds, Unit unit) {
  std::vector<Cable> cables;
  IdTable ids;
  for (const JsonValue& item : list.items(limits::kCables, "cables")) {
    Cable cable;
    cable.id = ids.add(item.at("id"), list.path(), static_cast<int>(cables.size()));
    const JsonValue entry = item.named(cable.id);
    entry.expectFields(schema::kCableFields);
    cable.from = connectorIds.indexOf(entry.at("from"), "connector");
    cable.to = connectorIds.indexOf(entry.at("to"), "connector");
    const auto diameter = entry.find("diameter");
    cable.diameter =
        diameter ? diameter->positive() : schema::kCableDiameterMillimetres / millimetresPer(unit);
    if (const auto crossSection = entry.find("crossSection")) crossSection->positive();
    if (const auto mass = entry.find("massPerLength")) cable.massPerLength = mass->nonNegative();
    if (const auto bending = entry.find("bendingStiffness")) cable.bendingStiffness = bending->nonNegative();
    if (const auto axial = entry.find("axialStiffness")) cable.axialStiffness = axial->positive();
    checkDisplayFields(entry);
    cables.push_back(std::move(cable));
  }
  return cables;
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

Rules readRules(const JsonValue& value) {
  value.expectFields(schema::kRulesFields);
  Rules rules;
  if (const auto rule = value.find("minBranchSpacing")) rules.minBranchSpacing = rule->nonNegative();
  if (const auto rule = value.find("minTerminalToBranch")) rules.minTerminalToBranch = rule->nonNegative();
  if (const auto rule = value.find("bendRadiusFactor")) rules.bendRadiusFactor = rule->nonNegative();
  if (const auto rule = value.find("clipSpacing")) rules.clipSpacing = readRange(*rule);
  if (const auto rule = value.find("branchToClip")) rules.branchToClip = readRange(*rule);
  if (const auto height = value.find("maxClipHeight")) rules.maxClipHeight = height->positive();
  return rules;
}

void readField(const JsonValue& value, Scene& scene) {
  value.expectFields(schema::kFieldFields);
  if (const auto clip = value.find("clip")) scene.clipField = readFalloff(*clip);
  if (const auto openSpace = value.find("openSpace")) scene.openSpaceField = readFalloff(*openSpace);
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
  if (const auto objects = root.find("objects")) scene.objects = readObjects(*objects, meshes);
  IdTable connectorIds;
  scene.connectors = readConnectors(root.at("connectors"), connectorIds);
  scene.cables = readCables(root.at("cables"), connectorIds, scene.unit);
  if (const auto rules = root.find("rules")) scene.rules = readRules(*rules);
  return scene;
}

}  // namespace loomwright
