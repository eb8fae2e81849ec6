/** What of the harness lies under a point of the view. */

import type { NetworkBundle, Vec3 } from "loomwright";
import { MathUtils, Matrix4, type Ray, Raycaster, Vector2, Vector4 } from "three";
import type { Viewer } from "../../view/viewer.js";

export interface Point {
  x: number;
  y: number;
}

export function sightThrough({ camera, canvas }: Viewer, { x, y }: Point): Ray {
  const caster = new Raycaster();
  caster.setFromCamera(
    new Vector2((2 * x) / canvas.clientWidth - 1, 1 - (2 * y) / canvas.clientHeight),
    camera,
  );
  return caster.ray;
}

/** The place on a bundle that is nearest to the pointer, within `reach` pixels of the bundle's drawn edge. */
export function bundleAt(
  { camera, canvas }: Viewer,
  bundles: { bundle: NetworkBundle; line: Vec3[]; drawnRadius: number }[],
  pointer: Point,
  reach: number,
): { bundle: NetworkBundle; place: number } | undefined {
  const toScreen = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
  const { clientWidth: width, clientHeight: height } = canvas;
  const [from, to] = [new Vector4(), new Vector4()];
  let [found, least]: [ReturnType<typeof bundleAt>, number] = [undefined, Infinity];
  for (const { bundle, line, drawnRadius } of bundles) {
    line.forEach((point, at) => {
      from.copy(to);
      to.set(...point, 1).applyMatrix4(toScreen);
      to.x = ((1 + to.x / to.w) * width) / 2 - pointer.x;
      to.y = ((1 - to.y / to.w) * height) / 2 - pointer.y;
      if (at === 0 || Math.min(from.w, to.w) < camera.near) return;
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      const share = MathUtils.clamp(-(from.x * dx + from.y * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const distance = Math.hypot(from.x + share * dx, from.y + share * dy);
      if (distance >= least || distance > reach + (drawnRadius * height) / (camera.span * to.w)) return;
      // Equal steps on the screen are longer ones further from the eye.
      const along = (share * from.w) / (share * from.w + (1 - share) * to.w);
      [found, least] = [{ bundle, place: at - 1 + along }, distance];
    });
  }
  return found;
}
