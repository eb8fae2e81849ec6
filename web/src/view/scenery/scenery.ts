/** All of a scene that stays put while the harness changes. */

import type { Grid, Scene } from "loomwright";
import { Box3, Group, Mesh, Vector3 } from "three";
import type { Materials } from "../materials.js";
import { typicalCell, type Wire, wiresOf } from "../wires.js";
import { ConnectorLayer, type Housing, housingsOf } from "./connectors.js";
import { buildFloor } from "./floor.js";
import { buildObstacles } from "./obstacles.js";

/** How far past the grid, as a share of its diagonal, objects still count when the view is fitted. */
const OVERHANG = 0.25;
const LANDMARKS_PER_MESH = 10_000;

export class Scenery {
  readonly root = new Group();
  readonly obstacles = new Group();
  readonly connectors: ConnectorLayer;
  readonly wires: Wire[];
  readonly housings: Housing[];
  readonly cell: number;
  /** Points that a fitted view must show, and the box around them. */
  readonly landmarks: Vector3[];
  readonly bounds: Box3;
  furnished = false;

  constructor(
    readonly scene: Scene,
    grid: Grid,
    private readonly materials: Materials,
  ) {
    this.wires = wiresOf(scene);
    this.housings = housingsOf(scene, this.wires);
    this.cell = typicalCell(grid);
    this.connectors = new ConnectorLayer(this.housings, materials);
    this.landmarks = this.housings.map(({ position }) => position);
    this.bounds = new Box3(new Vector3(...grid.min), new Vector3(...grid.max));
    for (const landmark of this.landmarks) this.bounds.expandByPoint(landmark);
    this.root.add(this.connectors, this.obstacles);
  }

  /** Adds the obstacles and the floor, which in a large scene takes several frames. */
  async furnish(): Promise<void> {
    const built = await buildObstacles(this.scene.objects ?? [], this.materials);
    const reach = this.bounds.clone().expandByScalar(OVERHANG * this.bounds.getSize(new Vector3()).length());
    for (const mesh of built.children.filter((part) => part instanceof Mesh)) {
      const positions = mesh.geometry.getAttribute("position");
      for (let index = 0; index < positions.count; index += Math.ceil(positions.count / LANDMARKS_PER_MESH)) {
        const point = new Vector3().fromBufferAttribute(positions, index).applyMatrix4(mesh.matrix);
        this.landmarks.push(reach.clampPoint(point, point));
      }
    }
    this.bounds.setFromPoints(this.landmarks);
    this.obstacles.add(built);
    this.root.add(buildFloor(this.bounds, this.materials));
    this.furnished = true;
  }
}
