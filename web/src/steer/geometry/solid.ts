/** A solid, as a dragged point meets it. As in routing, a primitive is filled and a mesh is its surface. */

import type { SceneObject } from "loomwright";
import { type Matrix4, type Ray, Sphere, Vector3 } from "three";
import { placement, surfaceOf } from "../../view/scenery/shapes.js";
import { type Crossing, Surface } from "./surface.js";

export interface Gap {
  /** Below 0 inside a primitive. */
  distance: number;
  /** The unit vector along which the distance grows. */
  away: Vector3;
}

type Primitive = Exclude<SceneObject, { shape: "mesh" }>;

const surfaces = new WeakMap<object, Surface>();

function surfaceFor(object: SceneObject): Surface {
  const key = object.shape === "mesh" ? object.vertices : object;
  let surface = surfaces.get(key);
  if (!surface) {
    const geometry = surfaceOf(object);
    surface = new Surface(geometry.getAttribute("position").array, geometry.getIndex()?.array ?? []);
    surfaces.set(key, surface);
  }
  return surface;
}

/** A primitive is where a point lies within each of its pairs of sides. This is the gap to each pair. */
function sidesOf(object: Primitive, point: Vector3): Gap[] {
  const side = (axes: Vector3, half: number): Gap => {
    const part = point.clone().multiply(axes);
    return { distance: part.length() - half, away: (part.lengthSq() > 0 ? part : axes).normalize() };
  };
  if (object.shape === "box")
    return object.size.map((size, axis) => side(new Vector3().setComponent(axis, 1), size / 2));
  if (object.shape === "sphere") return [side(new Vector3(1, 1, 1), object.radius)];
  return [side(new Vector3(1, 1, 0), object.radius), side(new Vector3(0, 0, 1), object.length / 2)];
}

function gapToPrimitive(object: Primitive, point: Vector3): Gap {
  const sides = sidesOf(object, point);
  const out = sides.reduce(
    (sum, side) => sum.addScaledVector(side.away, Math.max(0, side.distance)),
    new Vector3(),
  );
  if (out.lengthSq() > 0) return { distance: out.length(), away: out.normalize() };
  return sides.reduce((nearest, side) => (side.distance > nearest.distance ? side : nearest));
}

function ballAround(object: SceneObject): Sphere {
  if (object.shape === "mesh") return surfaceFor(object).bounds.getBoundingSphere(new Sphere());
  if (object.shape === "box") return new Sphere(new Vector3(), Math.hypot(...object.size) / 2);
  return new Sphere(
    new Vector3(),
    Math.hypot(object.radius, object.shape === "cylinder" ? object.length / 2 : 0),
  );
}

export class Solid {
  readonly #toWorld: Matrix4;
  readonly #toLocal: Matrix4;
  readonly #ball: Sphere;

  constructor(readonly object: SceneObject) {
    this.#toWorld = placement(object);
    this.#toLocal = this.#toWorld.clone().invert();
    this.#ball = ballAround(object).applyMatrix4(this.#toWorld);
  }

  /** Undefined where it is out of reach. */
  gapTo(point: Vector3, reach: number): Gap | undefined {
    if (this.#ball.distanceToPoint(point) >= reach) return undefined;
    const local = point.clone().applyMatrix4(this.#toLocal);
    const gap =
      this.object.shape === "mesh" ? this.#gapToMesh(local, reach) : gapToPrimitive(this.object, local);
    gap?.away.transformDirection(this.#toWorld);
    return gap && gap.distance < reach ? gap : undefined;
  }

  #gapToMesh(local: Vector3, reach: number): Gap | undefined {
    const away = surfaceFor(this.object).nearestTo(local, reach)?.sub(local).negate();
    return away && { distance: away.length(), away: away.normalize() };
  }

  crossings(ray: Ray, far = Infinity): Crossing[] {
    if (this.#ball.distanceToPoint(ray.origin) > far || !ray.intersectsSphere(this.#ball)) return [];
    const crossings = surfaceFor(this.object).crossings(ray.clone().applyMatrix4(this.#toLocal), far);
    for (const { normal } of crossings) normal.transformDirection(this.#toWorld);
    return crossings;
  }
}
