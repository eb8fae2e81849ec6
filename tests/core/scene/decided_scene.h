#pragma once

#include <string_view>

namespace loomwright::test {

/// Has a decision of every kind.
constexpr std::string_view kDecidedScene = R"({
"units": "cm", "clearance": 0.1, "grid": {"min": [0, 0, 0], "max": [40, 20, 10], "size": [5, 3, 2]},
"field": {"clip": {"range": 8, "penalty": 1}, "reach": {"range": 9, "penalty": 2, "hand": 6}},
"objects": [
{"id": "wall", "shape": "box", "position": [15, 5, 5], "size": [1, 19, 20], "clippable": true},
{"id": "duct", "shape": "box", "position": [29, 20, 10], "size": [22, 4, 3], "solid": false, "duct": {"fill": 0.5}},
{"id": "bay", "shape": "sphere", "radius": 70, "solid": false, "keepIn": true, "classes": ["power"]},
{"id": "hatch", "shape": "box", "size": [2, 8, 8], "solid": false, "opening": true, "noClips": true}],
"connectors": [
{"id": "A", "position": [1, 19, 9]}, {"id": "B", "position": [40, 20, 10]},
{"id": "C", "position": [39, 1, 9]}, {"id": "D", "position": [1, 2, 1]}],
"waypoints": [
{"id": "P", "kind": "clip", "position": [27, 6, 4], "direction": [1, 0, 0]},
{"id": "G", "kind": "grommet", "position": [15, 4, 3], "bore": 3, "length": 2}],
"cables": [
{"id": "W1", "from": "A", "to": "B", "class": "power", "costFactor": 2, "minBendRadius": 1},
{"id": "W2", "from": "D", "to": "C", "class": "signal", "via": ["G", "P"], "maxLength": 90}],
"nets": [{"id": "GND", "ends": [{"connector": "A", "pin": "2"}, {"connector": "B"}, {"connector": "C"}]}],
"locks": [{"id": "L", "cables": ["W1"], "from": "A", "points": [[1, 19, 9], [9, 18, 9], [21, 19, 8]]}],
"rules": {"loops": false, "separation": [{"classes": ["power", "signal"], "distance": 3}]}
})";

}  // namespace loomwright::test
