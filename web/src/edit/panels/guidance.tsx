/** Says what to do next: in an empty scene, with a tool in hand, and until there is a cable. */

import type { ComponentChildren } from "preact";
import { chooseFiles } from "../../exchange/open-input.js";
import { hasWires } from "../../scene/routable.js";
import { listed } from "../../scene/settling.js";
import { committed } from "../../state/project.js";
import { Icon } from "../../widgets/icon.js";
import { addObject } from "../commands/actions.js";
import { WAYPOINT_NAMES, waypointKindOf } from "../commands/placing.js";
import { toggleJoining, togglePlacing } from "../commands/shortcuts.js";
import { pickUp, SELECT, sameStop, tableOpen, tool, unplaced } from "../commands/tools.js";

function Hint({
  action,
  onClick,
  children,
}: {
  action: string;
  onClick(): void;
  children: ComponentChildren;
}) {
  return (
    <div class="hint floating" data-testid="hint">
      <p aria-live="polite">{children}</p>
      <button type="button" class="button small" onClick={onClick}>
        {action}
      </button>
    </div>
  );
}

function EmptyScene() {
  return (
    <section class="empty-scene floating" aria-label="First steps">
      <h2>Start with your own parts</h2>
      <p>Drop a model and a wire list anywhere on the page. Then click the model to place each connector.</p>
      <p class="fine">STEP, STL, OBJ, glTF, 3MF · CSV, XLSX, WireViz, KBL</p>
      <div class="buttons">
        <button type="button" class="button primary" onClick={chooseFiles}>
          Choose files
        </button>
        <button type="button" class="button" onClick={() => addObject("Box")}>
          <Icon name="plus" /> Add a box
        </button>
        <button type="button" class="button" onClick={togglePlacing}>
          <Icon name="connector" /> Place a connector
        </button>
      </div>
    </section>
  );
}

export function Guidance() {
  const [scene, now] = [committed.value, tool.value];
  const done = { action: "Done", onClick: () => pickUp(SELECT) };
  if (!scene) return null;
  const surface = scene.objects?.length ? "a surface" : "the floor";
  const kind = now.name === "place" && waypointKindOf(scene, now);
  const target = kind === "grommet" ? "a wall" : surface;
  if (now.name === "place" && now.stop) {
    const others = unplaced.value.filter((stop) => !sameStop(stop, now.stop)).length;
    return (
      <Hint {...done} action="Later">
        Click {target} to place {kind && `the ${WAYPOINT_NAMES[kind].toLowerCase()} `}
        <b>{now.stop.id}</b>
        {others > 0 && <small>then {others} more</small>}
      </Hint>
    );
  }
  if (now.name === "place" && kind) {
    return (
      <Hint {...done} action="Cancel">
        Click {target} to add a {WAYPOINT_NAMES[kind].toLowerCase()}
        {!!now.routes?.length && <small>for {listed(now.routes)}</small>}
      </Hint>
    );
  }
  if (now.name === "place") return <Hint {...done}>Click {surface} to add a connector</Hint>;
  if (now.name === "join" && now.from === undefined)
    return <Hint {...done}>Click the connector where a cable starts</Hint>;
  if (now.name === "join") {
    return (
      <Hint {...done}>
        Click the connector to join to <b>{now.from}</b>
      </Hint>
    );
  }
  if (hasWires(scene) || tableOpen.value) return null;
  if (scene.connectors.length === 0 && !scene.objects?.length && !scene.waypoints?.length)
    return <EmptyScene />;
  return scene.connectors.length < 2 ? (
    <Hint action="Add connectors" onClick={togglePlacing}>
      Next, drop a wire list, or add connectors
    </Hint>
  ) : (
    <Hint action="Join" onClick={toggleJoining}>
      Next, join two connectors with a cable
    </Hint>
  );
}
