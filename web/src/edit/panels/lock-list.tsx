import type { Scene } from "loomwright";
import { patched } from "../../scene/changes.js";
import { lockedRoutes, routesIn } from "../../scene/wiring.js";
import { FoldedList } from "../../widgets/folded-list.js";
import { IconButton } from "../../widgets/icon.js";
import { unlock } from "../commands/decisions.js";
import { tryEdit } from "../commands/edit.js";
import { select } from "../commands/tools.js";

/** It has the routes that have left the scene too, so that their locks can be taken away. */
export function LockList({ scene, filter }: { scene: Scene; filter: string }) {
  if (!scene.locks?.length) return null;
  const routes = new Map(routesIn(scene).map((route) => [route.id, route]));
  return (
    <FoldedList
      title="Locked"
      items={[...lockedRoutes(scene)].filter((id) => id.toLowerCase().includes(filter))}
      row={(id) => {
        const route = routes.get(id);
        return (
          <div class="with-eye">
            <button
              type="button"
              class="row"
              disabled={!route}
              onClick={() => route && select([{ kind: route.kind, index: route.index }])}
            >
              <span>{id}</span>
              <small>{route ? `${route.from} → ${route.to}` : "Not in the scene"}</small>
            </button>
            <IconButton icon="close" label={`Unlock ${id}`} onClick={() => unlock(id, [id])} />
          </div>
        );
      }}
    >
      <button
        type="button"
        class="button small"
        onClick={() => tryEdit("unlock all", (now) => patched(now, { locks: undefined }))}
      >
        Unlock all
      </button>
    </FoldedList>
  );
}
