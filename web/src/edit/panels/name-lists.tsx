/** The names that a field suggests. */

import type { Scene } from "loomwright";
import { classesOf } from "../../scene/wiring.js";
import { committed } from "../../state/project.js";

export const CONNECTOR_NAMES = "connector-names";
export const CLASS_NAMES = "class-names";

const LISTS = {
  [CONNECTOR_NAMES]: ({ connectors }: Scene) => connectors.map(({ id }) => id),
  [CLASS_NAMES]: classesOf,
};

export function NameLists() {
  const scene = committed.value;
  return Object.entries(LISTS).map(([id, namesIn]) => (
    <datalist key={id} id={id}>
      {scene && namesIn(scene).map((name) => <option key={name} value={name} />)}
    </datalist>
  ));
}
