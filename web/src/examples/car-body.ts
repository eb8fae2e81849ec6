import type { Net, Scene, SceneObject, Vec3 } from "loomwright";
import { ALLOY, box, DEVICE, GLASS, PAINT, PLASTIC, pipes, rod, STEEL, scene, sheet } from "./kit.js";

const [FIREWALL, TAIL, SIDE, ROOF] = [1170, 3960, 770, 1290];
const AXLES = [690, 3150];
const SIDES = [-1, 1];
const TYRE = { color: "#566074" };
const NO_CLIPS = { solid: false, noClips: true, costFactor: 2 };

/** The height of the bonnet, and behind it of the windows' lower edge. */
const waist = (x: number) => (x < FIREWALL ? 880 - 170 * (1 - x / FIREWALL) ** 2 : 880);

function flank(side: number): SceneObject {
  const at = (u: number, v: number): Vec3 => {
    const x = (TAIL + 60) * u - 60;
    const arch = Math.max(...AXLES.map((axle) => Math.sqrt(Math.max(0, 370 ** 2 - (x - axle) ** 2))));
    const foot = 160 + arch;
    return [x, side * SIDE, foot + v * (waist(x) - foot)];
  };
  return sheet("Side panel", [80, 1], at, PAINT);
}

/** A pane across the car, from its lower edge to the roof. */
const screen = (id: string, foot: number, top: number) =>
  sheet(
    id,
    [1, 1],
    (u, v) => [foot + v * (top - foot), (2 * u - 1) * (SIDE - 130 * v), 880 + v * (ROOF - 880)],
    GLASS,
  );

function shell(): SceneObject[] {
  const pillar = (side: number, foot: number, top: number): Vec3[] => [
    [foot, side * (SIDE - 10), 860],
    [top, side * 640, ROOF - 10],
  ];
  return [
    box("Floor", [(FIREWALL + TAIL) / 2, 0, 150], [TAIL - FIREWALL, 2 * SIDE, 10], STEEL),
    box("Firewall", [FIREWALL, 0, 515], [12, 2 * SIDE, 740], STEEL),
    box("Rear panel", [TAIL, 0, 515], [12, 2 * SIDE, 740], PAINT),
    box("Front panel", [-40, 0, 520], [12, 2 * SIDE, 340], STEEL),
    sheet(
      "Bonnet",
      [10, 1],
      (u, v) => [(FIREWALL + 60) * u - 60, (2 * v - 1) * SIDE, waist((FIREWALL + 60) * u - 60)],
      PAINT,
    ),
    box("Roof", [2580, 0, ROOF], [1640, 1280, 10], PAINT),
    screen("Windscreen", FIREWALL, 1760),
    screen("Rear window", TAIL, 3400),
    pipes(
      "Pillars",
      SIDES.flatMap((side) => [
        pillar(side, FIREWALL, 1760),
        pillar(side, 2460, 2460),
        pillar(side, TAIL, 3400),
      ]),
      28,
      PAINT,
    ),
    box("Tunnel", [1990, 0, 215], [1620, 190, 120], STEEL),
    ...SIDES.flatMap((side) => [
      flank(side),
      box("Sill", [1990, side * 725, 205], [1620, 80, 100], STEEL),
      box("Front rail", [565, side * 480, 370], [1200, 70, 90], STEEL),
      ...AXLES.map((x) => rod("Wheel", [x, side * 600, 170], [x, side * 800, 170], 310, TYRE)),
      box("Door", [1860, side * 730, 600], [1080, 140, 540], NO_CLIPS),
      box("Seat", [2100, side * 360, 400], [480, 420, 130], { color: PLASTIC.color }),
      box("Seat back", [2390, side * 360, 720], [110, 420, 600], {
        color: PLASTIC.color,
        rotation: [0, 14, 0],
      }),
      box("Seat travel", [2100, side * 360, 245], [640, 420, 180], NO_CLIPS),
    ]),
  ];
}

const net = (id: string, diameter: number, color: string, connectors: string[], pin: string): Net => ({
  id,
  ends: connectors.map((connector) => ({ connector, pin })),
  diameter,
  class: "power",
  color,
});

export default function carBody(): Scene {
  const [power, signal] = [{ class: "power" }, { class: "signal" }];
  const brake = { ...power, fromPin: "7", toPin: "3", net: "Brake lights", color: "#d55e00" };
  const lamps = ["Left headlamp", "Right headlamp", "Left tail lamp", "Right tail lamp"];
  return scene({
    name: "Car body",
    description:
      "One ground wire and two lighting wires fork at splices. The only way through the firewall is its grommet, doors and seats take no clips, and only signal wires shun the exhaust.",
    grid: { min: [0, -720, 180], max: [3900, 720, 840], size: [66, 25, 12] },
    clearance: 6,
    field: { clip: { range: 140, penalty: 1.5 } },
    rules: {
      bendRadiusFactor: 3,
      clipSpacing: [40, 500],
      branchToClip: [15, 300],
      maxClipHeight: 120,
      loops: false,
    },
    objects: [
      ...shell(),
      box("Engine", [600, 0, 480], [520, 480, 400], ALLOY),
      rod("Exhaust", [960, 120, 560], [960, 120, 200], 45, {
        heat: { range: 320, penalty: 4 },
        classes: ["signal"],
      }),
      box("Battery", [300, -480, 490], [240, 170, 150], DEVICE),
      box("Fuse box", [1230, -600, 600], [100, 160, 160], DEVICE),
      box("Engine computer", [1215, 480, 600], [70, 200, 140], DEVICE),
    ],
    waypoints: [
      {
        id: "Firewall grommet",
        kind: "grommet",
        position: [FIREWALL, -420, 480],
        direction: [1, 0, 0],
        bore: 40,
        length: 36,
      },
    ],
    connectors: {
      Battery: [[480, -480, 480], "+x"],
      "Left headlamp": [[0, -600, 600], "+x"],
      "Right headlamp": [[0, 600, 600], "+x"],
      Horn: [[0, 180, 420], "+x"],
      "Oxygen sensor": [[780, 300, 480], "+x"],
      "Fuse box": [[1260, -600, 480], "-z"],
      "Engine computer": [[1260, 480, 480], "-z"],
      "Right door": [[1260, 720, 360], "-y"],
      "Seat heater": [[2460, -540, 180], "-y"],
      "Fuel pump": [[3000, 0, 180], "-y"],
      "Left tail lamp": [[3900, -600, 660], "-z"],
      "Right tail lamp": [[3900, 600, 660], "-z"],
      "Third brake lamp": [[3900, 0, 840], "-z"],
    },
    cables: [
      ["Main feed", "Battery", "Fuse box", 7, { ...power, costFactor: 3 }],
      ["Horn feed", "Fuse box", "Horn", 2.6, power],
      ["Computer feed", "Fuse box", "Engine computer", 2.6, power],
      ["Window feed", "Fuse box", "Right door", 2.9, power],
      ["Heater feed", "Fuse box", "Seat heater", 2.9, power],
      ["Pump feed", "Fuse box", "Fuel pump", 2.9, power],
      ["Left brake light", "Fuse box", "Left tail lamp", 2.1, brake],
      ["Right brake light", "Fuse box", "Right tail lamp", 2.1, brake],
      ["Third brake light", "Fuse box", "Third brake lamp", 2.1, brake],
      ["Oxygen signal", "Engine computer", "Oxygen sensor", 2.9, signal],
      ["Fuel level", "Engine computer", "Fuel pump", 2.1, signal],
    ],
    nets: [
      net("Ground", 3.4, "#8a5a2b", ["Battery", ...lamps, "Right door", "Seat heater", "Fuel pump"], "31"),
      net("Side lights", 2.1, "#f0e442", ["Fuse box", ...lamps], "58"),
      net("Dipped beam", 2.6, "#56b4e9", ["Fuse box", ...lamps.slice(0, 2)], "56"),
    ],
  });
}
