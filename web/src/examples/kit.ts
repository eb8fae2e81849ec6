/** Short ways to write the examples' shapes and wiring. Lengths are in millimetres. */

import type { Cable, Connector, Scene, SceneObject, Vec3 } from "loomwright";
import { CatmullRomCurve3, MathUtils, TubeGeometry, Vector3 } from "three";
import { AXES, spacing } from "../scene/grid.js";

type Traits = Omit<SceneObject, "id" | "shape" | "position">;

export const STEEL: Traits = { clippable: true, color: "#8494ad" };
export const ALLOY: Traits = { clippable: true, color: "#9fb0c3" };
export const PAINT: Traits = { clippable: true, color: "#4f8fe0" };
export const PLASTIC: Traits = { clippable: true, color: "#8b84b8" };
export const DEVICE: Traits = { clippable: true, color: "#3fa7a0" };
export const GLASS: Traits = { color: "#6cc5e8" };
export const MOVING: Traits = { color: "#b9a26a" };

export const TOWARD = {
  "+x": [1, 0, 0],
  "-x": [-1, 0, 0],
  "+y": [0, 1, 0],
  "-y": [0, -1, 0],
  "+z": [0, 0, 1],
  "-z": [0, 0, -1],
} satisfies Record<string, Vec3>;

const rounded = (value: number) => Math.round(10 * value) / 10;

export function box(id: string, position: Vec3, size: Vec3, traits: Traits): SceneObject {
  return { id, shape: "box", position, size, ...traits };
}

export function ball(id: string, position: Vec3, radius: number, traits: Traits): SceneObject {
  return { id, shape: "sphere", position, radius, ...traits };
}

/** A cylinder between two points. */
export function rod(id: string, from: Vec3, to: Vec3, radius: number, traits: Traits): SceneObject {
  const axis = new Vector3(...to).sub(new Vector3(...from));
  const [length, { x, y, z }] = [rounded(axis.length()), axis.normalize()];
  const rotation = [Math.atan2(-y, z), Math.asin(x), 0].map((angle) =>
    rounded(MathUtils.radToDeg(angle)),
  ) as Vec3;
  const position = AXES.map((along) => (from[along] + to[along]) / 2) as Vec3;
  return { id, shape: "cylinder", position, rotation, radius, length, ...traits };
}

/** A curved sheet, with `u` and `v` from 0 to 1. A cell whose middle `isHole` is left out. */
export function sheet(
  id: string,
  [columns, rows]: [number, number],
  at: (u: number, v: number) => Vec3,
  traits: Traits,
  isHole: (u: number, v: number) => boolean = () => false,
): SceneObject {
  const [vertices, triangles]: [number[], number[]] = [[], []];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      vertices.push(...at(column / columns, row / rows).map(rounded));
      if (row === rows || column === columns || isHole((column + 0.5) / columns, (row + 0.5) / rows))
        continue;
      const [corner, above] = [row * (columns + 1) + column, (row + 1) * (columns + 1) + column];
      triangles.push(corner, corner + 1, above + 1, corner, above + 1, above);
    }
  }
  return { id, shape: "mesh", vertices, triangles, ...traits };
}

/** One mesh of round pipes, each a smooth curve through its points. */
export function pipes(id: string, paths: Vec3[][], radius: number, traits: Traits): SceneObject {
  const [vertices, triangles]: [number[], number[]] = [[], []];
  for (const path of paths) {
    const curve = new CatmullRomCurve3(path.map((point) => new Vector3(...point)));
    const tube = new TubeGeometry(curve, 6 * path.length, radius, 14);
    triangles.push(...Array.from(tube.getIndex()?.array ?? [], (index) => index + vertices.length / 3));
    vertices.push(...Array.from(tube.getAttribute("position").array, rounded));
  }
  return { id, shape: "mesh", vertices, triangles, ...traits };
}

/** Ids must differ, so parts of one name become "Rail 1", "Rail 2" and so on. */
function numbered(objects: SceneObject[]): SceneObject[] {
  return objects.map((object) => {
    const namesakes = objects.filter(({ id }) => id === object.id);
    return namesakes.length > 1 ? { ...object, id: `${object.id} ${namesakes.indexOf(object) + 1}` } : object;
  });
}

interface Plan extends Omit<Scene, "connectors" | "cables"> {
  /** Each is moved to its nearest node, where there is a grid. */
  connectors: Record<string, [position: Vec3, facing: keyof typeof TOWARD]>;
  cables: [id: string, from: string, to: string, diameter: number, more?: Partial<Cable>][];
}

export function scene({ objects = [], connectors, cables, ...rest }: Plan): Scene {
  const { grid } = rest;
  const onGrid = (position: Vec3) =>
    AXES.map((axis) => {
      if (!grid) return position[axis];
      const step = spacing(grid, axis);
      return grid.min[axis] + (step && step * Math.round((position[axis] - grid.min[axis]) / step));
    }) as Vec3;
  return {
    version: 1,
    units: "mm",
    rules: { bendRadiusFactor: 3, clipSpacing: [30, 400], branchToClip: [10, 200], maxClipHeight: 70 },
    ...rest,
    objects: numbered(objects),
    connectors: Object.entries(connectors).map(
      ([id, [position, facing]]): Connector => ({
        id,
        position: onGrid(position),
        direction: TOWARD[facing],
      }),
    ),
    cables: cables.map(([id, from, to, diameter, more]): Cable => ({ id, from, to, diameter, ...more })),
  };
}
