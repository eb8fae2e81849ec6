import type { Scene } from "loomwright";
import engineBay from "./engine-bay.js";

export interface Example {
  id: string;
  name: string;
  load(): Promise<Scene>;
}

const built = (module: { default: () => Scene }) => module.default();

/** The first is the one that the page opens on, and so the only one that is not loaded on demand. */
export const EXAMPLES: Example[] = [
  { id: "engine-bay", name: "Engine bay: a hot object", load: async () => engineBay() },
  { id: "server-room", name: "Server room: cable trays", load: () => import("./server-room.js").then(built) },
  { id: "satellite", name: "Satellite: open space", load: () => import("./satellite.js").then(built) },
  { id: "control-panel", name: "Control panel: flat", load: () => import("./control-panel.js").then(built) },
  { id: "roof", name: "Car roof", load: () => import("./roof.js").then(built) },
  { id: "console", name: "Tunnel console", load: () => import("./console.js").then(built) },
  { id: "door", name: "Car door", load: () => import("./door.js").then(built) },
  { id: "car-body", name: "Car body: nets and splices", load: () => import("./car-body.js").then(built) },
  { id: "robot", name: "Robot: waypoints and clips", load: () => import("./robot.js").then(built) },
  { id: "cabinet", name: "Cabinet: ducts and classes", load: () => import("./cabinet.js").then(built) },
  { id: "junction-box", name: "Junction box: small", load: () => import("./junction-box.js").then(built) },
];
