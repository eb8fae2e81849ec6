import type { Scene, Vec3 } from "loomwright";
import { box, DEVICE, GLASS, PAINT, pipes, STEEL, scene, sheet } from "./kit.js";

const LENGTH = 1855;
const height = (x: number, y: number) => 285 - 75 * (y / 520) ** 2 - 70 * ((x - 850) / 1000) ** 2;
const under = (x: number, y: number, depth: number): Vec3 => [x, y, Math.round(height(x, y) - depth)];

export default function roof(): Scene {
  const sides = [-520, 520];
  const bow = (x: number) => [-520, -260, 0, 260, 520].map((y) => under(x, y, 14));
  const pillar = (x: number, foot: number, y: number): Vec3[] => [
    under(x, y, 14),
    [0.45 * foot + 0.55 * x, 1.1 * y, -20],
    [foot, 1.2 * y, -260],
  ];
  return scene({
    name: "Car roof",
    description:
      "Lamps, sensors and aerials under a curved roof. Cables follow the steel that takes their clips, and go round the sunroof. The size of the paper's case A.",
    grid: { min: [0, -480, 0], max: [LENGTH, 480, 275], size: [54, 17, 12] },
    clearance: 8,
    field: { clip: { range: 110, penalty: 1.5 } },
    objects: [
      sheet(
        "Roof skin",
        [20, 12],
        (u, v) => under((LENGTH + 60) * u - 30, 1040 * v - 520, 0),
        PAINT,
        (u, v) => u > 0.25 && u < 0.5 && v > 0.25 && v < 0.75,
      ),
      box("Sunroof", [690, 0, 232], [500, 540, 110], GLASS),
      pipes(
        "Roof rails",
        sides.map((y) => [-30, 450, 930, 1400, LENGTH + 30].map((x) => under(x, y, 14))),
        22,
        STEEL,
      ),
      pipes("Roof bows", [-30, 1050, 1500, LENGTH + 30].map(bow), 15, STEEL),
      pipes(
        "Pillars",
        sides.flatMap((y) => [pillar(-30, -430, y), pillar(930, 960, y), pillar(LENGTH + 30, 2120, y)]),
        24,
        STEEL,
      ),
      sheet(
        "Windscreen",
        [10, 4],
        (u, v) => {
          const y = 1040 * u - 520;
          return [
            -30 - v * (400 + 90 * Math.sin(Math.PI * u)),
            y * (1 + 0.2 * v),
            (1 - v) * height(-30, y) - 260 * v,
          ];
        },
        GLASS,
      ),
      box("Overhead console", under(175, 0, 30), [150, 170, 40], DEVICE),
      box("Aerial fin", under(1690, 0, -25), [150, 30, 50], { ...DEVICE, rotation: [0, -12, 0] }),
    ],
    connectors: {
      "A pillar": [[70, -420, 50], "+x"],
      "C pillar": [[1785, 420, 25], "-x"],
      "Rain sensor": [under(35, 180, 60), "+x"],
      Console: [under(280, 0, 70), "+x"],
      "Left visor": [under(210, -300, 55), "+x"],
      "Right visor": [under(210, 360, 55), "+x"],
      "Sunroof motor": [under(980, 120, 80), "+x"],
      "Left lamp": [under(1295, -360, 55), "+y"],
      "Right lamp": [under(1295, 360, 55), "-y"],
      Aerial: [under(1680, 0, 55), "-x"],
      "Brake light": [under(1820, -180, 65), "-x"],
    },
    cables: [
      ["Rain signal", "A pillar", "Rain sensor", 2.9],
      ["Console bus", "A pillar", "Console", 4],
      ["Left vanity light", "A pillar", "Left visor", 2.9],
      ["Right vanity light", "A pillar", "Right visor", 2.9],
      ["Aerial coax", "A pillar", "Aerial", 4.5],
      ["Sunroof supply", "C pillar", "Sunroof motor", 4.3],
      ["Sunroof switch", "Console", "Sunroof motor", 2.9],
      ["Left reading light", "Console", "Left lamp", 2.9],
      ["Right reading light", "Console", "Right lamp", 2.9],
      ["Brake light feed", "C pillar", "Brake light", 3.2],
    ],
  });
}
