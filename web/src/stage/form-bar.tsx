/** Chooses how the harness is drawn: on the grid, smooth or at rest, with its clips, and in which colours. */

import type { Signal } from "@preact/signals";
import { drawnFinish, finished, form, isFinishing, measure, showsClips } from "../state/finishing.js";
import { FORM_WORDS, formatForce } from "../text/finishing.js";
import { type Measure, measureScale } from "../view/harness/measures.js";
import { MEASURE_RAMP } from "../view/look/palette.js";
import type { Form } from "../view/viewer.js";

export function FormSwitch({ choice, busy }: { choice: Signal<Form>; busy: boolean }) {
  return (
    <fieldset class="segments" aria-label="Form of the harness" aria-busy={busy && choice.value !== "grid"}>
      {Object.entries(FORM_WORDS).map(([key, { name, about }]) => (
        <button
          key={key}
          type="button"
          title={about}
          aria-pressed={choice.value === key}
          onClick={() => {
            choice.value = key as Form;
          }}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
}

export function FormBar() {
  return (
    <div class="form-bar toggles floating">
      <FormSwitch choice={form} busy={isFinishing.value && !finished.value} />
      <button
        type="button"
        title="Clips, and where they stand"
        aria-pressed={showsClips.value}
        disabled={form.value === "grid"}
        onClick={() => {
          showsClips.value = !showsClips.value;
        }}
      >
        Clips
      </button>
      <select
        aria-label="Colour by"
        title="Colour by"
        value={measure.value ?? ""}
        disabled={form.value === "grid"}
        onChange={({ currentTarget }) => {
          measure.value = (currentTarget.value || undefined) as Measure | undefined;
        }}
      >
        <option value="">By cable</option>
        <option value="bendRadius">By bend</option>
        <option value="tension">By tension</option>
      </select>
    </div>
  );
}

export function MeasureLegend() {
  const finish = drawnFinish.value;
  if (!finish?.measure) return null;
  const [from, to] = measureScale(finish.detail, finish.measure).range;
  const [name, low, high] =
    finish.measure === "tension"
      ? ["Tension at rest", `${formatForce(from)} pushed`, `pulled ${formatForce(to)}`]
      : ["Bend radius", `${from}× the limit`, "at the limit"];
  return (
    <section class="cost-legend measure-legend floating" aria-label={name}>
      <b>{name}</b>
      <div class="ramp" style={{ background: `linear-gradient(to right, ${MEASURE_RAMP})` }} />
      <div class="spread">
        <span>{low}</span>
        <span>{high}</span>
      </div>
    </section>
  );
}
