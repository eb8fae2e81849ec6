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
import { type DECISIONS, decisionInputs } from "./decision-fields.js";
import { CONNECTOR_NAMES } from "./name-lists.js";
import { ViaInput } from "./via-fields.js";

const FIRST_ROWS = 50;

interface Column {
  name: keyof ReturnType<typeof cableInputs> | (typeof DECISIONS)[number];
  /** `*` stands for the scene's unit. */
  heading: string;
  about?: string;
  isNumber?: boolean;
}

const LENGTH: Column = { name: "length", heading: "Length *", isNumber: true };

const USUAL_COLUMNS: Column[] = [
  { name: "from", heading: "From" },
  { name: "to", heading: "To" },
  { name: "diameter", heading: "⌀ *", about: "Diameter", isNumber: true },
  { name: "crossSection", heading: "mm²", about: "The conductor's cross-section", isNumber: true },
  LENGTH,
];

const OTHER_COLUMNS: Column[] = [
  { name: "class", heading: "Class" },
  { name: "via", heading: "Via", about: "Waypoints in order, between commas" },
  { name: "net", heading: "Net", about: "The name of its circuit" },
  { name: "costFactor", heading: "Cost ×", about: "The cost factor", isNumber: true },
  { name: "minBendRadius", heading: "Bend *", about: "The least bend radius", isNumber: true },
  { name: "maxLength", heading: "Most *", about: "The greatest length", isNumber: true },
  LENGTH,
];

interface RowProps {
  scene: Scene;
  route: Route;
  selected: boolean;
  columns: Column[];
}

function Row({ scene, route, selected, columns }: RowProps) {
  const { index } = route;
  const cable = scene.cables[index] as Cable;
  const item: Item = { kind: "cables", index };
  const inputs = {
    ...cableInputs(cable, index),
    ...decisionInputs(scene, [item], `, ${cable.id}`),
    via: <ViaInput route={route} />,
  };
  return (
    <tr data-selected={selected} onFocusIn={() => select([item])}>
      <td>{inputs.color}</td>
      <td>
        <TextInput
          label={`Name, ${cable.id}`}
          value={cable.id}
          onCommit={(id) => edit(`rename ${cable.id}`, (scene) => renamed(scene, item, id))}
        />
      </td>
      {columns.map(({ name }) => (
        <td key={name}>{inputs[name]}</td>
      ))}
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
  const columns = useSignal(USUAL_COLUMNS);
  const scene = committed.value ?? { connectors: [], cables: [] };
  const { cables } = scene;
  const selected = indicesOf(selection.value, "cables");
  return (
    <section class="cable-table" aria-label="Cable table">
      <div class="scroller">
        <table data-wide={columns.value === OTHER_COLUMNS}>
          <thead>
            <tr>
              <th aria-label="Colour" />
              <th>Cable</th>
              {columns.value.map(({ name, heading, about, isNumber }) => (
                <th key={name} class={isNumber ? "number" : name} title={about}>
                  {heading.replace("*", unit.value)}
                </th>
              ))}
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
                  columns={columns.value}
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
          title="Shows the other columns"
          onClick={() => {
            columns.value = columns.value === USUAL_COLUMNS ? OTHER_COLUMNS : USUAL_COLUMNS;
          }}
        >
          {columns.value === USUAL_COLUMNS ? "Classes and limits" : "Ends and sizes"}
        </button>
      </NewCable>
    </section>
  );
}
