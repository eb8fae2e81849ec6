import type { Diagnostic } from "../result.js";
import type { Connector, Scene } from "../scene.js";
import type { ReadScene } from "./types.js";
import { UniqueIds } from "./unique-ids.js";
import { convertUnits } from "./units.js";

const SETTINGS = ["grid", "clearance", "field", "rules", "reference"] as const;

function same(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Gives the added items ids that neither list has, where the first list has theirs. */
function renamer(
  kept: { id?: string }[],
  added: { id?: string }[],
  renamed: string[],
): (id: string) => string {
  const taken = new Set(kept.map(({ id }) => id));
  const ids = new UniqueIds();
  for (const id of new Set([...taken, ...added.map((item) => item.id)])) if (id !== undefined) ids.claim(id);
  return (id) => {
    if (!taken.has(id)) return id;
    const newId = ids.claim(id);
    renamed.push(`"${id}" is now "${newId}"`);
    return newId;
  };
}

/** Adds one scene to another, in the first one's unit. Connectors of one id and one place become one. */
export function mergeScenes(base: Scene, addition: Scene): ReadScene {
  const added = convertUnits(addition, base.units ?? "mm");
  const warnings: Diagnostic[] = [];
  const renamed: string[] = [];
  for (const setting of SETTINGS) {
    if (setting in base && setting in added && !same(base[setting], added[setting])) {
      warnings.push({
        message: `Its "${setting}" is left out, since an earlier file has one.`,
        place: setting,
      });
    }
  }

  const connectors: Connector[] = base.connectors.map((connector) => ({ ...connector }));
  const byId = new Map(connectors.map((connector) => [connector.id, connector]));
  const renameConnector = renamer(base.connectors, added.connectors, renamed);
  const newIds = new Map<string, string>();
  for (const connector of added.connectors) {
    const twin = byId.get(connector.id);
    if (twin && (!twin.position || !connector.position || same(twin.position, connector.position))) {
      Object.assign(twin, { ...connector, ...twin, position: twin.position ?? connector.position });
    } else {
      const id = renameConnector(connector.id);
      newIds.set(connector.id, id);
      connectors.push({ ...connector, id });
    }
  }

  const renameCable = renamer(base.cables, added.cables, renamed);
  const cables = added.cables.map((cable) => ({
    ...cable,
    id: renameCable(cable.id),
    from: newIds.get(cable.from) ?? cable.from,
    to: newIds.get(cable.to) ?? cable.to,
  }));
  const renameObject = renamer(base.objects ?? [], added.objects ?? [], renamed);
  const objects = (added.objects ?? []).map((object) =>
    object.id === undefined ? object : { ...object, id: renameObject(object.id) },
  );
  if (renamed.length > 0)
    warnings.push({ message: `An earlier file has the same ids: ${renamed.join(", ")}.` });

  const scene: Scene = { ...added, ...base, connectors, cables: [...base.cables, ...cables] };
  if (objects.length > 0) scene.objects = [...(base.objects ?? []), ...objects];
  return { scene, warnings };
}
