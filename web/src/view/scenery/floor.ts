import { type Box3, BufferGeometry, Float32BufferAttribute, LineSegments, Vector3 } from "three";
import type { Materials } from "../look/materials.js";

const LINES_EACH_WAY = 14;

/** A grid under the scene that fades with distance, to tell the eye which way is down. */
export function buildFloor(bounds: Box3, materials: Materials): LineSegments {
  const centre = bounds.getCenter(new Vector3());
  const step = (0.8 * bounds.getSize(new Vector3()).length()) / LINES_EACH_WAY;
  const [positions, tints]: [number[], number[]] = [[], []];
  const add = (x: number, y: number) => {
    positions.push(centre.x + x * step, centre.y + y * step, bounds.min.z - 0.1 * step);
    tints.push(0, 0, 0, Math.max(0, 1 - Math.hypot(x, y) / LINES_EACH_WAY));
  };
  for (let across = -LINES_EACH_WAY; across <= LINES_EACH_WAY; across++) {
    for (let along = -LINES_EACH_WAY; along < LINES_EACH_WAY; along++) {
      add(along, across);
      add(along + 1, across);
      add(across, along);
      add(across, along + 1);
    }
  }
  const geometry = new BufferGeometry()
    .setAttribute("position", new Float32BufferAttribute(positions, 3))
    .setAttribute("tint", new Float32BufferAttribute(tints, 4));
  return new LineSegments(geometry, materials.floor);
}
