import type { Scene } from "loomwright";
import { ALLOY, ball, box, DEVICE, MOVING, PAINT, rod, scene, sheet } from "./kit.js";

const GOLD = { clippable: true, color: "#d9a83f" };

export default function satellite(): Scene {
  return scene({
    name: "Satellite",
    description:
      "Hands need room to fit a harness. Tight places cost more, so cables go round the tanks rather than between them.",
    grid: { min: [-600, -450, 0], max: [600, 450, 540], size: [41, 31, 19] },
    clearance: 10,
    field: { openSpace: { range: 130, penalty: 2.5 } },
    rules: { bendRadiusFactor: 3, clipSpacing: [40, 600], branchToClip: [20, 400], maxClipHeight: 120 },
    objects: [
      box("Deck", [0, 0, -26], [1260, 960, 20], ALLOY),
      rod("Thrust tube", [0, 0, -16], [0, 0, 420], 75, ALLOY),
      ...[-1, 1].flatMap((side) => [
        ball("Fuel tank", [0, 235 * side, 120], 125, GOLD),
        ball("Oxidiser tank", [225 * side, 0, 105], 110, GOLD),
        rod("Wing boom", [630 * side, 0, -26], [720 * side, 0, -26], 12, ALLOY),
        ...[800, 970].map((x) =>
          box("Solar wing", [x * side, 0, -26], [160, 620, 8], { ...PAINT, rotation: [25, 0, 0] }),
        ),
        rod("Reaction wheel", [300 * side, 320, 35], [325 * side, 345, 70], 62, MOVING),
      ]),
      sheet(
        "Dish",
        [32, 5],
        (u, v) => [
          230 * v * Math.cos(2 * Math.PI * u),
          230 * v * Math.sin(2 * Math.PI * u),
          425 + 100 * v * v,
        ],
        ALLOY,
      ),
      rod("Feed horn", [0, 0, 425], [0, 0, 600], 12, ALLOY),
      box("Flight computer", [-480, -300, 50], [170, 200, 132], DEVICE),
      box("Power unit", [480, -300, 50], [170, 200, 132], DEVICE),
      box("Battery", [-500, 330, 35], [150, 170, 102], DEVICE),
      box("Radio", [510, 330, 65], [130, 170, 162], DEVICE),
      rod("Star tracker", [-510, 30, 0], [-570, 30, 150], 38, DEVICE),
    ],
    connectors: {
      Computer: [[-480, -300, 150], "+z"],
      "Power unit": [[480, -300, 150], "+z"],
      Battery: [[-510, 330, 120], "+z"],
      Radio: [[510, 330, 180], "+z"],
      "Star tracker": [[-480, 30, 120], "+x"],
      "Wheel 1": [[-330, 360, 150], "+z"],
      "Wheel 2": [[330, 360, 150], "+z"],
      "Fuel valve": [[0, -390, 120], "-y"],
      Antenna: [[0, -120, 360], "-y"],
      "Solar wing": [[570, 0, 30], "+z"],
    },
    cables: [
      ["Telemetry", "Computer", "Radio", 4.2],
      ["Attitude data", "Computer", "Star tracker", 3.6],
      ["Wheel 1 drive", "Computer", "Wheel 1", 3.6],
      ["Wheel 2 drive", "Computer", "Wheel 2", 3.6],
      ["Valve command", "Computer", "Fuel valve", 3],
      ["Computer supply", "Power unit", "Computer", 4.2],
      ["Battery bus", "Power unit", "Battery", 5.5],
      ["Radio supply", "Power unit", "Radio", 4.2],
      ["Solar feed", "Power unit", "Solar wing", 5.5],
      ["Antenna coax", "Radio", "Antenna", 5],
    ],
  });
}
