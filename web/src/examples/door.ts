import type { Scene, Vec3 } from "loomwright";
import { ALLOY, box, DEVICE, GLASS, MOVING, PAINT, PLASTIC, pipes, rod, STEEL, scene, sheet } from "./kit.js";

/** The door's outline: the waist rises to the rear, and the lower rear corner gives way to the wheel. */
function panel(u: number, v: number, y: number): Vec3 {
  const rear = 1180 - 170 * Math.max(0, 1 - v / 0.55) ** 2;
  const front = -20 - 25 * Math.sin(Math.PI * v);
  return [front + u * (rear - front), y, (620 + 40 * u) * v - 20];
}

const skinDepth = (v: number) => 245 + 55 * Math.sin(Math.PI * v);
const within = (value: number, least: number, greatest: number) => value > least && value < greatest;

export default function door(): Scene {
  const frame: Vec3[] = [
    [90, 215, 610],
    [330, 190, 830],
    [560, 165, 970],
    [850, 155, 1000],
    [1110, 155, 990],
    [1160, 175, 900],
    [1178, 215, 640],
  ];
  return scene({
    name: "Car door",
    description:
      "Twenty-two cables on both sides of the inner panel, which they cross only at its openings, clear of the moving glass. The size of the paper's case C.",
    grid: { min: [0, 0, 0], max: [1152, 410, 720], size: [65, 42, 37] },
    clearance: 8,
    field: { clip: { range: 70, penalty: 1.2 } },
    objects: [
      sheet("Outer skin", [12, 12], (u, v) => panel(u, v, skinDepth(v)), PAINT),
      sheet(
        "Inner panel",
        [24, 14],
        (u, v) => panel(u, v, 110),
        STEEL,
        (u, v) =>
          (within(u, 0.54, 0.84) && within(v, 0.22, 0.57)) ||
          (within(u, 0.08, 0.25) && within(v, 0.64, 0.86)),
      ),
      sheet("Rear edge", [1, 12], (u, v) => panel(1, v, 110 + u * (skinDepth(v) - 110)), STEEL),
      sheet("Bottom edge", [1, 1], (u, v) => panel(u, 0, 110 + v * (skinDepth(0) - 110)), STEEL),
      pipes("Window frame", [frame], 15, PAINT),
      sheet(
        "Glass",
        [14, 4],
        (u, v) => {
          const x = 270 + 860 * u;
          const z = 430 + v * (555 - 215 * Math.max(0, 1 - u / 0.5) ** 2);
          return [x, 215 - 0.16 * Math.max(0, z - 620), z];
        },
        GLASS,
      ),
      ...[430, 860].map((x) =>
        box("Window rail", [x, 190, 320], [22, 16, 540], { ...MOVING, rotation: [0, 6, 0] }),
      ),
      rod("Impact beam", [0, 255, 260], [1060, 250, 170], 17, ALLOY),
      rod("Woofer", [200, 85, 150], [200, 160, 150], 85, PLASTIC),
      rod("Window motor", [470, 70, 270], [470, 108, 270], 42, DEVICE),
      box("Door module", [470, 92, 460], [130, 32, 80], DEVICE),
      box("Latch", [1130, 170, 400], [60, 80, 120], DEVICE),
      box("Outer handle", [960, 300, 520], [190, 24, 34], ALLOY),
      box("Mirror", [130, 390, 690], [60, 170, 110], { ...PAINT, rotation: [0, 0, -15] }),
    ],
    connectors: {
      "Hinge grommet": [[0, 60, 340], "+x"],
      "Module A": [[378, 70, 460], "-x"],
      "Module B": [[558, 70, 460], "+x"],
      Woofer: [[200, 60, 260], "+z"],
      Tweeter: [[126, 70, 640], "-z"],
      Mirror: [[126, 270, 680], "-y"],
      "Window motor": [[540, 70, 270], "+x"],
      Switches: [[720, 30, 420], "-z"],
      "Inner handle": [[306, 60, 580], "-z"],
      "Lock light": [[1026, 70, 600], "-z"],
      Latch: [[1080, 160, 400], "-x"],
      "Outer handle": [[990, 260, 500], "-z"],
      "Crash sensor": [[900, 70, 90], "-x"],
      "Puddle light": [[594, 160, 20], "+z"],
    },
    cables: [
      ["Supply", "Hinge grommet", "Module A", 2.9],
      ["Ground", "Hinge grommet", "Module A", 2.9],
      ["CAN bus", "Hinge grommet", "Module A", 2.3],
      ["Bass", "Hinge grommet", "Woofer", 2.9],
      ["Treble", "Woofer", "Tweeter", 2.1],
      ["Camera coax", "Hinge grommet", "Mirror", 3.2],
      ["Crash signal", "Hinge grommet", "Crash sensor", 2.3],
      ["Key aerial", "Hinge grommet", "Outer handle", 2.3],
      ["Mirror motors", "Module A", "Mirror", 2.3],
      ["Mirror heater", "Module A", "Mirror", 2.1],
      ["Indicator", "Module A", "Mirror", 1.6],
      ["Handle light", "Module A", "Inner handle", 1.6],
      ["Window drive", "Module B", "Window motor", 2.9],
      ["Pinch sensor", "Module B", "Window motor", 1.6],
      ["Switch bus", "Module B", "Switches", 2.1],
      ["Lock motor", "Module B", "Latch", 2.3],
      ["Door ajar", "Module B", "Latch", 1.6],
      ["Lock signal", "Module B", "Lock light", 1.6],
      ["Touch sensor", "Module B", "Outer handle", 1.9],
      ["Puddle feed", "Module B", "Puddle light", 1.6],
      ["Lock button", "Switches", "Inner handle", 1.6],
      ["Release", "Outer handle", "Latch", 1.9],
    ],
  });
}
