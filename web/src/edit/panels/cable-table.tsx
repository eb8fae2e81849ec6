import { useSignal } from "@preact/signals";
import type { Cable, Scene } from "loomwright";
import type { ComponentChildren } from "preact";
import { type Item, indicesOf } from "../../scene/changes.js";
import { renamed } from "../../scene/renaming.js";
import { type Route, routesIn } from "../../scene/wiring.js";
import { committed } from "../../state/project.js";
import { TextInput } from "../../widgets/fields.js";
import { IconButton } from "../../widgets/icon.js";
import { ShowMore } from "../../widgets/show-more.js";
import { join, remove } from "../commands/actions.js";
import { pasteRows } from "../commands/clipboard.js";
import { edit } from "../commands/edit.js";
import { toggleTable } from "../commands/shortcuts.js";
import { select, selection, unit } from "../commands/tools.js";
import { cableInputs } from "./cable-fields.js";
import { DECISIONS, decisionInputs } from "./decision-fields.js";
import { CONNECTOR_NAMES } from "./name-lists.js";
import { ViaInput } from "./via-fields.js";

const FIRST_ROWS = 50;

interface RowProps {
  scene: Scene;
  route: Route;
  selected: boolean;
  /** With the columns of the decisions. */
  wide: boolean;
}

function Row({ scene, route, selected, wide }: RowProps) {
  const { index } = route;
  const cable = scene.cables[index] as Cable;
  const item: Item = { kind: "cables", index };
  const decided = wide && {
    ...decisionInputs(scene, [item], `, ${cable.id}`),
    via: <ViaInput route={route} />,
  };
  const { color, from, to, diameter, crossSection, length } = cableInputs(cable, index);
  return (
    <tr data-selected={selected} onFocusIn={() => select([item])}>
      <td>{color}</td>
      <td>
        <TextInput
          label={`Name, ${cable.id}`}
          value={cable.id}
          onCommit={(id) => edit(`rename ${cable.id}`, (scene) => renamed(scene, item, id))}
        />
      </td>
      <td>{from}</td>
      <td>{to}</td>
      <td>{diameter}</td>
      <td>{crossSection}</td>
      <td>{length}</td>
      {decided && DECISIONS.map((name) => <td key={name}>{decided[name]}</td>)}
      <td>
        <IconButton
          icon="trash"
          label={`Delete ${cable.id}`}
          onClick={() => remove([item], `delete ${cable.id}`)}
        />
      </td>
    </tr>
  );
}

/** Adds a cable between two typed names. */
function NewCable({ children }: { children: ComponentChildren }) {
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const [from, to] = [...new FormData(form).values()].map((name) => `${name}`.trim());
    if (!from || !to) return;
    join(from, to);
    form.reset();
    form.querySelector("input")?.focus();
  };
  return (
    <form class="new-cable" onSubmit={submit}>
      {["From", "To"].map((end) => (
        <span key={end} class="input">
          <input
            name={end}
            required
            autocomplete="off"
            list={CONNECTOR_NAMES}
            placeholder={end}
            aria-label={`${end}, new cable`}
          />
        </span>
      ))}
      <button type="submit" class="button small">
        Add a cable
      </button>
      <span class="input paste">
        <input
          aria-label="Paste rows from a spreadsheet"
          placeholder="Paste rows from a spreadsheet here"
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            void pasteRows(event.currentTarget.value);
            event.currentTarget.value = "";
          }}
        />
      </span>
      {children}
    </form>
  );
}

export function CableTable() {
  const limit = useSignal(FIRST_ROWS);
  const wide = useSignal(false);
  const scene = committed.value ?? { connectors: [], cables: [] };
  const { cables } = scene;
  const selected = indicesOf(selection.value, "cables");
  return (
    <section class="cable-table" aria-label="Cable table">
      <div class="scroller">
        <table data-wide={wide.value}>
          <thead>
            <tr>
              <th aria-label="Colour" />
              <th>Cable</th>
              <th>From</th>
              <th>To</th>
              <th class="number" title="Diameter">
                ⌀ {unit.value}
              </th>
              <th class="number" title="The conductor's cross-section">
                mm²
              </th>
              <th class="number">Length {unit.value}</th>
              {wide.value && (
                <>
                  <th>Class</th>
                  <th title="Waypoints in order, between commas">Via</th>
                  <th class="number" title="The greatest length">
                    Most {unit.value}
                  </th>
                  <th class="number" title="The least bend radius">
                    Bend {unit.value}
                  </th>
                  <th class="number" title="The cost factor">
                    Cost ×
                  </th>
                  <th>Net</th>
                </>
              )}
              <th>
                <IconButton icon="close" label="Close the table" onClick={toggleTable} />
              </th>
            </tr>
          </thead>
          <tbody>
            {routesIn(scene)
              .slice(0, Math.min(limit.value, cables.length))
              .map((route, index) => (
                <Row
                  key={index}
                  scene={scene}
                  route={route}
                  selected={selected.has(index)}
                  wide={wide.value}
                />
              ))}
          </tbody>
        </table>
        {cables.length === 0 && (
          <p class="fine">No cables yet. Add one below, or paste rows of name, from, to and diameter.</p>
        )}
        <ShowMore limit={limit} total={cables.length} />
      </div>
      <NewCable>
        <button
          type="button"
          class="button small"
          title="Class, via, greatest length, bend radius, cost factor and net"
          onClick={() => {
            wide.value = !wide.value;
          }}
        >
          {wide.value ? "Fewer columns" : "More columns"}
        </button>
      </NewCable>
    </section>
  );
}
