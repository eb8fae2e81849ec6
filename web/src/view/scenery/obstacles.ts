/** All of a scene's objects as one ghosted mesh and one set of outlines. */

import type { SceneObject } from "loomwright";
import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  Color,
  CylinderGeometry,
  EdgesGeometry,
  Euler,
  Group,
  LineSegments,
  MathUtils,
  Matrix4,
  Mesh,
  SphereGeometry,
} from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { timeSlices } from "../../platform/slices.js";
import type { Materials } from "../materials.js";
import { kindOf, objectColor } from "../palette.js";

/** Finding a larger mesh's creases would hold up the page, so it is shaded by facet instead. */
const MOST_OUTLINED_TRIANGLES = 8_000;
const CREASE_DEGREES = 35;
const KIND_CODES = { obstacle: 0, preferred: 128, avoided: 128, hot: 255 };

function surfaceOf(object: SceneObject, segments: number): BufferGeometry {
  switch (object.shape) {
    case "box":
      return new BoxGeometry(...object.size);
    case "sphere":
      return new SphereGeometry(object.radius, segments, segments / 2);
    case "cylinder":
      return new CylinderGeometry(object.radius, object.radius, object.length, segments).rotateX(Math.PI / 2);
    case "mesh": {
      const geometry = new BufferGeometry()
        .setAttribute("position", new BufferAttribute(new Float32Array(object.vertices), 3))
        .setAttribute("normal", new BufferAttribute(new Float32Array(object.vertices.length), 3))
        .setIndex(new BufferAttribute(new Uint32Array(object.triangles), 1));
      if (isOutlined(object)) geometry.computeVertexNormals();
      return geometry;
    }
  }
}

function isOutlined(object: SceneObject): boolean {
  return object.shape !== "mesh" || object.triangles.length <= 3 * MOST_OUTLINED_TRIANGLES;
}

function placement({ position = [0, 0, 0], rotation = [0, 0, 0] }: SceneObject): Matrix4 {
  const [x, y, z] = rotation.map(MathUtils.degToRad);
  return new Matrix4().makeRotationFromEuler(new Euler(x, y, z, "XYZ")).setPosition(...position);
}

function tinted(geometry: BufferGeometry, object: SceneObject): BufferGeometry {
  const { r, g, b } = new Color(objectColor(object));
  const tint = Uint8Array.of(255 * r, 255 * g, 255 * b, KIND_CODES[kindOf(object)]);
  const tints = new Uint32Array(geometry.getAttribute("position").count).fill(
    new Uint32Array(tint.buffer)[0] ?? 0,
  );
  return geometry.setAttribute("tint", new BufferAttribute(new Uint8Array(tints.buffer), 4, true));
}

/** Works in slices, so that the page stays alive among thousands of objects. */
export async function buildObstacles(objects: SceneObject[], materials: Materials): Promise<Group> {
  const group = new Group();
  let [surfaces, outlines]: [BufferGeometry[], BufferGeometry[]] = [[], []];
  const flush = () => {
    if (surfaces.length > 0) group.add(new Mesh(mergeGeometries(surfaces), materials.ghost));
    if (outlines.length > 0) group.add(new LineSegments(mergeGeometries(outlines), materials.outline));
    [surfaces, outlines] = [[], []];
  };

  const giveWay = timeSlices();
  for (const object of objects) {
    const surface = tinted(surfaceOf(object, objects.length > 500 ? 12 : 40).deleteAttribute("uv"), object);
    if (isOutlined(object)) {
      surfaces.push(surface.applyMatrix4(placement(object)));
      if (object.shape !== "sphere")
        outlines.push(tinted(new EdgesGeometry(surface, CREASE_DEGREES), object));
    } else {
      const large = new Mesh(surface, materials.ghost);
      large.applyMatrix4(placement(object));
      group.add(large);
    }
    if (surfaces.length >= 500) flush();
    await giveWay();
  }
  flush();
  for (const part of group.children) {
    part.frustumCulled = false;
    part.renderOrder = 2;
  }
  return group;
}
