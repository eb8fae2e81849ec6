/** An object's surface and place, as three.js has them. */

import type { SceneObject } from "loomwright";
import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  CylinderGeometry,
  EdgesGeometry,
  Euler,
  MathUtils,
  Matrix4,
  SphereGeometry,
} from "three";

/** Merging a larger mesh with the others would hold up the page, so it is drawn by itself and shaded by facet. */
const MOST_MERGED_TRIANGLES = 8_000;
export const CREASE_DEGREES = 35;

// An edit keeps a mesh's vertices unless it resizes it, so they identify its shape.
const meshSurfaces = new WeakMap<number[], BufferGeometry>();
const creases = new WeakMap<BufferGeometry, BufferGeometry>();

export function isLarge(object: SceneObject): boolean {
  return object.shape === "mesh" && object.triangles.length > 3 * MOST_MERGED_TRIANGLES;
}

/** Around the object's own origin. It may be shared, so clone it before changing it. */
export function surfaceOf(object: SceneObject, segments = 40): BufferGeometry {
  switch (object.shape) {
    case "box":
      return new BoxGeometry(...object.size).deleteAttribute("uv");
    case "sphere":
      return new SphereGeometry(object.radius, segments, segments / 2).deleteAttribute("uv");
    case "cylinder":
      return new CylinderGeometry(object.radius, object.radius, object.length, segments)
        .rotateX(Math.PI / 2)
        .deleteAttribute("uv");
    case "mesh": {
      const known = meshSurfaces.get(object.vertices);
      if (known) return known;
      const geometry = new BufferGeometry()
        .setAttribute("position", new BufferAttribute(new Float32Array(object.vertices), 3))
        .setAttribute("normal", new BufferAttribute(new Float32Array(object.vertices.length), 3))
        .setIndex(new BufferAttribute(new Uint32Array(object.triangles), 1));
      if (!isLarge(object)) geometry.computeVertexNormals();
      meshSurfaces.set(object.vertices, geometry);
      return geometry;
    }
  }
}

export function creasesOf(surface: BufferGeometry): BufferGeometry {
  const edges = creases.get(surface) ?? new EdgesGeometry(surface, CREASE_DEGREES);
  creases.set(surface, edges);
  return edges;
}

export function placement({ position, rotation }: SceneObject): Matrix4 {
  const [x, y, z] = (rotation ?? [0, 0, 0]).map(MathUtils.degToRad);
  return new Matrix4()
    .makeRotationFromEuler(new Euler(x, y, z, "XYZ"))
    .setPosition(...(position ?? [0, 0, 0]));
}
