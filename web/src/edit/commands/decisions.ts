/** What the buttons for nets and locks do. Each is one step to undo. */

import { type Scene, unspliceNet } from "loomwright";
import { indicesOf, listOf } from "../../scene/changes.js";
import { copied } from "../../scene/fragments.js";
import { netOfWires, withNet } from "../../scene/nets.js";
import { withoutLocksOf } from "../../scene/wiring.js";
import { committed } from "../../state/project.js";
import { append, labelFor } from "./actions.js";
import { tryEdit } from "./edit.js";
import { selection } from "./tools.js";

export function spliceSelection(): void {
  const indices = indicesOf(selection.value, "cables");
  append(labelFor("make a net of"), (scene) => netOfWires(scene, indices));
}

/** Between the selected connectors, or else the scene's first two, to be changed in its form. */
export function addNet(): void {
  append("add a net", (scene) => {
    const chosen = selection.value.flatMap((item) => copied(scene, [item]).connectors);
    const ids = [...chosen, ...scene.connectors].map(({ id }) => id);
    return withNet(scene, [...new Set([...ids, "J1", "J2"])].slice(0, Math.max(2, chosen.length)));
  });
}

export function unsplice(index: number): void {
  const before = committed.value as Scene;
  const { id, diameter, crossSection, wires } = listOf(before, "nets")[index] ?? {};
  const notes =
    wires?.length && (diameter ?? crossSection) ? [`The wires of ${id} have their own sizes again.`] : [];
  if (id !== undefined)
    append(`turn ${id} into wires`, (scene) => ({ scene: unspliceNet(scene, id), notes }));
}

export function unlock(label: string, routes: Iterable<string>): void {
  tryEdit(`unlock ${label}`, (scene) => withoutLocksOf(scene, new Set(routes)));
}
