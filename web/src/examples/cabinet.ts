import type { Cable, Scene, SceneObject, Vec3, Waypoint } from "loomwright";
import { ALLOY, box, DEVICE, GLASS, PLASTIC, STEEL, scene } from "./kit.js";

/** The depth at which ducts, terminals and grommets lie, in front of the plate. */
const DEPTH = -40;
const PARTITION = 450;
const DUCTS = {
  power: { solid: false, duct: { fill: 0.4 }, color: "#e08a3c" },
  signal: { solid: false, duct: { fill: 0.4 } },
};

type Class = keyof typeof DUCTS;

const across = (id: string, kind: Class, from: number, to: number, z: number) =>
  box(id, [(from + to) / 2, DEPTH, z], [to - from, 26, 26], DUCTS[kind]);
const upright = (id: string, kind: Class, x: number, from: number, to: number) =>
  box(id, [x, DEPTH, (from + to) / 2], [26, 26, to - from], DUCTS[kind]);
const device = (
  id: string,
  x: number,
  z: number,
  [width, height]: [number, number],
  traits = DEVICE,
): SceneObject => box(id, [x, -45, z], [width, 90, height], traits);
const grommet = (id: string, z: number): Waypoint => ({
  id,
  kind: "grommet",
  position: [PARTITION, DEPTH, z],
  direction: [1, 0, 0],
  bore: 24,
  length: 20,
});

const up = (x: number, z: number): [Vec3, "+z"] => [[x, DEPTH, z], "+z"];
const down = (x: number, z: number): [Vec3, "-z"] => [[x, DEPTH, z], "-z"];

export default function cabinet(): Scene {
  const power: Partial<Cable> = { class: "power" };
  const signal: Partial<Cable> = { class: "signal" };
  const copper = { ...power, costFactor: 4 };
  return scene({
    name: "Control cabinet",
    description:
      "Wires run in ducts that may be 40% full, and cross the partition by grommets. Power and signal keep 50 mm apart, and the thick copper costs four times as much, so it gets the short way.",
    clearance: 3,
    field: { clip: { range: 80, penalty: 0.5 } },
    rules: {
      bendRadiusFactor: 2,
      clipSpacing: [30, 300],
      branchToClip: [10, 200],
      maxClipHeight: 70,
      separation: [{ classes: ["power", "signal"], distance: 50 }],
    },
    objects: [
      box("Mounting plate", [450, 2, 500], [960, 4, 1060], STEEL),
      ...[-30, 930].map((x) => box("Side wall", [x, -80, 500], [4, 160, 1060], STEEL)),
      ...[-30, 1030].map((z) => box("End wall", [450, -80, z], [960, 160, 4], STEEL)),
      box("Door", [450, -162, 500], [960, 4, 1060], GLASS),
      box("Partition", [PARTITION, -80, 500], [4, 160, 1060], ALLOY),
      upright("Power riser", "power", 40, 207, 773),
      across("Upper power duct", "power", 27, 430, 760),
      across("Lower power duct", "power", 27, 430, 220),
      across("Drive signal duct", "signal", 120, 430, 360),
      upright("Signal riser", "signal", 860, 207, 773),
      across("Upper signal duct", "signal", 600, 873, 760),
      across("Middle signal duct", "signal", 470, 873, 360),
      across("Lower signal duct", "signal", 470, 873, 220),
      device("Main switch", 120, 900, [90, 90], PLASTIC),
      ...[240, 300, 360].map((x) => device("Breaker", x, 900, [50, 90], PLASTIC)),
      ...[180, 340].map((x) => device("Motor drive", x, 560, [130, 210])),
      ...[120, 240, 360].map((x) => device("Power terminal", x, 90, [80, 70], ALLOY)),
      device("24 V supply", 580, 900, [170, 90]),
      device("Safety relay", 780, 900, [60, 90], PLASTIC),
      device("Controller", 580, 560, [170, 210]),
      ...[720, 780].map((x) => device("Input module", x, 560, [50, 210])),
      ...[560, 660, 760].map((x) => device("Signal terminal", x, 90, [70, 70], ALLOY)),
    ],
    waypoints: [grommet("Power grommet", 760), grommet("Signal grommet", 360)],
    connectors: {
      Mains: up(120, 140),
      "Motor 1": up(240, 140),
      "Motor 2": up(360, 140),
      Q0: down(120, 840),
      F1: down(240, 840),
      F2: down(300, 840),
      F3: down(360, 840),
      "Drive 1": up(180, 680),
      "Drive 2": up(340, 680),
      "Control 1": down(180, 440),
      "Control 2": down(340, 440),
      "230 V": down(520, 840),
      "24 V": down(640, 840),
      Safety: down(780, 840),
      "Logic supply": up(640, 680),
      Fieldbus: down(540, 440),
      Inputs: down(720, 440),
      Outputs: up(780, 680),
      Sensors: up(560, 140),
      Valves: up(660, 140),
      Stop: up(760, 140),
    },
    cables: [
      ...["L1", "L2", "L3"].map((phase): [string, string, string, number, Partial<Cable>] => [
        phase,
        "Mains",
        "Q0",
        6.5,
        copper,
      ]),
      ["Breaker feed 1", "Q0", "F1", 4.5, power],
      ["Breaker feed 2", "Q0", "F2", 4.5, power],
      ["Breaker feed 3", "Q0", "F3", 3.2, power],
      ["Drive feed 1", "F1", "Drive 1", 4.5, power],
      ["Drive feed 2", "F2", "Drive 2", 4.5, power],
      ["Supply feed", "F3", "230 V", 3.2, power],
      ["Motor cable 1", "Drive 1", "Motor 1", 7, power],
      ["Motor cable 2", "Drive 2", "Motor 2", 7, power],
      ["Drive bus 1", "Fieldbus", "Control 1", 4, signal],
      ["Drive bus 2", "Control 1", "Control 2", 4, signal],
      ["Torque off", "Safety", "Control 2", 2.6, signal],
      ["Logic feed", "24 V", "Logic supply", 2.6, signal],
      ["Relay feed", "24 V", "Safety", 2.6, signal],
      ["Sensor feed", "24 V", "Sensors", 2.6, signal],
      ["Sensor signals", "Sensors", "Inputs", 5, signal],
      ["Valve signals", "Outputs", "Valves", 5, signal],
      ["Stop circuit", "Stop", "Safety", 3.2, signal],
    ],
  });
}
