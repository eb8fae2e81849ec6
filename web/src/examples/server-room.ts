import type { Scene, SceneObject, Vec3 } from "loomwright";
import { box, DEVICE, PLASTIC, rod, STEEL, scene } from "./kit.js";

const RACKS = [1650, 2550, 3450, 4350];
const ROWS = { A: 750, B: 2850 };

/** A solid base to clip to, under a zone that is cheap to run in. */
function tray(id: string, [x, y]: [number, number], [length, width]: [number, number]): SceneObject[] {
  return [
    box(`${id} base`, [x, y, 2320], [length, width, 16], { ...STEEL, color: "#16b5a0" }),
    box(id, [x, y, 2400], [length, width, 140], { solid: false, costFactor: 0.35 }),
  ];
}

export default function serverRoom(): Scene {
  const racks = Object.entries(ROWS).flatMap(([row, y]) =>
    RACKS.map((x, index) => ({ id: `Rack ${row}${index + 1}`, x, y })),
  );
  const top = (x: number, y: number): [Vec3, "+z"] => [[x, y, 1800], "+z"];
  return scene({
    name: "Server room",
    description:
      "Running in the hatched overhead trays costs a third as much, so cables go out of their way to use them.",
    grid: { min: [0, 0, 0], max: [5400, 3600, 2700], size: [37, 25, 19] },
    clearance: 30,
    field: { clip: { range: 450, penalty: 0.6 } },
    rules: { bendRadiusFactor: 3, clipSpacing: [100, 1200], branchToClip: [50, 600], maxClipHeight: 150 },
    objects: [
      box("Floor", [2700, 1800, -50], [5600, 3800, 20], STEEL),
      ...racks.flatMap(({ id, x, y }) => [
        box(id, [x, y, 850], [620, 860, 1760], STEEL),
        ...[450, 900, 1350].map((z) => box(`${id} server`, [x, y - 440, z], [520, 20, 260], DEVICE)),
      ]),
      box("Core switch", [450, 900, 690], [620, 860, 1460], DEVICE),
      box("Power supply", [450, 2700, 540], [700, 1000, 1160], PLASTIC),
      rod("Column", [3000, 1800, -40], [3000, 1800, 2700], 170, STEEL),
      ...tray("Tray A", [3000, 1200], [4120, 320]),
      ...tray("Tray B", [3000, 2400], [4120, 320]),
      ...tray("Cross tray", [750, 1800], [380, 1520]),
    ],
    connectors: {
      "Core switch": [[450, 900, 1500], "+z"],
      "Power supply": [[450, 2700, 1200], "+z"],
      ...Object.fromEntries(racks.map(({ id, x, y }) => [id, top(x, y)])),
    },
    cables: [
      ...racks.map(({ id }): [string, string, string, number] => [
        `Uplink ${id.slice(-2)}`,
        "Core switch",
        id,
        9,
      ]),
      ["Feed A2", "Power supply", "Rack A2", 14],
      ["Feed A4", "Power supply", "Rack A4", 14],
      ["Feed B1", "Power supply", "Rack B1", 14],
      ["Feed B3", "Power supply", "Rack B3", 14],
    ],
  });
}
