/** A scene's objects, merged into few ghosted meshes and outlines. An edit rebuilds only what it changed. */

import type { SceneObject } from "loomwright";
import { BufferAttribute, type BufferGeometry, Color, Group, LineSegments, Mesh } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { timeSlices } from "../../platform/slices.js";
import { kindOf, objectColor } from "../../scene/palette.js";
import type { Materials } from "../look/materials.js";
import { largeCreasesOf } from "./creases.js";
import { lightEnough } from "./lighter.js";
import { creasesOf, isLarge, placement, surfaceOf } from "./shapes.js";

/** The tint's alpha, which chooses the pattern in `look/materials.ts`. */
const KIND_CODES = {
  obstacle: 0,
  duct: 77,
  keepIn: 102,
  preferred: 128,
  avoided: 128,
  noClips: 153,
  opening: 179,
  hot: 255,
};
const OBJECTS_PER_BATCH = 200;

interface Batch {
  objects: SceneObject[];
  parts: (Mesh | LineSegments)[];
}

function tinted(geometry: BufferGeometry, object: SceneObject): BufferGeometry {
  const { r, g, b } = new Color(objectColor(object));
  const kind = kindOf(object);
  // A seat that takes no clips is in the way all the same.
  const code = KIND_CODES[kind === "noClips" && object.solid !== false ? "obstacle" : kind];
  const tint = Uint8Array.of(255 * r, 255 * g, 255 * b, code);
  const packed = new Uint32Array(tint.buffer)[0] ?? 0;
  const known = geometry.getAttribute("tint") as BufferAttribute | undefined;
  const tints =
    known ?? new BufferAttribute(new Uint8Array(4 * geometry.getAttribute("position").count), 4, true);
  const words = new Uint32Array(tints.array.buffer);
  if (words[0] !== packed) {
    words.fill(packed);
    tints.needsUpdate = true;
  }
  return geometry.setAttribute("tint", tints);
}

export class ObstacleLayer extends Group {
  #batches: Batch[] = [];
  #wanted?: SceneObject[];
  /** Only of the objects on show: the steps to undo hold on to older ones, and would keep their geometry too. */
  readonly #placed = new Map<SceneObject, { surface: BufferGeometry; outline?: BufferGeometry }>();

  constructor(private readonly materials: Materials) {
    super();
  }

  /** Works in slices, so that the page stays alive among thousands of objects. False if a newer call overtook it. */
  async show(objects: SceneObject[]): Promise<boolean> {
    this.#wanted = objects;
    const giveWay = timeSlices();
    const small = objects.filter((object) => !isLarge(object));
    const batches: Batch[] = [];
    for (let start = 0; start < small.length; start += OBJECTS_PER_BATCH) {
      const members = small.slice(start, start + OBJECTS_PER_BATCH);
      const old = this.#batches[batches.length];
      if (old?.objects.length === members.length && members.every((one, at) => one === old.objects[at])) {
        batches.push(old);
        continue;
      }
      for (const object of members) {
        if (!this.#placed.has(object)) this.#place(object, objects.length > 500 ? 12 : 40);
        await giveWay();
        if (this.#wanted !== objects) return false;
      }
      batches.push(this.#merge(members));
    }
    const exact = objects.filter(isLarge);
    const large = await Promise.all(exact.map(lightEnough));
    const outlines: (BufferGeometry | undefined)[] = [];
    // A coarse copy's creases are noise.
    for (const [index, object] of large.entries())
      outlines.push(object === exact[index] ? await largeCreasesOf(surfaceOf(object)) : undefined);
    if (this.#wanted !== objects) return false;
    batches.push(this.#apart(large, outlines));
    this.#swap(batches);
    const shown = new Set(small);
    for (const object of this.#placed.keys()) if (!shown.has(object)) this.#placed.delete(object);
    return true;
  }

  #place(object: SceneObject, segments: number): void {
    const surface = surfaceOf(object, segments);
    const placed = (local: BufferGeometry) => tinted(local.clone().applyMatrix4(placement(object)), object);
    const outline = object.shape === "sphere" ? undefined : placed(creasesOf(surface));
    this.#placed.set(object, { surface: placed(surface), outline });
  }

  #merge(objects: SceneObject[]): Batch {
    const placed = objects.flatMap((object) => this.#placed.get(object) ?? []);
    const outlines = placed.flatMap(({ outline }) => outline ?? []);
    const parts: Batch["parts"] = [
      new Mesh(mergeGeometries(placed.map(({ surface }) => surface)), this.materials.ghost),
    ];
    if (outlines.length > 0) parts.push(new LineSegments(mergeGeometries(outlines), this.materials.outline));
    return { objects, parts };
  }

  /** A large mesh moves by its matrix, so its vertices go to the GPU once. */
  #apart(objects: SceneObject[], outlines: (BufferGeometry | undefined)[]): Batch {
    const parts = objects.flatMap((object, index) => {
      const own: Batch["parts"] = [new Mesh(tinted(surfaceOf(object), object), this.materials.ghost)];
      const outline = outlines[index];
      if (outline) own.push(new LineSegments(tinted(outline, object), this.materials.outline));
      for (const part of own) part.applyMatrix4(placement(object));
      return own;
    });
    return { objects, parts };
  }

  #swap(batches: Batch[]): void {
    const parts = batches.flatMap((batch) => batch.parts);
    const kept = new Set(parts.map((part) => part.geometry));
    for (const { geometry } of this.#batches.flatMap((batch) => batch.parts))
      if (!kept.has(geometry)) geometry.dispose();
    this.#batches = batches;
    this.clear();
    for (const part of parts) {
      part.frustumCulled = false;
      part.renderOrder = part instanceof Mesh ? 2 : 2.1;
      this.add(part);
    }
  }
}
