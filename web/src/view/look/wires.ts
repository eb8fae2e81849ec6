/** A scene's cables as they are drawn. */

import { cableDiameter, type Scene, type Vec3 } from "loomwright";
import { cableColor } from "../../scene/palette.js";

export interface Wire {
  id: string;
  start: Vec3;
  end: Vec3;
  diameter: number;
  color: number;
}

export function wiresOf(scene: Scene): Wire[] {
  const places = new Map(scene.connectors.map(({ id, position }) => [id, position]));
  return scene.cables.map((cable, index) => ({
    id: cable.id,
    start: places.get(cable.from) ?? [0, 0, 0],
    end: places.get(cable.to) ?? [0, 0, 0],
    diameter: cableDiameter(scene, cable),
    color: Number.parseInt(cableColor(cable, index).slice(1), 16),
  }));
}
