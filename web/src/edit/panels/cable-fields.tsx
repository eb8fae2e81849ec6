/** A cable's inputs, which its form and its row in the table share. */

import type { Cable, Network, Scene } from "loomwright";
import { cableDiameter } from "loomwright";
import { withConnector } from "../../scene/cables.js";
import { changed } from "../../scene/changes.js";
import { cableColor } from "../../scene/palette.js";
import { finished } from "../../state/finishing.js";
import { shown } from "../../state/harness.js";
import { formatNumber } from "../../text/numbers.js";
import { ColorInput, Field, NumberInput, TextInput } from "../../widgets/fields.js";
import { edit } from "../commands/edit.js";
import { unit } from "../commands/tools.js";
import { CONNECTOR_NAMES } from "./name-lists.js";

function own<Value>(byId: Record<string, Value> | undefined, id: string): Value | undefined {
  return byId && Object.hasOwn(byId, id) ? byId[id] : undefined;
}

/** The finished length, as in the cut list. Until there is one, the rough one stands in, greyed. */
export function RoutedLength({ id, isNet }: { id: string; isNet?: boolean }) {
  const lengthIn = (network: Network | undefined) => {
    if (!isNet) return own(network?.cableLengths, id);
    const pieces = network?.pieces?.filter(({ net }) => net === id) ?? [];
    return pieces.reduce((sum, piece) => sum + (network?.cableLengths[piece.id] ?? 0), 0) || undefined;
  };
  const exact = lengthIn(finished.value);
  const length = exact ?? lengthIn(shown.value?.network);
  return (
    <span class="length" data-rough={exact === undefined}>
      {length === undefined ? "–" : formatNumber(length, 3)}
    </span>
  );
}

export function cableInputs(cable: Cable, index: number) {
  const set = (changes: Partial<Cable>, prepare = (scene: Scene) => scene) =>
    edit(`change ${cable.id}`, (scene) => changed(prepare(scene), "cables", [index], changes));
  const end = (which: "from" | "to", label: string) => (
    <TextInput
      label={`${label}, ${cable.id}`}
      list={CONNECTOR_NAMES}
      value={cable[which]}
      onCommit={(id) => set({ [which]: id }, (scene) => withConnector(scene, id))}
    />
  );
  const pin = (which: "fromPin" | "toPin", label: string) => (
    <span class="pin">
      <TextInput
        label={`${label}, ${cable.id}`}
        placeholder="pin"
        value={cable[which] ?? ""}
        onCommit={(text) => set({ [which]: text || undefined })}
      />
    </span>
  );
  return {
    fromPin: pin("fromPin", "From pin"),
    toPin: pin("toPin", "To pin"),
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
      <Field name="From">
        {inputs.from}
        {inputs.fromPin}
      </Field>
      <Field name="To">
        {inputs.to}
        {inputs.toPin}
      </Field>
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
