/** A cable's inputs, which its form and its row in the table share. */

import type { Cable, Scene } from "loomwright";
import { cableDiameter } from "loomwright";
import { changed, withConnector } from "../../scene/changes.js";
import { cableColor } from "../../scene/palette.js";
import { finished } from "../../state/finishing.js";
import { shown } from "../../state/harness.js";
import { commit, committed } from "../../state/project.js";
import { formatNumber } from "../../text/numbers.js";
import { ColorInput, Field, NumberInput, TextInput } from "../../widgets/fields.js";
import { unit } from "../commands/tools.js";

export const CONNECTOR_NAMES = "connector-names";

export function ConnectorNames() {
  return (
    <datalist id={CONNECTOR_NAMES}>
      {committed.value?.connectors.map(({ id }) => (
        <option key={id} value={id} />
      ))}
    </datalist>
  );
}

function own<Value>(byId: Record<string, Value> | undefined, id: string): Value | undefined {
  return byId && Object.hasOwn(byId, id) ? byId[id] : undefined;
}

/** The finished length, as in the cut list. Until there is one, the rough one stands in, greyed. */
function RoutedLength({ id }: { id: string }) {
  const exact = own(finished.value?.cableLengths, id);
  const length = exact ?? own(shown.value?.network?.cableLengths, id);
  return (
    <span class="length" data-rough={exact === undefined}>
      {length === undefined ? "–" : formatNumber(length, 3)}
    </span>
  );
}

export function cableInputs(cable: Cable, index: number) {
  const set = (changes: Partial<Cable>, prepare = (scene: Scene) => scene) =>
    commit(`change ${cable.id}`, (scene) => changed(prepare(scene), "cables", [index], changes));
  const end = (which: "from" | "to", label: string) => (
    <TextInput
      label={`${label}, ${cable.id}`}
      list={CONNECTOR_NAMES}
      value={cable[which]}
      onCommit={(id) => set({ [which]: id }, (scene) => withConnector(scene, id))}
    />
  );
  return {
    from: end("from", "From"),
    to: end("to", "To"),
    diameter: (
      <NumberInput
        label={`Diameter, ${cable.id}`}
        unit={unit.value}
        positive
        placeholder={`${Number(cableDiameter({ units: unit.value }).toPrecision(2))}`}
        value={cable.diameter}
        onCommit={(diameter) => set({ diameter })}
        onClear={() => set({ diameter: undefined })}
      />
    ),
    crossSection: (
      <NumberInput
        label={`Cross-section, ${cable.id}`}
        positive
        value={cable.crossSection}
        onCommit={(crossSection) => set({ crossSection })}
        onClear={() => set({ crossSection: undefined })}
      />
    ),
    color: (
      <ColorInput
        label={`Colour, ${cable.id}`}
        value={cableColor(cable, index)}
        onCommit={(color) => set({ color })}
      />
    ),
    length: <RoutedLength id={cable.id} />,
  };
}

export function CableForm({ scene, index }: { scene: Scene; index: number }) {
  const inputs = cableInputs(scene.cables[index] as Cable, index);
  return (
    <section class="form">
      <Field name="From">{inputs.from}</Field>
      <Field name="To">{inputs.to}</Field>
      <Field name="Diameter" note={unit.value}>
        {inputs.diameter}
      </Field>
      <Field name="Conductor" note="mm²">
        {inputs.crossSection}
      </Field>
      <Field name="Colour">{inputs.color}</Field>
      <Field name="Length" note={unit.value}>
        {inputs.length}
      </Field>
    </section>
  );
}
