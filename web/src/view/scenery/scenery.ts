/** All of a scene that stays put while the harness changes. */

import type { Grid, Scene } from "loomwright";
import { cableDiameter, millimetresPer } from "loomwright";
import { Box3, Group, type LineSegments, Mesh, Vector3 } from "three";
import type { Materials } from "../look/materials.js";
import { ConnectorLayer, type Housing, housingsOf } from "./connectors.js";
import { buildFloor } from "./floor.js";
import { ObstacleLayer } from "./obstacles.js";
import { type Stop, stopsOf, WaypointLayer } from "./waypoints.js";

/** How far past the grid, as a share of its diagonal, objects still count when the view is fitted. */
const OVERHANG = 0.25;
const LANDMARKS_PER_MESH = 10_000;
const EMPTY_SCENE_MM = new Vector3(1000, 700, 300);

export class Scenery {
  readonly root = new Group();
  readonly obstacles: ObstacleLayer;
  readonly reference = new Group();
  scene: Scene = { connectors: [], cables: [] };
  connectors?: ConnectorLayer;
  waypoints?: WaypointLayer;
  stops: Stop[] = [];
  /** Of the cables and nets. */
  diameters: number[] = [];
  housings: Housing[] = [];
  /** Points that a fitted view must show, and the box around them. */
  landmarks: Vector3[] = [];
  readonly bounds = new Box3();
  furnished = false;
  #floor?: LineSegments;

  constructor(private readonly materials: Materials) {
    this.obstacles = new ObstacleLayer(materials);
    this.root.add(this.obstacles, this.reference);
  }

  /** In a large scene this takes several frames. False if a newer call overtook it. */
  show(scene: Scene): Promise<boolean> {
    const differs = (...lists: (keyof Scene)[]) => lists.some((list) => scene[list] !== this.scene[list]);
    if (differs("waypoints", "cables", "nets")) {
      this.stops = stopsOf(scene);
      this.waypoints?.dispose();
      this.waypoints = new WaypointLayer(this.stops, this.materials);
      this.root.add(this.waypoints);
    }
    if (differs("connectors", "cables", "nets")) {
      this.diameters = [...scene.cables, ...(scene.nets ?? [])].map((wire) => cableDiameter(scene, wire));
      this.housings = housingsOf(scene);
      this.connectors?.removeFromParent().geometry.dispose();
      this.connectors?.dispose();
      this.connectors = new ConnectorLayer(this.housings, this.materials);
      this.root.add(this.connectors);
    }
    if (differs("reference")) void this.#showReference(scene.reference);
    this.scene = scene;
    return this.obstacles.show((scene.objects ?? []).filter((object) => !("hidden" in object)));
  }

  async #showReference(reference: Scene["reference"]): Promise<void> {
    const built = reference && (await import("./reference.js")).buildReference(reference);
    for (const old of this.reference.children) if (old instanceof Mesh) old.geometry.dispose();
    this.reference.clear();
    if (built) this.reference.add(built);
  }

  /** Finds the landmarks, and lays the floor under them. With no grid, every object counts in full. */
  survey(grid: Grid | undefined): void {
    this.landmarks = [...this.housings, ...this.stops].map(({ position }) => position);
    const corners = grid ? [new Vector3(...grid.min), new Vector3(...grid.max)] : [];
    const reach = new Box3().setFromPoints([...corners, ...this.landmarks]);
    reach.expandByScalar(OVERHANG * reach.getSize(new Vector3()).length());
    for (const mesh of this.obstacles.children.filter((part) => part instanceof Mesh)) {
      const positions = mesh.geometry.getAttribute("position");
      for (let index = 0; index < positions.count; index += Math.ceil(positions.count / LANDMARKS_PER_MESH)) {
        const point = new Vector3().fromBufferAttribute(positions, index).applyMatrix4(mesh.matrix);
        this.landmarks.push(grid ? reach.clampPoint(point, point) : point);
      }
    }
    for (const point of this.scene.reference?.polylines.flat() ?? [])
      this.landmarks.push(new Vector3(...point));
    if (this.bounds.setFromPoints(this.landmarks).getSize(new Vector3()).length() === 0) {
      const size = EMPTY_SCENE_MM.clone().divideScalar(millimetresPer(this.scene.units ?? "mm"));
      const foot = this.landmarks[0] ?? new Vector3();
      for (const x of [-0.5, 0.5])
        for (const y of [-0.5, 0.5])
          for (const z of [0, 1]) this.landmarks.push(new Vector3(x, y, z).multiply(size).add(foot));
      this.bounds.setFromPoints(this.landmarks);
    }
    this.#floor?.removeFromParent().geometry.dispose();
    this.#floor = buildFloor(this.bounds, this.materials);
    this.root.add(this.#floor);
    this.furnished = true;
  }
}
