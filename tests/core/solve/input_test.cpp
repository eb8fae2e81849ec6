#include <doctest/doctest.h>

#include "solve/small_problems.h"

namespace loomwright::testing {
namespace {

const std::string kSteinLib = R"(33D32945 STP File, STP Format Version 1.0

SECTION Comment
Name "E 9 9 9 END"
END

Section GRAPH
nodes 4
EDGES 4
E 1 2 3
e 2 3 4.5
E	2 4 1
E 4 2 7
End

SECTION Terminals
Terminals 3
T 3
T 1
t 4
END

SECTION Coordinates
DD 1 0 0
END
EOF
)";

std::string steinerError(const std::string& from, const std::string& to) {
  std::string text = kSteinLib;
  text.replace(text.find(from), from.size(), to);
  try {
    route(parseSteinerFile(text), optionsFor(Method::kAuto, {1}), oneThread());
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

bool mentions(const std::string& message, const std::string& part) {
  return message.find(part) != std::string::npos;
}

}  // namespace

TEST_CASE("a Steiner tree file is read in any letter case, with unknown sections skipped") {
  const Result result = route(parseSteinerFile(kSteinLib), optionsFor(Method::kAuto, {1}), oneThread());
  CHECK(result.weights[0].upperBound == 8.5);
  CHECK(mentions(toJson(result), R"("routes":{"3-1":[3,2,1],"3-4":[3,2,4]})"));
}

TEST_CASE("a broken Steiner tree file is refused with its line and cause") {
  CHECK(mentions(steinerError("E 1 2 3", "E 1 5 3"), "line 10: a node must be a whole number from 1 to 4"));
  CHECK(mentions(steinerError("E 1 2 3", "E 1 2 -3"), "line 10: an edge's cost can't be negative"));
  CHECK(mentions(steinerError("E 1 2 3", "E 1 2"), "line 10: the edge's cost is missing"));
  CHECK(mentions(steinerError("4.5", "4,5"), "line 11: expected the edge's cost"));
  CHECK(mentions(steinerError("E 1 2 3", "A 1 2 3"), "directed arcs"));
  CHECK(mentions(steinerError("E 4 2 7\n", ""), "states 4 edges but lists 3"));
  CHECK(mentions(steinerError("nodes 4", "nodes 4000000000"), "too many nodes"));
  CHECK(mentions(steinerError("E 1 2 3", "E 3 4 3"), "No path joins the terminals 3 and 1"));
  CHECK_THROWS_AS(parseSteinerFile(""), InputError);
}

TEST_CASE("options are checked, with their place") {
  std::vector<Diagnostic> warnings;
  const auto placeOfError = [&](const std::string& json) -> std::string {
    try {
      parseOptions(json, warnings);
    } catch (const InputError& error) {
      return error.diagnostic().place;
    }
    return "no error";
  };
  CHECK(placeOfError(R"({"weights": [0.5, 2]})") == "weights[1]");
  CHECK(placeOfError(R"({"weights": []})") == "weights");
  CHECK(placeOfError(R"({"method": "best"})") == "method");
  CHECK(placeOfError(R"({"shrh": {"initialStep": 2.5}})") == "shrh.initialStep");
  CHECK(placeOfError(R"({"alpha": {"stretch": 0.9}})") == "alpha.stretch");
  CHECK(placeOfError(R"({"pso": {"particles": 0}})") == "pso.particles");
  const Options options = parseOptions(R"({"shrh": {"hrhInterval": 10}, "timelimit": 3})", warnings);
  CHECK(options.shrh.hrhInterval == 10);
  REQUIRE(warnings.size() == 1);
  CHECK(mentions(warnings[0].message, "timeLimit"));
}

}  // namespace loomwright::testing
