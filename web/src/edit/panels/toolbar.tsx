import { chooseFiles } from "../../exchange/open-input.js";
import { timeline } from "../../state/project.js";
import { viewer } from "../../state/viewer.js";
import { IconButton, type IconName } from "../../widgets/icon.js";
import { Menu, MenuItem } from "../../widgets/menu.js";
import { UndoButtons } from "../../widgets/undo-buttons.js";
import { addConnector, addObject, travel } from "../commands/actions.js";
import { addNet } from "../commands/decisions.js";
import { NEW_OBJECTS } from "../commands/new-objects.js";
import { addWaypoint } from "../commands/placing.js";
import { SHORTCUTS, showHandles, toggleJoining, togglePlacing, toggleTable } from "../commands/shortcuts.js";
import { type Handles, handles, snapping, tableOpen, toggleSnapping, tool } from "../commands/tools.js";

const HANDLES: [Handles, IconName, label: string, key: string][] = [
  ["translate", "move", "Move", "W"],
  ["rotate", "rotate", "Rotate", "E"],
  ["scale", "resize", "Resize", "R"],
];

const ABOUT: Record<string, string> = {
  Duct: "Bundles run along it, and need no clips",
  "Preferred zone": "Cables cost less in it",
  "Avoided zone": "Cables cost more in it",
  "Clip-free zone": "A seat or a door: no clip stands in it",
};

export function Toolbar() {
  const active = tool.value.name;
  return (
    <fieldset class="toolbar floating" aria-label="Tools">
      <Menu icon="plus" label="Add">
        {Object.keys(NEW_OBJECTS).map((name) => (
          <MenuItem
            key={name}
            name={name}
            about={ABOUT[name]}
            onClick={() => addObject(name as keyof typeof NEW_OBJECTS)}
          />
        ))}
        <hr />
        <MenuItem name="Connector" about="In the middle, to be moved into place" onClick={addConnector} />
        <MenuItem
          name="Waypoint"
          about="For the selected cables to pass"
          onClick={() => addWaypoint("point")}
        />
        <MenuItem name="Clip" about="Holds the selected cables" onClick={() => addWaypoint("clip")} />
        <MenuItem name="Grommet" about="A way through a wall" onClick={() => addWaypoint("grommet")} />
        <MenuItem name="Net" about="One wire that forks to several connectors" onClick={addNet} />
        <hr />
        <MenuItem name="From files…" about="Models and wire lists" onClick={chooseFiles} />
      </Menu>
      <IconButton
        icon="connector"
        label="Place connectors"
        keys="C"
        pressed={active === "place"}
        disabled={!viewer.value}
        onClick={togglePlacing}
      />
      <IconButton
        icon="join"
        label="Join connectors"
        keys="J"
        pressed={active === "join"}
        onClick={toggleJoining}
      />
      <IconButton icon="table" label="Cable table" keys="T" pressed={tableOpen.value} onClick={toggleTable} />
      <hr />
      {HANDLES.map(([kind, icon, label, key]) => (
        <IconButton
          key={kind}
          icon={icon}
          label={label}
          keys={key}
          pressed={active === "select" && handles.value === kind}
          disabled={!viewer.value}
          onClick={() => showHandles(kind)}
        />
      ))}
      <IconButton icon="magnet" label="Snap" keys="S" pressed={snapping.value} onClick={toggleSnapping} />
      <hr />
      <UndoButtons timeline={timeline.value} onTravel={travel} />
      <Menu icon="keyboard" label="Shortcuts" iconOnly>
        <dl class="shortcuts">
          {SHORTCUTS.map(([[keys], about]) => (
            <div key={about} class="spread">
              <dt>{about}</dt>
              <dd>
                <kbd>{keys}</kbd>
              </dd>
            </div>
          ))}
        </dl>
      </Menu>
    </fieldset>
  );
}
