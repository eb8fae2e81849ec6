import type { Scene, Vec3 } from "loomwright";
import { ALLOY, box, DEVICE, MOVING, PLASTIC, pipes, rod, STEEL, scene, sheet } from "./kit.js";

const CYLINDERS = [350, 450, 550, 650];
const heat = { range: 170, penalty: 4 };

export default function engineBay(): Scene {
  const headers = CYLINDERS.map((x): Vec3[] => [
    [x, 275, 190],
    [x, 220, 185],
    [0.6 * x + 200, 175, 140],
    [500, 160, 85],
  ]);
  const runners = CYLINDERS.map((x): Vec3[] => [
    [x, 470, 170],
    [x, 520, 165],
    [x, 550, 130],
  ]);
  return scene({
    name: "Engine bay",
    description:
      "The exhaust is hot, so cables keep their distance. Drag the slider: each takes its own shortest way, or they gather into one loom.",
    grid: { min: [0, 0, 0], max: [1000, 700, 400], size: [41, 29, 17] },
    clearance: 10,
    field: { clip: { range: 120, penalty: 0.5 } },
    objects: [
      box("Undertray", [500, 350, -22], [1040, 740, 8], STEEL),
      sheet(
        "Bulkhead",
        [16, 4],
        (u, v) => [1040 * u - 20, 720 + 30 * Math.sin(Math.PI * u) * v, 360 * v - 18],
        STEEL,
      ),
      box("Engine block", [500, 375, 105], [420, 200, 230], ALLOY),
      ...[335, 415].map((y) => rod("Camshaft cover", [295, y, 232], [705, y, 232], 36, ALLOY)),
      sheet(
        "Gearbox",
        [24, 6],
        (u, v) => {
          const radius = v === 1 ? 0 : 60 + 45 * Math.cos((Math.PI * v) / 1.7) ** 2;
          const angle = 2 * Math.PI * u;
          return [
            710 + 216 * Math.min(v, 5 / 6),
            375 + radius * Math.cos(angle),
            95 + radius * Math.sin(angle),
          ];
        },
        ALLOY,
      ),
      rod("Crank pulley", [262, 375, 60], [288, 375, 60], 55, MOVING),
      rod("Cam pulley", [268, 375, 185], [288, 375, 185], 40, MOVING),
      rod("Alternator", [215, 215, 80], [315, 215, 80], 50, DEVICE),
      pipes("Exhaust manifold", headers, 19, { heat }),
      pipes(
        "Downpipe",
        [
          [
            [500, 160, 90],
            [525, 150, 50],
            [600, 140, 40],
            [640, 138, 40],
          ],
        ],
        26,
        { heat },
      ),
      rod("Catalyst", [635, 138, 40], [800, 130, 40], 46, { heat }),
      pipes("Intake runners", runners, 18, PLASTIC),
      rod("Intake plenum", [310, 555, 100], [700, 555, 100], 42, PLASTIC),
      box("Fuse box", [90, 600, 70], [130, 150, 170], DEVICE),
      box("Engine computer", [900, 670, 250], [170, 50, 120], DEVICE),
      rod("Fan", [480, -12, 75], [480, 8, 75], 85, MOVING),
      ...[90, 910].map((x) => rod("Headlamp", [x, -15, 150], [x, 30, 150], 55, DEVICE)),
    ],
    connectors: {
      ECU: [[900, 625, 250], "-y"],
      "Fuse box": [[100, 600, 175], "+z"],
      "Coil 1": [[350, 375, 300], "+z"],
      "Coil 2": [[450, 375, 300], "+z"],
      "Coil 3": [[550, 375, 300], "+z"],
      "Coil 4": [[650, 375, 300], "+z"],
      Alternator: [[250, 200, 150], "+z"],
      "Left lamp": [[100, 50, 150], "+y"],
      "Right lamp": [[900, 50, 150], "+y"],
      "Oxygen sensor": [[825, 125, 50], "+x"],
      Starter: [[850, 325, 175], "+z"],
      Fan: [[375, 0, 75], "-x"],
    },
    cables: [
      ["Ignition 1", "ECU", "Coil 1", 3.2],
      ["Ignition 2", "ECU", "Coil 2", 3.2],
      ["Ignition 3", "ECU", "Coil 3", 3.2],
      ["Ignition 4", "ECU", "Coil 4", 3.2],
      ["Oxygen signal", "ECU", "Oxygen sensor", 3.6],
      ["Fan speed", "ECU", "Fan", 2.9],
      ["Charge control", "ECU", "Alternator", 2.9],
      ["ECU supply", "Fuse box", "ECU", 3.7],
      ["Starter relay", "Fuse box", "Starter", 4.3],
      ["Left beam", "Fuse box", "Left lamp", 3.7],
      ["Right beam", "Fuse box", "Right lamp", 3.7],
      ["Fan supply", "Fuse box", "Fan", 4.3],
    ],
  });
}
