#include "loomwright/limits.h"
#include "scene/sample_scene.h"

namespace loomwright::test {
namespace {

std::string repeated(std::string_view item, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += item;
  return text;
}

}  // namespace

TEST_CASE("a scene's fields are read") {
  CHECK(warningsOf(kSampleScene).empty());
  const Scene scene = parsed(kSampleScene);
  CHECK(scene.name == "Bay");
  CHECK(scene.unit == Unit::kCentimetre);
  CHECK(scene.grid.value_or(GridLayout{}).max == Vec3{100, 40, 20});
  CHECK(scene.grid.value_or(GridLayout{}).size == std::array{6, 4, 3});
  CHECK(scene.clearance == 0.5);
  CHECK(scene.clipField.value_or(Falloff{}).range == 8);
  CHECK(scene.openSpaceField.value_or(Falloff{}).penalty == 0.25);
  REQUIRE(scene.objects.size() == 4);
  CHECK(std::get<Box>(scene.objects[0].shape).size == Vec3{1, 20, 10});
  CHECK((scene.objects[0].solid && scene.objects[0].clippable));
  CHECK(scene.objects[1].heat.value_or(Falloff{}).penalty == 4);
  CHECK(std::get<Cylinder>(scene.objects[2].shape).length == 9);
  CHECK(scene.objects[2].rotation == Vec3{0, 90, 0});
  CHECK(scene.objects[2].costFactor == 0.7);
  CHECK(std::get<SharedMesh>(scene.objects[3].shape)->vertices[1] == Vec3{70, 9, 0});
  CHECK(scene.connectors[1].direction.value_or(Vec3{}).y == doctest::Approx(0.8));
  CHECK(!scene.connectors[2].position);
  CHECK(scene.cables[0].diameter == 0.3);
  CHECK(scene.cables[1].diameter == 0.2);
  CHECK(scene.cables[1].from == 1);
  CHECK(scene.rules.minBranchSpacing == 8);
  CHECK(scene.rules.minTerminalToBranch == 5);
  CHECK(scene.rules.bendRadiusFactor == 6);
  CHECK(scene.rules.clipSpacing.value_or(LengthRange{}).greatest == 15);
  CHECK(scene.rules.branchToClip.value_or(LengthRange{}).least == 2);
}

TEST_CASE("an empty scene, a byte order mark, CRLF and null options are accepted") {
  CHECK(parsed("\xEF\xBB\xBF{\r\n\"connectors\": [],\r\n\"cables\": [], \"grid\": null}\r\n").cables.empty());
  CHECK(parsed(sampleWith("[100, 40, 20], \"size\": [6, 4, 3]", "[100, 40, 0], \"size\": [6.0, 4, 1]")).grid);
}

TEST_CASE("broken JSON is refused with its line and column") {
  checkRefused("", "", "empty");
  checkRefused("\xEF\xBB\xBF \r\n", "", "empty");
  checkRefused("\xFF\xFE{", "", "UTF-16");
  checkRefused("[]", "", "expected an object");
  checkRefused("{\r\n \"a\": 1,\r\n}", "line 3, column 1", "remove the comma");
  checkRefused("{\"a\": [1, 2", "line 1, column 12", "ends too soon");
  checkRefused("{\"\xC3\xA5\": NaN}", "line 1, column 7", "finite");
  checkRefused("{\n// note\n}", "line 2, column 1", "no comments");
  checkRefused("{'a': 1}", "line 1, column 2", "double quotes");
  checkRefused("{name: 1}", "line 1, column 3", "double quotes");
  checkRefused(R"({"a" 1})", "line 1, column 6", "colon");
  checkRefused(R"({"a": 1 "b": 2})", "line 1, column 11", "comma");
  checkRefused(R"({"a": "C:\x"})", "line 1, column 11", "backslash");
  checkRefused("{\"a\": \"\xE5r\"}", "line 1, column 9", "UTF-8");
  checkRefused(R"({"a": 1e999})", "line 1, column 11", "too large");
  checkRefused("{} {}", "line 1, column 4", "more follows");
  checkRefused(std::string_view("{}\0{", 4), "line 1, column 3", "zero byte");
  checkRefused(R"({"a": [0, {"b": 1, "b": 2}]})", "a[1].b", "twice");
}

TEST_CASE("a bad value is refused with its place and cause") {
  const std::vector<std::array<std::string, 4>> cases{
      {R"("version": 1)", R"("version": 2)", "version", "newer"},
      {R"("version": 1)", R"("version": 0)", "version", "expected 1"},
      {R"("cm")", R"("CM")", "units", R"(Did you mean "cm")"},
      {R"("Bay")", "7", "name", "expected text"},
      {"0.5", R"("0.5")", "clearance", R"(expected a number, but found the text "0.5")"},
      {"0.5", "-1", "clearance", "negative"},
      {"0.5", "1e300", "clearance", "too large"},
      {"[6, 4, 3]", "[6, 4.5, 3]", "grid.size[1]", "whole number"},
      {"[6, 4, 3]", "[6, 4, 0]", "grid.size[2]", "1 or more"},
      {"[6, 4, 3]", "[6, 4]", "grid.size", "three numbers"},
      {"[6, 4, 3]", "[4294967296, 4294967296, 2]", "grid.size", "limit of 2,000,000"},
      {"[100, 40, 20]", "[100, 0, 20]", "grid.max[1]", "above the grid's min"},
      {"[100, 40, 20]", "[1e-30, 40, 20]", "grid.max[0]", "too small"},
      {R"("range": 8)", R"("range": 0)", "field.clip.range", "above 0"},
      {R"("penalty": 4)", R"("penalty": -4)", "objects[1].heat.penalty", R"(("lamp"): must not be negative)"},
      {"[1, 20, 10]", "[1, -20, 10]", "objects[0].size[1]", "negative"},
      {R"("radius": 2)", R"("raduis": 2)", "objects[1].radius", R"(Is "raduis" a misspelling)"},
      {R"("box")", R"("cube")", "objects[0].shape", R"("cylinder" or "mesh")"},
      {"false", "0", "objects[2].solid", "true or false"},
      {"0.7", "0", "objects[2].costFactor", "above 0"},
      {"0.7", "1e-60", "objects[2].costFactor", "too small"},
      {R"("mesh")", R"("mesh", "costFactor": 2)", "objects[3].costFactor", "a mesh can't"},
      {"[0, 1, 2]", "[0, 1, 3]", "objects[3].triangles[2]", "out of range"},
      {"[0, 1, 2]", "[-1, 1, 2]", "objects[3].triangles[0]", "out of range"},
      {"[0, 1, 2]", "[0, 1.5, 2]", "objects[3].triangles[1]", "whole number"},
      {"[0, 1, 2]", "[0, 1]", "objects[3].triangles", "multiple of 3"},
      {"[0, 1, 2]", "[[0, 1, 2]]", "objects[3].triangles[0]", "flat"},
      {"70,9,0", "70,null,0", "objects[3].vertices[4]", "found null"},
      {"70,9,0", "70,9e99,0", "objects[3].vertices[4]", "too large"},
      {R"("lamp")", R"("rib")", "objects[1].id", "repeated: objects[0]"},
      {R"("id": "J2")", R"("id": "J1")", "connectors[1].id", "repeated"},
      {R"("id": "J2")", R"("id": "")", "connectors[1].id", "empty"},
      {R"(, "position": null)", "", "connectors[2].position", "missing"},
      {"[-3, 4, 0]", "[0, 0, 0]", "connectors[1].direction", "zero"},
      {R"("W2")", R"("W1")", "cables[1].id", "repeated"},
      {R"("to": "J2")", R"("to": "j2")", "cables[0].to", R"(called "j2". Did you mean "J2")"},
      {"0.3,", "0,", "cables[0].diameter", "above 0"},
      {R"("cables")", R"("wires")", "cables", "missing"},
      {"[4, 15]", "[15, 4]", "rules.clipSpacing", "Swap"},
      {"[2, 7]", "7", "rules.branchToClip", "two numbers"},
  };
  for (const auto& [old, replacement, place, cause] : cases) {
    checkRefused(sampleWith(old, replacement), place, cause);
  }
  checkRefused(R"({"version": 1, "weights": [], "candidates": []})", "", "routing result");
}

TEST_CASE("input past a limit is refused") {
  checkRefused(repeated("[", 100'000), "line 1, column 65", "nesting");
  CHECK(parsed(sampleWith("Bay", "\\\"" + repeated("[", 100))).name.size() == 101);
  checkRefused(R"({"connectors": [], "cables": [)" + repeated("0,", limits::kCables) + "0]}", "cables",
               "limit of 5,000");
  checkRefused(R"({"connectors": [)" + repeated("0,", limits::kConnectors) + "0]}", "connectors", "limit");
  checkRefused(R"({"objects": [)" + repeated("0,", limits::kObjects) + "0]}", "objects", "limit");
  checkRefused(R"({"a": [)" + repeated("0,", limits::kJsonEntries) + "null]}", "a", "limit");
  checkRefused(std::string(limits::kJsonValues, ','), "", "values");
  checkRefused(std::string(limits::kFileBytes + 1, ' '), "", "256 MiB");
}

TEST_CASE("a misspelt field gets a warning, and a flood of them is counted") {
  const auto typo = warningsOf(sampleWith("clippable", "clipable"));
  REQUIRE(typo.size() == 1);
  CHECK(typo[0].place == "objects[0].clipable");
  CHECK(mentions(typo[0], R"(Did you mean "clippable")"));
  CHECK(mentions(warningsOf(sampleWith(R"("solid": false,)", "")).at(0), "no effect"));

  std::string fields;
  for (int i = 0; i < 500; ++i) fields += R"("extra)" + std::to_string(i) + R"(": 0, )";
  const auto flood = warningsOf(sampleWith(R"("version")", fields + R"("version")"));
  CHECK(flood.size() == limits::kWarnings + 1);
  CHECK(mentions(flood.back(), "480"));
}

}  // namespace loomwright::test
