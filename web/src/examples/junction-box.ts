import type { Scene } from "loomwright";
import { box, DEVICE, rod, STEEL, scene } from "./kit.js";

export default function junctionBox(): Scene {
  return scene({
    name: "Junction box",
    description:
      "Small enough for every method, Exact too: try each, or race them. Branch points must keep their distance here, so most harnesses are mended.",
    grid: { min: [0, 0, 0], max: [640, 400, 0], size: [17, 11, 1] },
    clearance: 6,
    rules: {
      minBranchSpacing: 100,
      minTerminalToBranch: 70,
      bendRadiusFactor: 3,
      clipSpacing: [30, 250],
      branchToClip: [10, 120],
    },
    objects: [
      box("Base", [320, 200, -22], [720, 480, 4], STEEL),
      box("Transformer", [260, 300, 2], [90, 90, 44], DEVICE),
      rod("Capacitor", [400, 80, -20], [400, 80, 25], 28, DEVICE),
    ],
    connectors: {
      Mains: [[0, 120, 0], "+x"],
      Battery: [[0, 320, 0], "+x"],
      Switch: [[160, 0, 0], "+y"],
      Meter: [[400, 400, 0], "-y"],
      Pump: [[640, 360, 0], "-x"],
      Heater: [[640, 160, 0], "-x"],
      Lamp: [[520, 0, 0], "+y"],
    },
    cables: [
      ["Pump supply", "Mains", "Pump", 3.7],
      ["Heater supply", "Mains", "Heater", 4.3],
      ["Night light", "Battery", "Lamp", 2.9],
      ["Heater switch", "Switch", "Heater", 2.9],
      ["Meter signal", "Switch", "Meter", 2.3],
    ],
  });
}
