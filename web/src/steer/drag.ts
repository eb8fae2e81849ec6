/** One move of a waypoint, new or old, by any means. The harness follows it, and its end is one step to undo. */

import { batch, effect } from "@preact/signals";
import { millimetresPer, type Scene, type Vec3, type Waypoint } from "loomwright";
import { Box3, Plane, type Ray, Vector3 } from "three";
import { tell } from "../platform/notices.js";
import { owned } from "../platform/owned.js";
import { AXES } from "../scene/grid.js";
import { freeWaypointId, withWaypoint, withWaypointChanged } from "../scene/steering.js";
import { routesIn } from "../scene/wiring.js";
import { shown } from "../state/harness.js";
import { commit, committed, inGesture, showGesture } from "../state/project.js";
import { problem, upToDate } from "../state/rerouting.js";
import { routed } from "../state/solver.js";
import { drawnNetwork } from "../state/wires.js";
import { stopsOf } from "../view/scenery/waypoints.js";
import type { Viewer } from "../view/viewer.js";
import { lockAt, lockTolerance, placesInVia } from "./geometry/bundles.js";
import { distanceBetween, pointAt } from "./geometry/lines.js";
import { type Point, sightThrough } from "./geometry/picking.js";
import { Slider, type Surroundings } from "./geometry/sliding.js";
import { Solid } from "./geometry/solid.js";
import {
  announce,
  cell,
  type Grip,
  lockedBundles,
  noteLocks,
  selectBundle,
  selectWaypoint,
} from "./selection.js";
import { placeWords, titleOf } from "./words.js";

/** A waypoint has room for a bundle of at least this radius. */
const LEAST_RADIUS_MM = 2;
/** With no grid of the scene's own, it may go this share of the scene's size past the scene. */
const OVERHANG = 0.5;
/** A line of sight that meets a plane at a smaller sine would send the point far off. */
const GRAZING = 0.15;

const [drag, setDrag] = owned<Drag | undefined>(undefined);

export { drag };

function surroundingsOf(scene: Scene, view: Viewer, diameter: number): Surroundings {
  const radius = Math.max(diameter / 2, LEAST_RADIUS_MM / millimetresPer(scene.units ?? "mm"));
  const grid = scene.grid ?? routed.peek()?.grid;
  const bounds = grid ? new Box3(new Vector3(...grid.min), new Vector3(...grid.max)) : new Box3();
  if (!scene.grid)
    bounds.union(view.bounds ?? bounds).expandByScalar(OVERHANG * bounds.min.distanceTo(bounds.max));
  const axis = AXES.find((one) => grid?.size[one] === 1);
  if (grid && axis !== undefined)
    for (const corner of [bounds.min, bounds.max]) corner.setComponent(axis, grid.min[axis]);
  return {
    solids: (scene.objects ?? []).filter(({ solid }) => solid !== false).map((object) => new Solid(object)),
    standOff: (scene.clearance ?? 0) + 1.5 * radius,
    least: (scene.clearance ?? 0) + 0.1 * radius,
    bounds,
    flat:
      axis === undefined
        ? undefined
        : new Plane(new Vector3().setComponent(axis, 1), -bounds.min.getComponent(axis)),
  };
}

/** Where the harness on show has a waypoint. One that no route gets to is left out of the routes, with a warning. */
function routedPlaceOf(id: string): Vec3 | undefined {
  const [scene, routes] = [routed.value?.scene, shown.value?.routes];
  const position = scene?.waypoints?.find((one) => one.id === id)?.position;
  if (!scene || !routes || !position) return undefined;
  const passes = (route: Vec3[] = []) => route.some((point) => distanceBetween(point, position) === 0);
  return routesIn(scene).every((route) => !route.via.includes(id) || passes(routes[route.id]))
    ? position
    : undefined;
}

export class Drag {
  readonly #slider: Slider;
  readonly #around: Surroundings;
  /** The point moves in this plane while nothing is in the way. */
  readonly #plane: Plane;
  readonly #before = committed.peek();
  readonly #stopWatching: () => void;
  #position: Vec3;
  #lastRouted?: Vec3;

  /** `scene` has the waypoint already. */
  constructor(
    private readonly view: Viewer,
    private readonly scene: Scene,
    private readonly waypoint: Waypoint & { position: Vec3 },
    diameter: number,
    private readonly onCancel?: () => void,
  ) {
    const start = new Vector3(...waypoint.position);
    const around = surroundingsOf(scene, view, diameter);
    // A grommet belongs in its wall.
    this.#around = waypoint.kind === "grommet" ? { ...around, solids: [] } : around;
    this.#slider = new Slider(this.#around, start);
    this.#plane =
      around.flat ??
      new Plane().setFromNormalAndCoplanarPoint(view.camera.getWorldDirection(new Vector3()), start);
    this.#position = waypoint.position;
    this.#stopWatching = effect(() => {
      this.#lastRouted = routedPlaceOf(waypoint.id) ?? this.#lastRouted;
    });
    selectWaypoint(waypoint.id);
    setDrag(this);
  }

  get position(): Vec3 {
    return this.#position;
  }

  moveTo(pointer: Point): void {
    const sight = sightThrough(this.view, pointer);
    const wanted = this.#inWall(sight) ?? sight.intersectPlane(this.#plane, new Vector3());
    if (!wanted) return;
    const point = this.#slider.moveTo(wanted, sight);
    // Rounding stays well within the stand-off, and leaves a flat scene's level as it is.
    const decimals = Math.max(0, Math.ceil(Math.log10(20 / this.#around.least)) - 1);
    const rounded = new Vector3(...point.toArray().map((value) => Number(value.toFixed(decimals)) + 0));
    this.#position = this.#around.bounds.clampPoint(rounded, rounded).toArray();
    showGesture(this.#sceneWith(this.#position));
  }

  /** Takes the plane that it moves in further from the eye. A flat scene has no other. */
  deepen(distance: number): void {
    if (!this.#around.flat) this.#plane.constant -= distance;
  }

  #inWall(sight: Ray): Vector3 | null | undefined {
    const { kind, direction, position } = this.waypoint;
    if (kind !== "grommet" || !direction) return undefined;
    const wall = new Plane().setFromNormalAndCoplanarPoint(
      new Vector3(...direction).normalize(),
      new Vector3(...position),
    );
    if (!this.#around.flat && Math.abs(sight.direction.dot(wall.normal)) > GRAZING)
      return sight.intersectPlane(wall, new Vector3());
    const point = sight.intersectPlane(this.#plane, new Vector3());
    return point && wall.projectPoint(point, new Vector3());
  }

  #sceneWith = (position: Vec3): Scene => withWaypointChanged(this.scene, this.waypoint.id, { position });

  finish(): void {
    // Something else has changed the scene meanwhile.
    if (committed.peek() !== this.#before) return void this.cancel();
    const { byMethod, passing } = problem.peek() ?? {};
    const isAnswered = inGesture.peek() && upToDate.peek() && !byMethod && !passing;
    const isRefused = isAnswered && `${this.#lastRouted}` !== `${this.#position}`;
    const position = (isRefused && this.#lastRouted) || this.#position;
    const isNew = this.scene !== this.#before;
    const [title, isMoved] = [titleOf(this.waypoint), `${position}` !== `${this.waypoint.position}`];
    if (position !== this.#position)
      tell({
        text: `No route gets to where you let go, so ${this.waypoint.id} is at the last place that had one.`,
      });
    batch(() => {
      this.#end();
      if (isNew || isMoved)
        commit(`${isNew ? "add" : "move"} ${this.waypoint.id}`, () => this.#sceneWith(position));
    });
    announce(
      `${title} ${isNew ? "is added" : isMoved ? "is now" : "stays"} at ${placeWords(position, this.scene.units)}.`,
    );
  }

  cancel(): void {
    this.#end();
    this.onCancel?.();
    announce("The move is cancelled.");
  }

  #end(): void {
    this.#stopWatching();
    setDrag(undefined);
    showGesture(undefined);
  }
}

/** Gives a bundle a waypoint, to be moved. A locked bundle gets none, and says so. */
export function dragBundle(view: Viewer, grip: Grip): Drag | undefined {
  const [scene, network, { bundle, place }] = [committed.peek(), drawnNetwork.peek(), grip];
  if (!scene || !network) return undefined;
  selectBundle(grip);
  const locks = lockedBundles.peek().get(bundle);
  if (locks) return void noteLocks(locks);
  // A bundle at rest may lie on a solid, where its smooth line doesn't.
  const waypoint = { id: freeWaypointId(scene, "WP1"), position: pointAt(bundle.points, place) };
  const steered = withWaypoint(scene, waypoint, placesInVia(scene, network, bundle, place));
  return new Drag(view, steered, waypoint, bundle.diameter, () => selectBundle(grip));
}

export function dragWaypoint(view: Viewer, id: string): Drag | undefined {
  const scene = committed.peek();
  const stop = scene && stopsOf(scene).find((one) => one.id === id);
  const waypoint = stop && scene.waypoints?.[stop.index];
  if (!scene || !stop || !waypoint?.position) return undefined;
  selectWaypoint(id);
  const routes = routesIn(scene).flatMap((route) =>
    waypoint.kind === "grommet" || route.via.includes(id) ? route.id : [],
  );
  const lock = lockAt(scene, routes, waypoint.position, lockTolerance(stop.diameter, cell.peek()));
  if (lock) return void noteLocks([lock]);
  return new Drag(view, scene, { ...waypoint, position: waypoint.position }, stop.diameter);
}
