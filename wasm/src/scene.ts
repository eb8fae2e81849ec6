/** The scene file. `docs/scene-format.md` describes every field. */

export type Vec3 = [x: number, y: number, z: number];

export type Unit = "mm" | "cm" | "m" | "in";

/** A cost that changes linearly with distance, by `penalty` over `range`. */
export interface Falloff {
  range: number;
  penalty: number;
}

export interface Grid {
  min: Vec3;
  max: Vec3;
  /** Nodes along each axis, from `min` to `max` inclusive. A size of 1 makes a flat scene. */
  size: Vec3;
}

export type Shape =
  | { shape: "box"; size: Vec3 }
  | { shape: "sphere"; radius: number }
  | { shape: "cylinder"; radius: number; length: number }
  | { shape: "mesh"; vertices: number[]; triangles: number[] };

export type SceneObject = Shape & {
  id?: string;
  /** The centre. */
  position?: Vec3;
  /** Degrees, Euler order XYZ. */
  rotation?: Vec3;
  solid?: boolean;
  clippable?: boolean;
  heat?: Falloff;
  costFactor?: number;
  /** `#rrggbb`, for display only. */
  color?: string;
};

export interface Connector {
  id: string;
  /** `null` until it is placed. */
  position: Vec3 | null;
  /** The way a cable leaves it. */
  direction?: Vec3;
  description?: string;
}

export interface Cable {
  id: string;
  from: string;
  to: string;
  /** The pins at its ends, for the cut list. */
  fromPin?: string;
  toPin?: string;
  description?: string;
  diameter?: number;
  /** The conductor's cross-section in mm², whatever the scene's unit. */
  crossSection?: number;
  /** In g/m. This and the two stiffnesses default by diameter; see `docs/finishing.md`. */
  massPerLength?: number;
  /** EI, in N·mm². */
  bendingStiffness?: number;
  /** EA, in N. */
  axialStiffness?: number;
  /** `#rrggbb`, for display only. */
  color?: string;
}

export interface Rules {
  minBranchSpacing?: number;
  minTerminalToBranch?: number;
  bendRadiusFactor?: number;
  clipSpacing?: [least: number, greatest: number];
  branchToClip?: [least: number, greatest: number];
  /** The widest gap between a bundle and a surface that a clip can bridge. */
  maxClipHeight?: number;
}

/** A designer's own layout of the same harness, to compare with. It doesn't affect routing. */
export interface Reference {
  /** The centre line of each bundle. */
  polylines: Vec3[][];
  bundleLength: number;
  /** Absent where the designer routed no wire. */
  cableLength?: number;
}

export interface Scene {
  $schema?: string;
  version?: number;
  name?: string;
  description?: string;
  units?: Unit;
  grid?: Grid;
  clearance?: number;
  field?: { clip?: Falloff; openSpace?: Falloff };
  objects?: SceneObject[];
  connectors: Connector[];
  cables: Cable[];
  rules?: Rules;
  reference?: Reference;
}
