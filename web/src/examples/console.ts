import type { Scene } from "loomwright";
import { ball, box, DEVICE, GLASS, MOVING, PLASTIC, pipes, rod, STEEL, scene, sheet } from "./kit.js";

/** The height of the console's top: it sweeps down from the dashboard, and up again to the armrest. */
const top = (x: number) => 300 + 130 * Math.exp(-((x / 260) ** 2)) + 60 / (1 + Math.exp((900 - x) / 40));

export default function tunnelConsole(): Scene {
  return scene({
    name: "Tunnel console",
    description:
      "Seventeen cables share the narrow space between the seats, over a tunnel warmed by the exhaust. The size of the paper's case B.",
    grid: { min: [0, -175, 0], max: [1325, 175, 390], size: [54, 15, 14] },
    clearance: 8,
    field: { clip: { range: 90, penalty: 1 }, openSpace: { range: 30, penalty: 0.5 } },
    objects: [
      sheet(
        "Floor and tunnel",
        [2, 24],
        (u, v) => {
          const y = 560 * v - 280;
          return [1425 * u - 50, y, 95 * Math.exp(-((y / 120) ** 4)) - 20];
        },
        STEEL,
      ),
      rod("Exhaust", [-50, 0, 0], [1375, 0, 0], 32, { heat: { range: 130, penalty: 2 } }),
      ...[-195, 195].map((y) =>
        sheet("Side trim", [32, 1], (u, v) => [1365 * u - 20, y, v * top(1365 * u - 20)], PLASTIC),
      ),
      sheet("Top trim", [32, 1], (u, v) => [1365 * u - 20, 390 * v - 195, top(1365 * u - 20)], PLASTIC),
      box("Display", [40, 0, 480], [14, 300, 170], { ...GLASS, rotation: [0, -18, 0] }),
      box("Climate unit", [70, 0, 310], [110, 200, 70], DEVICE),
      box("Airbag unit", [250, 0, 100], [130, 120, 44], DEVICE),
      box("Gear selector", [475, 0, 245], [140, 110, 110], DEVICE),
      rod("Gear lever", [475, 0, 300], [455, 0, 400], 11, MOVING),
      ball("Gear knob", [452, 0, 415], 30, MOVING),
      ...[680, 785].map((x) => rod("Cup holder", [x, 0, 205], [x, 0, 302], 45, PLASTIC)),
      box("Storage bin", [1060, 0, 275], [230, 170, 160], PLASTIC),
      box("Armrest", [1090, 0, 385], [380, 250, 40], PLASTIC),
      pipes(
        "Air duct",
        [
          [
            [-20, 115, 190],
            [300, 120, 130],
            [800, 120, 120],
            [1200, 100, 140],
            [1345, 70, 230],
          ],
        ],
        26,
        PLASTIC,
      ),
    ],
    connectors: {
      Dashboard: [[25, -100, 180], "+x"],
      "Floor loom": [[850, -150, 60], "+z"],
      Climate: [[150, 0, 300], "+x"],
      Airbag: [[350, 0, 120], "+x"],
      Charger: [[275, 100, 270], "-z"],
      Selector: [[475, -75, 240], "-y"],
      "Drive mode": [[600, 125, 270], "-z"],
      "Park brake": [[625, -125, 270], "-z"],
      "Cup light": [[775, 0, 180], "-z"],
      "Bin USB": [[925, 0, 270], "-x"],
      "Key aerial": [[1050, -25, 120], "-x"],
      "Rear USB": [[1300, -100, 180], "-x"],
      "Rear climate": [[1300, 0, 300], "-x"],
    },
    cables: [
      ["Climate bus", "Dashboard", "Climate", 2.9],
      ["Crash signal", "Dashboard", "Airbag", 3.2],
      ["Charger supply", "Dashboard", "Charger", 2.9],
      ["Gear position", "Dashboard", "Selector", 2.9],
      ["Mode switch", "Dashboard", "Drive mode", 2.1],
      ["USB data", "Dashboard", "Bin USB", 3.6],
      ["Key signal", "Dashboard", "Key aerial", 2.3],
      ["Belt tensioners", "Floor loom", "Airbag", 3.2],
      ["Brake switch", "Floor loom", "Park brake", 2.3],
      ["Selector supply", "Floor loom", "Selector", 2.3],
      ["Rear USB supply", "Floor loom", "Rear USB", 2.9],
      ["Rear fan supply", "Floor loom", "Rear climate", 2.9],
      ["Rear climate bus", "Climate", "Rear climate", 2.3],
      ["Ambient light", "Climate", "Cup light", 1.9],
      ["Park lock", "Selector", "Park brake", 1.9],
      ["USB link", "Bin USB", "Rear USB", 3.6],
      ["Key interlock", "Charger", "Key aerial", 1.9],
    ],
  });
}
