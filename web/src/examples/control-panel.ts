import type { Scene } from "loomwright";
import { ALLOY, box, DEVICE, MOVING, PLASTIC, rod, STEEL, scene } from "./kit.js";

export default function controlPanel(): Scene {
  const modules = (id: string, xs: number[], y: number, width: number, height: number, traits = PLASTIC) =>
    xs.map((x) => box(id, [x, y, 8], [width, height, 48], traits));
  return scene({
    name: "Control panel",
    description:
      "A flat scene, where the trade-off is easiest to see. Wires shun the hot brake resistor and the drive's hatched zone of electrical noise.",
    grid: { min: [0, 0, 0], max: [900, 600, 0], size: [91, 61, 1] },
    clearance: 8,
    field: { openSpace: { range: 30, penalty: 0.6 } },
    objects: [
      box("Mounting plate", [450, 300, -20], [940, 640, 4], STEEL),
      ...[520, 300, 60].map((y) => box("Rail", [290, y, -16], [520, 30, 4], ALLOY)),
      ...modules("Breaker", [80, 120, 160], 520, 36, 80),
      box("Power supply", [330, 520, 8], [110, 84, 48], DEVICE),
      rod("Fan", [490, 520, -16], [490, 520, 20], 42, MOVING),
      box("Controller", [150, 300, 8], [160, 84, 48], DEVICE),
      ...modules("Relay", [380, 440, 500], 300, 44, 64),
      ...modules("Terminal", [100, 140, 180, 360, 400, 440, 480], 60, 34, 44, ALLOY),
      box("Motor drive", [740, 450, 18], [130, 164, 68], DEVICE),
      box("Electrical noise", [720, 430, 0], [260, 300, 10], { solid: false, costFactor: 1.8 }),
      rod("Brake resistor", [640, 170, 4], [760, 170, 4], 20, { heat: { range: 90, penalty: 3 } }),
    ],
    connectors: {
      F1: [[80, 460, 0], "-y"],
      F3: [[160, 460, 0], "-y"],
      "24 V": [[330, 460, 0], "-y"],
      Fan: [[490, 460, 0], "-y"],
      Inputs: [[110, 240, 0], "-y"],
      Outputs: [[200, 360, 0], "+y"],
      K1: [[380, 350, 0], "+y"],
      K3: [[500, 250, 0], "-y"],
      Drive: [[740, 350, 0], "-y"],
      Sensors: [[180, 100, 0], "+y"],
      Valves: [[400, 100, 0], "+y"],
      Motor: [[840, 40, 0], "+y"],
      "Stop button": [[870, 270, 0], "-x"],
    },
    cables: [
      ["Drive mains", "F3", "Drive", 3.7],
      ["Fan mains", "F1", "Fan", 2.3],
      ["Motor phases", "Drive", "Motor", 4.3],
      ["Logic supply", "24 V", "Inputs", 2.3],
      ["Valve supply", "24 V", "Valves", 2.3],
      ["Relay coil", "Outputs", "K1", 2.1],
      ["Speed command", "Outputs", "Drive", 2.9],
      ["Valve switch", "K3", "Valves", 2.1],
      ["Sensor bus", "Sensors", "Inputs", 2.9],
      ["Emergency stop", "Stop button", "Inputs", 2.3],
      ["Motor thermistor", "Motor", "Sensors", 2.1],
    ],
  });
}
