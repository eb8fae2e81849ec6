/** The waypoints that routes pass. */

import type { Scene } from "loomwright";
import { bypassing, typedVia, withVia } from "../../scene/cables.js";
import { listOf } from "../../scene/changes.js";
import type { Route } from "../../scene/wiring.js";
import { TextInput } from "../../widgets/fields.js";
import { IconButton } from "../../widgets/icon.js";
import { Picker } from "../../widgets/picker.js";
import { edit, tryEdit } from "../commands/edit.js";
import { addWaypoint, passedBy } from "../commands/placing.js";

/** In one line. A new name makes an unplaced waypoint. */
export function ViaInput({ route, placeholder }: { route: Route; placeholder?: string }) {
  return (
    <TextInput
      label={`Via, ${route.id}`}
      placeholder={placeholder}
      value={route.via.join(", ")}
      onCommit={(text) => edit(`steer ${route.id}`, (scene) => withVia(scene, route, typedVia(scene, text)))}
    />
  );
}

function MoreVia({ scene, routes }: { scene: Scene; routes: readonly Route[] }) {
  const ids = routes.map(({ id }) => id);
  const names = listOf(scene, "waypoints").flatMap(({ id }) =>
    routes.every(({ via }) => via.includes(id)) ? [] : id,
  );
  return (
    <div class="buttons">
      <Picker
        label="Pass a waypoint"
        names={names}
        onPick={(id) => tryEdit(`pass ${id}`, (now) => passedBy(now, ids, id))}
      />
      <button type="button" class="button small" onClick={() => addWaypoint("point", ids)}>
        New waypoint
      </button>
    </div>
  );
}

export function ViaList({ scene, route }: { scene: Scene; route: Route }) {
  const { via } = route;
  const set = (ids: string[]) => tryEdit(`steer ${route.id}`, (now) => withVia(now, route, ids));
  return (
    <>
      <ol class="form-list quiet" aria-label="Via">
        {via.map((id, at) => (
          <li key={at}>
            <span>
              <small>{at === 0 ? "via" : "then"}</small> {id}
            </span>
            {at > 0 && (
              <IconButton
                icon="up"
                label={`Pass ${id} earlier`}
                onClick={() => set(via.toSpliced(at, 1).toSpliced(at - 1, 0, id))}
              />
            )}
            <IconButton icon="close" label={`Don't pass ${id}`} onClick={() => set(via.toSpliced(at, 1))} />
          </li>
        ))}
      </ol>
      <MoreVia scene={scene} routes={[route]} />
    </>
  );
}

/** Several routes have no one order, so this lists each waypoint with how many of them pass it. */
export function SharedVia({ scene, routes }: { scene: Scene; routes: readonly Route[] }) {
  const ids = [...new Set(routes.flatMap(({ via }) => via))];
  return (
    <>
      <ul class="form-list quiet" aria-label="Via">
        {ids.map((id) => (
          <li key={id}>
            <span>
              <small>via</small> {id}
            </span>
            <small>
              {routes.filter(({ via }) => via.includes(id)).length} of {routes.length}
            </small>
            <IconButton
              icon="close"
              label={`Don't pass ${id}`}
              onClick={() => tryEdit(`bypass ${id}`, (now) => bypassing(now, routes, id))}
            />
          </li>
        ))}
      </ul>
      <MoreVia scene={scene} routes={routes} />
    </>
  );
}
