#include "scene/decided_scene.h"
#include "scene/sample_scene.h"

namespace loomwright::test {
namespace {

std::string decidedWith(std::string_view old, std::string_view replacement) {
  std::string text(kDecidedScene);
  REQUIRE(text.find(old) != std::string::npos);
  return text.replace(text.find(old), old.size(), replacement);
}

}  // namespace

TEST_CASE("a scene's decisions are read") {
  CHECK(warningsOf(kDecidedScene).empty());
  const Scene scene = parsed(kDecidedScene);
  CHECK(scene.classes == std::vector<std::string>{"power", "signal"});
  CHECK(scene.reachField == Reach{{9, 2}, 6});
  CHECK(scene.objects[1].ductFill == 0.5);
  CHECK((scene.objects[2].keepsIn && scene.objects[2].appliesTo(0) && !scene.objects[2].appliesTo(1)));
  CHECK((scene.objects[3].isOpening && scene.objects[3].takesNoClips));
  CHECK((scene.waypoints[1].isGrommet() && scene.waypoints[1].bore == 3));
  CHECK(scene.cables[1].via == std::vector{1, 0});
  CHECK(idsOf(scene.cables) == std::vector<std::string>{"W1", "W2", "GND>B", "GND>C"});
  CHECK(scene.locks[0].connectors == std::array{0, -1});
  CHECK(!scene.rules.allowsLoops);
  CHECK(parsed(decidedWith(R"(, "bore": 3)", "")).waypoints[1].bore == 2);
}

TEST_CASE("decisions that make no sense are refused by name") {
  checkRefused(decidedWith(R"(["G", "P"])", R"(["G", "p"])"), "cables[1].via[1]",
               R"(no waypoint is called "p")");
  checkRefused(decidedWith(R"("id": "G")", R"("id": "P")"), "waypoints[1].id", R"("P")");
  checkRefused(decidedWith(R"("clip", "pos)", R"("clamp", "pos)"), "waypoints[0].kind", "grommet");
  checkRefused(decidedWith(R"("bore": 3)", R"("bore": 0)"), "waypoints[1].bore", "above 0");
  checkRefused(decidedWith(R"(["power"])", R"(["powr"])"), "objects[2].classes[0]",
               R"(Did you mean "power")");
  checkRefused(decidedWith(R"("signal"],)", R"("data"],)"), "rules.separation[0].classes[1]",
               "unknown class");
  checkRefused(decidedWith(R"("signal"],)", R"("power"],)"), "rules.separation[0].classes", "from itself");
  checkRefused(decidedWith(R"(, {"connector": "B"}, {"connector": "C"})", ""), "nets[0].ends", "two ends");
  checkRefused(decidedWith(R"({"connector": "C"})", R"({"connector": "B"})"), "nets[0].ends[2]", "already");
  checkRefused(decidedWith(R"("GND")", R"("W1")"), "nets[0].id", "Rename");
  checkRefused(decidedWith(", [9, 18, 9], [21, 19, 8]", ""), "locks[0].points", "two points");
  checkRefused(decidedWith(R"("fill": 0.5)", R"("fill": 1.5)"), "objects[1].duct.fill", "1");
  checkRefused(decidedWith(R"("keepIn": true)", R"("duct": {})"), "objects[2].duct", "sphere");
  checkRefused(decidedWith(R"("clippable")", R"("keepIn")"), "objects[0].keepIn", "solid");
}

TEST_CASE("a lock outlives a cable that has gone, with a warning") {
  const std::string text = decidedWith(R"(["W1"])", R"(["W1", "W9"])");
  REQUIRE(warningsOf(text).size() == 1);
  CHECK(mentions(warningsOf(text)[0], R"("W9")"));
  CHECK(parsed(text).locks[0].cables == std::vector{0});
}

}  // namespace loomwright::test
