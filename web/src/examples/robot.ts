import type { Scene, Vec3, Waypoint } from "loomwright";
import { ALLOY, ball, box, DEVICE, MOVING, PLASTIC, rod, STEEL, scene } from "./kit.js";

const ARM = { clippable: true, color: "#f09a3e" };
const SHOULDER: Vec3 = [0, 0, 600];
const ELBOW: Vec3 = [200, 0, 1400];
const WRIST: Vec3 = [1150, 0, 1400];

const joint = (id: string, [x, , z]: Vec3, radius: number, width: number) =>
  rod(id, [x, -width / 2, z], [x, width / 2, z], radius, ARM);

const clip = (id: string, position: Vec3, direction: Vec3): Waypoint => ({
  id,
  kind: "clip",
  position,
  direction,
});

export default function robot(): Scene {
  const toElbow = ["Foot clip", "Shoulder slack", "Arm clip"];
  const toWrist = [...toElbow, "Elbow slack", "Forearm clip"];
  return scene({
    name: "Robot",
    description:
      "Cables leave the floor channel for fixed clips along the arm, with slack at the joints. Some have a least bend radius or a greatest length, and none takes the gap beside the cooler, where no hand fits.",
    grid: { min: [-1700, -450, 50], max: [1450, 400, 1700], size: [64, 18, 34] },
    clearance: 8,
    field: { clip: { range: 150, penalty: 1 }, reach: { range: 60, penalty: 3, hand: 120 } },
    rules: {
      bendRadiusFactor: 3,
      clipSpacing: [60, 700],
      branchToClip: [20, 350],
      maxClipHeight: 120,
      loops: false,
    },
    objects: [
      box("Floor", [-300, 0, 0], [3000, 1000, 20], STEEL),
      box("Controller", [-1500, 50, 410], [400, 440, 800], DEVICE),
      box("Cooler", [-1050, 50, 310], [300, 440, 600], PLASTIC),
      box("Floor channel", [-875, -300, 50], [1350, 50, 40], {
        solid: false,
        duct: { fill: 0.5 },
        costFactor: 0.3,
      }),
      rod("Base", [0, 0, 10], [0, 0, 250], 200, ALLOY),
      rod("Turret", [0, 0, 250], [0, 0, 520], 150, ARM),
      joint("Shoulder", SHOULDER, 150, 300),
      rod("Upper arm", SHOULDER, ELBOW, 95, ARM),
      joint("Elbow", ELBOW, 120, 240),
      rod("Elbow motor", [-120, 0, 1400], [90, 0, 1400], 70, DEVICE),
      rod("Forearm", ELBOW, WRIST, 70, ARM),
      ball("Wrist", WRIST, 90, ARM),
      rod("Flange", WRIST, [1300, 0, 1250], 50, ALLOY),
      box("Gripper", [1330, 0, 1190], [130, 170, 110], DEVICE),
      ...[-60, 60].map((y) => box("Finger", [1330, y, 1070], [40, 20, 130], MOVING)),
      box("Camera", [1100, 0, 1530], [110, 80, 80], DEVICE),
      rod("Light curtain", [-1250, 420, 10], [-1250, 420, 1100], 25, MOVING),
    ],
    waypoints: [
      clip("Foot clip", [0, -200, 350], [0, 0, 1]),
      { id: "Shoulder slack", position: [0, -270, 620] },
      clip("Arm clip", [100, -140, 1000], [1, 0, 4]),
      { id: "Elbow slack", position: [250, -240, 1380] },
      clip("Forearm clip", [700, -115, 1400], [1, 0, 0]),
    ],
    connectors: {
      "Drive outputs": [[-1600, -200, 250], "-z"],
      "Signal ports": [[-1400, -200, 250], "-z"],
      Cooler: [[-1050, -200, 250], "-z"],
      "Base motor": [[-250, 0, 150], "-y"],
      "Elbow motor": [[-50, -100, 1350], "-z"],
      "Wrist motor": [[1050, -100, 1350], "-x"],
      Camera: [[1000, -50, 1550], "-x"],
      Gripper: [[1300, -100, 1200], "-y"],
      "Light curtain": [[-1250, 350, 150], "-z"],
    },
    cables: [
      ["Cooler supply", "Drive outputs", "Cooler", 6],
      ["Base drive", "Drive outputs", "Base motor", 9],
      ["Elbow drive", "Drive outputs", "Elbow motor", 8, { via: toElbow, minBendRadius: 70 }],
      ["Wrist drive", "Drive outputs", "Wrist motor", 7, { via: toWrist, minBendRadius: 60 }],
      ["Elbow encoder", "Signal ports", "Elbow motor", 5, { via: toElbow }],
      ["Wrist encoder", "Signal ports", "Wrist motor", 5, { via: toWrist }],
      ["Camera link", "Signal ports", "Camera", 6, { via: toWrist, minBendRadius: 60, maxLength: 4200 }],
      ["Gripper bus", "Signal ports", "Gripper", 5, { via: toWrist, maxLength: 4500 }],
      ["Air hose", "Cooler", "Gripper", 8, { via: toWrist, minBendRadius: 50 }],
      ["Curtain signal", "Signal ports", "Light curtain", 5],
    ],
  });
}
