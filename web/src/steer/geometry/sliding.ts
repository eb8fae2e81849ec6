/** Where a dragged point goes: where the pointer has it, or over the surface that is in the way. */

import { type Box3, type Plane, Ray, Vector3 } from "three";
import { perpendicularTo } from "../../view/harness/spine.js";
import type { Solid } from "./solid.js";

export interface Surroundings {
  solids: Solid[];
  /** The point keeps this far from solids where it can, and always more than `least`. */
  standOff: number;
  least: number;
  bounds: Box3;
  /** A flat scene's own. */
  flat?: Plane;
}

const MOST_PUSHES = 5;
const BOUNDS_ROUNDS = 40;
/** Of the surfaces under the pointer, only those nearest to the wanted depth are tried. */
const MOST_SURFACES = 4;
const SEARCH = { directions: 32, growth: 1.2, halvings: 8 };

export class Slider {
  constructor(
    private readonly around: Surroundings,
    /** The last place that was clear. */
    public point: Vector3,
  ) {}

  /** `sight` is the line of sight through `wanted`. */
  moveTo(wanted: Vector3, sight: Ray): Vector3 {
    const { bounds, flat } = this.around;
    const target = bounds.clampPoint(wanted, new Vector3());
    // It slides over the sides of its bounds too, and so stays under the pointer for as long as it can.
    for (let round = 0; !flat && round < BOUNDS_ROUNDS && !bounds.containsPoint(wanted); round++)
      bounds.clampPoint(sight.closestPointToPoint(target, new Vector3()), target);
    this.point = (flat ? this.#inPlane(target, flat) : this.#inSpace(target, sight)) ?? this.point;
    return this.point;
  }

  #nearest(point: Vector3, reach: number) {
    return this.around.solids
      .flatMap((solid) => solid.gapTo(point, reach) ?? [])
      .sort((a, b) => a.distance - b.distance)[0];
  }

  /** The solids that the straight way to a point crosses, each with its crossings. */
  #inTheWay(to: Vector3) {
    const [ray, far] = [
      new Ray(this.point, to.clone().sub(this.point).normalize()),
      to.distanceTo(this.point),
    ];
    if (far === 0) return [];
    return this.around.solids
      .map((solid) => ({ solid, crossings: solid.crossings(ray, far) }))
      .filter(({ crossings }) => crossings.length > 0);
  }

  /** Past a whole mesh is fine, but through one of its walls may be inside it. */
  #isOnThisSide(point: Vector3): boolean {
    return this.#inTheWay(point).every(
      ({ solid, crossings }) => solid.object.shape !== "mesh" || crossings.length % 2 === 0,
    );
  }

  /** Undefined where there is no room. In a narrow gap the pushes shrink, and so close in on its middle. */
  #pushedOut(start: Vector3): Vector3 | undefined {
    const { standOff, least, bounds } = this.around;
    const point = bounds.clampPoint(start, new Vector3());
    for (let push = 0; push < MOST_PUSHES; push++) {
      const gap = this.#nearest(point, 0.999 * standOff);
      if (!gap) return point;
      const share = push < 2 ? 1 : 0.5 ** (push - 1);
      bounds.clampPoint(point.addScaledVector(gap.away, share * (standOff - gap.distance)), point);
    }
    return this.#nearest(point, least) ? undefined : point;
  }

  #inSpace(target: Vector3, sight: Ray): Vector3 | undefined {
    const { solids, standOff } = this.around;
    const crossed = this.#inTheWay(target);
    const holders = solids.filter((solid) => solid.gapTo(target, standOff / 100));
    if (crossed.length + holders.length === 0) return this.#pushedOut(target);

    const depth = sight.origin.distanceTo(target);
    const surfaces = [...new Set([...crossed.map(({ solid }) => solid), ...holders])]
      .flatMap((solid) => solid.crossings(sight))
      .sort((a, b) => Math.abs(a.distance - depth) - Math.abs(b.distance - depth))
      .slice(0, MOST_SURFACES);
    const sides = [1, -1].flatMap((side) =>
      surfaces.map(({ distance, normal }) =>
        sight.at(distance, new Vector3()).addScaledVector(normal, side * standOff),
      ),
    );
    const clear = [...sides, target]
      .filter((point) => !this.#nearest(point, standOff / 100))
      .flatMap((point) => this.#pushedOut(point) ?? []);
    return (
      clear.find((point) => this.#inTheWay(point).length === 0) ??
      clear.find((point) => this.#isOnThisSide(point)) ??
      this.#alongWall(target)
    );
  }

  /** For a wall that is seen edge on: the point goes up to it, and then along it. */
  #alongWall(target: Vector3): Vector3 | undefined {
    const [first] = this.#inTheWay(target)
      .flatMap(({ crossings }) => crossings)
      .sort((a, b) => a.distance - b.distance);
    if (!first) return undefined;
    const beyond = target.clone().sub(this.point);
    const depth = -beyond.setLength(beyond.length() - first.distance).dot(first.normal);
    const point = this.#pushedOut(target.clone().addScaledVector(first.normal, depth + this.around.standOff));
    return point && this.#isOnThisSide(point) ? point : undefined;
  }

  /** The nearest clear place of the plane, sought in growing rings. */
  #inPlane(target: Vector3, { normal }: Plane): Vector3 | undefined {
    const { standOff, bounds } = this.around;
    const isClear = (point: Vector3) =>
      bounds.containsPoint(point) && !this.#nearest(point, standOff) && this.#isOnThisSide(point);
    if (isClear(target)) return target;
    const furthest = target.distanceTo(this.point) + standOff;
    for (let radius = standOff / 4; radius < SEARCH.growth * furthest; radius *= SEARCH.growth) {
      const ring = Array.from({ length: SEARCH.directions }, (_, step) =>
        perpendicularTo(normal).applyAxisAngle(normal, (2 * Math.PI * step) / SEARCH.directions),
      )
        .map((way) => way.projectOnPlane(normal).multiplyScalar(radius).add(target))
        .filter(isClear);
      const [nearest] = ring
        .map((point) => lastClear(point, target, isClear))
        .sort((a, b) => a.distanceTo(target) - b.distanceTo(target));
      if (nearest) return nearest;
    }
    return undefined;
  }
}

function lastClear(from: Vector3, to: Vector3, isClear: (point: Vector3) => boolean): Vector3 {
  let [clear, blocked] = [from, to];
  for (let step = 0; step < SEARCH.halvings; step++) {
    const middle = clear.clone().lerp(blocked, 0.5);
    if (isClear(middle)) clear = middle;
    else blocked = middle;
  }
  return clear;
}
