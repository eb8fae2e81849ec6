import { useSignal } from "@preact/signals";
import type { Cable } from "loomwright";
import { type Item, indicesOf, renamed } from "../../scene/changes.js";
import { commit, committed } from "../../state/project.js";
import { TextInput } from "../../widgets/fields.js";
import { IconButton } from "../../widgets/icon.js";
import { ShowMore } from "../../widgets/show-more.js";
import { join, remove } from "../commands/actions.js";
import { pasteRows } from "../commands/clipboard.js";
import { toggleTable } from "../commands/shortcuts.js";
import { select, selection, unit } from "../commands/tools.js";
import { CONNECTOR_NAMES, cableInputs } from "./cable-fields.js";

const FIRST_ROWS = 50;

function Row({ cable, index, selected }: { cable: Cable; index: number; selected: boolean }) {
  const item: Item = { kind: "cables", index };
  const { color, from, to, diameter, crossSection, length } = cableInputs(cable, index);
  return (
    <tr data-selected={selected} onFocusIn={() => select([item])}>
      <td>{color}</td>
      <td>
        <TextInput
          label={`Name, ${cable.id}`}
          value={cable.id}
          onCommit={(id) => commit(`rename ${cable.id}`, (scene) => renamed(scene, item, id))}
        />
      </td>
      <td>{from}</td>
      <td>{to}</td>
      <td>{diameter}</td>
      <td>{crossSection}</td>
      <td>{length}</td>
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
function NewCable() {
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
    </form>
  );
}

export function CableTable() {
  const limit = useSignal(FIRST_ROWS);
  const cables = committed.value?.cables ?? [];
  const selected = indicesOf(selection.value, "cables");
  return (
    <section class="cable-table" aria-label="Cable table">
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th aria-label="Colour" />
              <th>Cable</th>
              <th>From</th>
              <th>To</th>
              <th title="Diameter">⌀ {unit.value}</th>
              <th title="The conductor's cross-section">mm²</th>
              <th>Length {unit.value}</th>
              <th>
                <IconButton icon="close" label="Close the table" onClick={toggleTable} />
              </th>
            </tr>
          </thead>
          <tbody>
            {cables.slice(0, limit.value).map((cable, index) => (
              <Row key={index} cable={cable} index={index} selected={selected.has(index)} />
            ))}
          </tbody>
        </table>
        {cables.length === 0 && (
          <p class="fine">No cables yet. Add one below, or paste rows of name, from, to and diameter.</p>
        )}
        <ShowMore limit={limit} total={cables.length} />
      </div>
      <NewCable />
    </section>
  );
}
