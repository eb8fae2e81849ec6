/** What the solver gets of a draft. */

import type { Connector, Scene, SceneObject } from "loomwright";
import { cableColor } from "./palette.js";

/** Hiding is the editor's own mark. A hidden object still counts in routing, and files don't hold the mark. */
export type EditedObject = SceneObject & { hidden?: true };

export function withoutMarks(scene: Scene): Scene {
  if (!scene.objects?.some((object) => "hidden" in object)) return scene;
  return { ...scene, objects: scene.objects.map(({ hidden, ...object }: EditedObject) => object) };
}

/** The unplaced connectors that cables wait for. */
export function awaitedConnectors({ connectors, cables }: Scene): Connector[] {
  const unplaced = connectors.filter(({ position }) => !position);
  if (unplaced.length === 0) return [];
  const used = new Set(cables.flatMap(({ from, to }) => [from, to]));
  return unplaced.filter(({ id }) => used.has(id));
}

/** Leaves out the cables that have an unplaced end, so that the harness grows as connectors are placed. */
export function routablePart(scene: Scene): Scene {
  const waiting = new Set(awaitedConnectors(scene).map(({ id }) => id));
  if (waiting.size === 0) return withoutMarks(scene);
  const cables = scene.cables
    .map((cable, index) => ({ ...cable, color: cableColor(cable, index) }))
    .filter(({ from, to }) => !waiting.has(from) && !waiting.has(to));
  return withoutMarks({ ...scene, cables });
}

const listNumbers = new WeakMap<number[], number>();
let lists = 0;

const LOOK = new Set(["hidden", "color", "description", "fromPin", "toPin", "crossSection"]);

/**
 * The same for two scenes that differ only in their look, which never reaches the solver. It stays short, since it
 * knows a mesh by its arrays' identity.
 */
export function keyWithoutLook({ name, reference, ...scene }: Scene): string {
  return JSON.stringify(scene, (key, value) => {
    if (LOOK.has(key)) return undefined;
    if ((key !== "vertices" && key !== "triangles") || !Array.isArray(value)) return value;
    if (!listNumbers.has(value)) listNumbers.set(value, lists++);
    return listNumbers.get(value);
  });
}
